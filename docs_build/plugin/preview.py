"""Under `mkdocs serve`: noticing changes, and keeping the last good site."""

import gc
import os
import shutil
import tempfile
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from mkdocs.exceptions import Abort
from mkdocs.livereload import LiveReloadServer

from docs_build.plugin.files import log

_SECONDS_BETWEEN_LOOKS = 0.25

_State = dict[str, tuple[int, int, int]]


class Preview:
    """MkDocs cannot watch a path that is missing, and drops one that goes for a moment.

    So the paths are watched here, and MkDocs watches one file that is touched when they change.
    """

    def __init__(self, dirty: bool) -> None:
        self._dirty = dirty
        self._seen: dict[Path, _State] = {}
        self._stopped = threading.Event()
        self._scratch: Path | None = None

    def watch(self, paths: Iterable[Path]) -> None:
        for path in sorted(path.resolve() for path in paths):
            if self._seen.keys().isdisjoint([path, *path.parents]):
                self._seen[path] = _state(path)

    def start(self, server: LiveReloadServer, builder: Callable[[], None]) -> None:
        gc.collect()  # or the first build would stay in memory through the second
        self._scratch = Path(tempfile.mkdtemp(prefix="refmodels_"))
        signal = self._scratch / "changed"
        signal.touch()
        server.watch(str(signal))
        server.builder = lambda: self._rebuild(builder, Path(server.root))
        threading.Thread(target=self._look, args=(signal,), daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _look(self, signal: Path) -> None:
        while not self._stopped.wait(_SECONDS_BETWEEN_LOOKS):
            before = self._seen.copy()
            now = {path: _state(path) for path in before}
            if now != before:
                self._seen.update(now)
                with suppress(OSError):
                    signal.touch()

    def _rebuild(self, builder: Callable[[], None], site: Path) -> None:
        spare = Path(tempfile.mkdtemp(dir=self._scratch))
        # MkDocs empties the site before it builds, unless the build is a dirty one.
        if not self._dirty:
            _move_contents(site, spare)
        try:
            builder()
        except Abort:
            # Were this to reach MkDocs, it would leave every request waiting for a good build.
            if not self._dirty:
                _move_contents(spare, site)
            log.error("The preview shows the last good site until this is put right.")
        finally:
            # The browser need not wait for this.
            threading.Thread(target=_clear_away, args=(spare,), daemon=True).start()


def _clear_away(old_site: Path) -> None:
    shutil.rmtree(old_site, ignore_errors=True)
    gc.collect()


def _move_contents(source: Path, target: Path) -> None:
    # Windows cannot move a file that is being sent; the next good build puts that right.
    for path in list(target.iterdir()):
        with suppress(OSError):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    for path in list(source.iterdir()):
        with suppress(OSError):
            path.rename(target / path.name)


def _state(root: Path) -> _State:
    files, visited = [str(root)], set()
    for folder, folders, names in os.walk(root, followlinks=True):
        # A link can lead back to a folder above it.
        if (real := os.path.realpath(folder)) in visited:
            folders.clear()
            continue
        visited.add(real)
        folders[:] = filter(_is_read, folders)
        files += [f"{folder}/{name}" for name in filter(_is_read, names)]
    state = {}
    for file in files[1:] or files:
        with suppress(OSError):
            status = os.stat(file)  # noqa: PTH116
            state[file] = (status.st_mtime_ns, status.st_size, status.st_ino)
    return state


def _is_read(name: str) -> bool:
    """Not the locks and swap files that editors keep beside an open file."""
    return name == ".icons" or not name.startswith((".", "~$"))
