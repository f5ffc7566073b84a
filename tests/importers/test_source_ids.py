"""What an update follows: the source's own identities, also through folding."""

from pathlib import Path

from docs_build.catalog.empty import empty_catalog
from docs_build.importers.drafts import Input
from docs_build.importers.folding.fold import fold
from docs_build.importers.readers.registry import read_drafts
from tests.importers.graphs import LITERAL, export, graph, node

ONTOLOGY = empty_catalog().ontology


def read(files):
    [(name, text)] = files.items()
    return read_drafts(Input(Path(name), name, text.encode(), ONTOLOGY, []))[1]


def test_only_a_typed_id_is_a_tables_own():
    [draft] = read({"a.csv": "ID,Name,Path\nA.1,Kind,->P2->E55\n,Note,->P3->rdf:literal\n"})
    assert [row.source_id for row in draft.rows] == ["A.1", ""]


def test_each_opened_field_leads_back_to_its_own_arches_node():
    def name(id_, parent, card):
        return (
            node(id_, "P1_is_identified_by", "E41_Appellation", "semantic", parent, card),
            node(f"{id_}1", "P190_has_symbolic_content", LITERAL, "string", id_, card, name="Text"),
            node(f"{id_}2", "P2_has_type", "E55_Type", "concept", id_, card, name="Kind"),
        )

    def part(id_):
        return (
            node(id_, "P46_is_composed_of", "E22_Human-Made_Object", "semantic", group=id_),
            node(f"{id_}3", "P3_has_note", LITERAL, "string", id_, id_, name="Note"),
            *name(f"{id_}n", id_, id_),
        )

    [draft] = read(
        export(graph("Jug", *name("n", "top", "n"), *part("a"), *part("b"), graphid="g"))
    )
    assert (draft.source_id, draft.section_source_ids["", "a"]) == ("g", "a")
    [origins] = fold([draft], ONTOLOGY).origins
    found = {row.source_id: chain for chain, row in origins.items()}
    assert found.keys() == {id_.removesuffix("/node") for id_ in draft.node_source_ids.values()}
    assert [found[id_][0] for id_ in ("an1", "bn1", "n1")] == ["jug.a", "jug.b", "jug.n"]
    assert found["an1"][1:] == found["bn1"][1:] == (found["an"][1], found["n1"][1])
    assert origins[found["bn"]].values["path"] == ("->P46->E22[b]->P1->E41[b_bn]",)
