"""The rules' conditions on one node, as functions that test it in the data."""

from collections.abc import Callable, Iterator

from docs_build.catalog.entries import Catalog
from docs_build.data.stores.graph import BLANK, INVERSE, Description, Graph, Object, Resource
from docs_build.data.stores.results import STRING, Value
from docs_build.ontology.datatypes import is_well_formed
from docs_build.ontology.terms import Family, Term
from docs_build.rules.fields import infers
from docs_build.rules.inference import Form, forms
from docs_build.rules.literals import LANG_STRING
from docs_build.rules.matches import Match
from docs_build.rules.nodes import CONCEPT, LABELS, TYPE
from docs_build.rules.values import Allowed

Condition = Callable[[Object], bool]
Statement = tuple[Resource, str, Object]
"""A node, a key of its description, and one of the objects under that key."""


def key_of(form: Form) -> str:
    return INVERSE * form.is_inverse + form.iri


def datatype_of(literal: Value) -> str:
    return literal.datatype or (LANG_STRING if literal.language else STRING)


class Conditions:
    def __init__(self, catalog: Catalog, graph: Graph) -> None:
        self._ontology = catalog.ontology
        self._infers = infers(catalog)
        self._describe = graph.describe
        self._matches: dict[Match, Condition] = {}
        self._allowed: dict[Allowed, Condition] = {}

    def match(self, match: Match) -> Condition:
        if match not in self._matches:
            self._matches[match] = self._match(match)
        return self._matches[match]

    def allowed(self, allowed: Allowed) -> Condition:
        if allowed not in self._allowed:
            self._allowed[allowed] = self._allows(allowed)
        return self._allowed[allowed]

    def context(self, match: Match, node: Object) -> Iterator[Statement]:
        """The statements by which a node has what a field's further paths ask of it."""
        for prop, below in match.having:
            for key in self.keys(prop) if isinstance(node, str) else ():
                for each in filter(self.match(below), self._describe(str(node)).get(key, ())):
                    yield str(node), key, each
                    yield from self.context(below, each)

    def keys(self, prop: Term) -> list[str]:
        return [key_of(form) for form in forms(self._ontology, prop, self._infers)]

    def _match(self, match: Match) -> Condition:
        is_kind = self._literal(match) if match.is_literal else self._resource(match)
        if not (match.having or match.unless):
            return is_kind
        having = [(self.keys(prop), self.match(below)) for prop, below in match.having]
        unless = [self.match(other) for other in match.unless]

        def has(node: Object, keys: list[str], condition: Condition) -> bool:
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
            isinstance(node, Value)
            and (text is None or node.text == text)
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

        def condition(node: Object) -> bool:
            if not isinstance(node, str):
                return False
            if not (needed or label):
                return True
            described = self._describe(node)
            if classes := described.get(TYPE):
                for kinds in needed:
                    if kinds.isdisjoint(classes):
                        return False
            elif needed and (not match.may_be_untyped or node.startswith(BLANK)):
                return False
            return label is None or _has_label(described, label)

        return condition

    def _allows(self, allowed: Allowed) -> Condition:
        kinds = self._kinds(allowed.classes, concept=allowed.concept)
        datatypes, iris = frozenset(allowed.datatypes), frozenset(allowed.iris)
        continues = frozenset(term.iri for term in allowed.continues)

        def condition(node: Object) -> bool:
            if not isinstance(node, str):
                return (
                    allowed.literal
                    and (not datatypes or datatype_of(node) in datatypes)
                    and (not node.datatype or is_well_formed(node.text, node.datatype))
                )
            if not allowed.resource or not allowed.needs_class or node in iris:
                return allowed.resource
            described = self._describe(node)
            if classes := described.get(TYPE):
                return not allowed.classes or not kinds.isdisjoint(classes)
            return (
                allowed.untyped and not node.startswith(BLANK) and continues.isdisjoint(described)
            )

        return condition

    def _kinds(self, classes: tuple[Term, ...], *, concept: bool) -> frozenset[Object]:
        below = (kind.iri for term in classes for kind in self._ontology.subclasses(term))
        return frozenset([*below, *[CONCEPT] * concept])


def _has_label(described: Description, text: str) -> bool:
    labels = (label for iri in LABELS for label in described.get(iri, ()))
    return any(isinstance(label, Value) and label.text == text for label in labels)
