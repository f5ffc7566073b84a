"""On a model's own example, every field's query returns that field's value."""

import pytest
from pyoxigraph import RdfFormat, Store

from docs_build.cli import main
from docs_build.formats.examples.record import example_values
from docs_build.formats.sparql.queries import sparql
from docs_build.loader import load_catalog
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import select_field, select_model
from tests.formats.examples.graphs import example_graph


def store_of(triples):
    store = Store()
    store.load(triples, RdfFormat.TURTLE)
    return store


def judge(selection):
    """The number of fields that were tried."""
    store = store_of(example_graph(selection).serialize(format="nt"))
    examples = example_values(selection)
    each = []
    for id_, route in selection.pattern.routes.items():
        # Through a store, which rewrites numbers and dates in its own way.
        [expected] = store_of(f"<{examples[ROOT]}> <x:is> {examples[route.value].n3()} .")
        found = [tuple(row) for row in store.query(sparql(selection.field(route.field)))]
        assert (expected.subject, expected.object) in found, f"{selection.name}: {id_}"
        each += [(str(subject), id_, str(value)) for subject, value in found]
    if not selection.is_field:
        together = [(str(s), id_.value, str(v)) for s, id_, v in store.query(sparql(selection))]
        assert sorted(together) == sorted(each)
    return len(selection.pattern.routes)


def judge_all(catalog):
    return sum(judge(select_model(catalog, m)) for m in catalog.models + catalog.collections)


def test_example_models_and_collections(examples):
    assert len(examples.models) == 5
    assert judge_all(examples) > 200


def test_example_fields_on_their_own(examples):
    assert sum(judge(select_field(examples, field)) for field in examples.fields.values()) > 100


@pytest.mark.parametrize(
    ("pattern", "options", "least"),
    [
        ("pma/*.md", [], 200),
        ("linked-art-x3ml/*.x3ml", [], 400),
        ("arches/*.json", [], 400),
        ("sari-csv/doCSV/*.csv", ["--class", "D1", "--name", "Digital Object"], 15),
        ("sari-csv/personCSV/*.csv", ["--class", "E21", "--name", "Person"], 40),
    ],
)
@pytest.mark.slow
def test_imported_corpus(corpus, tmp_path, pattern, options, least):
    files = sorted(map(str, (corpus / "corpus").glob(pattern)))
    assert main(["import", *files, "--out", str(tmp_path / "src"), *options]) == 0
    assert judge_all(load_catalog(tmp_path / "src")) > least
