"""What the queries that show, add and remove a field's values have in common."""

from collections.abc import Iterable
from dataclasses import replace

from docs_build.formats.examples.record import example_value
from docs_build.formats.notation import Names
from docs_build.formats.researchspace.chain import Chains
from docs_build.formats.sparql.graph_pattern import (
    GraphPattern,
    declarations,
    graph_pattern,
    string,
)
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import ROOT, Pattern, Route
from docs_build.pattern.selection import Selection


def block(keyword: str, lines: Iterable[str]) -> list[str]:
    return [f"{keyword} {{".lstrip(), *(f" {line}" for line in lines), "}"]


class FieldQuery:
    def __init__(self, selection: Selection, route: Route, chains: Chains) -> None:
        """`selection` has the pattern of the whole model, and `route` is an editable one."""
        self.names = Names(selection.catalog.ontology.prefixes)
        self.selection = selection
        self.route = route
        self.chains = chains
        self.links = chains.links(route)
        self.nodes = selection.pattern.nodes
        self.template: list[str] = []
        self.where: list[str] = []

    def query(self, keyword: str) -> list[str]:
        template = (f"{triple} ." for triple in dict.fromkeys(self.template))
        return [*declarations(self.names), *block(keyword, template), *block("WHERE", self.where)]

    def found(self) -> GraphPattern:
        """What binds `?value` to the field's values in `$subject`."""
        keys = [ROOT, *(edge.target for edge in self.route.edges)]
        typed = self.selection.pattern.differentiator
        nodes = {key: self.nodes[key] for key in (*keys, *([typed.target] if typed else ()))}
        for link in self.links:
            if not link.needs_class:
                nodes[link.edge.target] = replace(nodes[link.edge.target], classes=())
        id_ = self.route.field.id
        alone = replace(self.selection, pattern=Pattern(nodes, {id_: self.route}, typed))
        found = graph_pattern(alone, id_, self.names, subject="$subject", check_subject=False)
        # A node on the way is the subject of a triple, and so no literal.
        idle = {f"FILTER (!isLiteral({found.terms[link.edge.target]}))" for link in self.links[:-1]}
        return replace(found, lines=tuple(line for line in found.lines if line not in idle))

    def name(self, term: Term) -> str:
        return self.names(term.iri)

    def constant(self, key: str) -> str:
        value = example_value(self.selection, key)
        return string(value) if self.nodes[key].datatype else self.names(value)
