"""What each field asks of a record: how many values, of which kind, from which vocabulary."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import Node
from docs_build.paths.steps import Step as PathStep
from docs_build.pattern.graph import ROOT, Edge, Pattern
from docs_build.pattern.heads import Head, heads
from docs_build.rules.inference import Form, forms
from docs_build.rules.matches import FieldMatches, Match, Matcher
from docs_build.rules.nodes import testable
from docs_build.rules.occurrences import can_repeat
from docs_build.rules.overlaps import (
    SharedHead,
    Tail,
    begins_alike,
    fields_along,
    tails_from,
)
from docs_build.rules.values import Allowed, AllowedValues


@dataclass(frozen=True)
class Step:
    property: Term
    forms: tuple[Form, ...]
    """The statements that count as this step. Without `infer`, only `property` itself."""
    node: Node
    """As the model has it, for messages."""
    match: Match
    """Which of the things that the property leads to are on this field's path."""
    allowed: Allowed
    """Anything else that the property leads to is a `wrong-value`."""


@dataclass(frozen=True)
class Opening:
    """A collection inside a field. `collection_rules` gives what it asks of the field's value."""

    head: Head
    match: Match
    """Which values follow this collection, by its head's class and its differentiator."""


@dataclass(frozen=True)
class FieldRule:
    field: Field
    start: Match
    """What the field's further paths ask of the record. One that lacks it has no values."""
    steps: tuple[Step, ...]
    min: int
    """0 in a collection whose head looks the same as a node outside it."""
    max: int | None
    """With that of the fields that look the same. None where any of them has no limit."""
    terms: frozenset[str] | None
    """The IRIs of its closed vocabulary, and those of the fields that look the same."""
    opens: tuple[Opening, ...]
    """A value must conform to one of those whose `match` it meets, if there are any."""
    is_shared: bool
    """Whether other fields look the same, so that their values cannot be told apart."""


def field_rules(catalog: Catalog, pattern: Pattern) -> tuple[FieldRule, ...]:
    """For each field of a whole model that has a readable path, in table order."""
    return _rules(catalog, pattern, None)


def collection_rules(catalog: Catalog, head: Head) -> tuple[FieldRule, ...]:
    """As `field_rules`, with the collection's head in place of the record."""
    return catalog.worked_out.once(("rules", head), lambda: _rules(catalog, head.pattern, head))


def infers(catalog: Catalog) -> bool:
    return bool(catalog.settings.data and catalog.settings.data.infer)


def _rules(catalog: Catalog, pattern: Pattern, head: Head | None) -> tuple[FieldRule, ...]:
    matcher = Matcher(pattern, catalog)
    values = AllowedValues(pattern, catalog.ontology, matcher)
    siblings: dict[str, set[Term]] = {}
    for edge in pattern.edges:
        siblings.setdefault(edge.source, set()).add(edge.property)

    def step(edge: Edge, match: Match, neighbours: Sequence[Edge]) -> Step:
        own = _own_forms(catalog, edge.property, siblings[edge.source])
        return Step(edge.property, own, pattern.nodes[edge.target], match, values(neighbours))

    rules = []
    for route in pattern.routes.values():
        path, found = route.paths[0], matcher.field_matches(route)
        first = [ROOT, *(edge.target for edge in path)].index(head.key if head else ROOT)
        steps = tuple(map(step, path[first:], found.matches[first + 1 :], found.neighbours[first:]))
        # A collection's field whose value is the head itself has nothing to check.
        if steps:
            rules.append(_rule(catalog, pattern, head, found, route.field, steps))
    return tuple(rules)


def _own_forms(catalog: Catalog, prop: Term, siblings: set[Term]) -> tuple[Form, ...]:
    """Where a node has a field for P14 and one for P11, a P14 statement is the first one's."""
    ontology = catalog.ontology
    own = forms(ontology, prop, infers(catalog))
    if len(own) == 1:
        return own
    narrower = [forms(ontology, other, True) for other in siblings if Form(other.iri) in own]
    taken = {form for theirs in narrower if own[0] not in theirs for form in theirs}
    return tuple(form for form in own if form not in taken)


def _rule(
    catalog: Catalog,
    pattern: Pattern,
    head: Head | None,
    found: FieldMatches,
    field: Field,
    steps: tuple[Step, ...],
) -> FieldRule:
    shared = head if isinstance(head, SharedHead) else None
    outside = shared.outside if shared else ()
    own = [PathStep(step.property, step.node) for step in steps]
    # None stands for a node that other paths only pass through.
    twins = [next(iter(pattern.values.get(key, ())), None) for key in found.twins]
    # The `max` of a field across a collection's edge counts within other nodes, so none adds up.
    across = [*found.inner_twins, *fields_along(catalog, outside, own)]
    limits = [each.max if each else None for each in (field, *twins)]
    opens: dict[str, Opening] = {}
    if heads(catalog, field):
        # A record has one production, so whatever looks like it is it.
        may_differ = can_repeat(step.property for step in steps)
        tails = [*tails_from(pattern, found.twins if may_differ else ())]
        tails += [
            Tail(tail.steps[len(own) :], tail.field)
            for tail in outside
            if tail.steps[len(own) :] and begins_alike(catalog.ontology, tail.steps, own)
        ]
        may_be_other = may_differ and not all(twin and heads(catalog, twin) for twin in twins)
        may_be_other |= bool(shared and shared.may_be_other and tails)
        for inner in (h for each in filter(None, [field, *twins]) for h in heads(catalog, each)):
            opening = _opening(catalog, inner, steps[-1].node)
            if (tails or may_be_other) and opening.match == Match():
                opening = Opening(_shared_head(catalog, inner, tails, may_be_other), Match())
            opens.setdefault(inner.collection.key, opening)
    return FieldRule(
        field,
        replace(found.matches[-len(steps) - 1], classes=(), may_be_untyped=False),
        steps,
        0 if shared and shared.may_be_other else field.min or 0,
        None if across or None in limits else sum(filter(None, limits)),
        _terms([field, *twins, *across]),
        tuple(opens.values()),
        is_shared=bool(twins),
    )


def _terms(fields: Sequence[Field | None]) -> frozenset[str] | None:
    closed = [v.iris for each in fields if each and (v := each.vocabulary) and not v.open]
    if len(closed) < len(fields):
        return None
    return closed[0].union(*closed[1:]) if closed[1:] else closed[0]


def _shared_head(catalog: Catalog, head: Head, tails: Sequence[Tail], may_be_other: bool) -> Head:
    """One object for equal arguments, or a collection inside itself would open for ever."""
    outside = tuple(dict.fromkeys(tails))
    made = SharedHead(head.collection, head.fields, head.pattern, head.key, outside, may_be_other)
    key = "shared head", head, frozenset(outside), may_be_other
    return catalog.worked_out.once(key, lambda: made)


def _opening(catalog: Catalog, head: Head, value: Node) -> Opening:
    ontology = catalog.ontology
    narrower = [
        term
        for term in testable(head.node)
        if term not in value.classes and any(ontology.is_a(term, c) for c in value.classes)
    ]
    collection = head.collection
    having: tuple[tuple[Term, Match], ...] = ()
    if head.key == ROOT and collection.differentiator:
        having = ((ontology.term("P2", Kind.PROPERTY), Match(fixed=collection.differentiator)),)
    return Opening(head, Match(classes=tuple(narrower), having=having))
