"""The formats that can be imported."""

from collections.abc import Callable

from docs_build.importers.drafts import Draft, Input, with_typed_source_ids
from docs_build.importers.readers.arches.models import read_arches
from docs_build.importers.readers.pages.models import read_pages
from docs_build.importers.readers.spreadsheets import read_spreadsheet
from docs_build.importers.readers.unread import name_other_xml, name_unread_format
from docs_build.importers.readers.wisski.pathbuilder import read_wisski
from docs_build.importers.readers.x3ml.mappings import read_x3ml

# Each answers None for a file of another format. They are asked in this order.
_READERS: dict[str, Callable[[Input], list[Draft] | None]] = {
    "X3ML": read_x3ml,
    "WissKI": read_wisski,
    "not read": name_unread_format,
    "Arches": read_arches,
    "other XML": name_other_xml,
    "table": read_spreadsheet,
    "page": read_pages,
}
SUFFIXES = (
    *(".x3ml", ".xml", ".json", ".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"),
    *(".md", ".markdown", ".txt", ".html", ".htm", ".drawio"),
)
"""Of the files that are taken from a folder."""


def read_drafts(source: Input) -> tuple[str, list[Draft]]:
    """The file's format and what it holds. Raises SourceError."""
    answers = ((name, read(source)) for name, read in _READERS.items())
    name, drafts = next((name, drafts) for name, drafts in answers if drafts is not None)
    return name, [with_typed_source_ids(draft) for draft in drafts]
