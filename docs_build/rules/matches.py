"""Which data is a field's own, where the paths of several fields would find it.

A value belongs to the narrowest field that it matches: an E42 Identifier is not counted as an
E41 Appellation by a model that has a field for each, nor the differentiator as one more type.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology.terms import Term
from docs_build.paths.steps import FixedValue
from docs_build.pattern.graph import ROOT, Edge, Pattern, Route
from docs_build.rules.literals import datatypes
from docs_build.rules.nodes import is_reference, testable
from docs_build.rules.occurrences import can_repeat
from docs_build.rules.overlaps import fields_inside, steps_of

# Node ids that close cycles allow more walks than could ever be followed.
_MOST_WALKS = 256

Walk = tuple[Edge, ...]


@dataclass(frozen=True)
class Match:
    """What one node of the data has to be."""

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


@dataclass(frozen=True)
class FieldMatches:
    """What the data must be to count for one field, and which other fields it may count for."""

    matches: tuple[Match, ...]
    """What the record has to be, and then each node of the field's first path."""
    neighbours: tuple[tuple[Edge, ...], ...]
    """For each step, all the edges of the pattern that the same statement could stand for."""
    twins: tuple[str, ...]
    """The keys of the other nodes that look the same as the field's value."""
    inner_twins: tuple[Field, ...]
    """The fields that would find the same values from inside a collection."""


class Matcher:
    """Tries each field's tests on the pattern itself, to learn what else they would find."""

    def __init__(self, pattern: Pattern, catalog: Catalog) -> None:
        self._pattern = pattern
        self._catalog = catalog
        self._ontology = catalog.ontology
        self._from: dict[tuple[str, Term], list[Edge]] = {}
        self._routes: dict[Edge, Route] = {}
        for edge in pattern.edges:
            self._from.setdefault((edge.source, edge.property), []).append(edge)
        for route in pattern.routes.values():
            for edge in route.edges:
                self._routes.setdefault(edge, route)

    def field_matches(self, route: Route) -> FieldMatches:
        own = route.paths[0]
        context = [edge for edge in route.edges if edge not in own]
        seen = {ROOT, *(edge.target for edge in own)}
        record = Match(having=self._having(ROOT, context, seen, route))
        matches = [self._match(edge, context, seen, route) for edge in own]
        walks: list[Walk] = [()]
        neighbours, inner_twins = [], list[Field]()

        def leave_out(index: int, mark: Match) -> None:
            if mark not in matches[index].unless:
                matches[index] = replace(matches[index], unless=(*matches[index].unless, mark))

        for number, (edge, match) in enumerate(zip(own, [*matches], strict=True), 1):
            steps = [(*walk, step) for walk in walks for step in self._steps(walk, edge.property)]
            walks = [walk for walk in steps if self._fits(walk[-1], match)][:_MOST_WALKS]
            neighbours.append(tuple(dict.fromkeys([edge, *(walk[-1] for walk in steps)])))
            may_differ = own[number:] and can_repeat(step.property for step in own[:number])
            for walk in (walk for walk in walks if may_differ and walk[-1].target != edge.target):
                outer = self._pattern.values.get(walk[-1].target, ())
                rest = steps_of(self._pattern, own[number:]) if outer else ()
                if inside := fields_inside(self._catalog, outer, rest):
                    index, mark = self._difference(own[:number], walk)
                    if mark:
                        leave_out(index, mark)
                    else:
                        inner_twins += inside
        twins = []
        for walk in (walk for walk in steps if walk != own):
            index, mark = self._difference(own, walk)
            if index >= len(own) - 1 and walk not in walks:
                continue
            if mark is None:
                twins.append(walk[-1].target)
            else:
                leave_out(index, mark)
        return FieldMatches((record, *matches), tuple(neighbours), tuple(twins), tuple(inner_twins))

    def datatypes(self, edge: Edge) -> tuple[str, ...]:
        """The datatypes of the literal that the edge leads to. Empty when any will do."""
        stated = self._pattern.nodes[edge.target].datatype
        field = next(iter(self._pattern.values.get(edge.target, ())), None)
        return datatypes(stated, edge.property, field.type if field else None) if stated else ()

    def _steps(self, walk: Walk, prop: Term) -> Sequence[Edge]:
        return self._from.get((walk[-1].target if walk else ROOT, prop), ())

    def _match(
        self, edge: Edge, context: Collection[Edge], seen: set[str], route: Route | None
    ) -> Match:
        node = self._pattern.nodes[edge.target]
        if node.datatype:
            return Match(is_literal=True, fixed=node.fixed)
        return Match(
            classes=() if node.fixed and node.fixed.iri else tuple(testable(node)),
            may_be_untyped=route is not None and is_reference(self._pattern, route, edge),
            fixed=node.fixed,
            having=self._having(edge.target, context, seen, route),
        )

    def _having(
        self, key: str, context: Collection[Edge], seen: set[str], route: Route | None
    ) -> tuple[tuple[Term, Match], ...]:
        having = []
        for edge in (edge for edge in context if edge.source == key):
            further = () if edge.target in seen else context
            seen.add(edge.target)
            having.append((edge.property, self._match(edge, further, seen, route)))
        return tuple(having)

    def _difference(self, own: Walk, other: Walk) -> tuple[int, Match | None]:
        """The first step at which `other` has something that `own` lacks, and that something."""
        route = self._routes.get(other[-1])
        context = self._towards_fixed_values(route, other) if route else []
        for index, (mine, theirs) in enumerate(zip(own, other, strict=True)):
            if mine.target == theirs.target:
                continue
            mark = self._match(theirs, context, {ROOT, *(edge.target for edge in other)}, None)
            if not self._fits(mine, mark):
                return index, mark
            if mark.is_literal:
                ours, others = self.datatypes(mine), self.datatypes(theirs)
                if ours and others and set(ours).isdisjoint(others):
                    return index, Match(is_literal=True, datatypes=others)
        return len(own), None

    def _towards_fixed_values(self, route: Route, walk: Walk) -> list[Edge]:
        # A further path to a fixed value says which kind of node this is, such as a preferred
        # name. Any other further path only says what else the node has.
        edges = []
        for path in route.paths:
            fixed = [i for i, edge in enumerate(path) if self._pattern.nodes[edge.target].fixed]
            edges += [edge for edge in path[: max(fixed, default=-1) + 1] if edge not in walk]
        return list(dict.fromkeys(edges))

    def _fits(self, edge: Edge, match: Match) -> bool:
        node = self._pattern.nodes[edge.target]
        return (
            match.is_literal == bool(node.datatype)
            and all(self._is_any(node.classes, term) for term in match.classes)
            and (match.fixed is None or _is_value(node.fixed, match.fixed))
            and all(
                any(self._fits(step, below) for step in self._steps((edge,), prop))
                for prop, below in match.having
            )
        )

    def _is_any(self, classes: Iterable[Term], term: Term) -> bool:
        return any(self._ontology.is_a(each, term) for each in classes)


def _is_value(given: FixedValue | None, wanted: FixedValue) -> bool:
    if given is None:
        return False
    return given.iri == wanted.iri if wanted.iri else given.label == wanted.label
