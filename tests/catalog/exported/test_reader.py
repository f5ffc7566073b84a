import json
from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docs_build.catalog.exported import files
from docs_build.catalog.exported.files import CatalogError, download_catalog, read_catalog_bytes
from docs_build.catalog.exported.reader import read_exported, stems_of
from docs_build.formats.json import catalog_json
from docs_build.pattern.expansion import Expander
from docs_build.pattern.selection import select_model
from tests.servers import serving

FIELD = {"id": "A", "name": "Type", "paths": ["->crm:P2_has_type->crm:E55_Type"]}
SMALL = {
    "format": 1,
    "models": [
        {
            "id": "M",
            "name": "Object",
            "class": "crm:E22_Human-Made_Object",
            "differentiator": {"iri": "urn:x:a", "label": "a"},
            "sections": [{"name": "All", "fields": [FIELD | {"vocabulary": "V", "min": 1}]}],
        }
    ],
    "fields": [FIELD | {"expects": ["Object"], "deprecated": False, "url": "fields/A/"}],
    "vocabularies": [{"id": "V", "terms": [{"iri": "urn:x:b", "labels": {"fr": "b"}}]}],
    "ontologies": {"crm": "7.1.3"},
    "prefixes": {"x": "urn:x:"},
}
ADDED_KEYS = {"vocabularies", "categories", "external", "ontologies", "prefixes", "stem"} | {
    *("vocabulary", "terms", "within", "expected_pages", "collection", "description_template")
}


def read(document, **options):
    return read_exported(json.dumps(document).encode(), "catalog.json", **options)


def as_first_released(text):
    return json.loads(text, object_hook=lambda o: {k: o[k] for k in o if k not in ADDED_KEYS})


def test_the_example_site_reads_back_whole(examples):
    written = catalog_json(examples)
    again = catalog_json(read_exported(written.encode(), "c.json").catalog)
    assert json.loads(again) == json.loads(written)


def test_editions_namespaces_and_spellings_come_back(catalog_of):
    catalog = catalog_of(
        {
            "project.yml": """
                ontologies: {crm: 6.2.1, mus: mus.ttl}
                prefixes: {crm: "http://erlangen-crm.org/170309/"}
                spellings: [crm:E78_Holding]
            """,
            "mus.ttl": "@prefix mus: <https://m.example/> . mus:M1_Box a"
            " <http://www.w3.org/2000/01/rdf-schema#Class> .",
            "fields/a.yml": """
                - {id: A, name: A, path: 'P46i->E78->P46->E22->P46->mus:M1_Box{"crm:E22_x"}'}
            """,
        }
    )
    found = read_exported(catalog_json(catalog).encode(), "c.json")
    assert found.catalog.fields["A"].paths == catalog.fields["A"].paths != ()
    assert (found.editions["crm"], found.editions["mus"]) == ("6.2.1", None)
    again = read_exported(catalog_json(catalog).encode(), "c.json", catalog.ontology)
    assert again.catalog.ontology is catalog.ontology


def test_a_catalog_without_settings_keeps_its_terms_and_borrows_the_rest(catalog_of, examples):
    old = catalog_of(
        {
            "project.yml": "ontologies: {crm: 6.2.1}",
            "collections/part.yml": "{name: Thing, fields: [{id: B, name: B, path: P3}]}",
            "models/thing.yml": """
                {id: T.1, name: Thing, class: E22, fields: [{collection: part},
                  {id: A, name: A, path: P46->E22, type: Collection, expects: Thing}]}
            """,
        }
    )
    document = as_first_released(catalog_json(old))
    found = read(document, ontology=examples.ontology, stems=stems_of(old)).catalog
    [model] = found.models
    assert (model.key, model.classes[0].name) == ("models/thing", "E22_Man-Made_Object")
    assert model.fields[1].expects[0].key == model.fields[0].collection == "collections/part"


def test_opened_rows_are_left_to_their_collections(examples):
    model = next(m for m in examples.models if m.id == "OGEEM.3")
    opened = select_model(examples, Expander(examples).model(model))
    found = read_exported(catalog_json(examples, opened).encode(), "c.json").catalog
    assert len(found.models[0].fields) == len(model.fields) < len(opened.fields)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"", "it is empty"),
        (b"<!doctype html>", "it is a web page"),
        (b'{"format": 1, "models": [', "damaged or incomplete at line 1, column 26"),
        (b"[" * 100_000, "not JSON"),
        (b'{"format": \xff}', "damaged, or not JSON"),
        (b'{"format": 2}', "format 2, and this release reads format 1; upgrade"),
        (b'{"format": 1}', "not a catalog"),
        (b"[]", "not a catalog"),
        (b'{"format":1,"models":[],"fields":[{"id":"A","min":"1"}]}', r"fields\[0\].min should"),
        (b'{"format":1,"models":[],"fields":[{"id":"a"},{"id":"A"}]}', "the same page"),
        (b'{"format":1,"models":[],"fields":[{"id":" "}]}', "from 1 to 200 characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_the_reason(data, reason):
    with pytest.raises(CatalogError, match=f"^c.json cannot be read: .*{reason}"):
        read_exported(data, "c.json")


def test_what_powershell_redirects_is_read():
    assert list(read_exported(json.dumps(SMALL).encode("utf-16"), "c").catalog.fields) == ["A"]


def places(value, at=()):
    if isinstance(value, (list, dict)):
        for key in range(len(value)) if isinstance(value, list) else value:
            yield (*at, key)
            yield from places(value[key], (*at, key))


@settings(max_examples=200)
@given(
    st.sampled_from(list(places(SMALL))),
    st.sampled_from([None, True, -1, 1.5, "", "\ud800\0", "../x", [], [1], ["x"], {}, {"a": 1}]),
)
def test_any_damaged_value_is_refused_or_gives_a_sound_catalog(place, value):
    holder = document = deepcopy(SMALL)
    for key in place[:-1]:
        holder = holder[key]
    holder[place[-1]] = value
    try:
        catalog = read(document).catalog
    except CatalogError:
        return
    assert catalog_json(catalog).encode()
    assert all(row.id in catalog.fields for model in catalog.models for row in model.fields)


def test_ids_text_and_links_are_made_harmless():
    urls = ["javascript:alert(1)", "file:///a", '//u:p@b.example/a b)"<', "f/", "http://["]
    document = deepcopy(SMALL)
    document["models"][0] |= {"stem": "../../CON", "name": "A\x1b[2J\nB\ud800"}
    document["fields"] += [{"id": f"F{n}", "url": url} for n, url in enumerate(urls)]
    document["external"] = {"X": "javascript:alert(1)"}
    found = read(document, base_url="https://a.example/site/catalog.json")
    [model] = found.catalog.models
    assert (model.key, model.name) == ("models/CON_", "A[2J B")
    assert found.catalog.settings.external == {"X": None}
    assert found.urls == {
        "fields/A": "https://a.example/site/fields/A/",
        "fields/F2": "https://b.example/a%20b%29%22%3C",
        "fields/F3": "https://a.example/site/f/",
    }


def test_files_and_downloads_have_a_limit(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(files, "MAX_BYTES", 999)
    (tmp_path / "small").write_bytes(b"x" * 999)
    (tmp_path / "large").write_bytes(b"x" * 1000)
    with pytest.raises(CatalogError, match="more than a catalog may be"):
        read_catalog_bytes(tmp_path / "large", "large")
    with serving(tmp_path) as url:
        assert download_catalog(f"{url}small") == read_catalog_bytes(tmp_path / "small", "small")
        with pytest.raises(CatalogError, match="more than a catalog may be"):
            download_catalog(f"{url}large")
        with pytest.raises(CatalogError, match=f"^{url}none cannot be read: .* 404"):
            download_catalog(url.replace("//", "//me:secret@") + "none")
