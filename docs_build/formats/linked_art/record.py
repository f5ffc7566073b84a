"""The example as a record of the Linked Art API, with a note that names the fields left out."""

import json
from collections.abc import Iterator, Sequence
from math import isfinite
from typing import Any

from rdflib import Literal, URIRef

from docs_build.formats.examples.context import LINKED_ART, key_order
from docs_build.formats.examples.dates import DATE_FORMS, in_precision
from docs_build.formats.examples.literals import is_end
from docs_build.formats.examples.record import base_uri, example_resources, example_values
from docs_build.formats.examples.resources import LABEL, Statement, Value
from docs_build.formats.linked_art.api import ENDPOINTS, PROVENANCE, Slot, slots, type_of
from docs_build.formats.linked_art.terms import fitting_structures, keys_of
from docs_build.ontology.datatypes import XSD, is_well_formed
from docs_build.ontology.terms import Kind, Term
from docs_build.pattern.graph import Edge
from docs_build.pattern.selection import Selection
from docs_build.value_types import ValueType

Json = dict[str, Any]

_NOTE = "Note on this example, to be removed from a real record"
_MOMENT = f"{XSD}dateTime"
_SAYS_WHEN = ("identified_by", "begin_of_the_begin", "end_of_the_end")


def linked_art_record(selection: Selection) -> str:
    return json.dumps(_Writer(selection).record(), indent=2, ensure_ascii=False) + "\n"


class _Writer:
    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self._ontology = selection.catalog.ontology
        self._resources = example_resources(selection)
        self._values = example_values(selection)
        self._fields = {
            self._values[key]: fields[0] for key, fields in selection.pattern.values.items()
        }
        self._placed: set[Statement] = set()
        """The example's statements that the record has so far."""

    def record(self) -> Json:
        root, name = next(iter(self._resources)), self._selection.name
        classes = self._classes(root)
        structure = next(iter(fitting_structures(ENDPOINTS, classes, self._ontology)), None)
        if structure == "Record:Activity" and self._has(root, PROVENANCE, "part"):
            structure = PROVENANCE
        if structure:
            record = self._node([root], structure, ())
            names = (
                each["content"]
                for each in record.get("identified_by", ())
                if each["type"] == "Name"
            )
            record.setdefault("_label", next(names, name))
            note = self._note()
        else:
            record = {"id": str(root), "type": classes[0].long, "_label": name}
            note = f"The Linked Art API has no records of the class {classes[0].label}."
        if note:
            statement = {"type": "LinguisticObject", "_label": _NOTE, "content": note}
            record.setdefault("referred_to_by", []).append(statement)
        return {"@context": LINKED_ART, **_in_order(record)}

    def _note(self) -> str:
        routes = self._selection.pattern.routes
        missing = [
            f"{field.name} ({field.id})"
            for field in self._selection.fields
            if field.id not in routes or any(map(self._has_no_place, routes[field.id].paths[0]))
        ]
        return f"The Linked Art API has no place for: {'; '.join(missing)}." if missing else ""

    def _has_no_place(self, edge: Edge) -> bool:
        """Whether the example has this edge and the record lacks it. A `max` of 0 is in neither."""
        subject, prop, value = (
            self._values[edge.source],
            edge.property.iri,
            self._values[edge.target],
        )
        is_stated = value in self._resources.objects(subject, prop)
        return is_stated and (subject, prop, value) not in self._placed

    def _node(self, iris: Sequence[URIRef], structure: str, around: tuple[URIRef, ...]) -> Json:
        """One JSON object. `around` has the resources that it is nested in.

        Several `iris` are merged, where the API has room for only one production or birth.
        """
        node: Json = {"type": type_of(structure)}
        if structure[0] == "&" or structure == "Type" or not around:
            node["id"] = str(iris[0])
        keys, inside = keys_of(structure, self._ontology), (*around, *iris)
        found: dict[str, list[Statement]] = {}
        for iri in (iri for iri in iris if iri not in around):
            for prop, values in self._resources[iri].properties.items():
                if prop in keys:
                    found.setdefault(keys[prop], []).extend((iri, prop, v) for v in values)
        for iri in iris:
            for label in self._resources.objects(iri, LABEL):
                if node.setdefault("_label", str(label)) == str(label):
                    self._placed.add((iri, LABEL, label))
        for key, slot in slots(structure).items():
            written = self._json_values(found.get(key, []), slot, inside)
            value = [*written] if slot.is_list else next(written, [])
            if value == [] and slot.is_required:
                value = self._placeholder(key, slot, iris[0])
            if value != []:
                node[key] = value
        # The API's text asks a time-span for one of these keys, though its schema does not.
        if structure == "TimeSpan" and node.keys().isdisjoint(_SAYS_WHEN):
            name = {"type": "Name", "content": self._name_of(iris[0], "Date")}
            node["identified_by"] = [name]
        if node.keys() == {"type"}:
            node["_label"] = self._name_of(iris[0], node["type"])
        return _in_order(node)

    def _json_values(
        self, statements: Sequence[Statement], slot: Slot, around: tuple[URIRef, ...]
    ) -> Iterator[object]:
        for statement in statements:
            value, kind = statement[2], slot.structures[0]
            if kind.islower():
                if (plain := _json_literal(value, kind, statement[1])) is not None:
                    self._placed.add(statement)
                    yield plain
            elif isinstance(value, URIRef) and (structure := self._structure(value, slot)):
                alike = [statement]
                if not slot.is_list and structure[0] != "&":
                    alike = [s for s in statements if self._structure(s[2], slot) == structure]
                self._placed.update(alike)
                yield self._node([URIRef(each[2]) for each in alike], structure, around)

    def _structure(self, value: Value, slot: Slot) -> str | None:
        """Which of the slot's structures the value is written as; None if it fits none."""
        if not isinstance(value, URIRef):
            return None
        found = fitting_structures(slot.structures, self._classes(value), self._ontology)
        field = self._fields.get(value)
        # A work that cites the record is no statement, unless the model gives its text.
        is_cited = "Statement" in found and field and field.type is ValueType.MODEL
        if is_cited and not self._has(value, "Statement", "content"):
            return None
        expected = [each.name.replace(" ", "") for each in field.expects[:1]] if field else []
        return next(
            (each for each in found if type_of(each) in expected), found[0] if found else None
        )

    def _placeholder(self, key: str, slot: Slot, iri: URIRef) -> object:
        """A value for a key that the API requires, and that no field gives."""
        kind = slot.structures[0]
        if kind.islower():
            return 1 if kind == "number" else self._name_of(iri, key)
        value = {"type": type_of(kind), "_label": key.replace("_", " ").capitalize()}
        if kind != "Right":
            value = {"id": f"{base_uri(self._selection.catalog)}{key}", **value}
        return [value] if slot.is_list else value

    def _name_of(self, iri: URIRef, otherwise: str) -> str:
        """The name of the field whose value this is."""
        return self._fields[iri].name if iri in self._fields else otherwise

    def _has(self, iri: URIRef, structure: str, key: str) -> bool:
        keys = keys_of(structure, self._ontology)
        return any(keys.get(prop) == key for prop in self._resources[iri].properties)

    def _classes(self, iri: URIRef) -> list[Term]:
        return [self._ontology.term_at(each, Kind.CLASS) for each in self._resources[iri].classes]


def _json_literal(value: Value, kind: str, prop: str) -> object:
    """The value as the API's text, number or moment; None if it is no such thing."""
    text = str(value)
    if kind == "iri":
        return text
    if not isinstance(value, Literal):
        return None
    if kind == "number":
        if is_well_formed(text, f"{XSD}integer"):
            return int(text)
        is_number = is_well_formed(text, f"{XSD}double") and isfinite(float(text))
        return float(text) if is_number else None
    if kind == "moment":
        is_date = any(is_well_formed(text, datatype) for datatype in DATE_FORMS)
        name = prop.rpartition("/")[2]
        return in_precision(text, _MOMENT, is_end=is_end(name)) if is_date else None
    return text


def _in_order(node: Json) -> Json:
    order = key_order()
    return dict(sorted(node.items(), key=lambda item: order.get(item[0], len(order) + 10_000)))
