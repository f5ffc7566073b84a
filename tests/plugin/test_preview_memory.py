"""A preview can run all day, so each rebuild must give back what it took."""

import gc
import threading
import weakref
from contextlib import suppress
from types import SimpleNamespace

import pytest
from mkdocs.exceptions import Abort

from docs_build.plugin.preview import Preview


class Cycle:
    def __init__(self):
        self.itself = self


@pytest.mark.parametrize("error", [None, Abort("a broken source"), KeyError("a broken hook")])
def test_a_rebuilds_garbage_is_collected_however_it_ends(tmp_path, monkeypatch, error):
    monkeypatch.setattr("docs_build.plugin.preview._SECONDS_BEFORE_CLEARING", 0)
    freed = threading.Event()

    def builder():
        garbage = Cycle()
        weakref.finalize(garbage, freed.set)
        gc.collect()  # now only a full collection can find it
        del garbage
        if error:
            raise error

    server = SimpleNamespace(root=tmp_path, mount_path="/", _serve_request=None)
    preview = Preview(dirty=False)
    preview.start(server, builder)
    try:
        with suppress(KeyError):
            server.builder()
        assert freed.wait(30)
    finally:
        preview.stop()
