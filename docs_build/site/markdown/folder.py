"""A folder that an export shares with the user's own files, none of which it may touch."""

import hashlib
import json
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from docs_build.findings import RefmodelsError
from docs_build.replacing import replace_file

MANIFEST = ".refmodels-export.json"
"""The digest of each file that the last export wrote. No host publishes a name with a dot first."""

# No step starts with a dot, and none could be a drive or a root on any system.
_STEP = r"[^./\\:\s\x00][^/\\:\x00\ud800-\udfff]*"
_NAME = re.compile(f"{_STEP}(/{_STEP})*")
_NAMED_AT_MOST = 20


@dataclass(frozen=True)
class Changes:
    written: int
    removed: int
    kept: Sequence[str]
    """Files that would have been removed, had the user not edited them."""


class ExportFolder:
    """Files are named by their path within the folder, with forward slashes."""

    def __init__(self, folder: Path) -> None:
        self._shown = folder
        self._root = Path(os.path.realpath(folder))
        if os.path.lexists(self._root) and not self._root.is_dir():
            raise RefmodelsError(f"{folder} is not a folder")
        self._recorded = self._read_manifest()

    def own_pages(self) -> list[str]:
        """The pages that the user wrote, or has edited."""
        paths = (*self._root.rglob("*.md"), *self._root.rglob("index.html"))
        names = sorted(path.relative_to(self._root).as_posix() for path in paths if path.is_file())
        return [name for name in names if not self._is_untouched(name)]

    def holds(self, name: str, content: bytes | None) -> bool:
        return content is not None and self._digest_of(name) == _digest(content)

    def replace(self, files: Mapping[str, bytes]) -> Changes:
        """Put these files in place of the last export, or refuse and change nothing."""
        self._refuse_conflicts(files)
        stale = [name for name in self._recorded if name not in files]
        removable = [name for name in stale if self._is_untouched(name)]
        kept = [n for n in stale if n not in removable and os.path.lexists(self._root / n)]
        written = 0
        try:
            # Removing comes first: on Windows and macOS, `a.md` and `A.md` are one file.
            for name in removable:
                self._remove(name)
            for name in stale:
                del self._recorded[name]
            for name, content in files.items():
                if not self.holds(name, content):
                    replace_file(self._root / name, content)
                    written += 1
                self._recorded[name] = _digest(content)
        except OSError as error:
            # So that the next export knows the files that this one did get to write.
            with suppress(OSError):
                self._write_manifest()
            raise RefmodelsError(
                f"cannot change {self._shown / name}: {error.strerror}. "
                "Put that right, and export again."
            ) from error
        self._write_manifest()
        return Changes(written, len(removable), kept)

    def _refuse_conflicts(self, files: Mapping[str, bytes]) -> None:
        recorded = {name.casefold(): digest for name, digest in self._recorded.items()}
        conflicts = {}
        for parent in {str(parent) for name in files for parent in PurePosixPath(name).parents}:
            path = self._root / parent
            if self._is_linked(parent):
                conflicts[parent] = "is reached through a link"
            elif path.exists() and not path.is_dir():
                conflicts[parent] = "is a file, where a folder is needed"
        for name, content in files.items():
            known = recorded.get(name.casefold())
            if not os.path.lexists(self._root / name):
                continue
            if self._is_linked(name):
                conflicts[name] = "is reached through a link"
            elif self._digest_of(name) not in (known or "", _digest(content)):
                conflicts[name] = "has been edited" if known else "was not written by an export"
        if conflicts:
            lines = [f"  {self._shown / name} {why}" for name, why in sorted(conflicts.items())]
            if len(lines) > _NAMED_AT_MOST:
                lines[_NAMED_AT_MOST:] = [f"  and {len(lines) - _NAMED_AT_MOST:,} more"]
            advice = "Move or delete them, or export to another folder."
            raise RefmodelsError(
                "\n".join(["nothing was written, as these are in the way:", *lines, advice])
            )

    def _is_linked(self, name: str) -> bool:
        """Unlike `is_symlink`, this sees links further up, and the junctions of Windows."""
        path = self._root / name
        return Path(os.path.realpath(path)) != path or os.path.islink(path)  # noqa: PTH114

    def _is_untouched(self, name: str) -> bool:
        return name in self._recorded and self._digest_of(name) == self._recorded[name]

    def _digest_of(self, name: str) -> str | None:
        path = self._root / name
        with suppress(OSError):
            if path.is_file() and not self._is_linked(name):
                return _digest(path.read_bytes())
        return None

    def _remove(self, name: str) -> None:
        (self._root / name).unlink(missing_ok=True)
        with suppress(OSError):
            for parent in PurePosixPath(name).parents[:-1]:
                (self._root / parent).rmdir()

    def _read_manifest(self) -> dict[str, str]:
        path = self._root / MANIFEST
        if not os.path.lexists(path):
            return {}
        with suppress(ValueError, RecursionError):
            if path.is_file() and not path.is_symlink():
                match json.loads(path.read_bytes()):
                    case {"format": 1, "files": dict(files)} if all(
                        _NAME.fullmatch(name) and isinstance(digest, str)
                        for name, digest in files.items()
                    ):
                        return files
        raise RefmodelsError(
            f"{self._shown / MANIFEST} is damaged, so nothing was written. "
            "Restore it, or delete it and export again."
        )

    def _write_manifest(self) -> None:
        manifest = {"format": 1, "files": dict(sorted(self._recorded.items()))}
        content = f"{json.dumps(manifest, indent=1)}\n".encode()
        if not self.holds(MANIFEST, content):
            replace_file(self._root / MANIFEST, content)


def _digest(content: bytes) -> str:
    """Git may change line endings on the way to another computer, and that is no edit."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
