"""Servers that cap rows, rename blank nodes or refuse a query."""

import json

import pytest
from pyoxigraph import RdfFormat

from docs_build.cli import main
from docs_build.data.stores import endpoint, remote_graph
from docs_build.data.validation.accounting import ledger
from tests.data.museum import KEY, PREFIXES
from tests.data.planted import FILES, KINDS, Planted
from tests.projects import write_files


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
    assert (
        project.validate_anywhere(endpoint=server.url)
        == project.validate_anywhere(files=["a.ttl"])
        != []
    )


def test_forgetting_earlier_records_changes_nothing(project, server, planted, monkeypatch):
    monkeypatch.setattr(remote_graph, "_MAX_KEPT", 150)
    assert project.validate_anywhere(endpoint=server.url) == project.validate_anywhere(
        files=["a.ttl"]
    )


def test_pages_with_renamed_blank_nodes_are_not_joined(project, server, planted):
    server.respond = answering(15, renames=True)
    entry, *others = project.validate(endpoint=server.url)
    assert (entry["code"], entry["severity"]) == ("data-unavailable", "error")
    assert {(e["subject"], e["code"], e["field"]) for e in others if e["field"]} < planted.faults


def test_a_refused_query_leaves_the_model_unchecked_and_its_counts_whole(project, server, planted):
    def respond(request):
        is_refused = "?property ?object" in request.form["query"][0]
        request.reply(500, b"Too hard\n\nSELECT") if is_refused else request.answer()

    server.respond = respond
    coverage = project.measure(endpoint=server.url, report=True, samples=0)
    assert (coverage.reports, len(coverage.models[KEY].counts)) == ({}, 16)
    assert coverage.findings[-1].message.endswith('("Too hard"); pages lack the report on Thing')


def refusing(text, status=400):
    def respond(request):
        is_refused = text in request.form["query"][0]
        request.reply(status, b"Too hard") if is_refused else request.answer()

    return respond


def test_a_refused_record_costs_only_its_own_faults(project, server, planted):
    lost = min(planted.faults)[0]
    others = [e for e in project.validate(files=["a.ttl"]) if e["field"] and e["subject"] != lost]
    server.respond = refusing(f"<{lost}>")
    failure, *entries = project.validate(endpoint=server.url)
    assert failure["message"].startswith(f"1 of the {KINDS} records could not be checked, since ")
    assert [entry for entry in entries if entry["subject"]] == others

    coverage = project.measure(endpoint=server.url, report=True, samples=0)
    assert (coverage.reports[KEY].unchecked, coverage.reports[KEY].faulty) == (1, len(others))
    assert coverage.findings[-1].message.endswith("pages lack the faults of 1 record of Thing")
    server.respond = lambda request: request.answer()
    assert project.measure(endpoint=server.url, report=True, samples=0).reports[KEY].unchecked == 0


def test_an_endpoint_that_fails_half_way_keeps_the_faults_so_far(project, server):
    planted = Planted(5, 80)
    project.write(FILES)
    server.store.clear()
    server.store.load(planted.turtle, RdfFormat.TURTLE)
    server.respond = refusing("<https://x.test/r9>", 404)
    failure, *entries = project.validate(endpoint=server.url)
    assert " of the 80 records could not be checked, since " in failure["message"]
    found = {(e["subject"], e["code"], e["field"]) for e in entries if e["subject"]}
    assert set() < found < planted.faults


def test_fields_are_counted_though_the_count_of_records_is_refused(project, server, planted):
    server.respond = refusing("AS ?subjects) WHERE")
    coverage = project.measure(endpoint=server.url)
    partly, whole = coverage.models[KEY], project.measure(files=["a.ttl"]).models[KEY]
    assert (partly.instances, partly.share("title"), partly.counts) == (None, "", whole.counts)
    assert partly.samples == whole.samples
    assert coverage.findings[-1].message.endswith("pages lack the number of records of Thing")


@pytest.mark.parametrize(("data", "status"), [("a crm:E53_Place", 0), ("a :Other", 1)])
def test_one_model_passes_without_records_only_if_another_has_some(tmp_path, server, data, status):
    server.store.clear()
    server.store.load(f"{PREFIXES} :a {data} .", RdfFormat.TURTLE)
    write_files(tmp_path, FILES | {"models/place.yml": "{name: Place, class: E53, fields: [kind]}"})
    assert main(["validate", str(tmp_path), "--model", "thing", "--data", server.url]) == status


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


@pytest.mark.parametrize("renames", [False, True])
def test_a_blank_record_counts_once(project, server, renames):
    thing = '[ a crm:E22_Human-Made_Object ; crm:P3_has_note "a" ]'
    data = f"{PREFIXES} {thing} . {thing} . :shelf a crm:E19_Physical_Object ; "
    data += 'crm:P46_is_composed_of [ a crm:E22_Human-Made_Object ; crm:P3_has_note "b" ] .'
    note = '[{id: N, name: N, path: "->P3->rdf:literal"}]'
    project.write(
        {
            "models/thing.yml": f"{{name: Thing, class: E19, fields: {note}}}",
            "models/made.yml": "{name: Made, class: E22, fields: [N]}",
            "a.ttl": data,
        }
    )
    server.store.clear()
    server.store.load(data, RdfFormat.TURTLE)
    server.respond = answering(renames=renames)
    remote, local = (
        project.run(**d).report for d in ({"endpoint": server.url}, {"files": ["a.ttl"]})
    )
    assert (remote.records, remote.account.things) == (4, local.account.things)
    assert remote.account.statements == local.account.statements == (7, 1, 0, 0, 0)


def test_an_endpoint_too_large_to_go_through_still_has_its_sum(
    project, server, planted, monkeypatch
):
    monkeypatch.setattr(ledger, "MAX_TO_FETCH", 3)
    account = project.run(endpoint=server.url).report.account
    assert sum(account.statements) == len(server.store)
    assert [(e.cause, e.count) for e in account.unchecked] == [
        ("not-reached", account.statements.unchecked)
    ]


def test_an_endpoint_that_cannot_count_does_not_pass_for_checked(project, server, planted):
    server.respond = refusing("AS ?statements")
    assert "did not say what it holds" in project.validate(endpoint=server.url)[-1]["message"]


def test_a_blank_node_that_infer_reaches_from_either_side_counts_once(project, server, planted):
    making = "[ a crm:E12_Production ; crm:P108_has_produced :r0 ]"
    data = f"{planted.turtle} {making} crm:P14_carried_out_by :ada . "
    data += f":cy crm:P14i_performed {making} ."
    project.write({"a.ttl": data})
    server.store.clear()
    server.store.load(data, RdfFormat.TURTLE)
    remote = project.run(endpoint=server.url, infer=True).report.account
    local = project.run(files=["a.ttl"], infer=True).report.account
    assert (remote.things, remote.statements) == (local.things, local.statements)
