from tests.tables.workbooks import xlsx


def test_missing_translations_in_a_workbook_and_in_yaml_are_one_note(catalog_of):
    rows = [["ID", "Name", "Path"], ["A", "Type", "P2->E55"], ["B", "Material", "P45->E57"]]
    files = {
        "project.yml": "languages: [en, fr]",
        "models/m.yml": "{name: M, class: E22, table: t.xlsx}",
        "models/t.xlsx": xlsx({"Fields": rows}),
    }
    (note,) = catalog_of(files).findings
    assert (note.code, note.file) == ("untranslated", "models/m.yml")
    assert "models/t.xlsx (2)" in note.message
