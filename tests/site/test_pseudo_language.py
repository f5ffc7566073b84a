"""In a language with no Latin letters, and sources in Greek, any English left is untranslated."""

import json
import re

import lxml.etree
import pytest

from docs_build.formats.json import catalog_json
from docs_build.loader import load_catalog
from docs_build.ontology.terms import Kind
from docs_build.phrases.extraction import catalog_text, english_phrases
from docs_build.phrases.phrases import Phrases, Translation
from docs_build.site.pages import HOME_PAGE, pages
from tests.projects import REPOSITORY, write_files
from tests.sites import build, parse, write_project

NAME = {"id": "F.1", "name": "Όνομα", "path": "->P1->E41[1]->P190->rdf:literal", "type": "String"}
KIND = {"id": "F.2", "name": "Είδος", "path": "->P2->E55", "type": "Concept", "vocabulary": "V.1"}
PART = {"id": "F.3", "name": "Μέρος", "path": "->P46->E22", "type": "Reference Model"}
TIME = {"id": "F.4", "name": "Χρόνος", "path": "->P108i->E12->P4->E52[2]", "type": "Collection"}
START = {"id": "F.5", "name": "Αρχή", "path": "->P4->E52[3]->P82a->xsd:date", "max": 1}
GONE = {"id": "F.6", "name": "Παλιό", "path": "->P3->rdf:literal", "description": "Κείμενο"}
FAULTY = {"id": "F.7", "name": "Λάθος", "path": "->P4->E53", "deprecated": "Γιατί"}
BORROWED = {"id": "F.8", "name": "Δάνειο", "path": "->P52->E39"}
DATA = """
@prefix : <http://www.cidoc-crm.org/cidoc-crm/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<urn:1> a :E22_Human-Made_Object ; :P2_has_type <urn:9> ; :P3_has_note "Σ" ;
  :P46_is_composed_of "Κ", [ a :E22_Human-Made_Object ], [ a :E53_Place ], [] ;
  :P108i_was_produced_by [ a :E12_Production ; :P4_has_time-span
    [ a :E52_Time-Span ; :P82a_begin_of_the_begin "1"^^xsd:date, "2"^^xsd:integer,
      "2001-01-01"^^xsd:date, "2002-01-01"^^xsd:date ] ] .
"""
TERMS = {
    Kind.CLASS: "E1 E2 E12 E18 E22 E24 E39 E41 E52 E53 E55",
    Kind.PROPERTY: "P1 P2 P3 P4 P46 P52 P82a P108i P190",
}
# Addresses, codes, and the names of formats and ontologies.
NOT_WORDS = re.compile(
    r"\S*(?:\d|[a-z]:\w)\S*|\{\w+\}|Turtle|JSON-LD|SPARQL|SHACL|CSV|ResearchSpace|Linked Art"
    r"|CIDOC CRM"
)
SPOKEN = re.compile(
    "title|placeholder|alt|aria-label|data-label|data-rm-(.*copied|.*label|some|none)"
)


def pseudo(text):
    """Full-width letters, but for the placeholders."""
    return re.sub(r"(\{\w+\})|[A-Za-z]", lambda m: m[1] or chr(ord(m[0]) + 0xFEE0), text)


def sources(*fields, **more):
    model = {"id": "M.1", "name": "Αντικείμενο", "class": "E22", "fields": fields, **more}
    return {
        "models/m1.yml": json.dumps(model),
        "collections/c1.yml": json.dumps({"id": "C.1", "name": "Διάστημα", "fields": [START]}),
        "vocabularies/v1.yml": "{id: V.1, name: Είδη, terms: ['aat:1 \"ένα\"']}",
    }


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pseudo")

    def exported(name, files):
        return catalog_json(load_catalog(write_files(folder / name, files))).encode()

    fields = [NAME | {"min": 1}, KIND, PART | {"expects": "M.1"}, TIME | {"expects": "C.1"}]
    fields += [FAULTY, {"id": "F.8", "name": "Άλλο", "type": "Concept"}]
    files = sources(*fields, version="2", authors=["Ελένη"]) | {
        "project.yml": "releases: {'1.0': 1.json}\nlibraries: {l1: l1.json}\n"
        "data: {files: [data.ttl], report: true, label: Δεδομένα}",
        "1.json": exported("old", sources(NAME | {"type": "URI"}, KIND | {"name": "Τύπος"}, GONE)),
        "l1.json": exported("library", {"fields/f.yml": json.dumps([BORROWED])}),
        "data.ttl": DATA,
    }
    write_files(folder / "model_src", files)
    translations = {
        english[0]: Translation(tuple(map(pseudo, english)), int, "n != 1")
        for english in english_phrases()
    }
    (folder / "docs").mkdir()
    own = {"overrides/refmodels/qps.po": catalog_text(Phrases("qps", translations))}
    theme = {"name": "material", "custom_dir": "overrides"}
    plugins = [{"refmodels": {"language": "qps", "path_builder": True}}]
    return write_project(folder, own, site_name="Μουσείο", theme=theme, plugins=plugins)


@pytest.fixture(scope="module")
def site(project):
    return build(project).folder


@pytest.fixture(scope="module")
def english_in(project):
    ontology = load_catalog(project / "model_src").ontology
    terms = [ontology.term(code, kind) for kind, codes in TERMS.items() for code in codes.split()]
    of_ontology = [text for t in terms for text in (ontology.note(t), t.label) if text]

    def texts(element):
        is_code = element.tag in ("pre", "code") or element.get("lang") == "en"
        if isinstance(element.tag, str) and not is_code:
            yield element.text or ""
            yield from (text for name, text in element.items() if SPOKEN.fullmatch(name))
            yield from (text for child in element for text in (*texts(child), child.tail or ""))

    def words(element):
        text = " ".join(texts(element))
        for known in sorted(of_ontology, key=len, reverse=True):
            text = text.replace(known, " ")
        return set(re.findall("[A-Za-z]{2,}", NOT_WORDS.sub(" ", text)))

    return words


def test_the_project_has_every_kind_of_page(project):
    listed = pages(load_catalog(project / "model_src"), has_path_builder=True)
    used = {page.template for page in [*listed, HOME_PAGE]}
    assert used == {path.name for path in (REPOSITORY / "docs_build/site/templates").glob("*.md")}


def test_no_word_on_a_page_bypasses_translation(site, english_in):
    found = {}
    for path in site.rglob("index.html"):
        page = parse(path)
        parts = page.xpath("//article | //title | //nav//*[@class = 'md-ellipsis']")
        found[path.parent.name] = set().union(*map(english_in, parts))
    assert {name: words for name, words in found.items() if words} == {}
    report = parse(site / "data-report/index.html").text_content()
    assert all(pseudo(phrase) in report for phrase in ("at least", "in each", "a term of"))


def test_no_word_in_a_diagram_bypasses_translation(site, english_in):
    files = sorted(site.glob("downloads/**/*.svg"))
    assert {"models.svg", "m1-instances.svg"} < {path.name for path in files}
    assert set().union(*(english_in(lxml.etree.parse(path).getroot()) for path in files)) == set()
