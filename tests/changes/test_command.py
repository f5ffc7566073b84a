import json
import re
import shutil
import subprocess

import markdown
import pytest

from docs_build.cli import main
from tests.projects import REPOSITORY, write_files
from tests.servers import serving

MODEL = """\
name: Object
class: E22
fields:
  - {id: A, name: Title, path: "P1->E41->P190"}
  - {id: B, name: Kind, path: "P2->E55", vocabulary: Kinds}
  - {id: C, name: Made, path: "P108i->E12->P4->E52", expects: Span}
"""
SOURCES = {
    "models/object.yml": MODEL,
    "collections/span.yml": "{name: Span, fields: [{id: S, name: Start, path: P4->E52->P82a}]}",
    "vocabularies/kinds.yml": "{name: Kinds, terms: [aat:1, aat:2]}",
}
REQUIRED = {"models/object.yml": MODEL.replace("Title,", "Title, min: 1,")}
DATA = """
    @prefix : <http://www.cidoc-crm.org/cidoc-crm/> . @prefix aat: <http://vocab.getty.edu/aat/> .
    <urn:1> a :E22_Human-Made_Object; :P2_has_type aat:1; :P3_has_note "a", "b";
        :P1_is_identified_by [a :E41_Appellation; :P190_has_symbolic_content "One"] .
    <urn:2> a :E22_Human-Made_Object; :P2_has_type aat:1, aat:7 .
    <urn:3> a :E22_Human-Made_Object; :P2_has_type aat:2; :P108i_was_produced_by [a :E12_Production;
        :P4_has_time-span [a :E52_Time-Span; :P82a_begin_of_the_begin "1900"]] .
"""


@pytest.fixture
def diff(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path / "old", SOURCES)
    write_files(tmp_path / "model_src", SOURCES | REQUIRED)

    def run(*arguments, status=0):
        capsys.readouterr()
        assert main(["diff", *arguments]) == status
        return capsys.readouterr()

    return run


def commit(folder):
    git = ["git", "-C", str(folder), "-c", "user.name=A", "-c", "user.email=a@example.org"]
    for step in (
        ["init"],
        ["add", "--all"],
        ["commit", "--allow-empty", "--no-gpg-sign", "-m", "A"],
    ):
        subprocess.run([*git, *step], check=True, capture_output=True)


def test_the_manuals_example(diff, tmp_path):
    page = (REPOSITORY / "docs/comparing.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r'(?ms)^```\w+ title="(.*?)"\n(.*?)^```', page))
    for folder in ("old", "model_src"):
        shutil.rmtree(tmp_path / folder)
    write_files(tmp_path, {name: text for name, text in blocks.items() if "/models/" in name})
    assert diff("old").out == blocks["Output"]


def test_strict_fails_only_on_a_breaking_change(diff):
    diff("old", "--strict", status=1)
    assert diff("model_src", "old", "--strict").out.endswith("1 compatible, 0 wording.\n")
    assert diff("old", "old", "--strict").out == "No changes.\n"


def test_json_and_annotations(diff):
    message = "A Title changed its min from 0 to 1 (in Object)."
    assert json.loads(diff("old", "--format", "json").out) == [
        {"kind": "field-min", "impact": "breaking", "model": "object", "field": "A", "old": 0}
        | {"new": 1, "message": message, "vocabulary": None, "models": ["object"], "records": None}
    ]
    place = "file=model_src/models/object.yml,line=4,title=breaking change"
    assert diff("old", "--format", "github").out.startswith(f"::warning {place}::{message}\n")


def test_names_stay_text_in_markdown(diff, tmp_path):
    name = "<img src=x> [a](b) *c* _d_ `e` @f &amp;"
    write_files(tmp_path / "model_src", {"models/object.yml": MODEL.replace("Title", f'"{name}"')})
    html = markdown.markdown(diff("old", "--format", "markdown").out)
    assert re.findall(r"<(\w+)", html) == ["h2", "p", "h3", "ul", "li"]


def test_a_catalog_as_a_file_or_a_url(diff, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    assert main(["export", "old", "--format", "json", "-o", "releases/1.0.json"]) == 0
    with serving(tmp_path) as url:
        assert (
            diff(f"{url}releases/1.0.json").out == diff("releases/1.0.json").out == diff("old").out
        )
    assert "nor a Git revision" in diff("releases/9.json", status=2).err


def test_sources_with_errors_are_not_compared(diff, tmp_path):
    write_files(tmp_path / "old", {"models/object.yml": "name: [Object"})
    assert diff("old", status=1).err.startswith("old/models/object.yml:1: error")


@pytest.mark.skipif(not shutil.which("git"), reason="needs Git")
def test_revisions_of_a_folder_below_the_top(diff, tmp_path, monkeypatch):
    expected, site = diff("old").out, tmp_path / "repo/our site"
    commit(write_files(tmp_path / "repo", {"tables/é.csv": "Id,Name,Path\nT,Note,P3\n"}))
    table = {"collections/notes.yml": "{name: Notes, table: ../../tables/é.csv}"}
    commit(write_files(site / "model_src", SOURCES | table).parent.parent)
    commit(write_files(site / "model_src", REQUIRED).parent.parent)
    assert diff("HEAD~1", "repo/our site/model_src").out == expected

    monkeypatch.chdir(site)
    assert diff("HEAD~1").out == diff("HEAD^", "HEAD").out == expected
    assert diff("HEAD~1:our site\\model_src").out == diff("HEAD~1:./model_src").out == expected
    before = diff("HEAD~2", "--strict")
    assert "The model Object is new" in before.out
    assert "HEAD~2 has no folder our site/model_src" in before.err
    assert "nor a Git revision" in diff("no-such-branch", status=2).err


@pytest.mark.parametrize(
    ("file", "old", "new", "kind", "records"),
    [
        ("models/object.yml", "Title,", "Title, min: 1,", "field-min", 2),
        ("models/object.yml", "P1->E41", "P48->E42", "field-path", 1),
        ("models/object.yml", "id: B", "id: D", "field-id", 3),
        ("models/object.yml", "E22", "E24/E22\ndifferentiator: aat:5", "model-differentiator", 3),
        (
            "models/object.yml",
            "fields:",
            "fields:\n  - {id: N, name: N, path: P3, max: 1}",
            "field-added",
            1,
        ),
        ("collections/span.yml", "P82a", "P82b", "field-path", 1),
        ("collections/span.yml", "Start,", "Start, min: 1,", "field-min", 0),
        ("vocabularies/kinds.yml", "aat:1, ", "", "vocabulary-terms-removed", 2),
    ],
)
def test_a_breaking_change_counts_its_records(diff, tmp_path, file, old, new, kind, records):
    data = {"project.yml": "data: {files: data.ttl}", "data.ttl": DATA}
    write_files(tmp_path / "model_src", SOURCES | data | {file: SOURCES[file].replace(old, new)})
    [found] = json.loads(diff("old", "--format", "json").out)
    assert (found["kind"], found["impact"], found["records"]) == (kind, "breaking", records)


def test_data_that_cannot_be_read_costs_only_the_numbers(diff, tmp_path):
    write_files(tmp_path / "model_src", {"project.yml": "data: {files: missing.ttl}"})
    result = diff("old")
    assert "were not counted" in result.err
    assert result == (diff("old", "--no-data").out, result.err)


def test_a_folder_that_holds_no_sources_does_not_pass_for_an_empty_project(diff, tmp_path):
    write_files(tmp_path / "site/sources", SOURCES)
    shutil.move(tmp_path / "model_src", tmp_path / "team/model_src")
    commit(tmp_path)
    assert "site/ is no source folder" in diff("site", "old", status=2).err
    assert "has any models or fields to compare" in diff("HEAD", "HEAD", status=2).err
    assert diff("HEAD:team", "team").out == "No changes.\n"


@pytest.mark.parametrize("is_committed", [True, False])
def test_a_table_named_by_its_absolute_path(is_committed, diff, tmp_path):
    table, rows = tmp_path / "kiln.csv", "ID,Name,Path,Min\nK,Material,->P45->E57,"
    model = {"models/kiln.yml": f"name: Kiln\nclass: E22\ntable: '{table}'\n"}
    write_files(tmp_path, {"kiln.csv": rows, ".gitignore": "" if is_committed else "kiln.csv"})
    for folder in ("old", "model_src"):
        write_files(tmp_path / folder, model)
    commit(tmp_path)
    write_files(tmp_path, {"kiln.csv": f"{rows}1"})

    printed = diff("HEAD", "--strict", status=int(is_committed))
    assert ("K Material changed its min from 0 to 1" in printed.out) == is_committed
    assert (f"HEAD does not have {table}, so changes" in printed.err) != is_committed
    assert f"Both versions read the same {table}" in diff("old").err
