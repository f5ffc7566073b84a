"""Translations put into a CSV or TSV file that is a source, in columns such as `Name (fr)`."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docs_build.editing.edits import Edit, edited, line_starts
from docs_build.formats.csv import text_cell
from docs_build.importers.translations.texts import FIELD_KEYS, TITLE, LanguagePair, SourceText
from docs_build.importers.translations.yaml_files import Lookup
from docs_build.sources.values import normal_id
from docs_build.tables.fields.columns import find_header
from docs_build.tables.fields.languages import Languages
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.readers.delimited import read_delimited

_COLUMNS = {
    **{key: key.capitalize() for key in FIELD_KEYS},
    "group": "Collection",
    "section": "Section",
}


def translated_csv(
    written: str, name: str, rows: Sequence[FieldRow], languages: LanguagePair, lookup: Lookup
) -> str:
    """`rows` are the file's own. A new column comes last, and other cells keep their quotes."""
    grid = read_delimited(re.sub(r"\r\n?", "\n", written.lstrip("\ufeff")), name, [])
    wanted = Languages([languages.wanted])
    grid = wanted.with_plain_brackets(grid)
    header = find_header(grid)
    new = {
        (row.location.line, key): text
        for row in rows
        for key, source_text in _row_texts(row, languages)
        if (text := lookup(source_text))
    }
    if header is None or not new:
        return written
    header = replace(header, languages=wanted.of_columns(header))
    columns = {header.meaning_at(column): column for column in header.languages}
    headings = list(header.line.cells)
    headings += [""] * (max(len(line.cells) for line in grid.lines) - len(headings))
    for key in (key for key in _COLUMNS if key not in columns and any(k == key for _, k in new)):
        is_category = key == "section" and "section" not in header.columns
        columns[key] = columns.get("category", len(headings)) if is_category else len(headings)
        if columns[key] == len(headings):
            headings.append(f"{'Category' if is_category else _COLUMNS[key]} ({languages.wanted})")

    starts = line_starts(written)
    edits = []
    for line in grid.lines[header.index :]:
        cells = [*line.cells, *[""] * (len(headings) - len(line.cells))]
        for key, column in columns.items():
            if (line.number, key) in new:
                cells[column] = text_cell(new[line.number, key])
        cells = headings if line is header.line else cells
        last = line.number + sum(cell.count("\n") for cell in line.cells)
        start, end = starts[line.number - 1], starts[last] if last < len(starts) else len(written)
        end = start + len(written[start:end].rstrip("\r\n"))
        if tuple(cells[: len(line.cells)]) != line.cells:
            edits.append(Edit(start, end, _record(cells, grid.separator)))
        elif added := cells[len(line.cells) :]:
            edits.append(Edit(end, end, _record(["", *added], grid.separator)))
    return edited(written, edits)


def _row_texts(row: FieldRow, languages: LanguagePair) -> Iterator[tuple[str, SourceText]]:
    texts = {**row.values, "section": row.section}
    for key in _COLUMNS:
        if isinstance(text := texts.get(key), str) and text:
            owner = (normal_id(str(row.values["id"])), key) if key in FIELD_KEYS else ("", TITLE)
            yield key, languages.source_text(*owner, text)


def _record(cells: Sequence[str], separator: str) -> str:
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=separator).writerow(cells)
    return text.getvalue().removesuffix("\r\n")
