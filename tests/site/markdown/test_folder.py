"""The export replaces only what it wrote."""

import json
import os
import shutil
from hashlib import sha256
from pathlib import Path

import pytest

from docs_build.cli import main
from docs_build.findings import RefmodelsError
from docs_build.site.markdown.folder import MANIFEST, Changes, ExportFolder
from tests.projects import write_files
from tests.sites import run

FIRST = {"a.md": b"A\n", "fields/b.md": b"B\n", "downloads/b/b.ttl": b"T\n"}
SOURCES = {
    "fields/all.yml": "- {id: F.1, name: Kind, path: ->P2->E55}\n- {id: F.2, name: Other}\n",
    "models/place.yml": "name: Place\nclass: E53\nfields: [F.1]\n",
    "project.yml": "checks: {missing-path: off}\n",
}


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def put(folder, files):
    return ExportFolder(folder).replace(files)


def refusal(folder, files):
    """What it says, having changed nothing in the folder or beside it."""
    before = contents(folder.parent)
    with pytest.raises(RefmodelsError) as error:
        put(folder, files)
    assert contents(folder.parent) == before
    return str(error.value).replace(f"{folder}{os.sep}", "").replace(os.sep, "/")


def link(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        pytest.skip("this system does not allow symbolic links")


def claim(folder, name, content):
    manifest = {"format": 1, "files": {name: sha256(content).hexdigest()}}
    (folder / MANIFEST).write_text(json.dumps(manifest), encoding="utf-8")


@pytest.fixture
def docs(tmp_path):
    put(tmp_path / "docs", FIRST)
    return tmp_path / "docs"


@pytest.fixture
def export(tmp_path, capsys, monkeypatch):
    """Runs the command, and gives what it printed."""
    write_files(tmp_path / "model_src", SOURCES)
    monkeypatch.chdir(tmp_path)

    def run_export(output="out", status=0):
        assert main(["export", "--format", "markdown", "-o", output]) == status
        return capsys.readouterr().err.replace(os.sep, "/")

    return run_export


def test_it_replaces_and_removes_its_own_files_and_leaves_the_rest(docs):
    write_files(docs, {"fields/guide.md": "Mine\n"})
    assert put(docs, {"a.md": b"New\n"}) == Changes(written=1, removed=2, kept=[])
    assert contents(docs).keys() == {MANIFEST, "a.md", "fields/guide.md"}
    assert (docs / "a.md").read_bytes() == b"New\n"
    assert not (docs / "downloads").exists()


def test_it_does_not_touch_a_file_that_is_up_to_date(docs):
    for name in (*FIRST, MANIFEST):
        os.utime(docs / name, (1e9, 1e9))
    assert put(docs, FIRST) == Changes(0, 0, [])
    assert {(docs / name).stat().st_mtime for name in (*FIRST, MANIFEST)} == {1e9}


def test_it_names_everything_in_its_way_and_writes_nothing(docs):
    write_files(docs, {"a.md": "Edited\n", "c.md": "Mine\n", "d.md/x": "", "models": "Mine\n"})
    files = dict.fromkeys(["new.md", "a.md", "c.md", "d.md", "models/e.md"], b"New\n")
    assert refusal(docs, files).splitlines() == [
        "nothing was written, as these are in the way:",
        "  a.md has been edited",
        "  c.md was not written by an export",
        "  d.md was not written by an export",
        "  models is a file, where a folder is needed",
        "Move or delete them, or export to another folder.",
    ]


def test_an_edited_file_that_is_no_longer_needed_becomes_the_users(docs):
    write_files(docs, {"fields/b.md": "Edited\n"})
    assert put(docs, {"a.md": b"A\n"}) == Changes(0, 1, ["fields/b.md"])
    assert put(docs, {"a.md": b"A\n"}) == Changes(0, 0, [])
    assert "fields/b.md was not written by an export" in refusal(docs, FIRST)


def test_a_deleted_file_comes_back(docs):
    (docs / "a.md").unlink()
    assert put(docs, FIRST) == Changes(1, 0, [])


def test_line_endings_that_git_changed_are_no_edit(docs):
    for name, content in contents(docs).items():
        (docs / name).write_bytes(content.replace(b"\n", b"\r\n"))
    assert put(docs, {"a.md": b"New\n"}) == Changes(1, 2, [])


def test_a_name_may_change_its_letter_case(docs):
    put(docs, {"A.md": b"New\n"})
    assert contents(docs).keys() == {MANIFEST, "A.md"}


def test_an_export_that_failed_halfway_can_be_run_again(docs, monkeypatch):
    def locked(draft, target):
        if target.name == "b.ttl":
            raise PermissionError(13, "In use by another program")
        return os.replace(draft, target)  # noqa: PTH105

    with monkeypatch.context() as patch, pytest.raises(RefmodelsError, match=r"b\.ttl: In use"):
        patch.setattr(Path, "replace", locked)
        put(docs, dict.fromkeys(FIRST, b"Second\n"))
    assert contents(docs).keys() == {MANIFEST, *FIRST}
    assert put(docs, dict.fromkeys(FIRST, b"Third\n")) == Changes(3, 0, [])


@pytest.mark.parametrize(
    "name",
    ["../mine.md", "fields/../../mine.md", "..\\mine.md", "ABSOLUTE", "C:mine.md", ".git/HEAD", ""],
)
def test_a_manifest_cannot_name_a_file_outside_the_folder(docs, name):
    write_files(docs.parent, {"mine.md": "Mine\n"})
    claim(docs, name.replace("ABSOLUTE", str(docs.parent / "mine.md")), b"Mine\n")
    assert refusal(docs, FIRST).startswith(f"{MANIFEST} is damaged")


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff\xfe\x00", b"[]", b"[" * 10**5, b'{"format": 1, "files": {"a.md": null}}'],
    ids=["empty", "binary", "list", "deep", "null"],
)
def test_a_damaged_manifest_can_be_deleted(docs, content):
    (docs / MANIFEST).write_bytes(content)
    assert "delete it and export again" in refusal(docs, FIRST)
    (docs / MANIFEST).unlink()
    assert put(docs, FIRST) == Changes(0, 0, [])
    assert put(docs, {}) == Changes(0, 3, [])


@pytest.mark.parametrize("name", ["a.md", "fields", "downloads/b", MANIFEST])
def test_it_never_writes_through_a_link(docs, name):
    (docs / name).rename(docs.parent / "elsewhere")
    link(docs / name, docs.parent / "elsewhere")
    assert f"{name} is " in refusal(docs, dict.fromkeys(FIRST, b"New\n"))


@pytest.mark.parametrize("target", ["../nowhere.md", "new.md"])
def test_it_never_writes_through_a_link_that_leads_nowhere(docs, target):
    link(docs / "new.md", target)
    assert "new.md is reached through a link" in refusal(docs, {"new.md": b"New\n"})


def test_it_never_removes_through_a_link(docs):
    outside = write_files(docs.parent / "outside", {"mine.md": "Mine\n"})
    link(docs / "door", outside)
    claim(docs, "door/mine.md", b"Mine\n")
    assert put(docs, FIRST).removed == 0
    assert contents(outside) == {"mine.md": b"Mine\n"}


def test_a_hard_link_keeps_its_content(docs):
    (docs.parent / "copy.md").hardlink_to(docs / "a.md")
    put(docs, {"a.md": b"New\n"})
    assert (docs.parent / "copy.md").read_bytes() == b"A\n"


def test_the_folder_itself_may_be_a_link(docs):
    link(docs.parent / "shortcut", docs)
    assert put(docs.parent / "shortcut", {"a.md": b"New\n"}) == Changes(1, 2, [])


def test_a_removed_field_loses_its_page(export):
    export()
    write_files(Path("model_src"), {"fields/all.yml": SOURCES["fields/all.yml"].split("\n")[0]})
    assert "removed 1," in export()
    assert sorted(path.name for path in Path("out/fields").iterdir()) == ["F.1.md", "index.md"]


@pytest.mark.parametrize("home", ["index.md", "README.md", "index.html"])
def test_the_home_page_gives_way_to_the_users(export, home):
    export()
    assert "[Place](models/place.md)" in Path("out/index.md").read_text(encoding="utf-8")
    write_files(Path("out"), {home: "Welcome\n"})
    export()
    top = {name: text for name, text in contents(Path("out")).items() if "/" not in name}
    assert top.keys() == {home, MANIFEST, "catalog.json", "objects.inv", "term-index.md"}
    assert top[home] == b"Welcome\n"


def test_a_lost_manifest_is_made_again(export):
    export()
    before = contents(Path("out"))
    Path("out", MANIFEST).unlink()
    assert export() == f"out: wrote 0 files, removed 0, left {len(before) - 1} unchanged\n"
    assert contents(Path("out")) == before


def test_a_page_of_the_users_at_the_same_address_is_named(export):
    write_files(Path("out"), {"models.md": "Mine\n"})
    assert "models.md: warning: it has the same address as models/index.md" in export()


def test_what_the_users_pages_ask_of_the_plugin_is_named(export):
    page = """\
        See [F.1][] and [its row][place/F.1], but not `[F.2][]` or [this][other].

        ```
        @refmodels table place
        ```
        @refmodels table place
        """
    write_files(Path("out"), {"guide/start.md": page})
    assert [line for line in export().splitlines() if line.startswith("guide/")] == [
        "guide/start.md:1: warning: [F.1][] needs the plugin; write [F.1](../fields/F.1.md)",
        "guide/start.md:1: warning: [its row][place/F.1] needs the plugin; "
        "write [its row](../models/place.md#F.1)",
        "guide/start.md:6: warning: @refmodels needs the plugin; "
        "link to the page, or show a file in downloads",
    ]


def test_a_wrong_folder_is_refused(export):
    assert "model_src holds the model sources" in export("model_src", status=2)
    assert "is not a folder" in export("model_src/project.yml", status=1)


def test_a_link_that_leads_nowhere_is_reported_once(export):
    text = "See [F.3][], [this](guide.md) and [that](gone.md)."
    model = f"{SOURCES['models/place.yml']}description: '{text} [F.3][]'\n"
    write_files(Path(), {"model_src/models/place.yml": model, "out/guide.md": "Mine\n"})
    warnings = [line for line in export().splitlines() if "models/place.yml" in line]
    assert warnings == [
        "models/place.yml: warning: no field, collection or model has the id F.3",
        "models/place.yml: warning: a description links to gone.md, "
        "which is not a page of this site",
    ]


def test_the_bytes_are_the_same_under_any_hash_seed_locale_and_folder(tmp_path):
    one = write_files(tmp_path / "one/model_src", SOURCES).parent
    other = shutil.copytree(one, tmp_path / "another földer")
    command = ("refmodels", "export", "--format", "markdown", "-o", "out")
    run(one, *command, PYTHONHASHSEED="1")
    run(other, *command, PYTHONHASHSEED="2", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert contents(one / "out") == contents(other / "out") != {}
