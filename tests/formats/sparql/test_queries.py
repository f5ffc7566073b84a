"""Oxigraph runs each query; rdflib, which reads escapes the other way, parses them too."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, Store
from rdflib import Graph

from docs_build.formats.sparql.queries import sparql
from docs_build.formats.sparql.syntax import string
from docs_build.pattern.selection import select_field, select_model

PREFIXES = """
@prefix : <https://x.example/> .
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix aat: <http://vocab.getty.edu/aat/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
"""
NAME = "->P1->E33_E41[n]->P190->rdf:literal"
IDENTIFIER = "->P1->E42[i]->P190->rdf:literal"


@pytest.fixture
def model_of(catalog_of):
    def select(*fields, **keys):
        fields = [
            {"id": f"F.{number}", "name": "Field"} | (f if isinstance(f, dict) else {"path": f})
            for number, f in enumerate(fields, 1)
        ]
        model = {"name": "Thing", "class": "E22", "sections": [{"name": "All", "fields": fields}]}
        catalog = catalog_of({"models/thing.yml": json.dumps(model | keys)})
        return select_model(catalog, catalog.models[0])

    return select


def rows(selection, turtle):
    store = Store()
    store.load(PREFIXES + turtle, RdfFormat.TURTLE)
    found = store.query(sparql(selection))
    return sorted(tuple(term.value.rpartition("/")[2] for term in row) for row in found)


def values(model, turtle, place=0):
    return [value for _, value in rows(model.field(model.fields[place]), turtle)]


def test_a_fields_query_reads_like_its_path(model_of):
    model = model_of({"name": "Name", "path": NAME}, **{"class": "E21"})
    assert sparql(model.field(model.fields[0])).splitlines() == [
        "# Thing: Name (F.1)",
        "PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>",
        "PREFIX frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/>",
        "",
        "SELECT DISTINCT ?subject ?value WHERE {",
        "  ?subject a ?subject_class .",
        "  ?subject crm:P1_is_identified_by ?linguistic_appellation .",
        "  ?linguistic_appellation a crm:E33_E41_Linguistic_Appellation .",
        "  ?linguistic_appellation crm:P190_has_symbolic_content ?value .",
        "  VALUES ?subject_class { crm:E21_Person frbroo:F10_Person }",
        "  FILTER isLiteral(?value)",
        r'  FILTER REGEX(STR(?value), "[^ \t\r\n\u00A0]")',
        "}",
    ]


def test_a_name_is_never_an_identifier(model_of):
    model = model_of(NAME, IDENTIFIER, "->P1->E33_E41", "->P1->E42")
    data = """
        :a a crm:E22_Human-Made_Object ; crm:P1_is_identified_by :name, :code, :unsaid .
        :name a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content "Jug" .
        :code a crm:E42_Identifier ; crm:P190_has_symbolic_content "1954.1" .
        :unsaid crm:P190_has_symbolic_content "?" .
    """
    assert [values(model, data, n) for n in range(4)] == [["Jug"], ["1954.1"], ["name"], ["code"]]


def test_subclasses_count_once_and_other_classes_not_at_all(model_of):
    model = model_of("->P12i->E7->P3->rdf:literal", **{"class": "E39"})
    data = """
        :a a crm:E21_Person, crm:E39_Actor ; crm:P12i_was_present_at :making, :birth .
        :b a crm:E53_Place ; crm:P12i_was_present_at :making .
        :making a crm:E12_Production, crm:E7_Activity ; crm:P3_has_note "made" .
        :birth a crm:E67_Birth ; crm:P3_has_note "born" .
    """
    assert rows(model.field(model.fields[0]), data) == [("a", "made")]


@pytest.mark.parametrize("differentiator", ["aat:1", '"jugs"', 'aat:1 "vessels"'])
def test_the_differentiator_holds(model_of, differentiator):
    model = model_of("->P2->E55->P3->rdf:literal", "->P3", differentiator=differentiator)
    data = """
        :a a crm:E22_Human-Made_Object ; crm:P2_has_type aat:1, aat:3 ; crm:P3_has_note "a" .
        :b a crm:E22_Human-Made_Object ; crm:P2_has_type aat:2, aat:3 ; crm:P3_has_note "b" .
        aat:1 skos:prefLabel "jugs"@en .
        aat:3 a crm:E55_Type ; crm:P3_has_note "three" .
    """
    assert values(model, data, 1) == ["a"]
    assert rows(model, data) == [("a", "F.1", "three"), ("a", "F.2", "a")]


@pytest.mark.parametrize("fixed", ["{aat:1}", "{'preferred'}"])
def test_context_paths_and_fixed_values_hold(model_of, fixed):
    context = f"->P1->E33_E41[n]->P2->E55[t]{fixed}"
    model = model_of({"path": [NAME, context]}, context)
    data = """
        :a a crm:E22_Human-Made_Object ; crm:P1_is_identified_by
          [ a crm:E35_Title ; crm:P190_has_symbolic_content "Jug" ; crm:P2_has_type aat:1 ;
            a crm:E33_E41_Linguistic_Appellation ],
          [ a crm:E33_E41_Linguistic_Appellation ;
            crm:P190_has_symbolic_content "Ewer" ; crm:P2_has_type aat:2 ] .
        aat:1 rdfs:label "preferred" .
    """
    assert (values(model, data, 0), values(model, data, 1)) == (["Jug"], ["1"])


def test_a_bare_iri_is_a_value_unless_the_field_describes_it_in_place(model_of):
    model = model_of(
        {"path": "->P67i->E33", "type": "Reference Model"},
        {"path": "->P67i->E33", "type": "Collection"},
        "->P2->E55",
    )
    data = """
        :a a crm:E22_Human-Made_Object ;
          crm:P67i_is_referred_to_by :bare, :text, :picture, [], "words" ;
          crm:P2_has_type :bare, :concept, :text .
        :text a crm:E33_Linguistic_Object . :picture a crm:E36_Visual_Item .
        :concept a skos:Concept .
    """
    assert [values(model, data, n) for n in range(3)] == [
        ["bare", "text"],
        ["text"],
        ["bare", "concept"],
    ]


def test_a_node_with_two_classes_needs_both(model_of):
    model = model_of("->P67i->E36/E33")
    data = """
        :a a crm:E22_Human-Made_Object ; crm:P67i_is_referred_to_by :one, :both .
        :one a crm:E36_Visual_Item . :both a crm:E36_Visual_Item, crm:E33_Linguistic_Object .
    """
    assert values(model, data) == ["both"]


def test_e1_and_a_field_on_its_own_need_no_class(model_of):
    catalog = model_of("->P67->E1").catalog
    alone = select_field(catalog, catalog.fields["F.1"])
    assert rows(alone, ':a crm:P67_refers_to :b, "text" . :b a :Anything .') == [("a", "b")]


def test_all_fields_give_a_row_for_each_value(model_of):
    model = model_of("->P3", "->P2->E55", "->P45->E57")
    data = """
        :a a crm:E22_Human-Made_Object ;
          crm:P3_has_note "x", "y", "z" ; crm:P2_has_type :s, :t .
    """
    expected = [("F.1", "x"), ("F.1", "y"), ("F.1", "z"), ("F.2", "s"), ("F.2", "t")]
    assert rows(model, data) == [("a", *row) for row in expected]


def test_a_model_of_six_hundred_fields_runs(model_of):
    data = ':a a crm:E22_Human-Made_Object ; crm:P3_has_note "x" .'
    assert len(rows(model_of(*["->P3"] * 600), data)) == 600


def test_an_unreadable_path_is_left_out_with_a_comment(model_of):
    model = model_of("->->")
    for selection in (model, model.field(model.fields[0])):
        assert "# Field (F.1) is left out: it has no readable path.\n" in sparql(selection)
        assert rows(selection, ":a a crm:E22_Human-Made_Object .") == []


@pytest.mark.parametrize("text", ['a" } #', r"\u000A} x", r"\u0022) } \U00000022", "é\\"])
def test_ids_and_names_stay_text(model_of, text):
    model = model_of({"id": text, "name": text, "path": "->P3"}, name=text)
    data = ':a a crm:E22_Human-Made_Object ; crm:P3_has_note "x" .'
    assert rows(model, data) == [("a", text, "x")]
    graph = Graph().parse(data=PREFIXES + data, format="turtle")
    assert [str(row.field) for row in graph.query(sparql(model))] == [text]


@given(st.lists(st.sampled_from([*'\\uU"\n\r\t\x01é#', "0022", "0000"])).map("".join))
def test_both_engines_read_a_string_as_it_was_typed(text):
    query = f"SELECT ({string(text)} AS ?text) {{}}"
    assert [row[0].value for row in Store().query(query)] == [text]
    assert [str(row[0]) for row in Graph().query(query)] == [text]


@pytest.mark.parametrize(("infer", "expected"), [("true", ["ada"]), ("false", [])])
def test_a_query_follows_the_projects_infer(catalog_of, infer, expected):
    model = "{name: Thing, class: E22, fields: [{id: F, name: F, path: '->P108i->E12->P11->E21'}]}"
    project = f"data: {{files: [a.ttl], infer: {infer}}}"
    catalog = catalog_of({"models/thing.yml": model, "project.yml": project, "a.ttl": ""})
    data = """:jug a crm:E22_Human-Made_Object .
        [] a crm:E12_Production ; crm:P108_has_produced :jug ; crm:P14_carried_out_by :ada ."""
    assert values(select_model(catalog, catalog.models[0]), data) == expected
