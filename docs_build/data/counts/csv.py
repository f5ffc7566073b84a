"""Coverage as CSV."""

import csv
import io
from collections.abc import Iterator, Sequence

from docs_build.catalog.entries import Field, Model
from docs_build.data.counts.coverage import Coverage
from docs_build.pattern.selection import Selection


def counts_csv(selections: Sequence[Selection], coverage: Coverage) -> str:
    """A row for each field of each model. A count that is not known is an empty cell."""
    from docs_build.formats.csv import text_cell

    text = io.StringIO(newline="")
    writer = csv.writer(text)
    writer.writerow(("model", "field", "name", "subjects", "values"))
    uses = {(m.key, f.id): (m, f) for selection in selections for m, f in _uses(selection)}
    for model, field in uses.values():
        measured = coverage.models.get(model.key)
        count = measured.counts.get(field.id) if measured else None
        numbers = (count.subjects, count.values) if count else ("", "")
        writer.writerow((*map(text_cell, (model.id, field.id, field.name)), *numbers))
    return "\ufeff" + text.getvalue()


def _uses(selection: Selection) -> Iterator[tuple[Model, Field]]:
    """A collection, or a field on its own, is counted in each model that uses it."""
    chosen = selection.model
    if chosen and chosen.kind == "model":
        yield from ((chosen, field) for field in selection.fields)
        return
    ids = {field.id for field in selection.fields}
    for model in selection.catalog.models:
        yield from ((model, field) for field in model.fields if field.id in ids)
