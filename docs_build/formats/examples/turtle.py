"""An example as Turtle."""

import io
from collections.abc import Mapping
from typing import Any

from rdflib import Literal
from rdflib.plugins.serializers.turtle import VERB, TurtleSerializer
from rdflib.term import Node

from docs_build.formats.examples.record import example_graph
from docs_build.formats.notation import Names
from docs_build.formats.rules.nodes import TYPE
from docs_build.pattern.selection import Selection


def turtle(selection: Selection) -> str:
    """The root first, then every other resource in the order of the fields."""
    # This store keeps triples in the order in which they were added.
    serializer = _Serializer(example_graph(selection, "SimpleMemory"))
    serializer.names = Names(selection.catalog.ontology.prefixes)
    stream = io.BytesIO()
    serializer.serialize(stream)
    return (serializer.names.declarations() + stream.getvalue().decode()).strip() + "\n"


class _Serializer(TurtleSerializer):
    """rdflib's own would sort the root away from the top, and rewrite `3` as `3.0`."""

    names: Names

    def preprocess(self) -> None:
        """No first pass is needed: an example has no blank nodes, and `names` notes prefixes."""

    def orderSubjects(self) -> list[Any]:
        return [*dict.fromkeys(subject for subject, _, _ in self.store)]

    def sortProperties(self, properties: Mapping[Any, list[Node]]) -> list[Any]:
        return [*properties]

    def label(self, node: Node, position: int) -> str:
        text = str(node)
        if type(node) is not Literal:
            return "a" if position == VERB and text == TYPE else self.names(text)
        text = Literal(text, lang=node.language).n3()
        return f"{text}^^{self.names(str(node.datatype))}" if node.datatype else text
