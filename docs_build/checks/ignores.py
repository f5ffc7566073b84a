"""The findings that `ignore` silences, and the `ignore` entries that silence nothing."""

from collections.abc import Iterator

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.checks.runner import RowFinding, Rows
from docs_build.findings import VALIDATION_SEVERITY, Location

_Entry = tuple[Location, str, str]
"""Where an `ignore` is written, its field's id, and one of its codes."""


class Ignores:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._models = (*catalog.collections, *catalog.models)
        self._in_collections = {
            (collection.key, row.id): row
            for collection in catalog.collections
            for row in collection.fields
        }
        # A model may list a field twice, and an `ignore` on either row holds for both.
        self._rows: dict[tuple[str, str], list[Field]] = {}
        for model in self._models:
            for row in (row for section in model.sections for row in section.fields if row.ignore):
                self._rows.setdefault((model.key, row.id), []).append(row)
        self._used: set[_Entry] = set()

    def accept(self, rows: Rows, code: str) -> bool:
        """Whether a row there ignores the code, which counts as a use of that `ignore`."""
        entries = [
            self._entry(row, code)
            for field in rows.fields
            for row in self._listings(rows.model, field)
            if code in row.ignore
        ]
        self._used.update(entries)
        return bool(entries)

    def unused(self) -> Iterator[RowFinding]:
        owners = {model.location.file: model.id for model in self._models}
        rows = [*self._catalog.fields.values(), *(r for rows in self._rows.values() for r in rows)]
        entries = {
            self._entry(row, code): None
            for row in rows
            for code in row.ignore
            # Only data shows whether one of validation's codes is needed.
            if code not in VALIDATION_SEVERITY
            # An unreadable path hides whatever else is wrong with it.
            if "unused-ignore" not in row.ignore and (row.paths or not row.typed_paths)
        }
        for where, id_, code in (entry for entry in entries if entry not in self._used):
            message = f"`ignore` names {code}, but the field has no such finding; remove it"
            owner = owners.get(where.file)
            yield RowFinding(where.finding("unused-ignore", message, field=id_, model=owner))

    def _listings(self, model: Model | None, field: Field) -> list[Field]:
        return self._rows.get((model.key, field.id), []) if model else [field]

    def _entry(self, row: Field, code: str) -> _Entry:
        """A row has the codes of its definition and its collection, as well as its own."""
        inherited = (
            self._catalog.fields.get(row.id),
            self._in_collections.get((row.collection or "", row.id)),
        )
        origin = next((each for each in inherited if each and code in each.ignore), row)
        return origin.location, row.id, code
