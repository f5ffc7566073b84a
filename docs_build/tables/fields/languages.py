"""Columns that hold a text in one language: `Name (fr)`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from docs_build.languages import PLAIN, Text, language_code
from docs_build.tables.fields.columns import Header

TRANSLATED = ("name", "description", "example", "group", "deprecated", "section", "category")
"""The meanings of the columns that may be given for each language."""

_TAG = re.compile(r"\(\s*([\w-]+)\s*\)[\s*:]*$")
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
        codes = ((column, self._of_heading(header.line.cells[column])) for column in columns)
        return {column: code for column, code in codes if code}

    def _of_heading(self, heading: str) -> str | None:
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
