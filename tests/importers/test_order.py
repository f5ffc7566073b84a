"""Ids that clash are handed out alike, in whatever order the source lists things."""

import random

import pytest

from docs_build.pattern.expansion import Expander
from tests.importers.graphs import CRM, LITERAL, export, graph, node

PROPERTIES = ["P49_has_former_or_current_keeper", "P50_has_current_keeper", "P52_has_current_owner"]


def table(shuffled):
    rows = [f"Holder,->{each}->E39" for each in PROPERTIES]
    return {"jug.csv": "\n".join(["Name,Path", *shuffled(rows)])}


def typed_ids(shuffled):
    rows = [f"J.1,Holder,->{each}->E39" for each in PROPERTIES]
    return {"jug.csv": "\n".join(["ID,Name,Path", *shuffled(rows)])}


def mapping(shuffled):
    links = [
        f"""<link><path><source_relation><relation>holder</relation></source_relation>
        <target_relation><relationship>{PROPERTIES[0]}</relationship></target_relation></path>
        <range><source_node>holder</source_node><target_node><if><exists>{xpath}</exists></if>
        <entity><type>E39_Actor</type></entity></target_node></range></link>"""
        for xpath in ("@a", "@b", "@c")
    ]
    domain = """<domain><source_node>//jug</source_node>
        <target_node><entity><type>E22</type></entity></target_node></domain>"""
    content = "".join([domain, *shuffled(links)])
    return {"jug.x3ml": f"<x3ml><mappings><mapping>{content}</mapping></mappings></x3ml>"}


def arches(shuffled):
    """Long names that are cut to the same key, and two variants of a name, each used twice."""
    nodes = [
        node(
            each, each, "E39_Actor", "url", group=each, name=f"{each[:3]} listed holder of the kiln"
        )
        for each in PROPERTIES
    ]
    for id_, kind in zip("abcd", ["E55_Type", "E56_Language"] * 2, strict=True):
        nodes += [
            node(id_, "P1_is_identified_by", "E41_Appellation", "semantic", group=id_, name="Name"),
            node(f"{id_}1", "P3_has_note", LITERAL, "string", id_, id_, name="Text"),
            node(f"{id_}2", "P2_has_type", kind, "concept", id_, id_, name="Kind"),
        ]
    groups = shuffled([*PROPERTIES, *"abcd"])
    cards = [{"nodegroup_id": id_, "name": id_, "sortorder": n} for n, id_ in enumerate(groups)]
    return export(graph("Jug", *shuffled(nodes), cards=cards))


def wisski(shuffled):
    def path(id_, group, name, terms, weight, more=""):
        steps = "".join(f"<x>{CRM}{term}</x>" for term in ["E22_Human-Made_Object", *terms])
        return f"""<path><id>{id_}</id><group_id>{group}</group_id><name>{name}</name>
            <weight>{weight}</weight><path_array>{steps}</path_array>{more}</path>"""

    is_group, paths = "<is_group>1</is_group>", []
    for n, weight in enumerate(shuffled([0, 1, 2])):
        way = [PROPERTIES[n], "E39_Actor"]
        paths += [
            path(f"g{n}", "jug", "Holder", way, weight, is_group),
            path(f"{n}1", f"g{n}", "Kind", [*way, "P2_has_type", "E55_Type"], weight),
            path(f"{n}2", f"g{n}", "Home", [*way, "P74", "E53_Place"], 2 - weight),
        ]
    paths = [path("jug", "0", "Jug", [], 0, is_group), *paths]
    return {"jug.xml": f"<pathbuilderinterface>{''.join(shuffled(paths))}</pathbuilderinterface>"}


@pytest.mark.parametrize("option", ["--fold", "--no-fold"])
@pytest.mark.parametrize("source", [table, typed_ids, mapping, arches, wisski])
def test_shuffling_the_source_changes_no_id(imported, tmp_path, source, option):
    results = []
    for seed in range(4):
        chance = random.Random(seed)
        files = source(lambda items, chance=chance: chance.sample(items, len(items)))
        catalog = imported(files, "--class", "E22", option).catalog
        fields = Expander(catalog).model(catalog.models[0]).fields
        found = {(f.id, f.paths, f.description, *(e.name for e in f.expects)) for f in fields}
        results.append(found)
        (tmp_path / "model_src").rename(tmp_path / str(seed))
    assert len(results[0]) >= 3
    assert results[1:] == results[:1] * 3


def test_an_id_that_is_typed_twice_stays_with_the_path_that_other_models_give_it(imported):
    rows = "ID,Name,Path\nJ.1,Owner,->P52->E39\n"
    result = imported({"cup.csv": rows, "jug.csv": f"{rows}J.1,Kind,->P2->E55\n"})
    assert [field.id for field in result.catalog.models[1].fields] == ["J.1", "J.1-2"]
