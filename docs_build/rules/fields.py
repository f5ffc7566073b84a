"""What each field asks of a record: how many values, of which kind, from which vocabulary."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Pattern, Route
from docs_build.pattern.heads import Head, heads
from docs_build.rules.inference import Form, forms, infers
from docs_build.rules.matches import Match, path_matches
from docs_build.rules.nodes import testable
from docs_build.rules.occurrences import can_repeat
from docs_build.rules.overlaps import (
    SharedHead,
    Tail,
    begins_alike,
    fields_along,
    steps_of,
    tails_from,
)
from docs_build.rules.rivals import Search, Walk, rivals_in, search_of, with_marks
from docs_build.rules.twins import DroppedLimit, Twins, is_closed
from docs_build.rules.values import Allowed, AllowedValues


@dataclass(frozen=True)
class RuleStep:
    property: Term
    siblings: frozenset[Term]
    """All the properties that the model has for the node before this step."""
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
    steps: tuple[RuleStep, ...]
    opens: tuple[Opening, ...]
    """A value must conform to one of those whose `match` it meets, if there are any."""
    is_shared: bool
    """Whether other fields look the same, so that their values cannot be told apart."""
    min: int = 0
    max: int | None = None
    """With that of the fields that look the same."""
    terms: frozenset[str] | None = None
    """The IRIs of its closed vocabulary, and those of the fields that look the same."""
    patterns: tuple[str, ...] = ()
    """Its own, and those of the fields that look the same. A value must match one, if any."""
    is_recommended: bool = False
    dropped: tuple[DroppedLimit, ...] = ()
    """The field's limits that the above lack."""
    expected: tuple[tuple[Term, ...], ...] = ()
    """The classes of each model that a value may be a record of. Empty where that is open."""
    is_deprecated: bool = False
    """Whether it is, and so is every field that its values could be meant for."""


def field_rules(catalog: Catalog, pattern: Pattern) -> dict[str, FieldRule]:
    """By id, for each field of a whole model that has a readable path, in table order."""
    key = "rules", id(pattern)
    return catalog.worked_out.once(key, lambda: _Rules(catalog, pattern, None).all(), pattern)


def collection_rules(catalog: Catalog, head: Head) -> dict[str, FieldRule]:
    """As `field_rules`, with the collection's head in place of the record.

    A field whose value is the head itself has nothing to check, and so no rule.
    """
    key = "rules", head
    return catalog.worked_out.once(key, lambda: _Rules(catalog, head.pattern, head).all())


def opening_at(catalog: Catalog, head: Head, value: Node) -> Opening:
    """A collection of identifiers, in a field of appellations, is only for the identifiers."""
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


class _Rules:
    """Those of one model, or of one collection. Fields that look alike share their parts."""

    def __init__(self, catalog: Catalog, pattern: Pattern, head: Head | None) -> None:
        self._catalog = catalog
        self._pattern = pattern
        self._start = head.key if head else ROOT
        self._outside = head.outside if isinstance(head, SharedHead) else ()
        self._may_belong_to = head.may_belong_to if isinstance(head, SharedHead) else None
        self._rivals = rivals_in(catalog, pattern)
        self._allowed_values = AllowedValues(pattern, catalog.ontology)
        self._allowed = cache(self._allowed_after)
        self._siblings = cache(lambda key: frozenset(e.property for e in pattern.leaving(key)))
        self._known_twins: dict[object, Twins] = {}

    def all(self) -> dict[str, FieldRule]:
        routes = self._pattern.routes.values()
        return {r.field.id: self._rule(r) for r in routes if r.value != self._start}

    def _rule(self, route: Route) -> FieldRule:
        """The steps to the field's own values, with the limits that hold for those."""
        own = route.paths[0]
        of_record, *asked = path_matches(self._pattern, route.paths, route)
        search = search_of(own, asked)
        compared = self._rivals.compare(own, search)
        marks_inside, twins_inside = self._rivals.in_collections(own, search)
        matches = [of_record, *with_marks(compared.matches, marks_inside)]
        # A collection's rules begin at its head, which may lie some steps along its paths.
        first = [ROOT, *(edge.target for edge in own)].index(self._start)
        unlimited = FieldRule(
            route.field,
            start=replace(matches[first], classes=(), may_be_untyped=False),
            steps=tuple(self._step(own, search, n, matches) for n in range(first, len(own))),
            opens=self._openings(route, own[first:], compared.twins),
            is_shared=len(compared.twins) > 1,
        )
        steps = steps_of(self._pattern, own[first:])
        elsewhere = [*twins_inside, *fields_along(self._catalog, self._outside, steps)]
        return self._with_limits(unlimited, self._twins(route, compared.twins), elsewhere)

    def _with_limits(self, rule: FieldRule, twins: Twins, elsewhere: list[Field]) -> FieldRule:
        """`elsewhere` are the twins inside a collection, or outside the one that has the field.

        Their `max` holds for each value of that collection, or for the whole record. So it cannot
        be added to this field's.
        """
        field, can_require = rule.field, not self._may_belong_to
        twins = replace(twins, ending=[*twins.ending, *elsewhere]) if elsewhere else twins
        return replace(
            rule,
            min=(field.min or 0) if can_require else 0,
            max=None if elsewhere else twins.max,
            terms=twins.terms,
            patterns=twins.patterns if field.pattern else (),
            is_recommended=field.recommended and field.deprecated is None and can_require,
            expected=twins.expected if field.expects else (),
            is_deprecated=field.deprecated is not None and self._all_deprecated(field, twins),
            dropped=tuple(self._dropped(field, twins, elsewhere)),
        )

    def _step(self, own: Walk, search: Search, place: int, matches: Sequence[Match]) -> RuleStep:
        source, prop, target = own[place]
        siblings = self._siblings(source)
        return RuleStep(
            prop,
            siblings,
            forms(self._catalog.ontology, prop, infers(self._catalog), siblings),
            self._pattern.nodes[target],
            matches[place + 1],
            self._allowed(search[:place], prop) or self._allowed_values([own[place]]),
        )

    def _allowed_after(self, search: Search, prop: Term) -> Allowed | None:
        """What any field allows after these steps and this property.

        None only in a pattern with so many circles that not all its walks are followed.
        """
        edges = [walk[-1] for walk in self._rivals.onward(search, prop)]
        return self._allowed_values(edges) if edges else None

    def _twins(self, route: Route, walks: tuple[Walk, ...]) -> Twins:
        """The field, and one field for each other node that its `walks` lead to.

        Two fields that end at `[maker]` describe the same value, so their `max` are not added.
        """
        values, own = self._pattern.values, route.paths[0]
        key = id(walks) if values[route.value][0] is route.field and walks[1:] else route.field.id
        if key not in self._known_twins:
            others = [walk[-1] for walk in walks if walk != own]
            ending = [values[edge.target][0] for edge in others if edge.target in values]
            routes = self._pattern.first_routes
            passing = [routes.get(e, route).field for e in others if e.target not in values]
            going_on = {w[-1].target for w in walks if self._pattern.leaving(w[-1].target)}
            twins = Twins(self._catalog, [route.field, *ending], passing, frozenset(going_on))
            self._known_twins[key] = twins
        return self._known_twins[key]

    def _all_deprecated(self, field: Field, twins: Twins) -> bool:
        """A current field often has the path of the one that it replaces, or goes on from it."""
        value = self._pattern.routes[field.id].value
        on_node = (
            other.field
            for other in self._pattern.routes.values()
            if any(edge.target == value for edge in other.edges)
        )
        fields = (*on_node, *twins.ending, *twins.passing)
        return not self._may_belong_to and all(each.deprecated is not None for each in fields)

    def _dropped(
        self, field: Field, twins: Twins, elsewhere: list[Field]
    ) -> Iterator[DroppedLimit]:
        if field.min and self._may_belong_to:
            yield DroppedLimit("min", self._may_belong_to)
        if field.recommended and self._may_belong_to:
            yield DroppedLimit("recommended", self._may_belong_to)
        if field.pattern and twins.without_pattern:
            yield DroppedLimit("pattern", twins.without_pattern)
        if field.max is not None and (other := elsewhere[0] if elsewhere else twins.without_max):
            yield DroppedLimit("max", other)
        if is_closed(field) and twins.without_vocabulary:
            yield DroppedLimit("vocabulary", twins.without_vocabulary)

    def _openings(self, route: Route, path: Walk, walks: tuple[Walk, ...]) -> tuple[Opening, ...]:
        """Its own collections and those of its twins, since a value may be meant for either."""
        catalog, pattern = self._catalog, self._pattern
        if not heads(catalog, route.field):
            return ()
        twins = self._twins(route, walks)
        expected = {head.collection.key: head for head in heads(catalog, route.field)}
        expected |= {key: head for key, head in twins.heads.items() if key not in expected}
        tails, other = self._tails_around(path), None
        # A record has only one production, so a production is never some other field's.
        if can_repeat(edge.property for edge in path):
            tails = [*tails_from(pattern, twins.going_on - {route.value}), *tails]
            other = twins.without_collection
        other = other or (self._may_belong_to if tails else None)
        openings = (opening_at(catalog, h, pattern.nodes[route.value]) for h in expected.values())
        return tuple(self._shared(opening, tails, other) for opening in openings)

    def _tails_around(self, path: Walk) -> list[Tail]:
        """The rest of each path that comes from outside this collection and goes on from `path`."""
        own = steps_of(self._pattern, path)
        return [
            Tail(tail.steps[len(own) :], tail.field)
            for tail in self._outside
            if tail.steps[len(own) :] and begins_alike(self._catalog.ontology, tail.steps, own)
        ]

    def _shared(self, opening: Opening, tails: Sequence[Tail], other: Field | None) -> Opening:
        """Tells the collection which fields outside it could find the same data as its own.

        One with a narrower class or a differentiator shares its values with nothing.
        """
        if opening.match != Match() or not (tails or other):
            return opening
        head, outside = opening.head, tuple(dict.fromkeys(tails))
        made = SharedHead(head.collection, head.fields, head.pattern, head.key, outside, other)
        # One object for equal arguments, or a collection inside itself would open for ever.
        key = "shared head", head, frozenset(outside), other
        return Opening(self._catalog.worked_out.once(key, lambda: made), Match())
