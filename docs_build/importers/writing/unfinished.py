"""Undoing an import that was killed while it put its files in place.

Before the first file changes, a journal in the source folder says what each one was and is to be.
"""

import json
import os
import re
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from docs_build.findings import Location, SourceError
from docs_build.replacing import replace_files
from docs_build.sources.files import IMPORT_JOURNAL

_BYTES_AS_TEXT = "latin-1"


def journal_of(folder: Path, files: Mapping[str, bytes | None]) -> bytes:
    entries = {}
    for name, content in files.items():
        old = _content(folder / name)
        entries[name] = [None if old is None else old.decode(_BYTES_AS_TEXT), _digest(content)]
    return json.dumps(entries).encode()


def undo_unfinished(folder: Path) -> list[str]:
    """Returns the files that it has put back. One that was edited since stays as it is."""
    journal = folder / IMPORT_JOURNAL
    if not journal.is_file():
        return []
    entries = _read(journal)
    done = [name for name, (_, new) in entries.items() if _digest(_content(folder / name)) == new]
    undone = done if len(done) < len(entries) else []
    restored = {(folder / name).resolve(): entries[name][0] for name in undone}
    drafts = [
        path
        for parent in {(folder / name).parent for name in entries}
        for path in parent.glob(".*")
        if re.fullmatch(r"\.[0-9a-f]{32}", path.name)
    ]
    replace_files({**restored, **dict.fromkeys(drafts), journal: None})
    return undone


def _read(journal: Path) -> dict[str, tuple[bytes | None, str]]:
    try:
        entries = {
            name: (None if old is None else old.encode(_BYTES_AS_TEXT), new)
            for name, (old, new) in json.loads(journal.read_bytes()).items()
        }
        if any(Path(name).anchor or os.pardir in Path(name).parts for name in entries):
            raise ValueError
    except (ValueError, TypeError, AttributeError):
        message = "an import was cut short and cannot be undone; restore the folder from Git"
        raise SourceError(Location(IMPORT_JOURNAL).finding("bad-file", message)) from None
    return entries


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _digest(content: bytes | None) -> str:
    return "" if content is None else sha256(content).hexdigest()
