"""The collections that open in place, under the rows of fields of type Collection."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.paths.steps import Path
from docs_build.pattern.graph import ROOT, OpenedField
from docs_build.pattern.heads import Head, heads
from docs_build.pattern.nesting import (
    Nesting,
    Way,
    nesting,
    nesting_of,
    opened_fields,
    opened_model,
)
from docs_build.site.wording import section_name

_FEW_ROWS = 3
_MOST_SHOWN_ROWS = 40


@dataclass(frozen=True)
class OpenedCollection:
    head: Head
    fields: Sequence[OpenedField]
    """Lacks those that another collection of the same field has shown. Empty if it is closed."""
    is_inside_itself: bool

    @property
    def collection(self) -> Model:
        return self.head.collection

    def paths_onwards(self, field: OpenedField) -> list[Path]:
        """From the value of the outer field. There are none where the field is that value."""
        return _from_head(field.inner, self.head)


class OpenedRows:
    """What opens under the rows of one model, or of a field on its own."""

    def __init__(self, catalog: Catalog, nested: Nesting, rows: Iterable[Field]) -> None:
        self._catalog = catalog
        self._nested = nested
        self._inside: dict[str, dict[str, OpenedField]] = {}
        for row in rows:
            if isinstance(row, OpenedField):
                self._inside.setdefault(row.outer.id, {})[row.id] = row

    def collections_in(self, field: Field) -> list[OpenedCollection]:
        if not field.expects:
            return []
        inside = self._inside.get(field.id, {}).values()
        may_open = not inside and field.id in self._nested.left_closed
        found = []
        for head in heads(self._catalog, field):
            own = {id(listed) for listed in head.fields}
            rows = [row for row in inside if id(row.inner) in own]
            is_elsewhere = any(
                row.inner.id == each.id for row in inside for each in head.fields[:1]
            )
            found.append(OpenedCollection(head, rows, not (rows or may_open or is_elsewhere)))
        return found

    def with_inner(self, fields: Iterable[Field]) -> Iterator[Field]:
        """Each field, and then the fields inside it at any depth."""
        for field in fields:
            yield field
            yield from self.with_inner(self._inside.get(field.id, {}).values())

    def showing(self, fields: Sequence[Field]) -> set[str]:
        """The ids of the fields that start open, so that a table is more than a few rows."""
        ids: set[str] = set()
        level, shown = fields, len(fields)
        while level and shown <= _FEW_ROWS:
            inner: list[Field] = []
            for field in level:
                rows = self._inside.get(field.id, {}).values()
                if rows and (not inner or shown + len(rows) <= _MOST_SHOWN_ROWS):
                    ids.add(field.id)
                    inner += rows
                    shown += len(rows)
            level = inner
        return ids


def opened_rows(catalog: Catalog, model: Model | None, fields: Sequence[Field]) -> OpenedRows:
    if model is None:
        rows = [row for field in fields for row in opened_fields(catalog, field)]
        return OpenedRows(catalog, nesting_of(catalog, fields), rows)
    return catalog.worked_out.once(
        ("opened rows", model.key),
        lambda: OpenedRows(catalog, nesting(catalog, model), opened_model(catalog, model).fields),
    )


def ways_for_search(catalog: Catalog, model: Model) -> Iterator[tuple[str, Way]]:
    """For each name of an opened field, the nearest way to it, with the name of its section."""
    sections = {field.id: section for section in model.sections[::-1] for field in section.fields}
    names = set()
    for way in nesting(catalog, model).ways:
        if way.fields[-1].name not in names:
            names.add(way.fields[-1].name)
            yield section_name(catalog.settings.phrases, sections[way.fields[0].id]), way


def _from_head(field: Field, head: Head) -> list[Path]:
    if not field.paths:
        return []
    rests = []
    for path, edges in zip(field.paths, head.pattern.routes[field.id].paths, strict=True):
        keys = [ROOT, *(edge.target for edge in edges)]
        if head.key in keys and (steps := path.steps[keys.index(head.key) :]):
            rests.append(Path(steps))
    return rests
