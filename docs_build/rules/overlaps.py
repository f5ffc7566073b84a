"""Fields inside a collection that find the same data as fields outside it.

With `->P5->E3->P2->E55` beside a field `->P5->E3` that expects a collection with a type, nothing
in the data shows whose a type is. Neither field's vocabulary or `max` holds for all of them.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology import Ontology
from docs_build.paths.steps import Node, Step
from docs_build.pattern.graph import Edge, Pattern
from docs_build.pattern.heads import Head, heads
from docs_build.rules.nodes import testable


class Tail(NamedTuple):
    """The rest of a field's path, from one of its nodes on."""

    steps: tuple[Step, ...]
    field: Field


@dataclass(frozen=True, eq=False)
class SharedHead(Head):
    """A collection's head at a place where the data may be meant for other fields."""

    outside: tuple[Tail, ...] = ()
    """The fields outside the collection whose paths go on from such a node."""
    may_belong_to: Field | None = None
    """A field whose node looks like the head. Where there is one, no `min` holds."""


def steps_of(pattern: Pattern, edges: Iterable[Edge]) -> tuple[Step, ...]:
    return tuple(Step(edge.property, pattern.nodes[edge.target]) for edge in edges)


def tails_from(pattern: Pattern, keys: Collection[str]) -> Iterator[Tail]:
    for route in pattern.routes.values() if keys else ():
        for place, edge in enumerate(path := route.paths[0]):
            if edge.source in keys:
                yield Tail(steps_of(pattern, path[place:]), route.field)


def fields_along(catalog: Catalog, tails: Iterable[Tail], steps: Sequence[Step]) -> Iterator[Field]:
    """The fields that could find what `steps` lead to, those in their collections included."""
    for tail in tails:
        if begins_alike(catalog.ontology, tail.steps, steps):
            if rest := steps[len(tail.steps) :]:
                yield from fields_inside(catalog, [tail.field], rest)
            elif len(tail.steps) == len(steps):
                yield tail.field


def fields_inside(catalog: Catalog, outer: Iterable[Field], steps: Sequence[Step]) -> list[Field]:
    """As `fields_along`, in the collections that the `outer` fields expect."""
    inside = (head for field in outer for head in heads(catalog, field))
    tails = (tail for head in inside for tail in tails_from(head.pattern, [head.key]))
    return [*fields_along(catalog, tails, steps)]


def begins_alike(ontology: Ontology, some: Sequence[Step], others: Sequence[Step]) -> bool:
    """As far as the shorter of the two goes."""
    return all(
        one.property == other.property and _can_be_one(ontology, one.node, other.node)
        for one, other in zip(some, others, strict=False)
    )


def _can_be_one(ontology: Ontology, one: Node, other: Node) -> bool:
    if one.datatype or other.datatype:
        return bool(one.datatype and other.datatype)
    return any(
        all(any(ontology.is_a(a, b) for a in narrow.classes) for b in testable(wide))
        for narrow, wide in ((one, other), (other, one))
    )
