import json
from zlib import crc32

import pytest
from jsonschema import Draft202012Validator, FormatChecker
from referencing import Registry, Resource

from docs_build.formats.examples.context import linked_art
from docs_build.formats.linked_art.api import ENDPOINTS, PROVENANCE, slots
from docs_build.formats.linked_art.record import linked_art_record
from docs_build.formats.linked_art.terms import has_endpoint, keys_of
from docs_build.pattern.expansion import Expander
from docs_build.pattern.selection import select_model

SCHEMAS = {
    "HumanMadeObject": "object",
    "Person": "person",
    "Group": "group",
    "Place": "place",
    "DigitalObject": "digital",
    "LinguisticObject": "text",
    "VisualItem": "image",
    "Set": "set",
    "PropositionalObject": "abstract",
    **dict.fromkeys(["Activity", "Event", "Period"], "event"),
    **dict.fromkeys(["Type", "Language", "Material", "Currency", "MeasurementUnit"], "concept"),
}


@pytest.fixture(scope="module")
def errors(corpus):
    """The complaints of Linked Art's schema for a record's type."""
    files = {f.stem: json.loads(f.read_bytes()) for f in (corpus / "schemas/linked-art").iterdir()}
    registry = Registry().with_resources(
        (s["$id"], Resource.from_contents(s)) for s in files.values()
    )

    def check(record):
        is_provenance = record["type"] == "Activity" and "part" in record
        schema = files["provenance" if is_provenance else SCHEMAS[record["type"]]]
        validator = Draft202012Validator(schema, registry=registry, format_checker=FormatChecker())
        return [f"{error.json_path}: {error.message}" for error in validator.iter_errors(record)]

    return check


def record_of(selection):
    return json.loads(linked_art_record(selection))


def test_an_object(model_of):
    record = record_of(
        model_of(
            title={"path": "P1->E33_E41->P190->rdf:literal", "example": "Night"},
            maker={"path": "P108i->E12->P14->E39[m]", "expects": "Group", "example": "A studio"},
            end={"path": "P108i->E12->P4->E52->P82b->rdf:literal", "example": "1642"},
            size={"path": "P43->E54[d]->P90->xsd:decimal", "example": "3.5"},
            unit={"path": "P43->E54[d]->P91->E58", "example": 'aat:1 "metres"'},
        )
    )
    maker = {"id": "https://example.org/actor/m", "type": "Group", "_label": "A studio"}
    unit = {"id": "http://vocab.getty.edu/aat/1", "type": "MeasurementUnit", "_label": "metres"}
    assert record == {
        "@context": "https://linked.art/ns/v1/linked-art.json",
        "id": "https://example.org/thing",
        "type": "HumanMadeObject",
        "_label": "Night",
        "identified_by": [{"type": "Name", "content": "Night"}],
        "dimension": [{"type": "Dimension", "value": 3.5, "unit": unit}],
        "produced_by": {
            "type": "Production",
            "timespan": {"type": "TimeSpan", "end_of_the_end": "1642-12-31T23:59:59Z"},
            "carried_out_by": [maker],
        },
    }


def test_fields_with_no_place_are_named(model_of):
    selection = model_of(
        note="P3->rdf:literal",
        owner="P52->E21[o]",
        born="P52->E21[o]->P98i->E67->P7->E53",
        book="P67i->E33",
        never={"path": "P45->E57", "max": 0},
    )
    [note] = record_of(selection)["referred_to_by"]
    assert note["content"] == (
        "The Linked Art API has no place for: The note (note); The born (born); The book (book)."
    )


def test_a_collection_that_is_not_opened_leaves_no_empty_object(model_of):
    inside = {"when": "P108i->E12[p]->P4->E52", "part": "P108i->E12[p]->P9->E12"}
    record = record_of(
        model_of(**{k: {"path": v, "type": "Collection"} for k, v in inside.items()})
    )
    assert record["produced_by"] == {
        "type": "Production",
        "timespan": {
            "type": "TimeSpan",
            "identified_by": [{"type": "Name", "content": "The when"}],
        },
        "part": [{"type": "Production", "_label": "The part"}],
    }


def test_a_class_that_the_api_lacks(model_of):
    selection = model_of("E52", begin="P82a->rdf:literal")
    assert not has_endpoint(selection)
    assert "no records of the class E52 Time-Span" in linked_art_record(selection)


def test_an_older_edition_has_the_same_keys(model_of):
    selection = model_of(project="ontologies: {crm: 6.2.1}", material="P45->E57")
    assert record_of(selection).keys() >= {"made_of"}


def every_path(structure, ontology, start, depth):
    """A path for each key of the structure, and of those inside it."""
    for iri, key in keys_of(structure, ontology).items():
        for number, inner in enumerate(slots(structure)[key].structures[:7]):
            if inner.islower():
                yield f"{start}-><{iri}>->{'E55' if inner == 'iri' else 'rdf:literal'}"
                continue
            kind = inner.rpartition(":")[2].strip("&").replace("Statement", "LinguisticObject")
            id_ = f"n{crc32(f'{start}{key}{number}'.encode())}"
            path = f"{start}-><{iri}>-><{linked_art().terms[kind].iri}>[{id_}]"
            yield path
            if (
                depth
                and not inner.startswith("&")
                and key not in ("identified_by", "attributed_by")
            ):
                yield from every_path(inner, ontology, path, depth - 1)


@pytest.mark.slow
@pytest.mark.parametrize("structure", [*ENDPOINTS, PROVENANCE])
def test_a_model_that_fills_every_key_passes_the_schema(model_of, examples, errors, structure):
    paths = every_path(structure, examples.ontology, "", 1)
    root = f"<{linked_art().terms[structure.partition(':')[2]].iri}>"
    record = record_of(model_of(root, **{f"f{n}": path for n, path in enumerate(paths)}))
    assert errors(record) == []
    assert record.keys() >= slots(structure).keys()


def test_every_model_passes_the_schemas(selections, errors):
    for selection in filter(has_endpoint, selections):
        opened = Expander(selection.catalog).model(selection.model)
        for each in (selection, select_model(selection.catalog, opened)):
            assert errors(record_of(each)) == [], selection.name
