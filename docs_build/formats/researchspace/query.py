"""What the queries that show, add and remove a field's values have in common."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from docs_build.formats.examples.record import example_value
from docs_build.formats.notation import Names
from docs_build.formats.researchspace.literals import added_datatype
from docs_build.formats.researchspace.steps import ModelSteps, Step
from docs_build.formats.sparql.graph_pattern import (
    GraphPattern,
    declarations,
    graph_pattern,
    string,
)
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import ROOT, Edge, Pattern, Route
from docs_build.pattern.selection import Selection
from docs_build.rules.nodes import LABELS


def block(keyword: str, lines: Iterable[str]) -> list[str]:
    return [f"{keyword} {{".lstrip(), *[f" {line}" for line in lines], "}"]


class FieldQuery:
    def __init__(self, selection: Selection, route: Route, model_steps: ModelSteps) -> None:
        """`selection` has the pattern of the whole model, and `route` is from `editable`."""
        self.names = Names(selection.catalog.ontology.prefixes)
        self.selection = selection
        self.route = route
        self.model_steps = model_steps
        self.steps = model_steps.of(route)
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
        for step in self.steps:
            if not step.needs_class:
                nodes[step.edge.target] = replace(nodes[step.edge.target], classes=())
        id_ = self.route.field.id
        alone = replace(self.selection, pattern=Pattern(nodes, {id_: self.route}, typed))
        found = graph_pattern(alone, id_, self.names, subject="$subject", check_subject=False)
        # A node on the way is the subject of a triple, and so no literal.
        idle = {f"FILTER (!isLiteral({found.terms[step.edge.target]}))" for step in self.steps[:-1]}
        lines = [line for line in found.lines if line not in idle]
        for step in self.steps:
            lines += self.not_another_fields(step, found.terms[step.edge.target])
        return replace(found, lines=tuple(lines))

    def not_another_fields(self, step: Step, node: str) -> Iterator[str]:
        """Filters that skip a node which its class or a fixed value gives to another field."""
        if step.others_classes:
            subclasses = self.selection.catalog.ontology.subclasses
            kinds = {self.name(each): None for t in step.others_classes for each in subclasses(t)}
            test = f"{node} a ?narrower FILTER (?narrower IN ({', '.join(kinds)}))"
            yield f"FILTER NOT EXISTS {{ {test} }}"
        for edge in step.others_fixed:
            yield f"FILTER NOT EXISTS {{ {self.having(node, edge)} }}"

    def having(self, subject: str, edge: Edge) -> str:
        """The graph pattern by which `subject` has this edge, with its fixed value."""
        node, start = self.nodes[edge.target], f"{subject} {self.name(edge.property)}"
        if not node.fixed:
            return f"{start} []"
        if node.fixed.iri and not node.datatype:
            return f"{start} {self.constant(edge.target)}"
        labels = "" if node.datatype else f"/({'|'.join(map(self.names, LABELS))})"
        text = string(node.fixed.label or node.fixed.iri or "")
        return f"{start}{labels} ?text FILTER (STR(?text) = {text})"

    def added_datatype(self) -> str | None:
        return added_datatype(self.selection.pattern, self.route, self.names)

    def name(self, term: Term) -> str:
        return self.names(term.iri)

    def constant(self, key: str) -> str:
        value = example_value(self.selection, key)
        return string(value) if self.nodes[key].datatype else self.names(str(value))
