"""Room on disk for data that would not fit in memory. Nothing of it outlives the process."""

import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from docs_build.findings import Location, SourceError

_CACHE_KILOBYTES = 32_000
# Its input ends when the process that started it does, even if that is killed. Windows lets go of
# that process's files a moment later.
_SWEEPER = """
import os, shutil, sys, time
sys.stdin.read()
for _ in range(100):
    shutil.rmtree(sys.argv[1], ignore_errors=True)
    if not os.path.exists(sys.argv[1]):
        break
    time.sleep(0.1)
"""


class ScratchFolder:
    """A temporary folder. A small second process removes it if this one cannot."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="refmodels-data-"))
        try:
            self._sweeper = _start_sweeper(self.path)
        except BaseException:
            self.path.rmdir()
            raise

    def remove(self) -> None:
        """Close its files first. Windows deletes none that is open, and then the sweeper does."""
        shutil.rmtree(self.path, ignore_errors=True)
        if self.path.exists():
            _waiting_sweepers.append(self._sweeper)
        else:
            self._sweeper.communicate()


_waiting_sweepers: list["subprocess.Popen[bytes]"] = []
"""Holds their input open until this process ends."""


def scratch_database(cache_kilobytes: int = _CACHE_KILOBYTES) -> sqlite3.Connection:
    """SQLite keeps it in memory while it is small, and then in a file that the system deletes."""
    database = sqlite3.connect("", check_same_thread=False)
    database.execute("PRAGMA journal_mode = OFF")
    database.execute(f"PRAGMA cache_size = -{cache_kilobytes}")
    return database


class ScratchSet:
    """A set of texts that may outgrow memory."""

    def __init__(self) -> None:
        self._database = scratch_database(_CACHE_KILOBYTES // 4)
        self._database.execute("CREATE TABLE texts (text TEXT PRIMARY KEY) WITHOUT ROWID")

    def update(self, texts: Iterable[str]) -> None:
        self._database.executemany("INSERT OR IGNORE INTO texts VALUES (?)", zip(texts))

    def __len__(self) -> int:
        return int(self._database.execute("SELECT COUNT(*) FROM texts").fetchone()[0])

    def __iter__(self) -> Iterator[str]:
        """In the order that `sorted` gives."""
        return (text for (text,) in self._database.execute("SELECT text FROM texts ORDER BY text"))

    def __contains__(self, text: str) -> bool:
        return any(self._database.execute("SELECT 1 FROM texts WHERE text = ?", [text]))


def no_room(error: Exception, at: Location) -> SourceError:
    """For an error in writing to a scratch folder or database."""
    reason = getattr(error, "strerror", None) or str(error)
    is_full = any(words in reason for words in ("space", "full", "quota"))
    trouble = "that disk is full" if is_full else f"writing there failed ({reason[:200]})"
    variable = "TEMP" if sys.platform == "win32" else "TMPDIR"
    message = (
        f"data of this size is kept in {tempfile.gettempdir()} while it is used, and {trouble}; "
        f"it needs about 0.5 GB for each million statements, so free some space, or set {variable} "
        "to a folder on another disk"
    )
    return SourceError(at.finding("too-large", message))


def _start_sweeper(folder: Path) -> "subprocess.Popen[bytes]":
    """Apart from the terminal, so that neither Ctrl+C nor closing the window reaches it."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    return subprocess.Popen(
        [sys.executable, "-I", "-S", "-c", _SWEEPER, str(folder)],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=flags,
    )
