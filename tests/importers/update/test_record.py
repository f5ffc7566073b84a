"""The record is stored data. `format-1/` is a frozen project with its record: never edit it."""

import shutil
from pathlib import Path

import pytest

from docs_build.importers.record.files import read_records, record_content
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
