"""The queries by which a form shows a field's values, and offers those that it could have."""

from dataclasses import dataclass

from docs_build.catalog.entries import Vocabulary
from docs_build.formats.notation import Names
from docs_build.formats.researchspace.query import FieldQuery, block
from docs_build.formats.sparql.syntax import declarations, string
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Kind, Term
from docs_build.paths.steps import FixedValue
from docs_build.pattern.graph import Pattern, Route
from docs_build.rules.nodes import LABELS, kinds, testable
from docs_build.value_types import ValueType

_LONGEST_MENU = 100
_SUGGESTIONS = 20


class Values(FieldQuery):
    def lines(self) -> list[str]:
        self.find("?value")
        return [*declarations(self.names), *block("SELECT DISTINCT ?value WHERE", self.where)]


@dataclass(frozen=True)
class Choices:
    """What a form offers for a concept or a reference: listed terms, things in the data or both."""

    listed: Vocabulary | FixedValue | None
    classes: tuple[Term, ...] | None
    """The classes of the things to look for in the data; None to look for nothing."""

    @property
    def terms(self) -> tuple[FixedValue, ...]:
        if isinstance(self.listed, Vocabulary):
            return self.listed.terms
        return (self.listed,) if self.listed else ()

    @property
    def kind(self) -> str:
        """`valueSet` makes a menu, and `autosuggestion` a search box."""
        is_menu = self.classes is None and len(self.terms) <= _LONGEST_MENU
        return "valueSet" if is_menu else "autosuggestion"

    def query(self, ontology: Ontology) -> list[str]:
        names = Names(ontology)
        rows = [
            f"({names(term.iri)} {string(term.label or ontology.compact(term.iri))})"
            for term in self.terms
            if term.iri
        ]
        where = block("VALUES (?value ?label)", rows) if rows else []
        if self.classes is not None:
            stored = _in_data(self.classes, ontology, names)
            where = [*block("", where), *block("UNION", stored)] if where else stored
        if self.kind == "valueSet":
            return [*declarations(names), *block("SELECT ?value ?label WHERE", where)]
        # ResearchSpace puts what the user has typed in place of `?token`.
        where.append('FILTER CONTAINS(LCASE(STR(?label)), LCASE("?token"))')
        return [
            *declarations(names),
            *block("SELECT DISTINCT ?value ?label WHERE", where),
            f"ORDER BY STRLEN(STR(?label)) ?label LIMIT {_SUGGESTIONS}",
        ]


def choices_of(pattern: Pattern, route: Route) -> Choices | None:
    node, vocabulary = pattern.nodes[route.value], route.field.vocabulary
    if node.datatype or route.field.type in (ValueType.COLLECTION, ValueType.URI):
        return None
    if node.fixed and node.fixed.iri:
        return Choices(node.fixed, None)
    is_closed = vocabulary and not vocabulary.open
    return Choices(vocabulary, None if is_closed else tuple(testable(node)[:1]))


def _in_data(classes: tuple[Term, ...], ontology: Ontology, names: Names) -> list[str]:
    lines = []
    for term in classes:
        iris = kinds(ontology, [term], or_concept=term.family is Family.TYPE)
        lines += [f"VALUES ?class {{ {' '.join(map(names, iris))} }}", "?value a ?class ."]
    name = "/".join(names(ontology.term(code, Kind.PROPERTY).iri) for code in ("P1", "P190"))
    return [*lines, f"?value {'|'.join(map(names, LABELS))}|({name}) ?label FILTER isIRI(?value)"]
