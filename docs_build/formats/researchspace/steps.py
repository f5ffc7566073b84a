"""The nodes between a record and a field's value, and what an edit must know of each."""

from collections.abc import Iterable
from dataclasses import dataclass

from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import Edge, Pattern, Route
from docs_build.rules.nodes import is_independent, is_reference, testable
from docs_build.rules.occurrences import is_to_one, single_edges
from docs_build.value_types import ValueType

_FEW_SUBCLASSES = 10


@dataclass(frozen=True)
class Step:
    """One step of a field's path, to a node on the way or to the value."""

    edge: Edge
    is_single: bool
    """Whether the node before it has one such node at most."""
    is_shared: bool
    """Whether other fields use the node too."""
    is_referred_to: bool
    """Whether the node is a thing of its own, such as a maker, and so no part of the record."""
    needs_class: bool
    """Whether queries test the node's class. They need not where the property settles it."""
    context: tuple[Edge, ...]
    """The edges from the node to the fixed values that this field asks for."""
    fixed: tuple[Edge, ...]
    """`context`, and the node's fixed values that other fields ask for."""
    others_classes: tuple[Term, ...]
    """Narrower classes that make a node another field's, as E42 does beside a field of E41."""
    others_fixed: tuple[Edge, ...]
    """Fixed values that make a node another field's, such as the type of an alternative name."""
    others_properties: tuple[Term, ...]
    """Where another field's node has the same class: the properties that only that one has."""
    required_properties: tuple[Term, ...] | None
    """Where another field's reference has the same class, as a cited book has a statement's: the
    properties of which a node needs one to be taken for this field's. Otherwise None.
    """


class ModelSteps:
    """Reads a model's pattern once, for all its fields."""

    def __init__(self, pattern: Pattern, ontology: Ontology) -> None:
        self._pattern = pattern
        self._ontology = ontology
        self._single = single_edges(pattern)
        self._from: dict[str, list[Edge]] = {}
        self._parallel: dict[tuple[str, Term], list[Edge]] = {}
        for edge in pattern.edges:
            self._from.setdefault(edge.source, []).append(edge)
            self._parallel.setdefault((edge.source, edge.property), []).append(edge)
        self._steps: dict[str, list[Step]] = {}
        self._users: dict[str, set[str]] = {}
        self._fixed: dict[str, dict[Edge, None]] = {}
        for id_, route in pattern.routes.items():
            for edge in route.edges:
                self._users.setdefault(edge.target, set()).add(id_)
            for *_, edge in route.paths[1:]:
                if pattern.nodes[edge.target].fixed:
                    self._fixed.setdefault(edge.source, {})[edge] = None

    def editable(self, route: Route) -> Route:
        """The route without further paths that have no fixed value, which no form fills."""
        paths = [route.paths[0]]
        for path in route.paths[1:]:
            ends = [n for n, edge in enumerate(path, 1) if self._pattern.nodes[edge.target].fixed]
            paths += [path[: ends[-1]]] if ends else []
        return Route(route.field, tuple(paths))

    def of(self, route: Route) -> list[Step]:
        """The steps of a route that `editable` gave. They are kept for the field's next query."""
        if route.field.id not in self._steps:
            self._steps[route.field.id] = [self._step(route, edge) for edge in route.paths[0]]
        return self._steps[route.field.id]

    def context(self, route: Route, key: str) -> tuple[Edge, ...]:
        """The edges that leave the field's first path at this node."""
        edges = []
        for path in route.paths[1:]:
            rest = [edge for edge in path if edge not in route.paths[0]]
            edges += rest if rest and rest[0].source == key else []
        return tuple(dict.fromkeys(edges))

    def has_parts(self, key: str) -> bool:
        return key in self._from

    def _step(self, route: Route, edge: Edge) -> Step:
        key, nodes = edge.target, self._pattern.nodes
        context = self.context(route, key)
        others = [e for e in self._fixed.get(key, ()) if e not in route.paths[0]]
        fixed = tuple(dict.fromkeys([*context, *others]))
        own = {(e.property, nodes[e.target].fixed) for e in fixed}
        classes = testable(nodes[key])
        asked = {(e.property, nodes[e.target].fixed) for e in context if e.source == key}
        properties = dict.fromkeys(e.property for e in self._from.get(key, ()))
        narrower, marks, foreign, looks_like_reference = [], [], [], False
        # A record has one production, whichever field's classes and fixed values that has.
        has_rivals = key != route.value and not is_to_one(edge.property)
        for other in self._parallel[edge.source, edge.property] if has_rivals else ():
            theirs = testable(nodes[other.target])
            if other.target == key or not all(self._is_any(theirs, term) for term in classes):
                continue
            if extra := [term for term in theirs if not self._is_any(classes, term)]:
                narrower += extra
                continue
            below = self._fixed.get(other.target, ())
            if asked <= {(e.property, nodes[e.target].fixed) for e in below}:
                marks += [e for e in below if (e.property, nodes[e.target].fixed) not in own]
            foreign += [e.property for e in self._from.get(other.target, ())]
            looks_like_reference = looks_like_reference or self._is_reference(other)
        required = tuple(p for p in properties if p.name != "label")
        return Step(
            edge,
            is_single=edge in self._single,
            is_shared=len(self._users[key]) > 1,
            is_referred_to=is_independent(nodes[key].classes) or self._is_reference(edge),
            needs_class=self._needs_class(edge, is_value=key == route.value),
            context=context,
            fixed=fixed,
            others_classes=tuple(dict.fromkeys(narrower)),
            others_fixed=tuple(dict.fromkeys(marks)),
            others_properties=tuple(p for p in dict.fromkeys(foreign) if p not in properties),
            required_properties=required if looks_like_reference else None,
        )

    def _needs_class(self, edge: Edge, *, is_value: bool) -> bool:
        ontology, nodes = self._ontology, self._pattern.nodes
        classes, ranges = testable(nodes[edge.target]), ontology.range(edge.property)
        if ranges and all(ontology.is_a(each, term) for each in ranges for term in classes):
            return False
        parallel = self._parallel[edge.source, edge.property]
        is_alone = all(nodes[e.target].classes == nodes[edge.target].classes for e in parallel)
        is_wide = all(len(ontology.subclasses(term)) > _FEW_SUBCLASSES for term in classes)
        return is_value or not (is_alone and is_wide)

    def _is_reference(self, edge: Edge) -> bool:
        pattern = self._pattern
        return any(
            is_reference(pattern, Route(field, pattern.routes[field.id].paths[:1]), edge)
            and field.type is not ValueType.COLLECTION
            for field in pattern.values.get(edge.target, ())
        )

    def _is_any(self, classes: Iterable[Term], term: Term) -> bool:
        return any(self._ontology.is_a(each, term) for each in classes)
