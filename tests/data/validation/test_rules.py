"""A few fields and statements in, the exact faults out."""

import json

import pytest

from tests.data.museum import PREFIXES

NAME = "a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content"
NUMBER = "a crm:E42_Identifier ; crm:P190_has_symbolic_content"
NAMED, MADE, BY = "crm:P1_is_identified_by", "crm:P108i_was_produced_by", "crm:P14_carried_out_by"
TITLE = {"path": "->P1->E33_E41[n]->P190->rdf:literal"}
MAKER = {"path": "->P108i->E12[p]->P14->E21"}
XSD = "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> ."


@pytest.fixture
def check(project):
    """`statements` go on from `:r a E22 ;`. Gives each entry's message after the record's name."""

    def run(fields, statements, files=None, **settings):
        listed = [{"id": id_, "name": id_.title(), **keys} for id_, keys in fields.items()]
        model = json.dumps({"name": "Thing", "class": "E22", "fields": listed})
        data = f"{PREFIXES}{XSD} :r a crm:E22_Human-Made_Object ; {statements} ."
        project.write({"models/thing.yml": model, "a.ttl": data, **(files or {})})
        entries = project.validate(files=["a.ttl"], **settings)
        return [
            entry.get("path") or entry["message"].partition(">: ")[2]
            for entry in entries
            if entry["code"] != "unchecked"
        ]

    return run


@pytest.mark.parametrize(
    ("node", "found"),
    [
        ('"1642"', 'the text "1642"'),
        ("[ a crm:E53_Place ]", "E53 Place"),
        (f'[ {BY} "nobody" ]', "a node with no class"),
        ("[ a crm:E12_Prodution ]", "<http://www.cidoc-crm.org/cidoc-crm/E12_Prodution>"),
    ],
)
def test_a_wrong_node_is_one_entry_whatever_needs_it(check, node, found):
    fields = {"maker": MAKER | {"min": 1}, "place": {"path": "->P108i->E12[p]->P7->E53", "min": 1}}
    expected = "expected E12 Production after P108i was produced by"
    assert check(fields, f"{MADE} {node}") == [f"maker Maker: found {found}; {expected}"]


def test_what_the_ontology_allows_is_undocumented_and_not_wrong(check):
    data = f'{NAMED} [ {NUMBER} "1" ] ; crm:P62_depicts :delft . :delft a crm:E53_Place'
    assert check({"title": TITLE, "sitter": {"path": "->P62->E21"}}, data) == [
        "->P1->E42->P190->rdf:literal",
        "->P62->E53",
    ]


def test_a_group_is_a_wrong_maker_unless_a_field_takes_it_there(check):
    data = f"{MADE} [ a crm:E12_Production ; {BY} :guild ] . :guild a crm:E74_Group"
    fields = {"maker": MAKER | {"min": 1}, "buyer": {"path": "->P24i->E8->P14->E74"}}
    assert check(fields, data) == [
        "maker Maker: found E74 Group <https://x.test/guild>; expected E21 Person"
    ]
    assert check({"maker": MAKER, "workshop": {"path": "->P108i->E12[p]->P14->E74"}}, data) == []


def collection(**fields):
    listed = [{"id": id_, "name": id_.title(), **keys} for id_, keys in fields.items()]
    return {"collections/inner.yml": json.dumps({"name": "Inner", "fields": listed})}


def test_a_collection_shares_its_rules_with_a_field_that_looks_the_same(check):
    files = collection(
        damage={"path": "->P44->E3[s]->P2->E55", "vocabulary": ["aat:1"], "max": 1},
        note={"path": "->P44->E3[s]->P3->rdf:literal", "min": 1},
    )
    fields = {
        "state": {"path": "->P44->E3[a]", "expects": "Inner"},
        "grade": {"path": "->P44->E3[b]->P2->E55", "vocabulary": ["aat:2"], "min": 1, "max": 1},
    }
    state = "crm:P44_has_condition [ a crm:E3_Condition_State ; crm:P2_has_type"
    data = f'{state} aat:1 ; crm:P3_has_note "torn" ] ; {state} aat:%d ]'
    assert check(fields, data % 2, files) == []
    assert check(fields, data % 3, files) == ["grade Grade: found aat:3; expected aat:2"]


def test_a_field_on_a_collections_own_node_keeps_its_limit(check):
    files = collection(
        damage={"path": "->P44->E3[s]->P2->E55"}, note={"path": "->P44->E3[s]->P3->rdf:literal"}
    )
    fields = {
        "state": {"path": "->P44->E3[a]", "expects": "Inner"},
        "grade": {"path": "->P44->E3[a]->P2->E55", "max": 1},
    }
    data = "crm:P44_has_condition [ a crm:E3_Condition_State ; crm:P2_has_type aat:1, aat:2 ]"
    assert check(fields, data, files) == [
        "grade Grade: found 2 values: aat:1, aat:2; expected at most 1 value"
    ]


def test_a_narrower_collection_keeps_its_values_from_a_wider_field(check):
    files = collection(
        text={"path": "->P1->E42[i]->P190->rdf:literal"}, kind={"path": "->P1->E42[i]->P2->E55"}
    )
    fields = {
        "name": {"path": "->P1->E41->P190->rdf:literal", "max": 1},
        "number": {"path": "->P1->E42", "expects": "Inner"},
    }
    data = f'{NAMED} [ {NAME} "Jug" ], [ {NUMBER} "1" ]'
    assert check(fields, data, files) == []
    assert len(check(fields, f'{data}, [ {NAME} "Ewer" ]', files)) == 1


def test_a_pasted_path_is_no_longer_undocumented(check):
    data = f"{MADE} [ a crm:E12_Production ; crm:P32_used_general_technique aat:5 ; "
    data += "crm:P4_has_time-span [ a crm:E52_Time-Span ; "
    data += 'crm:P82_at_some_time_within "1642"^^xsd:gYear ] ]'
    paths = check({"maker": MAKER}, data)
    assert paths == ["->P108i->E12[p]->P32->E55", "->P108i->E12[p]->P4->E52->P82->xsd:gYear"]
    pasted = {f"new{number}": {"path": path} for number, path in enumerate(paths)}
    assert check({"maker": MAKER, **pasted}, data) == []


def test_undocumented_paths_through_one_node_share_an_id_that_the_model_lacks(check):
    data = "crm:P43_has_dimension [ a crm:E54_Dimension ; crm:P2_has_type aat:1 ; "
    data += "crm:P90_has_value 3.5 ]"
    fields = {"note": {"path": "->P67i->E33[dimension]->P190->rdf:literal"}}
    paths = check(fields, data)
    assert paths == [
        "->P43->E54[dimension_2]->P2->E55",
        "->P43->E54[dimension_2]->P90->xsd:decimal",
    ]
    assert check(fields | {f"new{n}": {"path": path} for n, path in enumerate(paths)}, data) == []


def test_labels_back_links_and_other_things_are_not_undocumented(check):
    data = f'rdfs:label "R" ; {MADE} :p . :p a crm:E12_Production ; rdfs:label "P" ; {BY} :ada ; '
    data += f'crm:P108_has_produced :r . :ada a crm:E21_Person ; {NAMED} [ {NAME} "Ada" ]'
    assert check({"maker": MAKER}, data) == []


def test_a_second_name_is_one_mistake(check):
    language = {"path": "->P1->E33_E41[n]->P72->E56", "max": 1}
    names = ", ".join(
        f'[ {NAME} "{code}" ; crm:P72_has_language :{code} ]' for code in ("en", "fr")
    )
    assert check({"title": TITLE | {"max": 1}, "language": language}, f"{NAMED} {names}") == [
        'title Title: found 2 values: "en", "fr"; expected at most 1 value'
    ]


def test_a_value_belongs_to_the_narrowest_field(check):
    any_name = {"path": "->P1->E41->P190->rdf:literal", "max": 1}
    number = {"path": "->P1->E42->P190->rdf:literal"}
    data = f'{NAMED} [ {NAME} "Jug" ], [ {NUMBER} "1" ], [ {NUMBER} "2" ]'
    assert check({"name": any_name, "number": number}, data) == []


def test_fields_that_look_the_same_share_their_limits(check):
    fields = {
        "kind": {"path": "->P2->E55", "max": 1, "vocabulary": ["aat:1"]},
        "style": {"path": "->P2->E55", "max": 1, "vocabulary": ["aat:2", "aat:3"]},
    }
    assert check(fields, "crm:P2_has_type aat:1, aat:2") == []
    assert len(check(fields, "crm:P2_has_type aat:1, aat:2, aat:3")) == 1
    assert check(fields, "crm:P2_has_type aat:4") == ["kind Kind: found aat:4; expected aat:1"]


def test_an_open_vocabulary_lets_other_terms_pass(check):
    fields, terms = {"kind": {"path": "->P2->E55", "vocabulary": "Kinds"}}, "terms: [aat:1]"
    closed, open_ = (
        {"vocabularies/k.yml": f"{{name: Kinds, {terms}, open: {flag}}}"}
        for flag in ("false", "true")
    )
    data = "crm:P2_has_type aat:2"
    assert check(fields, data, closed) == ["kind Kind: found aat:2; expected a term of Kinds"]
    assert check(fields, data, open_) == []


@pytest.mark.parametrize(
    ("stated", "literal", "found"),
    [
        ("xsd:date", '"1642-02-30"^^xsd:date', '"1642-02-30", which is not a valid xsd:date'),
        ("xsd:date", '"1642"^^xsd:gYear', '"1642" as xsd:gYear'),
        ("xsd:date", '"-0044-03-15"^^xsd:date', None),
        ("xsd:int", '"3"^^xsd:int', None),
        ("xsd:decimal", "3", None),
        ("xsd:string", '"trois"@fr', None),
        ("rdf:literal", '"three"^^rdfs:Literal', None),
    ],
)
def test_datatypes(check, stated, literal, found):
    expected = [f"note Note: found {found}; expected {stated}"] if found else []
    assert check({"note": {"path": f"->P3->{stated}"}}, f"crm:P3_has_note {literal}") == expected


def test_a_part_with_only_what_the_paths_say_is_no_record(check):
    part = {"path": "->P46->E22->P1->E42->P190->rdf:literal"}
    fields = {"title": TITLE | {"min": 1}, "part": part}
    data = f'{NAMED} [ {NAME} "Jug" ] ; crm:P46_is_composed_of :lid . '
    data += f':lid a crm:E22_Human-Made_Object ; {NAMED} [ {NUMBER} "1a" ]'
    assert check(fields, data) == []
    assert check(fields, f"{data} ; crm:P45_consists_of :tin")[0].startswith(
        "title Title: found no"
    )


def test_a_collection_inside_itself_is_followed_to_any_depth_and_round_a_circle(check):
    statement = """
        name: Statement
        fields:
          - {id: text, name: Text, path: "->P67i->E33[s]->P190->rdf:literal", min: 1}
          - {id: on, name: Remark, path: "->P67i->E33[s]->P67i->E33[t]", expects: Statement}
    """
    about, depth = "crm:P67i_is_referred_to_by", 1200
    data = f"{about} :s0 . " + "".join(
        f':s{n} a crm:E33_Linguistic_Object ; crm:P190_has_symbolic_content "x" ; '
        f"{about} :s{n + 1} . "
        for n in range(depth)
    )
    data += f":s{depth} a crm:E33_Linguistic_Object ; {about} :s0"
    fields = {"note": {"path": "->P67i->E33", "expects": "Statement"}}
    [fault] = check(fields, data, {"collections/statement.yml": statement})
    assert fault.startswith(f"note/{'on/' * depth}text ")
    assert fault.endswith("found no value; expected at least 1 value in each Remark")


def test_a_value_need_follow_only_one_of_several_collections(check):
    files = {
        f"collections/{name}.yml": json.dumps(
            {
                "name": name,
                "fields": [{"id": name, "name": name, "path": f"->P4->E52[s]->{step}", "min": 1}],
            }
        )
        for name, step in {"Dated": "P82a->xsd:date", "Noted": "P3->rdf:literal"}.items()
    }
    fields = {"made": {"path": "->P108i->E12->P4->E52", "expects": ["Dated", "Noted"]}}
    data = f"{MADE} [ a crm:E12_Production ; crm:P4_has_time-span [ a crm:E52_Time-Span ; %s ] ]"
    assert check(fields, data % 'crm:P3_has_note "early"', files) == []
    assert len(check(fields, data % 'rdfs:label "early"', files)) == 1


def test_infer_follows_inverses_and_subproperties(check):
    fields = {
        "maker": MAKER | {"min": 1},
        "code": {"path": "->P1->E42->P190->rdf:literal", "min": 1},
    }
    data = f'crm:P48_has_preferred_identifier [ {NUMBER} "1" ] . '
    data += ":ada crm:P14i_performed [ a crm:E12_Production ; crm:P108_has_produced :r ]"
    assert len(check(fields, data)) == 3
    assert check(fields, data, infer=True) == []
