"""The nodes between a record and a field's value, and what an edit must know of each."""

from dataclasses import dataclass, replace
from functools import cache

from docs_build.ontology.terms import Term
from docs_build.pattern.graph import Edge, Route
from docs_build.pattern.selection import Selection
from docs_build.rules.matches import Match, path_matches, towards_fixed_values
from docs_build.rules.nodes import is_independent, is_reference
from docs_build.rules.occurrences import is_to_one, single_edges
from docs_build.rules.rivals import Comparison, rivals_in, search_of
from docs_build.rules.value_paths import value_path
from docs_build.value_types import ValueType


@dataclass(frozen=True)
class FormStep:
    """One step of a field's path, to a node on the way or to the value."""

    edge: Edge
    shown: Match
    """The nodes whose values the form shows in this field."""
    reused: Match
    """The nodes that an insertion may add to: of those shown, none that a narrower field has."""
    is_single: bool
    """Whether the node before it has one such node at most."""
    is_shared: bool
    """Whether other fields use the node too."""
    is_referred_to: bool
    """Whether the node is a thing of its own, such as a maker, and so no part of the record."""
    context: tuple[Edge, ...]
    """The edges from the node to the fixed values that this field asks for."""
    fixed: tuple[Edge, ...]
    """`context`, and the node's fixed values that other fields ask for."""
    others_properties: tuple[Term, ...]
    """Where another field's node looks the same: the properties that only that one has."""
    required_properties: tuple[Term, ...] | None
    """Where another field's reference looks the same, as a cited book looks like a statement: the
    properties of which a node needs one to be taken for this field's. Otherwise None.
    """


@dataclass(frozen=True)
class FormPath:
    route: Route
    start: Match
    """What the field's context paths ask of the record."""
    steps: list[FormStep]


class FormPaths:
    """Reads a model's pattern once, for all its fields."""

    def __init__(self, selection: Selection) -> None:
        """`selection` has the pattern of the whole model."""
        self._selection = selection
        self._pattern = pattern = selection.pattern
        self._single = single_edges(pattern)
        self._of_twins = cache(self._properties_and_references)
        self._users: dict[str, set[str]] = {}
        self._fixed: dict[str, dict[Edge, None]] = {}
        for id_, route in pattern.routes.items():
            for edge in route.edges:
                self._users.setdefault(edge.target, set()).add(id_)
            for *_, edge in route.paths[1:]:
                if pattern.nodes[edge.target].fixed:
                    self._fixed.setdefault(edge.source, {})[edge] = None

    def of(self, field_id: str) -> FormPath:
        pattern, full = self._pattern, self._pattern.routes[field_id]
        own = full.paths[0]
        # No form fills a context path that has no fixed value.
        route = Route(full.field, (own, *towards_fixed_values(pattern, full)))
        start, *matches = path_matches(pattern, route.paths, route)
        rivals = rivals_in(self._selection.catalog, pattern)
        steps = []
        for number, rule in enumerate(value_path(self._selection, field_id).steps, 1):
            match = replace(matches[number - 1], unless=rule.match.unless)
            compared = rivals.compare(own[:number], search_of(own[:number], matches[:number]))
            steps.append(self._step(route, own[number - 1], match, compared))
        return FormPath(route, start, steps)

    def _step(self, route: Route, edge: Edge, match: Match, compared: Comparison) -> FormStep:
        key, context = edge.target, context_at(route, edge.target)
        others = [e for e in self._fixed.get(key, ()) if e not in route.paths[0]]
        properties = dict.fromkeys(e.property for e in self._pattern.leaving(key))
        # A record has one production, whichever field's classes and fixed values that has.
        is_one = is_to_one(edge.property)
        foreign, references = ((), ()) if is_one else self._of_twins(compared)
        marks = tuple(dict.fromkeys(match.unless + compared.matches[-1].unless))
        required = tuple(prop for prop in properties if prop.name != "label")
        shown = replace(match, classes=()) if self._range_settles(edge, match) else match
        return FormStep(
            edge,
            shown=shown,
            reused=Match(unless=match.unless) if is_one else replace(shown, unless=marks),
            is_single=edge in self._single,
            is_shared=len(self._users[key]) > 1,
            is_referred_to=is_independent(self._pattern.nodes[key].classes) or self._is_cited(edge),
            context=context,
            fixed=tuple(dict.fromkeys([*context, *others])),
            others_properties=tuple(prop for prop in foreign if prop not in properties),
            required_properties=required if any(each != key for each in references) else None,
        )

    def _properties_and_references(self, compared: Comparison) -> tuple[list[Term], list[str]]:
        """The properties of the nodes that look the same, and the keys of those that are cited."""
        edges = [walk[-1] for walk in compared.twins]
        properties = (e.property for edge in edges for e in self._pattern.leaving(edge.target))
        return [*dict.fromkeys(properties)], [e.target for e in edges if self._is_cited(e)]

    def _range_settles(self, edge: Edge, match: Match) -> bool:
        """Whether any other class here is a wrong value of this field, which a form must show."""
        ontology = self._selection.catalog.ontology
        ranges = ontology.range(edge.property)
        return bool(ranges) and all(ontology.is_a(a, b) for a in ranges for b in match.classes)

    def _is_cited(self, edge: Edge) -> bool:
        pattern = self._pattern
        return any(
            is_reference(pattern, Route(field, pattern.routes[field.id].paths[:1]), edge)
            and field.type is not ValueType.COLLECTION
            for field in pattern.values.get(edge.target, ())
        )


def context_at(route: Route, key: str) -> tuple[Edge, ...]:
    """The edges that leave the field's first path at this node."""
    edges = []
    for path in route.paths[1:]:
        rest = [edge for edge in path if edge not in route.paths[0]]
        edges += rest if rest and rest[0].source == key else []
    return tuple(dict.fromkeys(edges))
