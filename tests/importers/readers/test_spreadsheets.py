import pytest

from tests.tables.workbooks import ods, xlsx

NAME = "->P1->E41[1_1]->P190->rdf:literal"
BIRTH = "->P98i->E67[2_1]->P7->E53[2_2]"
HEADER = ["ID", "Name", "Path"]


def outline(model):
    return {section.name: [field.id for field in section.fields] for section in model.sections}


def test_one_table_for_a_model(imported):
    table = f"""\
        Fields of our persons
        Category;Collection;ID;Name;Path;Type;Checked by
        CAT.1 Names;Name;F.1;Name;'{NAME};String;Ada
        Life;;F.2;Born in;{BIRTH};Reference Model [Place];
        """
    result = imported({"person.csv": table}, "--class", "E21")
    assert (
        result.text("models/person.yml")
        == f"""\
name: Person
class: E21

sections:
  - category: CAT.1
    fields:
      - id: F.1
        name: Name
        path: {NAME}
        type: String
        group: Name

  - name: Life
    fields:
      - id: F.2
        name: Born in
        path: {BIRTH}
        type: Reference Model
        expects: Place
"""
    )
    assert (
        result.text("project.yml")
        == "format: 1\n\ncategories:\n  CAT.1: Names\n\nexternal:\n  Place:\n"
    )
    assert result.catalog.findings == ()
    assert result.report.splitlines()[:3] == [
        "person.csv:1: read: Person (table), 2 fields in 2 sections",
        'person.csv:1: skipped: "Fields of our persons" above the header',
        'person.csv:2: skipped: the column "Checked by" is not read, as its heading is not known',
    ]


def test_several_tables_with_a_name_make_one_model(imported):
    files = {
        "pe_names_and_types.csv": f"Name,Path\nName,{NAME}\n",
        "pe_birth.tsv": f"Name\tPath\nBorn in\t{BIRTH}\n",
    }
    result = imported(files, "--name", "Artist")
    assert outline(result.model) == {
        "Names and Types": ["artist.name"],
        "Birth": ["artist.born-in"],
    }
    assert result.model.classes[0].short == "E21"
    assert "Artist has no root class, and its paths suggest E21" in result.report


@pytest.mark.parametrize(("make", "name"), [(xlsx, "a.xlsx"), (ods, "a.ods")])
def test_the_sheets_of_a_workbook_are_sections(imported, make, name):
    sheets = {
        "About": [["Name", "Artist"], ["Root class", "E39"]],
        "Names": [HEADER, ["F.1", "Name", NAME]],
        "Birth": [HEADER, ["F.2", "Born in", BIRTH]],
        "To do": [["Ask", "about", "dates"]],
    }
    result = imported({name: make(sheets)})
    assert (result.model.name, result.model.classes[0].short) == ("Artist", "E39")
    assert outline(result.model) == {"Names": ["F.1"], "Birth": ["F.2"]}
    assert 'skipped: the sheet "To do", which has no column of paths' in result.report


def test_sheets_with_sections_of_their_own_are_models(imported):
    rows = [["Section", *HEADER], ["Names", "F.1", "Name", NAME]]
    models = imported({"a.xlsx": xlsx({"Person": rows, "Group": rows})}).catalog.models
    assert [(m.name, outline(m)) for m in models] == [
        ("Group", {"Names": ["F.1"]}),
        ("Person", {"Names": ["F.1"]}),
    ]


def test_an_airtable_export_of_several_models(imported):
    table = f"""\
        ID,Identifier,Model,UI_Name,Ontology_Scope,Ontological_Path,Ontology_Long_Path
        F.1_name,F.1,M.1_Person,Name,E21 Person,->P1->E41,{NAME}
        F.1_name,F.1,M.2_Group,Name,E74 Group,{NAME},
        """
    models = imported({"Fields-Grid view.csv": table}).catalog.models
    assert [(m.id, m.name, m.classes[0].short, m.fields[0].typed_paths) for m in models] == [
        ("M.2", "Group", "E74", (NAME,)),
        ("M.1", "Person", "E21", (NAME,)),
    ]


def test_no_row_is_lost_and_terms_stay_as_typed(imported):
    rows = {"F.1": "ask the curator", "F.2": "->skos:ExactMatch->E1", "F.3": "#NAME?", "F.4": ""}
    table = "ID,Name,Path\n" + "".join(f"{id_},A,{path}\n" for id_, path in rows.items())
    result = imported({"t.csv": table})
    assert result.paths == {id_: [path] if path else [] for id_, path in rows.items()}
    codes = [finding.code for finding in result.catalog.findings]
    assert codes == ["path-syntax", "misspelled-term", "path-syntax", "missing-path"]
    assert "t.csv:2: kept: an unreadable path, as typed" in result.report
    assert 't.csv:4: kept: the cell under "Path" holds #NAME?: Excel' in result.report


def test_the_report_goes_through_a_workbook_sheet_by_sheet(imported):
    sheets = {"Basics": [HEADER, [], ["", "Name", NAME]], "Birth": [HEADER, ["F.2", "Born in"]]}
    assert imported({"a.xlsx": xlsx(sheets)}, "--class", "E21").report.splitlines()[1:3] == [
        'a.xlsx:3: assumed: sheet "Basics": no id; it is now a.name',
        'a.xlsx:2: kept: sheet "Birth": F.2 has no path of its own',
    ]


def test_an_airtable_row_that_links_to_several_models_is_in_each(imported):
    table = f"""\
        Identifier,Model,UI_Name,Collection_Deployed,Ontology_Long_Path
        F.1,"M.1_Person,M.2_Group",Name,"C.1_Name,C.2_Title",{NAME}
        F.2,M.1_Person,Born in,,{BIRTH}
        """
    result = imported({"Fields.csv": table})
    assert {m.name: [(f.id, f.group) for f in m.fields] for m in result.catalog.models} == {
        "Group": [("F.1", "Name")],
        "Person": [("F.1", "Name"), ("F.2", "")],
    }
    assert 'Fields.csv:2: skipped: "C.2_Title", as a field is shown under one' in result.report


def test_each_sheet_reports_its_unknown_columns_in_the_workbooks_order(imported):
    sheets = {title: [[*HEADER, "Seen"], [f"{title}.1", "Name", NAME]] for title in ("Z", "A")}
    report = imported({"a.xlsx": xlsx(sheets)}, "--class", "E21").report
    assert [line.partition(" is not")[0] for line in report.splitlines()[1:3]] == [
        'a.xlsx:1: skipped: sheet "Z": the column "Seen"',
        'a.xlsx:1: skipped: sheet "A": the column "Seen"',
    ]


@pytest.mark.parametrize("slip", ["CAFÉ", "Café.", "Cafe\u0301"])
def test_a_sections_name_that_is_typed_in_two_ways_makes_one_section(imported, slip):
    rows = [f"{name},F{n},->P2->E55" for n, name in enumerate([slip, "Café", "Café"])]
    result = imported({"a.csv": "\n".join(["Section,Name,Path", *rows])})
    assert [(each.name, len(each.fields)) for each in result.model.sections] == [("Café", 3)]
    assert 'is read as "Café"' in result.report
