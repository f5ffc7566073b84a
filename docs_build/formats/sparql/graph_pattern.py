"""The part of a SPARQL query that finds one field's values. The store needs no reasoner."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from textwrap import wrap

from docs_build.formats.notation import Names, quoted
from docs_build.ontology import Ontology
from docs_build.ontology.facts import bare_name
from docs_build.ontology.terms import Family, Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Edge, Route
from docs_build.pattern.selection import Selection
from docs_build.rules import nodes
from docs_build.rules.inference import Form
from docs_build.rules.nodes import CONCEPT, LABELS

_WIDTH = 92

Inferred = Mapping[Term, tuple[Form, ...]]
"""The statements that count for a property, where those are more than the property itself."""


@dataclass(frozen=True)
class GraphPattern:
    """A match can be found more than once, so a query over this selects DISTINCT."""

    lines: tuple[str, ...]
    terms: Mapping[str, str]
    """The variable or IRI that stands for each node, by its key in the pattern."""


def graph_pattern(
    selection: Selection,
    field_id: str | None,
    names: Names,
    *,
    subject: str = "?subject",
    check_subject: bool = True,
    inferred: Inferred | None = None,
) -> GraphPattern:
    """Bind `?value` to the values of a field that has a route; for None, only find subjects.

    `subject` is a variable or an IRI. Without `check_subject`, it is not held to the model's
    class and differentiator.
    """
    writer = _Writer(selection, names, subject, inferred or {})
    if check_subject:
        writer.subject()
    if field_id is not None:
        writer.route(selection.pattern.routes[field_id])
    return GraphPattern((*writer.triples, *writer.values, *writer.tests), writer.terms)


def declarations(names: Names) -> list[str]:
    """The PREFIX lines for the names made so far."""
    return [f"PREFIX {prefix}: <{iri}>" for prefix, iri in sorted(names.used.items())]


def string(text: str) -> str:
    """A SPARQL string. Some engines expand `\\u0022` before they parse, and others after."""

    def unambiguous(escape: re.Match[str]) -> str:
        if escape[1]:
            return f"\\\\\\U{ord(escape[1]):08X}"
        return f"\\U0000{escape[2]}" if escape[2] else escape[0]

    return re.sub(r"\\\\([uU])?|\\u(\w{4})", unambiguous, quoted(text))


class _Writer:
    """Sorts lines so that the path reads from the top, and the long class lists come last."""

    def __init__(
        self, selection: Selection, names: Names, subject: str, inferred: Inferred
    ) -> None:
        self.triples: list[str] = []
        self.values: list[str] = []
        self.tests: list[str] = []
        self.terms = {ROOT: subject}
        self._selection = selection
        self._names = names
        self._inferred = inferred
        self._taken = {"?subject", "?value", "?field", "?label"}

    def subject(self) -> None:
        selection, subject = self._selection, self.terms[ROOT]
        pattern = selection.pattern
        # A root class that only follows from the first property would rule nothing out.
        stated = (selection.model and selection.model.classes) or any(
            path.root for route in pattern.routes.values() for path in route.field.paths
        )
        for term in nodes.testable(pattern.nodes[ROOT]) if stated else ():
            kinds = self._kinds(term)
            if len(kinds) == 1:
                self.triples.append(f"{subject} a {kinds[0]} .")
            else:
                # VALUES tells an engine where to start. Further along a path it would tempt the
                # engine to start there instead, so those classes are tested by FILTER.
                variable = self._variable("subject_class")
                self.triples.append(f"{subject} a {variable} .")
                if pattern.differentiator:  # which is the narrower place to start
                    self.tests += _listed(f"FILTER ({variable} IN (", kinds, ", ", "))")
                else:
                    self.values += _listed(f"VALUES {variable} {{ ", kinds, " ", " }")
        if pattern.differentiator:
            self._edge(pattern.differentiator, is_reference=True)

    def route(self, route: Route) -> None:
        for edge in route.edges:
            elsewhere = nodes.is_reference(self._selection.pattern, route, edge)
            self._edge(edge, is_value=edge.target == route.value, is_reference=elsewhere)

    def _edge(self, edge: Edge, *, is_reference: bool, is_value: bool = False) -> None:
        node = self._selection.pattern.nodes[edge.target]
        is_new = edge.target not in self.terms
        iri = node.fixed.iri if node.fixed and not node.datatype else None
        if is_new and is_value:
            self.terms[edge.target] = "?value"
        elif is_new:
            self.terms[edge.target] = self._names(iri) if iri else self._variable(noun(node))
        source, target = self.terms[edge.source], self.terms[edge.target]
        self.triples.append(f"{source} {self._property(edge.property)} {target} .")
        if not is_new:
            return
        if node.datatype:
            self._literal(target, node)
        elif not iri:
            self._resource(target, node, is_reference)
        elif is_value:
            self.tests.append(f"FILTER ({target} = {self._names(iri)})")

    def _property(self, term: Term) -> str:
        if not (forms := self._inferred.get(term)):
            return self._names(term.iri)
        return "|".join("^" * form.is_inverse + self._names(form.iri) for form in forms)

    def _literal(self, variable: str, node: Node) -> None:
        if node.fixed:
            text = node.fixed.label or node.fixed.iri or ""
            self.tests.append(f"FILTER (STR({variable}) = {string(text)})")
        else:
            self.tests.append(f"FILTER isLiteral({variable})")

    def _resource(self, variable: str, node: Node, is_reference: bool) -> None:
        classes = nodes.testable(node)
        if not classes:
            self.tests.append(f"FILTER (!isLiteral({variable}))")
        for term in classes:
            kinds = self._kinds(term)
            if len(kinds) == 1 and not is_reference:
                self.triples.append(f"{variable} a {kinds[0]} .")
                continue
            kind = self._variable(f"{variable[1:]}_class")
            if is_reference:
                if term.family is Family.TYPE:
                    kinds = (*kinds, self._names(CONCEPT))
                self.tests.append(f"OPTIONAL {{ {variable} a {kind} }}")
                start = f"FILTER (isIRI({variable}) && !BOUND({kind}) || {kind} IN ("
            else:
                self.triples.append(f"{variable} a {kind} .")
                start = f"FILTER ({kind} IN ("
            self.tests += _listed(start, kinds, ", ", "))")
        if node.fixed and node.fixed.label:
            label = self._variable(f"{variable[1:]}_label")
            self.triples.append(f"{variable} {'|'.join(map(self._names, LABELS))} {label} .")
            self.tests.append(f"FILTER (STR({label}) = {string(node.fixed.label)})")

    def _kinds(self, term: Term) -> tuple[str, ...]:
        kinds, prefixes = _subclass_names(self._selection.catalog.ontology, term)
        self._names.used.update(prefixes)
        return kinds

    def _variable(self, stem: str) -> str:
        variable, number = f"?{stem}", 1
        while variable in self._taken:
            number += 1
            variable = f"?{stem}_{number}"
        self._taken.add(variable)
        return variable


def noun(node: Node) -> str:
    """`linguistic_object` for E33."""
    if not node.classes:
        return "literal" if node.datatype else "node"
    return _words(node.classes[0].name)


@lru_cache(maxsize=1024)
def _words(class_name: str) -> str:
    return "_".join(re.findall("[a-z0-9]+", bare_name(class_name).lower())) or "node"


@lru_cache(maxsize=1024)
def _subclass_names(ontology: Ontology, term: Term) -> tuple[tuple[str, ...], Mapping[str, str]]:
    """The class first, then all below it; and the prefixes that they use."""
    names = Names(ontology.prefixes)
    terms = dict.fromkeys((term, *ontology.subclasses(term)))
    return tuple(names(each.iri) for each in terms), names.used


@lru_cache(maxsize=1024)
def _listed(start: str, items: tuple[str, ...], separator: str, end: str) -> tuple[str, ...]:
    text = separator.join(items)
    if len(start + text + end) <= _WIDTH:
        return (start + text + end,)
    lines = wrap(text, _WIDTH - 2, break_long_words=False, break_on_hyphens=False)
    return (start.rstrip(), *(f"  {line}" for line in lines), end.lstrip())
