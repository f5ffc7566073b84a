import re

import pytest
from rdflib import Graph, URIRef

from docs_build.formats.examples.record import example_values
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import select_model
from tests.formats.examples.graphs import example_graph


def rows(model):
    return sum(len(section.fields) for section in model.sections)


@pytest.mark.parametrize(
    ("files", "options", "counts"),
    [
        ("reference/place.txt", [], [21]),
        ("reference/digital-resources.txt", [], [55]),
        ("corpus/sari-csv/doCSV", ["--name", "Digital Object", "--class", "D1"], [27]),
        ("corpus/sari-csv/personCSV", ["--name", "Person", "--class", "E21"], [57]),
        ("corpus/arches", [], [155, 346, 37]),
    ],
)
def test_every_row_arrives_with_its_path(imported, corpus, files, options, counts):
    models = imported({}, corpus / files, *options).catalog.models
    assert list(map(rows, models)) == counts
    assert all(field.typed_paths for model in models for field in model.fields)


def test_every_x3ml_link_arrives(imported, corpus):
    models = imported({}, corpus / "corpus/linked-art-x3ml").catalog.models
    assert (len(models), sum(map(rows, models))) == (10, 545)


def test_every_pma_row_arrives_as_it_was_worded(imported, corpus):
    catalog = imported({}, corpus / "corpus/pma").catalog
    assert (len(catalog.models), len(catalog.collections)) == (10, 6)
    everything = [*catalog.models, *catalog.collections]
    arrived = [
        (f.id, f.name, f.description) for m in everything for s in m.sections for f in s.fields
    ]
    typed = []
    for page in (corpus / "corpus/pma").glob("*.md"):
        for line in re.findall(r"(?m)^\| *[A-Z]+F\.\d+.*", page.read_text(encoding="utf-8")):
            cells = [cell.strip() for cell in line.split("|")]
            typed.append(
                (cells[1], " ".join(cells[2].split()), cells[4 if page.stem == "collection" else 3])
            )
    assert len(typed) == 269
    assert sorted(arrived) == sorted(typed)


def links(graph, root):
    """The triples between example nodes, each node going by the id that its IRI ends in."""

    def node(term):
        found = re.search(r"/([A-Z]*\d+_\d+)$", term) if isinstance(term, URIRef) else None
        return "root" if re.fullmatch(root, term) else found and found[1]

    return {(node(s), p, node(o)) for s, p, o in graph if node(s) and node(o)}


def test_the_pma_examples_hold_the_links_that_their_authors_published(imported, corpus):
    catalog = imported({}, corpus / "corpus/pma").catalog
    pages = [page.read_text(encoding="utf-8") for page in (corpus / "corpus/pma").glob("*.md")]
    by_title = {text.split("\n")[0].strip("#* "): text for text in pages}
    held = total = 0
    for model in catalog.models:
        selection = select_model(catalog, model)
        ours = links(example_graph(selection), re.escape(example_values(selection)[ROOT]))
        published = Graph()
        for turtle in re.findall(r"(?s)```\s*(@prefix.*?)```", by_title[model.name]):
            published.parse(data=turtle, format="turtle")
        theirs = links(published, r"https://pma\.us/models/.*")
        held, total = held + len(theirs & ours), total + len(theirs)
    assert total == 247
    assert held >= 228
