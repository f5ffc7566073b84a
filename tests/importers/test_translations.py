"""`refmodels import --language`, and imports of files in several languages."""

import csv
import io
import json
from textwrap import dedent

import pytest

import docs_build
from docs_build.catalog.translation import in_language
from docs_build.cli import main
from docs_build.languages import language_of, versions_of
from docs_build.loader import load_catalog
from tests.projects import write_files

TWO = {"project.yml": "languages: [en, fr]\n"}


@pytest.fixture
def translate(tmp_path, capsys):
    """Import a French table into a project. Gives the project's folder and the report."""

    def run(files, table, status=0):
        folder = write_files(tmp_path / "src", files)
        given = write_files(tmp_path, {"fr.csv": table.encode()}) / "fr.csv"
        assert main(["import", str(given), "--out", str(folder), "--language", "fr"]) == status
        return folder, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("name: 'Note'  # short", "name:\n    en: 'Note'  # short\n    fr: Mot, bref"),
        (
            "name: >-\n    A\n    note\n",
            "name:\n    en: >-\n      A\n      note\n    fr: Mot, bref\n",
        ),
        ("name:\n    Note", "name:\n    en:\n      Note\n    fr: Mot, bref"),
        ("name: &n Note", "name:\n    en: &n Note\n    fr: Mot, bref"),
        ("name: {en: Note}  # x", 'name: {en: Note, fr: "Mot, bref"}  # x'),
        ("name: {fr: Vieux, en: Note}", 'name: {fr: "Mot, bref", en: Note}'),
        ("name:\n    en: Note  # x", "name:\n    en: Note  # x\n    fr: Mot, bref"),
        ("name:\n    fr:\n    en: Note", "name:\n    fr: Mot, bref\n    en: Note"),
        ("name:\n    en: A\n    fr: |\n      B\n", "name:\n    en: A\n    fr: Mot, bref\n"),
    ],
)
def test_only_the_translation_is_added_to_a_file(before, after, newline, translate):
    def file(name):
        text = f"\ufeff# Notes\n- id: A\n  {name}\n  # Why\n  path: ->P3\n"
        return text.replace("\n", newline).encode()

    folder, _ = translate(TWO | {"fields/a.yml": file(before)}, 'ID,Name (fr)\nA,"Mot, bref"\n')
    assert (folder / "fields/a.yml").read_bytes() == file(after)


def test_an_entry_in_braces_and_a_long_text(translate):
    text = "Une ligne : « # 1 ».\n\n" + "Une autre, plus longue. " * 9 + "Fin."
    fields = "- {id: A, name: N, description: D, path: ->P3}\n- id: B\n  name: N\n  description: D"
    folder, _ = translate(
        TWO | {"fields/a.yml": fields}, f'ID,Description (fr)\nA,"{text}"\nB,"{text}"\n'
    )
    french = in_language(load_catalog(folder), "fr")
    assert [field.description for field in french.fields.values()] == [text, text]


def test_a_translators_spreadsheet_goes_back_to_where_each_text_is_written(translate, tmp_path):
    files = {
        "project.yml": "languages: [en, fr]\ncategories: {C: Names}\n",
        "fields/a.yml": "- {id: A, name: Note, description: 'On the {entity}.', path: ->P3}\n",
        "collections/title.yml": "name: Title\nfields: [{id: T, name: Text, path: ->P102->E35}]\n",
        "models/m.yml": """\
            name: {en: Vase, fr: Urne}
            class: E22
            sections:
              - category: C
                fields: [{id: A, name: Remark}, collection: Title]
              - name: Size
                table: m.csv
            """,
        "models/m.csv": 'ID;Name;Path\r\nS;"Größe";->P43->E54\r\n'.encode("cp1252"),
    }
    exported = docs_build.export(write_files(tmp_path / "src", files), format="csv")
    rows = list(csv.DictReader(io.StringIO(exported.lstrip("\ufeff"))))
    for row in rows:
        for name in (name for name in row if name.endswith(" (fr)")):
            source = row[name.removesuffix(" (fr)")]
            row[name] = source and f"«{source}»"
    table = io.StringIO()
    writer = csv.DictWriter(table, rows[0], delimiter=";")
    writer.writeheader()
    writer.writerows(rows)
    folder, report = translate({}, table.getvalue())

    french = in_language(load_catalog(folder), "fr")
    model = french.models[0]
    assert [field.name for field in model.fields] == ["«Remark»", "«Text»", "«Größe»"]
    assert [section.name for section in model.sections] == ["«Names»", "«Size»"]
    assert (model.fields[0].description, model.fields[1].group) == ("«On the «vase».»", "«Title»")
    assert language_of(french.fields["A"].name) == "en"
    assert (folder / "models/m.csv").read_bytes().decode() == (
        '\ufeffID;Name;Path;Name (fr)\r\nS;"Größe";->P43->E54;«Größe»\r\n'
    )
    assert '"fr" lacks 1 of 9 texts' in report
    assert "nothing was written" in translate({}, table.getvalue())[1]


def test_rows_are_matched_by_path_and_the_others_are_reported(translate):
    fields = """\
        - {id: A, name: Code, path: '->P1->E42[code]'}
        - {id: B, name: Life, path: '->P67i->E33[text-1]->P2->E55{"Biography"}'}
        - {id: C, name: Gloss, path: '->P67i->E33[text-2]->P2->E55{"Curatorial note"}'}
        - {id: D, name: Note, path: ->P3}
        - {id: E, name: Remark, path: ->P3}
        """
    table = dedent("""\
        Nom;Chemin
        Cote;->P1_est_identifié_par->E42[cote]
        Glose;->P67i->E33[text-1]->P2->E55{"Note curatoriale"}
        Vie;->P67i->E33[text-2]->P2->E55{"Biographie"}
        Mot;->P3
        Titre;->P102->E35
        """)
    folder, report = translate({"fields/a.yml": fields}, table)
    french = in_language(load_catalog(folder), "fr")
    assert [f.name for f in french.fields.values()] == ["Cote", "Vie", "Glose", "Note", "Remark"]
    assert french.settings.languages == ("en", "fr")
    assert 'fr.csv:4: assumed: "Vie" is "B"' in report
    assert 'fr.csv:5: skipped: "Mot" needs an id' in report
    assert 'fr.csv:6: skipped: "Titre" has neither the id nor the path' in report


@pytest.mark.parametrize("listed", ["[en, de]", "\n  - en\n  - de", "en"])
def test_the_new_language_comes_last(listed, translate):
    files = {"project.yml": f"languages: {listed}\n", "fields/a.yml": "- {id: A, name: N}"}
    languages = load_catalog(translate(files, "ID,Name (fr)\nA,M\n")[0]).settings.languages
    assert (languages[0], languages[-1]) == ("en", "fr")


@pytest.mark.parametrize(
    "table",
    [
        "ID,Name,Name (fr),Path\nA,One,,->P3\n",
        "ID,Name,Path\nA,One,->P3\nB,Two,->P3\nC,Three,->P3\n",
    ],
)
def test_a_file_that_is_not_translated_changes_nothing(table, translate):
    fields = "[{id: A, name: One}, {id: B, name: Two}, {id: C, name: Three}]"
    folder, report = translate(TWO | {"fields/a.yml": fields}, table)
    assert "nothing was written" in report
    assert (folder / "fields/a.yml").read_text() == fields


def test_a_project_without_fields_is_refused(translate):
    assert "has no fields to translate" in translate(TWO, "ID,Name (fr)\nA,M\n", status=2)[1]


def test_a_table_in_two_languages_makes_a_project_in_two(tmp_path):
    table = "Section,Section (de),ID,Name,Name (de),Path\nTexts,Texte,A,Note,Notiz,->P3\n"
    given = write_files(tmp_path, {"vase.csv": table}) / "vase.csv"
    assert main(["import", str(given), "--class", "E22", "--out", str(tmp_path / "src")]) == 0
    (section,) = in_language(load_catalog(tmp_path / "src"), "de").models[0].sections
    assert (section.name, section.fields[0].name) == ("Texte", "Notiz")


def test_arches_translations_are_kept(tmp_path):
    crm = "http://www.cidoc-crm.org/cidoc-crm/"
    note = {"nodeid": "n", "name": "Note", "datatype": "string", "nodegroup_id": "n"}
    graph = {
        "name": {"ar": "مكان", "en": "Place"},
        "description": {"en": "<p>Where</p>", "ar": "<p>أين</p>"},
        "nodes": [
            {
                "nodeid": "t",
                "istopnode": True,
                "datatype": "semantic",
                "ontologyclass": f"{crm}E53_Place",
            },
            note | {"ontologyclass": f"{crm}E62_String", "description": {"en": "Any", "ar": ""}},
        ],
        "edges": [
            {"domainnode_id": "t", "rangenode_id": "n", "ontologyproperty": f"{crm}P3_has_note"}
        ],
        "cards": [{"nodegroup_id": "n", "name": {"en": "Notes", "ar": "ملاحظات"}}],
        "cards_x_nodes_x_widgets": [{"node_id": "n", "label": {"en": "Note", "ar": "ملاحظة"}}],
    }
    given = write_files(tmp_path, {"place.json": json.dumps({"graph": [graph]})}) / "place.json"
    assert main(["import", str(given), "--out", str(tmp_path / "src")]) == 0
    model = in_language(load_catalog(tmp_path / "src"), "ar").models[0]
    texts = (model.name, model.description, model.sections[0].name, model.fields[0].name)
    assert texts == ("مكان", "أين", "ملاحظات", "ملاحظة")
    assert (model.stem, model.fields[0].id) == ("place", "place.note")
    assert language_of(model.fields[0].description) == "en"


@pytest.mark.slow
def test_chins_english_and_french_pages_become_one_project(corpus, tmp_path, capsys):
    pages, out = corpus / "corpus/chin", ["--out", str(tmp_path / "src")]
    assert main(["import", str(pages / "02-entry-nodes.md"), *out]) == 0
    assert main(["import", str(pages / "02-noeuds-de-saisie.md"), "--language", "fr", *out]) == 0
    # The French page has three paths with a step left out.
    assert "Matched 126 of 129 rows." in capsys.readouterr().out
    catalog = load_catalog(tmp_path / "src")
    french = {field.name: versions_of(field.name).get("fr") for field in catalog.fields.values()}
    assert french["Birth Place"] == "Lieu de naissance"
    assert french["Biography Content"] == "Contenu de la biographie"
    assert french["Curatorial Note Language"] == "Langue de la note curatoriale"
    assert french["Actor Appellation Precedence"] == "Primauté de l'appellation de l'actant"
    assert in_language(catalog, "fr").models[0].name == "Nœuds de saisie"
    (note,) = (each for each in catalog.findings if each.code == "untranslated")
    assert "3 names, 3 descriptions" in note.message


def test_a_table_of_ids_and_names_is_told_its_headings(translate):
    _, report = translate(TWO | {"fields/a.yml": "[{id: A, name: One}]"}, "ID,Name\nA,Un\n", 1)
    assert 'fr.csv:1: error: the table needs a header with "ID" and "Name (fr)"' in report
