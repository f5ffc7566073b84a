"""One mistake is one entry, however many models meet it."""

import json

import pytest

from tests.data.museum import PREFIXES
from tests.data.validation.judge import faulted_by_pyshacl

BEGIN = "->P4->E52->P82a->xsd:date"
NAME = "->P1->E41->P190->rdf:literal"
SPRING = 'crm:P4_has_time-span [ a crm:E52_Time-Span ; crm:P82a_begin_of_the_begin "spring" ]'
NAMED = "crm:P1_is_identified_by [ a crm:E41_Appellation ; crm:P190_has_symbolic_content %s ]"
JUG = ":jug a crm:E22_Human-Made_Object"
EVENTS = {
    "jug": (
        "E22",
        {"path": f"->P108i->E12[p]{BEGIN}"},
        {"path": f"->P108i->E12[p]->P9->E7{BEGIN}"},
    ),
    "activity": ("E7", {"path": BEGIN, "min": 1}, {"path": "->P14->E39"}),
    "period": ("E4", {"path": BEGIN, "min": 1}),
}
OWNERS = {
    "jug": ("E22", {"path": f"->P52->E39{NAME}"}),
    "person": ("E21", {"path": NAME}, {"path": "->P3->rdf:literal", "min": 1}),
}


@pytest.fixture
def check(project):
    """Gives each model's number of records, and the entries. Counts and shapes must agree."""

    def run(models, turtle, shown_once=()):
        (project.source / "models/thing.yml").unlink(missing_ok=True)
        for name, (class_, *fields) in models.items():
            listed = [{"id": f"{name}{n}", "name": "F", **keys} for n, keys in enumerate(fields)]
            model = {"name": name, "class": class_, "fields": listed}
            project.write({f"models/{name}.yml": json.dumps(model)})
        project.write({"a.ttl": PREFIXES + turtle})
        records = {r.model.id: r.records for r in project.run(files=["a.ttl"]).report.results}
        counted = project.measure(files=["a.ttl"], samples=0).models
        assert records == {key.split("/")[1]: each.instances for key, each in counted.items()}
        entries = project.validate(files=["a.ttl"])
        faulted = {e["subject"] for e in entries if e["severity"] == "error"}
        assert faulted_by_pyshacl(project)["error"] == faulted | {*shown_once}
        found = [(e["code"], e["model"], e.get("path") or e["field"]) for e in entries]
        return {name: number for name, number in records.items() if number}, found

    return run


@pytest.mark.parametrize("node", [":making", "_:making"])
def test_a_production_is_part_of_its_object_whatever_it_has(check, node):
    data = f"{JUG} ; crm:P108i_was_produced_by {node} . {node} a crm:E12_Production ; {SPRING} ; "
    assert check(EVENTS, data + "crm:P7_took_place_at :delft .") == (
        {"jug": 1},
        [("wrong-value", "jug", "jug0"), ("undocumented", "jug", "->P108i->E12[p]->P7->E53")],
    )


@pytest.mark.parametrize(
    ("node", "more", "is_record"),
    [
        (":a", "", False),
        ("_:a", "crm:P14_carried_out_by :ada", False),
        (":a", "crm:P14_carried_out_by :ada", True),
    ],
)
def test_a_thing_with_an_iri_and_more_than_the_paths_say_is_a_record(check, node, more, is_record):
    data = (
        f"{JUG} ; crm:P108i_was_produced_by [ a crm:E12_Production ; crm:P9_consists_of {node} ] . "
    )
    records, _ = check(EVENTS, f"{data} {node} a crm:E7_Activity ; {more} .")
    assert ("activity" in records) is is_record


def test_a_record_of_two_models_has_each_fault_once_and_the_paths_of_both(check):
    data = f":fair a crm:E7_Activity ; {SPRING} ; crm:P14_carried_out_by :ada . "
    data += ":sale a crm:E7_Activity ; crm:P7_took_place_at :delft ."
    assert check(EVENTS, data) == (
        {"activity": 2, "period": 2},
        [
            ("too-few", "activity", "activity0"),
            ("wrong-value", "activity", "activity0"),
            ("undocumented", "activity", "->P7->E53"),
        ],
    )


def test_a_fault_stays_with_the_record_that_has_it(check):
    data = f"{JUG} ; crm:P52_has_current_owner :ada . :ada a crm:E21_Person ; {NAMED % ':x'} ; "
    found = check(OWNERS, data + 'crm:P3_has_note "potter" .', ["https://x.test/jug"])
    assert found == ({"jug": 1, "person": 1}, [("wrong-value", "person", "person0")])


def test_a_field_that_expects_a_model_refers_to_its_records(check):
    data = f"{JUG} ; crm:P52_has_current_owner :ada . :ada a crm:E21_Person ; "
    data += NAMED % '"Ada"' + " ."
    assert check(OWNERS, data) == ({"jug": 1}, [])
    owner = {"path": "->P52->E39[o]", "expects": "person"}
    expecting = OWNERS | {"jug": ("E22", {"path": f"->P52->E39[o]{NAME}"}, owner)}
    assert check(expecting, data)[1] == [("too-few", "person", "person1")]


def test_a_record_with_no_iri_names_its_owner_and_its_file(project):
    model = '{name: P, class: E21, fields: [{id: n, name: N, path: "->P3->rdf:literal", min: 1}]}'
    data = f"{PREFIXES} :jug crm:P52_has_current_owner [ a crm:E21_Person ; crm:P2_has_type :x ] ."
    project.write({"models/thing.yml": model, "a.ttl": "", "b.ttl": data})
    message = project.validate(files=["*.ttl"])[0]["message"]
    assert message.startswith("(a record with no IRI, under <https://x.test/jug> in b.ttl): n N")


@pytest.mark.parametrize(
    "paths", [("->P2->E55{aat:1}", "->P2->E55{aat:2}"), ("->P3->xsd:date", "->P3->xsd:string")]
)
def test_two_models_that_ask_for_different_values_each_have_their_fault(check, paths):
    models = {name: ("E22", {"path": p, "min": 1}) for name, p in zip("ab", paths, strict=True)}
    assert check(models, f"{JUG} .")[1] == [("too-few", "a", "a0"), ("too-few", "b", "b0")]
