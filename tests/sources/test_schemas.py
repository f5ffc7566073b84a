"""The JSON Schemas accept and refuse what the reader does."""

import json

import pytest
import yaml
from jsonschema import Draft7Validator

from docs_build.keys.schemas import schema_files
from tests.projects import REPOSITORY

PLACES = {
    "project": "project.yml",
    "fields": "fields/*.y*ml",
    "collection": "collections/*.y*ml",
    "model": "models/*.y*ml",
    "vocabulary": "vocabularies/*.y*ml",
}
SCHEMAS = {name: json.loads(schema_files()[f"{name}.json"]) for name in PLACES}


def faults(name, text):
    # Editors read YAML 1.2, in which a date is text.
    document = json.loads(json.dumps(yaml.safe_load(text), default=str))
    return [error.message for error in Draft7Validator(SCHEMAS[name]).iter_errors(document)]


@pytest.mark.parametrize("name", SCHEMAS)
def test_schemas_are_draft_7(name):
    Draft7Validator.check_schema(SCHEMAS[name])


@pytest.mark.parametrize("folder", ["model_src", "tests/sources/format-1"])
@pytest.mark.parametrize("name", ["project", "fields", "collection", "model"])
def test_real_sources_are_accepted(folder, name):
    paths = list((REPOSITORY / folder).glob(PLACES[name]))
    assert paths
    assert [fault for path in paths for fault in faults(name, path.read_text("utf-8"))] == []


ACCEPTED = [
    ("project", ""),
    ("project", "external: [Person, {Group: 'https://example.org/'}]"),
    ("project", "checks: {domain: off, range: error}"),
    ("project", "checks: {domain: Error}"),
    ("project", "base_uri: <https://example.org/>"),
    ("project", "prefixes: {mus: '<https://example.org/>'}"),
    ("project", "data: {endpoint: 'https://example.org/sparql', samples: 0}"),
    ("project", "data: {files: a.ttl, infer: true, report: no}"),
    ("vocabulary", "{terms: [aat:1], open: true}"),
    ("fields", "{id: A, name: A, vocabulary: [aat:1]}"),
    ("fields", ""),
    ("fields", "{id: 7, name: No, type: reference model, max: '*', min: '1', expects: Person}"),
    ("fields", "[{id: A, name: A, description: null, deprecated: true, ignore: domain}]"),
    ("collection", "{name: C, fields: [A, {id: A, min: 1}]}"),
    ("model", "{name: M, class: [E36, D9], version: 1.10, metadata: {Tags: [a, b]}}"),
    ("model", "{name: M, class: E1, sections: {name: S, fields: {collection: C, only: A}}}"),
]
REFUSED = [
    ("project", "format: 2"),
    ("project", "base_uri: example.org"),
    ("project", "prefixes: {1st: 'https://example.org/'}"),
    ("project", "external: {Person: 'javascript:alert(1)'}"),
    ("project", "checks: {domain: loud}"),
    ("project", "checks: {bad-file: off}"),
    ("project", "data: {label: Ours}"),
    ("project", "data: {files: a.ttl, timeout: 0}"),
    ("project", "data: {files: a.ttl, infer: perhaps}"),
    ("fields", "[A]"),
    ("fields", "[{id: A}]"),
    ("fields", "[{id: A, name: null, nmae: A}]"),
    ("fields", "[{id: A, name: [A]}]"),
    ("fields", "[{id: A, name: A, type: Text}]"),
    ("fields", "[{id: A, name: A, min: -1}]"),
    ("fields", "[{id: A, name: A, max: lots}]"),
    ("fields", "[{id: A, name: A, ignore: everything}]"),
    ("fields", f"[{{id: {'A' * 201}, name: A}}]"),
    ("collection", "{name: C, sections: []}"),
    ("collection", "{name: C, fields: [{collection: D}]}"),
    ("model", ""),
    ("model", "{name: M, class: []}"),
    ("model", "{name: M, class: E1, sheet: One}"),
    ("model", "{name: M, class: E1, sections: [{description: D}]}"),
    ("model", "{name: M, class: E1, sections: [{name: ~}]}"),
    ("model", "{name: M, class: E1, sections: [{name: S}], fields: [A]}"),
]


@pytest.mark.parametrize(("name", "text"), ACCEPTED + REFUSED)
def test_verdicts_agree(catalog_of, name, text):
    catalog = catalog_of({PLACES[name].replace("*.y*ml", "a.yml"): text})
    by_reader = any(found.code == "bad-value" for found in catalog.findings)
    assert bool(faults(name, text)) == by_reader == ((name, text) in REFUSED)
