"""Columns that hold a text in one language: `Name (fr)`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from docs_build.keys.table import FIELD
from docs_build.languages import PLAIN, Text, language_code
from docs_build.tables.fields.columns import HEADER_WITHIN, Header, meaning_of
from docs_build.tables.grid import Grid

TRANSLATED = (*FIELD.texts, "section", "category")
"""The meanings of the columns that may be given for each language."""

_TAG = re.compile(r"[(\uff08]\s*([\w-]+)\s*[)\uff09][\s*:]*$")
_PLAIN_BRACKETS = str.maketrans("\uff08\uff09", "()")
# "Name (UI)" and "Name (old)" name no language, so few codes are taken without the project's word.
_PLAINLY_A_LANGUAGE = re.compile(r"(?:[a-z]{2}|AR|DE|EN|ES|FR|IT|NL|PT)(?:[-_]\w+)*")


@dataclass(frozen=True)
class Languages:
    """Which languages a table's headings may name."""

    listed: Sequence[str] = ()
    """The project's. With none, `Name (fr)` is just another column of names."""
    takes_others: bool = False
    """For an import, which adds the languages that it finds to the project."""

    def of_columns(self, header: Header) -> dict[int, str]:
        columns = (column for key in TRANSLATED for column in header.columns.get(key, ()))
        codes = ((column, self.of_heading(header.line.cells[column])) for column in columns)
        return {column: code for column, code in codes if code}

    def with_plain_brackets(self, grid: Grid) -> Grid:
        """Chinese and Japanese keyboards put full-width brackets round a heading's language."""

        def plain(cell: str) -> str:
            text = cell.translate(_PLAIN_BRACKETS)
            return text if text != cell and self.of_heading(text) and meaning_of(text) else cell

        top = [
            replace(line, cells=tuple(map(plain, line.cells)))
            for line in grid.lines[:HEADER_WITHIN]
        ]
        return replace(grid, lines=(*top, *grid.lines[HEADER_WITHIN:]))

    def of_heading(self, heading: str) -> str | None:
        tag = _TAG.search(heading)
        code = language_code(tag[1]) if tag else None
        is_new = tag and self.takes_others and _PLAINLY_A_LANGUAGE.fullmatch(tag[1])
        return code if code in self.listed or is_new else None


ANY_LANGUAGES = Languages(takes_others=True)


def joined_cells(cells: Mapping[int, str], languages: Mapping[int, str]) -> str:
    """The filled cells of one meaning, by column, as one text."""
    versions: dict[str, str] = {}
    for column in sorted(cells, key=languages.__contains__):
        versions.setdefault(languages.get(column, PLAIN), cells[column])
    return Text(versions)
