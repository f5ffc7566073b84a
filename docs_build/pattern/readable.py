"""What a page's diagrams and examples show: collections opened while they stay readable."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.pattern.essentials import essential_field
from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import ROOT, OpenedField, make_pattern
from docs_build.pattern.heads import heads
from docs_build.pattern.nesting import Nesting, nesting, nesting_of
from docs_build.pattern.selection import Selection, select_field, select_model

_MOST_VALUES = 25
_FULL = 10
"""Fields with so many values of their own say enough, and their collections stay closed."""


def readable_ids(catalog: Catalog, nested: Nesting, fields: Sequence[Field]) -> set[str]:
    """The ids of the fields to open inside `fields`, nearest first.

    A name comes with its text and a time-span with a date, which adds no value to the count.
    """
    waiting = [field.id for field in fields if field.id in nested.inside]
    if not waiting or len(fields) - len(waiting) >= _FULL:
        return set()
    chosen = {id_ for field in fields for id_ in _essential_ids(catalog, nested, field.id, field)}
    values = len(fields)
    for outer in waiting:
        ways = nested.inside.get(outer, ())
        is_bare = not any(way.id in chosen for way in ways)
        for way in ways:
            if way.id not in chosen:
                # The first field inside a collection takes its place as a value.
                values, is_bare = values + (not is_bare), False
                if values > _MOST_VALUES:
                    return chosen
                chosen.update([way.id], _essential_ids(catalog, nested, way.id, way.fields[-1]))
            waiting.append(way.id)
    return chosen


def select_section(catalog: Catalog, model: Model, number: int, name: str) -> Selection:
    """All of a model's sections share one pattern, and so one example."""

    def with_opened() -> Model:
        nested = nesting(catalog, model)
        ids = {id_ for each in model.sections for id_ in readable_ids(catalog, nested, each.fields)}
        return _opened(catalog, model, ids) if ids else model

    shown = catalog.worked_out.once(("readable", model.key), with_opened)
    return select_closed(catalog, shown).only(name, shown.sections[number].fields)


def select_whole(catalog: Catalog, model: Model) -> Selection:
    ids = readable_ids(catalog, nesting(catalog, model), model.fields)
    return select_closed(catalog, _opened(catalog, model, ids) if ids else model)


def select_rows(catalog: Catalog, model: Model, fields: Sequence[Field], name: str) -> Selection:
    """Some fields of a model, which may be opened fields themselves."""
    ids = readable_ids(catalog, nesting(catalog, model), fields) | {field.id for field in fields}
    around = {outer.id for field in fields for outer in _around(field)}
    if around or len(ids) > len(fields):
        model = _opened(catalog, model, ids | around)
        fields = [field for field in model.fields if field.id in ids]
    return select_closed(catalog, model).only(name, fields)


def select_definition(catalog: Catalog, field: Field, users: tuple[Model, ...] = ()) -> Selection:
    """A field on its own, as `select_field` has it."""
    selection = replace(select_field(catalog, field, users), with_essentials=True)
    nested = nesting_of(catalog, [field])
    ids = readable_ids(catalog, nested, [field])
    if not ids:
        return selection
    rows = tuple(_kept(_expander(catalog, nested, ids).fields([field], field.id), ids))
    root, typed = selection.pattern.nodes[ROOT].classes, users[0].differentiator if users else None
    pattern = make_pattern(rows, catalog.ontology, root, typed)
    return replace(selection, fields=rows, pattern=pattern, is_field=False)


def select_use(catalog: Catalog, model: Model, field: Field) -> Selection:
    """A field as one model has it. Its own page opens it, so here it stays closed."""
    return select_closed(catalog, model).field(field)


def select_closed(catalog: Catalog, model: Model) -> Selection:
    """As `select_model`, but its example gives a name its text and a time-span a date.

    A model without Collection fields keeps one example for its pages and its downloads.
    """
    has_collections = catalog.worked_out.once(
        ("has collections", model.key), lambda: any(heads(catalog, f) for f in model.fields)
    )
    return replace(select_model(catalog, model), with_essentials=has_collections)


def _around(field: Field) -> Iterator[Field]:
    while isinstance(field, OpenedField):
        yield (field := field.outer)


def _essential_ids(catalog: Catalog, nested: Nesting, id_: str, field: Field) -> Iterator[str]:
    for head in heads(catalog, field) if id_ in nested.inside else ():
        essential = essential_field(catalog, head, field.paths[0].end.classes)
        yield from (way.id for way in nested.inside[id_] if way.fields[-1] is essential)


def _opened(catalog: Catalog, model: Model, ids: Collection[str]) -> Model:
    """The model with its own fields, and those of its opened fields that `ids` names."""
    opened = _expander(catalog, nesting(catalog, model), ids).model(model)
    sections = (replace(each, fields=tuple(_kept(each.fields, ids))) for each in opened.sections)
    return replace(model, sections=tuple(sections))


def _expander(catalog: Catalog, nested: Nesting, ids: Collection[str]) -> Expander:
    return Expander(catalog, lambda id_: any(w.id in ids for w in nested.inside.get(id_, ())))


def _kept(fields: Iterable[Field], ids: Collection[str]) -> Iterator[Field]:
    return (field for field in fields if field.id in ids or not isinstance(field, OpenedField))
