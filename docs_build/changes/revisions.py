"""A source folder as a Git revision has it. The working tree and the index are left alone."""

import os
import posixpath
import subprocess
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from docs_build.findings import RefmodelsError, UsageError
from docs_build.sources.files import YAML_SUFFIXES

_MAX_LINKS = 8
_SUBMODULE = "commit"


@dataclass(frozen=True)
class Revision:
    top: Path
    """The repository's folder."""
    commit: str
    folder: str
    """The source folder from the top of the repository, with forward slashes."""

    def check_out(self, target: Path) -> Path | None:
        """Write the sources under `target`, and return their folder. None if there is none."""
        files = dict(self._files(self.commit, ""))
        start = f"{self.folder}/" if self.folder else ""
        inside = [name for name in files if name.startswith(start) or name == self.folder]
        for name in (name for name in inside if files[name] == _SUBMODULE):
            raise UsageError(f"{name} is a Git submodule; compare two copies of the folder instead")
        if not inside:
            return None
        self._write(inside, target)
        source = target / self.folder
        text = b"\n".join(file.read_bytes() for file in _yaml_files(source))
        if b"../" in text or b"..\\" in text:
            # A table or an ontology may lie outside the source folder.
            outside = (name for name in files if not name.startswith(start))
            self._write([n for n in outside if os.fsencode(posixpath.basename(n)) in text], target)
        return source

    def take_in(self, outside: Iterable[Path], source: Path, target: Path) -> bool:
        """Make the folder `source`, checked out under `target`, read its own copy of these files.

        That is for files of the repository that it names by an absolute path. True if any was.
        """
        files, top = dict(self._files(self.commit, "")), self.top.resolve()
        inside = (path for path in outside if path.resolve().is_relative_to(top))
        names = {path: path.resolve().relative_to(top).as_posix() for path in inside}
        names = {path: name for path, name in names.items() if name in files}
        self._write(names.values(), target)
        for file in _yaml_files(source) if names else ():
            text = file.read_bytes()
            for path, name in names.items():
                copy = (target / name).as_posix()
                for typed in {str(path), path.as_posix()}:
                    text = text.replace(typed.encode(), copy.encode())
            file.write_bytes(text)
        return bool(names)

    def _files(self, tree: str, under: str) -> Iterator[tuple[str, str]]:
        """Each path, with its kind of Git object."""
        for line in _git(self.top, "ls-tree", "-r", "-z", "--full-tree", tree).split(b"\0")[:-1]:
            details, _, name = line.partition(b"\t")
            yield posixpath.join(under, os.fsdecode(name)), details.split()[1].decode()

    def _write(self, names: Iterable[str], target: Path, links: int = 0) -> None:
        """A symbolic link within the repository is written as what it leads to."""
        names = [name for name in names if "\n" not in name]
        asked = b"".join(os.fsencode(f"{self.commit}:{name}\n") for name in names)
        answer, at = _git(self.top, "cat-file", "--batch", "--follow-symlinks", given=asked), 0
        for name in names:
            end = answer.index(b"\n", at)
            header, at = answer[at:end].split(), end + 1
            if not header[-1].isdigit():
                continue
            content, at = answer[at : at + int(header[-1])], at + int(header[-1]) + 1
            path = target / name
            if not path.resolve().is_relative_to(target.resolve()):
                raise RefmodelsError(f"the revision has a file named {name!r}, which is not safe")
            if header[1] == b"blob":
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            elif header[1] == b"tree" and links < _MAX_LINKS:
                self._write(dict(self._files(header[0].decode(), name)), target, links + 1)
            elif header[0] == b"symlink":
                raise UsageError(f"{name} is a link that leads out of the repository")


def _yaml_files(folder: Path) -> list[Path]:
    return [
        file for suffix in YAML_SUFFIXES for file in folder.rglob(f"*{suffix}") if file.is_file()
    ]


def find_revision(text: str, source: Path) -> Revision | None:
    """`main` or `v1.0` for the folder `source`, or `main:FOLDER`. None if Git knows no such."""
    name, colon, folder = text.partition(":")
    wanted = source.resolve()
    here = Path() if colon else next(each for each in (wanted, *wanted.parents) if each.is_dir())
    if not name or name.startswith("-"):
        return None
    try:
        top = Path(os.fsdecode(_git(here, "rev-parse", "--show-toplevel").rstrip(b"\r\n")))
        prefix = os.fsdecode(_git(here, "rev-parse", "--show-prefix").rstrip(b"\r\n"))
    except RefmodelsError as error:
        raise UsageError(f"{text} is no folder or file, nor a Git revision: {error}") from None
    try:
        commit = _git(top, "rev-parse", "--verify", "--quiet", f"{name}^0").decode().strip()
    except RefmodelsError:
        return None
    folder = folder.replace("\\", "/") if colon else f"./{wanted.relative_to(here).as_posix()}"
    is_from_here = folder.split("/")[0] in (".", "..")
    folder = posixpath.normpath(posixpath.join(prefix, folder) if is_from_here else folder or ".")
    return Revision(top, commit, "" if folder == "." else folder.strip("/"))


def _git(folder: Path, *arguments: str, given: bytes = b"") -> bytes:
    command = ["git", "-C", str(folder), *arguments]
    try:
        result = subprocess.run(command, input=given, capture_output=True, check=False)
    except OSError:
        raise RefmodelsError("Git is not installed") from None
    if result.returncode:
        reason = result.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise RefmodelsError(f'Git says "{reason.removeprefix("fatal: ")}"')
    return result.stdout
