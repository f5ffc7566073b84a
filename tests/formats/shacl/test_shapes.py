from dataclasses import replace

import pyshacl
import pytest
from rdflib import Graph, Literal, URIRef

from docs_build.formats.examples.record import example_values
from docs_build.formats.shacl.document import shacl
from docs_build.pattern.expansion import Expander
from docs_build.pattern.selection import select_field, select_model
from tests.formats.examples.graphs import example_graph
from tests.formats.judges import PREFIXES, violations

WORDS = {
    "OBJECT": "crm:E22_Human-Made_Object",
    "P1 ": "crm:P1_is_identified_by ",
    "P2 ": "crm:P2_has_type ",
    "P190 ": "crm:P190_has_symbolic_content ",
    "P46i ": "crm:P46i_forms_part_of ",
}
BYTE = Literal("2", datatype="http://www.w3.org/2001/XMLSchema#byte")
NO_NAME = "name The name: needs at least 1 value"
TWO_NAMES = "name The name: takes at most 1 value"


def check(selection, data):
    for word, name in WORDS.items():
        data = data.replace(word, name)
    return violations(shacl(selection), PREFIXES + data)


def name(text, class_="E41_Appellation", more=""):
    return f"[ a crm:{class_} ; P190 {text} {more} ]"


def exactly_one(path):
    return {"path": path, "min": 1, "max": 1}


CODE = name('"1"', "E42_Identifier")


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ([name('"A"'), CODE], []),
        ([name('"A"@en', "E35_Title"), CODE], []),
        ([CODE], [NO_NAME]),
        ([name('"A"')], ["code The code: needs at least 1 value"]),
        ([name('"A", "B"'), CODE], [TWO_NAMES]),
        ([name('"A"'), name('"B"'), CODE], [TWO_NAMES]),
        (
            [name('"A"'), name("1", "E42_Identifier")],
            ["code The code: takes a literal of type xsd:string or rdf:langString"],
        ),
    ],
)
def test_fields_that_share_a_property_are_told_apart(model_of, names, expected):
    selection = model_of(
        name=exactly_one("P1->E41[n]->P190->rdf:literal"),
        code=exactly_one("P1->E42[c]->P190->rdf:literal"),
    )
    assert check(selection, f":x a OBJECT ; P1 {', '.join(names)} .") == expected


@pytest.mark.parametrize("fixed", ["aat:1", '"other (a.k.a.)"'])
def test_a_fixed_value_tells_fields_apart(model_of, fixed):
    selection = model_of(
        name=exactly_one("P1->E41[n]->P190->rdf:literal"),
        alias={"path": ["P1->E41[a]->P190->rdf:literal", f"P1->E41[a]->P2->E55{{{fixed}}}"]},
    )
    start = 'aat:1 rdfs:label "other (a.k.a.)"@en . :x a OBJECT ; P1 '
    alias = name('"B", "C"', more="; P2 aat:1")
    typed = name('"A"', more="; P2 aat:2")
    if '"' in fixed:
        start = f"aat:1 a crm:E55_Type . {start}"
    assert check(selection, f"{start} {typed}, {alias} .") == []
    assert check(selection, f"{start} {alias} .") == [NO_NAME]


@pytest.mark.parametrize(
    "path",
    [
        "P2->E55[k]",
        "P1->E41[n]->P190->rdf:literal",
        "P43->E54[d]->P90->xsd:integer",
        "P108i->E12[p]->P4->E52[t]->P82a->xsd:dateTime",
        ["P1->E42[i]", "P1->E42[i]->P2->E55{aat:1}"],
    ],
)
def test_an_example_has_as_many_values_as_its_shapes_ask_for(model_of, path):
    selection = model_of(several={"path": path, "min": 3, "max": 3})
    assert check(selection, example_graph(selection).serialize(format="nt")) == []


def test_the_differentiator_chooses_the_records_and_is_no_value(model_of):
    selection = model_of(differentiator="aat:1", kind=exactly_one("P2->E55[k]"))
    assert check(selection, ":x a OBJECT ; P2 aat:1, aat:2 . :other a OBJECT .") == []
    assert check(selection, ":x a OBJECT ; P2 aat:1 .") == ["kind The kind: needs at least 1 value"]


def test_instances_of_subclasses_are_records_without_inference(model_of):
    selection = model_of("E39", name=exactly_one("P1->E41->P190->rdf:literal"))
    assert check(selection, ":x a crm:E21_Person .") == [NO_NAME]
    own = ":Nickname rdfs:subClassOf crm:E35_Title . :x a crm:E74_Group ; P1 [ a :Nickname ; P190"
    assert check(selection, f'{own} "A" ] .') == []


def test_a_long_list_of_subclasses_is_written_once(model_of):
    selection = model_of("E7", name=exactly_one("P1->E41->P190->rdf:literal"))
    assert shacl(selection).count("sh:targetClass") == 1
    assert check(selection, ":x a crm:E12_Production .") == [NO_NAME]
    assert check(selection, ":x a crm:E12_Production ; P1 " + name('"A"') + " .") == []


def test_a_mere_mention_of_another_record_needs_no_values(model_of):
    selection = model_of(name=exactly_one("P1->E41->P190->rdf:literal"), whole="P46i->E22")
    record = f""":x a OBJECT ; P1 {name('"A"')} ; P46i :y . :y a OBJECT ; rdfs:label "Y" """
    assert check(selection, f"{record} .") == []
    assert check(selection, f"{record} ; P2 aat:1 .") == [NO_NAME]


@pytest.mark.parametrize(
    ("spread", "expected"),
    [
        ([1], ["name The name: needs at least 2 values"]),
        ([2], []),
        ([1, 2], []),
        ([2, 2], ["name The name: takes at most 3 values"]),
        ([1, 2, 1], ["name The name: takes at most 3 values"]),
        ([4], ["name The name: takes at most 3 values"]),
    ],
)
def test_values_are_counted_over_the_whole_record(model_of, spread, expected):
    selection = model_of(name={"path": "P1->E35->P190->rdf:literal", "min": 2, "max": 3})
    titles = [
        name(", ".join(f'"{node}.{value}"' for value in range(count)), "E35_Title")
        for node, count in enumerate(spread)
    ]
    assert check(selection, f":x a OBJECT ; P1 {', '.join([CODE, *titles])} .") == expected


def test_a_large_max(model_of):
    selection = model_of(name={"path": "P1->E41->P190->rdf:literal", "max": 30})
    names = [name(f'"{number}"') for number in range(31)]
    assert check(selection, f":x a OBJECT ; P1 {', '.join(names[1:])} .") == []
    assert check(selection, f":x a OBJECT ; P1 {', '.join(names)} .") == [
        "name The name: takes at most 30 values"
    ]


@pytest.mark.parametrize(("last", "is_caught"), [(5, False), (6, True)])
def test_a_large_max_is_caught_however_the_values_are_spread(model_of, last, is_caught):
    path = "P46i->E22->P1->E35->P190->rdf:literal"
    titles = [
        name(", ".join(f'"{node}.{value}"' for value in range(count)), "E35_Title")
        for node, count in enumerate([3, 4, last])
    ]
    data = f":x a crm:E21_Person ; P46i [ a OBJECT ; P1 {', '.join(titles)} ] ."
    selection = model_of("E21", name={"path": path, "max": 12})
    assert check(selection, data) == ["name The name: takes at most 12 values"] * is_caught


def test_a_large_max_does_not_count_what_else_the_path_reaches(model_of):
    selection = model_of(name={"path": "P1->E35->P190->rdf:literal", "max": 12})
    titles = [name(f'"t{number}"', "E35_Title") for number in range(12)]
    assert check(selection, f":x a OBJECT ; P1 {', '.join([CODE, *titles])} .") == []


def test_a_large_max_is_caught_among_other_things_and_counts_a_value_once(model_of):
    selection = model_of(name={"path": "P1->E35->P190->rdf:literal", "max": 12})
    titles = [name(f'"a{number}", "b{number}"', "E35_Title") for number in range(6)]
    start = f":x a OBJECT ; P1 {', '.join([CODE, *titles])}, "
    assert check(selection, start + name('"a0"', "E35_Title") + " .") == []
    assert check(selection, start + name('"c"', "E35_Title") + " .") == [
        "name The name: takes at most 12 values"
    ]


@pytest.mark.parametrize(
    "production", ['"1642"', "[ a crm:E53_Place ]", '[ crm:P4_has_time-span [ P190 "banana" ] ]']
)
def test_a_wrong_node_on_the_way_is_reported_once(model_of, production):
    selection = model_of(maker="P108i->E12[p]->P14->E21", made="P108i->E12[p]->P4->E52")
    assert check(selection, f":x a OBJECT ; crm:P108i_was_produced_by {production} .") == [
        "maker The maker: P108i was produced by must lead to an instance of E12 Production"
    ]


def test_a_thing_that_any_property_points_at_can_be_a_mention(model_of):
    selection = model_of(name=exactly_one("P1->E41->P190->rdf:literal"))
    assert check(selection, ':x :like :y . :y a OBJECT ; rdfs:label "Y" .') == []
    assert check(selection, ':y a OBJECT ; rdfs:label "Y" .') == [NO_NAME]


def test_a_closed_vocabulary(model_of):
    selection = model_of(differentiator="aat:9", kind={"path": "P2->E55", "vocabulary": ["aat:1"]})
    assert check(selection, ":x a OBJECT ; P2 aat:9, aat:1 .") == []
    assert check(selection, ":x a OBJECT ; P2 aat:9, aat:2 .") == [
        "kind The kind: takes a term of its list"
    ]


@pytest.mark.parametrize(
    ("date", "passes"),
    [
        ('"-0043-03-15"^^xsd:date', True),
        ('"1503"^^xsd:gYear', True),
        ('"-0043-03-15"', False),
        ('"c. 1503"^^xsd:gYear', False),
        ('"1503-02-30"^^xsd:date', False),
    ],
)
def test_a_date_must_be_well_formed(model_of, date, passes):
    selection = model_of("E52", begin="P82a->rdf:literal")
    found = check(selection, f":x a crm:E52_Time-Span ; crm:P82a_begin_of_the_begin {date} .")
    assert (found == []) == passes


NESTED = {
    "models/thing.yml": """
        {name: Thing, class: E22, fields: [{id: N, name: Named, path: P1->E41, expects: Name}]}""",
    "collections/name.yml": """
        {name: Name, fields: [
          {id: T, name: Text, path: "P1->E41[n]->P190->rdf:literal", min: 1, max: 1},
          {id: P, name: Part, path: "P1->E41[n]->P106->E41", expects: Name}]}""",
}


@pytest.mark.parametrize(
    ("names", "closed", "opened"),
    [
        ([name('"A"'), name('"B"')], [], []),
        ([name('"A"'), "[ a crm:E41_Appellation ]"], ["N"], ["N/T"]),
        ([name('"A"', more="; crm:P106_is_composed_of " + name('"B", "C"'))], ["N"], ["N/P"]),
    ],
)
def test_a_collections_limits_hold_within_each_value(catalog_of, names, closed, opened):
    catalog = catalog_of(NESTED)
    [model] = catalog.models
    for each, expected in [(model, closed), (Expander(catalog).model(model), opened)]:
        found = check(select_model(catalog, each), f":x a OBJECT ; P1 {', '.join(names)} .")
        assert [message.split()[0] for message in found] == expected


def test_what_is_not_checked_is_said(catalog_of, model_of):
    catalog = catalog_of(NESTED)
    assert "# N Named\n# Not checked: the deepest collections" in shacl(
        select_model(catalog, catalog.models[0])
    )
    assert "# a The a\n# Not checked: max" in shacl(model_of(a=exactly_one("P2->E55"), b="P2->E55"))


def test_fields_that_look_the_same_share_their_max(model_of):
    selection = model_of(a=exactly_one("P2->E55[a]"), b=exactly_one("P2->E55[b]"))
    assert check(selection, ":x a OBJECT ; P2 aat:1, aat:2 .") == []
    rule = "takes at most 2 values, counting those of the fields that look the same"
    assert check(selection, ":x a OBJECT ; P2 aat:1, aat:2, aat:3 .") == [
        f"a The a: {rule}",
        f"b The b: {rule}",
    ]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("P2 aat:1 ; P1 [ a crm:E35_Title ]", []),
        ('P2 "oil"', ["kind The kind: takes an instance of E55 Type"]),
        ("P2 [ a crm:E53_Place ]", ["kind The kind: takes an instance of E55 Type"]),
        ('P1 "1"', ["code The code: takes an instance of E42 Identifier"]),
        ('crm:P3_has_note "a", "1503-01-01"^^xsd:date', []),
        ('crm:P57_has_number_of_parts "3"', ["parts The parts: takes a literal of type xsd:int"]),
    ],
)
def test_kinds_of_value(model_of, data, expected):
    selection = model_of(
        kind="P2->E55",
        code="P1->E42",
        parts="P57->xsd:int",
        note=exactly_one("P3->xsd:string") | {"min": 0},
        day="P3->xsd:date",
    )
    assert check(selection, f":x a OBJECT ; {data} .") == expected


def test_a_long_path_stays_within_what_pyshacl_can_follow(model_of):
    path = "P128->E33->P94i->E65->P14->E21->P98i->E67->P7->E53->P1->E41->P190->rdf:literal"
    selection = model_of(name=exactly_one(path))
    graph = example_graph(selection)
    assert violations(shacl(selection), graph) == []
    graph.remove((None, None, Literal("The name")))
    assert violations(shacl(selection), graph) == [NO_NAME]


def test_the_shapes_are_valid_shacl_whatever_the_text(model_of):
    selection = model_of(
        differentiator='"a \\" b"',
        **{'a> "b" {?c}': exactly_one("P1->E41->P190->rdf:literal"), "broken": "P1->->"},
    )
    text = shacl(selection)
    assert "# The broken (broken) is left out: it has no readable path.\n" in text
    shapes = Graph().parse(data=text, format="turtle")
    assert pyshacl.validate(example_graph(selection), shacl_graph=shapes, meta_shacl=True)[0]


def test_a_field_on_its_own_checks_whatever_has_its_property(examples):
    selection = select_field(examples, examples.fields["LAF.10"])
    assert check(selection, f":x P1 {CODE} .") == []
    [message] = check(selection, f":x P1 {name('1', 'E42_Identifier')} .")
    assert message.startswith("LAF.10 ")


def strict(selection):
    """The same model, with exactly one value for every field."""
    sections = tuple(
        replace(section, fields=tuple(replace(field, min=1, max=1) for field in section.fields))
        for section in selection.model.sections
    )
    return select_model(selection.catalog, replace(selection.model, sections=sections))


def test_every_example_conforms(selections):
    for selection in selections:
        # Every field of every imported model would take pySHACL minutes.
        part = selection.only(selection.name, selection.fields[:: 1 + len(selection.fields) // 10])
        assert violations(shacl(part), example_graph(selection)) == [], selection.name


@pytest.mark.slow
def test_no_field_trips_another_when_each_takes_exactly_one_value(examples):
    for model in (*examples.models, *examples.collections):
        selection = strict(select_model(examples, model))
        assert violations(shacl(selection), example_graph(selection)) == [], selection.name


def faults(selection, route):
    """The example without the field's value, with a second one, and with one of a wrong kind."""
    values, last = example_values(selection), route.paths[0][-1]
    link, value = (values[last.source], URIRef(last.property.iri)), values[last.target]
    missing, extra, wrong = (example_graph(selection) for _ in range(3))
    missing.remove((*link, value))
    second = BYTE if isinstance(value, Literal) else value + "2"
    extra.add((*link, second))
    for prop, below in list(extra.predicate_objects(value)):
        extra.add((second, prop, below))
    wrong.add((*link, BYTE))
    return missing, extra, wrong


def blame(selection, route):
    """False for a field whose values cannot be counted by themselves."""
    field = route.field
    shapes = shacl(selection.field(field))
    if "look the same" in shapes or selection.pattern.nodes[route.value].fixed:
        return False
    missing, extra, wrong = (violations(shapes, graph) for graph in faults(selection, route))
    start = f"{field.id} {field.name}:"
    assert set(missing) == {f"{start} needs at least 1 value"}
    assert f"{start} takes at most 1 value" in extra
    assert any(message.startswith((f"{start} takes a ", f"{start} takes an ")) for message in wrong)
    return True


def test_each_fault_is_blamed_on_its_field(selections):
    for selection in selections:
        if selection.model.kind == "model":
            selection = strict(selection)
            assert any(
                blame(selection, route) for route in reversed(selection.pattern.routes.values())
            )


def test_one_value_on_two_nodes_is_one_value(model_of):
    selection = model_of(
        name=exactly_one("P1->E41->P190->rdf:literal"), code="P1->E42->P190->rdf:literal"
    )
    same = name('"A"')
    assert check(selection, f":a a OBJECT ; P1 {same}, {same}, {CODE} .") == []


def test_the_files_of_two_models_can_be_joined(catalog_of):
    field = "{id: %s, name: The name, path: 'P1->E41->P190->rdf:literal', min: 1}"
    catalog = catalog_of(
        {
            f"models/{id_}.yml": f"{{name: {id_}, class: {class_}, fields: [{field % id_}]}}"
            for id_, class_ in (("name", "E22"), ("place", "E53"))
        }
    )
    joined = "".join(shacl(select_model(catalog, model)) for model in catalog.models)
    data = ":a a crm:E22_Human-Made_Object . :b a crm:E53_Place ."
    assert violations(joined, PREFIXES + data) == [NO_NAME, NO_NAME.replace("name", "place", 1)]
