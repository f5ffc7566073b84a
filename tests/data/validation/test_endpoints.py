"""Servers that cap rows, rename blank nodes or refuse a query."""

import json

import pytest
from pyoxigraph import RdfFormat

from docs_build.data.stores import endpoint, remote_graph
from tests.data.museum import KEY, PREFIXES
from tests.data.planted import FILES, KINDS, Planted


@pytest.fixture
def planted(project, server, monkeypatch):
    monkeypatch.setattr(endpoint, "_RETRY_SECONDS", (0, 0))
    planted = Planted(5, KINDS)
    project.write(FILES | {"a.ttl": planted.turtle})
    server.store.clear()
    server.store.load(planted.turtle, RdfFormat.TURTLE)
    return planted


def answering(cap=None, renames=False):
    def respond(request):
        results, labels = json.loads(request.results()), {}
        rows = results["results"]["bindings"] = results["results"]["bindings"][:cap]
        for term in (term for row in rows for term in row.values()):
            if renames and term["type"] == "bnode":
                term["value"] = labels.setdefault(term["value"], f"b{len(labels)}")
        request.reply(200, json.dumps(results).encode())

    return respond


@pytest.mark.parametrize(
    ("cap", "renames"), [(None, True), (200, True), pytest.param(15, False, marks=pytest.mark.slow)]
)
def test_the_faults_are_those_of_the_files(project, server, planted, cap, renames):
    server.respond = answering(cap, renames)
    assert project.validate(endpoint=server.url) == project.validate(files=["a.ttl"]) != []


def test_forgetting_earlier_records_changes_nothing(project, server, planted, monkeypatch):
    monkeypatch.setattr(remote_graph, "_MAX_KEPT", 150)
    assert project.validate(endpoint=server.url) == project.validate(files=["a.ttl"])


def test_pages_with_renamed_blank_nodes_are_not_joined(project, server, planted):
    server.respond = answering(15, renames=True)
    [entry] = project.validate(endpoint=server.url)
    assert (entry["code"], entry["severity"]) == ("data-unavailable", "error")


def test_a_refused_query_leaves_the_model_unchecked_and_its_counts_whole(project, server, planted):
    def respond(request):
        is_refused = "?property ?object" in request.form["query"][0]
        request.reply(500, b"Too hard\n\nSELECT") if is_refused else request.answer()

    server.respond = respond
    coverage = project.measure(endpoint=server.url, report=True, samples=0)
    assert (coverage.reports, len(coverage.models[KEY].counts)) == ({}, 10)
    assert coverage.findings[-1].message.endswith('("Too hard"); pages lack the report on Thing')


def test_blank_nodes_of_any_depth_are_fetched_or_reported(project, server):
    def nested(depth):
        server.store.clear()
        inside = "crm:P3_has_note 1"
        for _ in range(depth):
            inside = f"crm:P9_consists_of [ a crm:E7_Activity ; {inside} ]"
        server.store.load(f"{PREFIXES} :r a crm:E7_Activity ; {inside} .", RdfFormat.TURTLE)
        path = f"{'->P9->E7' * depth}->P3->xsd:date"
        fields = [{"id": "A", "name": "A", "path": path}]
        model = {"name": "A", "class": "E7", "differentiator": "aat:1", "fields": fields}
        server.store.load(f"{PREFIXES} :r crm:P2_has_type aat:1 .", RdfFormat.TURTLE)
        project.write({"models/thing.yml": json.dumps(model)})
        return [entry["code"] for entry in project.validate(endpoint=server.url)]

    assert (nested(6), nested(22)) == (["wrong-value"], ["data-unavailable"])
