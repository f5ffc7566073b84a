"""A model's own texts in a translator's table, and names that hold two languages."""

import csv
import io

import pytest

import docs_build
from docs_build.catalog.translation import in_language
from docs_build.cli import main
from docs_build.languages import versions_of
from docs_build.loader import load_catalog
from tests.projects import write_files

MODEL = """\
name: {name}
description: About the {name}.
class: E22
sections:
  - {{name: Notes, description: What is said., fields: [A]}}
  - {{name: Kinds, description: What it is., fields: [B]}}
"""
# The two models have the same fields, so only its title tells which one a table is of.
PROJECT = {
    "project.yml": "languages: [en, fr]\n",
    "fields/a.yml": "- {id: A, name: Note, path: ->P3}\n- {id: B, name: Kind, path: ->P2->E55}\n",
    "models/bowl.yml": MODEL.format(name="Bowl"),
    "models/vase.yml": MODEL.format(name="Vase"),
}


def imported(table, tmp_path, folder, *options):
    given = write_files(tmp_path, {"given.csv": table.encode()}) / "given.csv"
    assert main(["import", str(given), "--out", str(folder), *options]) == 0
    return load_catalog(folder)


def translated_export(folder):
    exported = docs_build.export(folder, format="csv", model="Vase").lstrip("\ufeff")
    rows = list(csv.DictReader(io.StringIO(exported)))
    table = io.StringIO()
    writer = csv.DictWriter(table, rows[0])
    writer.writeheader()
    for row in rows:
        sources = (name for name in row if f"{name} (fr)" in row and row[name])
        writer.writerow(row | {f"{name} (fr)": f"«{row[name]}»" for name in sources})
    return table.getvalue()


def own_texts(model):
    return [model.name, model.description, *(section.description for section in model.sections)]


@pytest.mark.parametrize(("target", "options"), [("src", ["--language", "fr"]), ("new", [])])
def test_a_models_own_texts_go_through_a_spreadsheet(target, options, tmp_path, capsys):
    table = translated_export(write_files(tmp_path / "src", PROJECT))
    *others, vase = in_language(imported(table, tmp_path, tmp_path / target, *options), "fr").models
    assert own_texts(vase) == ["«Vase»", "«About the Vase.»", "«What is said.»", "«What it is.»"]
    bowl = ["Bowl", "About the Bowl.", "What is said.", "What it is."]
    assert [own_texts(model) for model in others] == ([bowl] if options else [])
    assert "skipped" not in "".join(capsys.readouterr())


def test_a_project_in_one_language_exports_no_page_columns(tmp_path):
    folder = write_files(tmp_path, PROJECT | {"project.yml": "format: 1\n"})
    assert docs_build.export(folder, format="csv", model="Vase").splitlines()[0].endswith(",Ignore")


def test_a_language_in_full_width_brackets(tmp_path):
    files = {
        "project.yml": "languages: [en, ja]\n",
        "models/m.yml": "name: M\nclass: E22\nsections: [{name: S, table: t.csv}]\n",
        "models/t.csv": "ID,Name,Name\uff08ja\uff09,Path\nA,Note,注,->P3\nB,Kind,,->P2->E55\n",
    }
    folder = write_files(tmp_path / "src", files)
    catalog = imported("ID,Name\uff08ja\uff09\nB,種類\n", tmp_path, folder, "--language", "ja")
    assert [field.name for field in in_language(catalog, "ja").models[0].fields] == ["注", "種類"]
    assert (folder / "models/t.csv").read_text("utf-8").count("ja") == 1


def test_a_row_like_a_translators_header_above_a_stored_table(catalog_of):
    model = "name: M\nclass: E22\nsections: [{name: S, table: t.csv}]\n"
    table = "ID,Description (en)\nID,Name,Description\nA,Note,Any remark\n"
    catalog = catalog_of({"models/m.yml": model, "models/t.csv": table})
    assert [(f.id, f.name, f.description) for f in catalog.models[0].fields] == [
        ("A", "Note", "Any remark")
    ]


PACKED = (
    "Section,ID,Name,Path\nSize / الحجم,A,Depth/Elevation / العمق/الارتفاع,E22->P43->E54\n"
    ",B,Form / Type,E22->P2->E55\n"
)


def test_names_in_english_and_arabic_are_split_in_a_project_that_has_both(tmp_path):
    folder = write_files(tmp_path / "src", {"project.yml": "languages: [en, ar]\n"})
    model = imported(PACKED, tmp_path, folder).models[0]
    assert [versions_of(each.name, "en") for each in (*model.sections, *model.fields)] == [
        {"en": "Size", "ar": "الحجم"},
        {"en": "Depth/Elevation", "ar": "العمق/الارتفاع"},
        {"en": "Form / Type"},
    ]


def test_a_project_in_one_language_keeps_such_names_and_is_told_how_to_split_them(tmp_path, capsys):
    catalog = imported(PACKED, tmp_path, tmp_path / "src")
    assert catalog.fields["A"].name == "Depth/Elevation / العمق/الارتفاع"
    assert "languages: [en, ar]" in "".join(capsys.readouterr())
