"""What the queries that show, add and remove a field's values have in common."""

from collections.abc import Iterable

from docs_build.formats.examples.record import example_value
from docs_build.formats.notation import Names
from docs_build.formats.researchspace.literals import added_datatype
from docs_build.formats.researchspace.steps import FormPath
from docs_build.formats.sparql.matches import Group, Reading
from docs_build.formats.sparql.syntax import declarations, noun, string
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import Selection


def block(keyword: str, lines: Iterable[str]) -> list[str]:
    return [f"{keyword} {{".lstrip(), *[f" {line}" for line in lines], "}"]


class FieldQuery:
    def __init__(self, selection: Selection, path: FormPath) -> None:
        """`selection` has the pattern of the whole model."""
        self.names = Names(selection.catalog.ontology)
        self.selection = selection
        self.path = path
        self.route = path.route
        self.steps = path.steps
        # A form writes data, so it keeps to the path as it is written, and infers nothing.
        self.group = Group(selection.catalog.ontology, self.names, Reading())
        self.nodes = selection.pattern.nodes
        self.template: list[str] = []
        self.where: list[str] = []

    def query(self, keyword: str) -> list[str]:
        template = (f"{triple} ." for triple in dict.fromkeys(self.template))
        return [*declarations(self.names), *block(keyword, template), *block("WHERE", self.where)]

    def find(self, value: str) -> dict[str, str]:
        """Bind `value` to the field's values in `$subject`. Gives each node's term, by its key."""
        group, terms = self.group, {ROOT: "$subject"}
        group.require("$subject", self.path.start, is_resource=True)
        for step in self.steps:
            source, prop, key = step.edge
            is_last = step is self.steps[-1]
            target = value if is_last else group.term(step.shown, noun(self.nodes[key].classes))
            group.link(terms[source], prop, target)
            group.require(target, step.shown, is_resource=not is_last)
            terms[key] = target
        for source, prop, key in self.route.edges:
            if term := group.context.get((terms.get(source, ""), prop, self.nodes[key].fixed)):
                terms.setdefault(key, term)
        self.where += group.lines
        return terms

    def added_datatype(self) -> str | None:
        return added_datatype(self.selection.pattern, self.route, self.names)

    def name(self, term: Term) -> str:
        return self.names(term.iri)

    def constant(self, key: str) -> str:
        value = example_value(self.selection, key)
        return string(value) if self.nodes[key].datatype else self.names(str(value))
