"""Sources that 7341b02 read, and that resemble what later features take."""

import pytest

MODEL = {"models/m.yml": "{name: M, class: E22, table: t.csv}"}
NAME = "P1->E41->P190->rdf:literal"


def read(catalog):
    assert {finding.severity for finding in catalog.findings} <= {"note"}
    assert not any(field.pattern or field.recommended for field in catalog.fields.values())
    return [
        (section.name, f.id, f.description, f.typed_paths, f.min, f.max, f.vocabulary)
        for section in catalog.models[0].sections
        for f in section.fields
    ]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Vocabulary", "Getty AAT"),
        ("Vocabulary", "aat:300010358"),
        ("Vocabulary", "<http://vocab.getty.edu/aat/>"),
        ("Vocabulary", "aat:1; ours:2"),
        ("Vocabulary", "#N/A"),
        *(("Pattern", cell) for cell in ("Name|Type", "Birth + Death", "Event?", "*see above")),
        *(("Pattern", cell) for cell in ("Name [draft]", "{year}.{number}", "->P1->E42[id]")),
        ("Patterns", "#REF!"),
        ("Recommended", "if known"),
        ("Pflicht", "ja"),
        ("Obligatoire", "si connu"),
        ("Wiederholbar", "nein"),
        ("Chemin complet", "Objet > type"),
        ("Name (fr)", ""),
    ],
)
def test_a_column_that_was_not_read_changes_nothing(heading, cell, catalog_of):
    rows = ["A,a,One,P2->E55", ",,two,", "Names,,,", f"B,b,,{NAME}"]
    table = "\n".join([f"ID,Name,Description,Chemin,{heading}", *(f"{r},{cell}" for r in rows)])
    assert read(catalog_of(MODEL | {"models/t.csv": table})) == [
        ("Fields", "A", "One\ntwo", ("P2->E55",), None, None, None),
        ("Names", "B", "", (NAME,), None, None, None),
    ]


@pytest.mark.parametrize("heading", ["Pattern", "Vocabulary"])
def test_paths_are_still_found_under_a_heading_that_now_has_a_meaning(heading, catalog_of):
    table = f"ID,Name,{heading}\nA,a,{NAME}"
    assert read(catalog_of(MODEL | {"models/t.csv": table})) == [
        ("Fields", "A", "", (NAME,), None, None, None)
    ]


def test_terms_beside_a_literal_do_not_fail_a_strict_check(catalog_of):
    table = f"ID,Name,Path,Vocabulary\nA,a,{NAME},aat:1; aat:2"
    assert read(catalog_of(MODEL | {"models/t.csv": table})) == [
        ("Fields", "A", "", (NAME,), None, None, None)
    ]


def test_other_things_in_the_newer_folders_are_left_alone(catalog_of):
    files = {
        "models/t.csv": "ID,Name,Path\nA/B,a,P2->E55",
        "vocabularies/list.yml": "[oil, wood]",
        "vocabularies/words.yml": "terms: [oil, wood]",
        "vocabularies/broken.yml": "a: [",
        "libraries/a.json": "{",
        "releases/1.json": "notes",
    }
    catalog = catalog_of(MODEL | files)
    assert read(catalog) == [("Fields", "A/B", "", ("P2->E55",), None, None, None)]
    assert not catalog.vocabularies


def test_metadata_may_have_keys_like_language_codes(catalog_of):
    model = "{name: M, class: E22, fields: [], metadata: {en: a, id: b, name: c, value: d}}"
    (read_model,) = catalog_of({"models/m.yml": model}).models
    assert dict(read_model.metadata) == {"en": "a", "id": "b", "name": "c", "value": "d"}
