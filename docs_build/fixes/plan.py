"""Which files have something to fix, and what each would become."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.editing.edits import Edit, edited, moved
from docs_build.findings import Finding, RefmodelsError, SourceError
from docs_build.fixes.notation import FIXABLE, Read, mending_edits
from docs_build.fixes.values import Value, Values, table_values, yaml_values
from docs_build.paths import Problem, read_classes, read_path, split_paths
from docs_build.reading.decoding import read_bytes
from docs_build.reading.encodings import find_encoding
from docs_build.replacing import is_writable, replace_file
from docs_build.sources.files import YAML_SUFFIXES

_TEXT_FILES = (*YAML_SUFFIXES, ".csv", ".tsv", ".tab", ".txt", ".md")


@dataclass(frozen=True)
class FileFix:
    name: str
    path: Path
    codec: str
    before: str
    after: str
    findings: tuple[Finding, ...]
    """Those that it clears."""

    def write(self) -> None:
        try:
            if not is_writable(self.path):
                raise RefmodelsError(f"{self.path} is left as it was: it is read-only")
            if self.path.read_bytes() != self.before.encode(self.codec):
                raise RefmodelsError(f"{self.path} is left as it was: it changed during the check")
            replace_file(self.path.resolve(), self.after.encode(self.codec))
        except OSError as error:
            raise RefmodelsError(f"{self.path} is left as it was: {error.strerror}") from None


def plan_fixes(catalog: Catalog) -> list[FileFix]:
    """Only what is reported is fixed, so `ignore` and `checks` hold here too."""
    reported = [finding for finding in catalog.findings if finding.code in FIXABLE]
    if not reported or _lacks_ontology(catalog):
        return []
    # A model may repeat a shared field's faulty path, which is reported only where it is defined.
    names = {finding.file for finding in reported}
    models = (*catalog.collections, *catalog.models)
    faulty: dict[tuple[str, str], list[Finding]] = {}
    rows = [(model.key, row) for model in models for s in model.sections for row in s.fields]
    for key, row in (*rows, *((None, row) for row in catalog.fields.values())):
        marks = [mark for mark in catalog.marks.get((key, row.id), ()) if mark.code in FIXABLE]
        for typed in row.typed_paths if marks else ():
            faulty.setdefault((row.id, typed), []).extend(marks)
            names.add(row.location.file)

    def findings_of(name: str, value: Value) -> list[Finding]:
        if not value.fields:
            return [f for f in reported if (f.file, f.line, f.field) == (name, value.line, None)]
        each = [
            [found for typed in split_paths(value.text) for found in faulty.get((id_, typed), ())]
            for id_ in value.fields
        ]
        return [found for findings in each for found in findings] if all(each) else []

    fixes: list[FileFix] = []
    for name in sorted(name for name in names if name.casefold().endswith(_TEXT_FILES)):
        with suppress(SourceError):
            fixes += _SourceFile(name, catalog).fix(partial(findings_of, name))
    return fixes


def _lacks_ontology(catalog: Catalog) -> bool:
    """With other terms in force than the project means, a sound spelling can look wrong."""
    return any(
        finding.code in ("bad-file", "bad-value", "too-large")
        and (
            finding.file.casefold().startswith("project.")
            or catalog.folder / finding.file in catalog.ontology.files
        )
        for finding in catalog.findings
    )


@dataclass(frozen=True)
class _Change:
    """To one value, which is the `index`th of its file."""

    index: int
    edits: Sequence[Edit]


class _SourceFile:
    def __init__(self, name: str, catalog: Catalog) -> None:
        self._name, self._path, self._ontology = name, catalog.folder / name, catalog.ontology
        is_yaml = name.casefold().endswith(YAML_SUFFIXES)
        self._parse = yaml_values if is_yaml else table_values
        self._data = read_bytes(self._path, name)
        self._codec = find_encoding(self._data, name, any_code_page=not is_yaml).codec
        self._text = self._data.decode(self._codec)
        self._found = self._parse(self._text, self._codec, name)

    def fix(self, findings_of: Callable[[Value], list[Finding]]) -> Iterator[FileFix]:
        # Some code pages have two codes for a character, and would not give the same bytes back.
        if self._text.encode(self._codec) != self._data:
            return
        values = self._found.values
        changes = []
        for index, value in enumerate(values):
            codes = {finding.code for finding in findings_of(value)}
            if codes and (
                edits := mending_edits(value.text, codes, _reader(value), self._ontology)
            ):
                changes.append(_Change(index, edits))
        if not (changes and (changes := self._safe_changes(changes, []))):
            return
        gone: dict[Finding, bool] = {}
        for value, text in zip(values, self._intended(changes), strict=True):
            left = {p.message for _, problems in self._readings(value, text) for p in problems}
            for finding in findings_of(value):
                gone[finding] = gone.get(finding, True) and finding.message not in left
        cleared = tuple(f for f in gone if gone[f] and f.file == self._name)
        yield FileFix(self._name, self._path, self._codec, self._text, self._with(changes), cleared)

    def _safe_changes(self, changes: list[_Change], kept: list[_Change]) -> list[_Change]:
        """`kept`, and those of the changes with which the whole file reads as it should."""
        both = [*kept, *changes]
        new = self._reread(both)
        if new and self._reads_as_intended(new, both):
            return both
        half = len(changes) // 2
        return (
            self._safe_changes(changes[half:], self._safe_changes(changes[:half], kept))
            if half
            else kept
        )

    def _reread(self, changes: list[_Change]) -> Values | None:
        text = self._with(changes)
        with suppress(SourceError, UnicodeError):
            new = self._parse(text, self._codec, self._name)
            return new if len(new.values) == len(self._found.values) else None
        return None

    def _reads_as_intended(self, new: Values, changes: list[_Change]) -> bool:
        """Whether only the values have changed, each as planned and with its meaning kept."""
        for was, now, intended in zip(
            self._found.values, new.values, self._intended(changes), strict=True
        ):
            old, wanted, got = (self._readings(was, t) for t in (was.text, intended, now.text))
            if got != wanted or [each[0] for each in got] != [each[0] for each in old]:
                return False
        return new.rest == self._found.rest

    def _with(self, changes: list[_Change]) -> str:
        values, text = self._found.values, self._text
        edits = (
            moved(each.edits, values[each.index].text, text, *span)
            for each in changes
            for span in values[each.index].spans
        )
        return edited(text, [edit for some in edits for edit in some])

    def _intended(self, changes: list[_Change]) -> list[str]:
        edits = {change.index: change.edits for change in changes}
        values = enumerate(self._found.values)
        return [edited(value.text, edits.get(index, ())) for index, value in values]

    def _readings(self, value: Value, text: str) -> list[tuple[object, tuple[Problem, ...]]]:
        return [_reader(value)(typed, self._ontology) for typed in split_paths(text)]


def _reader(value: Value) -> Read:
    return read_path if value.fields else read_classes
