"""An example conforms to its model's shapes."""

import json
from random import Random

import pytest

from docs_build.formats.examples.turtle import turtle
from docs_build.formats.shacl.document import shacl
from docs_build.pattern.expansion import Expander
from docs_build.pattern.selection import select_model
from tests.formats.examples.graphs import example_graph
from tests.formats.judges import violations

NODES = [
    "P1->E41",
    "P1->E42",
    "P108i->E12",
    "P4->E52",
    "P46i->E22",
    "P14->E21",
    "P43->E54",
    "P67i->E33",
]
CONCEPTS = ["P2->E55", "P45->E57", "P2->E57", "P2->E55{'fixed'}"]
LITERALS = [
    "P190->rdf:literal",
    "P82a->rdf:literal",
    "P82b->xsd:dateTime",
    "P81a->xsd:gYear",
    "P90->rdf:literal",
    "P57->xsd:integer",
    "P168->geo:wkt",
    "P3->xsd:anyURI",
    "rdfs:label->rdf:literal",
]
EXAMPLES = ["oak", "1503", "2000-02-29", "3.5", "aat:1", 'aat:2 "two"', "-0043-03-15", "c. 1500"]
LIMITS = [{}, {}, {"min": 1}, {"max": 1}, {"max": 0}, {"min": 1, "max": 1}, {"min": 3, "max": 3}]


def any_fields(random, prefix, start=""):
    """Fields whose paths share nodes at random. Each can be met: no two end alike."""
    fields = {}
    for number in range(random.randint(1, 6)):
        path, key = start, prefix
        for step in random.choices(NODES, k=random.randint(0, 2)):
            key += str(NODES.index(step))
            path += f"->{step}[{key}]"
        end = random.choice([*CONCEPTS, *LITERALS, "P9->E7"])
        field = {"id": f"{prefix}{number}", "name": f"Field {number}", "path": f"{path}->{end}"}
        field |= random.choice([*LIMITS, {"min": 21}])
        if random.random() < 0.5:
            field["example"] = random.choice(EXAMPLES)
        if end == "P9->E7" and not start:
            field["expects"] = "Part"
        elif end == "P45->E57" and random.random() < 0.7:
            field["vocabulary"] = [f"aat:{term}" for term in range(1, 30)]
        elif path and end in LITERALS and random.random() < 0.3:
            field["path"] = [field["path"], f"{path}->P101->E55{{aat:7}}"]
        fields[path, end.partition("{")[0]] = field
    return [*fields.values()]


def any_project(seed):
    random = Random(seed)
    model = {"name": "Thing", "class": "E22", "fields": any_fields(random, "m")}
    if random.random() < 0.5:
        model["differentiator"] = "aat:1"
    if random.random() < 0.5:
        part = {"id": "part", "name": "Part", "path": "P12i->E7", "expects": "Part"}
        model["fields"].append(part | random.choice(LIMITS))
    collection = {"name": "Part", "fields": any_fields(random, "c", "->P9->E7[head]")}
    return {"models/thing.yml": json.dumps(model), "collections/part.yml": json.dumps(collection)}


@pytest.mark.parametrize(
    "seed", [*range(4, 13), *(pytest.param(n, marks=pytest.mark.slow) for n in range(13, 70))]
)
def test_any_models_example_conforms(catalog_of, seed):
    catalog = catalog_of(any_project(seed))
    [model] = catalog.models
    opened = Expander(catalog).model(model)
    for each in dict.fromkeys([model, opened]):
        selection = select_model(catalog, each)
        assert violations(shacl(selection), turtle(selection)) == []


def test_a_max_of_0_leaves_the_value_out_of_a_section_too(model_of):
    selection = model_of(gone={"path": "P45->E57", "max": 0}, kept="P2->E55")
    assert len(example_graph(selection.only("Gone", selection.fields[:1]))) == 1


def test_each_further_text_has_a_node_of_its_own(model_of):
    text = turtle(model_of(name={"path": "P1->E41[n]->P190->rdf:literal", "min": 30}))
    assert text.count("a crm:E41_Appellation") == 30
    assert '"The name 30"' in text


def test_a_narrower_fields_value_does_not_make_up_a_min(model_of):
    name = {"path": "P1->E41->P190->rdf:literal", "min": 2}
    text = turtle(model_of(name=name, number="P1->E42->P190->rdf:literal"))
    assert (text.count("a crm:E41_Appellation"), text.count("a crm:E42_Identifier")) == (2, 1)


def test_a_max_of_0_leaves_a_narrower_fields_value_alone(model_of):
    name = {"path": "P1->E41->P190->rdf:literal", "max": 0}
    text = turtle(model_of(name=name, number="P1->E42->P190->rdf:literal"))
    assert ('"The name"' in text, '"The number"' in text) == (False, True)
