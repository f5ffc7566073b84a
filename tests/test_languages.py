"""Projects in several languages, from their sources to their exports."""

import csv
import io
import json
import pickle
import re

import pytest
from rdflib import SH, Graph

import docs_build
from docs_build.catalog.exported.reader import read_exported
from docs_build.catalog.translation import in_language
from docs_build.changes import wording
from docs_build.changes.comparison import compare
from docs_build.findings import Location
from docs_build.formats.json import catalog_json
from docs_build.languages import Text, language_of, same_in_every_language, versions_of
from docs_build.loader import Loader, load_catalog
from docs_build.site.addresses import section_anchors
from tests.projects import REPOSITORY, write_files
from tests.sources.test_schemas import faults

MANUAL = (REPOSITORY / "docs/languages.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r'(?ms)^```\w+ title="(.*?)"\n(.*?)^```', MANUAL))
TWO = {"project.yml": "languages: [en, fr]"}


def field(keys):
    return {"fields/a.yml": f"- {{id: A, path: ->P3, {keys}}}"}


def shown(text):
    return str(text), language_of(text)


@pytest.fixture
def project(tmp_path):
    return write_files(tmp_path / "project", FILES)


def test_the_manuals_project_in_each_language(project):
    catalog = load_catalog(project)
    assert catalog.findings == ()
    english, french = catalog.models[0], in_language(catalog, "fr_CA").models[0]
    assert [f.name for f in english.fields] == ["Identifier", "Material"]
    assert [f.name for f in french.fields] == ["Numéro d'inventaire", "Matériau"]
    assert english.fields[0].description.startswith("A code for the object,")
    assert french.fields[0].description.startswith("Un code pour chaque objet :")
    assert "chaque entité" in in_language(catalog, "fr").fields["LAF.10"].description
    assert [section.name for section in french.sections] == ["Noms", "Matériaux"]
    assert french.metadata == (("Licence", "CC0"), ("État", "Ébauche"))
    assert french.fields[1].vocabulary.terms[0].label == "peinture à l'huile"
    assert [anchor for anchor, _ in section_anchors(french)] == [
        "section-names",
        "section-materials",
    ]


def test_the_schemas_accept_translations():
    kinds = {"project": "project", "fields": "fields", "models": "model", "vocab": "vocabulary"}
    for start, schema in kinds.items():
        (text,) = (
            t for name, t in FILES.items() if name.startswith(start) and name.endswith("yml")
        )
        assert faults(schema, text) == []
    assert faults("fields", "- {id: A, name: {english: A}}")


def test_a_text_that_falls_back_says_what_language_it_is_in(catalog_of):
    catalog = catalog_of(TWO | field("name: Note, description: {fr: Texte}"))
    french = in_language(catalog, "fr").fields["A"]
    assert [shown(french.name), shown(french.description)] == [("Note", "en"), ("Texte", "fr")]
    assert shown(catalog.fields["A"].description) == ("Texte", "fr")
    assert shown(in_language(catalog, "de").fields["A"].name) == ("Note", "en")


def test_the_first_language_is_the_projects_whatever_the_order_of_a_text(catalog_of):
    catalog = catalog_of(TWO | field("name: {FR: Remarque, en: Note}"))
    assert shown(catalog.fields["A"].name) == ("Note", "en")


@pytest.mark.parametrize(
    ("override", "english", "french"),
    [
        ("{fr: Glose}", "Note", ("Glose", "fr")),
        ("Note", "Note", ("Remarque", "fr")),
        ("Gloss", "Gloss", ("Gloss", "en")),
    ],
)
def test_overrides(override, english, french, catalog_of):
    model = {"models/m.yml": f"{{name: M, class: E22, fields: [{{id: A, name: {override}}}]}}"}
    catalog = catalog_of(TWO | field("name: {en: Note, fr: Remarque}") | model)
    assert catalog.models[0].fields[0].name == english
    assert shown(in_language(catalog, "fr").models[0].fields[0].name) == french


@pytest.mark.parametrize(
    ("settings", "name", "message"),
    [
        ("", "{en: A, fr: B}", 'add "languages: [en, fr]" to project.yml'),
        ("languages: [en, fr]", "{en: A, de: B}", '"de" is not a language of this project'),
        (
            "languages: [en, fr]",
            "{en: A, fr: Nom, titre}",
            "a text that holds a comma needs quotes",
        ),
        ("languages: [en, French]", "A", '"French" is not a language code'),
    ],
)
def test_faults(settings, name, message, catalog_of):
    findings = catalog_of({"project.yml": settings} | field(f"name: {name}")).findings
    (error,) = (each for each in findings if each.severity == "error")
    assert message in error.message


def test_what_is_missing_is_one_note_for_each_language(catalog_of):
    fields = "".join(f"- {{id: F{n}, name: N, description: D, path: ->P3}}\n" for n in range(50))
    model = "{name: {en: M, fr: M}, class: E22, fields: [F0]}"
    files = {
        "project.yml": "languages: [en, fr, de]",
        "fields/a.yml": fields,
        "models/m.yml": model,
    }
    assert [f.message for f in catalog_of(files).findings] == [
        '"fr" lacks 100 of 101 texts: 50 names, 50 descriptions; see fields/a.yml (100)',
        '"de" lacks 101 of 101 texts: 51 names, 50 descriptions; '
        "see fields/a.yml (100) and models/m.yml (1)",
    ]


def test_a_table_of_a_project_with_no_languages_reads_as_before(catalog_of):
    table = "ID,Name (en),Name (fr),Path\nA,Note,Remarque,->P3\nB,,Titre,->P102->E35\n"
    catalog = catalog_of({"models/m.yml": "{name: M, class: E22, table: t.csv}", "t.csv": table})
    assert [repr(f.name) for f in catalog.fields.values()] == ["'Note'", "'Titre'"]


def test_skos_labels_follow_the_languages(catalog_of):
    skos = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <urn:x:oak> a skos:Concept ; skos:prefLabel "oak"@en-GB, "chêne"@fr, "Eiche"@de ."""
    files = {"vocabularies/v.yml": "file: v.ttl", "vocabularies/v.ttl": skos} | field("name: A")
    catalog = catalog_of(files | {"project.yml": "languages: [fr, en]"})
    labels = [in_language(catalog, c).vocabularies[0].terms[0].label for c in (None, "en", "it")]
    assert labels == ["chêne", "oak", "chêne"]
    alone = catalog_of(files | {"project.yml": ""})
    assert in_language(alone, "de").vocabularies[0].terms[0].label == "Eiche"
    assert in_language(alone, "en") is alone


def test_a_preview_sees_an_edit_to_a_translation_alone(tmp_path):
    files = TWO | field("name: A, expects: M, description: {en: '{entity}', fr: '{entity}'}")
    loader = Loader(tmp_path)
    for name in ("Objet", "Chose"):
        model = f"{{name: {{en: M, fr: {name}}}, class: E22, fields: [A]}}"
        write_files(tmp_path, files | {"models/m.yml": model})
        row = in_language(loader.load(), "fr").models[0].fields[0]
        assert (row.description, row.expects[0].name) == (name.lower(), name)


def test_a_text_keeps_its_translations_in_a_cache_key_and_in_another_process():
    text = Text({"en": "Note", "fr": "Remarque"}, "fr")
    assert repr(pickle.loads(pickle.dumps(text))) == repr(text) != repr(Text({"fr": "Remarque"}))


def test_the_csv_has_a_column_for_each_language(project):
    write_files(project, {"project.yml": FILES["project.yml"].replace("fr]", "fr, de]")})
    row = next(csv.DictReader(io.StringIO(docs_build.export(project, format="csv"))))
    names = [row[f"Name{tag}"] for tag in ("", " (fr)", " (de)")]
    assert names == ["Identifier", "Numéro d'inventaire", ""]
    assert (row["Section (fr)"], "{entity}" in row["Description (fr)"]) == ("Noms", True)


def test_shacl_names_and_messages_have_language_tags(project):
    shapes = Graph().parse(data=docs_build.export(project, format="shacl"))
    names, messages = (
        {(str(o), o.language) for o in shapes.objects(None, p)} for p in (SH.name, SH.message)
    )
    assert {("Material", "en"), ("Matériau", "fr")} < names
    assert {
        ("MAT.1 Material: takes a term of Materials", "en"),
        ("MAT.1 Matériau: la valeur n’est pas dans le vocabulaire (Matériaux)", "fr"),
    } < messages


def test_export_in_a_language(project):
    document = json.loads(docs_build.export(project, format="json", language="fr"))
    assert (document["languages"], document["language"]) == (["en", "fr"], "fr")
    assert document["fields"][0]["name"] == "Identifiant"
    assert document["fields"][0]["translations"]["en"]["name"] == "Identifier"
    assert "peinture à l'huile" in docs_build.export(
        project, format="turtle", model="Objet", language="fr"
    )
    with pytest.raises(docs_build.RefmodelsError, match="no language de; choose from en, fr"):
        docs_build.export(project, format="json", language="de")


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_catalog_reads_back_with_its_translations(language, project):
    catalog = load_catalog(project)
    read = read_exported(catalog_json(in_language(catalog, language)).encode(), "c.json").catalog
    assert compare(read, catalog) == []
    assert in_language(read, "fr").models[0].metadata[1] == ("État", "Ébauche")


def test_a_changed_translation_is_wording(project):
    old = load_catalog(project)
    write_files(
        project,
        {"models/materials.csv": FILES["models/materials.csv"].replace("Matériau", "Matière")},
    )
    (change,) = compare(old, load_catalog(project))
    assert change.impact == "wording"
    assert (
        wording.message(change)
        == 'MAT.1 Matière was called "Matériau" in the translation fr (in Object).'
    )


@pytest.mark.parametrize("languages", ["[en, fr]", "[fr, en]"])
def test_a_library_brings_its_translations(languages, project, catalog_of):
    catalog = catalog_of(
        {
            "project.yml": f"{{languages: {languages}, libraries: {{base: base.json}}}}",
            "base.json": docs_build.export(project, format="json"),
            "models/m.yml": "{name: {en: Vase, fr: Vase}, class: E22, fields: [LAF.10]}",
        }
    )
    row = catalog.models[0].fields[0]
    assert catalog.findings == ()
    assert versions_of(row.name) == {"en": "Identifier", "fr": "Identifiant"}
    assert language_of(row.name) == languages[1:3]
    assert "chaque vase" in versions_of(row.description)["fr"]


def test_a_librarys_translation_cannot_load_an_image(catalog_of, tmp_path):
    text = "description: {en: Plain, fr: '![x](https://example.org/x.png)'}"
    library = write_files(tmp_path / "library", TWO | field(f"name: A, {text}"))
    catalog = catalog_of(
        {
            "project.yml": "{languages: [en, fr], libraries: {base: base.json}}",
            "base.json": docs_build.export(library, format="json"),
            "models/m.yml": "{name: M, class: E22, fields: [A]}",
        }
    )
    assert in_language(catalog, "fr").fields["A"].description == "[x](https://example.org/x.png)"


@pytest.mark.parametrize(
    ("languages", "expected"),
    [
        ("[en, pt-BR]", [("Note: needs at least 1 value", "en"), ("Nota (≥ 1)", "pt-BR")]),
        ("[pt-BR]", [("Nota: needs at least 1 value", "en"), ("Nota (≥ 1)", "pt-BR")]),
    ],
)
def test_shacl_has_no_english_under_another_languages_tag(languages, expected, tmp_path):
    name = "{en: Note, pt-BR: Nota}" if "en" in languages else "Nota"
    model = f"name: M\nclass: E22\nfields: [{{id: A, name: {name}, path: ->P3, min: 1}}]\n"
    files = {"project.yml": f"languages: {languages}\n", "models/m.yml": model}
    shapes = docs_build.export(write_files(tmp_path, files), format="shacl")
    assert "sh:message " + ", ".join(f'"A {text}"@{code}' for text, code in expected) in shapes


@pytest.mark.parametrize(
    ("path", "is_translation"),
    [
        ("->P43_heeft_afmeting->E54_Afmeting", True),
        ("->P67i_is_genoemd_in->E89", True),
        ("->P1_is_identifed_by->E42", False),
        ("->P46->E22_Man-Made_Object", False),
        ("->P2_has_note->E55", False),
    ],
)
def test_a_path_in_the_teams_own_words_needs_its_language_listed(path, is_translation, tmp_path):
    model = f"name: M\nclass: E22\nfields: [{{id: A, name: N, path: {path}}}]\n"
    loader = Loader(write_files(tmp_path, {"models/m.yml": model}))
    for languages, is_reported in (("[en]", True), ("[en, nl]", not is_translation)):
        write_files(tmp_path, {"project.yml": f"languages: {languages}\n"})
        assert any(f.code == "misspelled-term" for f in loader.load().findings) == is_reported


def test_a_site_in_bokmal_shows_the_norwegian_texts(catalog_of):
    fields = "- {id: A, name: {en: Name, no: Navn}, path: ->P3}\n"
    catalog = catalog_of({"project.yml": "languages: [en, no]\n", "fields/a.yml": fields})
    assert in_language(catalog, "nb").fields["A"].name == "Navn"


@pytest.mark.parametrize("held", [lambda text: text, lambda text: {"name": [text]}, Location])
def test_texts_are_compared_with_their_translations_wherever_they_stand(held):
    name = Text({"en": "Name", "fr": "Nom", "de": "Name"})
    reordered = Text({"en": "Name", "de": "Name", "fr": "Nom"})

    assert same_in_every_language(held(name), held(reordered))
    assert not same_in_every_language(held(name), held(Text({**name.versions, "fr": "Titre"})))
    assert not same_in_every_language(held(name), held("Name"))
