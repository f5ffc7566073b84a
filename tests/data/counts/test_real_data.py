"""Counts that are true on data as teams have it."""

import json

import pytest

from docs_build.data.stores import endpoint
from tests.data.museum import COUNTS, DATA, KEY, PREFIXES, counts

CONTEXT = {"@context": "https://linked.art/ns/v1/linked-art.json"}
NAMED = {"type": "HumanMadeObject", "identified_by": [{"type": "Name", "content": "Jug"}]}
ONE, TWO = ({"id": f"https://x.test/{number}", **NAMED} for number in (1, 2))


@pytest.mark.parametrize(
    "document",
    [
        {"objects": [CONTEXT | ONE, CONTEXT | TWO], "total": 2},
        {"objects": [{"1": CONTEXT | ONE}, {"2": CONTEXT | TWO}]},
        [[CONTEXT | ONE], {"id": 7, "type": "hit", "source": CONTEXT | TWO}],
        CONTEXT | {"objects": [ONE, TWO]},
        CONTEXT | {"type": "OrderedCollectionPage", "orderedItems": [CONTEXT | ONE, TWO]},
        [CONTEXT | ONE, TWO],
        {"@id": "urn:export", "items": [CONTEXT | ONE, CONTEXT | TWO]},
        CONTEXT | {"id": "urn:export", "type": "Set", "items": [CONTEXT | ONE, CONTEXT | TWO]},
        {
            "@context": "https://www.w3.org/ns/activitystreams",
            "orderedItems": [{"type": "Create", "object": CONTEXT | each} for each in (ONE, TWO)],
        },
    ],
)
def test_wrapped_records_are_found(project, document):
    project.write({"a.json": json.dumps(document)})
    coverage = project.measure(files=["a.json"])
    assert (coverage.findings, coverage.models[KEY].instances) == ((), 2)
    assert counts(coverage)["N"] == (2, 2)


def test_a_file_may_have_a_record_on_each_line(project):
    project.write({"a.jsonl": "".join(f"{json.dumps(CONTEXT | each)}\n" for each in (ONE, TWO))})
    assert counts(project.measure(files=["a.jsonl"]))["N"] == (2, 2)


def test_a_mention_is_no_record_and_fills_no_field(project):
    model = (
        "{name: Thing, class: E19, fields: [{id: L, name: L, path: '->rdfs:label->rdf:literal'}]}"
    )
    data = """
        :jug a crm:E19_Physical_Object ; rdfs:label "Jug" ; crm:P46_is_composed_of :lid, :foot .
        :lid a crm:E19_Physical_Object ; rdfs:label "Lid" .
        :foot a crm:E19_Physical_Object ; crm:P3_has_note "Chipped" .
        :alone a crm:E19_Physical_Object ; rdfs:label "Nothing points here" .
    """
    project.write({"models/thing.yml": model, "a.ttl": PREFIXES + data})
    coverage = project.measure(files=["a.ttl"])
    found = coverage.models[KEY]
    assert (found.instances, found.mentions, counts(coverage)) == (3, 1, {"L": (2, 2)})
    assert "Lid" not in str(found)


def test_infer_adds_inverses_and_subproperties_and_a_note_says_when_it_would(project):
    project.write({"a.ttl": DATA})
    assert project.measure(files=["a.ttl"]).findings == ()
    more = """
        :clay crm:P45i_is_incorporated_in :jug .
        :fern crm:P48_has_preferred_identifier
            [ a crm:E42_Identifier ; crm:P190_has_symbolic_content "7" ] .
    """
    project.write({"a.ttl": DATA + more})
    plain, inferred = (project.measure(files=["a.ttl"], infer=flag) for flag in (False, True))
    [note] = plain.findings
    assert (note.code, note.severity, counts(plain)) == ("data-inference", "note", COUNTS)
    assert note.message.endswith("would change counts, such as those for I of Thing, M of Thing")
    assert (inferred.findings, counts(inferred)) == ((), COUNTS | {"I": (4, 5), "M": (1, 1)})
    assert "clay" in str(inferred.models[KEY].samples)


@pytest.mark.parametrize(
    ("statements", "cause"),
    [
        (
            ":urn a <http://erlangen-crm.org/current/E22_Human-Made_Object> .",
            '"crm: http://erlangen-crm.org/current/" under prefixes',
        ),
        (
            ":urn a crm:E22_Man-Made_Object ; crm:P2_has_type aat:1 . aat:1 a crm:E55_Type .",
            "E22_Man-Made_Object where the models have E22_Human-Made_Object",
        ),
        (":delft a crm:E53_Place .", "mostly has E53 Place, and the models are about E19"),
        (':urn rdfs:label "Urn" .', "nothing in it has a class"),
        (":urn a crm:E19_Physical_Object . :ada :owns :urn .", "only mentions"),
        ("", "holds no statements"),
    ],
)
def test_a_file_that_yields_nothing_is_named_with_the_cause(project, statements, cause):
    terms = PREFIXES + 'aat:1 rdfs:label "A term that the records use" .'
    project.write({"a.ttl": DATA, "b.ttl": PREFIXES + statements, "terms.ttl": terms})
    for _ in range(2):
        [warning] = project.measure(files=["*.ttl"]).findings
        assert (warning.code, warning.severity) == ("data-unmatched", "warning")
        assert warning.message.startswith("b.ttl has no record of any model: ")
        assert cause in warning.message


def test_an_endpoint_that_yields_nothing(project, server):
    model = "{name: Vase, class: E19, differentiator: 'aat:2', fields: []}"
    project.write({"models/thing.yml": model})
    [warning] = project.measure(endpoint=server.url).findings
    assert warning.message.endswith("but not with the type aat:2 that Vase needs")


@pytest.mark.parametrize("status", [400, 500])
def test_a_refused_query_costs_only_its_own_figure(project, server, monkeypatch, status):
    monkeypatch.setattr(endpoint, "_RETRY_SECONDS", (0, 0))
    monkeypatch.setenv("REFMODELS_ENDPOINT_AUTH", "ada:secret")

    def respond(request):
        if "P72_has_language ?value" not in request.form["query"][0]:
            return request.answer()
        reason = f"SP031 for ada:secret {request.headers['Authorization']}\n\nSELECT"
        return request.reply(status, reason.encode())

    server.respond = respond
    coverage = project.measure(endpoint=server.url)
    assert counts(coverage) == {id_: count for id_, count in COUNTS.items() if id_ != "NL"}
    assert coverage.models[KEY].samples[0] and not coverage.stale
    [warning] = coverage.findings
    assert warning.message.endswith('("SP031 for … Basic …"); pages lack the count of NL in Thing')
    server.respond = lambda request: request.answer()
    assert counts(project.measure(endpoint=server.url)) == COUNTS
