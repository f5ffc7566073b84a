import pytest

from docs_build.findings import SourceError
from tests.tables.workbooks import ods, xlsx

PATH = "->P1->E41[1_1]->P190->rdf:literal"
ROWS = [["ID", "Name", "Path"], ["F.1", "Name", PATH]]
VALUES = {"id": "F.1", "name": "Name", "path": (PATH,)}


def text(separator=",", name="Name"):
    return f"ID,Name,Path\r\nF.1,{name},{PATH}\r\n".replace(",", separator)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t.csv", text().encode()),
        ("t.csv", text(";").encode("utf-8-sig")),
        ("t.csv", text("|").encode()),
        ("t.csv", text().replace("\n", "").encode()),
        ("t.tsv", text("\t").encode()),
        ("t.txt", text("\t").encode("utf-16")),
        ("t.xlsx", xlsx({"Fields": ROWS})),
        ("misnamed.csv", xlsx({"Fields": ROWS})),
        ("t.ods", ods({"Fields": ROWS})),
        ("t.md", f"ID | Name | Path\n--|--|--\n**F.1** | [Name](n.md) | `{PATH}`\n"),
        ("t.html", f"<table><tr><th>ID<th>Name<th>Path<tr><td>F.1<td><b>Name</b><td>{PATH}"),
    ],
    ids=lambda value: value if len(value) < 15 else "",
)
def test_every_kind_of_file_gives_the_same_field(table, name, content):
    read = table(content, name)
    assert [row.values for row in read.rows] == [VALUES]
    assert read.findings == ()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Größe d’été"),
        ("mac_roman", "Größe für Créateur"),
        ("cp850", "Größe für Créateur"),
        ("cp1250", "Nazwa własna źródła"),
        ("cp1251", "Название произведения искусства"),
        ("cp932", "作品の名前とタイトルを記録する"),
    ],
)
def test_a_legacy_encoding_is_guessed_and_the_guess_is_noted(table, encoding, name):
    read = table(text(name=name).encode(encoding))
    assert read.rows[0].values["name"] == name
    assert [(f.code, f.line) for f in read.findings] == [("table-repaired", 2)]


def test_rows_keep_their_lines_below_a_title_and_empty_rows(table):
    read = table(f'sep=;\nOur fields, 2024\n\nID;Name;Path\n;;\nF.1;"A\nB";{PATH}\nF.2;C;{PATH}\n')
    assert [(row.location.line, row.values["name"]) for row in read.rows] == [(6, "A B"), (8, "C")]


def test_a_quote_that_is_never_closed_does_not_swallow_the_next_row(table):
    read = table(f'ID,Name,Path\nF.1,"Name,{PATH}\nF.2,Other,{PATH}\n')
    assert [row.values["name"] for row in read.rows] == ['"Name', "Other"]
    assert [finding.line for finding in read.findings] == [2]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t.csv", "ID,Name,Path\n\nF.1,Name,#NAME?\n"),
        ("t.xlsx", xlsx({"S": [ROWS[0], [], ["F.1", "Name", "#NAME?"]]})),
        ("t.ods", ods({"S": [ROWS[0], [], ["F.1", "Name", "#NAME?"]]})),
    ],
    ids=["csv", "xlsx", "ods"],
)
def test_a_cell_that_excel_spoiled_is_named(table, name, content):
    read = table(content, name)
    assert read.rows[0].values["path"] == ("#NAME?",)
    (finding,) = read.findings
    assert (finding.line, finding.code) == (3, "unread-cell")
    assert 'the cell under "Path" holds #NAME?: Excel' in finding.message


def test_numbers_and_uncalculated_formulas_read_as_typed(table):
    book = xlsx({"S": [["ID", "Name", "Path", "Min"], [7, "Name", f"={PATH}", 1.0]]})
    assert table(book, "t.xlsx").rows[0].values == {**VALUES, "id": "7", "min": "1"}


def test_a_merged_cell_holds_for_all_its_rows(table):
    rows = [["Collection", *ROWS[0]], ["Name", *ROWS[1]], ["", "F.2", "B", PATH]]
    book = xlsx({"S": rows}, lambda book: book["S"].merge_cells("A2:A3"))
    page = (
        "<table><tr><th>Collection<th>Name<th>Path"
        f"<tr><td rowspan=2>Name<td>A<td>{PATH}<tr><td>B<td>{PATH}</table>"
    )
    for read in (table(book, "t.xlsx"), table(page, "t.html")):
        assert [row.values["group"] for row in read.rows] == ["Name", "Name"]


def test_sheets_are_sections_unless_one_is_chosen(table):
    book = xlsx({"Notes": [["Hello"]], "Names": ROWS, "Birth": [ROWS[0], ["F.2", "B", PATH]]})
    assert [row.section for row in table(book, "t.xlsx").rows] == ["Names", "Birth"]
    assert [row.values["id"] for row in table(book, "t.xlsx", "birth").rows] == ["F.2"]
    with pytest.raises(SourceError, match='no sheet "Death"; the workbook has "Notes", "Names"'):
        table(book, "t.xlsx", "Death")


FAR_ROWS = (
    '<table:table-row table:number-rows-repeated="900000"><table:table-cell '
    'table:number-columns-repeated="900" office:value-type="float" office:value="1"/>'
    "</table:table-row>"
)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("t.csv", "", "no row names the columns"),
        ("t.csv", f"F.1,Name,{PATH}\n", "no row names the columns"),
        ("t.csv", f"Name,Path\n{'x' * 200_000},y\n", r"t.csv:2: .*\[too-large\]"),
        ("t.xlsx", xlsx({"S": ROWS})[:900], "cannot be read as a workbook"),
        ("t.xlsx", xlsx({"S": ROWS}, lambda b: b["S"].cell(10**6, 9000, "x")), "too-large"),
        ("t.ods", ods({"S": ROWS}, FAR_ROWS), "too-large"),
    ],
    ids=["empty", "no header", "long row", "cut short", "far cell", "repeated cells"],
)
def test_what_cannot_be_read_is_refused(table, name, content, message):
    with pytest.raises(SourceError, match=message):
        table(content, name)


def test_findings_about_a_table_point_at_its_rows(catalog_of):
    catalog = catalog_of(
        {
            "models/person.yml": "{name: Person, class: E21, table: person.csv}",
            "models/person.csv": f"Section,Name,Path\nNames,Name,{PATH}\n,Part,'->P89->E53\n",
        }
    )
    (section,) = catalog.models[0].sections
    assert (section.name, [f.id for f in section.fields]) == (
        "Names",
        ["person.name", "person.part"],
    )
    assert [(f.file, f.line, f.code) for f in catalog.findings] == [
        ("models/person.csv", 3, "domain")
    ]


def test_findings_about_a_workbook_name_the_sheet(catalog_of):
    sheets = {"Names": ROWS, "Parts": [ROWS[0], ["F.2", "Part", "->P89->E53"], ["F.1", "", "P3"]]}
    model = "{name: Person, class: E21, table: t.xlsx}"
    findings = catalog_of({"models/person.yml": model, "models/t.xlsx": xlsx(sheets)}).findings
    assert {f.code for f in findings} == {"domain", "duplicate-id"}
    assert all(f.message.startswith('sheet "Parts": ') for f in findings)
    assert any('at models/t.xlsx:2 (sheet "Names")' in f.message for f in findings)


def test_one_bad_byte_does_not_turn_utf8_into_a_code_page(table):
    with pytest.raises(SourceError, match=r"t\.csv:3: error: .*UTF-8"):
        table(text(name="Größe").encode() + b"F.2,Caf\xe9,\n")


def test_a_table_without_rows_is_reported(table):
    assert [finding.code for finding in table("ID,Name,Path\n").findings] == ["unread-cell"]


def test_a_quote_that_a_later_row_happens_to_close_swallows_no_rows(table):
    read = table(f'Name,Path,Description\nF.1,{PATH},"Big\nF.2,{PATH},Any\nF.3,{PATH},Over 5"\n')
    assert [row.values["description"] for row in read.rows] == ['"Big', "Any", 'Over 5"']
    assert [finding.line for finding in read.findings] == [2]


def test_rows_that_share_a_merged_id_are_one_field(table):
    rows = [*ROWS, ["", "", "->P2->E55"]]
    book = xlsx({"S": rows}, lambda b: [b["S"].merge_cells(each) for each in ("A2:A3", "B2:B3")])
    page = (
        "<table><tr><th>ID<th>Name<th>Path"
        f"<tr><td rowspan=2>F.1<td rowspan=2>Name<td>{PATH}<tr><td>->P2->E55</table>"
    )
    for read in (table(book, "t.xlsx"), table(page, "t.html")):
        assert [row.values for row in read.rows] == [{**VALUES, "path": (PATH, "->P2->E55")}]


@pytest.mark.parametrize(
    ("content", "sheet", "start"),
    [
        (xlsx({"S": ROWS, "To do": [["Ask Ada"]]}), "To do", 'sheet "To do": no row names'),
        (
            xlsx({"S": ROWS, "R&D": ROWS, "T": ROWS}, lambda b: b["R&D"].cell(10**6, 9000, "x")),
            None,
            'sheet "R&D": the sheet spans',
        ),
        (ods({"S": ROWS}, FAR_ROWS), None, 'sheet "S": the sheet spans'),
    ],
    ids=["no header", "wide xlsx", "wide ods"],
)
def test_a_sheet_that_cannot_be_read_is_named(table, content, sheet, start):
    with pytest.raises(SourceError) as refusal:
        table(content, "book", sheet)
    assert refusal.value.findings[0].message.startswith(start)


def test_a_sheet_saved_as_a_web_page_keeps_its_own_row_numbers(table):
    lines = [["", "A", "B", "C"], ["1", *ROWS[0]], ["2", "", "", ""], ["3", *ROWS[1]]]
    rows = "".join(f"<tr><th>{first}<td>{'<td>'.join(rest)}" for first, *rest in lines)
    found = table(f"<meta charset=utf-8><table>{rows}</table>", "t.html")
    assert [(row.location.line, row.values) for row in found.rows] == [(3, VALUES)]
    assert found.findings == ()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t.md", f"<table><tr><td>Draft</table>\n\nID|Name|Path\n--|--|--\nF.1|Name|{PATH}\n"),
        (
            "t.xls",
            f"<!-- saved -->\n<html><table><tr><td>ID<td>Name<td>Path<tr><td>F.1<td>Name<td>{PATH}",
        ),
    ],
    ids=["markdown", "html"],
)
def test_a_page_is_not_mistaken_for_another_kind_by_its_first_tag(table, name, content):
    assert [row.values for row in table(content, name).rows] == [VALUES]
