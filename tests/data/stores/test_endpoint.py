import json
import re
import socket
import threading
import time
from base64 import b64encode
from dataclasses import replace
from email.utils import formatdate

import pytest
from pyoxigraph import QueryResultsFormat

from docs_build.data import measure, measuring
from docs_build.data.stores import endpoint
from tests.data.museum import COUNTS, DATA, KEY, MODEL, counts, tables
from tests.data.servers import Handler, scripted_server


@pytest.fixture(autouse=True)
def quick_retries(monkeypatch):
    monkeypatch.setattr(endpoint, "_RETRY_SECONDS", (0, 0))


def warning(coverage):
    [finding] = coverage.findings
    assert (finding.code, finding.severity) == ("data-unavailable", "warning")
    return finding.message


def new_process():
    measuring._histories.clear()


def results(*rows):
    bindings = [{k: {"type": "literal", "value": v} for k, v in row.items()} for row in rows]
    return json.dumps({"head": {}, "results": {"bindings": bindings}}).encode()


def test_requests_follow_the_protocol(project, server):
    coverage = project.measure(
        endpoint=f"{server.url}?default-graph-uri=x%3Ag&query=ASK%7B%7D&key=k"
    )
    assert counts(coverage) == COUNTS
    assert re.fullmatch(r"\d{4}-\d\d-\d\d", coverage.date)
    assert project.messages[0] == "Counting Thing in the data (1 of 1)"
    first = server.requests[0]
    assert (first.command, first.path) == ("POST", "/sparql?key=k")
    assert (first.form["default-graph-uri"], len(first.form["query"])) == (["x:g"], 1)
    assert first.headers["Content-Type"] == "application/x-www-form-urlencoded"
    assert first.headers["Accept"].startswith("application/sparql-results+json")
    assert "Authorization" not in first.headers


def test_xml_results_read_like_json(project, server):
    server.respond = lambda request: request.reply(200, request.results(QueryResultsFormat.XML))
    project.write({"a.ttl": DATA})
    assert project.measure(endpoint=server.url).models == project.measure(files=["a.ttl"]).models


def test_at_most_four_queries_run_at_once(project, server):
    places, crowded = threading.Semaphore(4), []

    def respond(request):
        crowded.append(not places.acquire(blocking=False))
        time.sleep(0.02)
        places.release()
        request.answer()

    server.respond = respond
    assert counts(project.measure(endpoint=server.url)) == COUNTS
    assert not any(crowded)


def test_zero_samples_asks_only_for_counts(project, server):
    project.measure(endpoint=server.url, samples=0)
    queries = [request.form["query"][0] for request in server.requests]
    assert {re.search("SELECT .{7}", query)[0] for query in queries} == {"SELECT (COUNT("}


@pytest.mark.parametrize(
    ("reply", "words", "requests"),
    [
        ((500,), "answered 500 Internal Server Error", 4),
        ((404,), "answered 404 Not Found", 1),
        ((401,), "REFMODELS_ENDPOINT_AUTH", 1),
        ((429, b"", {"Retry-After": 3600}), "a wait of 3600 s", 1),
        ((503, b"", {"Retry-After": formatdate(time.time() + 10**6, usegmt=True)}), "a wait", 1),
        ((503, b"", {"Retry-After": "soon"}), "answered 503", 4),
        ((200, b"<html>Sign in</html>"), "other than SPARQL results", 2),
        ((200, b""), "other than SPARQL results", 2),
        ((200, b'{"boolean": true}'), "other than SPARQL results", 2),
        ((200, b'{"results": {"bindings": [{"a": {"type": "uri", "value": 1}}]}}'), "other", 2),
        ((200, results({"subjects": "many", "values": "1"})), "does not fit", 1),
        ((200, results({"subjects": "-1", "values": "-1"})), "does not fit", 1),
        ((200, results({"subjects": "0", "values": "0"}), {"X-SQL-State": "S1TAT"}), "part", 2),
        ((200, b"{", {"Content-Length": 99}), "no complete HTTP answer", 4),
        ((307, b"", {"Location": "/sparql"}), "too many times", 6),
        ((302, b"", {"Location": "data:,x"}), "other than a web address", 1),
    ],
)
def test_a_fault_is_one_warning_and_no_count(project, server, reply, words, requests):
    project.write({"models/other.yml": "{name: Other, class: E21, sections: []}"})
    server.respond = lambda request: request.reply(*reply)
    coverage = project.measure(endpoint=server.url)
    assert words in warning(coverage)
    assert (coverage.models, coverage.date, len(server.requests)) == ({}, None, requests)


@pytest.mark.parametrize(
    ("reply", "words", "tries"),
    [
        ((503, b"Query timed out"), '("Query timed out")', 1),
        ((503, b"Query interrupted: Query evaluation took too long"), "took too long", 1),
        ((429, b'{"query": "SELECT", "exception": "Operation timed out."}'), '("Operation', 1),
        ((504, b"<html>Gateway Time-out</html>"), "504", 3),
        ((503,), "503", 3),
        ((200, b'{ "head": {"vars": [\n##  Query cancelled  ##\n'), "broke off", 1),
        ((200, b'{"head":', {"Content-Length": 99}), "no complete", 3),
        ((200, results()), "no row", 1),
    ],
)
def test_a_servers_time_limit_costs_only_that_query(project, server, reply, words, tries):
    hard = []

    def respond(request):
        if "P72_has_language ?value" not in request.form["query"][0]:
            return request.answer()
        hard.append(request)
        return request.reply(*reply)

    server.respond = respond
    coverage = project.measure(endpoint=server.url, samples=0)
    assert (set(COUNTS) - set(counts(coverage)), len(hard)) == ({"NL"}, tries)
    assert words in warning(coverage)
    assert warning(coverage).endswith("pages lack the count of NL in Thing")


def test_a_server_that_gives_no_rows_gives_no_zero(project, server):
    server.respond = lambda request: request.reply(200, results())
    coverage = project.measure(endpoint=server.url)
    assert ("no row" in warning(coverage), coverage.models) == (True, {})


def test_an_endpoint_that_is_down(project):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{closed.getsockname()[1]}/sparql"
        message = warning(project.measure(endpoint=f"{url}?key=secret", timeout=5))
    assert message.startswith(f"the endpoint {url} ")
    assert message.endswith("; pages show no counts or samples")


def test_an_endless_answer_is_dropped(project, server, monkeypatch):
    monkeypatch.setattr(endpoint, "MAX_BYTES", 50)
    assert "gave an answer of over" in warning(project.measure(endpoint=server.url))


@pytest.mark.parametrize("start", [None, b"HTTP/1.0 200 OK\r\nX: ", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_silence_and_trickles_time_out_and_spare_the_next_reload(project, server, start):
    def respond(request):
        request.wfile.write(start or b"")
        while not server.closing.wait(0.1):
            request.wfile.write(b" " if start else b"")

    server.respond = respond
    for _ in range(2):
        assert '"timeout" of 1 s' in warning(project.measure(endpoint=server.url, timeout=1))
    assert len(server.requests) == 1


def test_retry_after_is_honoured(project, server):
    def respond(request):
        server.respond = Handler.answer
        request.reply(429, b"", {"Retry-After": 1})

    server.respond = respond
    coverage = project.measure(endpoint=server.url)
    assert (coverage.findings, counts(coverage)) == ((), COUNTS)
    assert server.requests[1].time - server.requests[0].time >= 0.99


def test_only_an_edited_path_is_asked_again(project, server):
    first = project.measure(endpoint=server.url)
    server.requests.clear()
    project.write({"models/thing.yml": MODEL.replace("Something", "Else")})
    assert (project.measure(endpoint=server.url), server.requests) == (first, [])
    project.write({"models/thing.yml": MODEL.replace("P45->E57", "P2->E55")})
    project.measure(endpoint=server.url)
    project.write({"models/thing.yml": MODEL})
    assert (project.measure(endpoint=server.url), len(server.requests)) == (first, 1)


def test_results_are_renewed_on_request_and_after_a_day(project, server, monkeypatch):
    def instances():
        return project.measure(endpoint=server.url).models[KEY].instances

    def add(name):
        crm = "http://www.cidoc-crm.org/cidoc-crm/"
        server.store.update(f"INSERT DATA {{ <x:{name}> a <{crm}E21_Person> }}")

    assert instances() == 4
    add("a")
    assert instances() == 4
    monkeypatch.setenv("REFMODELS_REFRESH", "1")
    assert instances() == 5
    add("b")
    assert instances() == 5
    tomorrow = time.time() + 25 * 3600
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    assert instances() == 6


def test_a_refresh_that_fails_halfway_shows_the_last_results(project, server, monkeypatch):
    with monkeypatch.context() as long_ago:
        long_ago.setattr(time, "time", lambda: 86400 * 365)
        first = project.measure(endpoint=server.url)
    server.store.update("DELETE WHERE { <https://x.test/jug> ?p ?o }")
    server.requests.clear()
    server.respond = lambda r: r.answer() if len(server.requests) < 3 else r.reply(404)
    for _ in range(2):
        coverage = project.measure(endpoint=server.url)
        assert warning(coverage).endswith("; pages show the results it gave on 1971-01-01")
        assert (coverage.models, coverage.stale) == (first.models, True)
    new_process()
    server.respond = Handler.answer
    coverage = project.measure(endpoint=server.url)
    assert (coverage.models[KEY].instances, coverage.stale, coverage.findings) == (3, False, ())


def test_a_new_field_has_no_count_while_the_endpoint_is_down(project, server):
    first = project.measure(endpoint=server.url)
    server.respond = lambda request: request.reply(503)
    project.write({"models/thing.yml": MODEL.replace("P45->E57", "P2->E55")})
    coverage = project.measure(endpoint=server.url)
    assert "503" in warning(coverage)
    assert (set(COUNTS) - set(counts(coverage)), tables(coverage)) == ({"M"}, tables(first))


@pytest.mark.parametrize(
    ("secret", "header"),
    [
        ("ada:sécret", "Basic " + b64encode("ada:sécret".encode()).decode()),
        ("Bearer se:cret", "Bearer se:cret"),
        ("secret\n", "Bearer secret"),
    ],
)
def test_credentials_reach_only_the_endpoint(project, server, monkeypatch, secret, header):
    monkeypatch.setenv("MY_AUTH", secret)
    good = project.measure(endpoint=server.url, credentials_env="MY_AUTH")
    assert {request.headers["Authorization"] for request in server.requests} == {header}
    monkeypatch.setenv("REFMODELS_REFRESH", "1")
    server.respond = lambda request: request.reply(403, f"{header} {secret}".encode())
    bad = project.measure(endpoint=server.url, credentials_env="MY_AUTH")
    assert "403" in warning(bad)
    everything = f"{good} {bad} {project.messages} {project.cached()}"
    assert "cret" not in everything
    assert header.split()[1] not in everything


def test_unusable_credentials_are_not_quoted(project, server, monkeypatch):
    monkeypatch.setenv("REFMODELS_ENDPOINT_AUTH", "Bearer se\ncret")
    message = warning(project.measure(endpoint=server.url))
    assert ("USER:PASSWORD" in message, "cret" in message, server.requests) == (True, False, [])


def test_a_redirect_keeps_the_query_but_takes_no_credentials_away(project, server, monkeypatch):
    monkeypatch.setenv("REFMODELS_ENDPOINT_AUTH", "Bearer secret")
    with scripted_server(DATA) as other:
        moves = {"/sparql": "/moved", "/moved": other.url}
        server.respond = lambda request: request.reply(301, b"", {"Location": moves[request.path]})
        assert counts(project.measure(endpoint=server.url, samples=0)) == COUNTS
    assert {request.headers["Authorization"] for request in server.requests} == {"Bearer secret"}
    assert {request.headers["Authorization"] for request in other.requests} == {None}


def test_credentials_in_the_address_are_refused(project, server):
    url = server.url.replace("//", "//ada:secret@")
    catalog = project.catalog(endpoint=url)
    findings = catalog.findings + measure(catalog, project.cache, print).findings
    [refusal] = [finding for finding in findings if finding.code == "bad-value"]
    assert ("secret" in str(refusal), server.requests) == (False, [])


def test_checks_can_quieten_the_warning(project, server):
    server.respond = lambda request: request.reply(404)
    catalog = project.catalog(endpoint=server.url)
    settings = replace(catalog.settings, checks={"data-unavailable": None})
    assert measure(replace(catalog, settings=settings), project.cache, print).findings == ()
