import csv
import io
import itertools
import random
from collections import Counter

import pytest

from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import select_model

COLUMNS = ("ID", "Name", "Description", "Path", "Type", "Min", "Max", "Section")
BRANCHES = [("P1", "E41"), ("P67i", "E33"), ("P140i", "E13"), ("P1", 'E42{"code"}')]
LEAVES = ["P3->rdf:literal", "P2->E55", "rdfs:label->xsd:string"]


def table(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS)
    writer.writeheader()
    writer.writerows({"ID": f"F{n}", **row} for n, row in enumerate(rows, 1))
    return {"thing.csv": text.getvalue()}


def random_branch(chance, earlier, depth):
    """A list of (step, what the row says of it or None, the branch below)."""
    if earlier and chance.random() < 0.55:
        return chance.choice(earlier)
    branch = []
    for _ in range(chance.randint(1, 3)):
        says = {"Name": chance.choice("ABC"), "Description": chance.choice(["", "", "Text."])}
        says |= chance.choice([{}, {}, {}, {"Min": "1"}, {"Max": "2"}])
        if depth and chance.random() < 0.6:
            own = chance.choice([None] * 6 + [says, {**says, "Type": "Collection"}])
            below = random_branch(chance, earlier, depth - 1)
            branch.append(("->".join(chance.choice(BRANCHES)), own, below))
        else:
            branch.append((chance.choice(LEAVES), {**says, "typed": chance.random() < 0.15}, []))
    earlier.append(branch)
    return branch


def rows_of(branch, start, numbers):
    for step, says, below in branch:
        node, brace, fixed = step.partition("{")
        path = f"{start}->{node}[n{next(numbers)}]{brace}{fixed}" if below else f"{start}->{step}"
        if says:
            context = f'\n{start}->P2->E55{{"kind"}}' if says.get("typed") else ""
            yield {key: v for key, v in says.items() if key != "typed"} | {"Path": path + context}
        yield from rows_of(below, path, numbers)


def as_tree(catalog):
    """The opened model without its ids: each node with the fields that end on it."""
    pattern = select_model(catalog, Expander(catalog).model(catalog.models[0])).pattern

    def below(key):
        node = pattern.nodes[key]
        fields = pattern.values.get(key, ())
        said = [(f.name, f.description, f.type) for f in fields if f.type != "Collection"]
        said += [(f.min, f.max) for f in fields if f.type != "Collection"]
        edges = [(e.property.short, below(e.target)) for e in pattern.edges if e.source == key]
        return (
            node.classes,
            node.datatype,
            node.fixed,
            tuple(said),
            frozenset(Counter(edges).items()),
        )

    return below(ROOT)


def test_folding_and_then_opening_any_tree_gives_it_back(imported, tmp_path):
    collections = 0
    for seed in range(15):
        chance, earlier = random.Random(seed), []
        top = [("P46->E22", None, random_branch(chance, earlier, 2)) for _ in range(5)]
        rows = list(itertools.islice(rows_of(top, "", itertools.count()), 120))
        trees = []
        for option in ("--no-fold", "--fold"):
            catalog = imported(table(rows), "--class", "E22", option).catalog
            trees.append(as_tree(catalog))
            (tmp_path / "model_src").rename(tmp_path / f"{seed}{option}")
        assert trees[0] == trees[1], seed
        collections += len(catalog.collections)
    assert collections > 15


def dates(event, property_, **more):
    start = f"->{property_}->E7[{event}]->P4->E52[{event}_time]"
    return [
        {"Name": "Begin", "Path": f"{start}->P82a->xsd:date", **more},
        {"Name": "End", "Path": f"{start}->P82b->xsd:date"},
    ]


def test_a_table_is_folded_on_request_and_its_other_rows_stay(imported):
    note = {"Name": "Note", "Path": "->P3->rdf:literal"}
    rows = [note, *dates("use", "P16i"), *dates("show", "P12i")]
    result = imported(table(rows), "--class", "E22", "--fold")
    assert result.paths == {
        "F1": ["->P3->rdf:literal"],
        "thing.use-time": ["->P16i->E7[use]->P4->E52[use_time]"],
        "thing.show-time": ["->P12i->E7[show]->P4->E52[show_time]"],
    }
    [collection] = result.catalog.collections
    assert (collection.name, [f.id for f in collection.fields]) == (
        "Time",
        ["time.begin", "time.end"],
    )


def test_a_limit_in_the_whole_record_goes_on_holding(imported):
    rows = [*dates("use", "P16i", Min=1, Max=1), *dates("show", "P12i", Min=1, Max=1)]
    result = imported(table(rows), "--class", "E22", "--fold")
    assert [(field.min, field.max) for field in result.model.fields] == [(1, 1), (1, 1)]
    assert "min and max now count within one value" in result.report


@pytest.mark.parametrize(
    "obstacle",
    [
        {"Name": "Same time", "Path": "->P108i->E12[made]->P4->E52[use_time]->P3->rdf:literal"},
        {"Name": "Begin", "Path": "->P16i->E7[use]->P4->E52[use_time]->P82a->xsd:date"},
    ],
    ids=["a node that joins branches", "another section"],
)
def test_what_a_collection_could_not_hold_is_not_folded(imported, obstacle):
    rows = [{**row, "Section": "A"} for row in (*dates("use", "P16i"), *dates("show", "P12i"))]
    rows = [*rows[obstacle["Name"] == "Begin" :], {**obstacle, "Section": "B"}]
    result = imported(table(rows), "--class", "E22", "--fold")
    assert (result.catalog.collections, "none is folded" in result.report) == ((), True)


def test_the_report_suggests_folding_where_it_helps(imported):
    rows = [row for n in range(25) for row in dates(f"e{n}", "P16i")]
    result = imported(table(rows), "--class", "E22")
    assert "with --fold, they would be collections, and there would be 27 fields" in result.report
    assert len(result.catalog.fields) == 50


@pytest.mark.parametrize(("second", "collections"), [("Début", 1), ("Commencement", 0)])
def test_branches_whose_translations_differ_are_not_the_same(imported, second, collections):
    lines = ["ID,Name,Name (fr),Path"]
    for event, french in (("use", "Début"), ("show", second)):
        begin, end = dates(event, "P16i")
        lines += [f"{event}1,Begin,{french},{begin['Path']}", f"{event}2,End,Fin,{end['Path']}"]
    catalog = imported({"thing.csv": "\n".join(lines)}, "--class", "E22", "--fold").catalog
    assert len(catalog.collections) == collections
    assert second in {
        field.name.versions["fr"] for field in catalog.fields.values() if field.type != "Collection"
    }
