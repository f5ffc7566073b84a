"""Which things in the data are a model's records."""

from collections.abc import Iterator
from dataclasses import dataclass

from docs_build.catalog.entries import Catalog
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import ROOT, Edge, Pattern
from docs_build.pattern.heads import Head, heads
from docs_build.rules.matches import Match
from docs_build.rules.nodes import LABELS, TYPE, testable

OF_A_MENTION = (TYPE, *LABELS)
"""A mention is a thing that something points at, and that has no properties but these."""


@dataclass(frozen=True)
class InnerNode:
    """A node along a path that has the model's own class, such as a place's larger place.

    A thing that `incoming` points at, and that has no properties but `outgoing`, is checked as
    part of the record that leads to it. It needs none of the values that a record needs.
    """

    incoming: str
    outgoing: frozenset[str]


@dataclass(frozen=True)
class RecordRule:
    match: Match
    """The model's classes and differentiator. With no classes, any class will do."""
    inner_nodes: tuple[InnerNode, ...]
    properties: frozenset[Term]
    """Those that its paths start with. With `infer`, one stated backwards makes a record too."""


def record_rule(catalog: Catalog, pattern: Pattern) -> RecordRule:
    """For the pattern of a whole model."""
    key = "records", id(pattern)
    return catalog.worked_out.once(key, lambda: _record_rule(catalog, pattern), pattern)


def _record_rule(catalog: Catalog, pattern: Pattern) -> RecordRule:
    classes = tuple(testable(pattern.nodes[ROOT]))
    typed = [pattern.differentiator] if pattern.differentiator else []
    having = tuple((edge.property, Match(fixed=pattern.nodes[edge.target].fixed)) for edge in typed)
    is_a = catalog.ontology.is_a
    inner_nodes = (
        InnerNode(edge.property.iri, frozenset([*OF_A_MENTION, *outgoing]))
        for each in _with_collections(catalog, pattern)
        for edge, own, outgoing in _nodes(catalog, each)
        if outgoing and all(any(is_a(a, b) for a in own) for b in classes)
    )
    properties = frozenset(edge.property for edge in pattern.leaving(ROOT))
    return RecordRule(
        Match(classes=classes, having=having), tuple(dict.fromkeys(inner_nodes)), properties
    )


def _with_collections(catalog: Catalog, pattern: Pattern) -> Iterator[Pattern]:
    waiting, seen = [pattern], set[Head]()
    while waiting:
        yield (pattern := waiting.pop())
        for route in pattern.routes.values():
            new = [head for head in heads(catalog, route.field) if head not in seen]
            seen.update(new)
            waiting += [head.pattern for head in new]


def _nodes(catalog: Catalog, pattern: Pattern) -> Iterator[tuple[Edge, list[Term], set[str]]]:
    """For each edge: its target's classes and properties, with those of collections laid on it."""
    for edge in pattern.edges:
        classes = [*pattern.nodes[edge.target].classes]
        properties = {e.property.iri for e in pattern.leaving(edge.target)}
        for field in pattern.values.get(edge.target, ()):
            for head in heads(catalog, field):
                classes += head.node.classes
                properties |= {e.property.iri for e in head.pattern.leaving(head.key)}
        yield edge, classes, properties
