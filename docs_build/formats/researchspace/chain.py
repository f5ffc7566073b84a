"""The nodes between a record and a field's value, and what an edit must know of each."""

from collections.abc import Iterable
from dataclasses import dataclass

from docs_build.formats.rules.nodes import is_reference, testable
from docs_build.formats.rules.occurrences import single_edges
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import Edge, Pattern, Route
from docs_build.value_types import ValueType

_FEW_SUBCLASSES = 10


@dataclass(frozen=True)
class Link:
    """One step of a field's path, to a node on the way or to the value."""

    edge: Edge
    is_single: bool
    is_shared: bool
    """Whether other fields use the node too."""
    is_reference: bool
    """Whether the node is some field's concept or reference, and so no part of the record."""
    needs_class: bool
    """False where the node's class rules out nothing that matters, and is not worth listing."""
    context: tuple[Edge, ...]
    """The edges from the node to the fixed values that this field asks for."""
    fixed: tuple[Edge, ...]
    """Those, and the node's fixed values that other fields ask for."""
    other_classes: tuple[Term, ...]
    """Narrower classes that show a node to be another field's."""
    other_fixed: tuple[Edge, ...]
    """Fixed values that show the same."""
    telling: tuple[Term, ...] | None
    """Where a reference looks like this node, the properties that only the node has."""


class Chains:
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
        self._links: dict[str, list[Link]] = {}
        self._users: dict[str, set[str]] = {}
        self._fixed: dict[str, dict[Edge, None]] = {}
        for id_, route in pattern.routes.items():
            for edge in route.edges:
                self._users.setdefault(edge.target, set()).add(id_)
            for *_, edge in route.paths[1:]:
                if pattern.nodes[edge.target].fixed:
                    self._fixed.setdefault(edge.source, {})[edge] = None

    def editable(self, route: Route) -> Route:
        """With only the context that is fixed: a form that asks for one value has no other."""
        paths = [route.paths[0]]
        for path in route.paths[1:]:
            ends = [n for n, edge in enumerate(path, 1) if self._pattern.nodes[edge.target].fixed]
            paths += [path[: ends[-1]]] if ends else []
        return Route(route.field, tuple(paths))

    def links(self, route: Route) -> list[Link]:
        """`route` is an editable one. Each of its field's three queries asks for these."""
        if route.field.id not in self._links:
            self._links[route.field.id] = [self._link(route, edge) for edge in route.paths[0]]
        return self._links[route.field.id]

    def context(self, route: Route, key: str) -> tuple[Edge, ...]:
        """The edges that leave the field's first path at this node."""
        edges = []
        for path in route.paths[1:]:
            rest = [edge for edge in path if edge not in route.paths[0]]
            edges += rest if rest and rest[0].source == key else []
        return tuple(dict.fromkeys(edges))

    def has_parts(self, key: str) -> bool:
        return key in self._from

    def _link(self, route: Route, edge: Edge) -> Link:
        key, nodes = edge.target, self._pattern.nodes
        context = self.context(route, key)
        others = [e for e in self._fixed.get(key, ()) if e not in route.paths[0]]
        fixed = tuple(dict.fromkeys([*context, *others]))
        own = {(e.property, nodes[e.target].fixed) for e in fixed}
        classes = testable(nodes[key])
        narrower, marks, has_look_alike = [], [], False
        for other in self._parallel[edge.source, edge.property] if key != route.value else ():
            theirs = testable(nodes[other.target])
            if other.target == key or not all(self._is_any(theirs, term) for term in classes):
                continue
            if extra := [term for term in theirs if not self._is_any(classes, term)]:
                narrower += extra
                continue
            below = self._fixed.get(other.target, ())
            marks += [e for e in below if (e.property, nodes[e.target].fixed) not in own]
            has_look_alike = has_look_alike or self._is_reference(other)
        properties = dict.fromkeys(e.property for e in self._from.get(key, ()))
        return Link(
            edge,
            is_single=edge in self._single,
            is_shared=len(self._users[key]) > 1,
            is_reference=self._is_reference(edge),
            needs_class=self._needs_class(edge, is_value=key == route.value),
            context=context,
            fixed=fixed,
            other_classes=tuple(dict.fromkeys(narrower)),
            other_fixed=tuple(dict.fromkeys(marks)),
            telling=tuple(p for p in properties if p.name != "label") if has_look_alike else None,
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
