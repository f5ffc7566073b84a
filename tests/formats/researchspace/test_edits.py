"""What a form's updates do to a record that already holds data."""

import pytest

from docs_build.formats.examples.record import example_values
from docs_build.formats.examples.turtle import turtle
from docs_build.formats.notation import iri_segment
from docs_build.formats.researchspace.definitions import researchspace
from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import select_model
from docs_build.value_types import ValueType
from tests.formats.judges import Form, compiled_fields

WORDS = {
    "NAMED": "crm:P1_is_identified_by",
    "NAME": "a crm:E33_E41_Linguistic_Appellation",
    "TEXT": "crm:P190_has_symbolic_content",
    "LANGUAGE": "crm:P72_has_language",
    "TYPE": "crm:P2_has_type",
    "MADE": "crm:P108i_was_produced_by",
    "PRODUCTION": "a crm:E12_Production",
    "BY": "crm:P14_carried_out_by",
    "WHEN": "crm:P4_has_time-span",
    "SPAN": "a crm:E52_Time-Span",
    "BEGIN": "crm:P82a_begin_of_the_begin",
    "NOTED": "crm:P67i_is_referred_to_by",
    "OWNED": "crm:P52_has_current_owner",
    "KEPT": "crm:P50_has_current_keeper",
    "USED": "crm:P16i_was_used_for",
    "USE": "a crm:E7_Activity",
    "CARRIES": "crm:P128_carries",
    "MARK": "a crm:E34_Inscription",
    "PERSON": "a crm:E21_Person",
    "NOTE": "a crm:E33_Linguistic_Object",
}
FIELDS = {
    "title": "P1->E33_E41[name]->P190->rdf:literal",
    "language": "P1->E33_E41[name]->P72->E56",
    "alias": ["P1->E33_E41[alias]->P190->rdf:literal", "P1->E33_E41[alias]->P2->E55{aat:1}"],
    "maker": "P108i->E12[production]->P14->E21",
    "begin": "P108i->E12[production]->P4->E52[span]->P82a->rdf:literal",
    "span": {"path": "P108i->E12[production]->P4->E52[span]", "type": "Collection"},
    "note": "P67i->E33->P190->rdf:literal",
    "source": "P67i->E33",
    "owner_name": "P52->E21->P1->E41->P190->rdf:literal",
    "keeper": {"path": "P50->E74", "type": "Collection"},
    "use": {"path": "P16i->E7", "type": "Collection"},
    "mark": "P128->E34[mark]->P190->rdf:literal",
    "mark_language": "P128->E34[mark]->P72->E56",
    "motto": "P128->E34[motto]->P190->rdf:literal",
    "motto_type": "P128->E34[motto]->P2->E55",
}


def record(statements):
    words = [WORDS.get(word, word) for word in statements.split()]
    return Form(data=f":record a crm:E22_Human-Made_Object ; {' '.join(words)} .")


@pytest.mark.parametrize(
    ("before", "edits", "after"),
    [
        (
            "MADE :p . :p PRODUCTION ; BY :a",
            [("maker", None, "<urn:x:b>"), ("begin", None, '"1642"')],
            'MADE :p . :p PRODUCTION ; BY :a , <urn:x:b> ; WHEN [ SPAN ; BEGIN "1642" ]',
        ),
        (
            'NAMED :n , [ NAME ; TEXT "B" ] . :n NAME ; TEXT "Nihgt" ; LANGUAGE :en',
            [("title", '"Nihgt"', '"Night"')],
            'NAMED :n , [ NAME ; TEXT "B" ] . :n NAME ; TEXT "Night" ; LANGUAGE :en',
        ),
        (
            'NAMED [ NAME ; TEXT "A" ; LANGUAGE :en ]',
            [("title", None, '"B"'), ("language", None, "<urn:x:de>")],
            'NAMED [ NAME ; TEXT "A" ; LANGUAGE :en ] , [ NAME ; TEXT "B" ; LANGUAGE <urn:x:de> ]',
        ),
        (
            'NAMED [ NAME ; TEXT "A" ; TYPE aat:1 ]',
            [("language", None, "<urn:x:de>"), ("title", None, '"B"')],
            'NAMED [ NAME ; TEXT "A" ; TYPE aat:1 ] , [ NAME ; TEXT "B" ; LANGUAGE <urn:x:de> ]',
        ),
        ('NAMED :n . :n NAME ; TEXT "A" ; TYPE aat:1', [("alias", '"A"', None)], ""),
        ('MADE [ PRODUCTION ; WHEN [ SPAN ; BEGIN "1" ] ]', [("begin", '"1"', None)], ""),
        (
            'MADE [ PRODUCTION ; BY :a ; WHEN <urn:x:t> ] . <urn:x:t> SPAN ; NAMED [ TEXT "1" ]',
            [("span", "<urn:x:t>", None)],
            "MADE [ PRODUCTION ; BY :a ]",
        ),
        (
            "MADE :p . :other MADE :p . :p PRODUCTION ; BY <urn:x:a> . <urn:x:a> a crm:E21_Person",
            [("maker", "<urn:x:a>", None)],
            "MADE :p . :other MADE :p . :p PRODUCTION . <urn:x:a> a crm:E21_Person",
        ),
        (
            "NOTED :book . :book NOTE",
            [("note", None, '"A"')],
            'NOTED :book , [ NOTE ; TEXT "A" ] . :book NOTE',
        ),
        (
            'NAMED [ NAME ; TEXT "A" ] , [ NAME ; TEXT "A" ; TYPE aat:1 ]',
            [("title", '"A"', '"B"')],
            'NAMED [ NAME ; TEXT "B" ] , [ NAME ; TEXT "A" ; TYPE aat:1 ]',
        ),
        (
            'OWNED :a . :a PERSON ; NAMED [ NAME ; TEXT "Ad" ]',
            [("owner_name", '"Ad"', '"Ada"')],
            'OWNED :a . :a PERSON ; NAMED [ a crm:E41_Appellation ; TEXT "Ada" ]',
        ),
        (
            'USED <urn:x:u> . <urn:x:u> USE ; WHEN :t . :other WHEN :t . :t NAMED [ TEXT "May" ]',
            [("use", "<urn:x:u>", None)],
            '. :other WHEN :t . :t NAMED [ TEXT "May" ]',
        ),
        (
            "USED <urn:x:u> ; crm:P12i_was_present_at <urn:x:u> . <urn:x:u> USE ; BY :a",
            [("use", "<urn:x:u>", None)],
            "crm:P12i_was_present_at <urn:x:u> . <urn:x:u> USE ; BY :a",
        ),
        (
            'KEPT <urn:x:g> . <urn:x:g> a crm:E74_Group ; NAMED [ TEXT "Museum" ]',
            [("keeper", "<urn:x:g>", None)],
            '. <urn:x:g> a crm:E74_Group ; NAMED [ TEXT "Museum" ]',
        ),
        (
            'CARRIES :a , :z . :a MARK ; TEXT "A" ; LANGUAGE <urn:x:en> . :z MARK ; TYPE aat:2',
            [("mark_language", "<urn:x:en>", "<urn:x:de>")],
            'CARRIES :a , :z . :a MARK ; TEXT "A" ; LANGUAGE <urn:x:de> . :z MARK ; TYPE aat:2',
        ),
    ],
    ids=[
        "the production is used",
        "a corrected title keeps its language",
        "a second title gets a node, and the next language",
        "another field's name is passed over",
        "a node goes with its fixed type",
        "emptied nodes go",
        "a collection goes with its parts",
        "what others use stays",
        "a reference is not written on",
        "another field's name with the same text stays",
        "an owner whose name is corrected keeps her IRI",
        "a time-span that another record has keeps its name",
        "a value that another property leads to stays",
        "a group is not deleted with the link to it",
        "a correction avoids the node of a field that looks alike",
    ],
)
def test_an_edit(model_of, before, edits, after):
    fields, form = compiled_fields(researchspace(model_of(**FIELDS))), record(before)
    for id_, old, new in edits:
        if old:
            form.delete(fields[id_], old)
        if new:
            form.insert(fields[id_], new)
    assert form.triples() == record(after).triples()


def test_a_corrected_statement_keeps_the_creation_that_holds_its_fixed_value(model_of):
    paths = ["P67i->E33[s]->P190->rdf:literal", "P67i->E33[s]->P94i->E65->P2->E55{aat:1}"]
    field = compiled_fields(researchspace(model_of(note=paths)))["note"]
    note = "NOTED [ NOTE ; crm:P94i_was_created_by [ a crm:E65_Creation ; TYPE aat:1 ; BY :a ] ;"
    form = record(f'{note} TEXT "A" ]')
    form.delete(field, '"A"')
    form.insert(field, '"B"')
    assert form.triples() == record(f'{note} TEXT "B" ]').triples()


def test_a_form_shows_a_value_in_the_narrowest_field_only(model_of):
    selection = model_of(name="P1->E41->P190->rdf:literal", code="P1->E42->P190->rdf:literal")
    fields = compiled_fields(researchspace(selection))
    form = record('NAMED [ NAME ; TEXT "Jug" ] , [ a crm:E42_Identifier ; TEXT "1" ]')
    assert (form.select(fields["name"]), form.select(fields["code"])) == (['"Jug"'], ['"1"'])


def test_a_composite_input_corrects_the_language_of_one_name_among_several(model_of):
    name = model_of("E33_E41", text="P190->rdf:literal", language="P72->E56")
    language = compiled_fields(researchspace(name))["language"]
    names = "NAMED :a , :b , :c . :c NAME . :b NAME ; LANGUAGE <urn:x:en> . :a NAME ; LANGUAGE"
    form = record(f"{names} <urn:x:en>")
    form.subject = "<https://museum.example/a>"
    form.delete(language, "<urn:x:en>")
    form.insert(language, "<urn:x:de>")
    assert form.triples() == record(f"{names} <urn:x:de>").triples()


@pytest.mark.parametrize(
    ("field", "text", "datatype"),
    [
        ("P168->geo:wktLiteral", "POINT(1 2)", "wktLiteral"),
        ({"path": "P168->rdf:literal", "type": "GeoJSON"}, "POINT(1 2)", "wktLiteral"),
        ({"path": "P168->rdf:literal", "type": "GeoJSON"}, "{}", "geoJSONLiteral"),
        ("P3->xsd:anyURI", "urn:x:a", "anyURI"),
    ],
)
def test_an_insert_adds_a_datatype_that_a_form_cannot(model_of, field, text, datatype):
    field, form = compiled_fields(researchspace(model_of("E53", a=field)))["a"], Form()
    assert "xsdDatatype" not in field
    form.insert(field, f'"{text}"')
    [shown] = form.select(field)
    assert (shown.split("^^")[0], shown.split("#")[1]) == (f'"{text}"', f"{datatype}>")
    form.delete(field, shown)
    assert form.select(field) == []


def without_datatypes(values):
    return [value.partition("^^")[0] for value in values]


def editable(selection):
    """Each field's definition and route, but for a path that comes back to one of its nodes."""
    fields, routes = compiled_fields(researchspace(selection)), selection.pattern.routes
    assert list(fields) == [iri_segment(id_) for id_ in routes]
    for field, route in zip(fields.values(), routes.values(), strict=True):
        if len({edge.target for edge in route.paths[0]}) == len(route.paths[0]):
            yield field, route


def has_double(pattern, route):
    """Whether a node on the field's path looks like another, so that a form takes them for one."""
    looks = [(e.source, e.property, pattern.nodes[e.target].classes) for e in pattern.edges]
    own = [(e.source, e.property, pattern.nodes[e.target].classes) for e in route.paths[0][:-1]]
    return any(looks.count(look) > 1 for look in own)


def test_each_field_of_a_full_record_can_be_added_to_and_corrected(selections):
    for selection in selections:
        pattern, values = selection.pattern, example_values(selection)
        data = turtle(selection)
        for field, route in editable(selection):
            end, form = pattern.nodes[route.value], Form(values[ROOT], data)
            if end.fixed:
                continue
            before, shown = form.triples(), form.select(field)
            value = '"put in"' if end.datatype else "<urn:x:put-in>"
            form.insert(field, value)
            assert value in without_datatypes(form.select(field)), route.field.id
            form.delete(field, value)
            assert form.triples() == before, route.field.id
            if len(shown) == 1 and route.field.type is not ValueType.COLLECTION:
                form.delete(field, shown[0])
                assert form.select(field) == [], route.field.id
                form.insert(field, shown[0])
                assert form.select(field) == shown, route.field.id
                assert len(form.triples()) == len(before) or has_double(pattern, route), (
                    route.field.id
                )


def test_a_value_put_into_an_empty_record_goes_without_a_trace(selections):
    for selection in selections:
        pattern = selection.pattern
        for field, route in editable(selection):
            end, form = pattern.nodes[route.value], Form()
            value = '"put in"' if end.datatype else "<urn:x:put-in>"
            if end.fixed:
                value = example_values(selection)[route.value].n3()
            form.insert(field, value)
            assert without_datatypes(form.select(field)) == [value], route.field.id
            form.delete(field, value)
            assert not any("_:" in triple for triple in form.triples()), route.field.id


def test_an_opened_field_edits_the_value_of_the_field_around_it(catalog_of):
    catalog = catalog_of(
        {
            "models/thing.yml": """{name: Thing, class: E22, fields: [
                {id: W, name: When, path: P108i->E12->P4->E52, expects: Span},
                {id: U, name: Used, path: P16i->E7->P4->E52, expects: Span}]}""",
            "collections/span.yml": """{name: Span, fields: [
                {id: B, name: Begin, path: "P4->E52[t]->P82a->rdf:literal", min: 1, max: 1}]}""",
        }
    )
    opened = select_model(catalog, Expander(catalog).model(catalog.models[0]))
    fields = compiled_fields(researchspace(opened))
    made, used = fields["W%2FB"], fields["U%2FB"]
    assert (made["maxOccurs"], made.get("minOccurs"), used.get("maxOccurs")) == ("1", None, None)
    form = record("MADE :p . :p PRODUCTION ; WHEN :t . :t SPAN")
    form.insert(made, '"1642"')
    after = record('MADE :p . :p PRODUCTION ; WHEN :t . :t SPAN ; BEGIN "1642"')
    assert form.triples() == after.triples()
