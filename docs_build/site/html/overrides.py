"""What this project's models and collections change in the fields that they borrow."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from docs_build.catalog.entries import Catalog, Field, Model

_PARTS: Mapping[str, Callable[[Field], object]] = {
    "name": lambda field: field.name,
    "description": lambda field: field.description_template or field.description,
    "path": lambda field: field.paths or field.typed_paths,
    "type": lambda field: field.type,
    "expects": lambda field: [(each.name, each.key, each.url) for each in field.expects],
    "vocabulary": lambda field: field.vocabulary,
    "cardinality": lambda field: (field.min or 0, field.max, field.recommended),
    "pattern": lambda field: field.pattern,
    "example": lambda field: field.example,
    "system_name": lambda field: field.system_name,
    "deprecated": lambda field: field.deprecated,
}


@dataclass(frozen=True)
class Override:
    owner: Model
    row: Field
    borrowed: Field
    """As the library has it: in the collection that brought the row, or else as it is defined."""
    parts: tuple[str, ...]


def find_overrides(catalog: Catalog) -> dict[str, list[Override]]:
    """By the key in `Catalog.origins` of the field, and of the collection that brought it."""
    found: dict[str, list[Override]] = {}
    for override in _overrides(catalog):
        for key in (f"fields/{override.row.id}", override.row.collection or ""):
            if key in catalog.origins:
                found.setdefault(key, []).append(override)
    return found


def _overrides(catalog: Catalog) -> Iterator[Override]:
    own = [o for o in (*catalog.collections, *catalog.models) if o.key not in catalog.origins]
    listed = {
        (collection.key, row.id): row
        for collection in catalog.collections
        if collection.key in catalog.origins
        for row in collection.fields
    }
    for owner, row in ((each, row) for each in own for row in each.fields):
        if f"fields/{row.id}" not in catalog.origins:
            continue
        defined = catalog.fields[row.id]
        borrowed = listed.get((row.collection or "", row.id), defined)
        # A row that only names the collection as its `group` has the definition's values.
        parts = tuple(
            name for name, part in _PARTS.items() if part(borrowed) != part(row) != part(defined)
        )
        if parts:
            yield Override(owner, row, borrowed, parts)
