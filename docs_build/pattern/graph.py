"""The graph that a set of paths makes together. Every format is made from it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import NamedTuple

from docs_build.catalog.entries import Field
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import FixedValue, Node, Path, Step

ROOT = ""
"""The key of the root node: the thing that a model describes."""


class Edge(NamedTuple):
    source: str
    property: Term
    target: str


@dataclass(frozen=True, kw_only=True)
class OpenedField(Field):
    """A collection's field inside a field of type Collection. Its paths start at the root."""

    outer: Field
    """The field that it is inside, which may be an opened field too."""
    inner: Field
    """The field as its collection lists it."""

    @property
    def depth(self) -> int:
        """How many steps of its first path lead to the outer field's value."""
        return len(self.outer.paths[0].steps)


@dataclass(frozen=True)
class Route:
    """Where one field's paths run. The first ends at its value; the others add context."""

    field: Field
    paths: tuple[tuple[Edge, ...], ...]

    @property
    def value(self) -> str:
        return self.paths[0][-1].target

    @property
    def depth(self) -> int:
        """How many edges of the first path lead to `within`."""
        return self.field.depth if isinstance(self.field, OpenedField) else 0

    @property
    def within(self) -> str:
        """The node for each of which `min` and `max` hold: the root, or the outer field's value."""
        return self.paths[0][self.depth - 1].target if self.depth else ROOT

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        return tuple(dict.fromkeys(edge for path in self.paths for edge in path))


@dataclass(frozen=True)
class Conflict:
    """A path of `field` uses a node id for something other than `first_field` used it for."""

    field: Field
    path: int
    node: Node
    first_field: Field
    first_node: Node


@dataclass(frozen=True)
class Pattern:
    """Shared node ids can join branches and close cycles, so this is not always a tree."""

    nodes: Mapping[str, Node]
    """By key, the root first. The key is the node's id, or is made up where it has none."""
    routes: Mapping[str, Route]
    """By field id, in table order. A field with no readable path has none."""
    differentiator: Edge | None = None
    conflicts: tuple[Conflict, ...] = ()

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        fixed = [self.differentiator] if self.differentiator else []
        walked = [edge for route in self.routes.values() for edge in route.edges]
        return tuple(dict.fromkeys(fixed + walked))

    @cached_property
    def values(self) -> Mapping[str, tuple[Field, ...]]:
        """The fields whose value a node is, by that node's key."""
        fields: dict[str, tuple[Field, ...]] = {}
        for route in self.routes.values():
            fields[route.value] = (*fields.get(route.value, ()), route.field)
        return fields

    @cached_property
    def first_routes(self) -> Mapping[Edge, Route]:
        """For each edge but the differentiator, the route of the first field that takes it."""
        return {edge: route for route in reversed([*self.routes.values()]) for edge in route.edges}

    def leaving(self, key: str, prop: Term | None = None) -> Sequence[Edge]:
        """The edges from a node: all of them, or those with this property."""
        return self._leaving.get((key, prop), ())

    @cached_property
    def _leaving(self) -> Mapping[tuple[str, Term | None], list[Edge]]:
        edges: dict[tuple[str, Term | None], list[Edge]] = {}
        for edge in self.edges:
            for prop in (None, edge.property):
                edges.setdefault((edge.source, prop), []).append(edge)
        return edges

    def only(self, field_ids: Iterable[str]) -> "Pattern":
        """The part that these fields make, with each node as it is in this pattern."""
        routes = {id_: self.routes[id_] for id_ in field_ids if id_ in self.routes}
        edges = Pattern(self.nodes, routes, self.differentiator).edges
        keys = [ROOT, *(edge.target for edge in edges)]
        return Pattern({key: self.nodes[key] for key in keys}, routes, self.differentiator)


def make_pattern(
    fields: Iterable[Field],
    ontology: Ontology,
    classes: tuple[Term, ...] = (),
    differentiator: FixedValue | None = None,
) -> Pattern:
    """Join the paths of `fields`. Without `classes`, the root is what their first steps need."""
    readable = [field for field in fields if field.paths]
    paths = [path for field in readable for path in field.paths]
    nodes = _NodeKeys(ontology, Node(classes or _implied_root(paths, ontology)), paths)
    typed = None
    if differentiator:
        key = nodes.add(
            "differentiator", Node((ontology.term("E55", Kind.CLASS),), fixed=differentiator)
        )
        typed = Edge(ROOT, ontology.term("P2", Kind.PROPERTY), key)
    routes = {
        field.id: Route(field, tuple(nodes.walk(field, n) for n in range(len(field.paths))))
        for field in readable
    }
    return Pattern(nodes.by_key, routes, typed, tuple(nodes.conflicts))


def _implied_root(paths: list[Path], ontology: Ontology) -> tuple[Term, ...]:
    needed = [term for path in paths for term in path.root]
    for path in paths:
        domain = ontology.domain(path.steps[0].property)
        if len(domain) == 1 and domain[0].prefix != "rdfs":
            needed.append(domain[0])
    return most_specific(needed, ontology) or (ontology.term("E1", Kind.CLASS),)


def most_specific(classes: Iterable[Term], ontology: Ontology) -> tuple[Term, ...]:
    kept: list[Term] = []
    for term in classes:
        if not any(ontology.is_a(other, term) for other in kept):
            kept = [*(other for other in kept if not ontology.is_a(term, other)), term]
    return tuple(kept)


class _NodeKeys:
    """The nodes met so far, and the rules for when a step arrives at one of them again."""

    def __init__(self, ontology: Ontology, root: Node, paths: list[Path]) -> None:
        self.by_key = {ROOT: root}
        self.conflicts: list[Conflict] = []
        self._ontology = ontology
        self._written_ids = {step.node.id for path in paths for step in path.steps}
        self._namesakes: dict[str, list[str]] = {}
        self._uses: dict[str, list[tuple[Field, Node]]] = {}
        """By id: each field that changed what the node is, with what it wrote."""
        self._numbers: dict[str, Iterator[int]] = {}
        self._private: dict[tuple[str, str, Step], str] = {}

    def walk(self, field: Field, path: int) -> tuple[Edge, ...]:
        edges, source = [], ROOT
        for step in field.paths[path].steps:
            if step.node.id is None or step.node.datatype:
                target = self._own(field, source, step)
            else:
                target = self._shared(field, path, step.node.id, step.node)
            edges.append(Edge(source, step.property, target))
            source = target
        return tuple(edges)

    def add(self, stem: str, node: Node) -> str:
        keys = (f"{stem}_{number}" for number in self._numbers.setdefault(stem, count(1)))
        key = next(key for key in keys if key not in self.by_key and key not in self._written_ids)
        self.by_key[key] = node
        return key

    def _own(self, field: Field, source: str, step: Step) -> str:
        # A field's several paths stay together for as long as they take the same steps.
        place = (field.id, source, step)
        if place not in self._private:
            self._private[place] = self.add(field.id, step.node)
        return self._private[place]

    def _shared(self, field: Field, path: int, id_: str, node: Node) -> str:
        before = self.by_key.get(id_)
        if node == before:
            return id_
        namesakes = self._namesakes.setdefault(id_, [])
        key = next((key for key in namesakes if self._agree(self.by_key[key], node)), None)
        if key is not None:
            self.by_key[key] = self._merged(self.by_key[key], node)
        else:
            key = self.add(id_, node) if namesakes else id_
            self.by_key[key] = node
            namesakes.append(key)
        uses = self._uses.setdefault(id_, [])
        if key != id_:
            # E74 agrees with the E39 that a node began as, but not with the E21 that it became.
            first = next((use for use in uses if not self._agree(use[1], node)), uses[0])
            self.conflicts.append(Conflict(field, path, node, *first))
        elif self.by_key[id_] != before:
            uses.append((field, node))
        return key

    def _agree(self, one: Node, other: Node) -> bool:
        if one.fixed and other.fixed and not _same_value(one.fixed, other.fixed):
            return False
        is_a = self._ontology.is_a
        pairs = [(a, b) for a in one.classes for b in other.classes]
        return not pairs or any(
            not (a.known and b.known) or is_a(a, b) or is_a(b, a) for a, b in pairs
        )

    def _merged(self, one: Node, other: Node) -> Node:
        fixed = one.fixed or other.fixed
        if one.fixed and other.fixed:
            fixed = FixedValue(
                one.fixed.iri or other.fixed.iri, one.fixed.label or other.fixed.label
            )
        classes = most_specific(one.classes + other.classes, self._ontology)
        return replace(one, classes=classes, fixed=fixed)


def _same_value(one: FixedValue, other: FixedValue) -> bool:
    if one.iri and other.iri:
        return one.iri == other.iri
    return not (one.label and other.label) or one.label == other.label
