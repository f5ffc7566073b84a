"""Files and two real servers give the same counts, samples and faults."""

import shutil
from collections import Counter
from dataclasses import replace

import pytest

from docs_build.cache import Cache
from docs_build.data.stores.endpoint import Endpoint
from docs_build.formats.sparql.queries import sparql
from docs_build.pattern.selection import select_model
from tests.data import museum
from tests.data.planted import FILES, KINDS, Planted
from tests.data.servers import oxigraph_server, virtuoso_server
from tests.projects import REPOSITORY

pytestmark = pytest.mark.slow

BACKWARDS = """
:urn a crm:E22_Human-Made_Object ; crm:P48_has_preferred_identifier
    [ a crm:E42_Identifier ; crm:P190_has_symbolic_content "7" ] .
[] a crm:E12_Production ; crm:P108_has_produced :urn ; crm:P14_carried_out_by :ada .
:ben crm:P14i_performed [ a crm:E12_Production ; crm:P108_has_produced :urn ] .
[] a crm:E22_Human-Made_Object ; rdfs:label "No IRI" ; crm:P2_has_type aat:9 .
"""
LITERALS = {
    "models/thing.yml": """
        name: Thing
        class: E22
        fields:
          - {id: A, name: A, path: "->P3->xsd:boolean"}
          - {id: B, name: B, path: "->P57->xsd:int"}
          - {id: C, name: C, path: "->P43->E54[d]->P90->xsd:double"}
          - {id: D, name: D, path: "->P43->E54[d]->P90a->xsd:decimal"}
          - {id: E, name: E, path: "->P108i->E12[p]->P4->E52[t]->P82a->xsd:dateTime"}
          - {id: F, name: F, path: "->P108i->E12[p]->P4->E52[t]->P82b->xsd:gYear"}
          - {id: G, name: G, path: "->P108i->E12[p]->P4->E52[t]->P81a->xsd:date"}
          - {id: H, name: H, path: "->P108i->E12[p]->P4->E52[t]->P81b->xsd:gYearMonth"}
    """,
    "a.ttl": museum.PREFIXES
    + """
        @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
        :thé a crm:E22_Human-Made_Object ; crm:P3_has_note true ;
          crm:P57_has_number_of_parts "3"^^xsd:int ;
          crm:P43_has_dimension [ a crm:E54_Dimension ; crm:P90_has_value 1.5e0, 1e20 ;
            crm:P90a_has_lower_value_limit 17.0 ] ;
          crm:P108i_was_produced_by [ a crm:E12_Production ; crm:P4_has_time-span [
            a crm:E52_Time-Span ;
            crm:P82a_begin_of_the_begin "-0500-01-01T00:00:00Z"^^xsd:dateTime,
              "0100-01-01T00:00:00.000Z"^^xsd:dateTime ;
            crm:P82b_end_of_the_end "1642"^^xsd:gYear, "-0044"^^xsd:gYear ;
            crm:P81a_end_of_the_begin "-0044-03-15"^^xsd:date, "0800-12-25"^^xsd:date ;
            crm:P81b_begin_of_the_end "1642-03"^^xsd:gYearMonth ] ] .
    """,
}


@pytest.fixture(scope="module")
def virtuoso(tmp_path_factory):
    with virtuoso_server(tmp_path_factory.mktemp("virtuoso"), max_rows=300) as load:
        yield load


def without_places(coverage):
    """Only files can say where a thing is."""
    account = coverage.account and (coverage.account.things, coverage.account.statements)
    reasons = [each[:2] for each in coverage.not_checked]
    return replace(coverage, date=None, inputs=(), account=account, not_checked=reasons)


def outcomes(project, virtuoso, **settings):
    """For the files, Oxigraph and Virtuoso."""
    project.cache = Cache(None)
    turtle = (project.source / "a.ttl").read_text(encoding="utf-8")
    with oxigraph_server(turtle) as oxigraph:
        for data in ({"files": ["a.ttl"]}, {"endpoint": oxigraph}, {"endpoint": virtuoso(turtle)}):
            coverage = project.measure(**data, **settings)
            assert [each for each in coverage.findings if each.severity != "note"] == []
            yield without_places(coverage), project.validate_anywhere(**data, **settings)


@pytest.mark.parametrize("infer", [False, True])
def test_planted_faults_past_a_cap_on_rows(project, virtuoso, infer):
    planted = Planted(1, 4 * KINDS)
    long = "".join(
        f":r0 crm:P67i_is_referred_to_by [ a crm:E33_Linguistic_Object ; "
        f'crm:P190_has_symbolic_content "{number}" ] .\n'
        for number in range(150)
    )
    long += "".join(f":bare{n} a crm:E22_Human-Made_Object .\n" for n in range(300))
    project.write(FILES | {"a.ttl": planted.turtle + BACKWARDS + long})
    files, *servers = outcomes(project, virtuoso, infer=infer, report=True, samples=0)
    faults = {(each["subject"], each["code"], each["field"]) for each in files[1]}
    assert faults > planted.faults
    assert (("https://x.test/urn", "too-few", "maker") in faults) is not infer
    assert servers[0] == files
    assert servers[1] == files


def test_samples_of_blank_and_named_records(project, virtuoso):
    project.write({"a.ttl": museum.DATA})
    files, *servers = outcomes(project, virtuoso, report=True)
    assert museum.counts(files[0]) == museum.COUNTS
    assert servers == [files, files]


@pytest.mark.parametrize("infer", [False, True])
def test_a_differentiator(project, virtuoso, infer):
    model = museum.MODEL.replace("class: E19", "class: E19\ndifferentiator: aat:5")
    typed = ":jug crm:P2_has_type aat:5 . :bay crm:P2_has_type aat:5 . "
    typed += "aat:5 crm:P2i_is_type_of :fern ."
    project.write({"models/thing.yml": model, "a.ttl": museum.DATA + typed})
    files, *servers = outcomes(project, virtuoso, report=True, infer=infer)
    assert files[0].models[museum.KEY].instances == 1 + infer
    assert servers == [files, files]


def test_a_servers_way_with_literals_raises_no_false_alarm(project, virtuoso):
    project.write(LITERALS)
    assert [entries for _, entries in outcomes(project, virtuoso, samples=0)] == [[], [], []]


def test_virtuoso_takes_the_exported_query(project, virtuoso):
    catalog = project.catalog(endpoint=virtuoso(museum.DATA))
    rows = Endpoint(catalog.settings.data).ask(sparql(select_model(catalog, catalog.models[0])))
    expected = {id_: values for id_, (_, values) in museum.COUNTS.items() if values}
    assert Counter(row["field"].text for row in rows) == expected


@pytest.mark.parametrize(("secret", "is_let_in"), [("dba:dba", True), ("dba:wrong", False)])
def test_virtuosos_digest_challenge(project, virtuoso, monkeypatch, secret, is_let_in):
    monkeypatch.setenv("REFMODELS_ENDPOINT_AUTH", secret)
    address = virtuoso(museum.DATA).replace("/sparql?", "/sparql-auth?")
    coverage = project.measure(endpoint=address, samples=0)
    if is_let_in:
        assert (coverage.findings, museum.counts(coverage)) == ((), museum.COUNTS)
    else:
        assert "401 Unauthorized (put valid credentials" in coverage.findings[0].message


def test_the_example_site(project, virtuoso):
    shutil.rmtree(project.source)
    shutil.copytree(REPOSITORY / "model_src", project.source)
    parts = [file.read_text(encoding="utf-8") for file in sorted(project.source.glob("data/*.ttl"))]
    project.write({"a.ttl": "\n".join(parts)})
    (files, faults), *servers = outcomes(project, virtuoso)
    assert len(files.models) == 5
    for coverage, entries in servers:
        assert entries == faults
        for key, model in files.models.items():
            found = coverage.models[key]
            assert replace(found, samples=()) == replace(model, samples=())
            assert [*map(len, found.samples)] == [*map(len, model.samples)]
