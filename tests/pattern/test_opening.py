import csv
import io
import json

import pytest

import docs_build
from docs_build.exports import FORMAT_NAMES
from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import ROOT
from docs_build.pattern.opening import open_field
from docs_build.pattern.selection import select_model


def field(id_, path, *expects, **more):
    return {"id": id_, "name": id_, "path": path, "expects": list(expects), **more}


def collection(name, *fields, class_=None, **more):
    content = {"name": name, "class": class_, "fields": fields, **more}
    return {f"collections/{name.lower()}.yml": json.dumps(content)}


def model(*fields):
    return {"models/m.yml": json.dumps({"name": "M", "class": "E22", "fields": fields})}


def expanded(catalog):
    return {f.id: f.typed_paths for f in Expander(catalog).model(catalog.models[0]).fields}


MADE = field("MADE", "->P108i->E12[made]->P4->E52[when]", "Span")
SPAN = collection("Span", field("BEGIN", "->P4->E52[span]->P82a->xsd:date", min=1, max=1))
NAME = collection(
    "Name",
    field("TEXT", "->P190->rdf:literal", min=1),
    field("LANG", "->P72->E56[language]"),
    field("PART", "->P106->E33_E41[part]", "Name"),
    class_="E33_E41",
)


@pytest.mark.parametrize(
    ("class_", "path"),
    [
        (None, "->P4->E52[span]->P82a->xsd:date"),
        (None, "->P4->E52->P82a->xsd:date"),
        (None, "->P94i->E65[x]->P4->E52[span]->P82a->xsd:date"),
        ("E1", "->P4->E52[span]->P82a->xsd:date"),
        ("E7", "->P4->E52[span]->P82a->xsd:date"),
        ("E52", "->P4->E52[span]->P82a->xsd:date"),
        ("E52", "->P82a->xsd:date"),
    ],
)
def test_the_head_is_laid_on_the_fields_last_node(catalog_of, class_, path):
    catalog = catalog_of(model(MADE) | collection("Span", field("BEGIN", path), class_=class_))
    assert expanded(catalog)["MADE/BEGIN"] == ("->P108i->E12[made]->P4->E52[when]->P82a->xsd:date",)


def test_a_root_stays_the_head_when_the_paths_share_a_node_of_its_class(catalog_of):
    steps = collection("Steps", field("STEP", "->P9->E7[step]"), class_="E7")
    catalog = catalog_of(model(field("A", "->P108i->E12[a]", "Steps")) | steps)
    assert expanded(catalog)["A/STEP"] == ("->P108i->E12[a]->P9->E7[A/step]",)


def test_nodes_below_the_head_are_distinct_and_those_above_are_shared(catalog_of):
    names = field("A", "->P1->E33_E41", "Name"), field("B", "->P1->E41[b]", "Name")
    catalog = catalog_of(model(*names) | NAME)
    pattern = select_model(catalog, Expander(catalog).model(catalog.models[0])).pattern
    routes = pattern.routes
    assert list(routes) == ["A", "A/TEXT", "A/LANG", "A/PART", "B", "B/TEXT", "B/LANG", "B/PART"]
    assert routes["A/LANG"].value != routes["B/LANG"].value
    assert routes["A/LANG"].within == routes["A/TEXT"].within == routes["A"].value
    assert (routes["A"].within, routes["A/TEXT"].field.min) == (ROOT, 1)
    assert [term.short for term in pattern.nodes["b"].classes] == ["E33_E41"]


def test_a_collection_inside_itself_opens_a_step_at_a_time(catalog_of):
    catalog = catalog_of(model(field("A", "->P1->E33_E41[a]", "Name")) | NAME)
    part = open_field(catalog, catalog.fields["A"])[-1]
    text = open_field(catalog, part)[0]
    assert (text.id, text.depth, text.inner.id) == ("A/PART/TEXT", 2, "TEXT")
    assert text.typed_paths == ("->P1->E33_E41[a]->P106->E33_E41[A/part]->P190->rdf:literal",)


def test_context_paths_and_the_differentiator_come_along(catalog_of):
    outer = field("A", ["->P1->E41", '->P1->E41->P2->E55{"main"}'], "Name")
    name = collection("Name", field("T", "->P190->rdf:literal"), class_="E41", differentiator='"x"')
    assert expanded(catalog_of(model(outer) | name))["A/T"] == (
        "->P1->E41[A:1]->P190->rdf:literal",
        '->P1->E41[A:1]->P2->E55[A:2]{"main"}',
        '->P1->E41[A:1]->P2->E55[A:type]{"x"}',
    )


@pytest.mark.parametrize(
    ("class_", "nodes", "least"),
    [("E42", ["E33_E41[A/name]", "E42[A/code]"], 1), ("E41", ["E41[a]", "E41[a]"], None)],
)
def test_several_collections_are_alternatives(catalog_of, class_, nodes, least):
    code = collection("Code", field("CODE", "->P190->rdf:literal"), class_=class_)
    catalog = catalog_of(model(field("A", "->P1->E41[a]", "Name", "Code")) | NAME | code)
    text, *_, other = open_field(catalog, catalog.fields["A"])
    assert [each.typed_paths[0].split("->")[2] for each in (text, other)] == nodes
    assert text.min == least


def test_a_collection_with_no_head_stays_closed_and_is_named(catalog_of):
    span = collection("Span", field("B", "->P82a->xsd:date"), field("E", "->P82b->xsd:date"))
    catalog = catalog_of(model(MADE) | span)
    expander = Expander(catalog)
    assert [each.id for each in expander.model(catalog.models[0]).fields] == ["MADE"]
    (message,) = expander.unopened
    assert "the collection Span is not opened" in message


@pytest.mark.parametrize(
    ("width", "depth", "message"), [(4, 30, "over 50,000 rows"), (1, 70, "nested over 64 deep")]
)
def test_opening_too_much_is_refused(catalog_of, width, depth, message):
    files = model(field("A", "->P46->E22", "C0"))
    for n in range(depth):
        parts = [field(f"F{n}.{m}", "->P46->E22", f"C{(n + 1) % depth}") for m in range(width)]
        files |= collection(f"C{n}", *parts, class_="E22")
    catalog = catalog_of(files)
    with pytest.raises(docs_build.RefmodelsError, match=message):
        docs_build.export(catalog.folder, format="csv", expand=True)
    assert "A/F0.0/F1.0" in docs_build.export(catalog.folder, format="csv", field="A/F0.0/F1.0")


@pytest.fixture
def source(catalog_of):
    data = """@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
        <urn:a> a crm:E22_Human-Made_Object ; crm:P108i_was_produced_by [ a crm:E12_Production ;
        crm:P4_has_time-span [ a crm:E52_Time-Span ; crm:P82a_begin_of_the_begin
        "1901-03-24"^^<http://www.w3.org/2001/XMLSchema#date> ] ] ."""
    files = {"project.yml": "data: {files: [data.ttl]}", "data.ttl": data}
    return catalog_of(model(MADE, field("NOTE", "->P3->rdf:literal")) | SPAN | files).folder


@pytest.mark.parametrize("format_", [name for name in FORMAT_NAMES if name != "x3ml-policy"])
def test_every_format_shows_opened_fields_when_asked(source, format_):
    def shows(**options):
        text = docs_build.export(source, format=format_, **options)
        return "MADE/BEGIN" in text if format_ in ("json", "counts") else "begin" in text.lower()

    # Examples and shapes look inside a collection of their own accord.
    assert format_ in ("turtle", "jsonld", "linked-art", "shacl") or not shows()
    assert shows(expand=True)
    assert shows(expand=True, field="MADE")
    assert shows(expand=True, model="m", field="MADE")
    assert shows(field="MADE/BEGIN")
    assert shows(expand=True, model="m", field="MADE/BEGIN")


def test_opened_fields_follow_their_field_and_are_counted(source):
    text = docs_build.export(source, format="counts", expand=True)
    rows = [(row["field"], row["values"]) for row in csv.DictReader(io.StringIO(text))]
    assert rows == [("MADE", "1"), ("MADE/BEGIN", "1"), ("NOTE", "0")]


def test_an_opened_field_is_deprecated_with_the_field_around_it(catalog_of):
    text = field("TEXT", "->P190->rdf:literal")
    own_reason = field("NOTE", "->P3->rdf:literal", deprecated="Use a statement.")
    files = collection("Label", text, own_reason, class_="E41")
    files |= collection("Event", field("LABEL", "->P1->E41", "Label"), class_="E12")
    old = field("OLD", "->P108i->E12", "Event", deprecated="Use NEW.")
    catalog = catalog_of(files | model(old, field("NEW", "->P1->E41", "Label")))
    assert {f.id: f.deprecated for f in Expander(catalog).model(catalog.models[0]).fields} == {
        "OLD": "Use NEW.",
        "OLD/LABEL": "Use NEW.",
        "OLD/LABEL/TEXT": "Use NEW.",
        "OLD/LABEL/NOTE": "Use a statement.",
        "NEW": None,
        "NEW/TEXT": None,
        "NEW/NOTE": "Use a statement.",
    }
