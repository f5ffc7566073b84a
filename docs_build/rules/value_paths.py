"""The way from a record to a field's own values, through any collections that it is inside."""

from dataclasses import dataclass, replace

from docs_build.catalog.entries import Catalog, Field
from docs_build.pattern.graph import OpenedField, Pattern
from docs_build.pattern.heads import heads
from docs_build.pattern.selection import Selection
from docs_build.rules.fields import Opening, RuleStep, collection_rules, field_rules, opening_at
from docs_build.rules.matches import Match
from docs_build.rules.unopened import unopened_pattern


@dataclass(frozen=True)
class ValuePath:
    start: Match
    """What the record must have."""
    steps: tuple[RuleStep, ...]
    """One for each step of the field's first path."""


def value_path(selection: Selection, field_id: str) -> ValuePath:
    """For a field of the selection that has a readable path. It may be an opened field."""
    field = selection.pattern.routes[field_id].field
    return _follow(selection.catalog, unopened_pattern(selection), field)[0]


def narrowed(steps: tuple[RuleStep, ...], further: Match) -> tuple[RuleStep, ...]:
    """The steps, to only those of their values that meet `further` too."""
    match = steps[-1].match
    both = replace(
        match,
        classes=match.classes + further.classes,
        may_be_untyped=match.may_be_untyped and not further.classes,
        fixed=match.fixed or further.fixed,
        having=match.having + further.having,
        unless=match.unless + further.unless,
    )
    return (*steps[:-1], replace(steps[-1], match=both))


def _follow(
    catalog: Catalog, pattern: Pattern, field: Field
) -> tuple[ValuePath, tuple[Opening, ...]]:
    """The field's path, and the collections that open at its end."""
    if not isinstance(field, OpenedField):
        rule = field_rules(catalog, pattern)[field.id]
        return ValuePath(rule.start, rule.steps), rule.opens
    outer, openings = _follow(catalog, pattern, field.outer)
    expected = {head.collection.key for head in heads(catalog, field.outer)}
    listing = [
        each
        for each in openings
        if each.head.collection.key in expected and field.inner.id in each.head.pattern.routes
    ]
    steps = narrowed(outer.steps, _any_of([each.match for each in listing]))
    if inner := collection_rules(catalog, listing[0].head).get(field.inner.id):
        return ValuePath(outer.start, narrowed(steps, inner.start) + inner.steps), inner.opens
    # The field's value is the collection's head itself.
    inside = (opening_at(catalog, head, steps[-1].node) for head in heads(catalog, field))
    return ValuePath(outer.start, steps), tuple(inside)


def _any_of(matches: list[Match]) -> Match:
    """A field that two collections list is in every value that follows one of them."""
    if Match() in matches:
        return Match()
    neither = Match(unless=tuple(matches))
    return Match(unless=(neither,)) if matches[1:] else matches[0]
