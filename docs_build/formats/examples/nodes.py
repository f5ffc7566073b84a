"""The IRI and label, or the literal, that an example shows for each node of a pattern."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from rdflib import Literal, URIRef

from docs_build.catalog.entries import Catalog, Field
from docs_build.formats.examples.literals import example_literal
from docs_build.formats.examples.patterns import fits, matching_texts
from docs_build.formats.examples.resources import LABEL, Value
from docs_build.formats.notation import iri_segment
from docs_build.ontology import Ontology
from docs_build.ontology.facts import bare_name
from docs_build.ontology.iris import safe_iri
from docs_build.ontology.terms import Family
from docs_build.paths import read_fixed_value
from docs_build.paths.steps import FixedValue, Node
from docs_build.pattern.graph import ROOT, Edge, Pattern
from docs_build.phrases import fill
from docs_build.rules.twins import is_closed
from docs_build.sources.vocabularies.concepts import Concept
from docs_build.value_types import ValueType

_FOLDERS = {Family.TEMPORAL: "event", Family.OTHER: "entity"}
_IRI = re.compile(
    r"(?:[a-z][a-z0-9+.-]*://|(?:urn|mailto|tag|ark|doi|info|geo|tel):)\S+", re.IGNORECASE
)


@dataclass(frozen=True)
class NodeValues:
    """Both are by the node's key."""

    values: Mapping[str, Value]
    labels: Mapping[str, Literal]


def node_values(pattern: Pattern, catalog: Catalog, base: str, stem: str, name: str) -> NodeValues:
    """`stem` ends the root's IRI, and `name` is the model's."""
    ontology = catalog.ontology
    values: dict[str, Value] = {ROOT: URIRef(base + iri_segment(stem))}
    labels: dict[str, Literal] = {}
    described = {edge.source for edge in pattern.edges}
    taken = {node.fixed.iri for node in pattern.nodes.values() if node.fixed and node.fixed.iri}
    in_use: set[str] = set()
    for key, node in pattern.nodes.items():
        if key != ROOT and not node.datatype:
            # Two nodes with properties of their own would get each other's under one IRI.
            avoided = taken | in_use if key in described else taken
            fields = pattern.values.get(key, ())
            given = node.fixed or next(given_values(fields, ontology, avoided), FixedValue())
            values[key] = URIRef(given.iri or made_up_iri(base, node, key))
            if given.iri and key in described:
                in_use.add(given.iri)
            if given.label:
                labels[key] = Literal(given.label)
    for edge in pattern.edges:
        if pattern.nodes[edge.target].datatype:
            values[edge.target] = _literal(pattern, edge, labels)
    named = {values[key] for key in labels}
    for key, text in _default_labels(pattern, catalog, name, labels):
        if values[key] not in named:
            named.add(values[key])
            labels[key] = Literal(text)
    by_iri = {values[key]: label for key, label in reversed(labels.items())}
    return NodeValues(values, {key: by_iri[iri] for key, iri in values.items() if iri in by_iri})


def made_up_iri(base: str, node: Node, key: str) -> str:
    family = node.classes[0].family if node.classes else Family.OTHER
    # The key of a node inside a collection is a chain, such as `J.3/when`.
    return f"{base}{_FOLDERS.get(family, family)}/{'/'.join(map(iri_segment, key.split('/')))}"


def given_values(
    fields: Sequence[Field], ontology: Ontology, avoided: Collection[str] = ()
) -> Iterator[FixedValue]:
    """What the sources offer for the fields' value; and under a pattern, IRIs that match it."""
    patterned = next((field for field in fields if field.pattern), None)
    label = None
    for value in _offered(fields, ontology, avoided):
        label = label or (None if value.iri else value.label)
        if not patterned or (value.iri and all(fits(field, value.iri) for field in fields)):
            yield value
    if patterned and not any(map(is_closed, fields)):
        texts = matching_texts(patterned.pattern or "")
        # A pattern such as `.*/aat/\\d+` leaves the start open.
        iris = (each for text in texts for each in (text, f"https://example.org/{text}"))
        usable = (iri for iri in iris if _IRI.fullmatch(iri) and iri == safe_iri(iri))
        yield from (FixedValue(iri, label) for iri in usable if fits(patterned, iri))


def _offered(
    fields: Sequence[Field], ontology: Ontology, avoided: Collection[str]
) -> Iterator[FixedValue]:
    """Their `example`, then their vocabulary."""
    examples = [_as_resource(field.example, ontology) for field in fields if field.example]
    iri = next((each.iri for each in examples if each.iri), None)
    label = next((each.label for each in examples if each.label), None)
    vocabularies = [field.vocabulary for field in fields if field.vocabulary]
    closed = [vocabulary for vocabulary in vocabularies if not vocabulary.open]
    terms = vocabularies[0].terms if vocabularies else ()
    if iri or label:
        meant = (t for t in terms if (t.iri == iri if iri else _has_label(t, label or "")))
        if term := next(meant, None):
            iri, label = term.iri, label or term.label
        if all(iri in vocabulary.iris for vocabulary in closed):
            yield FixedValue(iri, label)
    passed_over = []
    for term in terms:
        if all(term.iri in vocabulary.iris for vocabulary in closed):
            if term.iri in avoided:
                passed_over.append(term)
            else:
                yield term
    yield from passed_over


def _literal(pattern: Pattern, edge: Edge, labels: dict[str, Literal]) -> Literal:
    """A field for a node's `rdfs:label` gives the node's one label, or else takes it."""
    node = pattern.nodes[edge.target]
    field = next(iter(pattern.values.get(edge.target, ())), None)
    text = node.fixed.label or node.fixed.iri if node.fixed else field.example if field else None
    is_label = edge.property.iri == LABEL
    if is_label and edge.source in labels and (text is None or pattern.nodes[edge.source].fixed):
        text = str(labels[edge.source])
    literal = example_literal(node, edge.property, field, text)
    if is_label and edge.source != ROOT:
        labels[edge.source] = literal
    return literal


def _default_labels(
    pattern: Pattern, catalog: Catalog, model_name: str, labels: Mapping[str, Literal]
) -> Iterator[tuple[str, str]]:
    """For each concept and reference: the name of its field, or of the field that it qualifies."""
    if pattern.differentiator:
        yield pattern.differentiator.target, model_name
    for key, fields in pattern.values.items():
        named = [field for field in fields if field.type is not ValueType.COLLECTION]
        if named and key != ROOT and not pattern.nodes[key].datatype:
            yield key, named[0].name or named[0].id
    for route in pattern.routes.values():
        ends = {path[-1].target for path in route.paths[1:]} - {*pattern.values}
        for edge in route.edges:
            classes = pattern.nodes[edge.target].classes
            is_like_value = classes == pattern.nodes[route.value].classes and route.value in labels
            if edge.target in ends and is_like_value and classes[0].family is not Family.TYPE:
                # A further path often reaches the same person again, as PC14 does beside P14.
                yield edge.target, str(labels[route.value])
            elif edge.target in ends and edge.property.short == "P2":
                # The type at the end of a further path says which field a node is for.
                yield edge.target, route.field.name or route.field.id
            elif classes and (classes[0].family is Family.TYPE or edge.target in ends):
                kind = bare_name(catalog.ontology.label(classes[0]))
                names = {"class": kind, "field": route.field.name or route.field.id}
                phrase = catalog.settings.phrases.gettext("{class} of {field}")
                yield edge.target, fill(phrase, names)


def _has_label(term: Concept, label: str) -> bool:
    """In any language and letter case."""
    texts = [term.label or "", *(text for _, text in term.labels)]
    return label.strip().casefold() in map(str.casefold, texts)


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
