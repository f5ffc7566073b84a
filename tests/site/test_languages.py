"""A site in a language other than English."""

import pytest
import yaml
from markdown import markdown
from mkdocs.exceptions import Abort

from docs_build.cli import main
from tests.sites import PROJECT, block, build, parse, write_project

FIELDS = """\
- id: LAF.10
  name: {en: Identifier, fr: Identifiant, ar: المعرّف}
  description: A *code* & more.
  path: ->P1->E42[8_1]->P190->rdf:literal
- {id: LAF.11, name: Kind, path: "->P2->E55[11_1]", type: Concept, min: 1}
"""
TRANSLATED = PROJECT | {
    "docs/index.md": "# Accueil\n\n[LAF.10][]\n",
    "model_src/project.yml": "languages: [en, fr, ar]\ncategories: {CAT.1: {en: Names, fr: Noms}}",
    "model_src/fields/library.yml": FIELDS,
}
MODEL = "models/digital-object/"


def material(**settings):
    return {"name": "material", "font": False, **settings}


def texts(element, path):
    return [" ".join(found.text_content().split()) for found in element.xpath(path)]


@pytest.fixture(scope="module")
def french(tmp_path_factory):
    settings = yaml.safe_load(block("translating.md", "mkdocs.yml, in French"))
    return build(write_project(tmp_path_factory.mktemp("fr"), TRANSLATED, **settings), "--strict")


def test_the_themes_language_is_enough(french):
    page = french.article(MODEL)
    assert texts(page, ".//h2")[:4] == ["Sections", "Noms", "Kinds", "Le modèle complet"]
    assert texts(page, ".//tr[@id = 'LAF.11']//*[@class = 'rm-cardinality']") == [
        "Obligatoire, au moins 1"
    ]
    assert page.xpath(".//h2[. = 'Noms']/@id") == ["section-names"]
    assert "Champs" in texts(parse(french.folder / "index.html"), "//nav//label")
    assert french.links("") == [("LAF.10", "fields/LAF.10/", "Identifiant")]


def test_a_text_that_falls_back_is_marked(french):
    assert texts(french.article("fields/LAF.11/"), ".//h1/*[@lang = 'en']") == ["Kind"]
    page = french.article("fields/LAF.10/")
    assert page.xpath(".//h1//@lang") == []
    assert texts(page, "./p[@lang = 'en'][em]") == ["A code & more."]
    assert "Kind (LAF.11)" in texts(french.article(MODEL), ".//svg//text[@lang = 'en']")


def test_terms_have_their_publishers_labels(french):
    page = french.article("fields/LAF.10/")
    assert page.xpath(".//*[@class = 'rm-property']/@data-words")[0] == "est identifié par"
    assert "E42 Identifiant" in texts(page, ".//svg//text")
    assert "E42 Identifiant" in texts(french.article("term-index/"), ".//th/a")


def test_a_project_in_one_language_keeps_its_anchors_and_has_no_marks(tmp_path):
    files = PROJECT | {"model_src/models/a.yml": "{name: Ort, class: E53, fields: [LAF.10]}"}
    page = build(write_project(tmp_path, files, theme=material(language="de"))).article("models/a/")
    assert texts(page, ".//h2[@id = 'section-fields']") == ["Felder"]
    assert page.xpath(".//*[@lang][not(ancestor::svg)]") == []


@pytest.mark.parametrize(
    ("settings", "marks", "heading"),
    [
        ({"theme": {"name": "mkdocs", "locale": "de"}}, [], "Feldverzeichnis"),
        ({"plugins": [{"refmodels": {"language": "fr_CA"}}]}, ["fr-CA", "ltr"], "Index des champs"),
        ({"plugins": [{"refmodels": {"language": "ar"}}]}, ["ar", "rtl"], "فهرس الحقول"),
        ({"theme": material(language="ja")}, [], "Field index"),
    ],
)
def test_other_ways_to_choose_the_language(tmp_path, settings, marks, heading):
    site = build(write_project(tmp_path, TRANSLATED, **settings), "--strict")
    [title] = parse(site.folder / "fields/index.html").xpath("//h1[@id = 'page-title']")
    assert (title.text, title.xpath("../@lang | ../@dir")) == (heading, marks)


def test_a_language_that_is_no_code(tmp_path, caplog):
    with pytest.raises(Abort):
        build(write_project(tmp_path, plugins=[{"refmodels": {"language": "French"}}]))
    assert "language must be a code such as fr or pt-BR: French" in caplog.text


def test_corrections_stay_text_and_no_cache_outlives_them(tmp_path):
    odd = '<b>*x*</b> {{ 1 }} & "y"'
    phrases = ["Every field, by its id. The {term_index} lists them by the classes and "]
    phrases[0] += "properties that they use."
    phrases += ["Field index", "Appellation", "Copy the path"]
    quoted = odd.replace('"', '\\"')
    catalog = "".join(
        f'msgid "{english}"\nmsgstr "{quoted}{" {term_index}" * ("{" in english)}"\n'
        for english in phrases
    )
    template = (
        '{% extends "default/field.md" %}{% set _ = 1 %}{% block footer %}{{ gettext("Copy") }}'
    )
    files = TRANSLATED | {"overrides/refmodels/field.md": template + "{% endblock %}"}
    project = write_project(tmp_path, files, theme=material(language="fr", custom_dir="overrides"))
    diagram = project / "site/downloads/models/digital-object/digital-object-ontology.svg"
    assert texts(build(project).article("fields/LAF.10/"), "./p")[-1] == "Copier"
    assert ">Appellation<" in diagram.read_text(encoding="utf-8")

    (project / "overrides/refmodels/fr.po").write_text(catalog, encoding="utf-8")
    site = build(project, "--strict")
    assert texts(site.article("fields/"), "./h1 | ./p") == [odd, f"{odd} index des termes"]
    assert site.article(MODEL).xpath(".//*[@data-rm-copy]/@title")[0] == odd
    assert ">&lt;b&gt;*x*" in diagram.read_text(encoding="utf-8")
    assert not list(site.folder.rglob("*.po"))


@pytest.mark.parametrize("format_", ["markdown", "zensical"])
@pytest.mark.parametrize(
    ("options", "title"), [([], "Index des champs"), (["de"], "Feldverzeichnis")]
)
def test_the_exports_take_the_sites_language(tmp_path, monkeypatch, format_, options, title):
    monkeypatch.chdir(write_project(tmp_path, TRANSLATED, theme=material(language="fr")))
    flags = ["--language", *options] if options else []
    assert main(["export", "--format", format_, "-o", "docs", *flags]) == 0
    assert f"# {title} " in (tmp_path / "docs/fields/index.md").read_text(encoding="utf-8")
    assert 'lang="en"' in (tmp_path / "docs/fields/LAF.10.md").read_text(encoding="utf-8")


def test_the_markdown_extension_takes_the_sites_language(tmp_path, monkeypatch):
    monkeypatch.chdir(write_project(tmp_path, TRANSLATED, theme=material(language="fr")))
    text = "@refmodels table LAF.10"
    assert ">Identifiant<" in markdown(text, extensions=["refmodels"])
    options = {"refmodels": {"language": "de"}}
    assert ">Beschreibung<" in markdown(text, extensions=["refmodels"], extension_configs=options)


@pytest.mark.slow
def test_chins_project_is_a_site_in_both_languages(corpus, tmp_path):
    pages, out = corpus / "corpus/chin", ["--out", str(tmp_path / "model_src")]
    assert main(["import", str(pages / "02-entry-nodes.md"), *out]) == 0
    assert main(["import", str(pages / "02-noeuds-de-saisie.md"), "--language", "fr", *out]) == 0
    settings = yaml.safe_load(block("translating.md", "mkdocs.yml, in two languages"))
    site = build(write_project(tmp_path, {"docs/index.md": "# CHIN"}, **settings))
    field = "fields/entry-nodes.birth-place/"
    assert [
        texts(site.article(folder + field), ".//h1 | .//h2[last()]") for folder in ("", "fr/")
    ] == [
        ["entry-nodes.birth-place: Birth Place", "Where it is used"],
        ["entry-nodes.birth-place: Lieu de naissance", "Où il est utilisé"],
    ]
    english, french = (site.article(f"{top}models/entry-nodes/") for top in ("", "fr/"))
    assert english.xpath(".//@id") == french.xpath(".//@id")
