"""Translations put into a CSV or TSV file that is a source, in columns such as `Name (fr)`."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product, zip_longest

from docs_build.editing.edits import Edit, edited, line_starts
from docs_build.formats.csv import text_cell
from docs_build.importers.translations.texts import TITLE, LanguagePair, SourceText
from docs_build.importers.translations.yaml_files import Lookup
from docs_build.keys.table import FIELD
from docs_build.sources.values import normal_id
from docs_build.tables.fields.cells import read_category, unguarded
from docs_build.tables.fields.columns import Header, find_header, headers
from docs_build.tables.fields.languages import Languages, joined_cells
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Line
from docs_build.tables.readers.delimited import read_delimited
from docs_build.text import one_line

_Cells = dict[tuple[int, str], str]
"""By the number of a line and the meaning of a column."""


def translated_csv(
    written: str, name: str, rows: Sequence[FieldRow], languages: LanguagePair, lookup: Lookup
) -> str:
    """`rows` are the file's own. A new column comes last, and other cells keep their quotes."""
    named = Languages(languages.every)
    grid = named.with_plain_brackets(
        read_delimited(re.sub(r"\r\n?", "\n", written.lstrip("\ufeff")), name, [])
    )
    first = find_header(grid)
    found = headers(grid, first) if first else []
    of_fields = {
        (row.location.line, key): text
        for row in rows
        for key, source_text in _row_texts(row, languages)
        if (text := lookup(source_text))
    }
    starts, edits = [*line_starts(written), len(written)], []
    for header, below in zip_longest(found, found[1:]):
        header = replace(header, languages=named.of_columns(header))
        lines = grid.lines[header.index : below.index if below else None]
        new = {
            at: text
            for at, text in of_fields.items()
            if lines[0].number < at[0] <= lines[-1].number
        }
        new |= _titles(lines[1:], header, languages, lookup)
        for line, cells in _with_cells(lines, header, new, languages.wanted) if new else ():
            start = starts[line.number - 1]
            end = starts[line.number + sum(cell.count("\n") for cell in line.cells)]
            end = start + len(written[start:end].rstrip("\r\n"))
            if tuple(cells[: len(line.cells)]) != line.cells:
                edits.append(Edit(start, end, _record(cells, grid.separator)))
            elif added := cells[len(line.cells) :]:
                edits.append(Edit(end, end, _record(["", *added], grid.separator)))
    return edited(written, edits)


def _row_texts(row: FieldRow, languages: LanguagePair) -> Iterator[tuple[str, SourceText]]:
    for key in FIELD.texts:
        if isinstance(text := row.values.get(key), str) and text:
            yield key, languages.of_field(normal_id(str(row.values["id"])), key, text)


def _titles(
    lines: Sequence[Line], header: Header, languages: LanguagePair, lookup: Lookup
) -> _Cells:
    """Only where a title is typed: beside an empty cell, a translation would start a section."""
    new = {}
    for line, key in product(lines, ("section", "category")):
        typed = (n for n in header.columns.get(key, ()) if "".join(line.cells[n : n + 1]).strip())
        cells = {n: read_category(one_line(unguarded(line.cells[n])))[1] for n in typed}
        title = joined_cells(cells, header.languages) if cells else ""
        if title and (text := lookup(languages.source_text("", TITLE, title))):
            new[line.number, key] = text
    return new


def _with_cells(
    lines: Sequence[Line], header: Header, new: _Cells, language: str
) -> Iterator[tuple[Line, list[str]]]:
    """Each line of one table, the header first, with the cells that it is to have."""
    columns = {header.meaning_at(n): n for n, code in header.languages.items() if code == language}
    headings = list(header.line.cells)
    headings += [""] * (max(len(line.cells) for line in lines) - len(headings))
    for key in (*FIELD.texts, "section", "category"):
        if key not in columns and any(each == key for _, each in new):
            columns[key] = len(headings)
            heading = FIELD.keys[key].column if key in FIELD.texts else key.capitalize()
            headings.append(f"{heading} ({language})")
    for line in lines:
        cells = [*line.cells, *[""] * (len(headings) - len(line.cells))]
        for key, column in columns.items():
            if (line.number, key) in new:
                cells[column] = text_cell(new[line.number, key])
        yield line, headings if line.cells == header.line.cells else cells


def _record(cells: Sequence[str], separator: str) -> str:
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=separator).writerow(cells)
    return text.getvalue().removesuffix("\r\n")
