"""What the readers make of a file: grids of cells, headings and paragraphs."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from docs_build.findings import Finding, Location, SourceError
from docs_build.text import printable

MAX_CELLS = 2_000_000


@dataclass(frozen=True)
class SheetRow(Location):
    """A row of a workbook, whose number means little without its sheet."""

    sheet: str = ""
    sheet_number: int = 0

    def __str__(self) -> str:
        return f'{super().__str__()} (sheet "{self.sheet}")'

    def with_sheet(self, text: str) -> str:
        return f'sheet "{self.sheet}": {text}'

    def finding(
        self, code: str, message: str, *, field: str | None = None, model: str | None = None
    ) -> Finding:
        finding = super().finding(code, self.with_sheet(message), field=field, model=model)
        return replace(finding, sheet=self.sheet)


@dataclass(frozen=True)
class Line:
    number: int
    cells: tuple[str, ...]
    merged: frozenset[int] = frozenset()
    """The columns whose cell is one with that above, and repeats its text."""


@dataclass(frozen=True)
class Grid:
    file: str
    lines: tuple[Line, ...]
    sheet: str = ""
    sheet_number: int = 0
    separator: str = ""
    """What parts the cells in the file's text, where a stray one can split a cell."""
    is_markdown: bool = False

    @property
    def location(self) -> Location:
        return self.at(self.lines[0].number if self.lines else 1)

    def at(self, number: int) -> Location:
        if self.sheet:
            return SheetRow(self.file, number, self.sheet, self.sheet_number)
        return Location(self.file, number)


@dataclass(frozen=True)
class Heading:
    location: Location
    level: int
    text: str


@dataclass(frozen=True)
class Paragraph:
    location: Location
    text: str
    """Markdown."""


@dataclass(frozen=True)
class Figure:
    """An image or a block of code."""

    location: Location


Block: TypeAlias = Grid | Heading | Paragraph | Figure
Verb: TypeAlias = Literal["read", "folded", "repaired", "assumed", "kept", "skipped"]


class Wording(str):
    """A remark's message, which knows the cause that it shares with others of its kind."""

    cause: str
    particulars: tuple[str, ...]


def worded(cause: str, *particulars: object) -> str:
    """`worded("no id; it is now {}", id_)`. The report groups the remarks of one cause."""
    message = Wording(cause.format(*particulars))
    message.cause, message.particulars = cause, tuple(map(str, particulars))
    return message


@dataclass(frozen=True)
class Remark:
    """One line of an import's report."""

    location: Location
    verb: Verb
    message: str
    code: str | None = None
    """The finding that it becomes when the table is a source; None when it needs no action."""
    is_about_column: bool = False

    @property
    def cause(self) -> str:
        return self.message.cause if isinstance(self.message, Wording) else self.message

    @property
    def particulars(self) -> tuple[str, ...]:
        """What sets it apart from the others of its cause: ids, names and numbers."""
        return self.message.particulars if isinstance(self.message, Wording) else ()

    def __str__(self) -> str:
        here = self.location
        message = here.with_sheet(self.message) if isinstance(here, SheetRow) else self.message
        return printable(f"{here.file}:{here.line}: {self.verb}: {message}")


def repair(location: Location, message: str) -> Remark:
    return Remark(location, "repaired", message, "table-repaired")


def refusal(location: Location, message: str, code: str = "bad-file") -> SourceError:
    return SourceError(location.finding(code, message))


def excerpt(text: str) -> str:
    words = " ".join(text.split())
    return f'"{words}"' if len(words) <= 60 else f'"{words[:59]}…"'
