"""The user's own ontologies."""

import json

import pytest
import rdflib

from docs_build.ontology.editions import EDITIONS
from docs_build.ontology.terms import Kind
from tests.ontology.defaults import chosen
from tests.projects import write_files

HEAD = """\
@prefix : <https://museum.example/terms#> .
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
MUSEUM = f"""{HEAD}
@prefix dig5: <http://www.cidoc-crm.org/extensions/crmdig/> .
<https://museum.example/terms> a owl:Ontology; rdfs:label "Museum terms"; owl:versionInfo "2" .
crm:E22_Man-Made_Object a owl:Class .
:Vase a owl:Class; rdfs:subClassOf crm:E22_Man-Made_Object, [ a owl:Restriction ];
    rdfs:comment "Eine Vase."@de, "A vessel, e.g. an amphora. It holds things."@en .
:किताब rdfs:subClassOf :Vase .
:Visitor rdfs:subClassOf <http://xmlns.com/foaf/0.1/Person> .
:shelf a owl:ObjectProperty; rdfs:range crm:E53_Place;
    rdfs:domain [ owl:unionOf (:Vase dig5:D1_Digital_Object) ] .
:holds a owl:ObjectProperty; owl:inverseOf :shelf .
:topShelf a owl:ObjectProperty; rdfs:subPropertyOf :shelf; owl:deprecated true .
crm:E21_Person rdfs:subClassOf <http://xmlns.com/foaf/0.1/Person> .
:Glaze rdfs:subClassOf <http://www.w3.org/2004/02/skos/core#Concept> .
:Ware rdfs:subClassOf <http://www.w3.org/2004/02/skos/core#Concept>, crm:E55_Type .
:Exhibit a owl:Class; owl:equivalentClass [ owl:unionOf (:Vase crm:E20_Biological_Object) ] .
:Find rdfs:subClassOf [ owl:unionOf (:Vase crm:E20_Biological_Object) ] .
:glaze a owl:ObjectProperty; rdfs:domain :Exhibit .
:weight a owl:DatatypeProperty; rdfs:range xsd:decimal .
"""
RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
RDFS = 'xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"'


@pytest.fixture
def own(tmp_path):
    def load(content, prefixes=None, key="local"):
        return chosen({key: "o.owl"}, prefixes, write_files(tmp_path, {"o.owl": content}))

    return load


@pytest.mark.parametrize("syntax", ["turtle", "xml", "json-ld", "nt"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_syntax_gives_the_same_facts(own, syntax, encoding, tmp_path):
    text = rdflib.Graph().parse(data=MUSEUM).serialize(format=syntax)
    ontology, findings = own(text.encode(encoding))

    def term(text):
        return ontology.term(text, Kind.CLASS)

    assert (findings, ontology.files) == ([], (tmp_path / "o.owl",))
    assert term("local:Vase").iri == "https://museum.example/terms#Vase"
    assert ontology.is_a(term("local:किताब"), term("E22"))
    assert ontology.note(term("local:Vase")) == "A vessel, e.g. an amphora."
    assert ontology.inverse(term("local:shelf")) == term("local:holds")
    assert set(ontology.range(term("local:holds"))) == {term("local:Vase"), term("D1")}
    assert ontology.range(term("local:topShelf")) == (term("E53"),)
    assert ontology.takes_literal(term("local:weight"))
    (header,) = ontology.headers([term("local:Vase")])
    assert (header.title, header.version) == ("Museum terms", "2")


@pytest.mark.parametrize(
    ("root", "path", "message"),
    [
        ("D9", "->local:shelf->E53", None),
        ("local:Vase", "->P46i->E22", None),
        ("local:Visitor", "->P74->E53", None),
        ("E22", "->local:weight->xsd:integer", None),
        ("E22", "->P2->local:Glaze", None),
        ("local:Exhibit", "->P46->local:Find", None),
        ("E22", "->P46->local:Ware", "P46 leads to E18 Physical Thing, not local:Ware"),
        ("E53", "->local:glaze->E55", "local:glaze starts from local:Exhibit, not E53 Place"),
        ("E21", "->local:GLAZE->E55", "local:GLAZE should be local:glaze"),
        (
            "E21",
            "->local:shelf->E53",
            "local:shelf starts from D1 Digital Object or local:Vase, not E21 Person",
        ),
        (
            "E22",
            "->local:weight->xsd:date",
            "local:weight leads to xsd:decimal, not xsd:date; "
            "end the path with local:weight->xsd:decimal",
        ),
        (
            "D1",
            "->local:shelv->E53",
            "local:shelv is not a known property; did you mean local:shelf?",
        ),
        ("D1", "->local:topShelf->E53", "local:topShelf is deprecated in its ontology"),
    ],
)
def test_paths_are_checked_against_it(catalog_of, root, path, message):
    sections = [{"name": "S", "fields": [{"id": "F", "name": "F", "path": path}]}]
    catalog = catalog_of(
        {
            "project.yml": "ontologies: {local: o.ttl}",
            "o.ttl": MUSEUM,
            "models/m.yml": json.dumps({"name": "M", "class": root, "sections": sections}),
        }
    )
    assert [finding.message for finding in catalog.findings] == ([message] if message else [])


def test_prefixes_move_its_namespace(own):
    ontology, _ = own(MUSEUM, {"local": "https://new.example/"})
    vase = ontology.term("local:Vase", Kind.CLASS)
    assert (vase.iri, vase.known) == ("https://new.example/Vase", True)


def test_it_can_add_to_a_bundled_namespace(own):
    ontology, _ = own(
        f"{HEAD} crm:PC11_had_participant rdfs:subClassOf crm:PC0_Typed_CRM_Property ."
    )
    assert ontology.term("PC11", Kind.CLASS).family == "property-class"


def test_a_change_changes_the_fingerprint(own):
    assert own(MUSEUM)[0].fingerprint == own(MUSEUM)[0].fingerprint
    assert own(MUSEUM)[0].fingerprint != own(MUSEUM.replace("decimal", "int"))[0].fingerprint


def test_cycles_end(own):
    ontology, _ = own(
        f"""{HEAD} @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        :A rdfs:subClassOf :B . :B rdfs:subClassOf :A . :p rdfs:subPropertyOf :p; rdfs:domain _:u .
        _:u owl:unionOf _:l . _:l rdf:first _:u, :A; rdf:rest _:l ."""
    )
    a, b = (ontology.term(name, Kind.CLASS) for name in ("local:A", "local:B"))
    assert ontology.is_a(a, b) and ontology.is_a(b, a)
    assert ontology.domain(ontology.term("local:p", Kind.PROPERTY)) == (a,)


def test_entities_abbreviate(own):
    ontology, findings = own(
        "<!DOCTYPE rdf:RDF [<!ENTITY m 'https://m.example/'>]>\n"
        f'<rdf:RDF {RDF} {RDFS}><rdfs:Class rdf:about="&m;Vase"/></rdf:RDF>'
    )
    assert (findings, ontology.prefixes["local"]) == ([], "https://m.example/")


@pytest.mark.parametrize(
    ("content", "start"),
    [
        (f"{HEAD}:A a owl:Class\n:B a owl:Class .", "o.owl:7: error: this is not valid Turtle: "),
        (
            f"<rdf:RDF {RDF}>\n<a>\n</rdf:RDF>",
            "o.owl:3: error: this is not well-formed XML: mismatched",
        ),
        (
            f"<rdf:RDF {RDF}>\n\n<rdf:li/>\n</rdf:RDF>",
            "o.owl:3: error: this is not valid RDF/XML: ",
        ),
        (
            f"<!DOCTYPE a>\n<rdf:RDF {RDF}>\n\n<rdf:li/>\n</rdf:RDF>",
            "o.owl:4: error: this is not valid RDF/XML",
        ),
        ('{\n"@id": }', "o.owl:2: error: this is not valid JSON: Expecting value"),
        (
            '{\n"@context": ["context.json"]}',
            "o.owl:2: error: the @context context.json is never fetched",
        ),
        ("", "o.owl:1: error: the file defines no class or property"),
        (
            '<Ontology ontologyIRI="urn:x"/>',
            "o.owl:1: error: this is OWL/XML; save the ontology as",
        ),
        (HEAD + ":a :b " + "[ :b " * 33, "o.owl:6: error: brackets are nested more than 32 deep"),
        ('{"a":' * 99, "o.owl:1: error: brackets are nested more than 32 deep"),
    ],
)
def test_bad_files(own, content, start):
    _, (finding,) = own(content)
    assert finding.startswith(start)


def test_each_publishers_file_can_stand_in_for_its_bundled_version(corpus):
    for edition in (e for e in EDITIONS if e.header.prefix not in ("rdf", "rdfs", "xsd")):
        prefix = edition.header.prefix
        is_of_arches = edition.stem == "crmsci-1.2.3"
        folder = "corpus/arches-eamena/ontologies/cidoc_crm" if is_of_arches else "ontologies"
        ontology, findings = chosen({prefix: edition.sources[0]}, folder=corpus / folder)
        assert findings == [], edition.stem
        # The bundled CRMsci 1.2.6 has Linked Art's namespace.
        moved = edition.stem == "crmsci-1.2.6"
        assert (ontology.prefixes[prefix] != edition.header.namespace) is moved, edition.stem


def test_stray_text_between_xml_elements_is_passed_over(tmp_path):
    (tmp_path / "o.rdf").write_text(
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
        'xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">\u200b<rdfs:Class rdf:about="urn:x:A">'
        "x<rdfs:comment>A &amp; B.</rdfs:comment>></rdfs:Class></rdf:RDF>",
        encoding="utf-8",
    )
    ontology, findings = chosen({"x": "o.rdf"}, folder=tmp_path)
    assert (findings, ontology.note(ontology.term("x:A", Kind.CLASS))) == ([], "A & B.")
