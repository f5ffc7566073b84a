"""Which kind of file a table is in, going by its content first."""

import re
from dataclasses import replace
from pathlib import PurePath

from docs_build.findings import Location, SourceError
from docs_build.reading.decoding import decode
from docs_build.reading.encodings import find_encoding
from docs_build.tables.fields.columns import Header, find_header
from docs_build.tables.grid import Block, Grid, Remark, refusal
from docs_build.tables.readers.delimited import read_delimited
from docs_build.tables.readers.html import MARKDOWN_SUFFIXES, is_html, read_html
from docs_build.tables.readers.markdown import read_markdown
from docs_build.tables.readers.workbook import is_workbook, read_workbook

NO_HEADER = "no header"
"""The cause of a finding."""


def read_sheets(
    data: bytes, name: str, remarks: list[Remark], only: str | None = None
) -> list[Grid] | None:
    """The sheets of a workbook, or the one table of a CSV file. None for a page."""
    if is_workbook(data):
        return read_workbook(data, name, only)
    if only is not None:
        raise refusal(Location(name), f'this is not a workbook, so it has no sheet "{only}"')
    found: list[Remark] = []
    text, suffix = _text(data, name, found), PurePath(name).suffix.casefold()
    if is_html(text, name) or suffix in MARKDOWN_SUFFIXES:
        return None
    grid = read_delimited(text, name, found)
    if suffix not in (".csv", ".tsv", ".tab"):
        # Any other text is a table if nearly all of it is rows.
        is_table = sum(len(line.cells) < 2 for line in grid.lines) <= 3 and "---" not in text
        if not (is_table and find_header(grid)):
            return None
    remarks += found
    return [grid]


def read_page(data: bytes, name: str, remarks: list[Remark]) -> list[Block]:
    text = _text(data, name, remarks)
    if is_html(text, name):
        return read_html(text, name)
    return read_markdown(text, name, remarks)


def tables_of_fields(grids: list[Grid], name: str) -> list[tuple[Grid, Header]]:
    """Those with a column of paths, if any has one. Raises SourceError when there is none."""
    tables = [(grid, header) for grid in grids if (header := find_header(grid))]
    if not tables:
        where = grids[0].at(1) if len(grids) == 1 else Location(name)
        advice = "a table of fields needs a header with at least Name (or ID) and Path"
        finding = where.finding("bad-file", f"no row names the columns; {advice}")
        raise SourceError(replace(finding, cause=NO_HEADER))
    return [table for table in tables if "path" in table[1].columns] or tables


def _text(data: bytes, name: str, remarks: list[Remark]) -> str:
    """Where the encoding is a guess, the remark quotes a word for the user to check."""
    encoding = find_encoding(data, name, any_code_page=True)
    text = decode(data, name, encoding)
    if encoding.is_guess:
        start = next((index for index, char in enumerate(text) if not char.isascii()), 0)
        before, after = (
            re.split(r"[\s,;]", part) for part in (text[:start][-20:], text[start:][:20])
        )
        message = (
            f"the file is not UTF-8, so it was read as {encoding.name}; "
            f'if "{before[-1]}{after[0]}" is wrong, save it as UTF-8'
        )
        here = Location(name, text.count("\n", 0, start) + 1)
        remarks.append(Remark(here, "assumed", message, "table-repaired"))
    return text
