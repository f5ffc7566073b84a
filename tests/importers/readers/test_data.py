import json

import pytest

from docs_build.cli import main
from docs_build.loader import load_catalog
from tests.data.museum import PREFIXES
from tests.data.planted import KINDS, Planted
from tests.projects import run_mkdocs, write_files

RECORDS = f"""{PREFIXES}
:jug a crm:E22_Human-Made_Object ; rdfs:label "Jug" ; crm:P45_consists_of aat:1 ;
  crm:P43_has_dimension [ a crm:E54_Dimension ; crm:P90_has_value 17, 17.5 ] ;
  crm:P108i_was_produced_by [ a crm:E12_Production ; crm:P14_carried_out_by :ada, :guild ] .
aat:1 rdfs:label "clay" .
:ada a crm:E21_Person ; rdfs:label "Ada" ; crm:P3_has_note "Not about the jug" .
:guild a crm:E74_Group .
"""


@pytest.fixture
def drafted(tmp_path, capsys):
    """Import the data, and give the catalog and what `validate` says of the same data."""

    def run(data, root):
        source = tmp_path / "site" / "model_src"
        if isinstance(data, str):
            data = write_files(tmp_path, {"records.ttl": data}) / "records.ttl"
        assert main(["import", str(data), "--class", root, "--out", str(source)]) == 0
        capsys.readouterr()
        main(["validate", str(source), "--format", "json"])
        out, err = capsys.readouterr()
        assert "Checked " in err
        # A draft is of one class, and leaves the persons and places that are described unchecked.
        entries = [entry for entry in json.loads(out) if entry["code"] != "unchecked"]
        return load_catalog(source), entries

    return run


def test_a_draft_has_names_shared_nodes_types_and_examples(drafted):
    catalog, entries = drafted(RECORDS, "E22")
    [model] = catalog.models
    assert (model.name, catalog.findings, entries) == ("Human-Made Object", (), [])
    production = "->P108i->E12[production]->P14->"
    assert [(f.name, *f.typed_paths, f.type) for f in model.fields] == [
        ("Label", "->rdfs:label->rdf:literal", "String"),
        ("Material", "->P45->E57", "Concept"),
        ("Dimension Value", "->P43->E54[dimension]->P90->rdf:literal", "Decimal"),
        ("Production Actor (Group)", f"{production}E74", "Reference Model"),
        ("Production Actor (Person)", f"{production}E21", "Reference Model"),
    ]
    assert [model.fields[n].example for n in (0, 1, 4)] == ["Jug", 'aat:1 "clay"', "Ada"]


@pytest.mark.parametrize(
    ("old", "new"),
    [("Human-Made", "Man-Made"), ("www.cidoc-crm.org/cidoc-crm", "erlangen-crm.org/current")],
)
def test_the_draft_is_in_the_datas_own_edition_and_namespace(drafted, old, new):
    catalog, entries = drafted(RECORDS.replace(old, new), "E22")
    assert (len(catalog.fields), entries) == (5, [])


def test_a_name_whose_text_is_its_label_gives_a_text_field(drafted):
    data = """:jug a crm:E22_Man-Made_Object ; crm:P45_consists_of aat:1, "clay" ;
        crm:P102_has_title [ a crm:E35_Title ; rdfs:label "Jug" ] ."""
    catalog, _ = drafted(PREFIXES + data, "E22")
    assert {(f.name, *f.typed_paths) for f in catalog.models[0].fields} == {
        ("Title Label", "->P102->E35[title]->rdfs:label->rdf:literal"),
        ("Material", "->P45->E57"),
        ("Material (Text)", "->P45->rdf:literal"),
    }


def test_untidy_records_leave_nothing_undocumented(drafted):
    _, entries = drafted(Planted(0, 2 * KINDS).turtle, "E22")
    assert [entry["value"] for entry in entries] == ["1642-13-45"]


@pytest.mark.parametrize("options", [[], ["--class", "E53"]])
def test_without_the_right_class_the_datas_classes_are_listed(tmp_path, capsys, options):
    data = write_files(tmp_path, {"records.ttl": RECORDS}) / "records.ttl"
    assert main(["import", str(data), "--out", str(tmp_path / "src"), *options]) == 1
    assert "E22 Human-Made Object (1)" in "".join(capsys.readouterr())
    assert not (tmp_path / "src").exists()


@pytest.mark.slow
@pytest.mark.parametrize(("folder", "root"), [("ima", "E22"), ("chad-ap", "F28")])
def test_published_records_give_a_site(drafted, corpus, tmp_path, folder, root):
    catalog, entries = drafted(corpus / "corpus" / "data" / folder, root)
    assert (len(catalog.fields) > 10, entries) == (True, [])
    assert main(["new", str(tmp_path / "site")]) == 0
    built = run_mkdocs(tmp_path / "site", "build")
    assert built.returncode == 0, built.stderr


def test_a_deep_fields_name_has_only_the_words_that_tell_it_apart(drafted):
    data = """:a a crm:E7_Activity ; crm:P14_carried_out_by :ada ;
      crm:P9_consists_of [ a crm:E5_Event ; crm:P12_occurred_in_the_presence_of [
        a crm:E33_Linguistic_Object ;
        crm:P67i_is_referred_to_by [ a crm:E31_Document ; crm:P3_has_note "A" ;
          crm:P1_is_identified_by [ a crm:E42_Identifier ; crm:P3_has_note "B" ] ] ] ] ."""
    catalog, _ = drafted(PREFIXES + data, "E7")
    assert [f.name for f in catalog.models[0].fields] == [
        "Actor",
        "Document Note",
        "Identifier Note",
    ]
