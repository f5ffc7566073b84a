"""Every key of the table, sent through all that must carry it."""

import csv
import io
import json

import pytest
from jsonschema import Draft7Validator

from docs_build.catalog.exported.reader import read_exported
from docs_build.catalog.translation import in_language
from docs_build.changes.comparison import compare
from docs_build.changes.wording import message
from docs_build.cli import main
from docs_build.formats.csv import csv_table
from docs_build.formats.json import catalog_json
from docs_build.keys.key import Diff, Takes
from docs_build.keys.manual import key_table
from docs_build.keys.schemas import schema_files
from docs_build.keys.table import COLLECTION, FIELD, FORMS, SECTION, VOCABULARY
from docs_build.loader import load_catalog
from docs_build.pattern.selection import select_model
from tests.projects import REPOSITORY, write_files

# Two values for a key, by its name or else by what it takes. A new plain key needs no line here.
SAMPLES = {
    Takes.ID: ("A", "B"),
    Takes.NAME: ("first", "second"),
    Takes.LINE: ("first", "second"),
    Takes.LINES: (["first", "other"], ["second"]),
    Takes.TEXT: ("first", "second"),
    Takes.COUNT: (1, 2),
    Takes.LIMIT: (3, 2),
    Takes.YES_OR_NO: (True, False),
    Takes.REGEX: (r"\d{4}\.\d+", "[a-z]*_[a-z]*"),
    Takes.PATHS: ("->P2->E55[a]", "->P45->E57[a]"),
    Takes.TYPE: ("Reference Model", "Concept"),
    Takes.TERMS: (['aat:1 "first"'], ['aat:2 "second"']),
    Takes.FIXED_VALUE: ('aat:1 "first"', 'aat:2 "second"'),
    Takes.DEPRECATION: ("first", "second"),
    Takes.FINDING_CODES: ("domain", "range"),
    Takes.METADATA: ({"Licence": "first"}, {"Licence": "second"}),
    "expects": ("Person", "Group"),
    "class": ("E22", "E53"),
}
SETTINGS = {
    "languages": ["en", "fr"],
    "external": ["Person", "Group"],
    "categories": {"A": "One", "B": "Two"},
    "checks": {"untranslated": "off"},
}
FORM_NAMES = {
    FIELD: "field",
    COLLECTION: "collection",
    SECTION: "section",
    VOCABULARY: "vocabulary",
}
ATTRIBUTES = {"path": "paths", "class": "classes"}


def keys(*forms, having=lambda key: key.json):
    rows = [(form, key) for form in forms for key in form.rows if having(key)]
    ids = [f"{FORM_NAMES[form]}-{key.name}" for form, key in rows]
    return pytest.mark.parametrize(("form", "key"), rows, ids=ids)


def sample(key, number=0):
    value = (SAMPLES.get(key.name) or SAMPLES[key.takes])[number]
    return bilingual(value) if key.translated else value


def bilingual(value):
    if isinstance(value, list):
        return list(map(bilingual, value))
    if isinstance(value, dict):
        return {label: bilingual(text) for label, text in value.items()}
    return {"en": value, "fr": value.replace("first", "premier").replace("second", "deuxième")}


def sources(form, key, value, *, in_row=False):
    """A project in which one entry has this value. A field may have it in a collection's row."""
    entries = {
        FIELD: {"id": "F", "name": "F", "path": "->P2->E55[a]"},
        COLLECTION: {"name": "C"},
        SECTION: {"name": "S"},
        VOCABULARY: {"name": "V", "terms": ["aat:9"]},
    }
    given = {key.name: value}
    entries[form] |= {} if in_row else given
    rows = [{"id": entries[FIELD]["id"]} | (given if in_row else {})]
    user = {"id": "U", "name": "U", "path": "->P103->E55", "vocabulary": "v"}
    if form is VOCABULARY and key.name == "id":
        user["vocabulary"] = value
    return {
        "project.yml": SETTINGS,
        "fields/f.yml": [entries[FIELD], user],
        "collections/c.yml": entries[COLLECTION] | {"fields": [*rows, "U"]},
        "models/m.yml": {"name": "M", "class": "E22", "sections": [entries[SECTION]]},
        "vocabularies/v.yml": entries[VOCABULARY],
    }


@pytest.fixture
def load(tmp_path_factory):
    def loaded(files):
        texts = {n: v if isinstance(v, str) else json.dumps(v) for n, v in files.items()}
        catalog = load_catalog(write_files(tmp_path_factory.mktemp("keys"), texts))
        assert [str(each) for each in catalog.findings if each.severity == "error"] == []
        return catalog

    return loaded


def held(catalog, form, key):
    """The entry's value for the key, with its translations."""
    entry = {
        FIELD: lambda: catalog.collections[0].fields[0],
        COLLECTION: lambda: catalog.collections[0],
        SECTION: lambda: catalog.models[0].sections[0],
        VOCABULARY: lambda: catalog.vocabularies[0],
    }[form]()
    value = getattr(entry, ATTRIBUTES.get(key.name, key.name))
    if key.takes is Takes.TERMS:
        terms = value if form is VOCABULARY else value.terms if value else ()
        return tuple((term.iri, term.label) for term in terms)
    return value


def assert_same(one, other, form, key):
    for language in SETTINGS["languages"]:
        first, second = (held(in_language(each, language), form, key) for each in (one, other))
        assert first == second


@keys(*FORM_NAMES, having=lambda key: key.json or key.column)
def test_it_is_read_and_fits_the_schemas(form, key, load):
    projects = [sources(form, key, sample(key, number)) for number in (0, 1)]
    first, second = (held(load(files), form, key) for files in projects)
    assert first != second
    for name, content in projects[0].items():
        kind = name.partition("/")[0].removesuffix(".yml")
        kind = {"fields": "fields", "vocabularies": "vocabulary"}.get(kind, kind.removesuffix("s"))
        Draft7Validator(json.loads(schema_files()[f"{kind}.json"])).validate(content)


@keys(*FORM_NAMES, having=lambda key: key.translated)
def test_it_is_translated(form, key, load):
    catalog = load(sources(form, key, sample(key)))
    shown = json.dumps(held(in_language(catalog, "fr"), form, key))
    assert "premier" in shown
    assert "first" not in shown


@keys(FIELD, having=lambda key: key.name in FIELD.texts)
def test_an_override_may_only_translate_it(form, key, load):
    files = sources(form, key, {"fr": "premier"}, in_row=True)
    files["fields/f.yml"][0][key.name] = "first"
    assert held(load(files), form, key).versions == {"en": "first", "fr": "premier"}


@keys(*FORM_NAMES)
def test_it_comes_back_from_catalog_json(form, key, load):
    catalog = load(sources(form, key, sample(key)))
    text = catalog_json(catalog)
    assert f'"{key.json}":' in text
    assert_same(read_exported(text.encode(), "catalog.json").catalog, catalog, form, key)


@keys(FIELD, having=lambda key: True)
def test_it_comes_back_from_the_csv(form, key, load):
    value = sample(key)
    # The CSV has a list of terms in the first language only.
    files = sources(form, key, [value[0]["en"]] if key.takes is Takes.TERMS else value)
    catalog = load(files)
    table = csv_table(select_model(catalog, catalog.collections[0]))
    assert next(csv.DictReader(io.StringIO(table.lstrip("\ufeff"))))[key.column]
    del files["fields/f.yml"]
    files |= {"collections/c.yml": {"name": "C", "table": "c.csv"}, "c.csv": table}
    assert_same(load(files), catalog, form, key)


@keys(FIELD, having=lambda key: key.is_plain)
def test_an_import_of_the_csv_writes_it(form, key, load, tmp_path):
    catalog = load(sources(form, key, sample(key)))
    table = csv_table(select_model(catalog, catalog.collections[0]))
    write_files(tmp_path, {"c.csv": table, "new/project.yml": json.dumps(SETTINGS)})
    assert main(["import", str(tmp_path / "c.csv"), "--out", str(tmp_path / "new")]) == 0
    imported = load_catalog(tmp_path / "new")
    row = (imported.models or imported.collections)[0].fields[0]
    assert getattr(row, key.name) == held(catalog, form, key)


@keys(FIELD, having=lambda key: key.is_plain and key.name != "id")
def test_an_update_follows_it(form, key, load, tmp_path):
    files = sources(form, key, sample(key))
    without = sources(form, key, sample(key) if key.name == "name" else None)
    write_files(tmp_path, {"new/project.yml": json.dumps(SETTINGS)})
    for version in (without, files, sources(form, key, sample(key, 1)), files, without):
        catalog = load(version)
        write_files(tmp_path, {"c.csv": csv_table(select_model(catalog, catalog.collections[0]))})
        arguments = ["import", str(tmp_path / "c.csv"), "--out", str(tmp_path / "new"), "--update"]
        assert main(arguments) == 0
        imported = load_catalog(tmp_path / "new")
        row = (imported.models or imported.collections)[0].fields[0]
        assert getattr(row, key.name) == held(catalog, form, key)


@keys(FIELD, COLLECTION, VOCABULARY)
@pytest.mark.parametrize("in_row", [False, True])
def test_it_is_borrowed(form, key, in_row, load):
    in_row = in_row and form is FIELD and key.name != "id"
    library = load(sources(form, key, sample(key), in_row=in_row))
    model = {"name": "N", "class": "E22", "fields": [{"collection": library.collections[0].id}]}
    files = {
        "project.yml": SETTINGS | {"libraries": {"base": "base.json"}},
        "base.json": catalog_json(library),
        "models/n.yml": model,
    }
    assert_same(load(files), library, form, key)


@keys(*FORM_NAMES)
def test_diff_reports_it_with_its_impact(form, key, load):
    old, new = (load(sources(form, key, sample(key, number))) for number in (0, 1))
    forth = [change for change in compare(old, new) if not change.language]
    back = [change for change in compare(new, old) if not change.language]
    assert forth
    assert back
    assert all(map(message, forth))
    expected = {
        Diff.WORDING: ("wording", "wording"),
        Diff.ATTRIBUTE: ("wording", "wording"),
        Diff.COMPATIBLE: ("compatible", "compatible"),
        Diff.BREAKS_UNLESS_REMOVED: ("breaking", "breaking"),
        Diff.BREAKS_IF_HIGHER: ("breaking", "compatible"),
        Diff.BREAKS_IF_LOWER: ("breaking", "compatible"),
    }
    if key.diff is not Diff.BY_MEANING:
        assert (forth[0].impact, back[0].impact) == expected[key.diff]
    sentences = REPOSITORY / "docs_build/site/templates/parts/releases/macros.html"
    assert f'aspect == "{forth[0].aspect}"' in sentences.read_text(encoding="utf-8")


@keys(*FORM_NAMES, having=lambda key: key.translated)
def test_diff_reports_its_translation_as_that_alone(form, key, load):
    files = sources(form, key, sample(key))
    edited = json.loads(json.dumps(files).replace("premier", "initial"))
    changes = compare(load(files), load(edited))
    assert {(change.impact, change.language) for change in changes} == {("wording", "fr")}


@pytest.mark.parametrize("name", FORMS)
def test_every_key_is_explained(name):
    schemas, table = "".join(schema_files().values()), key_table(name)
    for key in FORMS[name].rows:
        assert f'"{key.name}": {{\n' in schemas
        assert key.help
        assert f"| `{key.name}`{' †' * key.translated} |" in table
