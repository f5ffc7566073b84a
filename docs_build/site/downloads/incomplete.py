"""Saying, inside a download, that the model had too many fields to open them all."""

import csv
import io

from docs_build.catalog.entries import Catalog, Model
from docs_build.formats.registry import FORMATS
from docs_build.pattern.nesting import nesting
from docs_build.text import counted


def with_notice(catalog: Catalog, model: Model, format_: str, text: str) -> str:
    """JSON has no comments, so only the name that the page gives such a file says it."""
    closed, suffix = nesting(catalog, model).left_closed, FORMATS[format_].suffix
    if not closed or suffix.endswith((".json", ".jsonld")):
        return text
    notice = (
        "INCOMPLETE: this model has too much to open in full, so this file lacks what is inside "
        f"{counted(len(closed), 'Collection field')}."
    )
    advice = "`refmodels export` with `--expand` opens more, or all of one `--field`."
    if suffix == ".csv":
        return text + _last_row(text, f"{notice} {advice}")
    if text.startswith("<?xml"):
        # An XML comment may not hold two hyphens, so it cannot name the options.
        declaration, _, rest = text.partition("\n")
        return f"{declaration}\n<!-- {notice} -->\n{rest}"
    return f"# {notice}\n# {advice}\n{text}"


def _last_row(table: str, notice: str) -> str:
    """In the first column, where an import takes it for no field and no part of one."""
    row = io.StringIO(newline="")
    columns = next(csv.reader(io.StringIO(table, newline="")))
    csv.writer(row).writerow([notice, *[""] * (len(columns) - 1)])
    return row.getvalue()
