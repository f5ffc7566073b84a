"""What the insertion and the deletion of a field's value have in common.

ResearchSpace corrects a value by deleting the old one and then inserting the new. So a deletion
keeps a node that holds anything else, and an insertion looks for such a node before it makes one.
"""

from collections.abc import Iterable

from docs_build.formats.examples.record import example_value
from docs_build.formats.notation import Names
from docs_build.formats.researchspace.chain import Chains
from docs_build.formats.sparql.graph_pattern import declarations, string
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import Route
from docs_build.pattern.selection import Selection


def block(keyword: str, lines: Iterable[str]) -> list[str]:
    return [f"{keyword} {{".lstrip(), *(f"  {line}" for line in lines), "}"]


class Update:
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

    def name(self, term: Term) -> str:
        return self.names(term.iri)

    def constant(self, key: str) -> str:
        value = example_value(self.selection, key)
        return string(value) if self.nodes[key].datatype else self.names(value)
