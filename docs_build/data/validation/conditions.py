"""The rules' conditions on one node, as functions that test it in the data."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from docs_build.catalog.entries import Catalog
from docs_build.data.stores.graph import Graph, Object, Resource
from docs_build.data.stores.results import Value
from docs_build.data.validation.time_spans import TimeSpans
from docs_build.ontology.datatypes import is_well_formed
from docs_build.ontology.terms import Family, Kind, Term
from docs_build.rules.conditions import (
    BLANK,
    Condition,
    MatchConditions,
    Tested,
    datatype_of,
    has_class,
)
from docs_build.rules.matches import Match
from docs_build.rules.nodes import SAYING_NOTHING, TYPE
from docs_build.rules.values import Allowed

Statement = tuple[Resource, str, Object]
"""A node, a key of its description, and one of the objects under that key."""


class Conditions(MatchConditions):
    def __init__(self, catalog: Catalog, graph: Graph) -> None:
        super().__init__(catalog, graph.describe)
        self._graph = graph
        self._time_spans = TimeSpans(catalog.ontology)
        self._fit = lru_cache(1024)(self._classes_fit)
        self._allowed: dict[Allowed, Condition] = {}

    def allowed(self, allowed: Allowed) -> Condition:
        if allowed not in self._allowed:
            self._allowed[allowed] = self._allows(allowed)
        return self._allowed[allowed]

    def has_form(self, value: Tested, patterns: Sequence[str]) -> bool:
        """Whether its whole text, or its whole IRI, matches one of the patterns."""
        if isinstance(value, str) and value.startswith(BLANK):
            return False
        text = value if isinstance(value, str) else value.text
        return any(re.fullmatch(pattern, text) for pattern in patterns)

    def may_be_of(self, value: Tested, models: Sequence[Sequence[Term]]) -> bool:
        """Whether its classes fit those of one of the models. A mere actor may be a person."""
        stated = self._graph.describe(value).get(TYPE, ()) if isinstance(value, str) else ()
        return self._fit(tuple(stated), models)

    def reversed_dates(self, span: Resource) -> tuple[str, Value, Value] | None:
        return self._time_spans.reversed_dates(self._graph.describe(span))

    def _classes_fit(self, stated: Sequence[Tested], models: Sequence[Sequence[Term]]) -> bool:
        ontology = self._ontology
        iris = (iri for iri in stated if isinstance(iri, str) and iri not in SAYING_NOTHING)
        own = [ontology.term_at(iri, Kind.CLASS) for iri in iris]
        return any(
            all(
                not self._kinds((c,), concept=c.family is Family.TYPE).isdisjoint(stated) for c in m
            )
            or all(any(ontology.is_a(c, each) for c in m) for each in own)
            for m in models
        )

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
            classes = described.get(TYPE)
            if classes and (not allowed.classes or not kinds.isdisjoint(classes)):
                return True
            is_reference = not (has_class(described) or node.startswith(BLANK))
            return allowed.untyped and is_reference and continues.isdisjoint(described)

        return condition
