"""What can be wrong with a source, and where."""

from collections.abc import Callable, Iterable
from dataclasses import InitVar, dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from docs_build.text import printable

# An attribute that `replace` keeps, but that equality, `asdict` and so the JSON leave out.
if TYPE_CHECKING:
    _Unlisted = str
else:
    _Unlisted = InitVar[str]


class Severity(StrEnum):
    NOTE = "note"
    WARNING = "warning"
    ERROR = "error"


DEFAULT_SEVERITY = {
    "bad-file": Severity.ERROR,
    "bad-value": Severity.ERROR,
    "duplicate-id": Severity.ERROR,
    "unknown-reference": Severity.ERROR,
    "too-large": Severity.ERROR,
    "path-syntax": Severity.WARNING,
    "missing-path": Severity.WARNING,
    "unknown-term": Severity.WARNING,
    "misspelled-term": Severity.WARNING,
    "deprecated-term": Severity.WARNING,
    "domain": Severity.WARNING,
    "range": Severity.WARNING,
    "node-conflict": Severity.WARNING,
    "expects-unknown": Severity.WARNING,
    "expects-ambiguous": Severity.WARNING,
    "expects-class": Severity.WARNING,
    "field-redefined": Severity.WARNING,
    "id-reused": Severity.WARNING,
    "library-clash": Severity.WARNING,
    "library-edition": Severity.WARNING,
    "data-unavailable": Severity.WARNING,
    "data-unmatched": Severity.WARNING,
    "unread-file": Severity.WARNING,
    "unread-cell": Severity.WARNING,
    "unread-vocabulary": Severity.WARNING,
    "path-repaired": Severity.NOTE,
    "value-type": Severity.NOTE,
    "indistinguishable": Severity.NOTE,
    "other-edition": Severity.NOTE,
    "unfit-example": Severity.NOTE,
    "cut-text": Severity.NOTE,
    "untranslated": Severity.NOTE,
    "unused-ignore": Severity.NOTE,
    "data-inference": Severity.NOTE,
    "unread-column": Severity.NOTE,
    "table-repaired": Severity.NOTE,
}
VALIDATION_SEVERITY = {
    "too-few": Severity.ERROR,
    "too-many": Severity.ERROR,
    "wrong-value": Severity.ERROR,
    "not-in-vocabulary": Severity.ERROR,
    "recommended-missing": Severity.WARNING,
    "deprecated-in-use": Severity.WARNING,
    "unexpected-model": Severity.WARNING,
    "dates-reversed": Severity.WARNING,
    "undocumented": Severity.NOTE,
    "unchecked": Severity.NOTE,
}
"""What can be wrong with data."""
ADJUSTABLE_CODES = (
    *(code for code, severity in DEFAULT_SEVERITY.items() if severity != Severity.ERROR),
    *VALIDATION_SEVERITY,
)
"""Those that `checks` and `ignore` take."""
_SEVERITY = DEFAULT_SEVERITY | VALIDATION_SEVERITY


@dataclass(frozen=True)
class Finding:
    """One fault. `file` is relative to the source folder; `field` and `model` are ids."""

    code: str
    severity: Severity
    file: str
    line: int
    field: str | None
    model: str | None
    message: str
    cause: _Unlisted = ""
    """What findings of one code share when one edit mends them all, such as a missing prefix."""
    sheet: _Unlisted = ""
    """The workbook's sheet, whose row `line` then is."""
    library: _Unlisted = ""
    """The name of the library that the project disagrees with."""

    def __post_init__(self, *unlisted: str) -> None:
        given = zip(("cause", "sheet", "library"), unlisted, strict=True)
        vars(self).update({name: value for name, value in given if value})

    def __str__(self) -> str:
        subject = f"{self.field}: " if self.field else ""
        text = f"{self.file}:{self.line}: {self.severity}: {subject}{self.message} [{self.code}]"
        return printable(text)


@dataclass(frozen=True, order=True)
class Location:
    """A line of a source file, whose name has forward slashes on every system."""

    file: str
    line: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"

    def finding(
        self, code: str, message: str, *, field: str | None = None, model: str | None = None
    ) -> Finding:
        return Finding(code, _SEVERITY[code], self.file, self.line, field, model, message)


class RefmodelsError(Exception):
    """Something the user can put right; the message says what."""


class SourceError(RefmodelsError):
    """The sources fell short, for the reasons in `findings`."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__("\n".join(map(str, findings)))
        self.findings = findings


class UsageError(RefmodelsError):
    """A call that cannot be carried out as it was made."""


def stop_on_errors(findings: Iterable[Finding], report: Callable[[str], None]) -> None:
    """Reports the warnings, or raises them with the errors if there are any."""
    shown = [finding for finding in findings if finding.severity is not Severity.NOTE]
    if any(finding.severity is Severity.ERROR for finding in shown):
        raise SourceError(*shown)
    for finding in shown:
        report(str(finding))
