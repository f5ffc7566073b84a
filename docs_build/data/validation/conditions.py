"""The rules' conditions on one node, as functions that test it in the data."""

from collections.abc import Iterator

from docs_build.catalog.entries import Catalog
from docs_build.data.stores.graph import Graph, Object, Resource
from docs_build.ontology.datatypes import is_well_formed
from docs_build.rules.conditions import BLANK, Condition, MatchConditions, Tested, datatype_of
from docs_build.rules.matches import Match
from docs_build.rules.nodes import TYPE
from docs_build.rules.values import Allowed

Statement = tuple[Resource, str, Object]
"""A node, a key of its description, and one of the objects under that key."""


class Conditions(MatchConditions):
    def __init__(self, catalog: Catalog, graph: Graph) -> None:
        super().__init__(catalog, graph.describe)
        self._graph = graph
        self._allowed: dict[Allowed, Condition] = {}

    def allowed(self, allowed: Allowed) -> Condition:
        if allowed not in self._allowed:
            self._allowed[allowed] = self._allows(allowed)
        return self._allowed[allowed]

    def context(self, match: Match, node: Object) -> Iterator[Statement]:
        """The statements by which a node has what a field's further paths ask of it."""
        for prop, below in match.having:
            for key in self.keys(prop) if isinstance(node, str) else ():
                for each in filter(self.match(below), self._graph.describe(str(node)).get(key, ())):
                    yield str(node), key, each
                    yield from self.context(below, each)

    def _allows(self, allowed: Allowed) -> Condition:
        kinds = self._kinds(allowed.classes, concept=allowed.concept)
        datatypes, iris = frozenset(allowed.datatypes), frozenset(allowed.iris)
        continues = frozenset(term.iri for term in allowed.continues)

        def condition(node: Tested) -> bool:
            if not isinstance(node, str):
                return (
                    allowed.literal
                    and (not datatypes or datatype_of(node) in datatypes)
                    and (not node.datatype or is_well_formed(node.text, node.datatype))
                )
            if not allowed.resource or not allowed.needs_class or node in iris:
                return allowed.resource
            described = self._describe(node)
            if classes := described.get(TYPE):
                return not allowed.classes or not kinds.isdisjoint(classes)
            return (
                allowed.untyped and not node.startswith(BLANK) and continues.isdisjoint(described)
            )

        return condition
