"""What the build works out for the path builder, and when."""

import random
import shutil

import pytest

from docs_build.cache import Cache
from docs_build.catalog.translation import in_language
from docs_build.cli import main
from docs_build.data.counts.coverage import Coverage
from docs_build.findings import RefmodelsError
from docs_build.loader import load_catalog
from docs_build.site.html.page import PageRenderer
from docs_build.site.path_builder import files
from docs_build.site.path_builder.files import builder_data
from docs_build.site.path_builder.starts import last_list
from docs_build.site.publication import Publication
from docs_build.site_config import main_config
from tests.projects import REPOSITORY, write_files
from tests.sites import build, write_project

WITH_BUILDER = [{"refmodels": {"path_builder": True}}]


@pytest.fixture(scope="module")
def pottery(tmp_path_factory):
    """It has an ontology of its own, a library, releases and two languages."""
    folder = tmp_path_factory.mktemp("pottery") / "model_src"
    return shutil.copytree(REPOSITORY / "tests/sources/format-1-cfd7bba", folder)


@pytest.fixture(scope="module")
def data(pottery):
    return builder_data(in_language(load_catalog(pottery), "fr"), Cache(None))


def codes_in(data, number):
    bits = int(data["sets"][number], 16)
    return {term["code"] for at, term in enumerate(data["terms"]) if bits >> at & 1}


def offered(data):
    return {term["code"]: term for term in data["terms"] if "unusable" not in term}


def test_a_step_is_offered_exactly_where_check_accepts_it(data, pottery):
    chance, terms = random.Random(1), offered(data)
    properties = [term for term in terms.values() if term["kind"] == "property"]
    nodes = [code for code, term in terms.items() if term["kind"] != "property"]
    classes = [code for code in nodes if terms[code]["kind"] == "class"]
    lines, expected = [], set()
    for number, each in enumerate(chance.sample(properties, 300)):
        starts, ends = codes_in(data, each["from"]), codes_in(data, each["to"])
        start = chance.choice([c for c in classes if c in starts or number % 2] or classes)
        end = chance.choice([c for c in nodes if c in ends or number % 3 == 0] or nodes)
        lines.append(f"- {{id: R.{number}, name: R, path: '{start}->{each['code']}->{end}'}}")
        if start not in starts or end not in ends:
            expected.add(f"R.{number}")
    folder = shutil.copytree(pottery, pottery.with_name("random"))
    findings = load_catalog(write_files(folder, {"fields/r.yml": "\n".join(lines)})).findings
    assert 50 < len(expected) < 250
    assert {f.field for f in findings if f.file == "fields/r.yml" and f.field} == expected


def test_the_projects_own_terms_are_offered_in_the_pages_language_and_removed_ones_are_not(data):
    terms = offered(data)
    assert terms["pot:glaze_note"]["words"] == "note sur la glaçure"
    assert (terms["E53"]["words"], terms["E53"]["english"]) == ("Lieu", "E53 Place")
    assert {"E40", "P131"}.isdisjoint(terms)


def test_an_older_edition_offers_its_own_terms(tmp_path):
    sources = {"project.yml": "ontologies: {crm: 6.2.1}"}
    terms = offered(builder_data(load_catalog(write_files(tmp_path, sources)), Cache(None)))
    assert terms["E40"]["words"] == "Legal Body"
    assert "P190" not in terms


def test_the_kept_terms_follow_what_the_project_uses(tmp_path):
    cache = Cache(tmp_path / "cache")
    for path in ("P3", "P3", "P2->E55"):
        sources = {"fields/a.yml": f"- {{id: A, name: A, path: {path}}}"}
        catalog = load_catalog(write_files(tmp_path / "model_src", sources))
        assert builder_data(catalog, cache) == builder_data(catalog, Cache(None))
    assert len([*cache.folder.glob("*.entry")]) == 2


def test_a_borrowed_collection_can_be_expected_but_not_added_to(data):
    [naming] = [owner for owner in data["owners"] if owner.get("id") == "LIB.C"]
    assert "key" not in naming
    assert [head["depth"] for head in naming["heads"]] == [1]


def test_the_ids_of_earlier_releases_are_not_free(data):
    assert "F.9" in data["otherIds"]


def test_a_collections_first_step_also_fits_the_models_that_list_it(tmp_path):
    sources = {
        "collections/made.yml": "{name: Made, class: E22, fields: [{id: A, name: A, path: P3}]}",
        "models/idea.yml": "{name: Idea, class: E73, fields: [{collection: Made}]}",
    }
    data = builder_data(load_catalog(write_files(tmp_path, sources)), Cache(None))
    steps = codes_in(data, data["owners"][1]["first"])
    assert steps & {"P43", "P108i", "P94i"} == {"P43"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fields:\n- A\n", {"indent": 0}),
        ("fields: # all\r\n\r\n   # first\r\n   - A\r\n", {"indent": 3}),
        ("sections:\n  - fields: [A]\n    name: S\n  - name: T\n    fields:\n", {"indent": 6}),
        ("sections:\n  - name: S\n    fields:\n      [A]\n", {"separator": ", "}),
        ("fields: []\n", {"separator": ""}),
        ("fields: A\n", {}),
    ],
)
def test_pasted_yaml_matches_the_fileslast_list(tmp_path, text, expected):
    sources = {
        "fields/a.yml": "- {id: A, name: A, path: P3}",
        "models/m.yml": f"name: M\nclass: E22\n{text}".encode(),
    }
    catalog = load_catalog(write_files(tmp_path, sources))
    assert last_list(catalog, catalog.models[0]) == expected


def test_nothing_is_worked_out_for_the_pages_title_or_for_search(pottery, monkeypatch):
    """That is all that a preview needs of the page until it is asked for."""
    monkeypatch.delattr(files, "builder_data")
    publication = Publication(load_catalog(pottery), Coverage(), Cache(None), has_path_builder=True)
    renderer = PageRenderer(publication, publication.linker("directory"), (), print)
    markdown = renderer.markdown(publication.pages[-1])
    assert "# Path builder" in renderer.fill(markdown, with_parts=False)
    with pytest.raises(NameError, match="builder_data"):
        renderer.fill(markdown)


def mentions(folder):
    texts = {
        path: path.read_text("utf-8", "replace") for path in folder.rglob("*.*") if path.is_file()
    }
    return [path for path, text in texts.items() if "path-builder" in f"{path.name} {text}"]


def test_it_is_off_unless_set(tmp_path):
    assert mentions(build(write_project(tmp_path)).folder) == []


def test_the_plain_export_has_neither_the_page_nor_a_link_to_it(tmp_path, monkeypatch):
    monkeypatch.chdir(write_project(tmp_path, plugins=WITH_BUILDER))
    assert main(["export", "--format", "markdown", "-o", "docs"]) == 0
    assert (tmp_path / "docs/fields/LAF.10.md").exists()
    assert mentions(tmp_path / "docs") == []


def test_the_option_is_true_or_false(tmp_path):
    config = main_config(write_project(tmp_path, plugins=[{"refmodels": {"path_builder": "y"}}]))
    with pytest.raises(RefmodelsError, match="path_builder must be true or false"):
        config.switch("path_builder")
