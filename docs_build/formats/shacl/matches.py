"""Which data is a field's own, where the paths of several fields would find it.

A value belongs to the narrowest field that it matches: an E42 Identifier is not counted as an
E41 Appellation by a model that has a field for each, nor the differentiator as one more type.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Field
from docs_build.formats.examples.literals import datatypes
from docs_build.formats.node_rules import is_reference, testable
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.paths.steps import FixedValue
from docs_build.pattern.graph import ROOT, Edge, Pattern, Route

# pySHACL gives up at 15 nested shapes, and each hop takes two.
_MOST_HOPS = 3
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
    fixed: FixedValue | None = None
    having: tuple[tuple[Term, "Match"], ...] = ()
    unless: tuple["Match", ...] = ()


@dataclass(frozen=True)
class Hop:
    """Properties to follow, and what must stand at their end."""

    properties: tuple[Term, ...]
    match: Match


@dataclass(frozen=True)
class Claim:
    """The values of one field, as seen from a record."""

    record: Match
    hops: tuple[Hop, ...]
    kinds: tuple[Match, ...]
    """All that the model lets the last property lead to, the field's own kind first."""
    twins: tuple[Field | None, ...]
    """The fields whose values cannot be told from its own. None is a node that is no value."""


class Matcher:
    """Tries each field's tests on the pattern itself, to learn what else they would find."""

    def __init__(self, pattern: Pattern, ontology: Ontology) -> None:
        self._pattern = pattern
        self._ontology = ontology
        self._from: dict[tuple[str, Term], list[Edge]] = {}
        self._routes: dict[Edge, Route] = {}
        for edge in pattern.edges:
            self._from.setdefault((edge.source, edge.property), []).append(edge)
        for route in pattern.routes.values():
            for edge in route.edges:
                self._routes.setdefault(edge, route)

    def claim(self, route: Route) -> Claim:
        own = route.paths[0]
        context = [edge for edge in route.edges if edge not in own]
        seen = {ROOT, *(edge.target for edge in own)}
        record = Match(having=self._having(ROOT, context, seen, route))
        matches = [self._match(edge, context, seen, route) for edge in own]
        walks: list[Walk] = [()]
        needed = []
        for edge, match in zip(own, matches, strict=True):
            steps = [(*walk, step) for walk in walks for step in self._steps(walk, edge.property)]
            walks = [walk for walk in steps if self._fits(walk[-1], match)][:_MOST_WALKS]
            needed.append(len(walks) < len(steps))
        kinds = [self._kind(own[-1])]
        twins: list[Field | None] = []
        for walk in (walk for walk in steps if walk != own):
            index, mark = self._difference(own, walk)
            if index >= len(own) - 1:
                kinds.append(self._kind(walk[-1]))
                if walk not in walks:
                    continue
            if mark is None:
                twins.append(next(iter(self._pattern.values.get(walk[-1].target, ())), None))
            elif mark not in matches[index].unless:
                matches[index] = replace(matches[index], unless=(*matches[index].unless, mark))
        return Claim(record, _hops(own, matches, needed), tuple(dict.fromkeys(kinds)), tuple(twins))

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

    def _kind(self, edge: Edge) -> Match:
        node = self._pattern.nodes[edge.target]
        if not node.datatype:
            return Match(classes=tuple(testable(node)), may_be_untyped=True)
        field = next(iter(self._pattern.values.get(edge.target, ())), None)
        allowed = datatypes(node.datatype, edge.property, field.type if field else None)
        return Match(is_literal=True, datatypes=allowed)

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
                ours, kind = self._kind(mine).datatypes, self._kind(theirs)
                if ours and kind.datatypes and set(ours).isdisjoint(kind.datatypes):
                    return index, kind
        return len(own), None

    def _towards_fixed_values(self, route: Route, walk: Walk) -> list[Edge]:
        # Only these say what a node is. The others say what more may be known about it.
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


def _hops(path: Walk, matches: Sequence[Match], needed: Sequence[bool]) -> tuple[Hop, ...]:
    """A hop for each step; but a long path leaves out the class tests that tell nothing apart."""
    idle = [
        index
        for index, match in enumerate(matches[:-1])
        if not (needed[index] or match.fixed or match.having or match.unless)
    ]
    skipped = idle[::-1][: max(len(path) - _MOST_HOPS, 0)]
    hops: list[Hop] = []
    properties: list[Term] = []
    for index, (edge, match) in enumerate(zip(path, matches, strict=True)):
        properties.append(edge.property)
        if index not in skipped:
            hops.append(Hop(tuple(properties), match))
            properties = []
    return tuple(hops)
