"""A SKOS file as values that can be merged: for each concept, `prefLabel@en` and the like."""

from collections.abc import Iterable, Iterator

import pyoxigraph as ox

from docs_build.importers.record.snapshot import Values, many, one_or_many
from docs_build.ontology.iris import RDF, SKOS

_TYPE = "a"
_LINKS = (_TYPE, "broader")
_WRITTEN = {
    f"{RDF}type": _TYPE,
    **{SKOS + name: name for name in ("prefLabel", "broader", "definition")},
}
"""The properties that an import writes, by their IRIs."""


def read_turtle(text: str) -> list[ox.Triple]:
    """Raises SyntaxError."""
    return [quad.triple for quad in ox.parse(text, format=ox.RdfFormat.TURTLE)]


def concepts_of(triples: Iterable[ox.Triple]) -> dict[str, Values]:
    """By IRI. A property that no import writes has its whole IRI as its key."""
    found: dict[str, Values] = {}
    for triple in triples:
        if isinstance(triple.subject, ox.NamedNode):
            values, key = found.setdefault(triple.subject.value, {}), key_of(triple)
            text = getattr(triple.object, "value", "").removeprefix(SKOS)
            values[key] = one_or_many(sorted({*many(values.get(key)), text}))
    return found


def key_of(triple: ox.Triple) -> str:
    name = _WRITTEN.get(triple.predicate.value, triple.predicate.value)
    language = getattr(triple.object, "language", None)
    return f"{name}@{language}" if language else name


def triples_of(iri: str, values: Values) -> Iterator[ox.Triple]:
    """For keys that an import writes."""
    properties = {name: ox.NamedNode(each) for each, name in _WRITTEN.items()}
    for key in sorted(values, key=lambda each: list(properties).index(each.partition("@")[0])):
        name, _, language = key.partition("@")
        for text in many(values[key]):
            value: ox.NamedNode | ox.Literal = ox.Literal(text, language=language or None)
            if name in _LINKS:
                value = ox.NamedNode(text if ":" in text else SKOS + text)
            yield ox.Triple(ox.NamedNode(iri), properties[name], value)
