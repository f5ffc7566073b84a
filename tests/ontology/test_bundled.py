import json
from importlib.resources import files

import pytest

from docs_build.ontology.editions import EDITIONS
from docs_build.ontology.facts import INDEX
from docs_build.ontology.indexer import build_index
from docs_build.ontology.terms import Family, Kind
from tests.ontology.defaults import chosen, default

CLASS, PROPERTY = Kind.CLASS, Kind.PROPERTY
CRM_PAGE = "https://cidoc-crm.org/html/cidoc_crm_v"


def term(text, ontology=None):
    return (ontology or default()).term(text, CLASS)


def shorts(terms):
    return [each.short for each in terms]


def test_the_index_is_what_the_publishers_files_give(corpus):
    committed = {path.name: path.read_text(encoding="utf-8") for path in INDEX.iterdir()}
    with_arches = corpus / "corpus/arches-eamena/ontologies/cidoc_crm"
    assert committed == build_index(corpus / "ontologies", with_arches)


def test_the_index_holds_facts_and_credit_but_no_scope_notes():
    for edition in EDITIONS:
        index = json.loads((INDEX / f"{edition.stem}.json").read_bytes())
        assert index["source"]["publisher"] == edition.header.publisher
        keys = {key for facts in index["terms"].values() for key in facts}
        assert keys <= {"kind", "parents", "domain", "range", "inverse", "deprecated"}


def test_every_term_of_the_linked_art_context_is_known():
    def ids(context):
        for definition in (each for each in context.values() if isinstance(each, dict)):
            yield definition["@id"]
            yield from ids(definition.get("@context", {}))

    data = files("cromulent").joinpath("data/linked-art.json").read_bytes()
    context = json.loads(data)["@context"]
    written = {each for each in ids(context) if not each.startswith("@")}
    iris = {each: context[each.split(":")[0]] + each.split(":")[1] for each in written}
    assert [each for each in written if not term(each).known] == []
    assert sorted(term(each).short for each in written if term(each).iri != iris[each]) == [
        *("P132", "P133", "P167", "P167i", "P175i", "P69")  # the context has older names for these
    ]


@pytest.mark.parametrize(
    ("text", "long", "problem"),
    [
        ("sci:O13i", "crmsci:O13i_is_triggered_by", None),
        ("O19", "crmsci:O19_encountered_object", None),
        ("crmsci:O19_has_found_object", "crmsci:O19_has_found_object", None),
        ("P01", "crm:P01_has_domain", None),
        ("geo:wkt", "geo:wktLiteral", None),
        ("mus:anything", "mus:anything", None),
        ("crm:E22_Man_Made_Object", "crm:E22_Human-Made_Object", "misspelled-term"),
        ("CRM:E22_Human-Made_Object", "crm:E22_Human-Made_Object", "misspelled-term"),
        ("cidoc:E22_Human-Made_Object", "crm:E22_Human-Made_Object", "misspelled-term"),
        ("crm:D1", "crmdig:D1_Digital_Object", "misspelled-term"),
        ("crm:member_of", "la:member_of", "misspelled-term"),
        ("xsd:datetime", "xsd:dateTime", "misspelled-term"),
        ("https://cidoc-crm.org/cidoc-crm/E5_Event", "crm:E5_Event", "misspelled-term"),
        ("P115", "crm:P115_finishes", "deprecated-term"),
        ("P181", "crm:P181_has_amount", "deprecated-term"),
        ("crm:E999", "crm:E999", "unknown-term"),
        ("foaf:member", "<urn:undeclared:foaf:member>", "unknown-term"),
        ("lrmoo:F1_Work", "<urn:undeclared:lrmoo:F1_Work>", "unknown-term"),
    ],
)
def test_spellings(text, long, problem):
    found, problems = default().read(text, CLASS)
    assert (found.long, [each.code for each in problems]) == (long, [problem] if problem else [])


@pytest.mark.parametrize(
    ("below", "above", "holds"),
    [
        ("E21", "E39", True),
        ("E39", "E21", False),
        ("E74", "la:Set", True),
        ("PC14", "E1", True),
        ("mus:Thing", "E1", True),
        ("D1", "E73", True),
        ("D13", "E22", True),  # by way of the removed E84
        ("F11", "E74", True),  # by way of the removed E40
        ("PE18", "D1", True),  # CRMpe has another namespace for CRMdig
        ("E33_E41", "E33", True),
    ],
)
def test_hierarchy(below, above, holds):
    assert default().is_a(term(below), term(above)) is holds


def test_subclasses():
    assert shorts(default().subclasses(term("E57"))) == ["E57"]
    assert {"E39", "E21", "E74", "F11"} < set(shorts(default().subclasses(term("E39"))))


@pytest.mark.parametrize(
    ("text", "domain", "range_", "inverse"),
    [
        ("P108i", ["E24"], ["E12"], "P108"),
        ("L11i", ["D1"], ["D7"], "L11"),
        ("P117", ["E2"], ["E2"], "P117i"),
        ("P131", ["E39"], ["E41"], "P131i"),
        ("P190", ["E90"], ["rdfs:Literal"], None),
        ("dc:format", [], ["rdfs:Literal", "E1"], None),
        ("mus:weight", [], [], None),
    ],
)
def test_properties(text, domain, range_, inverse):
    ontology, found = default(), default().term(text, PROPERTY)
    assert (shorts(ontology.domain(found)), shorts(ontology.range(found))) == (domain, range_)
    assert (ontology.inverse(found) and ontology.inverse(found).short) == inverse


def test_families():
    codes = ["E12", "E52", "E56", "E33_E41", "E53", "D1", "E27", "E21", "E74", "PC14", "E1"]
    assert [term(code).family for code in codes] == [
        *(Family.TEMPORAL, Family.TIME_SPAN, Family.TYPE, Family.APPELLATION, Family.PLACE),
        *(Family.CONCEPTUAL, Family.PHYSICAL, Family.ACTOR, Family.ACTOR),
        *(Family.PROPERTY_CLASS, Family.OTHER),
    ]


@pytest.mark.parametrize(
    ("text", "url"),
    [
        ("P67i", f"{CRM_PAGE}7.1.3.html#P67"),
        ("P82a", f"{CRM_PAGE}7.1.3.html#P82"),
        ("PC14", f"{CRM_PAGE}7.1.3.html#P14"),
        ("P117", f"{CRM_PAGE}6.2.1.html#P117"),
        ("la:Set", "https://linked.art/ns/terms/Set"),
        ("P01", None),
        ("E999", None),
        ("<javascript:alert(1)>", None),
    ],
)
def test_urls(text, url):
    assert default().url(term(text)) == url


def test_a_note_is_one_sentence_which_an_inverse_shares():
    note = default().note(term("P108i"))
    assert note == default().note(term("P108"))
    assert note.startswith("This property") and note.count(". ") == 0


def test_headers_are_those_of_the_terms():
    used = default().headers(map(term, ["D1", "P1", "mus:x", "la:Set"]))
    assert [f"{v.title} {v.version}" for v in used] == [
        "CIDOC CRM 7.1.3",
        "Linked Art 1.0",
        "CRMdig 3.2.1",
    ]


@pytest.mark.parametrize("edition", [e for e in EDITIONS if not e.default], ids=lambda e: e.stem)
def test_any_bundled_version_can_be_chosen(edition):
    header = edition.header
    ontology, findings = chosen({header.prefix: header.version})
    assert findings == []
    assert header in ontology.headers(ontology.subclasses(term("E1", ontology)))
    assert ontology.is_a(term("la:DigitalService", ontology), term("E73", ontology))
    assert ontology.is_a(term("D1", ontology), term("E71", ontology))
    assert ontology.fingerprint != chosen({})[0].fingerprint


def test_a_code_belongs_to_the_chosen_ontology_before_a_default_one():
    ontology, _ = chosen({"lrmoo": "1.1.1"})
    found = [term(text, ontology) for text in ("F1", "frbroo:F1", "F52")]
    assert [(each.prefix, each.short) for each in found] == [
        *(("lrmoo", "F1"), ("frbroo", "frbroo:F1"), ("frbroo", "F52"))
    ]


def test_crm_6_has_its_own_names_and_nothing_removed():
    ontology, _ = chosen({"crm": "6.2.1"})
    assert term("E22", ontology).name == "E22_Man-Made_Object"
    assert ontology.read("P117", PROPERTY)[1] == ()


@pytest.mark.parametrize("prefix", ["crmsci", "sci"])
def test_prefixes_move_a_namespace(prefix):
    assert term("S4").iri == "http://www.ics.forth.gr/isl/CRMsci/S4_Observation"
    ontology, _ = chosen({}, {prefix: "https://sci.example/"})
    assert term("S4", ontology).iri == "https://sci.example/S4_Observation"
    assert ontology.is_a(term("E16", ontology), term("S4", ontology))


def test_a_second_prefix_for_a_namespace_is_an_alias():
    ontology, _ = chosen({}, {"dc": "http://purl.org/dc/terms/"})
    assert ontology.read("dc:conformsTo", PROPERTY) == (term("dcterms:conformsTo"), ())


def test_the_other_geo_is_not_taken_for_geosparql():
    ontology, _ = chosen({}, {"geo": "http://www.w3.org/2003/01/geo/wgs84_pos#"})
    assert ontology.read("geo:lat", PROPERTY)[1] == ()


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"crmdig": "9"}, 'crmdig 9 is not bundled; choose "3.2.1" or "4.0" or "5.0", or name a'),
        ({"crmfoo": "1.0"}, "crmfoo is not bundled; name its file, or choose from crm, la, "),
        ({"local": "gone.ttl"}, "the ontology file gone.ttl does not exist"),
        ({"local": "https://x.example/o.ttl"}, "ontologies are never downloaded"),
    ],
)
def test_wrong_choices_leave_the_defaults(choice, message):
    ontology, (finding,) = chosen(choice)
    assert finding.startswith(f"project.yml:2: error: {message}")
    assert term("D1", ontology).known
