from pathlib import Path

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from docs_build.editing.yaml_file import YamlFile
from docs_build.editing.yaml_text import clean, yaml_text
from docs_build.importers.writing.project_file import add_settings
from tests.projects import write_files

NAME = "->P1->E41[1_1]->P190->rdf:literal"
KIND = "->P2->E55[2_1]"
HEADER = "ID,Name,Path,Description,Expects\n"
ROWS = f"F.1,Name,{NAME},Of the documented person.,\nF.2,Home,->P74->E53,,Place\n"
PERSON = {"person.csv": HEADER + ROWS}
OWN = {
    "project.yml": "# Ours\nexternal:\n  Book: https://example.org/book  # theirs\n\n# The end\n",
    "fields/shared.yml": f"- {{id: F.1, name: Label, path: '{NAME}'}}\n",
    "models/map.yml": "{name: Map, class: E22, fields: [F.1], table: ../../outside.csv}\n",
    "../outside.csv": f"ID,Name,Path\nM.1,Kind,{KIND}\n",
}


def snapshot():
    return {p.as_posix(): p.is_file() and p.read_bytes() for p in Path("model_src").rglob("*")}


def test_a_shared_field_is_written_once_with_the_differences_as_overrides(imported):
    group = f"{HEADER}F.1,Group name,{NAME.lower()},Of the documented group.,\n"
    result = imported({**PERSON, "group.csv": group}, "--class", "E39")
    assert result.text("fields/shared.yml") == (
        f"- id: F.1\n  name: Name\n  description: Of the documented {{entity}}.\n  path: {NAME}\n"
    )
    assert result.text("models/group.yml").endswith("fields:\n  - id: F.1\n    name: Group name\n")
    assert [m.fields[0].description for m in result.catalog.models] == [
        "Of the documented group.",
        "Of the documented person.",
    ]


def test_one_model_does_not_inherit_what_only_another_says(imported):
    result = imported({**PERSON, "group.csv": f"{HEADER}F.2,Home,->P74->E53,,\n"})
    assert [len(model.fields[-1].expects) for model in result.catalog.models] == [0, 1]


def test_ids_that_would_clash_are_told_apart(imported):
    files = {
        "a.csv": f"ID,Name,Path\nF 1,A,{NAME}\nF 1,B,{KIND}\nf-1,C,{KIND}\n1,D,{NAME}\n",
        "b.csv": f"ID,Name,Path\n1,E,{KIND}\n",
    }
    result = imported(files)
    ids = [[field.id for field in model.fields] for model in result.catalog.models]
    assert ids == [["F 1", "F 1-2", "f-1-3", "1"], ["b.1"]]
    assert (
        "a.csv:3: repaired: F 1 has another path at a.csv:2, so this row is now F 1-2"
        in result.report
    )


def test_what_would_be_an_error_is_kept_as_text(imported):
    path = "->P9->E7" * 70
    model = imported({"m.md": f"# M\nClass: ???\n\n|Name|Path|\n|A|{path}|\n"}).model
    assert (model.metadata, model.classes[0].short) == ((("Class", "???"),), "E1")
    assert path in model.fields[0].description


def test_importing_adds_to_a_project_and_keeps_its_files(imported, tmp_path):
    write_files(tmp_path / "model_src", OWN)
    before = snapshot()
    result = imported(PERSON)
    after = snapshot()
    assert after.pop("model_src/project.yml") == before.pop("model_src/project.yml").replace(
        b"theirs\n", b"theirs\n  Place:\n"
    )
    assert after.pop("model_src/models/person.yml").count(b"path:") == 1
    assert after.pop("model_src/imports/person.json") and not after.pop("model_src/imports")
    assert after == before
    assert [model.fields[-1].name for model in result.catalog.models] == ["Label", "Home"]


def test_a_field_that_a_model_defines_is_not_taken_over(imported, tmp_path):
    write_files(tmp_path / "model_src", OWN)
    result = imported({"a.csv": f"ID,Name,Path\nM.1,Other,{NAME}\n"})
    assert result.catalog.fields["M.1"].typed_paths == (KIND,)
    assert result.catalog.fields["a.M.1"].typed_paths == (NAME,)


@pytest.mark.parametrize(
    ("files", "options", "status", "message"),
    [
        ({**PERSON, "b.csv": "1,2\n"}, [], 1, "b.csv:1: error: no row names the columns"),
        (
            {**PERSON, "b.png": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))},
            [],
            1,
            "b.png:",
        ),
        ({"index.md": "# Hello\n"}, [], 1, "no fields were found"),
        (PERSON, ["missing.csv"], 2, "there is no file missing.csv"),
        (PERSON, ["--class", "a person"], 2, "--class takes a class such as E21"),
    ],
)
def test_a_failed_import_writes_nothing(run_import, files, options, status, message):
    result = run_import(files, *options)
    assert (result[0], message in result[1]) == (status, True), result[1]
    assert not Path("model_src").exists()


def test_a_project_with_errors_is_left_alone(run_import, tmp_path):
    write_files(tmp_path / "model_src", {"models/map.yml": "name: Map\n"})
    before = snapshot()
    status, output = run_import(PERSON)
    assert (status, "models/map.yml:1: error" in output, snapshot()) == (1, True, before)


@pytest.mark.parametrize("own", [{}, OWN], ids=["new", "existing"])
def test_a_write_that_fails_is_undone(run_import, tmp_path, monkeypatch, own):
    write_files(tmp_path / "model_src", own)
    write_files(tmp_path, PERSON)
    before, around, replace = snapshot(), set(tmp_path.iterdir()), Path.replace

    def failing(path, target):
        if target.name == "person.yml":
            raise OSError(28, "No space left on device")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    status, output = run_import(PERSON)
    assert (status, "No space left" in output) == (1, True)
    assert (snapshot(), set(tmp_path.iterdir())) == (before, around)


def test_folders_and_patterns_are_expanded(imported, tmp_path):
    write_files(
        tmp_path,
        {"in/a.csv": PERSON["person.csv"], "in/~$a.xlsx": "", "b.csv": PERSON["person.csv"]},
    )
    assert [model.name for model in imported({}, "in", "*.csv").catalog.models] == ["A", "B"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("# Hi", "# Hi\n\nexternal:\n  B:\n"),
        ("format: 1\n...\n", "format: 1\n\nexternal:\n  B:\n...\n"),
        ("external:  # none\nformat: 1\n", "external:  # none\n  B:\nformat: 1\n"),
        ("external:\n    A:\n# x\nformat: 1\n", "external:\n    A:\n    B:\n# x\nformat: 1\n"),
        ("external:\n- A\n", "external:\n- A\n- B\n"),
        ("external: [A]\n", "external: [B: null, A]\n"),
        ("external: {}\n", "external: {B: null}\n"),
        ("external: A\n", "external: {A: null, B: null}\n"),
        ("{format: 1}\n", "{external: {B: null}, format: 1}\n"),
    ],
)
def test_entries_are_added_in_the_style_of_the_file(before, after):
    file = YamlFile(before, "project.yml")
    add_settings(file, {"external": {"B": ""}})
    assert file.text() == after


TRICKY = ["1.10", "No", "007", "null", "~", "a: b", "a #b", "- a", "2024-13-45", "=", "<<", "1e3"]
TEXTS = st.text(min_size=1) | st.lists(
    st.sampled_from([*TRICKY, " ", "\n", "w" * 60]), min_size=1
).map("".join)


@given(TEXTS.filter(lambda text: text == clean(text)))
def test_any_text_reads_back_from_the_yaml(text):
    tree = {
        "name": text,
        "description": text,
        "expects": [text, "a"],
        "fields": [text, {"id": text}],
    }
    assert yaml.safe_load(yaml_text(tree)) == tree


@pytest.mark.parametrize("pattern", ["in [old]/*.csv", "**/*.csv", "~/in [old]", "in*/[a~]*"])
def test_patterns_that_windows_leaves_to_the_program(imported, tmp_path, monkeypatch, pattern):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    write_files(tmp_path, {"in [old]/a.csv": HEADER + ROWS, "in [old]/~$a.csv": b"\x03Ada\0\0"})
    assert imported({}, pattern).model.name == "A"


def test_another_path_for_a_field_of_the_project_is_reported(imported, tmp_path):
    write_files(tmp_path / "model_src", OWN)
    report = imported({"ship.csv": f"ID,Name,Path\nF.1,Kind,{KIND}\n"}).report
    assert "ship.csv:2: kept: the project gives F.1 another path; this model overrides it" in report


def test_a_rule_that_a_row_takes_from_the_project_is_reported(imported):
    imported({"person.csv": "ID,Name,Path,Min,Max\nF.1,Type,->P2->E55,1,1\n"})
    result = imported({"group.csv": "ID,Name,Path,Min\nF.1,Type,->P2->E55,0\n"})
    line = "group.csv:2: assumed: F.1 gives no max here, so it keeps what models/person.yml says"
    assert line in result.report.splitlines()
    assert [(m.fields[0].min, m.fields[0].max) for m in result.catalog.models] == [(0, 1), (1, 1)]
