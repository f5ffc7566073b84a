import os
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from rdflib import RDF, RDFS, BNode, Graph, URIRef

from docs_build.formats.examples.record import example_labels, example_values
from docs_build.formats.examples.turtle import turtle
from docs_build.pattern.selection import select_field, select_model
from tests.formats.examples.graphs import example_graph
from tests.formats.judges import turtle_triples
from tests.projects import REPOSITORY

NAME = "P1->E33_E41[4_1]->P190->rdf:literal"
SPAN = "P108i->E12[p]->P4->E52[t]"


def value_of(selection, id_):
    value = example_values(selection)[selection.pattern.routes[id_].value]
    return re.sub(r"\^\^<.*#(\w+)>", r"^^\1", value.n3())


def test_turtle_starts_at_the_root_and_declares_only_what_it_uses(model_of):
    selection = model_of(
        differentiator='aat:300033618 "paintings"',
        name={"path": [NAME, "P1->E33_E41[4_1]->P2->E55{'titles'}"], "example": 'The "Lake"'},
        begin=f"{SPAN}->P82a->rdf:literal",
        role="P02i->PC67[r]->P67.1->E55[11_1]",
    )
    assert turtle(selection) == (
        "@prefix aat: <http://vocab.getty.edu/aat/> .\n"
        "@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .\n"
        "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
        "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
        """
<https://example.org/thing> a crm:E22_Human-Made_Object ;
    crm:P2_has_type aat:300033618 ;
    crm:P1_is_identified_by <https://example.org/appellation/4_1> ;
    crm:P108i_was_produced_by <https://example.org/event/p> ;
    crm:P02i_is_range_of <https://example.org/property-class/r> .

aat:300033618 a crm:E55_Type ;
    rdfs:label "paintings" .

<https://example.org/appellation/4_1> a crm:E33_E41_Linguistic_Appellation ;
    crm:P190_has_symbolic_content "The \\"Lake\\"" ;
    crm:P2_has_type <https://example.org/type/name_2> .

<https://example.org/type/name_2> a crm:E55_Type ;
    rdfs:label "titles" .

<https://example.org/event/p> a crm:E12_Production ;
    crm:P4_has_time-span <https://example.org/time-span/t> .

<https://example.org/time-span/t> a crm:E52_Time-Span ;
    crm:P82a_begin_of_the_begin "1951-01-01T00:00:00Z"^^xsd:dateTime .

<https://example.org/property-class/r> a crm:PC67_refers_to ;
    crm:P67.1_has_type <https://example.org/type/11_1> .

<https://example.org/type/11_1> a crm:E55_Type ;
    rdfs:label "The role" .
"""
    )


@pytest.mark.parametrize(
    ("end", "type_", "example", "expected"),
    [
        ("P3->rdf:literal", "String", None, '"The f"'),
        ("P3->xsd:string", None, "007", '"007"'),
        ("P3->rdf:langString", None, None, '"The f"@en'),
        ("P3->rdf:literal", "Boolean", None, '"true"^^boolean'),
        ("P3->rdf:literal", "Boolean", "maybe", '"true"^^boolean'),
        ("P3->rdf:literal", "Boolean", "TRUE", '"true"^^boolean'),
        ("P3->xsd:boolean", None, "False", '"false"^^boolean'),
        ("P3->rdf:literal", "URI", None, '"https://example.org/page"^^anyURI'),
        ("P3->rdf:literal", "Date", None, '"1954-06-15T12:00:00Z"^^dateTime'),
        ("P3->xsd:duration", None, "a while", '"P3D"^^duration'),
        ("P3->xsd:byte", None, "300", '"42"^^byte'),
        ("P57->rdf:literal", None, None, '"3"^^integer'),
        ("P57->rdf:literal", None, "007", '"007"^^integer'),
        ("P57->rdf:literal", None, "1_000", '"3"^^integer'),
        ("P57->rdf:literal", None, "٣", '"3"^^integer'),
        ("P90->rdf:literal", None, None, '"42.5"^^decimal'),
        ("P90->rdf:literal", "Integer", None, '"42"^^integer'),
        ("P90->rdf:literal", None, "1.50", '"1.50"^^decimal'),
        ("P90->rdf:literal", None, "1,5,0", '"42.5"^^decimal'),
        ("P82b->xsd:date", None, None, '"1957-12-31"^^date'),
        ("P82b->xsd:gYear", None, None, '"1957"^^gYear'),
        ("P82a->rdf:literal", "String", None, '"1951-01-01T00:00:00Z"^^dateTime'),
        ("P82a->rdf:literal", None, "1503-02-01", '"1503-02-01"^^date'),
        ("P82a->rdf:literal", None, "1503", '"1503"^^gYear'),
        ("P82a->rdf:literal", None, "-0043-03-15", '"-0043-03-15"^^date'),
        ("P82a->xsd:date", None, "1900-02-29", '"1951-01-01"^^date'),
        ("P82a->xsd:dateTime", None, "1503", '"1503-01-01T00:00:00Z"^^dateTime'),
        ("P82b->xsd:date", None, "1504-02", '"1504-02-29"^^date'),
        ("P82b->xsd:gYear", None, "1504-02-03", '"1504"^^gYear'),
        ("P82a->xsd:dateTime", None, "circa 1500", '"1951-01-01T00:00:00Z"^^dateTime'),
        ("P168->geo:wkt", None, None, '"POINT(8.5417 47.3769)"^^wktLiteral'),
        ("P168->rdf:literal", None, "POINT(1 2)", '"POINT(1 2)"^^wktLiteral'),
        ("P168->geo:wkt", None, "by the lake", '"POINT(8.5417 47.3769)"^^wktLiteral'),
        (
            "P168->geo:geojson",
            None,
            None,
            r'"{\"type\": \"Point\", \"coordinates\": [8.5417, 47.3769]}"^^geoJSONLiteral',
        ),
        ("P2->E55[11_1]", "String", None, "<https://example.org/type/11_1>"),
        ("P2->E55", None, "aat:300033618", "<http://vocab.getty.edu/aat/300033618>"),
        ("P2->E55", None, "AAT:300033618", "<http://vocab.getty.edu/aat/300033618>"),
        ("P2->E55[a]", None, "dc:title of a book", "<https://example.org/type/a>"),
        ("P67i->D1", "URI", "https://a.example/x|y", "<https://a.example/x%7Cy>"),
        ("P2->E55[a]", None, "Note:this", "<https://example.org/type/a>"),
    ],
)
def test_a_value_suits_its_field(model_of, caplog, recwarn, end, type_, example, expected):
    field = {"path": end, "type": type_, "example": example}
    selection = model_of(f={key: value for key, value in field.items() if value})
    assert value_of(selection, "f") == expected
    assert (caplog.records, list(recwarn)) == ([], [])


def test_dates_and_limits_are_in_order(model_of):
    for order in (["P82a", "P81a", "P81b", "P82b"], ["P90a", "P90", "P90b"]):
        selection = model_of(**{code: f"{SPAN}->{code}->rdf:literal" for code in order})
        values = [example_values(selection)[f"{code}_1"].value for code in order]
        assert values == sorted(set(values))


def test_text_given_for_a_resource_is_its_one_label(model_of):
    selection = model_of(
        kind={"path": "P2->E55[k]", "example": "oil paintings"},
        label="P2->E55[k]->rdfs:label->rdf:literal",
    )
    labels = example_graph(selection).objects(URIRef("https://example.org/type/k"), RDFS.label)
    assert [str(label) for label in labels] == ["oil paintings"]


@pytest.mark.parametrize(
    "example", ['aat:300388277 "English"', "<http://vocab.getty.edu/aat/300388277> “English”"]
)
def test_an_example_may_give_an_iri_with_its_label(model_of, example):
    graph = example_graph(model_of(f={"path": "P2->E55", "example": example}))
    assert [(str(iri), str(label)) for iri, label in graph.subject_objects(RDFS.label)] == [
        ("http://vocab.getty.edu/aat/300388277", "English")
    ]


def test_every_concept_and_reference_has_a_label(model_of):
    terms = ['aat:1 "first"', 'aat:2 "second"']
    selection = model_of(
        differentiator="aat:9",
        given={"path": "P45->E57[given]", "example": "oak"},
        listed={"path": "P2->E55[listed]", "vocabulary": terms},
        chosen={"path": "P101->E55[chosen]", "vocabulary": terms, "example": "Second"},
        named="P51->E21[named]",
        title=[NAME, "P1->E33_E41[4_1]->P2->E55[context]"],
    )
    assert example_labels(selection) == {
        "differentiator_1": "Thing",
        "given": "oak",
        "listed": "first",
        "chosen": "Second",
        "named": "The named",
        "context": "The title",
    }
    assert value_of(selection, "chosen") == "<http://vocab.getty.edu/aat/2>"


def test_the_turtle_is_the_same_in_every_process():
    command = [sys.executable, "-m", "docs_build", "export", "--format=turtle", "--model=place"]
    outputs = {
        subprocess.check_output(command, cwd=REPOSITORY, env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(outputs) == 1


def test_no_two_ids_give_one_iri(model_of):
    ids = ["a b", "a%20b", "a/b", "a_b", ".", "..", "%2E", "é#?<>"]
    selection = model_of(
        project="base_uri: https://museum.example/id",
        **{f"f{n}": f"P2->E55[{id_}]" for n, id_ in enumerate(ids)},
    )
    iris = [value_of(selection, f"f{n}") for n in range(len(ids))]
    assert len(set(iris)) == len(ids)
    assert iris[0] == "<https://museum.example/id/type/a%20b>"
    assert len(turtle_triples(turtle(selection))) == 3 * len(ids) + 1


def test_a_node_keeps_the_iri_that_a_field_of_another_section_gives_it(model_of):
    selection = model_of(
        maker={"path": "P108i->E12->P14->E21[m]", "example": "https://a.example/hokusai"},
        born="P51->E21[m]->P98i->E67",
    )
    part = selection.only("Birth", selection.fields[1:])
    assert example_values(part)["m"] == URIRef("https://a.example/hokusai")


def test_an_example_says_what_the_paths_say_and_no_more(selections):
    for selection in selections:
        graph, values = example_graph(selection), example_values(selection)
        edges, nodes = selection.pattern.edges, selection.pattern.nodes
        stated = {(values[e.source], URIRef(e.property.iri), values[e.target]) for e in edges}
        stated |= {(values[k], RDF.type, URIRef(c.iri)) for k in nodes for c in nodes[k].classes}
        assert stated <= set(graph)
        assert {prop for _, prop, _ in set(graph) - stated} <= {RDFS.label}
        assert not any(isinstance(node, BNode) for node in graph.all_nodes())
        assert turtle_triples(turtle(selection)) == turtle_triples(graph.serialize(format="nt"))
        for section in selection.model.sections:
            assert set(example_graph(selection.only(section.name, section.fields))) <= set(graph)


def test_a_field_on_its_own_has_an_example(examples):
    text = turtle(select_field(examples, examples.fields["LAF.11"]))
    assert "<https://example.org/subject> a crm:E1_CRM_Entity" in text


def shape(graph):
    """The triples with each node called by the end of its IRI, and the literals left blank."""

    def short(node):
        if not isinstance(node, URIRef):
            return "literal"
        name = re.split("[/#]", node)[-1]
        return "root" if name in ("D1", "digital-object-pma") else name

    return {tuple(map(short, triple)) for triple in graph}


def test_the_pma_sections_have_the_shape_of_their_published_turtle(corpus, examples):
    page = (corpus / "reference/digital-object-pma.md").read_text(encoding="utf-8")
    page = page.replace("<http://dc>", "<http://purl.org/dc/elements/1.1/>")
    blocks = re.findall(r"```\n(@prefix.*?)```", page, re.DOTALL)
    published = [shape(Graph().parse(data=block, format="turtle")) for block in blocks]
    model = next(model for model in examples.models if model.stem == "digital-object-pma")
    plain = [
        replace(s, fields=tuple(replace(f, example=None, vocabulary=None) for f in s.fields))
        for s in model.sections
    ]
    selection = select_model(examples, replace(model, sections=tuple(plain)))
    names, existence = (shape(example_graph(selection.only("", s.fields))) for s in model.sections)

    # The page puts a "preferred terms" type, which no path states, on the name.
    unlabelled = [
        {triple for triple in each if triple[1] != "label"} for each in (names, existence)
    ]
    assert {triple for triple in published[0] if triple[1] != "label"} - unlabelled[0] == {
        ("4_1", "P2_has_type", "300404670"),
        ("300404670", "type", "E55_Type"),
    }
    assert unlabelled[0] - published[0] == {
        ("4_1", "P2_has_type", "5_1"),
        ("5_1", "type", "E55_Type"),
    }
    assert unlabelled[1] == {triple for triple in published[1] if triple[1] != "label"}
