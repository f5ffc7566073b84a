"""Data that goes to disk. The limits are lowered, so that a few statements are enough."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time

import pyoxigraph
import pytest

from docs_build.data.stores import loading, scratch
from docs_build.data.stores.opening import open_store
from tests.data.museum import COUNTS, DATA, counts

LINES = "".join(
    f"<x:{number}> <x:p> _:b{number} .\n_:b{number} <x:q> 1 .\n" for number in range(30)
)


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    folder = tmp_path / "temporary"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setattr(loading, "MAX_IN_MEMORY", 30)
    monkeypatch.setattr(loading, "BATCH", 20)
    return folder


def opened(project, report=print):
    settings = project.catalog(files=["*.ttl"]).settings.data
    return open_store(settings, project.source, report, allows_broken=True)


def is_emptied(folder):
    deadline = time.monotonic() + 20
    while any(folder.iterdir()) and time.monotonic() < deadline:
        time.sleep(0.02)
    return not any(folder.iterdir())


def test_large_data_is_on_disk_only_while_it_is_used(project, temporary):
    project.write({"a.ttl": DATA})
    assert counts(project.measure(files=["a.ttl"])) == COUNTS
    graph = opened(project).graph(frozenset())
    assert graph.describe("https://x.test/jug")
    assert len([*temporary.iterdir()]) == 1
    del graph
    assert [*temporary.iterdir()] == []


@pytest.mark.parametrize("limit", [30, 1000])
def test_no_half_of_a_broken_file_stays(project, temporary, monkeypatch, limit):
    monkeypatch.setattr(loading, "MAX_IN_MEMORY", limit)
    other = LINES.replace("x:p", "x:other")
    project.write({"a.ttl": other + "?", "b.ttl": LINES, "c.ttl": other + "?", "d.ttl": "<x:a> 1"})
    store = opened(project)
    graph = store.graph(frozenset())
    assert [(each.file, each.line) for each in store.broken] == [
        ("a.ttl", 61),
        ("c.ttl", 61),
        ("d.ttl", 1),
    ]
    assert (graph.size(), len([*graph.subjects()]), [*graph.describe("x:0")]) == (60, 60, ["x:p"])


def test_a_thing_with_no_iri_knows_its_file(project):
    project.write({"a.ttl": "<x:a> <x:p> [ <x:q> 1 ] .", "b.ttl": "<x:a> <x:r> [ <x:q> 2 ] ."})
    graph = opened(project).graph(frozenset())
    blanks = [graph.describe("x:a")[prop][0] for prop in ("x:p", "x:r")]
    assert [*map(graph.file_of, blanks)] == ["a.ttl", "b.ttl"]


def test_a_full_disk_gets_a_clear_message(project, temporary, monkeypatch):
    def store(path=None, real=pyoxigraph.Store):
        if path:
            raise OSError("IO error: No space left on device: While appending to file")
        return real()

    monkeypatch.setattr(pyoxigraph, "Store", store)
    project.write({"a.ttl": DATA})
    [finding] = project.measure(files=["a.ttl"]).findings
    assert f"kept in {temporary} while it is used, and that disk is full" in finding.message
    assert [*temporary.iterdir()] == []


def test_files_that_cannot_be_deleted_while_open_go_when_the_process_ends(temporary, monkeypatch):
    folder = scratch.ScratchFolder()
    (folder.path / "open").touch()
    with monkeypatch.context() as as_on_windows:
        as_on_windows.setattr(shutil, "rmtree", lambda *args, **kwargs: None)
        folder.remove()
    assert folder.path.exists()
    scratch._waiting_sweepers.pop().communicate()
    assert not folder.path.exists()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_an_interrupted_run_leaves_no_files(project, temporary, name):
    project.write({"a.ttl": DATA})
    script = """if True:
        import signal, sys, time
        from docs_build.cli import main
        from docs_build.data.stores import embedded, loading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        loading.MAX_IN_MEMORY = 10
        embedded._select = lambda *args: (print("asking", flush=True), time.sleep(60))
        sys.exit(main(["validate", ".", "--data", "a.ttl"]))
    """
    with subprocess.Popen(
        [sys.executable, "-c", script],
        cwd=project.source,
        env=os.environ | {"TMPDIR": str(temporary)},
        stdout=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        assert process.stdout.readline() == b"asking\n"
        assert any(temporary.iterdir())
        os.killpg(process.pid, getattr(signal, name))
    assert is_emptied(temporary)
