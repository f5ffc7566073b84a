import json

import pytest

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
LITERAL = "http://www.w3.org/2000/01/rdf-schema#Literal"


def graph(name, *nodes, **more):
    """Each node is (id, parent, property, class, data type, node group, further keys)."""
    top = {"nodeid": "top", "name": "Top", "istopnode": True, "datatype": "semantic"}
    return {
        "name": name,
        "nodes": [
            {**top, "ontologyclass": f"{CRM}E22_Human-Made_Object"},
            *(
                {
                    "nodeid": id_,
                    "name": id_,
                    "ontologyclass": class_ if ":" in class_ else CRM + class_,
                    "datatype": datatype,
                    "nodegroup_id": group,
                    **keys,
                }
                for id_, _, _, class_, datatype, group, keys in nodes
            ),
        ],
        "edges": [
            {"domainnode_id": parent, "rangenode_id": id_, "ontologyproperty": CRM + property_}
            for id_, parent, property_, *_ in nodes
        ],
        **more,
    }


def export(*graphs):
    return {"m.json": json.dumps({"graph": graphs}, indent=1)}


VASE = graph(
    {"de": "Gefäß", "en": "Vase"},
    ("Name", "top", "P1_is_identified_by", "E41_Appellation", "semantic", "Name", {}),
    (
        "Name_content",
        "Name",
        "P190_has_symbolic_content",
        LITERAL,
        "string",
        "Name",
        {"isrequired": True},
    ),
    ("Name_type", "Name", "P2_has_type", "E55_Type", "concept-list", "Name_type", {}),
    (
        "Height",
        "top",
        "P3_has_note",
        LITERAL,
        "number",
        "Height",
        {"description": "# A:\n\n# B:\nIn cm.\n* Id: "},
    ),
    nodegroups=[
        {"nodegroupid": "Name", "cardinality": "n"},
        {"nodegroupid": "Name_type", "cardinality": "1", "parentnodegroup_id": "Name"},
        {"nodegroupid": "Height", "cardinality": "1"},
    ],
    cards=[
        {"nodegroup_id": "Height", "name": "Size", "sortorder": 1},
        {
            "nodegroup_id": "Name",
            "name": {"en": "Names"},
            "sortorder": 0,
            "instructions": "<p>All.</p>",
        },
        {"nodegroup_id": "Name_type", "name": {"fr": "Genre"}},
    ],
    cards_x_nodes_x_widgets=[{"node_id": "Name_content", "label": {"en": "Full name"}}],
)


def test_value_nodes_are_fields_and_cards_are_sections(imported):
    result = imported(export(VASE))
    assert (
        result.text("models/vase.yml")
        == """\
name: Vase
class: E22

sections:
  - name: Names
    description: All.
    fields:
      - id: vase.name-content
        name: Full name
        path: ->P1->E41[name]->P190->rdfs:Literal
        type: String
        min: 1
      - id: vase.name-type
        name: Name Type
        path: ->P1->E41[name]->P2->E55[name_type]
        type: Concept
        group: Genre

  - name: Size
    fields:
      - id: vase.height
        name: Height
        description: In cm.
        path: ->P3->rdfs:Literal
        type: Decimal
        max: 1
"""
    )
    assert result.catalog.findings == ()


def test_ids_do_not_depend_on_the_order_of_the_file(imported):
    twins = [
        (id_, "top", "P3_has_note", LITERAL, "string", "", {"name": "Note", "alias": id_})
        for id_ in "ab"
    ]
    models = imported(export(graph("One", *twins), graph("Two", *reversed(twins)))).catalog.models
    one, two = ({f.system_name: f.id.partition(".")[2] for f in model.fields} for model in models)
    assert one == two
    assert len(set(one.values())) == 2


@pytest.mark.parametrize(
    "config",
    [
        {"graphid": ["g2", "g3"]},
        {"graphs": [{"graphid": "g2", "name": "Old name"}, {"graphid": "g3"}]},
    ],
    ids=["version 5", "later"],
)
def test_expected_models_are_named_after_their_graphs(imported, config):
    owner = (
        "Owner",
        "top",
        "P52_has_current_owner",
        "E39_Actor",
        "resource-instance",
        "",
        {"config": config},
    )
    note = ("Note", "top", "P3_has_note", LITERAL, "string", "", {})
    result = imported(export(graph("Vase", owner), graph("Museum", note, graphid="g2")))
    assert [each.key for each in result.catalog.fields["vase.owner"].expects] == ["models/museum"]
    assert "skipped: the expected model g3, which has no name here" in result.report


def test_a_branch_is_a_collection(imported):
    catalog = imported(export({**VASE, "isresource": False})).catalog
    assert (catalog.models, [len(each.fields) for each in catalog.collections]) == ((), [3])


def test_old_terms_and_unknown_data_types_are_left_for_check(imported):
    part = ("Part", "top", "P46_is_composed_of", "E22_Man-Made_Object", "custom", "", {})
    result = imported(export(graph("Vase", part)))
    assert result.paths == {"vase.part": ["->P46->crm:E22_Man-Made_Object[part]"]}
    assert 'm.json:14: skipped: the data type "custom" has no match' in result.report


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"graph": [\n{,]}', "m.json:2: error: this is not readable as JSON"),
        ('{"business_data": {}}', "this JSON is no Arches model"),
        ("[" * 100_000, "not readable as JSON"),
    ],
    ids=["broken", "data", "deep"],
)
def test_other_json_is_refused(run_import, content, message):
    status, output = run_import({"m.json": content})
    assert (status, message in output) == (1, True)
