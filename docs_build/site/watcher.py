"""Noticing that a source has been saved.

MkDocs cannot watch a path that is missing, drops one that goes for a moment, and looks only twice
a second.
"""

import os
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

_SECONDS_BETWEEN_LOOKS = 0.05
# With very many files, the pause grows so that looking takes about a twentieth of the time.
_PAUSE_FACTOR = 20

_State = dict[str, tuple[int, int, int]]


class Watcher:
    def __init__(self) -> None:
        self.changes = 0
        """How many looks have found a change."""
        self._seen: dict[Path, _State] = {}
        self._lock = threading.Lock()
        self._stopped = threading.Event()
        self._on_change: Callable[[], None] = lambda: None

    @property
    def paths(self) -> list[Path]:
        return list(self._seen)

    def watch(self, paths: Iterable[Path]) -> None:
        with self._lock:
            for path in sorted(path.resolve() for path in paths):
                if self._seen.keys().isdisjoint([path, *path.parents]):
                    self._seen[path] = _state(path)

    def start(self, on_change: Callable[[], None]) -> None:
        self._on_change = on_change
        threading.Thread(target=self._keep_looking, daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()

    def look(self) -> None:
        with self._lock:
            now = {path: _state(path) for path in self._seen}
            if now != self._seen:
                self._seen = now
                self.changes += 1
                self._on_change()

    def _keep_looking(self) -> None:
        seconds = 0.0
        while not self._stopped.wait(max(_SECONDS_BETWEEN_LOOKS, seconds * _PAUSE_FACTOR)):
            start = time.thread_time()
            self.look()
            seconds = time.thread_time() - start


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
