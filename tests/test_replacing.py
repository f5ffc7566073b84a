from pathlib import Path

import pytest

from docs_build.replacing import replace_files


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.is_file() and p.read_text() for p in folder.rglob("*")
    }


@pytest.fixture
def files(tmp_path):
    for name in "ab":
        (tmp_path / name).write_text("old")
    return {tmp_path / "a": b"new", tmp_path / "b": None, tmp_path / "c/d": b"new"}


def test_files_are_written_and_removed_together(tmp_path, files):
    replace_files(files)
    assert contents(tmp_path) == {"a": "new", "c": False, "c/d": "new"}


def test_files_come_back_even_if_nothing_can_be_renamed_any_more(tmp_path, files, monkeypatch):
    replace, done = Path.replace, []

    def once(path, target):
        done.append(target)
        if done[1:]:
            raise OSError
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", once)
    with pytest.raises(OSError):
        replace_files(files)
    assert contents(tmp_path) == {"a": "old", "b": "old"}


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
def test_a_failure_at_the_last_file_brings_back_the_others(tmp_path, files, monkeypatch, error):
    replace = Path.replace

    def failing(path, target):
        if target.name == "d":
            raise error
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(error):
        replace_files(files)
    assert contents(tmp_path) == {"a": "old", "b": "old"}
