"""Updates from spreadsheets, with and without ids."""

from pathlib import Path

import pytest

from tests.projects import write_files

KILN = "models/kiln.yml"
MATERIAL, KEEPER, NOTE = "->P45->E57", "->P50->E39", "->P3->rdf:literal"


def table(*rows, header="ID,Name,Path,Description,Min", name="kiln.csv"):
    return {name: "\n".join([header, *rows, ""])}


def unnumbered(*rows, **options):
    return table(*rows, header="Name,Path,Description", **options)


ONE, TWO = f"K.1,Material,{MATERIAL},Of clay.,", f"K.2,Keeper,{KEEPER},,"
FIRST = table(ONE, TWO)


@pytest.fixture
def kiln(imported):
    imported(FIRST, "--class", "E22")


def fields(result, stem="kiln"):
    (model,) = (each for each in result.catalog.models if each.stem == stem)
    return {field.id: field for field in model.fields}


def names(result, stem="kiln"):
    return {id_: field.name for id_, field in fields(result, stem).items()}


def test_without_the_flag_nothing_is_written_and_the_differences_are_named(kiln, imported, project):
    before = project.files()
    assert imported(FIRST).report == "model_src has all of this already; nothing was written.\n"
    report = imported(table(f"{ONE}1")).report
    assert project.files() == before
    assert "K.2 Keeper was removed" in report and "K.1 Material changed its min" in report
    assert "add --update" in report


def test_only_the_lines_that_change_are_changed(kiln, update, project):
    project.edit(KILN, "name: Keeper", "name:   'Keeper'  # agreed")
    project.write(KILN, project.text(KILN).replace("\n", "\r\n"))
    before = project.files()[KILN]
    result = update(table(f"{ONE}1", "K.2,Keeper,->P49->E39,,"))
    expected = before.replace(b"P50", b"P49").replace(b"E57\r\n", b"E57\r\n    min: 1\r\n")
    assert project.files()[KILN] == expected
    assert [model.classes[0].short for model in result.catalog.models] == ["E22"]


def test_a_conflict_keeps_the_projects_value_and_comes_first(kiln, update, project):
    project.edit(KILN, "Of clay.", "Ours.")
    result = update(table(f"K.1,Stuff,{MATERIAL},Theirs.,", TWO))
    assert (fields(result)["K.1"].name, fields(result)["K.1"].description) == ("Stuff", "Ours.")
    assert result.report.startswith(
        "Conflicts (1)\n"
        "  models/kiln.yml: K.1: description differs, and the project's is kept\n"
        "      project: Ours.\n      export: Theirs.\n\nWording (1)\n"
    )
    assert "K.2" not in result.report


def test_a_translation_stays_when_its_text_changes(kiln, update, project):
    project.write("project.yml", "languages: [en, fr]\n")
    project.edit(KILN, "name: Material", "name: {en: Material, fr: Matériau}")
    result = update(table(f"K.1,Stuff,{MATERIAL},Of clay.,", TWO))
    assert "name: {en: Stuff, fr: Matériau}" in project.text(KILN)
    assert "K.1: its name has changed; check your translation into fr" in result.report


def test_a_respelled_path_is_no_edit(kiln, update, project):
    project.edit(KILN, KEEPER, "->crm:P50_has_current_keeper->crm:E39_Actor")
    result = update(table(ONE, "K.2,Keeper,->P49->E39,,"))
    assert fields(result)["K.2"].typed_paths == ("->P49->E39",)


def test_a_limit_that_cannot_hold_with_the_teams_is_a_conflict(imported, update, project):
    imported(table(f"K.1,Material,{MATERIAL},", header="ID,Name,Path,Max"))
    project.edit(KILN, "name: Material", "name: Material\n    min: 2")
    result = update(table(f"K.1,Material,{MATERIAL},1", header="ID,Name,Path,Max"))
    assert (fields(result)["K.1"].max, "K.1: max differs" in result.report) == (None, True)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        (KILN, "name: Keeper", "name: Keeper\n    example: Ada"),
        (KILN, "name: Keeper", "name: Keeper  # ask Ada"),
        (KILN, "Of clay.", "See [K.2][]."),
        ("models/own.yml", "[]", "[K.2]"),
    ],
)
def test_a_dropped_field_that_the_team_edited_or_uses_is_deprecated_until_it_returns(
    kiln, update, project, name, old, new
):
    project.write("models/own.yml", "name: Own\nclass: E22\nfields: []\n")
    project.edit(name, old, new)
    edited = project.text(KILN)
    result = update(table(ONE))
    assert fields(result)["K.2"].deprecated == ""
    assert "K.2: the export has dropped it, but" in result.report
    update(FIRST)
    assert project.text(KILN) == edited


def test_a_dropped_id_goes_to_no_other_field_and_returns_with_its_own(kiln, update):
    assert names(update(table(ONE))) == {"K.1": "Material"}
    result = update(table(ONE, f"K.2,Note,{NOTE},,"))
    assert names(result) == {"K.1": "Material", "K.2-2": "Note"}
    assert 'K.2 is or was another field\'s id, so "Note" has K.2-2' in result.report
    assert names(update(table(ONE, f"K.2,Remark,{NOTE},,")))["K.2-2"] == "Remark"
    assert names(update(FIRST)) == {"K.1": "Material", "K.2": "Keeper"}


def test_a_typed_id_that_changes_is_followed_and_reported(kiln, update):
    result = update(table(f"K.1,Note,{NOTE},,", ONE.replace("K.1", "K.3"), TWO))
    assert names(result) == {"K.1": "Note", "K.3": "Material", "K.2": "Keeper"}
    assert result.report.startswith(
        'Conflicts (1)\n  models/kiln.yml: "Material" was K.1 and is K.3'
    )


def test_a_translated_section_that_is_renamed_is_named(imported, update, project):
    imported(sections(("One", "AB")))
    project.write("project.yml", "languages: [en, fr]\n")
    project.edit(KILN, "name: One", "name: {en: One, fr: Un}")
    report = update(sections(("Two", "AB"))).report
    assert 'section "Two": its name has changed; check your translation into fr' in report


def test_a_field_of_a_deleted_model_can_arrive_in_another(imported, update, project):
    oven = table(TWO, name="oven.csv")
    imported(table(ONE) | oven)
    project.remove("models/oven.yml")
    assert names(update(FIRST | oven)) == {"K.1": "Material", "K.2": "Keeper"}


def test_a_dropped_model_that_the_team_links_to_is_kept(imported, update, project, tmp_path):
    write_files(tmp_path, table(ONE, name="in/kiln.csv") | table(TWO, name="in/oven.csv"))
    imported({}, "in")
    project.edit(KILN, "Of clay.", "As in an [oven][].")
    Path("in/oven.csv").unlink()
    assert fields(update({}, "in"), "oven")["K.2"].deprecated == ""


def test_a_field_that_the_team_deleted_stays_deleted(kiln, update, project):
    project.edit(KILN, f"  - id: K.2\n    name: Keeper\n    path: {KEEPER}\n", "")
    result = update(table(ONE, "K.2,Keeper,->P49->E39,,"))
    assert list(fields(result)) == ["K.1"]
    assert "K.2: the export has changed it, but it was taken out here" in result.report


MOVED = f"id: K.2, name: Keeper, path: '{KEEPER}'"
START = f"name: Kiln\nclass: E22\nfields:\n- {{id: K.1, name: Material, path: '{MATERIAL}'}}\n"


@pytest.mark.parametrize(
    ("files", "home"),
    [
        ({KILN: f"{START}- K.2\n", "fields/a/b.yaml": f"- {{{MOVED}}}\n"}, "fields/a/b.yaml"),
        ({KILN: f"{START}- K.2\n", "fields/b.yml": f"{{{MOVED}}}\n"}, "fields/b.yml"),
        ({"models/old/oven.yml": f"{START}- {{{MOVED}}}\n"}, "models/old/oven.yml"),
        ({KILN: f"{START}- {{{MOVED.replace('K.2', 'ours.keeper')}}}\n"}, KILN),
        (
            {
                KILN: f"{START}- collection: Care\n",
                "collections/care.yml": f"name: Care\nfields: [{{{MOVED}}}]\n",
            },
            "collections/care.yml",
        ),
        (
            {KILN: START, "models/b.yml": f"name: B\nclass: E22\nfields: {{{MOVED}}}\n"},
            "models/b.yml",
        ),
    ],
)
def test_a_change_finds_a_field_where_the_team_has_put_it(kiln, update, project, files, home):
    project.remove(KILN)
    for name, text in files.items():
        project.write(name, text)
    result = update(table(ONE, "K.2,Keeper,->P49->E39,,"))
    assert "Conflicts" not in result.report
    assert [field.name for field in result.catalog.fields.values()].count("Keeper") == 1
    assert "->P49->E39" in project.text(home)
    assert all(project.text(name) == text for name, text in files.items() if name != home)


def test_a_value_behind_an_alias_changes_in_one_place_only(imported, update, project):
    imported(table(ONE, f"K.2,Keeper,{KEEPER},Of clay.,", f"K.3,Note,{NOTE},Of clay.,"))
    project.edit(KILN, "Of clay.", "&clay Of clay.")
    for _ in range(2):
        project.edit(KILN, ": Of clay.", ": *clay")
    update(table(ONE, f"K.2,Keeper,{KEEPER},Ada.,", f"K.3,Note,{NOTE},Of clay.,"))
    assert project.text(KILN).count("*clay") == 1
    rows = f"K.1,Material,{MATERIAL},Brick.,", f"K.2,Keeper,{KEEPER},Ada.,"
    result = update(table(*rows, f"K.3,Note,{NOTE},Of clay.,"))
    assert [f.description for f in fields(result).values()] == ["Brick.", "Ada.", "Of clay."]


def test_without_ids_a_field_is_followed_by_its_path_and_then_by_its_name(imported, update):
    imported(unnumbered(f"Material,{MATERIAL},", f"Keeper,{KEEPER},", f"Note,{NOTE},"))
    result = update(unnumbered("Keeper,->P49->E39,", f"Stuff,{MATERIAL},"))
    assert names(result) == {"kiln.keeper": "Keeper", "kiln.material": "Stuff"}
    assert list(fields(result)) == ["kiln.keeper", "kiln.material"]
    rows = "Keeper,->P49->E39,", f"Stuff,{MATERIAL},", "Note,->P2->E55,", "Material,->P46->E22,"
    assert list(fields(update(unnumbered(*rows))))[2:] == ["kiln.note-2", "kiln.material-2"]


def test_fields_that_fit_equally_well_are_reported_and_not_guessed(imported, update):
    imported(unnumbered(f"Material,{MATERIAL},", f"Note,{NOTE},", f"Remark,{NOTE},"))
    result = update(unnumbered(f"Material,{MATERIAL},", f"Comment,{NOTE},", f"Memo,{NOTE},"))
    assert list(fields(result)) == ["kiln.material", "kiln.comment", "kiln.memo"]
    assert 'before: kiln.note "Note", kiln.remark "Remark"' in result.report


def test_row_numbers_are_not_identities(imported, update):
    imported(table(f"1,Material,{MATERIAL},,", f"2,Keeper,{KEEPER},,"))
    result = update(table(f"1,Note,{NOTE},,", f"2,Material,{MATERIAL},,", f"3,Keeper,{KEEPER},,"))
    assert names(result) == {"1-2": "Note", "1": "Material", "2": "Keeper"}


def sections(*rows):
    paths = dict(zip("ABCD", (MATERIAL, KEEPER, NOTE, "->P2->E55"), strict=True))
    lines = (f"{title},{id_},{id_},{paths[id_]}" for title, ids in rows for id_ in ids)
    return table(*lines, header="Category,ID,Name,Path")


def layout(result):
    return [(s.name, "".join(f.id for f in s.fields)) for s in result.model.sections]


@pytest.mark.parametrize(
    "new",
    [
        [("Two", "C"), ("One", "BA")],
        [("One", "A"), ("Split", "B"), ("Renamed", "CD")],
        [("Two", "ABC")],
        [("", "ABC")],
    ],
)
def test_sections_and_their_order_follow_the_export_there_and_back(imported, update, project, new):
    first = [("One", "AB"), ("Two", "C")]
    imported(sections(*first))
    before = project.text(KILN)
    assert layout(update(sections(*new))) == [(title or "Fields", ids) for title, ids in new]
    update(sections(*first))
    assert project.text(KILN) == before


def test_the_teams_sections_fields_and_order_stay(imported, update, project):
    imported(sections(("One", "AB"), ("Two", "C")))
    entries = {
        f.id: f"{{id: {f.id}, name: {f.id}, path: '{f.typed_paths[0]}'}}"
        for f in imported(sections(("One", "AB"), ("Two", "C"))).model.fields
    }
    own = "{id: X, name: X, path: '->P46->E22'}"
    project.write(
        KILN,
        "name: Kiln\nclass: E18\nsections:\n"
        f"- {{name: First, fields: [{entries['B']}, {own}, {entries['A']}]}}\n"
        f"- {{name: Ours, description: Why., fields: [{entries['C']}]}}\n",
    )
    result = update(sections(("One", "ADB"), ("Two", "C")))
    assert layout(result) == [("First", "BXAD"), ("Ours", "C")]


def test_a_shared_field_changes_once_for_all_models_or_in_one_alone(imported, update, project):
    imported(FIRST | table(ONE, name="oven.csv"))
    changed = f"K.1,Material,{MATERIAL},Of brick.,"
    before = project.files()
    update(table(changed, TWO) | table(changed, name="oven.csv"))
    edited = {name for name, data in project.files().items() if data != before[name]}
    assert edited == {"fields/shared.yml", "imports/kiln-and-others.json"}
    result = update(table(f"{changed}1", name="oven.csv"))
    assert [fields(result, stem)["K.1"].min for stem in ("kiln", "oven")] == [None, 1]
    assert list(fields(result)) == ["K.1", "K.2"]


def test_a_field_outlives_the_model_that_defined_it(kiln, imported, update):
    imported(table(ONE, name="oven.csv"))
    result = update(table(TWO))
    assert (list(fields(result)), names(result, "oven")) == (["K.2"], {"K.1": "Material"})


def test_separate_imports_that_share_a_field_agree_again_once_both_are_updated(
    kiln, imported, update
):
    imported(table(ONE, name="oven.csv"))
    changed = "K.1,Stuff,->P2->E55,Of clay.,"
    assert names(update(table(changed, TWO)), "oven") == {"K.1": "Material"}
    catalog = update(table(changed, name="oven.csv")).catalog
    assert (catalog.fields["K.1"].name, catalog.findings) == ("Stuff", ())


def test_a_definition_of_the_teams_is_only_overridden(imported, update, project):
    own = f"- {{id: K.1, name: Material, description: Of clay., path: '{MATERIAL}'}}\n"
    project.write("fields/own.yml", own)
    imported(FIRST)
    assert names(update(table(f"K.1,Stuff,{MATERIAL},Of clay.,", TWO)))["K.1"] == "Stuff"
    update(table(TWO))
    assert project.text("fields/own.yml") == own


@pytest.mark.parametrize("name", ["kiln-v2.csv", "export 2026-03.csv", "Kiln (1).csv"])
def test_the_file_may_have_another_name(imported, update, name):
    imported(unnumbered(f"Material,{MATERIAL},", f"Keeper,{KEEPER},"), "--class", "E22")
    newer = unnumbered(f"Material,{MATERIAL},", f"Keeper,{KEEPER},", f"Note,{NOTE},", name=name)
    assert "add --update" in imported(newer).report
    result = update(newer)
    assert (result.model.name, result.model.classes[0].short) == ("Kiln", "E22")
    assert list(fields(result)) == ["kiln.material", "kiln.keeper", "kiln.note"]


def test_a_renamed_model_keeps_its_page_and_what_expects_it(kiln, update, project):
    own = "name: Own\nclass: E22\nfields: [{id: O.1, name: A, path: ->P46->E22, expects: Kiln}]\n"
    project.write("models/own.yml", own)
    result = update(FIRST, "--name", "Oven", "--class", "E24")
    model = result.catalog.models[0]
    assert (model.stem, model.name, model.classes[0].short) == ("kiln", "Oven", "E24")
    assert project.text("models/own.yml") == own.replace("Kiln", "Oven")
    assert update(table(ONE)).catalog.models[0].name == "Oven"


def test_a_model_goes_only_with_the_folder_that_had_it(imported, update, project):
    files = table(ONE, name="in/kiln.csv") | table(TWO, name="in/oven.csv")
    for name, text in files.items():
        Path("in").mkdir(exist_ok=True)
        Path(name).write_text(text)
    imported({}, "in")
    Path("in/oven.csv").unlink()
    assert len(update(table(f"{ONE}1", name="in/kiln.csv")).catalog.models) == 2
    assert "The model Oven was removed" in update({}, "in").report
    assert "models/oven.yml" not in project.files()
    Path("in/oven.csv").write_text(files["in/oven.csv"])
    assert names(update({}, "in"), "oven") == {"K.2": "Keeper"}


def test_new_files_are_still_added_beside_unchanged_ones(kiln, imported):
    result = imported(FIRST | table(f"O.1,Note,{NOTE},,", ONE, name="oven.csv"))
    assert [model.name for model in result.catalog.models] == ["Kiln", "Oven"]


def test_a_deleted_model_can_be_imported_afresh(kiln, imported, project):
    before = project.files()
    project.remove(KILN)
    imported(FIRST, "--class", "E22")
    assert project.files() == before


def test_new_categories_and_expected_models_reach_the_settings(kiln, update, project):
    header = "Category,ID,Name,Path,Expects"
    update(table(f"CAT.1 Care,K.2,Keeper,{KEEPER},Person", header=header))
    assert "external:\n  Person:\n" in project.text("project.yml")


@pytest.mark.parametrize("error", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_an_update_that_fails_changes_nothing(kiln, run_import, project, monkeypatch, error):
    before, replace = project.files(), Path.replace

    def failing(path, target):
        if target.suffix == ".json" and target.read_bytes() == before["imports/kiln.json"]:
            raise error
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    assert run_import(table(ONE), "--update")[0] != 0
    assert project.files() == before


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        (KILN, "class: E22", "class: [", "models/kiln.yml:"),
        ("imports/kiln.json", '"format": 1', '"format": 2', "a later release wrote this record"),
        ("imports/kiln.json", ' "format"', '<<<<<<< HEAD\n "format"', "kiln.json:3: error: this"),
        ("imports/kiln.json", '"class": "E22"', '"class": 3', "record of an import is damaged"),
        ("imports/kiln.json", '"file": "kiln.csv",', "", "record of an import is damaged"),
        ("imports/kiln.json", '"models/kiln"', '"models/.."', "record of an import is damaged"),
    ],
)
def test_a_broken_project_or_record_stops_it(kiln, run_import, project, name, old, new, message):
    project.edit(name, old, new)
    before = project.files()
    status, report = run_import(table(ONE), "--update")
    assert (status, message in report, project.files()) == (1, True, before), report
