"""Checks of the keys that one entry gives, against the rest of its row."""

from docs_build.catalog.examples import outside_vocabulary
from docs_build.catalog.references import References
from docs_build.catalog.rows import Row, ends_on_literal, example_of
from docs_build.ontology import Ontology
from docs_build.sources.keys import Record
from docs_build.sources.values import UNBOUNDED, Faults
from docs_build.value_types import ValueType


def check_entry(
    record: Record, row: Row, faults: Faults, references: References, ontology: Ontology
) -> None:
    values, places = row.values, record.places
    for expected in record.values.get("expects", ()):
        references.check_expected(expected, values.get("type") == ValueType.COLLECTION, faults)
    if "vocabulary" in values:
        _check_vocabulary(record, row, faults, references, ontology)
    place = places.get("example") or places.get("type")
    if place and (fault := example_of(values, ontology)[1]):
        faults.add(place, fault, "unfit-example")
    low, high = values.get("min", 0), values.get("max", UNBOUNDED)
    place = places.get("min") or places.get("max")
    if place and high != UNBOUNDED and low > high:
        faults.add(place, f'"min" is {low}, which is more than "max", {high}')


def _check_vocabulary(
    record: Record, row: Row, faults: Faults, references: References, ontology: Ontology
) -> None:
    if own := record.places.get("vocabulary"):
        references.vocabularies.check(row.values["vocabulary"], faults)
    vocabulary = references.vocabularies.chosen(row.values["vocabulary"])
    place, example = record.places.get("example") or own, row.values.get("example")
    if vocabulary is None:
        return
    if ends_on_literal(row.values, ontology):
        message = (
            "the path ends on a literal, and a vocabulary's terms are IRIs; "
            'end the path on a class such as E55, or remove "vocabulary"'
        )
        if own:
            faults.add(own, message, references.vocabularies.unread_code(row.values["vocabulary"]))
    elif place and example and (fault := outside_vocabulary(example, vocabulary, ontology)):
        faults.add(place, fault, "unfit-example")
