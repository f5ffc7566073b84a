"""What each field asks of a record: how many values, of which kind, from which vocabulary."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

from docs_build.catalog.entries import Catalog, Field
from docs_build.formats.node_rules import testable
from docs_build.formats.rules.inference import Form, forms
from docs_build.formats.rules.matches import Claim, Match, Matcher
from docs_build.formats.rules.values import Allowed, AllowedValues
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Edge, Pattern, Route
from docs_build.pattern.heads import Head, heads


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
    return _rules(catalog, pattern, ROOT)


_collections: WeakKeyDictionary[Catalog, dict[Head, tuple[FieldRule, ...]]] = WeakKeyDictionary()


def collection_rules(catalog: Catalog, head: Head) -> tuple[FieldRule, ...]:
    """As `field_rules`, with the collection's head in place of the record."""
    made = _collections.setdefault(catalog, {})
    if head not in made:
        made[head] = _rules(catalog, head.pattern, head.key)
    return made[head]


def infers(catalog: Catalog) -> bool:
    return bool(catalog.settings.data and catalog.settings.data.infer)


def _rules(catalog: Catalog, pattern: Pattern, start: str) -> tuple[FieldRule, ...]:
    matcher = Matcher(pattern, catalog.ontology)
    values = AllowedValues(pattern, catalog.ontology, matcher)
    siblings: dict[str, set[Term]] = {}
    for edge in pattern.edges:
        siblings.setdefault(edge.source, set()).add(edge.property)

    def step(edge: Edge, match: Match, neighbours: Sequence[Edge]) -> Step:
        own = _own_forms(catalog, edge.property, siblings[edge.source])
        return Step(edge.property, own, pattern.nodes[edge.target], match, values(neighbours))

    rules = []
    for route in pattern.routes.values():
        path, claim = route.paths[0], matcher.claim(route)
        first = [ROOT, *(edge.target for edge in path)].index(start)
        steps = tuple(map(step, path[first:], claim.matches[first + 1 :], claim.neighbours[first:]))
        # A collection's field whose value is the head itself has nothing to check.
        if steps:
            rules.append(_rule(catalog, route, claim, claim.matches[first], steps))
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
    catalog: Catalog, route: Route, claim: Claim, start: Match, steps: tuple[Step, ...]
) -> FieldRule:
    field = route.field
    alike = [field, *claim.twins]
    limits = [each.max for each in alike if each and each.max is not None]
    closed = [v for each in alike if each and (v := each.vocabulary) and not v.open]
    terms = None
    if len(closed) == len(alike):
        terms = (
            closed[0].iris.union(*(v.iris for v in closed[1:])) if closed[1:] else closed[0].iris
        )
    opens: dict[str, Opening] = {}
    for each in filter(None, alike if heads(catalog, field) else ()):
        for head in heads(catalog, each):
            opens.setdefault(head.collection.key, _opening(catalog, head, steps[-1].node))
    return FieldRule(
        field,
        replace(start, classes=(), may_be_untyped=False),
        steps,
        field.min or 0,
        sum(limits) if len(limits) == len(alike) else None,
        terms,
        tuple(opens.values()),
        is_shared=bool(claim.twins),
    )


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
