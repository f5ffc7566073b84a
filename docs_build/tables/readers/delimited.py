"""CSV and TSV, whichever separator they use."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from docs_build.findings import Location
from docs_build.tables.fields.columns import HEADER_WITHIN, is_path, meaning_of
from docs_build.tables.grid import Grid, Line, Remark, refusal, repair

_SEPARATORS = ",;\t|"


def read_delimited(text: str, name: str, remarks: list[Remark]) -> Grid:
    lines = [f"{line}\n" for line in text.split("\n")]
    if stated := re.fullmatch(r'(?i)"?sep=([^"\n])"?\s*', lines[0]):
        separator, lines[0] = stated[1], "\n"
    else:
        separator = max(_SEPARATORS, key=lambda each: _fit(lines, each, name))
    return Grid(name, tuple(_records(lines, separator, name, remarks)), separator=separator)


def _fit(lines: list[str], separator: str, name: str) -> tuple[int, int]:
    """The right separator yields the most column headings, or else splits the most rows."""
    start = list(islice(_records(lines, separator, name, []), HEADER_WITHIN))
    headings = (sum(bool(meaning_of(cell)) for cell in line.cells) for line in start)
    return max(headings, default=0), sum(len(line.cells) > 1 for line in start)


def _records(lines: list[str], separator: str, name: str, remarks: list[Remark]) -> Iterator[Line]:
    index = 0
    while index < len(lines):
        rest = (lines[number] for number in range(index, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            cells, length = next(reader), reader.line_num
        except csv.Error:
            cells, length = [], 0
        location = Location(name, index + 1)
        # A quote that is not closed in its own row would otherwise swallow the rows below it.
        if not length or _are_rows(lines[index : index + length], separator, location):
            cells, length = _loose_cells(lines[index].rstrip("\n"), separator, location), 1
            remarks.append(repair(location, "a quotation mark out of place is read as text"))
        if any(cell.strip() for cell in cells):
            yield Line(index + 1, tuple(cells))
        index += length


def _are_rows(lines: list[str], separator: str, location: Location) -> bool:
    """Whether a later line has as many cells as the first, with a path in the same one."""
    if len(lines) < 2 or not is_path(lines[0]):
        return False
    first, *others = ([*map(is_path, _loose_cells(line, separator, location))] for line in lines)
    return len(first) > 2 and first in others


def _loose_cells(line: str, separator: str, location: Location) -> list[str]:
    if len(line) > csv.field_size_limit():
        raise refusal(location, "this row is too long to describe a field", "too-large")
    mark = re.escape(separator)
    cells = re.finditer(rf' *"((?:[^"]|"")*+)" *{mark}|([^{mark}]*){mark}', line + separator)
    return [cell[2] if cell[1] is None else cell[1].replace('""', '"') for cell in cells]
