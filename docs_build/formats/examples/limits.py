"""Bringing an example within its model's rules: values for a `min`, and none beyond a `max`."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, islice

from rdflib import Literal, URIRef

from docs_build.catalog.entries import Catalog, Field
from docs_build.formats.examples.literals import all_literals, example_literal
from docs_build.formats.examples.nodes import given_values, made_up_iri
from docs_build.formats.examples.resources import LABEL, Resources, Statement, Value, tested
from docs_build.ontology.terms import Term
from docs_build.paths.steps import FixedValue, Node
from docs_build.pattern.essentials import essential_field, essentials_further_in
from docs_build.pattern.heads import Head
from docs_build.rules.conditions import MatchConditions
from docs_build.rules.fields import FieldRule, RuleStep, collection_rules
from docs_build.rules.matches import Match
from docs_build.rules.nodes import TYPE
from docs_build.value_types import ValueType

MOST_STATEMENTS = 50_000
"""No more are added, however large a `min` is."""


class Limits:
    """Changes `resources`, and notes the changes so that a part of the model can repeat them."""

    def __init__(
        self, resources: Resources, catalog: Catalog, base: str, with_essentials: bool
    ) -> None:
        self.added: list[tuple[str, Statement]] = []
        """Each with the id of the model's field that needs it."""
        self.removed: list[Statement] = []
        self._resources = resources
        self._catalog = catalog
        self._conditions = MatchConditions(catalog, resources.describe)
        self._base = base
        self._with_essentials = with_essentials
        self._field_id = ""
        self._numbers: dict[str, Iterator[int]] = {}
        self._seen: set[tuple[Value, Head]] = set()

    def apply(self, rules: Collection[FieldRule]) -> None:
        root = next(iter(self._resources))
        # What is removed for one field can leave another short, so removals come first and last.
        for rule in rules:
            self._trim(root, rule)
        for rule in rules:
            self._field_id = rule.field.id
            self._fill(root, rule, ())
        for rule in rules:
            self._trim(root, rule)

    def _trim(self, start: URIRef, rule: FieldRule) -> None:
        if rule.max is None and rule.terms is None:
            return
        values = self._reached(start, rule.steps) if self._meets(start, rule.start) else []
        kept = [v for v in values if rule.terms is None or str(v) in rule.terms][: rule.max]
        for value in (value for value in values if value not in kept):
            for parent in self._reached(start, rule.steps[:-1]):
                if isinstance(parent, URIRef):
                    self._resources.remove(parent, rule.steps[-1].property.iri, value)
                    self.removed.append((parent, rule.steps[-1].property.iri, value))

    def _fill(self, start: URIRef, rule: FieldRule, around: tuple[Head, ...]) -> None:
        """`around` has the collections that `start` is inside."""
        if rule.min:
            self._add_context(start, rule.start, rule.field)
        values = self._reached(start, rule.steps) if rule.min or rule.opens else []
        if len(values) < rule.min:
            taken = {*values}
            candidates = (each for each in self._candidates(rule) if each[0] not in taken)
            for value, label in islice(candidates, rule.min - len(values)):
                if len(self.added) > MOST_STATEMENTS:
                    return
                taken.add(value)
                self._add_value(start, rule, value, label)
            values = self._reached(start, rule.steps)
        for value in values:
            heads = [each.head for each in rule.opens if self._meets(value, each.match)]
            if heads and isinstance(value, URIRef) and (value, heads[0]) not in self._seen:
                self._seen.add((value, heads[0]))
                # A collection that must contain itself can never be complete.
                if around.count(heads[0]) < 2:
                    for inner in self._rules_inside(rule, heads[0]):
                        self._trim(value, inner)
                        self._fill(value, inner, (*around, heads[0]))
                    if self._with_essentials:
                        self._add_essentials(value, heads[0])

    def _add_essentials(self, start: URIRef, head: Head) -> None:
        """A name that the collection's other fields have brought in gets its text."""
        ids = essentials_further_in(self._catalog, head)
        for id_, rule in collection_rules(self._catalog, head).items():
            if id_ in ids and self._reached(start, rule.steps[:-1]):
                self._fill(start, replace(rule, min=1), ())

    def _rules_inside(self, rule: FieldRule, head: Head) -> Iterator[FieldRule]:
        """A recommended field counts as required; with essentials, so does a name's text."""
        classes = rule.steps[-1].node.classes
        essential = self._with_essentials and essential_field(self._catalog, head, classes)
        for inner in collection_rules(self._catalog, head).values():
            is_wanted = inner.field is essential or inner.is_recommended
            yield replace(inner, min=1) if is_wanted and not inner.min else inner

    def _candidates(self, rule: FieldRule) -> Iterator[tuple[Value, str | None]]:
        """Different values for the field, each with its label."""
        field, last = rule.field, rule.steps[-1]
        node, fixed = last.node, last.node.fixed
        if node.datatype:
            if fixed:
                yield example_literal(node, last.property, field, fixed.label or fixed.iri), None
            else:
                yield from ((each, None) for each in all_literals(node, last.property, field))
            return
        name = None if field.type is ValueType.COLLECTION else field.name
        for given in [fixed] if fixed else given_values([field], self._catalog.ontology):
            iri = URIRef(given.iri) if given.iri else self._new_iri(node, field)
            if not any(self._meets(iri, mark) for mark in last.match.unless):
                yield iri, given.label or name
        if rule.terms is None and not (fixed and fixed.iri) and not field.pattern:
            for number in count(2):
                label = fixed.label if fixed else name and f"{name} {number}"
                yield self._new_iri(node, field), label

    def _add_value(self, start: URIRef, rule: FieldRule, value: Value, label: str | None) -> None:
        """It joins the nodes that are there, but a further text gets a node of its own."""
        *steps, last = rule.steps
        parent = start
        for number, step in enumerate(steps, 1):
            found = [v for v in self._reached(parent, [step]) if isinstance(v, URIRef)][:1]
            if number == len(steps) and last.property.name.startswith("P190_"):
                found = [v for v in found if not self._resources.objects(v, last.property.iri)]
            if not found:
                given = step.node.fixed or FixedValue()
                found = [URIRef(given.iri) if given.iri else self._new_iri(step.node, rule.field)]
                self._add_node(parent, step, found[0], given.label, rule.field)
            parent = found[0]
        self._add_node(parent, last, value, label, rule.field)

    def _add_node(
        self, parent: URIRef, step: RuleStep, value: Value, label: str | None, field: Field
    ) -> None:
        self._add(parent, step.property.iri, value)
        if isinstance(value, URIRef):
            self._describe(value, step.node.classes, label)
            self._add_context(value, step.match, field)

    def _add_context(self, subject: URIRef, match: Match, field: Field) -> None:
        for prop, below in match.having:
            if any(self._meets(v, below) for v in self._resources.objects(subject, prop.iri)):
                continue
            steps = (step for path in field.paths for step in path.steps if step.property == prop)
            nodes = [step.node for step in steps if bool(step.node.datatype) == below.is_literal]
            given = below.fixed or FixedValue()
            if below.is_literal:
                text = given.label or given.iri
                self._add(subject, prop.iri, example_literal(nodes[-1], prop, None, text))
                continue
            iri = URIRef(given.iri) if given.iri else self._new_iri(Node(below.classes), field)
            self._add(subject, prop.iri, iri)
            self._describe(iri, below.classes or nodes[-1].classes, given.label)
            self._add_context(iri, below, field)

    def _describe(self, iri: URIRef, classes: Iterable[Term], label: str | None) -> None:
        for term in classes:
            self._add(iri, TYPE, URIRef(term.iri))
        if label and not self._resources.objects(iri, LABEL):
            self._add(iri, LABEL, Literal(label))

    def _add(self, subject: URIRef, prop: str, value: Value) -> None:
        self._resources.add(subject, prop, value)
        self.added.append((self._field_id, (subject, prop, value)))

    def _new_iri(self, node: Node, field: Field) -> URIRef:
        stem = node.id or field.id
        numbers = self._numbers.setdefault(stem, count(2))
        iris = (URIRef(made_up_iri(self._base, node, f"{stem}_{number}")) for number in numbers)
        return next(iri for iri in iris if iri not in self._resources)

    def _reached(self, start: URIRef, steps: Sequence[RuleStep]) -> list[Value]:
        nodes: list[Value] = [start]
        for step in steps:
            objects = (v for n in nodes for v in self._resources.objects(n, step.property.iri))
            nodes = [value for value in dict.fromkeys(objects) if self._meets(value, step.match)]
        return nodes

    def _meets(self, value: Value, match: Match) -> bool:
        return self._conditions.match(match)(tested(value))
