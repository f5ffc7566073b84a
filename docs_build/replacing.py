"""Replacing files so that no reader sees half of one, and a full disk loses nothing."""

import os
import shutil
import signal
import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from uuid import uuid4


def replace_file(path: Path, content: bytes) -> None:
    """Write aside and rename. The file keeps its permissions and owner. Raises OSError."""
    replace_files({path: content})


def replace_files(files: Mapping[Path, bytes | None]) -> None:
    """Write all of the files or, after an error or Ctrl+C, none. None removes a file.

    Every file is written aside before the first is renamed, so a full disk changes nothing.
    A link is replaced, not followed. Missing folders are made. Raises OSError.
    """
    with _without_stopping(), ExitStack() as undo, ExitStack() as drafts:
        moves: list[tuple[Path | None, Path]] = []
        for path, content in files.items():
            if content is None:
                moves.append((None, path))
            else:
                _make_folder(path.parent, undo)
                moves.append((_draft(path, content, drafts), path))
        for draft, path in moves:
            if len(moves) > 1:
                undo.callback(_restore, path, path.read_bytes() if path.exists() else None)
            if draft:
                draft.replace(path)
            else:
                path.unlink()
        undo.pop_all()


def is_writable(path: Path) -> bool:
    # To root, as in a container, every file is writable.
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & 0o222)


@contextmanager
def _without_stopping() -> Iterator[None]:
    """A closed terminal or a cancelled job ends the process with no clean-up, so it must wait."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTERM, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _draft(path: Path, content: bytes, drafts: ExitStack) -> Path:
    draft = path.with_name(f".{uuid4().hex}")
    drafts.callback(draft.unlink, missing_ok=True)
    draft.write_bytes(content)
    with suppress(OSError):
        status = path.stat()
        shutil.copymode(path, draft)
        if sys.platform != "win32":
            os.chown(draft, status.st_uid, status.st_gid)
    return draft


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.exists():
        _make_folder(folder.parent, undo)
        folder.mkdir(exist_ok=True)
        undo.callback(_remove_if_empty, folder)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _restore(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink(missing_ok=True)
    elif not path.exists() or path.read_bytes() != content:
        try:
            replace_file(path, content)
        except OSError:
            # What stopped the writing, such as a full disk, may stop a second draft too.
            path.write_bytes(content)
