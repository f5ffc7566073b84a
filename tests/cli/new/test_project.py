import json
import re

import jsonschema
import pytest
import yaml

from docs_build.cli import main
from docs_build.cli.new.requirements import requirements
from docs_build.keys.schemas import schema_files
from tests.cli.new.builds import build_strictly
from tests.projects import write_files
from tests.sites import MODEL

COMMIT = "0123456789abcdef0123456789abcdef01234567"
GIT = {"vcs_info": {"vcs": "git", "commit_id": COMMIT, "requested_revision": "main"}}
WHEEL = "mkdocs_refmodels-0.1.0-py3-none-any.whl"


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def in_force(text):
    return [line for line in text.splitlines() if not line.startswith("#")]


def test_the_files_of_a_new_project(starter):
    schemas = {f"schemas/{name}" for name in schema_files()}
    assert "schemas/model.json" in schemas < contents(starter).keys()
    assert sorted(contents(starter).keys() - schemas) == [
        ".github/workflows/pages.yml",
        ".gitignore",
        ".vscode/extensions.json",
        ".vscode/settings.json",
        "docs/index.md",
        "mkdocs.yml",
        "model_src/collections/name.yml",
        "model_src/models/object.yml",
        "overrides/partials/source.html",
        "requirements.txt",
    ]


def test_it_has_no_findings_and_builds_strictly_in_light_and_dark(starter, capsys):
    assert main(["check", "--strict", str(starter / "model_src")]) == 0
    assert capsys.readouterr().out == ""
    site = build_strictly(starter)
    assert ("OBJ.1", "fields/OBJ.1/", "Inventory number") in site.links("")
    page = site.article("models/object/")
    assert set(page.xpath("//input/@data-md-color-scheme")) == {"default", "slate"}
    assert page.xpath("//nav[contains(@class, 'md-nav--integrated')]//a[@href='#section-names']")


def test_each_source_names_a_local_schema_that_accepts_it(starter):
    for name in ("models/object.yml", "collections/name.yml"):
        path = starter / "model_src" / name
        text = path.read_text(encoding="utf-8")
        hint = re.match(r"# yaml-language-server: \$schema=(\S+)", text)[1]
        jsonschema.validate(yaml.safe_load(text), json.loads((path.parent / hint).read_bytes()))
    hints = json.loads((starter / ".vscode/settings.json").read_bytes())["yaml.schemas"]
    assert {starter / name for name in hints} == set(starter.glob("schemas/*"))


@pytest.mark.parametrize("obstacle", ["project", "project/schemas"])
def test_it_writes_nothing_when_a_file_is_in_the_way(tmp_path, capsys, obstacle):
    write_files(tmp_path, {obstacle: "mine"})
    assert main(["new", str(tmp_path / "project")]) == 2
    assert "is a file where a folder is needed" in capsys.readouterr().err
    assert contents(tmp_path) == {obstacle: b"mine"}


def test_it_keeps_the_files_that_are_there_and_says_so(tmp_path, capsys):
    mine = {".gitignore": b"mine", "docs/index.md": b"# Mine", "requirements.txt": b"mine"}
    assert main(["new", str(write_files(tmp_path, mine))]) == 0
    said = capsys.readouterr().err
    assert re.findall(r"Kept your (\S+) as it is", said) == list(mine)
    assert "add this to requirements.txt" in said
    assert contents(tmp_path).items() > mine.items()


def test_a_folder_with_models_gets_no_sample(tmp_path):
    model = MODEL.partition("sections:")[0] + "fields: [{id: A.1, name: Kind, path: P2->E55}]"
    assert main(["new", str(write_files(tmp_path, {"model_src/models/mine.yml": model}))]) == 0
    assert list(contents(tmp_path / "model_src")) == ["models/mine.yml"]
    assert build_strictly(tmp_path).article("models/mine/").findtext("h1") == "Digital Object"


@pytest.mark.parametrize(
    ("name", "text", "overview"),
    [
        ("project.yml", "format: 1", "models/"),
        ("fields/a.yml", "- {id: A.1, name: Kind, path: P2->E55}", "fields/"),
        ("collections/a.yml", "{name: A, fields: [{id: A, name: A, path: P3}]}", "collections/"),
    ],
)
def test_it_builds_strictly_around_sources_that_have_no_model(tmp_path, name, text, overview):
    assert main(["new", str(write_files(tmp_path, {f"model_src/{name}": text}))]) == 0
    assert overview in build_strictly(tmp_path).article("").xpath(".//a/@href")


def test_it_names_the_folder_in_full(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["new", "."]) == 0
    assert capsys.readouterr().err.startswith(f"Started a project in {tmp_path.resolve()}\n")


@pytest.mark.parametrize(
    ("record", "place", "problem"),
    [
        ({"url": "https://h.example/r.git", **GIT}, f"git+https://h.example/r.git@{COMMIT}", ""),
        (
            {"url": "https://h.example/r", "subdirectory": "plugin", **GIT},
            f"git+https://h.example/r@{COMMIT}#subdirectory=plugin",
            "",
        ),
        ({"url": f"https://h.example/{WHEEL}"}, f"https://h.example/{WHEEL}", ""),
        (
            {"url": "https://me:SECRET@h.example/r", **GIT},
            f"git+https://h.example/r@{COMMIT}",
            "password",
        ),
        ({"url": f"https://h.example/{WHEEL}?t=SECRET"}, f"https://h.example/{WHEEL}", "password"),
        ({"url": "ssh://git@h.example/r", **GIT}, f"git+ssh://git@h.example/r@{COMMIT}", "key"),
        ({"url": "file:///src/r", **GIT}, f"git+file:///src/r@{COMMIT}", "this computer"),
        ({"url": "file:///my%20src", "dir_info": {}}, "file:///my%20src", "this computer"),
        ({"url": f"file:///downloads/{WHEEL}"}, f"file:///downloads/{WHEEL}", "this computer"),
    ],
)
def test_the_requirements_name_where_the_package_came_from(tmp_path, record, place, problem):
    needs = requirements(json.dumps(record), "0.1.0", tmp_path)
    assert in_force(needs.text) == [f"mkdocs-refmodels @ {place}"]
    assert problem in needs.problem
    assert ("TO FILL IN" in needs.text) == bool(needs.problem) == bool(problem)
    assert "SECRET" not in needs.text


def test_a_wheel_in_the_project_needs_nothing_filled_in(tmp_path):
    folder = write_files(tmp_path / "our models", {WHEEL: b""})
    needs = requirements(json.dumps({"url": (folder / WHEEL).as_uri()}), "0.1.0", folder)
    assert (in_force(needs.text), needs.problem) == ([f"./{WHEEL}"], "")


@pytest.mark.parametrize("record", [None, "", "[]", "{}", "7", '{"url": null}'])
def test_with_no_record_the_bare_name_is_never_required(tmp_path, record):
    needs = requirements(record, "0.1.0", tmp_path)
    assert in_force(needs.text) == []
    assert "TO FILL IN" in needs.text
