"""Patterns, blank texts and the warnings, and what `checks` and `ignore` make of them."""

import json

import pytest

from docs_build import export
from docs_build.loader import load_catalog
from tests.data.museum import KEY, PREFIXES, counts
from tests.data.validation.judge import faulted_by_pyshacl
from tests.data.validation.test_rules import XSD

NOTE, KIND = {"path": "->P3->rdf:literal"}, {"path": "->P2->E55"}
OWNER = {"path": "->P52->E39", "expects": "Person"}
SPAN = {"path": "->P108i->E12->P4->E52->P82a->rdf:literal"}
OWL = "<http://www.w3.org/2002/07/owl#NamedIndividual>"
OTHERS = {
    "models/person.yml": "{name: Person, class: E21, fields: []}",
    "collections/text.yml": """
        name: Text
        class: E33
        fields:
          - {id: words, name: Words, path: "->P190->rdf:literal", pattern: '[a-z]+'}
          - {id: language, name: Language, path: "->P72->E56", recommended: true}
    """,
}
TEXT = {"path": "->P67i->E33", "expects": "Text"}
SAYING = (
    "crm:P67i_is_referred_to_by [ a crm:E33_Linguistic_Object ; crm:P190_has_symbolic_content %s ]"
)
_IN_SHAPES = ("too-few", "too-many", "wrong-value", "recommended-missing")


@pytest.fixture
def check(project):
    """Gives each entry's severity and code, once pySHACL has agreed on the severities."""

    def run(fields, statements, checks=None):
        listed = [{"id": f"f{n}", "name": "F", **keys} for n, keys in enumerate(fields)]
        model = json.dumps({"name": "Thing", "class": "E22", "fields": listed})
        data = f"{PREFIXES}{XSD} :r a crm:E22_Human-Made_Object ; {statements} ."
        project.write({"models/thing.yml": model, "a.ttl": data, **OTHERS})
        project.settings = {"checks": checks or {}}
        entries = [e for e in project.validate(files=["a.ttl"]) if e["field"]]
        assert [f for f in load_catalog(project.source).findings if f.severity != "note"] == []
        judged = {severity for severity, nodes in faulted_by_pyshacl(project).items() if nodes}
        assert judged == {e["severity"] for e in entries if e["code"] in _IN_SHAPES}
        return [f"{entry['severity']} {entry['code']}" for entry in entries]

    return run


WRONG, MISSING = "error wrong-value", "warning recommended-missing"
NUMBER = NOTE | {"pattern": r"(?:\d{4})\.\d+|none"}
GETTY = KIND | {"pattern": r"http://vocab\.getty\.edu/aat/\d+"}


@pytest.mark.parametrize(
    ("fields", "statements", "expected"),
    [
        ([NUMBER], 'crm:P3_has_note "1954.1"@en, "none", ""', []),
        ([NUMBER], 'crm:P3_has_note "1954.1a", "x none"', [WRONG, WRONG]),
        ([NUMBER], 'crm:P3_has_note "1954.1\\n"', [WRONG]),
        ([NUMBER | {"min": 1, "max": 1}], 'crm:P3_has_note "1954.1", "x"', [WRONG]),
        ([NUMBER, NOTE | {"pattern": "x"}], 'crm:P3_has_note "1954.1", "x"', []),
        ([NUMBER, NOTE], 'crm:P3_has_note "x"', ["note unchecked"]),
        ([GETTY], "crm:P2_has_type aat:1", []),
        ([GETTY], "crm:P2_has_type :own, [ a crm:E55_Type ]", [WRONG, WRONG]),
        ([NOTE | {"recommended": True}], "", [MISSING]),
        ([NOTE | {"recommended": True}], 'crm:P3_has_note "x"', []),
        ([TEXT], SAYING % '"jug"', [MISSING]),
        ([TEXT], SAYING % '"Jug" ; crm:P72_has_language :en', [WRONG]),
        ([TEXT | {"ignore": "wrong-value"}], SAYING % '"Jug"', [MISSING]),
        ([NOTE | {"min": 1}], 'crm:P3_has_note "", " \\t"@en, "\\u00a0"', ["error too-few"]),
        ([NOTE | {"max": 1}], 'crm:P3_has_note "", "x"', []),
        ([NOTE | {"min": 1, "ignore": "too-few"}], "", []),
        ([KIND | {"min": 1}], f"crm:P2_has_type :x . :x a {OWL}", []),
        ([NOTE | {"deprecated": True}], 'crm:P3_has_note "x"', ["warning deprecated-in-use"]),
        ([NOTE | {"deprecated": True}, NOTE], 'crm:P3_has_note "x"', []),
        (
            [OWNER],
            "crm:P52_has_current_owner :x . :x a crm:E74_Group",
            ["warning unexpected-model"],
        ),
        ([OWNER], "crm:P52_has_current_owner :x, :y . :x a crm:E39_Actor", []),
        ([OWNER, {"path": "->P52->E39"}], "crm:P52_has_current_owner [ a crm:E74_Group ]", []),
    ],
)
def test_rules(check, fields, statements, expected):
    assert check(fields, statements) == expected


def test_checks_sets_the_severity_of_any_code(check):
    fields = [NOTE | {"min": 1}, KIND | {"recommended": True}]
    levels = {"too-few": "warning", "recommended-missing": "error"}
    assert check(fields, "", levels) == ["warning too-few", "error recommended-missing"]
    assert check(fields, "", dict.fromkeys(levels, "off")) == []


def test_the_example_follows_patterns_and_has_what_is_recommended(check, project):
    fields = [
        NUMBER | {"min": 3, "example": "soon"},
        GETTY | {"min": 2, "example": "Jugs"},
        {"path": "->P45->E57", "pattern": ".*/material/[a-z]+"},
        {"path": "->P57->xsd:integer", "pattern": "[1-2]0"},
        TEXT,
    ]
    check(fields, "", {"too-few": "off"})
    example = export(project.source, format="turtle", model="thing")
    project.write({"a.ttl": example})
    project.settings = {}
    assert ('"1954.1"' in example, project.validate(files=["a.ttl"])) == (True, [])


def test_blank_text_is_not_counted(check, project):
    check([NOTE], 'crm:P3_has_note "", "  ", " x "')
    assert counts(project.measure(files=["a.ttl"]), KEY) == {"f0": (1, 1)}


@pytest.mark.parametrize(
    ("begin", "end", "is_reversed"),
    [
        ('"1700"^^xsd:gYear', '"1642-03-01"^^xsd:date', True),
        ('"1642-03-01"^^xsd:date', '"1642"^^xsd:gYear', False),
        ('"-0100"^^xsd:gYear', '"-0500"^^xsd:gYear', True),
        ('"-0500-01-01T00:00:00Z"^^xsd:dateTime', '"-0100-01-01T00:00:00Z"^^xsd:dateTime', False),
        (
            '"1642-01-01T12:00:00+05:00"^^xsd:dateTime',
            '"1642-01-01T08:00:00Z"^^xsd:dateTime',
            False,
        ),
        ('"1642-01-01T12:00:00"^^xsd:dateTime', '"1642-01-01T08:00:00Z"^^xsd:dateTime', True),
        ('"1642-05:00"^^xsd:gYear', '"1642-01"^^xsd:gYearMonth', False),
    ],
)
def test_a_time_span_that_begins_after_it_ends(check, begin, end, is_reversed):
    span = f"crm:P82a_begin_of_the_begin {begin} ; crm:P82b_end_of_the_end {end}"
    made = f"a crm:E12_Production ; crm:P4_has_time-span [ a crm:E52_Time-Span ; {span} ]"
    found = check([SPAN], f"crm:P108i_was_produced_by [ {made} ]")
    assert found == ["warning dates-reversed"] * is_reversed


@pytest.mark.parametrize(
    ("text", "shown"), [("a b ", "a b␣"), ("a  b", "a ␣b"), ("a\xa0b\n", r"a\xa0b\n")]
)
def test_a_text_of_the_wrong_form_shows_what_cannot_be_seen(project, text, shown):
    field = {"id": "note", "name": "Note", **NOTE, "pattern": "a b"}
    model = json.dumps({"name": "Thing", "class": "E22", "fields": [field]})
    data = f"{PREFIXES} :r a crm:E22_Human-Made_Object ; crm:P3_has_note {json.dumps(text)} ."
    project.write({"models/thing.yml": model, "a.ttl": data})
    [entry] = project.validate(files=["a.ttl"])
    assert (entry["value"], f'found "{shown}";' in entry["message"]) == (text, True)
