import json
from collections import Counter
from pathlib import Path

import pytest

from docs_build.loader import load_catalog
from docs_build.pattern.expansion import Expander
from tests.importers.graphs import CRM, LITERAL, export, graph, node
from tests.projects import write_files

MODELS = "pkg/graphs/resource_models"
KINDS, EMPTY, VASE, JUG, AMPHORA = (f"0000000{n}-0000-0000-0000-000000000000" for n in range(5))
RDF = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
  xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:dcterms="http://purl.org/dc/terms/"
  xmlns:skos="http://www.w3.org/2004/02/skos/core#" xml:base="{base}">{body}</rdf:RDF>"""


def name_nodes(id_, parent="top"):
    return (
        node(id_, "P1_is_identified_by", "E41_Appellation", "semantic", parent, id_),
        node(f"{id_}_text", "P190_has_symbolic_content", LITERAL, "string", id_, id_, **TEXT),
        node(f"{id_}_type", "P2_has_type", "E55_Type", "concept-list", id_, id_, name="Type"),
    )


TEXT = {"name": "Text", "isrequired": True}


def named(title, cardinality, **more):
    groups = [{"nodegroupid": "Name", "cardinality": cardinality}]
    return export(
        graph(title, *name_nodes("Name"), nodegroups=groups, **more), name=f"{MODELS}/{title}.json"
    )


@pytest.fixture
def package(imported, tmp_path):
    def run(files, *options, folder="."):
        write_files(tmp_path / "project", files)
        return imported({}, Path("project", folder), *options)

    return run


@pytest.mark.parametrize("folder", [".", "pkg", ".."])
def test_a_package_is_folded_and_limits_hold_within_a_card(package, folder):
    result = package(named("Vase", "n") | named("Jug", "1"), folder=folder)
    assert result.text("collections/name.yml") == (
        "name: Name\nclass: E41\n\nfields:\n"
        "  - id: name.text\n    name: Text\n    path: ->P190->rdfs:Literal\n"
        "    type: String\n    min: 1\n    max: 1\n"
        "  - id: name.type\n    name: Type\n    path: ->P2->E55[type]\n    type: Concept\n"
    )
    outer = [(f.id, f.typed_paths, f.max) for model in result.catalog.models for f in model.fields]
    assert outer == [
        ("jug.name", ("->P1->E41[name]",), 1),
        ("vase.name", ("->P1->E41[name]",), None),
    ]
    assert result.catalog.findings == ()


def test_a_required_node_asks_nothing_of_a_record_without_its_card(package):
    catalog = package(named("Vase", "n")).catalog
    assert [(f.id, f.min) for f in catalog.models[0].fields] == [("vase.name", None)]
    assert [(f.id, f.min) for f in catalog.collections[0].fields] == [
        ("name.text", 1),
        ("name.type", None),
    ]


def test_long_names_give_short_ids(package):
    names = ("Overall Extent of the Disturbance Type", "Detailed Condition Assessment Remarks")
    notes = [node(name, "P3_has_note", LITERAL, "string") for name in names]
    graphs = [graph(f"{each} Condition Assessment", *notes) for each in ("Detailed", "Draft")]
    catalog = package(export(*graphs, name=f"{MODELS}/m.json")).catalog
    assert {field.id for field in catalog.models[0].fields} == {
        "dca.extent-disturbance-type",
        "dca.remarks",
    }
    assert all(field.id.startswith("dca-2.") for field in catalog.models[1].fields)


def test_no_fold_keeps_the_ids_of_a_model_file(package):
    result = package(named("Vase", "n") | named("Jug", "1"), "--no-fold")
    assert [f.id for f in result.catalog.models[0].fields] == ["jug.name-text", "jug.name-type"]
    assert "jug.name-text is required in its card, and a record may lack that card" in result.report


@pytest.mark.parametrize(("own", "name"), [("Inscription", "Inscription"), ("note_1", "Old")])
def test_a_label_comes_from_the_card_that_shows_the_node(package, own, name):
    model = graph(
        "Vase",
        node("note", "P3_has_note", LITERAL, "string", group="note"),
        cards=[{"cardid": "new", "nodegroup_id": "note"}],
        cards_x_nodes_x_widgets=[
            {"node_id": "note", "card_id": "old", "label": "Old"},
            {"node_id": "note", "card_id": "new", "label": own},
        ],
    )
    assert package(export(model, name=f"{MODELS}/m.json")).model.fields[0].name == name


def test_importing_again_writes_nothing_and_another_package_keeps_clear(package):
    package(named("Vase", "n") | named("Jug", "1"))
    assert "has all of this already" in package({}).report
    others = named("Cup", "n") | named("Pot", "n")
    others = {f"other/{k}": v.replace('"Type"', '"Kind"') for k, v in others.items()}
    catalog = package(others, folder="other").catalog
    cup = Expander(catalog).model(catalog.models[0])
    assert [field.name for field in cup.fields] == ["Name", "Kind", "Text"]


def test_a_branch_of_the_package_is_the_collection_for_its_copies(package):
    _, *below = name_nodes("top")
    branch = graph("Appellation", *below, root="E41_Appellation", isresource=False)
    branch["nodegroups"] = [{"nodegroupid": "top", "cardinality": "n"}]
    branch["nodes"][0]["nodegroup_id"] = "top"
    settings = graph("Settings", *below, graphid="ff623370-fa12-11e6-b98b-6c4008b05c4c")
    result = package(
        named("Vase", "n")
        | export(branch, name="pkg/graphs/branches/a.json")
        | export(settings, name=f"{MODELS}/settings.json")
    )
    assert [each.name for each in result.catalog.collections] == ["Appellation"]
    assert [each.name for each in result.model.fields[0].expects] == ["Appellation"]
    assert result.catalog.fields["appellation.text"].max == 1
    assert '"Settings" holds Arches\' own settings' in result.report


def test_the_terms_choose_the_edition_and_the_namespace(imported):
    sci = f"{CRM}CRMsci/"
    result = imported(
        export(
            graph(
                "Vase",
                node("Part", "P46_is_composed_of", "E22_Man-Made_Object", "resource-instance"),
                node("Found", f"{sci}O8i_was_observed_by", f"{sci}S4_Observation", "url"),
                root="E22_Man-Made_Object",
            )
        )
    )
    assert result.text("project.yml") == (
        f'format: 1\n\nontologies:\n  crm: "6.2.1"\n\nprefixes:\n  crmsci: {sci}\n'
    )
    assert result.paths == {"vase.found": ["->O8i->S4[found]"], "vase.part": ["->P46->E22[part]"]}
    assert result.catalog.findings == ()


def test_names_without_a_namespace_choose_the_edition_too(imported):
    name = node("Name", "P131_is_identified_by", "E82_Actor_Appellation", "string")
    files = export(graph("Actor", name, root="E39_Actor"))
    result = imported({"m.json": files["m.json"].replace(CRM, "")})
    assert ('crm: "6.2.1"' in result.text("project.yml"), result.catalog.findings) == (True, ())


def test_a_project_keeps_the_edition_that_it_uses(imported):
    imported(export(graph("Vase", node("Note", "P3_has_note", LITERAL, "string"))))
    part = node("Part", "P46_is_composed_of", "E22_Man-Made_Object", "resource-instance")
    result = imported(export(graph("Jug", part), name="jug.json"))
    assert result.catalog.models[1].classes[0].name == "E22_Human-Made_Object"
    assert [each.code for each in result.catalog.findings] == ["misspelled-term"]


@pytest.mark.parametrize("settings", ["", "spellings:\n", "spellings: []\n", "{format: 1}\n"])
def test_a_spelling_that_no_edition_has_is_recorded(imported, tmp_path, settings):
    write_files(tmp_path, {"model_src/project.yml": settings})
    note = node("Note", "P3_has_a_note", LITERAL, "string")
    result = imported(export(graph("Vase", note, node("Kind", "P2_has_kind", "E55_Type", "url"))))
    names = [field.paths[0].steps[0].property.name for field in result.model.fields]
    assert (names, result.catalog.findings) == (["P2_has_kind", "P3_has_a_note"], ())


def test_only_the_ontology_files_that_the_models_need_are_copied(package):
    def ontology(name):
        body = f"""<rdf:Property rdf:about="{name}">
            <rdfs:domain rdf:resource="E18_Physical_Thing"/></rdf:Property>"""
        return RDF.format(base=CRM, body=body)

    config = {"base": "gone.xml", "extensions": ["extras.xml", "unused.xml", "../../../x.xml"]}
    result = package(
        export(graph("Vase", node("X", "PX_near", "E53_Place", "url")), name=f"{MODELS}/v.json")
        | {
            "pkg/ontologies/crm/ontology_config.json": json.dumps(config),
            "pkg/ontologies/crm/extras.xml": ontology("PX_near"),
            "pkg/ontologies/crm/unused.xml": ontology("PX_far"),
            "x.xml": ontology("PX_near"),
        }
    )
    assert [path.name for path in result.catalog.ontology.files] == ["extras.xml"]
    assert result.catalog.findings == ()
    assert 'the ontology file "gone.xml", which the package lacks' in result.report


def with_concepts(server):
    def label(text, language="en"):
        return f'<skos:prefLabel xml:lang="{language}">{{"value": "{text}"}}</skos:prefLabel>'

    def about(kind, id_, *parts):
        return f'<skos:{kind} rdf:about="{id_}">{"".join(parts)}</skos:{kind}>'

    def member(id_, *parts):
        return f"<skos:member>{about('Concept', id_, *parts)}</skos:member>"

    aat = '<dcterms:identifier>{"value": "http://vocab.getty.edu/aat/1"}</dcterms:identifier>'
    concepts = about("Concept", VASE, label("vase"), aat)
    concepts += about("Concept", JUG, label("jug"), label("cruche", "fr"))
    concepts += about("Concept", AMPHORA, label("amphora"))
    kinds = about("Collection", KINDS, label("Kinds"), member(VASE, member(AMPHORA)), member(JUG))
    kinds += about("Collection", EMPTY, label("Nothing"))
    nodes = [
        node(name, "P2_has_type", "E55_Type", "concept", config={"rdmCollection": id_})
        for name, id_ in (("Kind", KINDS), ("Other", EMPTY))
    ]
    return export(graph("Vase", *nodes), name=f"{MODELS}/v.json") | {
        "pkg/reference_data/collections/c.xml": RDF.format(base=server, body=kinds),
        "pkg/reference_data/concepts/t.xml": RDF.format(base="http://old.example/", body=concepts),
    }


def test_concept_collections_become_vocabularies_with_the_iris_that_arches_exports(package):
    result = package(with_concepts("https://sites.example/"))
    kind, other = result.model.fields
    assert [(term.iri, term.label, term.broader) for term in kind.vocabulary.terms] == [
        ("http://vocab.getty.edu/aat/1", "vase", None),
        (f"https://sites.example/concepts/{AMPHORA}", "amphora", "http://vocab.getty.edu/aat/1"),
        (f"https://sites.example/concepts/{JUG}", "jug", None),
    ]
    assert dict(kind.vocabulary.terms[2].labels)["fr"] == "cruche"
    assert (kind.vocabulary.name, kind.vocabulary.open, other.vocabulary) == ("Kinds", False, None)
    assert 'the package has no terms for "Other"' in result.report


def test_a_vocabulary_is_open_where_the_package_does_not_know_its_server(package):
    assert package(with_concepts("http://localhost:8000/")).model.fields[0].vocabulary.open


def test_a_controlled_list_of_arches_8_is_a_vocabulary(package):
    body = f"""<skos:Concept rdf:about="{JUG}"><skos:prefLabel>jug</skos:prefLabel>
        <dcterms:identifier>https://terms.example/jug</dcterms:identifier>
        <skos:inScheme><skos:ConceptScheme rdf:about="{KINDS}"><dcterms:title>Kinds</dcterms:title>
        </skos:ConceptScheme></skos:inScheme></skos:Concept>"""
    kind = node("Kind", "P2_has_type", "E55_Type", "reference", config={"controlledList": KINDS})
    lists = RDF.format(base="http://localhost:8000/", body=body)
    result = package(
        export(graph("Vase", kind), name=f"{MODELS}/v.json")
        | {"pkg/reference_data/controlled_lists/kinds.xml": lists}
    )
    assert result.text("vocabularies/kinds.yml") == (
        'name: Kinds\nterms:\n  - <https://terms.example/jug> "jug"\n'
    )
    assert result.model.fields[0].vocabulary.name == "Kinds"


@pytest.mark.parametrize("case", ["old-ontology", "crmsci-namespace", "string-on-class"])
def test_the_shared_cases_have_no_finding(imported, corpus, case):
    assert imported({}, corpus / f"cases/import/arches-{case}").catalog.findings == ()


def value_nodes(catalog):
    def most(field):
        outer = getattr(field, "outer", None)
        return field.max if outer is None or most(outer) else None

    def rules(f):
        return f.type, f.expects, f.min, most(f), f.vocabulary and f.vocabulary.iris

    def route(field):
        return tuple((s.property, s.node.classes, s.node.datatype) for s in field.paths[0].steps)

    return Counter(
        (model.name, route(f), f.name, f.description, *rules(f))
        for model in catalog.models
        for f in Expander(catalog).model(model).fields
        if f.type != "Collection"
    )


@pytest.mark.slow
@pytest.mark.parametrize(("name", "nodes", "most"), [("ogee", 4355, 1800), ("eamena", 362, 362)])
def test_a_real_package_loses_nothing(imported, run_import, corpus, name, nodes, most):
    run_import({}, corpus / f"corpus/arches-{name}", "--no-fold")
    flat = value_nodes(load_catalog(Path("model_src").rename("flat")))
    catalog = imported({}, corpus / f"corpus/arches-{name}").catalog
    assert (flat.total(), len(catalog.fields) <= most) == (nodes, True)
    assert value_nodes(catalog) == flat
    assert max(map(len, catalog.fields)) <= 42
    assert {each.code for each in catalog.findings if each.severity != "note"} == {"expects-class"}
