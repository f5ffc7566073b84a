"""An example's statements, by subject and in the order in which they were made."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from rdflib import Literal, URIRef

from docs_build.rules.conditions import Described, Tested
from docs_build.rules.nodes import LABELS, TYPE

LABEL = LABELS[0]

Value = URIRef | Literal
Statement = tuple[URIRef, str, Value]


class _Literal(NamedTuple):
    text: str
    language: str
    datatype: str


def tested(value: Value) -> Tested:
    if isinstance(value, Literal):
        return _Literal(str(value), value.language or "", str(value.datatype or ""))
    return str(value)


@dataclass
class Resource:
    classes: list[str] = field(default_factory=list)
    properties: dict[str, dict[Value, None]] = field(default_factory=dict)

    def add_classes(self, iris: Iterable[str]) -> None:
        for iri in iris:
            if iri not in self.classes:
                self.classes.append(iri)


class Resources(dict[URIRef, Resource]):
    """The root comes first. Every IRI that is some statement's object has an entry."""

    def add(self, subject: URIRef, prop: str, value: Value) -> None:
        resource = self.setdefault(subject, Resource())
        if prop == TYPE:
            resource.add_classes([str(value)])
        else:
            self.link(subject, prop, value)

    def link(self, subject: URIRef, prop: str, value: Value) -> None:
        """As `add`, but for a step of a path, even where that is `rdf:type`."""
        self[subject].properties.setdefault(prop, {})[value] = None
        if isinstance(value, URIRef) and value not in self:
            self[value] = Resource()

    def remove(self, subject: URIRef, prop: str, value: Value) -> None:
        if value in self.objects(subject, prop):
            del self[subject].properties[prop][value]
            if not self[subject].properties[prop]:
                del self[subject].properties[prop]

    def objects(self, subject: Value, prop: str) -> list[Value]:
        resource = self.get(subject) if isinstance(subject, URIRef) else None
        return [*resource.properties.get(prop, ())] if resource else []

    def describe(self, iri: str) -> Described:
        """As the rules' conditions read a node."""
        resource = self.get(URIRef(iri), Resource())
        objects = {prop: [*map(tested, values)] for prop, values in resource.properties.items()}
        return objects | {TYPE: [*resource.classes, *objects.get(TYPE, ())]}

    def connected(self) -> "Resources":
        """Without what the root no longer leads to."""
        queue = [next(iter(self))]
        reached = set(queue)
        for subject in queue:
            for values in self[subject].properties.values():
                new = [v for v in values if isinstance(v, URIRef) and v not in reached]
                reached.update(new)
                queue += new
        return Resources({iri: resource for iri, resource in self.items() if iri in reached})
