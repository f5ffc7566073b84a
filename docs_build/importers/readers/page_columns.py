"""The columns of a table that are about the page and its sections, and not about a field."""

import re
from collections.abc import Sequence
from dataclasses import replace

from docs_build.findings import Location
from docs_build.formats.csv import PAGE_COLUMNS
from docs_build.tables.fields.cells import unguarded
from docs_build.tables.fields.columns import Header
from docs_build.tables.fields.languages import Languages, joined_cells
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Grid

_HEADINGS = {heading.casefold(): heading for heading in PAGE_COLUMNS}

PageTexts = dict[tuple[Location, str], str]
"""By row and heading."""


def first_text(texts: PageTexts, heading: str, rows: Sequence[FieldRow]) -> str:
    return next(filter(None, (texts.get((row.location, heading)) for row in rows)), "")


def without_page_columns(
    grid: Grid, header: Header, named: Languages
) -> tuple[Grid, Header, PageTexts]:
    """The table with those columns emptied, and what they held."""
    headings: dict[int, str] = {}
    languages: dict[int, str] = {}
    for column, typed in enumerate(header.line.cells):
        language = named.of_heading(typed)
        name = re.split("[(\uff08]", typed)[0] if language else typed
        if heading := _HEADINGS.get(name.strip().casefold()):
            headings[column] = heading
            languages |= {column: language} if language else {}
    if not headings:
        return grid, header, {}
    texts, lines = {}, list(grid.lines)
    for index, line in enumerate(grid.lines[header.index :], header.index):
        cells = {n: unguarded(cell).strip() for n, cell in enumerate(line.cells) if n in headings}
        for heading in PAGE_COLUMNS:
            if filled := {n: cell for n, cell in cells.items() if cell and headings[n] == heading}:
                text = joined_cells(filled, languages) if languages else filled[min(filled)]
                texts[grid.at(line.number), heading] = text
        kept = tuple("" if n in headings else cell for n, cell in enumerate(line.cells))
        lines[index] = replace(line, cells=kept)
    return replace(grid, lines=tuple(lines)), replace(header, line=lines[header.index]), texts
