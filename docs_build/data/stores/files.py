"""The data files that `files` names, and whether they have changed."""

import glob
import hashlib
import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from urllib.parse import quote

from docs_build.cache import digest
from docs_build.data.unchecked import Cause, Unchecked
from docs_build.findings import Finding, Location, SourceError
from docs_build.settings import DataSettings

MEDIA_TYPES = {
    ".ttl": "text/turtle",
    ".nt": "application/n-triples",
    ".nq": "application/n-quads",
    ".trig": "application/trig",
    ".rdf": "application/rdf+xml",
    ".xml": "application/rdf+xml",
    ".owl": "application/rdf+xml",
    ".jsonld": "application/ld+json",
    ".json": "application/ld+json",
    ".jsonl": "application/ld+json",
    ".ndjson": "application/ld+json",
}
FROM_SOURCE_FOLDER = "; paths start from the source folder"
BASE = "file:///"
"""Relative IRIs must not depend on where the project is kept, nor publish that."""

_LARGE_BYTES = 16 * 1024 * 1024


@dataclass(frozen=True)
class DataFile:
    path: Path
    name: str
    """What findings call it."""
    media_type: str

    @property
    def base(self) -> str:
        return BASE + quote(self.name.rpartition("/")[2], errors="replace")

    def fault(self, message: str, line: int = 1) -> SourceError:
        return SourceError(Location(self.name, line).finding("bad-file", message))


def find_files(settings: DataSettings, folder: Path) -> tuple[list[DataFile], list[Finding]]:
    found: dict[Path, DataFile] = {}
    findings = []
    for pattern in settings.files:
        names = _matches(pattern.replace("\\", "/"), folder)
        usable = {name: kind for name in names if (kind := media_type(name))}
        for name, kind in usable.items():
            path = (folder / name).resolve()
            found.setdefault(path, DataFile(path, name, kind))
        if not usable:
            message = f'there is no data file "{pattern}"{FROM_SOURCE_FOLDER}'
            if names:
                endings = ", ".join(MEDIA_TYPES)
                message = f'"{pattern}" names no RDF file; expected {endings}, with or without .gz'
            findings.append(settings.location.finding("bad-file", message))
    return sorted(found.values(), key=lambda file: file.name), findings


def skipped_files(settings: DataSettings, folder: Path) -> list[Unchecked]:
    """Those in the folders and wildcards of `files` whose endings name no format that is read."""
    names = (n for pattern in settings.files for n in _matches(pattern.replace("\\", "/"), folder))
    skipped = {(folder / name).resolve(): name for name in names if not media_type(name)}
    return [
        Unchecked(Cause.SKIPPED_FILE, _ending(name), file=name) for name in sorted(skipped.values())
    ]


def fingerprint(files: list[DataFile]) -> str:
    """Of names and contents, so a fresh checkout has the same."""
    parts = []
    for file in files:
        try:
            status = file.path.stat()
            if status.st_size < _LARGE_BYTES:
                content = _content_digest(file.path)
            else:
                state = (status.st_size, status.st_mtime_ns, status.st_ctime_ns)
                content = _remembered_digest(file.path, state)
        except OSError as error:
            raise file.fault(f"the file cannot be read: {error.strerror}") from None
        parts += [file.name, content]
    return digest(*parts)


def _matches(pattern: str, folder: Path) -> list[str]:
    if "\0" in pattern:
        return []
    if os.path.isdir(folder / pattern):  # noqa: PTH112 (Path's raises for a name that is too long)
        pattern = f"{glob.escape(pattern)}/**"
    elif os.path.isfile(folder / pattern):  # noqa: PTH113
        pattern = glob.escape(pattern)
    names = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207 (absolute patterns)
    return sorted(Path(name).as_posix() for name in names if (folder / name).is_file())


def media_type(name: str) -> str | None:
    return MEDIA_TYPES.get(_ending(name))


def _ending(name: str) -> str:
    return Path(name.lower().removesuffix(".gz")).suffix


def _content_digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@lru_cache(maxsize=1024)
def _remembered_digest(path: Path, state: tuple[int, ...]) -> str:
    """Spares `mkdocs serve` from reading gigabytes at each reload."""
    return _content_digest(path)
