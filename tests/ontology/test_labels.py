"""The publishers' labels in other languages, on pages and in paths."""

import pytest

from docs_build.languages import language_of
from docs_build.ontology.terms import Kind
from docs_build.paths import format_path, read_path
from tests.ontology.defaults import default


@pytest.mark.parametrize(
    ("term", "language", "label", "is_in"),
    [
        ("P1", "fr", "P1 est identifié par", "fr"),
        ("P14i", "pt-BR", "P14i executou", "pt"),
        ("E22", "de", "E22 Human-Made Object", "en"),
        ("la:Set", "fr", "la:Set", "en"),
    ],
)
def test_labels(term, language, label, is_in):
    found = default().in_language(language).label(default().term(term, Kind.CLASS))
    assert (found, language_of(found)) == (label, is_in)


def test_each_language_has_its_own_cache_keys():
    ontologies = (default(), default().in_language("fr"), default().in_language("de"))
    assert len({each.fingerprint for each in ontologies}) == 3


def test_the_labels_of_the_users_own_ontology(catalog_of):
    own = """@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix m: <urn:m:> .
        m:Vessel a rdfs:Class ; rdfs:label "Récipient"@fr .
        m:M1_Jar a rdfs:Class ; rdfs:label "M1 Vasija"@es ."""
    ontology = catalog_of({"project.yml": "ontologies: {m: m.ttl}", "m.ttl": own}).ontology
    jar, problems = ontology.read("M1_Vasija", Kind.CLASS)
    assert (ontology.in_language("es").label(jar), problems) == ("M1 Vasija", ())
    assert ontology.in_language("fr").label(ontology.term("m:Vessel", Kind.CLASS)) == "Récipient"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("->crm:P1_est_identifié_par->crm:E42_Identifiant", "->P1->E42"),
        ("->P1_est_identifie\u0301_par->E42", "->P1->E42"),
        ("->P1 est identifie par->E42", "->P1->E42"),
        ("->P67i_fait_l'objet_d'un_renvoi_par->E33_Objet_linguistique", "->P67i->E33"),
        ("->P46->E22 Objet élaboré par l’humain[a]", "->P46->E22[a]"),
        ("->P2_a_pour_type->E55_Type'titre'", '->P2->E55{"titre"}'),
        ("->P1_идентифицируется->E42", "->P1->E42"),
        ("->P1_被标识为->E42", "->P1->E42"),
        ("->P106i_αποτελεί_μέρος_του/της->E90", "->P106i->E90"),
        ("->P1_يُعرَّف_بواسطة->E42_معرّف", "->P1->E42"),
    ],
)
def test_a_path_with_translated_names_is_read_by_its_codes(typed, meant):
    path, problems = read_path(typed, default())
    assert (format_path(path, default(), long=False), problems) == (meant, ())


def test_another_terms_label_is_still_a_finding():
    default().renew_searches()  # other tests share this ontology, and may have used them up
    term, (problem,) = default().read("P2_est_identifié_par", Kind.PROPERTY)
    assert (term.short, problem.is_certain) == ("P2", False)
    assert "or crm:P1_is_identified_by if the name is right" in problem.message
