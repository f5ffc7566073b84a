"""Which nodes of a pattern occur once for the node before them, and which can repeat."""

import re
from collections.abc import Iterable

from docs_build.ontology.terms import Term
from docs_build.pattern.graph import Edge, Pattern

# CIDOC CRM quantifies most of these as "to one". Linked Art gives the others one value too.
_TO_ONE = re.compile(
    r"(?:P4|P13i|P48|P54|P55|P91|P92i|P93i|P94i|P95i|P98i|P99i|P100i|P108i|P160|P161|P180|P191"
    r"|P01|P02|R16i|R17i|R24i|L11i)_"
)


def is_to_one(prop: Term) -> bool:
    """Whether a thing has this property once at most: one birth, one time-span, one unit."""
    return bool(_TO_ONE.match(prop.name))


def can_repeat(path: Iterable[Term]) -> bool:
    """Whether these properties, one after another, can lead from one thing to several."""
    return not all(map(is_to_one, path))


def single_edges(pattern: Pattern) -> frozenset[Edge]:
    """The edges that lead to one node at most, by their property or by the fields' `max`."""
    ending: dict[Edge, list[int | None]] = {}
    passing: dict[Edge, list[int | None]] = {}
    for route in pattern.routes.values():
        # The `max` of an opened field says nothing of how often its outer field occurs.
        own = route.paths[0][route.depth :]
        for edge in own:
            (ending if edge == own[-1] else passing).setdefault(edge, []).append(route.field.max)

    def is_single(edge: Edge) -> bool:
        fixed = pattern.nodes[edge.target].fixed
        if fixed and fixed.iri:
            return True
        if stated := [most for most in ending.get(edge, ()) if most is not None]:
            return min(stated) <= 1
        if is_to_one(edge.property):
            return True
        limits = passing.get(edge, []) + ending.get(edge, [])
        return bool(limits) and all(most is not None and most <= 1 for most in limits)

    return frozenset(filter(is_single, pattern.edges))
