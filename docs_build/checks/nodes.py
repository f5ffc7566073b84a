"""Checks of how the fields of one model stand to each other."""

from collections.abc import Hashable, Iterator

from docs_build.catalog.entries import Field
from docs_build.checks.scope import Fault, Scope, classes_in_words
from docs_build.ontology import Ontology
from docs_build.paths import format_fixed_value
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Edge, Pattern, Route


def node_conflicts(scope: Scope) -> Iterator[Fault]:
    for conflict in scope.pattern.conflicts:
        first, own = conflict.first_field, conflict.first_field.id == conflict.field.id
        here = _described(conflict.node, scope.ontology)
        there = _described(conflict.first_node, scope.ontology)
        where = "earlier in this field" if own else f"in {first.id}"
        message = f"the node [{conflict.node.id}] is {here} here, but {there} {where}"
        advice = "give one of them another id"
        yield Fault(
            conflict.field,
            "node-conflict",
            message,
            advice,
            of_model=not own,
            other=first,
            path=conflict.path,
        )


def indistinguishable_fields(scope: Scope) -> Iterator[Fault]:
    if len(scope.fields) < 2:
        return
    seen: dict[Hashable, Field] = {}
    for route in scope.pattern.routes.values():
        first = seen.setdefault(_matched_data(route, scope.pattern), route.field)
        if first is not route.field:
            message = f"no query can tell this field from {first.id}, which matches the same data"
            advice = "add a path to a fixed value that sets one apart"
            yield Fault(
                route.field, "indistinguishable", message, advice, of_model=True, other=first
            )


def _described(node: Node, ontology: Ontology) -> str:
    fixed = f" {{{format_fixed_value(node.fixed, ontology)}}}" if node.fixed else ""
    return classes_in_words(node.classes) + fixed


def _matched_data(route: Route, pattern: Pattern) -> Hashable:
    """What a field asks of the data, whatever its nodes are called and its paths' order."""
    places: dict[str, Hashable] = {ROOT: None}

    def walked(edges: tuple[Edge, ...], *, is_main: bool) -> Hashable:
        steps = []
        for at, edge in enumerate(edges):
            node = pattern.nodes[edge.target]
            fixed = node.fixed and (node.fixed.iri or node.fixed.label)
            place = places.setdefault(edge.target, at) if is_main else places.get(edge.target)
            steps.append((edge.property, frozenset(node.classes), node.datatype, fixed, place))
        return tuple(steps)

    main = walked(route.paths[0], is_main=True)
    return main, frozenset(walked(edges, is_main=False) for edges in route.paths[1:])
