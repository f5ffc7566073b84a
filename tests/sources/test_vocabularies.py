"""Vocabularies from lists, SKOS files and tables, and the fields that name them."""

import re

import pytest
import rdflib

from docs_build.loader import load_catalog
from tests.projects import REPOSITORY, write_files

AAT = "http://vocab.getty.edu/aat/"
FIELD = {"fields/a.yml": "- {id: A, name: A, path: ->P2->E55, vocabulary: v}"}
SKOS = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <https://x.example/> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
:s a skos:ConceptScheme ; skos:prefLabel "Materials"@en ; skos:hasTopConcept :paint .
:paint a skos:Concept ; skos:prefLabel "Farbe"@de, "paint"@en-GB ; skos:narrower :oil .
:oil xl:prefLabel :l ; skos:scopeNote "Dries slowly." .
:l a xl:Label ; xl:literalForm "huile"@fr .
:oak a skos:Concept ; skos:inScheme :woods .
:c a skos:OrderedCollection ; skos:prefLabel "Chosen" ; skos:memberList (:oak :d) .
:d a skos:Collection ; skos:member :oil, :c .
"""


def terms_of(catalog):
    assert catalog.findings == ()
    terms = catalog.fields["A"].vocabulary.terms
    return [(term.iri.rpartition("/")[2], term.label) for term in terms]


def test_the_manuals_examples_make_one_project(catalog_of):
    manual = (REPOSITORY / "docs/controlled-terms.md").read_text(encoding="utf-8")
    catalog = catalog_of(dict(re.findall(r'(?s)```\w+ title="(.+?)"\n(.*?)```', manual)))
    assert catalog.findings == ()
    assert {v.key: ([t.label for t in v.terms], v.open) for v in catalog.vocabularies} == {
        "vocabularies/media": (["oil paint", "tempera"], False),
        "vocabularies/name-types": (["preferred terms", "alternate names"], False),
        "vocabularies/supports": (["canvas", "oak"], True),
    }
    assert catalog.fields["NA.2"].vocabulary is catalog.vocabularies[1]
    inline = catalog.fields["NA.1"].vocabulary
    assert (inline.key, inline.iris) == (None, {f"{AAT}300388277", f"{AAT}300388306"})


def test_a_model_overrides_or_removes_the_vocabulary(catalog_of):
    entries = ["A", "{id: A, vocabulary: [aat:2]}", "{id: A, vocabulary: []}"]
    entries += ["{id: A, path: ->P3, ignore: field-redefined}"]
    files = {
        f"models/{n}.yml": f"{{name: M, class: E22, fields: [{e}]}}" for n, e in enumerate(entries)
    }
    catalog = catalog_of(FIELD | files | {"vocabularies/v.yml": "terms: aat:1"})
    chosen = [model.fields[0].vocabulary for model in catalog.models]
    assert [each and each.terms[0].iri for each in chosen] == [f"{AAT}1", f"{AAT}2", None, None]


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ("", [("paint", "paint"), ("oak", None), ("oil", "huile")]),
        ("scheme: materials", [("paint", "paint"), ("oil", "huile")]),
        ("scheme: https://x.example/woods", [("oak", None)]),
        ("collection: Chosen", [("oak", None), ("oil", "huile")]),
    ],
)
def test_parts_of_a_skos_file(part, expected, catalog_of):
    files = {"vocabularies/v.yml": f"file: t.ttl\n{part}", "t.ttl": SKOS}
    assert terms_of(catalog_of(FIELD | files)) == expected


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("syntax", "suffix"), [("xml", "rdf"), ("json-ld", "jsonld"), ("nt", "nt"), ("trig", "trig")]
)
def test_every_rdf_syntax(syntax, suffix, catalog_of):
    text = rdflib.Graph().parse(data=SKOS).serialize(format=syntax)
    files = {"vocabularies/v.yml": f"file: t.{suffix}", f"t.{suffix}": text}
    terms = {term.label: term for term in catalog_of(FIELD | files).vocabularies[0].terms}
    assert terms["paint"].labels == (("de", "Farbe"), ("en-gb", "paint"))
    assert terms["huile"].broader == terms["paint"].iri
    assert terms["huile"].description == "Dries slowly."


def test_broader_never_leads_in_a_circle_or_outside(catalog_of):
    table = "IRI,Broader\naat:1,aat:2\naat:2,aat:1\naat:3,aat:9"
    catalog = catalog_of(FIELD | {"vocabularies/v.yml": "file: t.csv", "t.csv": table})
    assert [term.broader for term in catalog.vocabularies[0].terms] == [f"{AAT}2", None, None]


@pytest.mark.parametrize(
    "table",
    [
        "aat:1,oil\naat:2,égg",
        "aat:1;oil\naat:2;égg",
        f"oil\t{AAT}1\négg\t<{AAT}2>",
        "Our terms\nNo.;Parent;Term (fr);Term (en);URI\n1;;huile;oil;aat:1\n2;aat:1;;égg;aat:2",
        "Begriff,Adresse\noil,aat:1\négg,aat:2\nagain,aat:1",
    ],
)
def test_tables(table, catalog_of):
    files = {"vocabularies/v.yml": "file: t.csv", "vocabularies/t.csv": table}
    assert terms_of(catalog_of(FIELD | files)) == [("1", "oil"), ("2", "égg")]


def test_an_arches_collection(corpus, tmp_path):
    data = corpus / "corpus/arches-ogee/reference_data"
    files = {path.name: path.read_bytes() for path in data.glob("*/*")}
    vocabulary = f"{{file: [{', '.join(files)}], collection: Currency Types}}"
    catalog = load_catalog(
        write_files(tmp_path, FIELD | files | {"vocabularies/v.yml": vocabulary})
    )
    labels = [label for _, label in terms_of(catalog)]
    assert len(labels) > 5 and all(label and "{" not in label for label in labels)


@pytest.mark.parametrize(
    ("cell", "terms", "code"),
    [
        ("Media", 1, None),
        ('"aat:1 ""oil""\naat:2"', 2, None),
        ("Getty AAT", None, "unread-vocabulary"),
        ("http://vocab.getty.edu/aat/", None, "unread-vocabulary"),
    ],
)
def test_the_column_of_a_table_is_never_an_error(cell, terms, code, catalog_of):
    files = {
        "models/m.yml": "{name: M, class: E22, table: t.csv}",
        "models/t.csv": f"ID,Name,Path,Vocabulary\nA,A,->P2->E55,{cell}",
    }
    assert {finding.severity for finding in catalog_of(files).findings} <= {"note"}
    catalog = catalog_of(files | {"vocabularies/v.yml": "{name: Media, terms: aat:1}"})
    vocabulary = catalog.fields["A"].vocabulary
    assert (vocabulary and len(vocabulary.terms)) == terms
    assert [finding.code for finding in catalog.findings] == [code] * bool(code)


@pytest.mark.parametrize(
    ("heading", "language"),
    [("Label（fr）", "fr"), ("Label [fr]", "fr"), ("label_fr", "fr"), ("Label (pt_BR)", "pt-br")],
)
def test_a_column_of_labels_names_its_language(heading, language, catalog_of):
    table = f"IRI,Label,{heading}\naat:1,oil,x"
    catalog = catalog_of(FIELD | {"vocabularies/v.yml": "file: t.csv", "vocabularies/t.csv": table})
    assert catalog.vocabularies[0].terms[0].labels == ((language, "x"),)
