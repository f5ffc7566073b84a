"""A diagram as Graphviz source.

Box `i` is the node `b<i>`, and the label of arrow `i` is the node `a<i>`. Graphviz's own edge
labels float between two edges, and readers cannot tell whose they are; a borderless node on the
line leaves no doubt.
"""

from collections.abc import Iterable, Sequence

import graphviz  # type: ignore[import-untyped]

from docs_build.formats.diagrams.shapes import (
    BOX_FONT,
    LABEL_FONT,
    PALETTE,
    Arrow,
    Diagram,
    box_sizes,
)

POINTS_PER_INCH = 72
COLUMN_GAP = 23

# Ranking a dense web takes `dot` minutes; a force layout of it takes a moment.
_MAX_RANKED_ARROWS = 200


def dot(diagram: Diagram) -> str:
    """For the user to edit, and for any Graphviz to draw."""
    graph = _graph(_literal([diagram.title]))
    graph.edge_attr.update(tailport="e", headport="w")
    graph.node_attr.update(
        shape="box", style="filled,rounded", fontname="Arial", fontsize=str(BOX_FONT)
    )
    for number, box in enumerate(diagram.boxes):
        label = _literal(line for part in (box.heading, *box.captions) for line in part.lines)
        graph.node(f"b{number}", label, fillcolor=PALETTE[box.family].colour)
    graph.attr("node", shape="plaintext", style="", fontsize=str(LABEL_FONT), width="0", height="0")
    for number, arrow in enumerate(diagram.arrows):
        graph.node(f"a{number}", _literal(arrow.label))
        _add_edges(graph, number, arrow)
    return str(graph.source)


def frame(twins: Sequence[Diagram]) -> str:
    """Empty boxes with room for the text of any of these diagrams, for Graphviz to place."""
    arrows = twins[0].arrows
    graph = _graph()
    graph.node_attr.update(shape="box", fixedsize="true", label="")
    _choose_routing(graph, arrows)
    for number, size in enumerate(box_sizes(twins)):
        _add_empty_node(graph, f"b{number}", *size)
    for number, arrow in enumerate(arrows):
        if arrow.label:
            _add_empty_node(graph, f"a{number}", arrow.label_width, arrow.label_height)
        _add_edges(graph, number, arrow)
    return str(graph.source)


def _graph(name: str | None = None) -> graphviz.Digraph:
    spacing = {"rankdir": "LR", "nodesep": "0.14", "ranksep": _inches(COLUMN_GAP)}
    return graphviz.Digraph(name, graph_attr=spacing, edge_attr={"arrowsize": "0.7"})


def _choose_routing(graph: graphviz.Digraph, arrows: Sequence[Arrow]) -> None:
    if all(arrow.label for arrow in arrows):
        # In a tree, every line runs from one column to the next, and needs no routing.
        if len({arrow.target for arrow in arrows}) == len(arrows):
            graph.graph_attr.update(splines="none")
        else:
            graph.edge_attr.update(tailport="e", headport="w")
    elif len(arrows) > _MAX_RANKED_ARROWS:
        graph.graph_attr.update(layout="sfdp", overlap="false", sep="+12")
    else:
        graph.graph_attr.update(ranksep="1.2")


def _add_empty_node(graph: graphviz.Digraph, name: str, width: int, height: int) -> None:
    graph.node(name, width=_inches(width), height=_inches(height))


def _add_edges(graph: graphviz.Digraph, number: int, arrow: Arrow) -> None:
    if arrow.label:
        graph.edge(f"b{arrow.source}", f"a{number}", arrowhead="none")
        graph.edge(f"a{number}", f"b{arrow.target}", weight="4")
    else:
        graph.edge(f"b{arrow.source}", f"b{arrow.target}")


def _inches(pixels: int) -> str:
    return f"{pixels / POINTS_PER_INCH:.3f}"


def _literal(lines: Iterable[str]) -> str:
    # Graphviz reads backslash escapes and character entities in a label, and `<...>` as HTML.
    escaped = (graphviz.escape(line.replace("&", "&amp;")) for line in lines)
    return graphviz.nohtml("\\n".join(escaped))  # type: ignore[no-any-return]
