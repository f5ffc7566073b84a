"""The manual's examples, and the project that holds every release to format 1."""

import re
import runpy

from docs_build.findings import Location
from docs_build.keys.table import FORMS
from docs_build.loader import load_catalog
from docs_build.settings import DataSettings, Settings
from tests.projects import REPOSITORY

MANUAL = (REPOSITORY / "docs/sources.md").read_text(encoding="utf-8")
EXAMPLES = dict(re.findall(r'(?s)```\w+ title="(.+?)"\n(.*?)```', MANUAL))
FROZEN = REPOSITORY / "tests/sources/format-1"


def test_the_manuals_first_example_is_a_whole_project(catalog_of):
    catalog = catalog_of({"models/place.yml": EXAMPLES["models/place.yml"]})
    assert (list(catalog.fields), catalog.findings) == (["PL.1"], ())


def test_the_manuals_examples_make_one_project(catalog_of):
    catalog = catalog_of(EXAMPLES)
    assert catalog.findings == ()
    assert {model.name: [field.name for field in model.fields] for model in catalog.models} == {
        "Digital Object": [
            "File number",
            "Identifier type",
            "File name",
            "Creator",
            "Classification",
        ],
        "Person": ["Staff number", "Birthplace"],
        "Place": ["Place name"],
    }


def test_the_manual_names_every_key():
    hook = runpy.run_path(str(REPOSITORY / "hooks/key_tables.py"))["on_page_markdown"]
    pages = (REPOSITORY / "docs" / name for name in ("keys.md", "data.md"))
    manual = hook("".join(page.read_text(encoding="utf-8") for page in pages))
    assert "| `name` † | What readers call the field." in manual
    assert "| `id` | Required. One line of up to 200 characters |" in manual
    assert [key for form in FORMS.values() for key in form.keys if f"`{key}`" not in manual] == []


def test_format_1_loads_whole():
    catalog = load_catalog(FROZEN)
    assert catalog.findings == ()
    assert catalog.settings == Settings(
        "https://museum.example/id/",
        {"CAT.1": "Names", "CAT.2": "Origins"},
        {"crm": "http://www.cidoc-crm.org/cidoc-crm/"},
        {"Person": "https://linked.art/model/actor/", "Group": None},
        {"domain": "error", "indistinguishable": None},
        DataSettings(
            Location("project.yml", 20),
            ("data/*.ttl",),
            None,
            "The print room",
            2,
            10,
            "MUSEUM_LOGIN",
        ),
    )
    assert [
        (model.id, section.name, field.id, field.name, field.type, field.group)
        for model in (*catalog.collections, *catalog.models)
        for section in model.sections
        for field in section.fields
    ] == [
        ("COL.1", "Fields", "F.1", "Name", "String", ""),
        ("COL.1", "Fields", "F.2", "Name language", "Concept", ""),
        ("plate", "Names", "F.1", "Plate name", "String", ""),
        ("plate", "Make-up", "MY.3", "Metal", "Concept", ""),
        ("MOD.1", "Titles", "F.1", "Title", "String", "Name"),
        ("MOD.1", "Origins", "F.3", "Maker", "Reference Model", "Making"),
        ("MOD.1", "Origins", "F.4", "Old number", None, ""),
        ("MOD.1", "Storage", "MY.1", "Drawer", "String", ""),
        ("MOD.1", "Storage", "MY.2", "Scan", "Reference Model", ""),
    ]
    assert {path.name for path in catalog.inputs} == {
        *("project.yml", "context.json", "museum.ttl", "library.yml", "name.yaml"),
        *("plate.yml", "plate.csv", "print.yml", "storage.xlsx"),
    }


def test_format_1_keeps_its_values():
    model = load_catalog(FROZEN).models[1]
    title = model.fields[0]
    assert (title.system_name, title.example, title.min, title.max, len(title.paths)) == (
        ("name_content", "Melencolia I", 1, 1, 2)
    )
    assert [field.deprecated for field in model.fields] == [None, None, "Use the drawer.", None, ""]
    assert model.sections[0].description == "What is written on the sheet."
    assert model.differentiator.iri == "http://vocab.getty.edu/aat/300041273"
    attributes = {
        "description": "A printed sheet.",
        "system_name": "print",
        "uri": "https://museum.example/models/print",
        "version": "1.10",
        "version_date": "2024-03-01",
        "last_modified": "2024-04-02",
        "authors": ("The print room",),
        "funders": ("The museum",),
        "project": "Prints online",
        "funding_project": "Paper first",
        "source": "https://museum.example/models/",
        "metadata": (("Licence", "CC0"),),
    }
    assert {key: getattr(model, key) for key in attributes} == attributes
