"""A folder of results, each filed under a digest of everything that affects it.

Nothing depends on it: an entry that is missing, damaged or unwritable only costs time.
"""

import hashlib
import os
import zlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from docs_build.replacing import replace_file

MAX_BYTES = 512 * 1024 * 1024
_CHECKSUM_BYTES = 4
_SUFFIX = ".entry"


def digest(*parts: str) -> str:
    """A key for these texts, in this order."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:40]


def _checksum(content: bytes) -> bytes:
    # Starting from 1, a file of nothing but zeros does not pass.
    return zlib.crc32(content, 1).to_bytes(_CHECKSUM_BYTES)


@dataclass(frozen=True)
class Cache:
    folder: Path | None
    """None keeps nothing."""

    def has(self, key: str) -> bool:
        """A quick guess; `get` may still find the entry damaged or gone."""
        return self.folder is not None and os.access(self.folder / f"{key}{_SUFFIX}", os.R_OK)

    def get(self, key: str) -> bytes | None:
        if self.folder is None:
            return None
        path = self.folder / f"{key}{_SUFFIX}"
        try:
            stored = path.read_bytes()
        except OSError:
            return None
        checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
        if _checksum(content) != checksum:
            return None
        with suppress(OSError):
            os.utime(path)
        return content

    def put(self, key: str, content: bytes) -> None:
        if self.folder is None:
            return
        with suppress(OSError):
            if not self.folder.is_dir():
                self.folder.mkdir(parents=True, exist_ok=True)
                (self.folder / ".gitignore").write_text("*\n", encoding="utf-8")
            replace_file(self.folder / f"{key}{_SUFFIX}", _checksum(content) + content)

    def prune(self, max_bytes: int = MAX_BYTES) -> None:
        """Drop the entries that were used longest ago, until the rest fit."""
        if self.folder is None:
            return
        entries = []
        for path in self.folder.glob(f"*{_SUFFIX}"):
            with suppress(OSError):
                status = path.stat()
                entries.append((status.st_mtime, status.st_size, path))
        room = max_bytes
        for _, size, path in sorted(entries, reverse=True):
            room -= size
            if room < 0:
                with suppress(OSError):
                    path.unlink()
