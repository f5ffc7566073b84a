"""Importing a file again, into a project that an earlier version made from it."""

import pytest

from tests.importers.graphs import export, graph, node
from tests.projects import write_files

VASE = export(graph("Vase", node("Number", "P1_is_identified_by", "E42_Identifier", "string")))


def link(source, property_, class_):
    return (
        f"<link><path><target_relation><relationship>crm:{property_}</relationship>"
        f"</target_relation></path><range><source_node>{source}</source_node><target_node>"
        f"<entity><type>crm:{class_}</type></entity></target_node></range></link>"
    )


def mapping(title, *links):
    return {
        "mapping-coin.x3ml": f"<x3ml><info><title>{title}</title></info><mappings><mapping><domain>"
        "<source_node>coin</source_node><target_node><entity><type>crm:E22</type></entity>"
        f"</target_node></domain>{''.join(links)}</mapping></mappings></x3ml>"
    }


def store(folder, name, id_, path):
    model = f'{{name: {name}, class: E22, fields: [{{id: {id_}, name: A, path: "{path}"}}]}}'
    write_files(folder, {f"model_src/models/{id_.partition('.')[0]}.yml": model})


def test_an_arches_literal_that_was_stored_as_its_class(imported, tmp_path):
    store(tmp_path, "Vase", "vase.number", "P1->E42[number]")
    assert "add --update" in imported(VASE).report
    assert imported(VASE, "--update").paths == {"vase.number": ["->P1->rdfs:Literal"]}


@pytest.mark.parametrize(
    ("title", "name", "stem"), [("", "Mapping Coin", "mapping-coin"), ("Coin", "Coin", "coin")]
)
def test_a_mapping_whose_fields_had_other_ids(title, name, stem, imported, tmp_path):
    store(tmp_path, name, f"{stem}.data-field", "P45->E57")
    result = imported(mapping(title, link("metal", "P45", "E57")))
    assert list(result.catalog.fields) == [f"{stem}.data-field"]
    assert f"imported before, as model_src/models/{stem}.yml" in result.report


def test_another_mapping_of_that_name_goes_beside_it(imported, tmp_path):
    store(tmp_path, "Coin", "coin.data-field", "P2->E55")
    assert len(imported(mapping("Coin", link("metal", "P45", "E57"))).catalog.models) == 2


def test_rules_come_from_the_export_and_texts_and_own_fields_stay(imported, update, project):
    header = "ID,Name,Path,Description,Min\n"
    table = header + "K.1,Kind,->P2->E55,Theirs.,1\nK.2,Note,->P3->rdf:literal,,\n"
    imported({"kiln.csv": table})
    project.remove("imports/kiln.json")
    project.edit("models/kiln.yml", "Theirs.", "Ours.\n    max: 2")
    project.edit("models/kiln.yml", "K.2", "own.note")
    result = update({"kiln.csv": header + "K.1,Kind,->P45->E57,Theirs.,\nK.3,Part,->P46->E22,,1\n"})
    kind, note, part = sorted(result.model.fields, key=lambda field: field.name)
    assert (kind.typed_paths, kind.min, kind.max) == (("->P45->E57",), None, 2)
    assert (kind.description, note.deprecated, part.min) == ("Ours.", None, 1)
    assert "project: Ours.\n      export: Theirs." in result.report
    assert "own.note is not in the export, and stays" in result.report


def test_a_mapping_keeps_its_ids_when_its_links_change_places(imported, update):
    metal, kind = link("metal", "P45", "E57"), link("kind", "P2", "E55")
    ids = {field.name: field.id for field in imported(mapping("Coin", metal, kind)).model.fields}
    result = update(
        mapping("Coin", link("style", "P137", "E55"), kind, link("alloy", "P45", "E57"))
    )
    assert [field.id for field in result.model.fields][1:] == list(ids.values())[::-1]


def test_a_typed_id_does_not_pass_to_a_namesake(imported, update, project):
    rows = "ID,Name,Path\nK.1,Kind,->P2->E55\n"
    imported({"kiln.csv": f"{rows}K.2,Source,->P70i->E31\n"})
    project.remove("imports/kiln.json")
    paths = update({"kiln.csv": f"{rows}K.3,Source,->P67i->E33\n"}).paths
    assert (paths["K.2"], paths["K.3"]) == (["->P70i->E31"], ["->P67i->E33"])


def test_ids_that_were_numbered_by_their_rows_stay(update, project):
    own = "{id: K.1, name: Owner, path: ->P52->E39}, {id: K.1-2, name: Kind, path: ->P2->E55}"
    project.write("models/kiln.yml", f"name: Kiln\nclass: E22\nfields: [{own}]\n")
    paths = update({"kiln.csv": "ID,Name,Path\nK.1,Owner,->P52->E39\nK.1,Kind,->P2->E55\n"}).paths
    assert paths == {"K.1": ["->P52->E39"], "K.1-2": ["->P2->E55"]}


def test_a_name_that_was_made_up_otherwise_is_no_conflict(imported, update, project):
    files = mapping("Coin", link("SurName", "P2", "E55"))
    imported(files)
    project.remove("imports/coin.json")
    project.edit("models/coin.yml", "name: Surname", "name: Sur Name")
    result = update(files)
    assert (result.model.fields[0].name, "Conflicts" in result.report) == ("Sur Name", False)
