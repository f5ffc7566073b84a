import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import RDFS

from docs_build.catalog.entries import Field
from docs_build.findings import Location
from docs_build.formats.examples.jsonld import jsonld
from docs_build.formats.examples.turtle import turtle
from docs_build.paths import read_path
from docs_build.pattern.graph import make_pattern
from docs_build.pattern.selection import Selection
from docs_build.settings import Settings
from docs_build.value_types import ValueType
from tests.formats.judges import jsonld_triples, turtle_triples

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
OWN_CONTEXT = {
    "@version": 1.1,
    "@language": "de",
    "@vocab": "https://museum.example/terms/",
    "c": CRM,
    "la": "https://museum.example/not-linked-art/",
    "uri": "@id",
    "Ding": {"@id": "c:E22_Human-Made_Object", "@context": {"teil": "c:P46_is_composed_of"}},
    "name": {"@id": "c:P1_is_identified_by", "@container": "@set", "@context": {"name": None}},
    "text": {"@id": "c:P190_has_symbolic_content", "@language": None},
    "notiz": "c:P3_has_note",
    "typen": {"@id": "c:P2_has_type", "@container": "@list"},
    "ganzes": {"@reverse": "c:P46i_forms_part_of"},
    "zahl": {"@id": "c:P90_has_value", "@type": "http://www.w3.org/2001/XMLSchema#decimal"},
}


def document(selection):
    text = jsonld(selection)
    assert jsonld_triples(text) == turtle_triples(turtle(selection))
    return json.loads(text)


def with_context(selection, context):
    catalog = replace(selection.catalog, settings=Settings(jsonld_context=context))
    return replace(selection, catalog=catalog)


def test_linked_art_is_nested_and_in_its_key_order(model_of):
    selection = model_of(
        whole="P46i->E22[w]",
        begin="P108i->E12[p]->P4->E52[t]->P82a->rdf:literal",
        parts="P57->rdf:literal",
        name="P1->E33_E41[n]->P190->rdf:literal",
        kind='P2->E55{aat:300033618 "paintings"}',
    )
    expected = {
        "@context": "https://linked.art/ns/v1/linked-art.json",
        "id": "https://example.org/thing",
        "type": "HumanMadeObject",
        "classified_as": [
            {"id": "http://vocab.getty.edu/aat/300033618", "type": "Type", "_label": "paintings"}
        ],
        "identified_by": [
            {"id": "https://example.org/appellation/n", "type": "Name", "content": "The name"}
        ],
        "part_of": [
            {
                "id": "https://example.org/physical/w",
                "type": "HumanMadeObject",
                "_label": "The whole",
            }
        ],
        "produced_by": {
            "id": "https://example.org/event/p",
            "type": "Production",
            "timespan": {
                "id": "https://example.org/time-span/t",
                "type": "TimeSpan",
                "begin_of_the_begin": "1951-01-01T00:00:00Z",
            },
        },
        "number_of_parts": 3,
    }
    assert json.dumps(document(selection)) == json.dumps(expected)


@pytest.mark.parametrize(
    ("root", "path", "key"),
    [
        ("E53", "P89->E53", "part_of"),
        ("D1", "P106i->D1", "part_of"),
        ("E22", "P106i->E90", "crm:P106i_forms_part_of"),
        ("E21", "P107i->E74", "member_of"),
        ("E21", "la:member_of->la:Set", "la:member_of"),
        ("E22", "la:member_of->la:Set", "member_of"),
        ("D1", "L54->E1", "dig:L54_is_same-as"),
    ],
)
def test_a_key_depends_on_the_class_that_has_it(model_of, root, path, key):
    assert list(document(model_of(root, f=path))) == ["@context", "id", "type", key]


def test_a_term_outside_the_context_brings_its_prefix(model_of):
    selection = model_of(project="prefixes: {mus: 'https://m.example/'}", f="mus:shelf->E53")
    found = document(selection)
    assert found["@context"][1] == {"mus": "https://m.example/"}
    assert found["mus:shelf"]["type"] == "Place"


def test_a_node_is_described_where_it_is_nearest_the_root(model_of):
    found = document(
        model_of(
            maker="P108i->E12[p]->P14->E21[m]->P14i->E12[p]",
            owner="P52->E21[m]",
        )
    )
    assert found["produced_by"]["carried_out_by"] == [
        {"id": "https://example.org/actor/m", "type": "Person", "_label": "The owner"}
    ]
    assert found["current_owner"][0]["carried_out"] == [
        {"id": "https://example.org/event/p", "type": "Production", "_label": "The maker"}
    ]


def test_prefixes_alone(model_of):
    assert document(model_of(project="jsonld_context: prefixes", f="P3->rdf:literal")) == {
        "@context": {"crm": CRM},
        "@id": "https://example.org/thing",
        "@type": "crm:E22_Human-Made_Object",
        "crm:P3_has_note": "The f",
    }


def test_a_context_of_ones_own(model_of):
    selection = model_of(
        name="P1->E41[n]->P190->rdf:literal",
        part="P46->E22[a]",
        note="P3->rdf:literal",
        kind="P2->E55[k]",
        set="la:member_of->la:Set[s]",
    )
    found = document(with_context(selection, OWN_CONTEXT))
    assert found["@context"] == [
        OWN_CONTEXT,
        {"la2": "https://linked.art/ns/terms/", "rdfs": str(RDFS)},
    ]
    assert found["name"][0]["text"] == "The name"
    assert found["notiz"] == {"@value": "The note"}
    assert list(found)[1:] == [
        *("uri", "@type", "name", "teil", "notiz", "c:P2_has_type", "la2:member_of")
    ]


def test_every_section_has_the_triples_of_its_turtle(selections):
    for selection in selections:
        document(selection)
        for section in selection.model.sections:
            document(selection.only(section.name, section.fields))


PROPERTIES = "P1 P2 P46 P46i P106i P89 P107i P9 P4 P140i P177 la:member_of L54 P67.1 rdf:type x:y"
CLASSES = "E22 E21 E53 E55 E33_E41 E13 E52 D1 la:Set E36/D9 E21/E53 F52 E999 <urn:a:b> <geo:x>"
ENDS = "P190 P3 P82a P90 P2 rdfs:label P177 P168"
DATATYPES = "rdf:literal xsd:date xsd:dateTime xsd:integer xsd:decimal xsd:boolean geo:wkt"
hostile = st.text(min_size=1) | st.sampled_from(
    ['"""', "\\u0022", "'\\", "@id", "_:b", "a\r\n", "007", "-0", "1.0", "true", "1503", "dc:x",
     "geo:47,8", "urn:x", "https://a.example/é#a#b%", "aat:1.", "http://a:b:c/[1]"]
)  # fmt: skip


def one_of(words):
    return st.sampled_from(words.split())


step = st.tuples(one_of(PROPERTIES), one_of(CLASSES), one_of("[a] [b] [c] {aat:1} {'x'} [d]"))
path = st.builds(
    lambda steps, end: "".join(f"->{p}->{c}{mark}" for p, c, mark in steps) + end,
    st.lists(step, min_size=1, max_size=4),
    st.just("") | st.builds("->{}->{}".format, one_of(ENDS), one_of(DATATYPES)),
)


row = st.tuples(hostile, path, st.none() | hostile, st.sampled_from(ValueType))


def any_selection(catalog, root, rows):
    ontology, here = catalog.ontology, Location("fields.yml")
    fields = tuple(
        Field(id_, id_, here, here, paths=(read_path(text, ontology)[0],), example=ex, type=type_)
        for id_, text, ex, type_ in rows
    )
    classes = read_path(f"P1->{root}", ontology)[0].end.classes
    return Selection(catalog, None, "Any", fields, make_pattern(fields, ontology, classes))


def test_any_pattern_has_the_triples_of_its_turtle(examples):
    @settings(max_examples=80)
    @given(
        root=one_of(CLASSES),
        rows=st.lists(row, max_size=6, unique_by=lambda row: row[0]),
        context=st.sampled_from(["linked-art", "linked-art", "prefixes", OWN_CONTEXT]),
    )
    def holds(root, rows, context):
        document(with_context(any_selection(examples, root, rows), context))

    holds()
