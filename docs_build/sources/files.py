"""Reading the files of a source folder, and what became of each."""

import os
import posixpath
import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import TypeVar

from docs_build.findings import Finding, Location, Severity, SourceError
from docs_build.reading.decoding import read_bytes, read_text
from docs_build.sources.composer import compose
from docs_build.sources.memory import Memory
from docs_build.sources.nodes import Parsed, without_controls
from docs_build.sources.wording import quoted

IMPORT_JOURNAL = ".unfinished-import"
"""Stands in the source folder only while an import puts its files in place."""
YAML_SUFFIXES = (".yml", ".yaml")
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")

_Result = TypeVar("_Result")


@dataclass
class Reading:
    """One load of a source folder: the findings so far, and the files that were read."""

    folder: Path
    memory: Memory = field(default_factory=Memory)
    languages: tuple[str, ...] = ()
    """Those that `project.yml` lists, once that is read."""
    findings: list[Finding] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    has_unread_file: bool = False
    """Whether a file could not be read at all, so that any unknown id may be defined in it."""
    lone_cells: set[str] = field(default_factory=set)
    """What stands alone in a table's ID column and reads like the title of a section."""
    lone_ids: frozenset[str] = frozenset()
    """Those of `lone_cells` that turned out to be the ids of fields."""
    _unread_words: set[str] = field(default_factory=set)
    _consulted: dict[str, object] = field(default_factory=dict)
    """What each file that this reading depends on held, by its name."""
    _contents: dict[str, object] = field(default_factory=dict)
    """The same for all readings of one load, so that each file is compared once."""

    def remembered(self, key: Hashable, read: Callable[["Reading"], _Result]) -> _Result:
        """Call `read`, unless the files of an earlier call are unchanged, and add its findings."""
        result, part = self.read_apart(key, read)
        self._absorb(part)
        return result

    def read_apart(
        self, key: Hashable, read: Callable[["Reading"], _Result]
    ) -> tuple[_Result, "Reading"]:
        def make() -> tuple[_Result, Reading]:
            part = Reading(self.folder, self.memory, self.languages, _contents=self._contents)
            try:
                return read(part), part
            except SourceError:
                self._absorb(part)
                raise
            finally:
                part._contents = {}

        def is_current(earlier: tuple[_Result, Reading]) -> bool:
            return all(self._content(name) == held for name, held in earlier[1]._consulted.items())

        return self.memory.get((self.folder, self.languages, key), make, is_current)

    def _absorb(self, part: "Reading") -> None:
        self.findings += part.findings
        self.inputs += part.inputs
        self.has_unread_file |= part.has_unread_file
        self._unread_words |= part._unread_words
        self._consulted |= part._consulted

    def _content(self, name: str) -> object:
        """The bytes, since a file's date and size can stay the same through an edit."""
        if name not in self._contents:
            try:
                self._contents[name] = read_bytes(self.folder / name, name)
            except SourceError as error:
                self._contents[name] = error.findings
        return self._contents[name]

    def input(self, name: str) -> Path:
        """The path of a file that is about to be read."""
        self._consulted[name] = self._content(name)
        self.inputs.append(self.folder / name)
        return self.folder / name

    def find(self, typed: str, location: Location) -> str | None:
        """The name of a file that a source names from its own folder or the source folder."""
        beside = posixpath.dirname(location.file)
        places = [posixpath.normpath(posixpath.join(folder, typed)) for folder in (beside, "")]
        name = next((place for place in places if self.has(place)), None)
        if name is None:
            # So that a preview notices the file when it comes.
            self.inputs += [self.folder / place for place in places]
            message = f"there is no file {quoted(typed)} in {beside}/ or in the source folder"
            if "://" in typed:
                message = f"nothing is downloaded; save {typed} in {beside}/ and name that file"
            self.findings.append(location.finding("bad-file", message))
        return name

    def has(self, name: str) -> bool:
        self._consulted[name] = self._content(name)
        # Unlike Path.exists, this also answers for a name that is too long.
        return os.path.exists(self.folder / name)  # noqa: PTH110

    def text(self, name: str) -> str | None:
        try:
            return read_text(self.input(name), shown(name))
        except SourceError as error:
            self.findings += error.findings
            return None

    def yaml(self, name: str) -> Parsed | None:
        text = self.text(name)
        if text is None:
            self.has_unread_file = True
            return None
        try:
            node, findings = compose(text, shown(name))
        except SourceError as error:
            node, findings = None, list(error.findings)
        self.findings += findings
        if any(finding.code == "too-large" for finding in findings):
            self.has_unread_file = True
        elif findings:
            self.note_unread(name, text)
        return node

    def note_unread(self, name: str, text: str) -> None:
        """Keep the words of a faulty text, so that references to its ids are not reported too."""
        self._unread_words.update(_words(f"{PurePosixPath(name).stem}\n{text}"))

    def is_explained_by_error(self, name: str) -> bool:
        """Whether `name` may be unknown only because of an error that is already reported.

        A warning is not enough: the build would go on, without the rows that use the name.
        """
        return self.may_define(name) and has_error(reversed(self.findings))

    def may_define(self, name: str) -> bool:
        """Whether `name` may be unknown only because of a fault that is already reported."""
        words = _words(name)
        return self.has_unread_file or bool(words and self._unread_words.issuperset(words))


def _words(text: str) -> list[str]:
    return re.findall(r"\w++(?:\.\w++)*+", text.casefold())


def has_error(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == Severity.ERROR for finding in findings)


def shown(name: str) -> str:
    """A file's name, fit to print even when its bytes are in no encoding."""
    return without_controls(name.encode(errors="replace").decode())
