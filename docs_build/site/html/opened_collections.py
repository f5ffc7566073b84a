"""The collections that open in place, under the rows of fields of type Collection.

Written out everywhere, nested collections would multiply a page many times over. So what a
collection shows does not depend on where it opens: its paths start at its head. Once a page has
repeated enough rows, a collection that it has already shown is only a link, which the script
replaces with a copy.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.paths.steps import Path
from docs_build.pattern.graph import ROOT
from docs_build.pattern.heads import Head, heads

_MAX_REPEATED_ROWS = 300
_MAX_DEPTH = 12


@dataclass(frozen=True)
class OpenedRow:
    field: Field
    """As the collection lists it."""
    paths: Sequence[Path]
    """From the value of the outer field onwards. Empty where the field is that value itself."""
    opened: Sequence["OpenedCollection"]


@dataclass(frozen=True)
class OpenedCollection:
    collection: Model
    key: str
    """The same wherever the rows are the same."""
    rows: Sequence[OpenedRow]
    """Empty where the page only links to the collection."""


def opened_collections(
    catalog: Catalog, fields: Iterable[Field]
) -> dict[str, list[OpenedCollection]]:
    """For all the fields of one page, by id."""
    shown: set[str] = set()
    repeated_rows = 0

    def opened(head: Head, around: tuple[str, ...]) -> OpenedCollection:
        nonlocal repeated_rows
        key = f"{head.collection.stem}/{head.key}"
        is_spare = key in shown and repeated_rows + len(head.fields) > _MAX_REPEATED_ROWS
        if is_spare or key in around or len(around) == _MAX_DEPTH:
            return OpenedCollection(head.collection, key, ())
        repeated_rows += len(head.fields) if key in shown else 0
        shown.add(key)
        rows = [
            OpenedRow(field, _from_head(field, head), inside(field, (*around, key)))
            for field in head.fields
        ]
        return OpenedCollection(head.collection, key, rows)

    def inside(field: Field, around: tuple[str, ...]) -> list[OpenedCollection]:
        return [opened(head, around) for head in heads(catalog, field)]

    return {field.id: inside(field, ()) for field in fields}


def fields_inside(
    fields: Iterable[Field], opened: Mapping[str, Sequence[OpenedCollection]]
) -> list[Field]:
    """The fields whose rows are written out under these, at any depth."""
    rows = [row for field in fields for collection in opened[field.id] for row in collection.rows]
    for row in rows:
        rows += [inner for collection in row.opened for inner in collection.rows]
    return [row.field for row in rows]


def _from_head(field: Field, head: Head) -> list[Path]:
    if not field.paths:
        return []
    rests = []
    for path, edges in zip(field.paths, head.pattern.routes[field.id].paths, strict=True):
        keys = [ROOT, *(edge.target for edge in edges)]
        if head.key in keys and (steps := path.steps[keys.index(head.key) :]):
            rests.append(Path(steps))
    return rests
