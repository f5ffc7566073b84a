"""Fields that no longer share a node, and fields that now do."""

from collections.abc import Iterator, Mapping, Sequence

from docs_build.catalog.entries import Field
from docs_build.changes.change import Aspect, Difference, Impact
from docs_build.pattern.graph import Pattern
from docs_build.pattern.meaning import fixed_meaning

_Place = tuple[str, int]
"""A field's new id, and the number of one of its nodes. The number is the same on both sides."""


def sharing_differences(
    rows: Sequence[tuple[Field, Field]], old: Pattern, new: Pattern
) -> Iterator[tuple[str, Difference]]:
    """The fields, by new id, that left or joined a node. `rows` pairs old rows with new ones."""
    before: dict[_Place, str] = {}
    after: dict[_Place, str] = {}
    for old_row, new_row in rows:
        if old_row.paths and new_row.paths:
            old_nodes, new_nodes = _nodes(old, old_row), _nodes(new, new_row)
            for number, way in enumerate(way for way in old_nodes if way in new_nodes):
                before[new_row.id, number] = old_nodes[way]
                after[new_row.id, number] = new_nodes[way]
    for id_, others in _separated(before, after).items():
        yield id_, Difference(Aspect.UNSHARED, Impact.BREAKING, tuple(others))
    for id_, others in _separated(after, before).items():
        yield id_, Difference(Aspect.SHARED, Impact.BREAKING, None, tuple(others))


def _nodes(pattern: Pattern, field: Field) -> dict[tuple[object, ...], str]:
    """The keys of the field's nodes, by the properties that lead there. Node ids may change."""
    found: dict[tuple[object, ...], str] = {}
    for number, path in enumerate(pattern.routes[field.id].paths):
        nodes = [pattern.nodes[edge.target] for edge in path]
        # The further paths have no order, so each is known by all that it says.
        name = number and tuple(
            (edge.property, frozenset(node.classes), fixed_meaning(node.fixed))
            for edge, node in zip(path, nodes, strict=True)
        )
        way: tuple[object, ...] = (name,)
        for edge, node in zip(path, nodes, strict=True):
            way += (edge.property,)
            if not node.datatype:
                found.setdefault(way, edge.target)
    return found


def _separated(
    together: Mapping[_Place, str], apart: Mapping[_Place, str]
) -> dict[str, dict[str, None]]:
    """Each field that shares a node in `together` but not in `apart`, with those it left there."""
    nodes: dict[str, dict[str, list[str]]] = {}
    for place, key in together.items():
        nodes.setdefault(key, {}).setdefault(apart[place], []).append(place[0])
    found: dict[str, dict[str, None]] = {}
    for key, parts in nodes.items():
        # The part that kept the node's id is taken to have stayed, or else the largest.
        stayed = parts.get(key) or max(parts.values(), key=len)
        for id_ in (id_ for part in parts.values() for id_ in part if id_ not in stayed):
            found.setdefault(id_, {}).update(dict.fromkeys(stayed))
    return found
