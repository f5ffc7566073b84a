"""The target side of an X3ML link, as paths."""

import re
from dataclasses import dataclass, field
from itertools import count, zip_longest

from docs_build.importers.drafts import GAP
from docs_build.importers.readers.attributes import quoted_label
from docs_build.importers.readers.xml_tree import Element
from docs_build.ontology import Ontology
from docs_build.paths.escapes import escaped_id
from docs_build.tables.fields.naming import handle
from docs_build.text import one_line

_IRI = r"[A-Za-z][\w+.-]*://\S+|(urn|mailto|tag|info|doi|ark):\S+"


@dataclass
class Nodes:
    """The node ids of one model. A variable holds in its own mapping only."""

    ontology: Ontology
    ids: dict[tuple[object, str], str] = field(default_factory=dict)
    taken: set[str] = field(default_factory=set)

    def id_of(self, entity: Element, scope: object, fallback: str) -> str:
        """`fallback` names a node that has no variable, and that other fields must meet at."""
        if shared := entity.get("global_variable"):
            key: tuple[object, str] = (None, shared)
        elif own := entity.get("variable"):
            key = (scope, own)
        elif fallback:
            key = ((scope, entity), handle(fallback).replace("-", "_"))
        else:
            return ""
        if key not in self.ids:
            wanted = (key[1] if number == 1 else f"{key[1]}_{number}" for number in count(1))
            self.ids[key] = next(id_ for id_ in wanted if id_ not in self.taken)
            self.taken.add(self.ids[key])
        return self.ids[key]

    def term(self, text: str) -> str:
        iri = one_line(text).strip("<>")
        return self.ontology.compact(iri) if re.match(_IRI, iri) else iri

    def classes(self, entity: Element) -> str:
        return "/".join(self.term(each.text()) for each in entity.find("type") if each.text())


def link_paths(link: Element, start: str, nodes: Nodes, scope: object, end: str) -> list[str]:
    """The link's own path, then one for each additional entity; none if the link is empty.

    `end` names the last node, if other fields go on from it.
    """
    properties = link.find("path/target_relation/relationship")
    entities = link.find("path/target_relation/entity")
    entities += link.find("range/target_node/entity")[:1]
    if not any(each.text() for each in properties) and not any(map(nodes.classes, entities)):
        return []
    path, context = start, []
    for relationship, entity in zip_longest(properties, entities):
        path += _step(relationship, entity, nodes, scope, end)
        context += additional_paths(entity, path, nodes, scope) if entity else []
    return [path, *context]


def additional_paths(entity: Element, start: str, nodes: Nodes, scope: object) -> list[str]:
    paths: list[str] = []
    for additional in entity.find("additional"):
        pairs = zip_longest(additional.find("relationship"), additional.find("entity"))
        for relationship, target in pairs:
            path = start + _step(relationship, target, nodes, scope, "")
            paths += (target and additional_paths(target, path, nodes, scope)) or [path]
    return paths


def fixed_value(entity: Element, nodes: Nodes) -> str:
    """`aat:300404670 "preferred terms"`, if the entity does not depend on the source's data."""
    generators = entity.find("instance_generator")
    made = [text for generator in generators for text in _constants(generator)]
    if not made and any(map(_arguments, generators)):
        return ""
    labels = [text for each in entity.find("label_generator") for text in _constants(each)]
    words = [entity.text("instance_info/constant"), *reversed(made)]
    is_literal = any(each.get("name") == "Literal" for each in generators)
    iris = [text for text in words if re.fullmatch(rf"{_IRI}|aat:\d+", text) and not is_literal]
    label = next((text for text in [*labels, *words] if text and text not in iris), "")
    parts = [nodes.term(iris[0]) if iris else "", quoted_label(label) if label else ""]
    return " ".join(filter(None, parts))


def _arguments(generator: Element) -> list[Element]:
    return [each for each in generator.find("arg") if each.get("name") != "language"]


def _constants(generator: Element) -> list[str]:
    arguments = _arguments(generator)
    is_constant = generator.get("name") == "Constant" or all(
        each.get("type") == "constant" for each in arguments
    )
    return [each.text() for each in arguments if each.text()] if is_constant else []


def _step(
    relationship: Element | None, entity: Element | None, nodes: Nodes, scope: object, name: str
) -> str:
    property_ = (nodes.term(relationship.text()) if relationship else "") or GAP
    if entity is None or not nodes.classes(entity):
        return f"->{property_}->{GAP}"
    id_, fixed = nodes.id_of(entity, scope, name), fixed_value(entity, nodes)
    marks = (f"[{escaped_id(id_)}]" if id_ else "") + (f"{{{fixed}}}" if fixed else "")
    return f"->{property_}->{nodes.classes(entity)}{marks}"
