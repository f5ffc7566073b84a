"""Every format that is made from one selection."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name

from docs_build.formats.csv import csv_table
from docs_build.formats.diagrams.dot import dot
from docs_build.formats.diagrams.graphs import ontology_graph
from docs_build.formats.diagrams.svg import lay_out_and_draw
from docs_build.formats.linked_art.terms import has_endpoint
from docs_build.pattern.selection import Selection
from docs_build.phrases import translatable


@dataclass(frozen=True)
class Format:
    label: str
    suffix: str
    write: Callable[[Selection], str]
    purpose: str = ""
    """What it is for. A format with a purpose is offered for download on each model's page."""
    suits: Callable[[Selection], bool] = lambda _: True
    """Whether the download is of use for this model."""


def _late(name: str) -> Callable[[Selection], str]:
    """A writer that is imported when first used. A build that finds its files made needs none."""
    return lambda selection: resolve_name(f"docs_build.formats.{name}")(selection)


def _dot(selection: Selection) -> str:
    return dot(ontology_graph(selection))


def _svg(selection: Selection) -> str:
    return lay_out_and_draw(ontology_graph(selection)).standalone


FORMATS = {
    "turtle": Format("Turtle", ".ttl", _late("examples.turtle:turtle")),
    "jsonld": Format("JSON-LD", ".jsonld", _late("examples.jsonld:jsonld")),
    "linked-art": Format(
        "Linked Art",
        ".linked-art.json",
        _late("linked_art.record:linked_art_record"),
        translatable("The example as an API record"),
        has_endpoint,
    ),
    "dot": Format("DOT", ".dot", _dot),
    "svg": Format("SVG", ".svg", _svg),
    "csv": Format("CSV", ".csv", csv_table, translatable("The field table, for Excel")),
    "sparql": Format(
        "SPARQL", ".rq", _late("sparql.queries:sparql"), translatable("A query for every field")
    ),
    "shacl": Format(
        "SHACL",
        ".shacl.ttl",
        _late("shacl.document:shacl"),
        translatable("Shapes that validate data"),
    ),
    "x3ml": Format(
        "X3ML", ".x3ml", _late("x3ml.mapping:x3ml"), translatable("A mapping template for 3M")
    ),
    "x3ml-policy": Format(
        translatable("X3ML generators"),
        ".generator-policy.xml",
        _late("x3ml.policy:generator_policy"),
        translatable("The policy for that mapping"),
    ),
    "researchspace": Format(
        "ResearchSpace",
        ".researchspace.yml",
        _late("researchspace.definitions:researchspace"),
        translatable("Field definitions"),
    ),
}
