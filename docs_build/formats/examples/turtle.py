"""An example as Turtle."""

import io
from collections.abc import Mapping
from typing import Any

from rdflib import Literal, URIRef
from rdflib.plugins.serializers.turtle import TurtleSerializer
from rdflib.term import Node

from docs_build.formats.examples.record import example_graph
from docs_build.formats.notation import Names
from docs_build.pattern.selection import Selection


def turtle(selection: Selection) -> str:
    """The root first, then every other resource in the order of the fields."""
    # This store keeps triples in the order in which they were added.
    serializer = _Serializer(example_graph(selection, "SimpleMemory"))
    serializer.names = Names(selection.catalog.ontology.prefixes)
    stream = io.BytesIO()
    serializer.serialize(stream)
    return stream.getvalue().decode().strip() + "\n"


class _Serializer(TurtleSerializer):
    """rdflib's own would sort the root away from the top, and rewrite `3` as `3.0`."""

    names: Names

    def orderSubjects(self) -> list[Any]:
        return [*self._subjects]

    def sortProperties(self, properties: Mapping[Any, list[Node]]) -> list[Any]:
        return [*properties]

    def label(self, node: Node, position: int) -> str:
        if not isinstance(node, Literal):
            return super().label(node, position)
        text = Literal(str(node), lang=node.language).n3()
        return f"{text}^^{self.label(node.datatype, position)}" if node.datatype else text

    def get_pname(self, uri: Node, gen_prefix: bool = True) -> str | None:
        """The project's prefixes. Binding them all to each graph would be slow."""
        name = self.names(uri) if isinstance(uri, URIRef) else "<"
        if name.startswith("<"):
            return None
        prefix = name.partition(":")[0]
        self.addNamespace(prefix, URIRef(self.names.used[prefix]))
        return name
