"""What fields that look alike cost, and which of their limits hold."""

import json
import sys

import pytest

from docs_build.formats.researchspace.definitions import researchspace
from docs_build.formats.shacl.document import shacl
from docs_build.formats.sparql.queries import sparql
from docs_build.pattern.expansion import Expander
from docs_build.pattern.selection import select_model
from docs_build.rules import fields as rule_fields
from docs_build.rules.fields import collection_rules, field_rules

ENDS = ["P190->rdf:literal", "P2->E55", "P72->E56", "P3->rdf:literal", "P67i->E33"]
STATE = {
    "name": "State",
    "fields": [
        {"id": "damage", "name": "D", "path": "P44->E3[s]->P2->E55", "vocabulary": ["aat:1"]},
        {"id": "note", "name": "N", "path": "P44->E3[s]->P3->rdf:literal", "min": 1},
    ],
}


@pytest.fixture
def model_of(catalog_of):
    def select(fields):
        listed = [{"id": id_, "name": id_, **keys} for id_, keys in fields.items()]
        model = json.dumps({"name": "Thing", "class": "E22", "fields": listed})
        catalog = catalog_of({"models/m.yml": model, "collections/s.yml": json.dumps(STATE)})
        return select_model(catalog, catalog.models[0])

    return select


def look_alikes(number, *, typed=False):
    """With `typed`, every other field has a fixed type of its own."""
    fields = {}
    for n in range(number):
        paths = [f"P1->E41[n{n}]->{ENDS[n % 5]}"]
        paths += [f"P1->E41[n{n}]->P2->E55{{aat:{n}}}"] * (typed and n % 2)
        fields[f"F{n}"] = {"path": paths, "max": 1}
    return fields


def dropped(rule):
    return [(each.limit, each.because_of.id) for each in rule.dropped]


def lines_run(work):
    """A measure of work that no machine's speed changes."""
    lines = 0

    def count(*_):
        nonlocal lines
        lines += 1
        return count

    before = sys.gettrace()
    sys.settrace(count)
    try:
        work()
    finally:
        sys.settrace(before)
    return lines


@pytest.mark.parametrize("typed", [False, True])
def test_four_times_the_look_alikes_are_four_times_the_work(model_of, typed):
    def work(number):
        selection = model_of(look_alikes(number, typed=typed))
        return lines_run(lambda: field_rules(selection.catalog, selection.pattern))

    work(10)  # for the ontology to look its terms up
    assert work(200) < 4.4 * work(50)


def test_a_query_does_not_grow_with_the_look_alikes(model_of):
    def query(number, **kind):
        selection = model_of(look_alikes(number, **kind))
        return sparql(selection.field(selection.fields[0]))

    assert query(100) == query(10)
    assert query(100, typed=True).count("NOT EXISTS") == query(10, typed=True).count("NOT EXISTS")


def test_every_look_alike_adds_to_the_max(model_of):
    selection = model_of(look_alikes(300))
    assert field_rules(selection.catalog, selection.pattern)["F0"].max == 60


def test_the_rules_of_a_model_are_worked_out_once(model_of, monkeypatch):
    selection, made = model_of({"state": {"path": "P44->E3", "expects": "State"}}), []
    catalog, all_rules = selection.catalog, rule_fields._Rules.all
    monkeypatch.setattr(rule_fields._Rules, "all", lambda self: made.append(1) or all_rules(self))
    for each in (selection, select_model(catalog, Expander(catalog).model(selection.model))):
        for export in (sparql, shacl, researchspace):
            export(each)
    assert len(made) == len(["the model", "its collection"])


@pytest.mark.parametrize(
    ("other", "lost"),
    [
        ({"path": "P2->E55", "max": 2, "vocabulary": ["aat:2"]}, []),
        ({"path": "P2->E55", "max": 2}, ["vocabulary"]),
        ({"path": "P2->E55", "vocabulary": ["aat:2"]}, ["max"]),
        ({"path": "P2->E55->P3->rdf:literal", "max": 1}, ["max", "vocabulary"]),
        ({"path": "P2->E57"}, []),
        ({"path": "P2->E55{aat:2}"}, []),
    ],
)
def test_a_rule_says_which_field_cost_it_a_limit(model_of, other, lost):
    kind = {"path": "P2->E55", "max": 1, "vocabulary": ["aat:1"]}
    selection = model_of({"kind": kind, "other": other})
    rule = field_rules(selection.catalog, selection.pattern)["kind"]
    assert dropped(rule) == [(limit, "other") for limit in lost]
    assert (rule.max is None, rule.terms is None) == ("max" in lost, "vocabulary" in lost)


def test_limits_are_dropped_on_both_sides_of_a_collections_head(model_of):
    state = {"path": "P44->E3[a]", "expects": "State"}
    selection = model_of({"state": state, "grade": {"path": "P44->E3[b]->P2->E55", "max": 1}})
    rules = field_rules(selection.catalog, selection.pattern)
    inside = collection_rules(selection.catalog, rules["state"].opens[0].head)
    assert dropped(rules["grade"]) == [("max", "damage")]
    assert dropped(inside["damage"]) == [("vocabulary", "grade")]
    assert dropped(inside["note"]) == [("min", "grade")]
