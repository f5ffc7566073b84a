import json

import pytest

from docs_build.cli import main
from docs_build.formats.registry import FORMATS
from tests.projects import write_files

SOURCES = {
    "fields/all.yml": """
        - {id: F.1, name: Código, path: "P1->E42[1]->P190->rdf:literal"}
        - {id: F.2, name: Vague, path: "what?", ignore: path-syntax}
    """,
    "collections/codes.yml": "name: Codes\nfields: [F.1]",
    "models/book.yml": """
        id: M.1
        name: Book
        class: E22
        sections: [{name: S, fields: [{id: F.1, name: Shelf mark}, F.2]}]
    """,
    "models/place.yml": "name: Place\nclass: E53\nsections: [{name: S, fields: [F.1]}]",
}


@pytest.fixture
def export(tmp_path, monkeypatch, capsys):
    write_files(tmp_path / "model_src", SOURCES)
    monkeypatch.chdir(tmp_path)

    def run(arguments):
        return main(["export", *arguments.split()]), *capsys.readouterr()

    return run


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("choice", ["--model M.1", "--collection codes", "--field F.1"])
def test_every_format_is_made_for_every_kind_of_choice(export, name, choice):
    status, out, err = export(f"--format {name} {choice}")
    assert (status, err) == (0, "")
    assert ("generator_policy" if name == "x3ml-policy" else "Identifier") in out


def test_a_field_with_a_model_is_as_that_model_uses_it(export):
    assert "Código (F.1)" in export("--format dot --field F.1")[1]
    assert "Shelf mark (F.1)" in export("--format dot --field F.1 --model book")[1]


def test_output_is_a_file_or_a_folder_of_one_for_each_model(export, tmp_path):
    assert export("--format json -o out/all.json")[:2] == (0, "")
    assert len(json.loads((tmp_path / "out/all.json").read_bytes())["models"]) == 2
    assert export("--format shacl -o shapes")[:2] == (0, "")
    names = sorted(file.name for file in (tmp_path / "shapes").iterdir())
    assert names == ["book.shacl.ttl", "place.shacl.ttl"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (
            "--format svg",
            2,
            "there are 2 models (M.1, place); choose one with --model, or give -o DIR",
        ),
        ("--format svg --model plaec", 2, "there is no model plaec; did you mean place?"),
        ("--format svg --model place --field F.2", 2, "place has no field F.2; did you mean F.1?"),
        (
            "--format svg --model M.1 --collection codes",
            2,
            "give a model or a collection, not both",
        ),
        ("--format markdown", 2, "markdown is the whole site: give -o DIR, and no model or field"),
        ("--format sparql --field F.2", 1, "F.2 has no readable path to make sparql from"),
        (
            "--format counts",
            1,
            "counts need data: add `data:` with files or an endpoint to project.yml",
        ),
    ],
)
def test_what_cannot_be_exported_is_explained(export, arguments, status, message):
    assert export(arguments) == (status, "", f"refmodels: {message}\n")


def test_sources_with_an_error_export_nothing(export, tmp_path):
    write_files(tmp_path, {"model_src/models/bad.yml": "name: Bad\nclass: E1\ncolour: red"})
    status, out, err = export("--format json")
    assert (status, out) == (1, "")
    assert err.startswith("models/bad.yml:3: error: ")


def test_a_place_that_cannot_be_written_is_named(export):
    status, _, err = export("--format json -o model_src/fields/all.yml/x.json")
    assert status == 1
    assert "all.yml" in err


def test_expand_lists_the_fields_inside_a_collection_field(tmp_path, capsys):
    outer = (
        "{id: A.1, name: Made, path: 'P108i->E12[m]->P4->E52[t]', type: Collection, expects: Span}"
    )
    inner = "{id: T.1, name: Start, path: 'P4->E52[s]->P82a->xsd:date'}"
    sources = {
        "models/book.yml": f"{{name: Book, class: E22, fields: [{outer}]}}",
        "collections/span.yml": f"{{name: Span, fields: [{inner}]}}",
    }
    command = ["export", str(write_files(tmp_path / "src", sources)), "--expand", "--format"]
    assert main([*command, "csv"]) == 0
    assert "A.1/T.1" in capsys.readouterr().out
    assert main([*command, "markdown", "-o", str(tmp_path / "docs")]) == 0
    page = (tmp_path / "docs/models/book.md").read_text(encoding="utf-8")
    assert "](../fields/A.1-T.1.md" in page
    assert page.count('<a id="A.1-T.1">') == page.count("Made › Start") == 1
    assert "Start" in (tmp_path / "docs/fields/A.1-T.1.md").read_text(encoding="utf-8")
