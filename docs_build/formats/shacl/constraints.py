"""SPARQL constraints, for the two things that SHACL Core cannot say."""

from collections.abc import Iterator, Sequence
from itertools import count

from docs_build.formats.notation import Names, quoted
from docs_build.formats.shacl.shapes import SUBCLASS_OF, Shapes
from docs_build.formats.sparql.graph_pattern import declarations, string
from docs_build.ontology.terms import Family
from docs_build.rules.fields import Step
from docs_build.rules.inference import Form
from docs_build.rules.matches import Match
from docs_build.rules.nodes import LABELS


def pointed_at() -> str:
    """The statement that some triple has the node as its object."""
    return _constraint("SELECT $this WHERE { FILTER NOT EXISTS { ?subject ?property $this } }")


def at_most(shapes: Shapes, steps: Sequence[Step], most: int) -> str:
    """A shape that counts different values, however they are spread over the nodes of a path."""
    query, source, lines = _Query(shapes), "$this", []
    for number, step in enumerate(steps, 1):
        target = f"?node{number}"
        lines += [f"{source} {query.path(step.forms)} {target} ."]
        lines += [f"FILTER ({query.test(target, step.match)})"]
        source = target
    select = [
        "SELECT $this WHERE {",
        *lines,
        f"}} GROUP BY $this HAVING (COUNT(DISTINCT {source}) > {most})",
    ]
    text = " ".join([*declarations(query.names), *select])
    return shapes.named(f"at-most-{most}", [_constraint(text)])


def _constraint(select: str) -> str:
    return f"sh:sparql [ sh:select {quoted(select)} ]"


class _Query:
    def __init__(self, shapes: Shapes) -> None:
        self.names = Names(shapes.catalog.ontology.prefixes)
        self._shapes = shapes
        self._variables = (f"?other{number}" for number in count(1))

    def path(self, forms: Sequence[Form]) -> str:
        return "|".join("^" * form.is_inverse + self.names(form.iri) for form in forms)

    def test(self, node: str, match: Match) -> str:
        return " && ".join(self._tests(node, match))

    def _tests(self, node: str, match: Match) -> Iterator[str]:
        yield f"isLiteral({node})" if match.is_literal else f"!isLiteral({node})"
        if match.datatypes:
            yield f"DATATYPE({node}) IN ({', '.join(map(self.names, match.datatypes))})"
        for term in match.classes:
            or_concept = match.may_be_untyped and term.family is Family.TYPE
            kinds = ", ".join(map(self.names, self._shapes.kinds([term], or_concept=or_concept)))
            kind = next(self._variables)
            typed = _some(node, f"a/{self.names(SUBCLASS_OF)}*", kind, f"{kind} IN ({kinds})")
            untyped = f"isIRI({node}) && NOT EXISTS {{ {node} a {kind} }}"
            yield f"({typed} || {untyped})" if match.may_be_untyped else typed
        if match.fixed and match.fixed.iri and not match.is_literal:
            yield f"{node} = {self.names(match.fixed.iri)}"
        elif match.fixed:
            text, label = string(match.fixed.label or match.fixed.iri or ""), next(self._variables)
            labelled = _some(node, self.path([*map(Form, LABELS)]), label, f"STR({label}) = {text}")
            yield f"STR({node}) = {text}" if match.is_literal else labelled
        for prop, below in match.having:
            other = next(self._variables)
            yield _some(node, self.path(self._shapes.forms(prop)), other, self.test(other, below))
        for mark in match.unless:
            yield f"!({self.test(node, mark)})"


def _some(node: str, path: str, other: str, test: str) -> str:
    return f"EXISTS {{ {node} {path} {other} FILTER ({test}) }}"
