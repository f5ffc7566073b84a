import pytest

from docs_build.cli import main
from tests.importers.graphs import CRM, LITERAL, export, graph, node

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
name:
  en: Vase
  de: Gefäß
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
        ignore: too-few
      - id: vase.name-type
        name: Name Type
        path: ->P1->E41[name]->P2->E55[name_type]
        type: Concept
        group:
          fr: Genre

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
    assert {finding.code for finding in result.catalog.findings} == {"untranslated"}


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


def test_an_unknown_data_type_is_reported(imported):
    part = node("Part", "P46_is_composed_of", "E22_Human-Made_Object", "custom")
    result = imported(export(graph("Vase", part)))
    assert result.paths == {"vase.part": ["->P46->E22[part]"]}
    assert 'm.json:14: skipped: the data type "custom" has no match' in result.report


@pytest.mark.parametrize(
    ("property_", "class_", "datatype", "path", "type_", "ignored"),
    [
        ("P1_is_identified_by", "E41_Appellation", "string", "P1->rdfs:Literal", "String", "range"),
        ("P2_has_type", "E55_Type", "domain-value", "P2->rdfs:Literal", "String", "range"),
        ("P3_has_note", "E62_String", "date", "P3->xsd:dateTime", "Date", ""),
        ("P3_has_note", "E62_String", "concept", "P3->E1[x]", "Concept", "range"),
        ("P104_is_subject_to", "E30_Right", "concept", "P104->E30[x]", "Concept", "value-type"),
        ("P67i_is_referred_to_by", "E31_Document", "url", "P67i->E31[x]", "URI", ""),
    ],
)
def test_the_data_type_decides_between_literal_and_resource(
    imported, property_, class_, datatype, path, type_, ignored
):
    placeholder = "Represents a single node in a graph"
    value = node("X", property_, class_, datatype, description=placeholder)
    catalog = imported(export(graph("Vase", value))).catalog
    field = catalog.fields["vase.x"]
    assert (field.typed_paths, field.type, field.description) == ((f"->{path}",), type_, "")
    assert ("".join(field.ignore), catalog.findings) == (ignored, ())


def test_a_step_that_the_ontology_forbids_is_still_a_finding(imported):
    wrong = node("X", "P2_has_type", "E41_Appellation", "string")
    assert [each.code for each in imported(export(graph("V", wrong))).catalog.findings] == ["range"]


def test_nodes_below_a_literal_keep_its_class_and_are_reported(imported):
    name = node("Name", "P1_is_identified_by", "E41_Appellation", "string")
    result = imported(
        export(graph("V", name, node("Kind", "P2_has_type", "E55_Type", "concept", "Name")))
    )
    assert result.paths["v.name-kind"] == ["->P1->E41[name]->P2->E55[name_kind]"]
    assert '"Kind" is below a literal, so Arches leaves it out of its RDF' in result.report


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


def test_a_record_may_lack_the_card_of_a_required_node(imported, tmp_path):
    note = node("Note", "P3_has_note", LITERAL, "string", group="Note", isrequired=True)
    result = imported(export(graph("Vase", note)))
    assert (result.model.fields[0].min, result.catalog.findings) == (1, ())
    (tmp_path / "a.ttl").write_text(f"<https://example.org/a> a <{CRM}E22_Human-Made_Object> .")
    assert main(["validate", "model_src", "--data", "a.ttl"]) == 0
