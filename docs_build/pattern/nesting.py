"""Which fields lie inside a model's collections, as far as its page opens them.

Making an opened field's paths is costly. A `Way` has none, so it serves wherever it is enough to
know what lies where.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.paths import MAX_STEPS
from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import OpenedField
from docs_build.pattern.heads import expected_collections, heads

MOST_OPENED = 3000
"""A page opens no more fields. Nine collections with four of the next in each open to 262,144."""


@dataclass(frozen=True)
class Way:
    """The fields that lead to an opened field, each as its model or collection lists it."""

    id: str
    """The chain of ids: `J.3/M.2/S.1`."""
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class Nesting:
    inside: Mapping[str, Sequence[Way]]
    """By the id of each field that opens, nearest first: the fields directly inside it."""
    left_closed: frozenset[str]
    """The ids of the fields that would open, but for `MOST_OPENED` or their depth."""

    @cached_property
    def ways(self) -> list[Way]:
        """To every opened field, nearest first."""
        return [way for ways in self.inside.values() for way in ways]

    def values(self, fields: Iterable[Field]) -> int:
        """How many rows these open to, without those that only hold other rows."""
        ids = [field.id for field in fields]
        for id_ in ids:
            ids += [way.id for way in self.inside.get(id_, ())]
        return sum(id_ not in self.inside for id_ in ids)


NOTHING_OPEN = Nesting({}, frozenset())


def has_opened_fields(model: Model) -> bool:
    """As after `export --expand`. Nothing more opens in such a model."""
    return any(isinstance(field, OpenedField) for field in model.fields)


def opens_collections(catalog: Catalog, model: Model) -> bool:
    """Whether any collection opens in the model. It is quick enough to ask of every model."""
    return not has_opened_fields(model) and any(
        collection.classes or any(head.collection is collection for head in heads(catalog, field))
        for field in model.fields
        for collection in expected_collections(catalog, field)
        if collection.fields and collection.key != model.key
    )


def nesting(catalog: Catalog, model: Model) -> Nesting:
    def make() -> Nesting:
        return nesting_of(catalog, () if has_opened_fields(model) else model.fields, (model.key,))

    return catalog.worked_out.once(("nesting", model.key), make, source=model)


def nesting_of(catalog: Catalog, fields: Sequence[Field], around: tuple[str, ...] = ()) -> Nesting:
    """`around` has the keys of the collections that `fields` are inside, which stay closed."""
    expander, listed = Expander(catalog), {field.id for field in fields}
    inside: dict[str, list[Way]] = {}
    left_closed, room = set(), MOST_OPENED
    waiting = [(Way(field.id, (field,)), around) for field in fields if field.expects]
    for way, keys in waiting:
        found = [
            (Way(id_, (*way.fields, inner)), deeper)
            for inner, deeper in expander.inside(way.fields[-1], way.id, keys).values()
            if (id_ := f"{way.id}/{inner.id}") not in listed
        ]
        if found and (len(found) > room or len(keys) > MAX_STEPS):
            left_closed.add(way.id)
        elif found:
            room -= len(found)
            inside[way.id] = [inner for inner, _ in found]
            waiting += [each for each in found if each[0].fields[-1].expects]
    return Nesting(inside, frozenset(left_closed))


def opened_model(catalog: Catalog, model: Model) -> Model:
    """As `export --expand` gives it, within the limits of `nesting`; itself if nothing opens."""
    inside = nesting(catalog, model).inside
    if not inside:
        return model
    expander = Expander(catalog, inside.__contains__)
    return catalog.worked_out.once(("opened", model.key), lambda: expander.model(model))


def opened_fields(catalog: Catalog, field: Field) -> tuple[Field, ...]:
    """A field on its own, and then the fields inside it."""
    inside = nesting_of(catalog, [field]).inside
    return Expander(catalog, inside.__contains__).fields([field], field.id) if inside else (field,)


def way_to(field: Field) -> Iterator[Field]:
    """As `Way.fields`."""
    if isinstance(field, OpenedField):
        yield from way_to(field.outer)
        yield field.inner
    else:
        yield field
