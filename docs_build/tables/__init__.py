"""Tables of fields, in spreadsheets and pages.

`readers` imports from `fields`, as finding a table in untidy text takes knowing what its headings
and paths look like. `fields` sees only the grids of `grid`, and never imports from `readers`.
"""

from collections.abc import Sequence
from pathlib import Path

from docs_build.tables.fields.rows import FieldTable

__all__ = ["read_field_table"]


def read_field_table(
    path: Path, name: str, sheet: str | None = None, languages: Sequence[str] = ()
) -> FieldTable:
    """Raises SourceError. `name` is what findings call the file; `languages` are the project's."""
    # Every project imports `rows` from this package, and most have no table to read.
    from docs_build.tables.source import source_table

    return source_table(path, name, sheet, languages)
