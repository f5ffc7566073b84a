"""An Arches graph export, in any version from 4 to 8, as a tree of nodes."""

import hashlib
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from docs_build.importers.readers.arches.texts import line, text
from docs_build.tables.fields.naming import hyphenated

Json: TypeAlias = Mapping[str, Any]
_MAX_KEY = 100
_MAX_DEPTH = 100


@dataclass(frozen=True, eq=False)
class GraphNode:
    data: Json
    key: str
    """Readable, unique in its graph, and the same whatever the order of the file."""
    steps: tuple[tuple[str, str], ...]
    """From the top node: each property's IRI, and the Arches id of the node it leads to."""
    is_attached: bool = True

    @property
    def id(self) -> str:
        return text(self.data["nodeid"])

    @property
    def datatype(self) -> str:
        return text(self.data.get("datatype"))

    @property
    def class_iri(self) -> str:
        return text(self.data.get("ontologyclass"))

    @property
    def config(self) -> Json:
        config = self.data.get("config")
        return config if isinstance(config, dict) else {}

    @property
    def path_id(self) -> str:
        """Its node id in paths."""
        return self.key.replace("-", "_")


def records(owner: Json, key: str) -> list[Json]:
    found = owner.get(key)
    return [item for item in found if isinstance(item, dict)] if isinstance(found, list) else []


def by(items: list[Json], key: str) -> dict[str, Json]:
    return {text(item.get(key)): item for item in reversed(items) if text(item.get(key))}


def order(item: Json) -> float:
    place = item.get("sortorder")
    return place if isinstance(place, int) else float("inf")


def graph_nodes(graph: Json) -> list[GraphNode]:
    """Every node, the top one first and each before those below it."""
    nodes = by(records(graph, "nodes"), "nodeid")
    edges: dict[str, list[Json]] = {}
    for edge in records(graph, "edges"):
        if text(edge.get("rangenode_id")) in nodes:
            edges.setdefault(text(edge.get("domainnode_id")), []).append(edge)
    targets = {text(edge["rangenode_id"]) for found in edges.values() for edge in found}
    tops = sorted(nodes, key=lambda id_: (not nodes[id_].get("istopnode"), id_ in targets, id_))
    found: dict[str, GraphNode] = {}
    for top in tops:
        pending = [
            (top, GraphNode(nodes[top], hyphenated(text(nodes[top].get("name"))), (), not found))
        ]
        while pending:
            id_, node = pending.pop()
            if found.setdefault(id_, node) is node and len(node.steps) < _MAX_DEPTH:
                below = [_child(node, edge, nodes) for edge in edges.get(id_, ())]
                below.sort(key=lambda each: (order(each.data), each.key, each.steps), reverse=True)
                pending += [(each.steps[-1][1], each) for each in below]
    counts = Counter(node.key for node in found.values() if node.steps)
    return [
        replace(node, key=f"{node.key}-{hashlib.sha256(ascii(id_).encode()).hexdigest()[:5]}")
        if counts[node.key] > 1 or not node.is_attached
        else node
        for id_, node in found.items()
    ]


def own_name(node: Json, parent: Json) -> str:
    """`Birth_time_type` below `Birth_time` is `type`."""
    name, above = line(node.get("name")), line(parent.get("name"))
    rest = re.sub(rf"(?i)^{re.escape(above)}[ _]+", "", name) if above else name
    return rest or name


def _child(parent: GraphNode, edge: Json, nodes: Mapping[str, Json]) -> GraphNode:
    id_ = text(edge["rangenode_id"])
    data = nodes[id_]
    if data.get("hascustomalias") and text(data.get("alias")):
        key = hyphenated(text(data["alias"]))
    elif parent.steps:
        key = f"{parent.key}-{hyphenated(own_name(data, parent.data))}"
    else:
        key = hyphenated(text(data.get("name")))
    property_ = text(edge.get("ontologyproperty")) or text(data.get("parentproperty"))
    steps = (*parent.steps, (property_, id_))
    return GraphNode(data, key[-_MAX_KEY:].strip("-"), steps, parent.is_attached)
