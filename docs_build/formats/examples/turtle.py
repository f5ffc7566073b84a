"""An example as Turtle."""

import io
from collections.abc import Mapping
from typing import Any

from rdflib import Graph, Literal
from rdflib.plugins.serializers.turtle import VERB, TurtleSerializer

from docs_build.formats.examples.record import example_resources
from docs_build.formats.examples.resources import Resources
from docs_build.formats.notation import Names
from docs_build.pattern.selection import Selection
from docs_build.rules.nodes import TYPE

_NO_GRAPH = Graph(bind_namespaces="none")


def turtle(selection: Selection) -> str:
    """The root first, then every other resource in the order of the fields."""
    names = Names(selection.catalog.ontology.prefixes)
    stream = io.BytesIO()
    _Serializer(example_resources(selection), names).serialize(stream)
    return (names.declarations() + stream.getvalue().decode()).strip() + "\n"


class _Serializer(TurtleSerializer):
    """rdflib's own would sort the root away from the top, and rewrite `3` as `3.0`.

    This one reads `resources` in place of a graph, as they are already grouped and in order.
    """

    def __init__(self, resources: Resources, names: Names) -> None:
        super().__init__(_NO_GRAPH)
        self._resources = resources
        self._names = names

    def preprocess(self) -> None:
        """No first pass is needed: an example has no blank nodes, and `names` notes prefixes."""

    def p_squared(self, node: Any, position: int, newline: bool = False) -> bool:
        """Whether the node was written as a blank node, in square brackets."""
        return False

    def orderSubjects(self) -> list[Any]:
        return [iri for iri, each in self._resources.items() if each.classes or each.properties]

    def buildPredicateHash(self, subject: Any) -> Mapping[Any, list[Any]]:
        resource = self._resources[subject]
        objects: dict[str, list[Any]] = {TYPE: [*resource.classes]} if resource.classes else {}
        for prop, values in resource.properties.items():
            # A path's step may be `rdf:type`, and lead to one of the classes.
            stated = objects.setdefault(prop, [])
            stated += [v for v in values if type(v) is Literal or str(v) not in stated]
        return objects

    def sortProperties(self, properties: Mapping[Any, list[Any]]) -> list[Any]:
        return [*properties]

    def label(self, node: Any, position: int) -> str:
        text = str(node)
        if type(node) is not Literal:
            return "a" if position == VERB and text == TYPE else self._names(text)
        if not node.datatype:
            return node.n3()
        return f"{Literal(text).n3()}^^{self._names(str(node.datatype))}"
