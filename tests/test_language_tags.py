"""Tags as BCP 47 writes them, looked up by script and region."""

import json

import pytest

from docs_build.catalog.translation import in_language
from docs_build.cli import main
from docs_build.data.counts.samples import best_label
from docs_build.data.stores.results import Value
from docs_build.languages import closest, language_code
from docs_build.loader import load_catalog
from docs_build.phrases import is_right_to_left
from tests.projects import write_files

PINYIN = "zh-Latn-pinyin-x-hanyu"


@pytest.mark.parametrize(
    "tag",
    [
        PINYIN,
        "pt-BR",
        "es-419",
        "de-CH-1996",
        "zh-yue-HK",
        "en-u-co-phonebk",
        "fr-x-ca",
        "x-elvish",
    ],
)
def test_a_tag_gets_its_usual_spelling(tag):
    assert language_code(tag.upper().replace("-", "_")) == tag


@pytest.mark.parametrize("typed", ["", "x", "French", "en-", "en-x", "en-a-b", "fr-toolongatag"])
def test_what_is_no_tag(typed):
    assert language_code(typed) is None


@pytest.mark.parametrize(
    ("wanted", "known", "expected"),
    [
        ("zh-TW", f"zh zh-Hans zh-Hant {PINYIN}", "zh-Hant"),
        ("zh-Hant", "zh zh-CN zh-TW", "zh-TW"),
        ("zh-HK", "zh-CN zh-TW", "zh-TW"),
        ("zh", f"{PINYIN} zh-Hant zh-Hans", "zh-Hans"),
        ("zh", f"{PINYIN} zh-Hant", "zh-Hant"),
        ("zh-Hant", "en zh", "zh"),
        ("zh-Hans", f"zh-Hant zh-TW {PINYIN}", None),
        ("zh-Latn", f"zh {PINYIN}", PINYIN),
        ("sr-Latn-RS", "sr sr-RS sr-Latn", "sr-Latn"),
        ("sr", "sr-Latn sr-Cyrl", "sr-Cyrl"),
        ("pt-BR", "pt-PT pt", "pt"),
        ("pt-BR", "pt-PT", "pt-PT"),
        ("de-CH-1996", "de de-AT de-CH", "de-CH"),
        ("fr-CA-x-museum", "fr fr-CA", "fr-CA"),
        ("nb", "nn no", "no"),
        ("x-elvish", "x-dwarvish", None),
    ],
)
def test_the_closest_language(wanted, known, expected):
    assert closest(wanted, known.split()) == expected


def test_the_script_decides_the_direction():
    tags = ["ar", "ckb", "he", "yi", "dv", "syr", "az-Arab", "pa-PK", "az", "ar-Latn", "x-elvish"]
    assert list(filter(is_right_to_left, tags)) == tags[:8]


@pytest.mark.parametrize(
    ("language", "expected"),
    [("en", ["Material", "iron", "kept at"]), ("zh-TW", ["材質", "鐵", "藏於"])],
)
def test_a_table_a_vocabulary_and_an_ontology_in_several_scripts(tmp_path, language, expected):
    files = {
        "project.yml": f"languages: [en, zh-Hans, zh-Hant, {PINYIN}]\n"
        "ontologies: {own: own.ttl}\nprefixes: {my: 'https://museum.example/'}",
        "own.ttl": "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
        "<https://museum.example/keptAt> a <http://www.w3.org/2002/07/owl#ObjectProperty> ;\n"
        f'rdfs:label "kept at"@en, "藏于"@zh, "藏於"@zh-hant, "cáng yú"@{PINYIN} .',
        "models/thing.yml": "name: Thing\nclass: E22\ntable: thing.csv",
        "models/thing.csv": f"ID,Name ({PINYIN}),Name,Name (zh-hans),Name (zh-hant),"
        "Path,Vocabulary\nT.1,cáizhì,Material,材质,材質,->my:keptAt->E55,stuff",
        "vocabularies/stuff.yml": "file: stuff.ttl",
        "vocabularies/stuff.ttl": "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        "<https://museum.example/iron> a skos:Concept ; skos:prefLabel\n"
        f'"iron"@en, "铁"@zh, "鐵"@zh-Hant, "tiě"@{PINYIN}, "ferrum"@latin .',
    }
    catalog = in_language(load_catalog(write_files(tmp_path, files)), language)
    field = catalog.fields["T.1"]
    label = catalog.ontology.label(field.paths[0].steps[0].property)
    assert [field.name, field.vocabulary.terms[0].label, label] == expected


def test_an_arches_model_keeps_each_script_and_region_that_it_tells_apart(tmp_path):
    names = {"en": "Colour", "en-US": "Colour", "pt": "Cor", "pt-br": "Coloração"}
    names |= {"zh-hans": "颜色", "zh-hant": "顏色", "sr": "Боја", "sr-latn": "Boja"}
    crm = "http://www.cidoc-crm.org/cidoc-crm/"
    nodes = [
        {"nodeid": "a", "name": "Thing", "istopnode": True, "datatype": "semantic"},
        {"nodeid": "b", "name": names, "datatype": "concept", "nodegroup_id": "b"},
    ]
    for node, name in zip(nodes, ("E22_Human-Made_Object", "E55_Type"), strict=True):
        node["ontologyclass"] = crm + name
    edge = {"domainnode_id": "a", "rangenode_id": "b", "ontologyproperty": f"{crm}P2_has_type"}
    graph = {"graphid": "g", "name": "Thing", "isresource": True, "nodes": nodes, "edges": [edge]}
    write_files(tmp_path, {"thing.json": json.dumps({"graph": [graph]})})
    assert main(["import", str(tmp_path / "thing.json"), "--out", str(tmp_path / "src")]) == 0
    [field] = load_catalog(tmp_path / "src").fields.values()
    assert sorted(field.name.versions.values()) == sorted(set(names.values()))


@pytest.mark.parametrize(("language", "expected"), [("zh-TW", "鐵"), ("zh", "铁"), ("nl", "iron")])
def test_a_records_label_is_chosen_by_script(language, expected):
    labels = {"zh-hant": "鐵", "zh-cn": "铁", "en-GB": "iron", "de": "Eisen"}
    ranked = [(0, Value("literal", text, language=tag)) for tag, text in labels.items()]
    assert best_label(ranked, language) == expected
