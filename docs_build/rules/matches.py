"""What a node of the data has to be, to stand for a node of a field's path."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from docs_build.ontology.terms import Term
from docs_build.paths.steps import FixedValue
from docs_build.pattern.graph import ROOT, Edge, Pattern, Route
from docs_build.rules.nodes import is_reference, testable


@dataclass(frozen=True)
class Match:
    """`rules.conditions` tests it on a graph, and `formats.sparql.matches` writes it as SPARQL."""

    is_literal: bool = False
    datatypes: tuple[str, ...] = ()
    classes: tuple[Term, ...] = ()
    may_be_untyped: bool = False
    """Whether an IRI with no class passes too, and a `skos:Concept` for a kind of type."""
    fixed: FixedValue | None = None
    having: tuple[tuple[Term, "Match"], ...] = ()
    """What the field's further paths ask of this node: a property, and what it leads to."""
    unless: tuple["Match", ...] = ()
    """The marks of narrower fields. A node with one of them is theirs."""

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Matches are the keys of much that is worked out once, and may have hundreds of marks."""
        return hash((self.is_literal, self.classes, self.fixed, self.having, self.unless))


def path_matches(
    pattern: Pattern, paths: Sequence[tuple[Edge, ...]], route: Route | None = None
) -> list[Match]:
    """What the paths ask of the record, and then of each node of the first of them.

    With the `route` of their field, a reference may come without its class.
    """
    own = paths[0]
    context = dict.fromkeys(edge for path in paths[1:] for edge in path if edge not in own)
    seen = {ROOT, *(edge.target for edge in own)}

    def match(edge: Edge, further: Collection[Edge]) -> Match:
        node = pattern.nodes[edge.target]
        if node.datatype:
            return Match(is_literal=True, fixed=node.fixed)
        return Match(
            classes=() if node.fixed and node.fixed.iri else tuple(testable(node)),
            may_be_untyped=route is not None and is_reference(pattern, route, edge),
            fixed=node.fixed,
            having=having(edge.target, further),
        )

    def having(key: str, edges: Collection[Edge]) -> tuple[tuple[Term, Match], ...]:
        found = []
        for edge in (edge for edge in edges if edge.source == key):
            # Node ids can lead a context path in a circle.
            further = () if edge.target in seen else edges
            seen.add(edge.target)
            found.append((edge.property, match(edge, further)))
        return tuple(found)

    return [Match(having=having(ROOT, context)), *(match(edge, context) for edge in own)]


def towards_fixed_values(pattern: Pattern, route: Route) -> list[tuple[Edge, ...]]:
    """Each of the field's paths that has a fixed value, as far as the last one.

    Such a path says which kind of node this is, such as a preferred name. Any other context path
    only says what else the node has.
    """
    paths = []
    for path in route.paths:
        if ends := [n for n, edge in enumerate(path, 1) if pattern.nodes[edge.target].fixed]:
            paths.append(path[: ends[-1]])
    return paths
