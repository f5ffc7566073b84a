"""What is kept between builds never changes a result."""

import json
import os
import subprocess
import sys

import pytest

from docs_build.cache import Cache
from docs_build.data import measure
from docs_build.data.counts import counter
from docs_build.loader import load_catalog
from tests.data.museum import COUNTS, DATA, KEY, MODEL, counts, tables

OWN = """
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<https://own.test/Vessel> a rdfs:Class ; rdfs:subClassOf crm:E22_Human-Made_Object .
"""
PROJECT = {
    "prefixes": {"mus": "https://x.test/"},
    "ontologies": {"own": "own.ttl", "crmdig": "3.2.1"},
    "data": {"files": ["a.ttl"], "samples": 3},
}
FURTHER = """
      - {id: O, name: Own, group: Own, path: "->mus:note->rdf:literal"}
      - {id: K, name: Kind, group: Own, type: Reference Model, path: "->P46->E22"}
      - {id: F, name: Short, path: ["->P1->E41[f]->P190", "->P1->E41[f]->P2->E55{mus:short}"]}
"""
FILES = {
    "project.yml": json.dumps(PROJECT),
    "own.ttl": OWN,
    "models/thing.yml": MODEL + FURTHER,
    "a.ttl": f"""{DATA}
        :pot a <https://own.test/Vessel> ; :note "Cracked" ; crm:P46_is_composed_of :lid .
        :jug crm:P2_has_type :jugs .
        :scanner a <http://www.ics.forth.gr/isl/CRMdig/D8_Digital_Device> .
    """,
}


def models(project, cache):
    catalog = load_catalog(project.source)
    assert [finding for finding in catalog.findings if finding.severity == "error"] == []
    return measure(catalog, cache, project.messages.append).models


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("project.yml", "https://x.test/", "https://y.test/"),
        ("project.yml", '"mus":', '"renamed":'),
        ("project.yml", '"3.2.1"', '"5.0"'),
        ("project.yml", '"samples": 3', '"samples": 1'),
        ("own.ttl", "E22_Human-Made_Object", "E53_Place"),
        ("models/thing.yml", "class: E19", "class: E20"),
        ("models/thing.yml", "class: E19", "class: E19\ndifferentiator: mus:jugs"),
        ("models/thing.yml", "E42[i]", "E41[i]"),
        ("models/thing.yml", "[n]->P72", "[other]->P72"),
        ("models/thing.yml", "{mus:short}", "{mus:long}"),
        ("models/thing.yml", '"->->"', '"p1-E42>-P190"'),
        ("models/thing.yml", "type: Reference Model", "type: Collection"),
        ("models/thing.yml", "group: Code", "group: Name"),
        ("models/thing.yml", "id: I,", "id: J,"),
        ("models/thing.yml", "name: Language", "name: Tongue"),
        ("models/thing.yml", "  - name: Rest\n    fields:\n", ""),
        ("a.ttl", "Cruche", "Pichet"),
    ],
)
def test_an_edit_gives_what_an_empty_cache_gives(project, file, old, new):
    project.write(FILES)
    before = models(project, project.cache)
    project.write({file: FILES[file].replace(old, new)})
    after = models(project, project.cache)
    assert after != before
    assert after == models(project, Cache(None)) == models(project, project.cache)


def test_an_unchanged_model_writes_no_query(project, monkeypatch):
    project.write(FILES)
    cold = models(project, project.cache)
    monkeypatch.delattr(counter, "queries")
    assert models(project, project.cache) == cold


def test_another_process_finds_the_same_entry(project):
    project.write(FILES)
    script = """if True:
        import sys, pathlib
        from docs_build.cache import Cache
        from docs_build.data import measure
        from docs_build.loader import load_catalog
        catalog = load_catalog(pathlib.Path(sys.argv[1]))
        measure(catalog, Cache(pathlib.Path(sys.argv[2])), print)
    """
    command = [sys.executable, "-c", script, project.source, project.cache.folder]
    said = [subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": n}) for n in "12"]
    assert [bool(progress) for progress in said] == [True, False]


def test_a_field_is_not_asked_about_when_the_data_lacks_its_property(project, server):
    assert counts(project.measure(endpoint=server.url)) == COUNTS
    [query] = [query for r in server.requests if "P45" in (query := r.form["query"][0])]
    assert "LIMIT 1\n" in query


def test_a_property_that_only_other_things_have_counts_for_nothing(project):
    project.write({"a.ttl": f"{DATA} :bay crm:P45_consists_of :water ."})
    assert counts(project.measure(files=["a.ttl"])) == COUNTS


def test_zero_samples_keeps_the_counts_and_no_value(project):
    project.write({"a.ttl": DATA})
    project.measure(files=["a.ttl"])
    coverage = project.measure(files=["a.ttl"], samples=0)
    assert (counts(coverage), tables(coverage), coverage.models[KEY].examples) == (COUNTS, {}, ())
    assert b"Cruche" not in project.cached()
    assert b"x.test" not in project.cached()


@pytest.mark.parametrize("first", ["files", "endpoint"])
@pytest.mark.parametrize("then", ["pattern", "missing", "malformed", "endpoint", "down", "moved"])
def test_zero_samples_clears_the_cache_whatever_else_changes(project, server, first, then):
    sources = {
        "files": {"files": ["a.ttl"]},
        "pattern": {"files": ["*.ttl"]},
        "missing": {"files": ["gone.ttl"]},
        "malformed": {"files": ["b.nt"]},
        "endpoint": {"endpoint": server.url},
        "down": {"endpoint": server.url},
        "moved": {"endpoint": f"{server.url}?key=2"},
    }
    project.write({"a.ttl": DATA, "b.nt": "?"})
    project.measure(**sources[first])
    assert b"Cruche" in project.cached()
    if then == "down":
        server.respond = lambda request: request.reply(404)
    project.measure(**sources[then], samples=0)
    assert b"Cruche" not in project.cached()
    assert b"x.test" not in project.cached()


def test_one_endpoints_results_never_stand_in_for_anothers(project, server):
    project.measure(endpoint=server.url)
    server.respond = lambda request: request.reply(404)
    assert project.measure(endpoint=f"{server.url}?default-graph-uri=x:g").models == {}
