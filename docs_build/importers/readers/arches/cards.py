"""A graph's node groups, with the cards and widgets that show them in Arches' forms."""

from collections.abc import Mapping

from docs_build.importers.readers.arches.graph import GraphNode, Json, by, order, records
from docs_build.importers.readers.arches.texts import line, prose, text
from docs_build.languages import joined


class Cards:
    def __init__(self, graph: Json, nodes: Mapping[str, GraphNode]) -> None:
        self._nodes = nodes
        self._groups = by(records(graph, "nodegroups"), "nodegroupid")
        self._cards = by(records(graph, "cards"), "nodegroup_id")
        widgets = sorted(records(graph, "cards_x_nodes_x_widgets"), key=self._rank)
        self._widgets = by(widgets, "node_id")

    def around(self, node: GraphNode) -> list[str]:
        """The id of the node's group and of those that it is nested in, outermost first."""
        return self._nested(text(node.data.get("nodegroup_id")))

    def title(self, group: str) -> str:
        collector = self._nodes[group].data if group in self._nodes else {}
        return line(self._cards.get(group, {}).get("name")) or line(collector.get("name"))

    def repeats(self, group: str) -> bool:
        return text(self._groups.get(group, {}).get("cardinality")) != "1"

    def label(self, node: GraphNode) -> str:
        return line(self._widgets.get(node.id, {}).get("label"))

    def position(self, node: GraphNode) -> tuple[list[tuple[float, str, str]], float]:
        """Sorts nodes as the form shows them."""
        cards = [(order(self._cards.get(g, {})), self.title(g), g) for g in self.around(node)]
        return cards, order(self._widgets.get(node.id, {}))

    def top_descriptions(self) -> dict[str, str]:
        """By title, for the cards that are in no other."""
        found = {}
        for group, card in self._cards.items():
            if self._nested(group) == [group]:
                texts = (
                    prose(card.get(key)) for key in ("description", "instructions", "helptext")
                )
                found[self.title(group)] = joined(list(dict.fromkeys(filter(None, texts))), "\n\n")
        return found

    def _rank(self, widget: Json) -> tuple[bool, bool]:
        """A node that was moved keeps its widget in the old card too, which no form shows.

        That one counts only where the other has a label such as `birth_type`, which no one wrote.
        """
        node = self._nodes.get(text(widget.get("node_id")))
        card = self._cards.get(text(node.data.get("nodegroup_id")), {}) if node else {}
        label = line(widget.get("label"))
        return not label or "_" in label, widget.get("card_id") != card.get("cardid")

    def _nested(self, group: str) -> list[str]:
        chain: list[str] = []
        while group and group not in chain:
            chain.insert(0, group)
            group = text(self._groups.get(group, {}).get("parentnodegroup_id"))
        return chain
