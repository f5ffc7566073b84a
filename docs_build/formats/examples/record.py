"""One made-up record that follows a pattern."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from urllib.parse import quote
from weakref import WeakKeyDictionary

from rdflib import Graph, Literal, URIRef

from docs_build.catalog.entries import Catalog, Field
from docs_build.formats.examples.literals import example_literal
from docs_build.ontology import Ontology
from docs_build.ontology.iris import safe_iri
from docs_build.ontology.terms import Family
from docs_build.paths import read_fixed_value
from docs_build.paths.steps import FixedValue, Node
from docs_build.pattern.graph import ROOT, Pattern
from docs_build.pattern.selection import Selection, model_pattern

Value = URIRef | Literal

TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
LABEL = "http://www.w3.org/2000/01/rdf-schema#label"

_MOST_VALUES = 20
_FOLDERS = {Family.TEMPORAL: "event", Family.OTHER: "entity"}
_IRI = re.compile(
    r"(?:[a-z][a-z0-9+.-]*://|(?:urn|mailto|tag|ark|doi|info|geo|tel):)\S+", re.IGNORECASE
)


@dataclass(frozen=True)
class Resource:
    """What an example says about one IRI, each statement once and in the pattern's order."""

    classes: list[str] = field(default_factory=list)
    properties: dict[str, list[Value]] = field(default_factory=dict)

    def add(self, prop: str, value: Value) -> None:
        values = self.properties.setdefault(prop, [])
        if value not in values:
            values.append(value)


@dataclass(frozen=True)
class _Example:
    values: Mapping[str, Value]
    labels: Mapping[str, Literal]


# A section shows the same values as its whole model, whose example is therefore made only once.
_made: WeakKeyDictionary[Catalog, dict[str, tuple[Pattern, _Example]]] = WeakKeyDictionary()


def example_value(selection: Selection, key: str) -> Value:
    return _example(selection).values[key]


def example_values(selection: Selection) -> Mapping[str, Value]:
    """The IRI or literal of each node of the pattern, by its key."""
    values = _example(selection).values
    return {key: values[key] for key in selection.pattern.nodes}


def example_resources(selection: Selection) -> dict[URIRef, Resource]:
    """The example's statements by subject, the root first."""
    example, pattern = _example(selection), selection.pattern
    resources: dict[URIRef, Resource] = {}
    by_key: dict[str, Resource] = {}
    for key, node in pattern.nodes.items():
        if isinstance(iri := example.values[key], URIRef):
            resource = by_key[key] = resources.setdefault(iri, Resource())
            resource.classes.extend(c.iri for c in node.classes if c.iri not in resource.classes)
            if key in example.labels:
                resource.add(LABEL, example.labels[key])
    for edge in pattern.edges:
        by_key[edge.source].add(edge.property.iri, example.values[edge.target])
    # Further values, or the example would break its own shapes.
    for route in pattern.routes.values():
        last, value = route.paths[0][-1], example.values[route.value]
        wanted = 1 if pattern.nodes[route.value].fixed else route.field.min or 1
        for number in range(2, min(wanted, _MOST_VALUES) + 1):
            other = _another(value, number)
            by_key[last.source].add(last.property.iri, other)
            if isinstance(other, URIRef):
                resource = resources.setdefault(other, Resource([*by_key[route.value].classes]))
                for edge in (edge for edge in route.edges if edge.source == route.value):
                    resource.add(edge.property.iri, example.values[edge.target])
    return resources


def _another(value: Value, number: int) -> Value:
    """A further value of the same kind, for a field that needs several."""
    if isinstance(value, URIRef):
        return URIRef(f"{value}_{number}")
    if value.datatype is None:
        return Literal(f"{value} {number}", lang=value.language)
    # The first digits are a year, an amount or a coordinate.
    text = re.sub(r"\d+", lambda n: str(int(n[0]) + number - 1).zfill(len(n[0])), value, count=1)
    return Literal(text, datatype=value.datatype, normalize=False)


def example_graph(selection: Selection) -> Graph:
    graph = Graph(bind_namespaces="none")
    for triple in _triples(example_resources(selection)):
        graph.add(triple)
    return graph


def base_uri(catalog: Catalog) -> str:
    """Where made-up IRIs start."""
    return safe_iri(catalog.settings.base_uri)


def iri_segment(text: str) -> str:
    """Any text as one segment of an IRI. Two texts never give the same."""
    return text.replace(".", "%2E") if text in (".", "..") else quote(text, safe="")


def _triples(resources: Mapping[URIRef, Resource]) -> Iterator[tuple[URIRef, URIRef, Value]]:
    for subject, resource in resources.items():
        for class_ in resource.classes:
            yield subject, URIRef(TYPE), URIRef(class_)
        for prop, values in resource.properties.items():
            for value in values:
                yield subject, URIRef(prop), value


def _example(selection: Selection) -> _Example:
    catalog, model = selection.catalog, selection.model
    if model is None:
        return _make_example(selection.pattern, catalog, "subject")
    made, whole = _made.setdefault(catalog, {}), model_pattern(selection)
    if model.key not in made or made[model.key][0] is not whole:
        made[model.key] = whole, _make_example(whole, catalog, model.stem)
    return made[model.key][1]


def _make_example(pattern: Pattern, catalog: Catalog, root_name: str) -> _Example:
    base = base_uri(catalog)
    values: dict[str, Value] = {ROOT: URIRef(base + iri_segment(root_name))}
    labels: dict[str, Literal] = {}
    for key, node in pattern.nodes.items():
        if key != ROOT and not node.datatype:
            given = _given(node, pattern.values.get(key, ()), catalog.ontology)
            family = node.classes[0].family if node.classes else Family.OTHER
            made_up = f"{base}{_FOLDERS.get(family, family)}/{iri_segment(key)}"
            values[key] = URIRef(given.iri or made_up)
            if given.label:
                labels[key] = Literal(given.label)
    for edge in pattern.edges:
        node = pattern.nodes[edge.target]
        if node.datatype:
            owner = next(iter(pattern.values.get(edge.target, ())), None)
            text = owner.example if owner else None
            if node.fixed:
                text = node.fixed.label
            if edge.property.iri == LABEL and text is None and edge.source in labels:
                text = str(labels[edge.source])
            values[edge.target] = example_literal(node.datatype, edge.property, owner, text)
    return _Example(values, labels)


def _given(node: Node, fields: tuple[Field, ...], ontology: Ontology) -> FixedValue:
    """The IRI and the label that the sources give a resource, where they do."""
    if node.fixed:
        return node.fixed
    examples = [_as_resource(field.example, ontology) for field in fields if field.example]
    return FixedValue(
        next((each.iri for each in examples if each.iri), None),
        next((each.label for each in examples if each.label), None),
    )


def _as_resource(example: str, ontology: Ontology) -> FixedValue:
    """An IRI, an IRI and a label in quotes as in a fixed value, or else just a label."""
    text = example.strip()
    bare = text.removeprefix("<").removesuffix(">")
    if _IRI.fullmatch(bare):
        return FixedValue(safe_iri(bare))
    is_one_word = len(bare.split()) == 1
    if is_one_word or text.endswith(tuple("\"'”’“»")):
        value, problems = read_fixed_value(bare if is_one_word else text, ontology)
        if value and value.iri and not problems:
            return value
    return FixedValue(label=example)
