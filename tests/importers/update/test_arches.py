"""Updates from an Arches package: folded branches, cards and vocabularies."""

import json
import shutil
from pathlib import Path

import pytest

from docs_build.ontology.iris import RDF
from docs_build.pattern.expansion import Expander
from tests.importers.graphs import CRM
from tests.importers.update.arches_edits import FOLDER, small_package, write_package

PACKAGE = Path("package")
KINDS = "00000000-0000-0000-0000-00000000000a"


@pytest.fixture
def graphs(imported):
    made = small_package()
    write_package(PACKAGE, made)
    imported({}, PACKAGE)
    return made


@pytest.fixture
def update_package(update):
    def run(graphs, *options):
        shutil.rmtree(PACKAGE / FOLDER)
        write_package(PACKAGE, graphs)
        return update({}, PACKAGE, *options)

    return run


def find(graph, part, key, id_):
    return next(each for each in graph[part] if each[key] == id_)


def node(graphs, model, id_):
    return find(graphs[f"{model}.json"], "nodes", "nodeid", id_)


def opened(result, stem):
    (model,) = (each for each in result.catalog.models if each.stem == stem)
    return {field.id: field for field in Expander(result.catalog).model(model).fields}


def changed_files(project, before):
    after = project.files()
    names = {name for name in {*before, *after} if before.get(name) != after.get(name)}
    return {name for name in names if not name.startswith("imports/")}


def test_a_copy_that_changes_gets_its_own_collection_with_the_teams_edits(
    graphs, update_package, project
):
    project.edit("collections/name.yml", "name: Remark", "name: Remark\n    example: Ours")
    own = "  - id: own.language\n    name: Language\n    path: ->P72->E56\n"
    project.write("collections/name.yml", project.text("collections/name.yml") + own)
    before = project.files()
    node(graphs, "Cup", "cn3")["name"] = "Comment"
    result = update_package(graphs)
    fields = opened(result, "cup")
    assert (fields["cup.name/name.remark"].name, fields["cup.name/name.remark"].example) == (
        "Comment",
        "Ours",
    )
    assert "cup.name/own.language" in fields
    assert "is Name, but name.remark differs in name\n" in result.report
    assert opened(result, "jug")["jug.name/name.remark"].name == "Remark"
    (new,) = changed_files(project, before) - {"models/cup.yml"}
    assert new.startswith("collections/") and new not in before


def test_a_copy_whose_path_changes_keeps_its_ids_there_and_back(graphs, update_package):
    def ends(result):
        assert result.catalog.findings == findings
        stems = ("cup", "jug", "vase")
        found = (opened(result, stem)[f"{stem}.name/name.type"] for stem in stems)
        return [field.paths[0].steps[-1].property.short for field in found]

    findings = update_package(graphs).catalog.findings
    edge = find(graphs["Cup.json"], "edges", "rangenode_id", "cn2")
    edge["ontologyproperty"] = f"{CRM}P137_exemplifies"
    assert ends(update_package(graphs)) == ["P137", "P2", "P2"]
    node(graphs, "Jug", "jn3")["name"] = "Comment"
    assert ends(update_package(graphs)) == ["P137", "P2", "P2"]
    assert ends(update_package(small_package())) == ["P2", "P2", "P2"]


def write_ontology(name, *terms):
    lines = (f"<https://example.org/o/{term}> a rdf:Property ." for term in terms)
    (PACKAGE / "ontologies").mkdir(parents=True, exist_ok=True)
    for old in (PACKAGE / "ontologies").iterdir():
        old.unlink()
    (PACKAGE / "ontologies" / name).write_text("\n".join([f"@prefix rdf: <{RDF}> .", *lines, ""]))


@pytest.fixture
def with_ontology(imported):
    graphs = small_package()
    edge = find(graphs["Cup.json"], "edges", "rangenode_id", "ck")
    edge["ontologyproperty"] = "https://example.org/o/shape"
    write_package(PACKAGE, graphs)
    write_ontology("own.ttl", "shape")
    imported({}, PACKAGE)
    return graphs, edge


@pytest.mark.parametrize("name", ["own.ttl", "own-1.1.ttl"])
def test_an_ontology_file_follows_the_package(with_ontology, update_package, project, name):
    graphs, edge = with_ontology
    settings = project.text("project.yml")
    write_ontology(name, "shape", "form")
    edge["ontologyproperty"] = "https://example.org/o/form"
    (path,) = opened(update_package(graphs), "cup")["cup.kind"].paths
    assert (path.steps[0].property.name, path.steps[0].property.known) == ("form", True)
    write_ontology(name, "form")
    assert "ontologies/own.ttl is replaced" in update_package(graphs).report
    assert "shape" not in project.text("ontologies/own.ttl")
    assert project.text("project.yml") == settings


def test_an_ontology_file_that_the_team_edited_stays(with_ontology, update_package, project):
    project.edit("ontologies/own.ttl", "@prefix", "# ours\n@prefix")
    assert "has all of this already" in update_package(with_ontology[0]).report
    before = project.files()
    write_ontology("own.ttl", "shape", "form")
    assert "own.ttl: the package's version differs" in update_package(with_ontology[0]).report
    assert changed_files(project, before) == set()


def test_a_change_to_every_copy_is_one_line(graphs, update_package, project):
    before = project.files()
    for each in (n for graph in graphs.values() for n in graph["nodes"] if n["name"] == "Remark"):
        each["isrequired"] = True
    result = update_package(graphs)
    assert changed_files(project, before) == {"collections/name.yml"}
    assert "1 change: 1 breaking" in result.report


def test_the_last_copy_of_a_branch_stays_folded(graphs, update_package, project):
    before = project.files()
    del graphs["Jug.json"]
    result = update_package(graphs)
    assert changed_files(project, before) == {"models/jug.yml"}
    assert sum(id_.endswith("/timespan.begin") for id_ in opened(result, "vase")) == 2


def test_fields_of_a_model_stay_there_when_their_branch_begins_to_repeat(
    graphs, update_package, project
):
    before = project.files()
    graphs["Pot.json"] = json.loads(json.dumps(graphs["Vase.json"]).replace('"v', '"p'))
    graphs["Pot.json"] |= {"name": "Pot", "graphid": "pot"}
    result = update_package(graphs)
    assert not changed_files(project, before) & set(before)
    assert len(opened(result, "pot")) == len(opened(result, "vase"))


def test_renames_keep_ids_pages_and_node_ids(graphs, update_package, project):
    paths = {id_: f.typed_paths for id_, f in opened(update_package(graphs), "vase").items()}
    vase = graphs.pop("Vase.json")
    graphs["Urn.json"] = vase | {"name": "Urn"}
    node(graphs, "Urn", "vd")["name"] = "Breaking"
    node(graphs, "Urn", "vd1")["name"] = "Where it broke"
    find(vase, "cards", "nodegroup_id", "vd").update(name="End", sortorder=-1)
    result = update_package(graphs)
    assert {id_: f.typed_paths for id_, f in opened(result, "vase").items()} == paths
    assert [s.name for s in result.catalog.models[2].sections] == ["End", "Name", "Making"]
    assert "Breaking (" not in result.report


def test_a_new_node_with_a_dropped_nodes_name_gets_another_id(graphs, update_package):
    cup = graphs["Cup.json"]
    graphs["Cup.json"] = json.loads(json.dumps(cup).replace('"ck"', '"other"'))
    find(graphs["Cup.json"], "edges", "rangenode_id", "other")["ontologyproperty"] = "P137"
    assert {"cup.kind", "cup.kind-2"} & opened(update_package(graphs), "cup").keys() == {
        "cup.kind-2"
    }
    graphs["Cup.json"] = cup
    assert "cup.kind" in opened(update_package(graphs), "cup")


def test_one_model_of_a_package_leaves_the_others_alone(graphs, update, project):
    before = project.files()
    node(graphs, "Cup", "cn3")["isrequired"] = True
    write_package(PACKAGE, graphs)
    result = update({}, PACKAGE / FOLDER / "Cup.json")
    limits = [opened(result, stem)[f"{stem}.name/name.remark"].min for stem in ("cup", "jug")]
    assert limits == [1, None]
    assert not changed_files(project, before) & {"models/jug.yml", "models/vase.yml"}
    assert "has all of this already" in update({}, PACKAGE).report


def test_a_package_without_a_record_keeps_its_ids_and_texts(graphs, update_package, project):
    ids = list(opened(update_package(graphs), "vase"))
    shutil.rmtree("model_src/imports")
    project.edit("collections/name.yml", "name: Remark", "name: Our remark")
    node(graphs, "Vase", "vp1")["name"] = "Workshop"
    find(graphs["Vase.json"], "nodegroups", "nodegroupid", "vn")["cardinality"] = "1"
    result = update_package(graphs)
    fields = opened(result, "vase")
    assert list(fields) == ids
    assert (fields["vase.name"].max, fields["vase.name/name.remark"].name) == (1, "Our remark")
    assert "project: Making Place\n      export: Workshop" in result.report


def write_vocabulary(name, terms):
    """`terms` has each term's label by its number, and a second language makes it a SKOS file."""
    members = "".join(
        f'<skos:member><skos:Concept rdf:about="https://example.org/{number}">'
        + "".join(
            f'<skos:prefLabel xml:lang="{code}">{text}</skos:prefLabel>'
            for code, text in zip(("en", "de"), label.split("/"), strict=False)
        )
        + "</skos:Concept></skos:member>"
        for number, label in terms.items()
    )
    (PACKAGE / "reference_data").mkdir(parents=True, exist_ok=True)
    (PACKAGE / "reference_data/collections.xml").write_text(
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
        'xmlns:skos="http://www.w3.org/2004/02/skos/core#">'
        f'<skos:Collection rdf:about="https://example.org/{KINDS}">'
        f"<skos:prefLabel>{name}</skos:prefLabel>{members}</skos:Collection></rdf:RDF>"
    )


@pytest.fixture
def with_vocabulary(imported):
    def run(terms):
        graphs = small_package()
        node(graphs, "Cup", "ck")["config"] = {"rdmCollection": KINDS}
        write_package(PACKAGE, graphs)
        write_vocabulary("Kinds", terms)
        imported({}, PACKAGE)
        return graphs

    return run


def labels(result):
    (vocabulary,) = result.catalog.vocabularies
    return vocabulary.stem, vocabulary.name, sorted(term.label for term in vocabulary.terms)


def test_a_list_of_terms_follows_and_keeps_the_teams(with_vocabulary, update, project):
    with_vocabulary({1: "mug", 2: "bowl", 3: "dish"})
    project.edit("vocabularies/kinds.yml", "terms:\n", 'terms:\n  - aat:1 "ours"  # why\n')
    write_vocabulary("Shapes", {1: "tankard", 3: "dish", 4: "beaker"})
    assert labels(update({}, PACKAGE)) == ("kinds", "Shapes", ["beaker", "dish", "ours", "tankard"])
    write_vocabulary("Shapes", {1: "tankard/Krug"})
    assert labels(update({}, PACKAGE))[2] == ["ours", "tankard"]
    write_vocabulary("Shapes", {1: "mug"})
    assert labels(update({}, PACKAGE))[2] == ["mug", "ours"]
    assert "# why" in project.text("vocabularies/kinds.yml")
    assert "vocabularies/kinds.ttl" not in project.files()


@pytest.mark.parametrize(
    "start", ["<https://example.org/1>", "@prefix e: <https://example.org/> .\ne:1"]
)
def test_a_skos_file_keeps_the_teams_translations(with_vocabulary, update, project, start):
    with_vocabulary({1: "mug/Becher", 2: "bowl/Schale"})
    project.edit("vocabularies/kinds.ttl", '"mug"@en', '"mug"@en , "tasse"@fr')
    project.edit("vocabularies/kinds.ttl", "<https://example.org/1>", f"# why\n{start}")
    write_vocabulary("Kinds", {1: "tankard/Becher", 3: "dish/Teller"})
    assert labels(update({}, PACKAGE))[2] == ["dish", "tankard"]
    assert all(x in project.text("vocabularies/kinds.ttl") for x in ('"tasse"@fr', "# why"))


def test_a_vocabulary_goes_with_the_package_and_not_with_one_model(with_vocabulary, update):
    with_vocabulary({1: "mug/Becher"})
    assert "has all of this already" in update({}, PACKAGE / FOLDER / "Cup.json").report
    shutil.rmtree(PACKAGE / "reference_data")
    assert update({}, PACKAGE).catalog.vocabularies == ()
    write_vocabulary("Kinds", {1: "mug/Becher"})
    assert opened(update({}, PACKAGE), "cup")["cup.kind"].vocabulary.stem == "kinds"
