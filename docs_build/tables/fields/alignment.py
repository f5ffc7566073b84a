"""Rows with a cell too many or too few, set back under their headings."""

import re
from collections.abc import Iterator

from docs_build.tables.fields.cells import read_type
from docs_build.tables.fields.columns import Header, is_path

_MAX_SHIFT = 12


def aligned(cells: list[str], header: Header, separator: str) -> tuple[list[str], str]:
    """One cell for each column, and what had to be repaired for that."""
    width = len(header.line.cells)
    meanings = [header.meaning_at(column) for column in range(width)]
    typed, shift = len(cells), _shift(cells, meanings)
    surplus = len(_trimmed(cells)) - width
    if not separator or not (shift or surplus > 0) or max(abs(shift), surplus) > _MAX_SHIFT:
        return cells + [""] * (width - typed), ""

    def fit(row: list[str]) -> float:
        return sum(map(_fit, meanings, (cell.strip() for cell in row)))

    # A full row with its path elsewhere has cells in another order, not a stray separator.
    if shift and typed == width and cells[-1].strip() and separator != "|":
        return cells, ""
    for _ in range(-shift):
        cells = max(_widened(cells, meanings.index("path") + _shift(cells, meanings)), key=fit)
    for _ in range(shift):
        end = meanings.index("path") + _shift(cells, meanings)
        cells = max(_narrowed(cells, 0, end, separator, meanings), key=fit, default=cells)
    while len(cells := _trimmed(cells)) > width:
        start = meanings.index("path") if "path" in meanings else 0
        options = list(_narrowed(cells, start, len(cells), separator, meanings))
        if not options:
            break
        cells = max(options, key=fit)
    stray = "tab" if separator == "\t" else f'"{separator}"'
    slip = "lacks a cell" if shift < 0 else f"has a stray {stray}"
    message = f"the row {slip}; its cells were matched to the columns by what they hold"
    return cells + [""] * (width - len(cells)), message


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((n + 1 for n, cell in enumerate(cells) if cell.strip()), default=0)]


def _shift(cells: list[str], meanings: list[str]) -> int:
    """How far right of its column the row's path stands."""
    if "path" not in meanings:
        return 0
    own = meanings.index("path")
    places = [n for n, cell in enumerate(cells) if _starts_as_path(cell)]
    if not places or any(meanings[n : n + 1] in (["path"], ["more_paths"]) for n in places):
        return 0
    if own < len(cells) and is_path(cells[own]):
        return 0
    return min((place - own for place in places), key=abs)


def _starts_as_path(cell: str) -> bool:
    return is_path(cell) and not re.match(r"\s*[^\W\d]+ [^\W\d]+\b", cell)


def _widened(cells: list[str], end: int) -> Iterator[list[str]]:
    for place in range(end, -1, -1):
        yield [*cells[:place], "", *cells[place:]]


def _narrowed(
    cells: list[str], start: int, end: int, separator: str, meanings: list[str]
) -> Iterator[list[str]]:
    for place in range(start, end):
        if not cells[place].strip():
            yield cells[:place] + cells[place + 1 :]
    joins = range(start, min(end - 1, len(meanings)))
    for place in sorted(joins, key=lambda n: meanings[n] != "description"):
        left, right = cells[place : place + 2]
        if meanings[place] == "path" and is_path(right):
            joint = "\n"
        else:
            # The CSV reader drops the space after a separator.
            joint = f"{separator} " if separator in ",;" else separator.replace("\t", " ")
        yield [*cells[:place], f"{left}{joint}{right}", *cells[place + 2 :]]


def _fit(meaning: str, cell: str) -> float:
    """How much the cell looks like one of this column."""
    if not cell:
        return -1 if meaning == "name" else 0
    unbalanced = cell.count("[") != cell.count("]")
    is_prose = len(cell) > 60 or cell.endswith(".")
    if meaning == "id":
        return 2 if re.fullmatch(r"[^\s|,;]*\d[^\s|,;]*", cell) else -is_prose
    if meaning == "type":
        return (3 if read_type(cell)[0] else -1) - unbalanced
    if meaning == "path":
        return 4 * _starts_as_path(cell) - bool(re.search(r"[|,;][^\"'}\]]*$", cell))
    if meaning == "description":
        return 1 if is_prose else 0
    return -1 if is_prose else 0
