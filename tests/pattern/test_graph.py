import json

import pytest

from docs_build.pattern.selection import select_field, select_model


@pytest.fixture
def catalog(catalog_of):
    def load(*paths):
        fields = [{"id": f"F{n}", "name": "x", "path": path} for n, path in enumerate(paths, 1)]
        model = {"name": "M", "class": "E22", "sections": [{"name": "S", "fields": fields}]}
        return catalog_of({"models/m.yml": json.dumps(model)})

    return load


def pattern_of(catalog):
    return select_model(catalog, catalog.models[0]).pattern


def classes(pattern):
    return {key: "/".join(t.short for t in node.classes) for key, node in pattern.nodes.items()}


@pytest.mark.parametrize(
    ("paths", "nodes"),
    [
        (["P1->E42[a]->P2->E55[b]", "P1->E42[a]"], {"a": "E42", "b": "E55"}),
        (["P1->E42", "P1->E42"], {"F1_1": "E42", "F2_1": "E42"}),
        ([["P1->E42->P190", "P1->E42->P2->E55"]], {"F1_1": "E42", "F1_2": "", "F1_3": "E55"}),
        (["P1->E41[a]", "P1->E42[a]"], {"a": "E42"}),
        (["P138i->E36[a]", "P138i->E36/D9[a]"], {"a": "E36/D9"}),
        (["P1->E42[a]", "P2->E55[a]", "P2->E55[a]"], {"a": "E42", "a_1": "E55"}),
        (["P2->E55[a]{aat:1}", "P2->E55[a]{aat:2}"], {"a": "E55", "a_1": "E55"}),
        (["P2->E55", "P1->E42[F1_1]"], {"F1_2": "E55", "F1_1": "E42"}),
    ],
)
def test_which_steps_meet(catalog, paths, nodes):
    assert classes(pattern_of(catalog(*paths))) == {"": "E22", **nodes}


def test_a_part_has_its_nodes_as_they_are_in_the_whole(catalog):
    part = pattern_of(catalog("P1->E41[a]", "P1->E42[a]", "P2->E55[b]")).only(["F1"])
    assert classes(part) == {"": "E22", "a": "E42"}


def test_a_field_on_its_own_starts_from_what_its_first_step_needs(catalog):
    loaded = catalog("P45->E57", "rdfs:label->rdf:literal")
    roots = [classes(select_field(loaded, field).pattern)[""] for field in loaded.fields.values()]
    assert roots == ["E18", "E1"]
