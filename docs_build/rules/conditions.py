"""Testing a `Match` on a node of a graph: the data that is validated, or an example."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from docs_build.catalog.entries import Catalog
from docs_build.ontology.terms import Family, Term
from docs_build.rules.inference import Form, forms, infers
from docs_build.rules.literals import LANG_STRING, SPACES, STRING
from docs_build.rules.matches import Match
from docs_build.rules.nodes import LABELS, SAYING_NOTHING, TYPE, kinds

BLANK = "_:"
INVERSE = "^"


class LiteralValue(Protocol):
    """`datatype` is empty for a text, with or without a language."""

    @property
    def text(self) -> str: ...
    @property
    def language(self) -> str: ...
    @property
    def datatype(self) -> str: ...


Tested = str | LiteralValue
"""An IRI, a blank node's label after `BLANK`, or a literal."""
Described = Mapping[str, Sequence[Tested]]
"""A node's objects by property. After `INVERSE`, a property gives the things that point at it."""
Condition = Callable[[Tested], bool]


def key_of(form: Form) -> str:
    return INVERSE * form.is_inverse + form.iri


def datatype_of(literal: LiteralValue) -> str:
    return literal.datatype or (LANG_STRING if literal.language else STRING)


def is_blank_text(node: Tested) -> bool:
    return not isinstance(node, str) and not node.text.strip(SPACES)


def has_class(described: Described) -> bool:
    return any(each not in SAYING_NOTHING for each in described.get(TYPE, ()))


class MatchConditions:
    def __init__(self, catalog: Catalog, describe: Callable[[str], Described]) -> None:
        self._ontology = catalog.ontology
        self._infers = infers(catalog)
        self._describe = describe
        self._matches: dict[Match, Condition] = {}

    def match(self, match: Match) -> Condition:
        if match not in self._matches:
            self._matches[match] = self._match(match)
        return self._matches[match]

    def keys(self, prop: Term) -> list[str]:
        return [key_of(form) for form in forms(self._ontology, prop, self._infers)]

    def _match(self, match: Match) -> Condition:
        is_kind = self._literal(match) if match.is_literal else self._resource(match)
        if not (match.having or match.unless):
            return is_kind
        having = [(self.keys(prop), self.match(below)) for prop, below in match.having]
        unless = [self.match(other) for other in match.unless]

        def has(node: Tested, keys: list[str], condition: Condition) -> bool:
            described = self._describe(node) if isinstance(node, str) else {}
            return any(condition(each) for key in keys for each in described.get(key, ()))

        return lambda node: (
            is_kind(node)
            and all(has(node, *each) for each in having)
            and not any(condition(node) for condition in unless)
        )

    def _literal(self, match: Match) -> Condition:
        text = (match.fixed.label or match.fixed.iri) if match.fixed else None
        return lambda node: (
            not isinstance(node, str)
            and (node.text.strip(SPACES) != "" if text is None else node.text == text)
            and (not match.datatypes or datatype_of(node) in match.datatypes)
        )

    def _resource(self, match: Match) -> Condition:
        if match.fixed and (iri := match.fixed.iri):
            return lambda node: node == iri
        label = match.fixed.label if match.fixed else None
        needed = [
            self._kinds((term,), concept=match.may_be_untyped and term.family is Family.TYPE)
            for term in match.classes
        ]

        def condition(node: Tested) -> bool:
            if not isinstance(node, str):
                return False
            if not (needed or label):
                return True
            described = self._describe(node)
            classes = described.get(TYPE)
            if classes and (classes[0] not in SAYING_NOTHING or has_class(described)):
                for passing in needed:
                    if passing.isdisjoint(classes):
                        return False
            elif needed and (not match.may_be_untyped or node.startswith(BLANK)):
                return False
            return label is None or _has_label(described, label)

        return condition

    def _kinds(self, classes: tuple[Term, ...], *, concept: bool) -> frozenset[Tested]:
        return frozenset(kinds(self._ontology, classes, or_concept=concept))


def _has_label(described: Described, text: str) -> bool:
    labels = (label for iri in LABELS for label in described.get(iri, ()))
    return any(not isinstance(label, str) and label.text == text for label in labels)
