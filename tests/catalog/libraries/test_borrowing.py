"""What a project gets from the libraries that it lists."""

import json

import pytest

from docs_build.catalog.exported.reader import read_exported
from docs_build.catalog.translation import in_language
from docs_build.changes.comparison import compare
from docs_build.fixes.plan import plan_fixes
from docs_build.formats.json import catalog_json
from docs_build.loader import Loader
from docs_build.pattern.expansion import Expander
from docs_build.site.html.overrides import find_overrides
from tests.catalog.libraries.lending import CITY, HOME, changed, poster, published
from tests.projects import write_files


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    return published(tmp_path_factory.mktemp("city"))


@pytest.fixture
def borrower(catalog_of, city):
    def load(files, settings="", **libraries):
        libraries = libraries or {"city": city}
        listed = "".join(f"  {name}: libraries/{name}.json\n" for name in libraries)
        copies = {f"libraries/{name}.json": text for name, text in libraries.items()}
        return catalog_of({"project.yml": f"libraries:\n{listed}{settings}", **copies, **files})

    return load


def said(catalog):
    return [(f.file, f.line, str(f.severity), f.code) for f in catalog.findings]


def iris(field):
    return [term.iri for term in field.paths[0].terms]


def test_only_what_is_used_is_borrowed_with_all_that_it_needs(borrower):
    catalog = borrower(poster("C.2", "C.3", "C.5"))
    assert catalog.findings == ()
    assert {key: origin.url.removeprefix(HOME) for key, origin in catalog.origins.items()} == {
        key: f"{key}/"
        for key in (
            *("fields/C.2", "fields/C.3", "fields/C.4", "fields/C.5"),
            *("collections/span", "vocabularies/kinds", "models/person"),
        )
    }
    assert list(catalog.fields) == ["C.2", "C.3", "C.4", "C.5"]
    assert [model.name for model in catalog.models] == ["Poster"]
    assert catalog.fields["C.5"].expects[0].url == f"{HOME}models/person/"
    expanded = Expander(catalog).model(catalog.models[0])
    assert [row.id for row in expanded.fields] == ["C.2", "C.3", "C.3/C.4", "C.5"]


def test_overrides_lie_on_those_of_the_librarys_collection(borrower):
    catalog = borrower(
        poster("collection: COL.1", "{id: C.1, min: 1}", "{id: C.2, vocabulary: []}")
    )
    name, kind = catalog.models[0].fields
    assert (name.name, name.min, name.max) == ("Text", 1, 2)
    assert name.description == "What the poster is called."
    assert (kind.vocabulary, catalog.fields["C.2"].vocabulary.name) == (None, "Kinds")


def test_own_fields_name_its_categories_vocabularies_collections_and_models(borrower):
    model = """\
        name: Poster
        class: E22
        sections:
          - category: CAT.2
            fields:
              - {id: P.1, name: A, path: ->P2->E55, vocabulary: Kinds}
              - {id: P.2, name: B, path: ->P8i->E5->P4->E52, expects: Time span}
              - {id: P.3, name: C, path: ->P50->E21, expects: MOD.1}
              - {id: P.4, name: D, path: ->P55->E53, expects: Person}
        """
    catalog = borrower({"models/poster.yml": model})
    assert catalog.settings.categories == {"CAT.2": "Events"}
    assert catalog.fields["P.1"].vocabulary.key == "vocabularies/kinds"
    assert catalog.fields["P.2"].expects[0].key == "collections/span"
    assert catalog.fields["P.3"].expects[0].name == "Person"
    assert said(catalog) == [("models/poster.yml", 9, "warning", "expects-class")]


def test_a_copy_with_the_librarys_path_is_the_librarys_field(borrower):
    catalog = borrower(poster("{id: C.6, name: Remark, path: ->crm:P3_has_note->rdf:literal}"))
    assert (said(catalog), list(catalog.origins)) == ([], ["fields/C.6"])


@pytest.mark.parametrize(
    ("others", "severity", "code"),
    [([], "warning", "library-clash"), (["collection: Name"], "error", "duplicate-id")],
)
def test_an_own_field_with_a_librarys_id(borrower, others, severity, code):
    catalog = borrower(poster("{id: C.1, name: Colour, path: ->P2->E55}", *others))
    assert said(catalog) == [("models/poster.yml", 4, severity, code)]
    assert "fields/C.1" not in catalog.origins


def test_an_own_collection_with_a_librarys_id_does_not_take_its_place(borrower):
    own = {"collections/span.yml": "{name: Time span, fields: [C.6]}"}
    catalog = borrower(poster("C.3", "collection: Time span") | own)
    assert said(catalog) == [("collections/span.yml", 1, "note", "library-clash")]
    assert [(c.id, c.stem) for c in catalog.collections] == [
        ("span", "span"),
        ("city:span", "city-span"),
    ]
    assert catalog.fields["C.3"].expects[0].key == "collections/city-span"
    assert [row.id for row in catalog.models[0].fields] == ["C.3", "C.6"]


def test_the_first_of_two_libraries_has_a_shared_id(borrower, city, tmp_path):
    town = published(tmp_path / "town", changed(CITY, "->P3}", "->P2->E55}"), "Town", None)
    assert said(borrower(poster(), city=city, town=town)) == []
    catalog = borrower(poster("C.6"), city=city, town=town)
    assert said(catalog) == [("project.yml", 3, "warning", "library-clash")]
    assert catalog.origins["fields/C.6"].title == "City"


def test_what_a_library_has_borrowed_is_credited_to_its_maker(borrower, city, tmp_path):
    files = {"project.yml": "libraries: {city: city.json}", "city.json": city}
    files["models/map.yml"] = "{name: Map, class: E22, fields: [collection: Name, C.5]}"
    town = published(tmp_path / "town", files, "Town", None)
    catalog = borrower(poster("collection: Name", "C.5"), town=town)
    origin = catalog.origins["fields/C.1"]
    assert (origin.title, origin.through, origin.url) == ("City", "Town", f"{HOME}fields/C.1/")
    assert catalog.fields["C.5"].expects[0].url == f"{HOME}models/person/"

    both = borrower(poster("collection: Name", "C.5"), town=town, city=city)
    assert (said(both), len(both.collections)) == ([], 1)
    assert {origin.library for origin in both.origins.values()} == {"city"}


@pytest.mark.parametrize(
    ("settings", "shown"),
    [
        ("", "mus:shelf"),
        ("prefixes: {mus: 'https://other.example/'}", "<https://mus.example/shelf>"),
        ("prefixes: {theirs: 'https://mus.example/'}", "theirs:shelf"),
    ],
)
def test_a_librarys_prefix_keeps_its_meaning(borrower, tmp_path, settings, shown):
    files = {
        "project.yml": "prefixes: {mus: 'https://mus.example/'}",
        "fields/a.yml": "- {id: M.1, name: A, path: ->mus:shelf->E55, example: 'mus:shelf \"x\"'}",
    }
    catalog = borrower(poster("M.1"), settings, mus=published(tmp_path / "mus", files))
    field = catalog.fields["M.1"]
    assert (iris(field)[0], field.example) == ("https://mus.example/shelf", f'{shown} "x"')
    assert said(catalog) == []


@pytest.mark.parametrize(
    ("settings", "path", "severity", "advice"),
    [
        ("ontologies: {crm: 6.2.1}", "->P2->E55", "note", 'write crm: "6.2.1" under'),
        ("ontologies: {crm: 6.2.1}", "->P46->E22", "warning", "(crm:E22_Man-Made_Object)"),
        ("prefixes: {crm: 'http://erlangen-crm.org/170309/'}", "->P2->E55", "warning", "erlangen"),
        ("ontologies: {mus: mus.ttl}", "->mus:shelf->E55", "note", "ask its authors for the file"),
        ("", "->mus:shelf->E55", "warning", "does not say what mus stands for"),
    ],
)
def test_a_library_with_other_ontologies(borrower, tmp_path, settings, path, severity, advice):
    files = {
        "project.yml": settings,
        "fields/a.yml": f"- {{id: M.1, name: A, path: '{path}'}}",
        "mus.ttl": "@prefix mus: <https://mus.example/> . "
        "mus:shelf a <http://www.w3.org/2002/07/owl#ObjectProperty> .",
    }
    catalog = borrower(poster("M.1"), mus=published(tmp_path / "mus", files))
    assert said(catalog) == [("project.yml", 2, severity, "library-edition")]
    assert advice in catalog.findings[0].message


def test_only_faults_that_the_borrower_can_mend_are_reported(borrower, city):
    faulty = city.replace("P2_has_type", "P4_has_time-span").replace("crm:P190_", "crm:P990_")
    catalog = borrower(poster("collection: Name", "C.4"), city=faulty)
    assert said(catalog) == [("models/poster.yml", 5, "warning", "domain")]
    assert plan_fixes(catalog) == []


def test_a_borrowed_field_without_a_path_gets_a_note(borrower, city):
    catalog = borrower(poster("C.6"), city=city.replace("->crm:P3_has_note", "->->("))
    assert said(catalog) == [("libraries/city.json", 1, "note", "path-syntax")]


@pytest.mark.parametrize("text", ["", '{"format": 1, "fie', '{"format": 2}'])
def test_a_library_that_cannot_be_read_is_the_only_error(borrower, text):
    catalog = borrower(poster("C.1", "collection: Name"), city=text)
    assert said(catalog) == [("project.yml", 2, "error", "bad-file")]


def test_a_catalog_of_the_first_release(borrower, city):
    old = {key: json.loads(city)[key] for key in ("format", "models", "collections", "fields")}
    owners = [*old["models"], *old["collections"]]
    rows = [row for owner in owners for part in owner["sections"] for row in part["fields"]]
    for entry in (*owners, *rows, *old["fields"]):
        for key in ("stem", "vocabulary", "expected_pages", "collection", "description_template"):
            entry.pop(key, None)
    catalog = borrower(poster("collection: Name", "C.3"), city=json.dumps(old))
    assert (said(catalog), [c.stem for c in catalog.collections]) == ([], ["name", "span"])
    assert catalog.origins["fields/C.1"].title == "city"


def test_a_borrower_does_not_differ_from_its_own_release(borrower):
    catalog = borrower(poster("collection: Name", "C.3", "C.5"))
    assert compare(read_exported(catalog_json(catalog).encode(), "1.0").catalog, catalog) == []


def test_a_preview_keeps_borrowed_fields_until_the_library_changes(borrower, city):
    loader = Loader(borrower(poster("collection: Name", "C.5")).folder)
    first, second = loader.load(), loader.load()
    assert all(first.fields[id_] is second.fields[id_] for id_ in first.fields)
    write_files(loader.folder, {"libraries/city.json": city.replace("Owner", "Keeper")})
    assert loader.load().fields["C.5"].name == "Keeper"
    assert loader.folder / "libraries/city.json" in first.inputs


def test_a_name_in_two_libraries_means_the_first_ones(borrower, city, tmp_path):
    files = changed(CITY, "C.", "T.", "COL.1", "COL.2")
    own = "{id: P.1, name: A, path: ->P2->E55, vocabulary: Kinds}"
    entries = poster("collection: Name", "collection: COL.2", own)
    catalog = borrower(entries, city=city, town=published(tmp_path / "town", files, "Town", None))
    assert [row.id for row in catalog.models[0].fields] == ["C.1", "C.2", "T.1", "T.2", "P.1"]
    assert [catalog.fields[id_].vocabulary.id for id_ in ("P.1", "T.2")] == ["kinds", "town:kinds"]
    assert {finding.code for finding in catalog.findings} <= {"library-clash", "indistinguishable"}


@pytest.mark.parametrize(
    ("entry", "meant"),
    [
        ("c.6", "C.6"),
        ("collection: Time spn", "Time span"),
        ("{id: A, name: A, path: P52->E21, expects: Persn}", "Person"),
        ("{id: A, name: A, path: P2->E55, vocabulary: Kindz}", "Kinds"),
    ],
)
def test_a_typo_is_matched_with_what_is_not_borrowed_yet(borrower, entry, meant):
    [finding] = borrower(poster(entry)).findings
    assert finding.message.endswith(f'did you mean "{meant}"?')


def test_what_a_librarys_collection_overrides_is_not_this_projects_override(borrower):
    assert find_overrides(borrower(poster("{id: C.1, group: COL.1}"))) == {}
    found = find_overrides(borrower(poster("{id: C.1, group: COL.1, max: 1}")))
    assert [override.parts for override in found["fields/C.1"]] == [("cardinality",)]


def test_a_borrowed_term_keeps_the_translations_of_its_thesaurus(borrower, tmp_path):
    skos = """@prefix s: <http://www.w3.org/2004/02/skos/core#> .
        <urn:oak> a s:Concept; s:prefLabel "oak"@en, "chêne"@fr ."""
    files = {"vocabularies/kinds.yml": "{name: Kinds, file: k.ttl}", "vocabularies/k.ttl": skos}
    library = published(tmp_path / "lender", CITY | files)
    catalog = borrower(poster("C.2"), "languages: [en, fr]", city=library)
    labels = [in_language(catalog, code).vocabularies[0].terms[0].label for code in ("en", "fr")]
    assert labels == ["oak", "chêne"]


@pytest.mark.parametrize(
    ("ending", "expected"),
    [
        ("/", ["guide/#x", "help/", "", "a.pdf"]),
        (".html", ["guide.html#x", "help/index.html", "index.html", "a.pdf"]),
    ],
)
def test_links_follow_the_form_of_the_librarys_addresses(ending, expected, borrower, city):
    document = json.loads(city)
    for entry in (*document["fields"], *document["models"], *document["collections"]):
        entry["url"] = entry["url"].removesuffix("/") + ending
    targets = ["../guide.md#x", "help/README.md", "index.md", "a.pdf"]
    document["fields"][5]["description"] = " ".join(f"[a]({target})" for target in targets)
    catalog = borrower(poster("C.6"), city=json.dumps(document))
    assert catalog.fields["C.6"].description == " ".join(f"[a]({HOME}{each})" for each in expected)
