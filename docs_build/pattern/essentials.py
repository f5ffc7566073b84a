"""The field without which a collection says nothing: a name's text, or a time-span's date."""

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology.terms import Family, Term
from docs_build.pattern.graph import ROOT, Route
from docs_build.pattern.heads import Head
from docs_build.value_types import ValueType


def essential_field(catalog: Catalog, head: Head, classes: tuple[Term, ...]) -> Field | None:
    """`classes` are those of the value that the collection describes."""
    return catalog.worked_out.once(
        ("essential", head, classes),
        lambda: _essential(head.key, (*classes, *head.node.classes), _literal_routes(head)),
    )


def essentials_further_in(catalog: Catalog, head: Head) -> set[str]:
    """The ids of the same for the names and time-spans that the collection's own paths pass.

    A collection for a production may have `P4->E52[t]->P2->E55` and `P4->E52[t]->P82->xsd:date`.
    """

    def find() -> set[str]:
        by_node: dict[str, list[Route]] = {}
        for route in _literal_routes(head):
            by_node.setdefault(route.paths[0][-1].source, []).append(route)
        found = (
            _essential(key, head.pattern.nodes[key].classes, routes)
            for key, routes in by_node.items()
            if key != head.key
        )
        return {field.id for field in found if field}

    return catalog.worked_out.once(("essentials further in", head), find)


def _literal_routes(head: Head) -> list[Route]:
    return [
        route
        for route in head.pattern.routes.values()
        if head.pattern.nodes[route.value].datatype and route.field.max != 0
    ]


def _essential(key: str, classes: tuple[Term, ...], routes: list[Route]) -> Field | None:
    """For the node with this key, from routes that pass it."""
    families = {term.family for term in classes}
    if Family.TIME_SPAN in families:
        routes = [*filter(_is_date, routes)] or [*filter(_is_label, routes)]
    elif Family.APPELLATION not in families:
        return None

    def rank(route: Route) -> tuple[int, bool, bool]:
        keys = [ROOT, *(edge.target for edge in route.paths[0])]
        is_content = route.paths[0][-1].property.short == "P190"
        return len(keys) - keys.index(key), not is_content, route.field.deprecated is not None

    return min(routes, key=rank).field if routes else None


def _is_label(route: Route) -> bool:
    """Some models give a time-span its date in words alone."""
    return route.paths[0][-1].property.long == "rdfs:label"


def _is_date(route: Route) -> bool:
    last = route.paths[0][-1].property
    return route.field.type is ValueType.DATE or last.short.startswith(("P81", "P82"))
