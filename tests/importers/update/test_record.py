"""The record is stored data. `format-1/` is a frozen project with its record: never edit it."""

import shutil
from pathlib import Path

import pytest

from docs_build.importers.record.files import read_records, record_content
from docs_build.loader import load_catalog
from tests.importers.graphs import CRM
from tests.importers.update.arches_edits import small_package, write_package

FROZEN = Path(__file__).parent / "format-1"


@pytest.fixture
def frozen(tmp_path, imported):
    shutil.copytree(FROZEN, tmp_path, dirs_exist_ok=True)


def test_a_record_of_format_1_is_read_whole():
    (record,) = read_records(FROZEN / "model_src")
    stored = (FROZEN / "model_src" / record.name).read_bytes()
    assert record_content(record) == stored.replace(b"\r\n", b"\n")


def test_a_record_of_format_1_knows_its_nodes_and_what_was_dropped(frozen, update, project):
    cup = Path("package/graphs/resource_models/Cup.json")
    cup.write_text(cup.read_text().replace("Its shape.", "Its form.").replace('"Kind"', '"Keeper"'))
    result = update({}, "package")
    fields = {field.id: field for field in result.catalog.models[0].fields}
    assert (fields["cup.kind"].name, fields["cup.kind"].description) == ("Keeper", "Its form.")
    assert (fields["cup.material"].example, fields["cup.material"].deprecated) == ("clay", "")
    assert "Conflicts" not in result.report


def test_a_record_is_the_same_wherever_the_export_lies(imported, project, tmp_path):
    records = []
    for folder in (Path("here"), tmp_path / "2026-01-31/there"):
        write_package(folder, small_package())
        imported({}, folder)
        records.append(project.text("imports/cup-and-others.json"))
        shutil.rmtree("model_src")
    assert records[0] == records[1]


def test_a_users_own_file_in_the_folder_is_left_alone(imported, update, project):
    project.write("imports/kiln.json", '{"graph": []}')
    table = {"kiln.csv": "ID,Name,Path\nK.1,Kind,->P2->E55\n"}
    imported(table)
    assert (
        update({"kiln.csv": table["kiln.csv"].replace("Kind", "Type")}).model.fields[0].name
        == "Type"
    )
    assert project.text("imports/kiln.json") == '{"graph": []}'


KILN = {"kiln.csv": "ID,Name,Path\nK.1,Kind,->P2->E55\n"}
NEWER = {"kiln.csv": KILN["kiln.csv"].replace("Kind", "Type")}


@pytest.mark.parametrize("length", [0, 20, 200])
def test_a_record_that_is_cut_off_is_damaged(imported, run_import, project, length):
    imported(KILN)
    project.write("imports/kiln.json", project.text("imports/kiln.json")[:length])
    assert "record of an import is damaged" in run_import(NEWER, "--update")[1]


def test_two_records_of_one_model_are_named(imported, run_import, project):
    imported(KILN)
    project.write("imports/kiln copy.json", project.text("imports/kiln.json"))
    assert "two records of models/kiln.yml" in run_import(NEWER, "--update")[1]


def test_a_record_keeps_its_line_ends(imported, update, project):
    imported(KILN)
    project.write("imports/kiln.json", project.text("imports/kiln.json").replace("\n", "\r\n"))
    before = project.files()["imports/kiln.json"]
    update(NEWER)
    assert project.files()["imports/kiln.json"] == before.replace(b"Kind", b"Type")


def test_the_class_of_data_is_remembered_under_another_file_name(imported, update):
    data = f'<https://example.org/a> a <{CRM}E22_Human-Made_Object>; <{CRM}P3_has_note> "x" .'
    imported({"2025.ttl": data}, "--class", "E22")
    assert update({"2026.ttl": data.replace('"x"', '"y"')}).model.fields[0].example == "y"


@pytest.mark.parametrize("renames", range(1, 4))
def test_an_update_that_was_killed_is_undone_by_the_next(imported, project, monkeypatch, renames):
    """The folder is copied as it stands after so many files were put in place."""
    imported(KILN)
    before, replace, done = project.files(), Path.replace, []

    def watched(path, target):
        done.append(replace(path, target))
        if len(done) == renames:
            shutil.copytree("model_src", "killed")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", watched)
        imported(NEWER, "--update")
    after = project.files()
    shutil.rmtree("model_src")
    Path("killed").rename("model_src")
    assert "an import was cut short" in str(load_catalog(Path("model_src")).findings)
    imported(NEWER)
    assert project.files() == (after if renames == len(done) else before)
