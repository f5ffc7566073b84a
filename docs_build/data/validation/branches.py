"""A model's or a collection's rules as a tree, so that steps which fields share are taken once."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from docs_build.data.validation.conditions import Conditions
from docs_build.ontology.terms import Family
from docs_build.rules.conditions import Condition, key_of
from docs_build.rules.fields import FieldRule, RuleStep
from docs_build.rules.matches import Match
from docs_build.rules.nodes import is_independent
from docs_build.value_types import ValueType


@dataclass(eq=False)
class Branch:
    """A step that one or more fields take, or the start of their paths."""

    match: Match
    matches: Condition
    allows: Condition
    path: tuple["Branch", ...] = ()
    """The steps from the start down to this one."""
    step: RuleStep | None = None
    passing: list[FieldRule] = field(default_factory=list)
    """All the fields that take this step."""
    ending: list[FieldRule] = field(default_factory=list)
    """Those of them whose values it leads to."""
    onward: dict[str, list["Branch"]] = field(default_factory=dict)
    """The next steps, by the key under which a node's description has them."""
    is_time_span: bool = False
    leads_to_parts: bool = False
    """Whether to names, events and the like, which a record holds rather than refers to."""

    @cached_property
    def has_limits(self) -> bool:
        """Whether its values can break any rule but that of their kind. Most cannot."""
        return self.is_time_span or any(
            r.min
            or r.max is not None
            or r.terms is not None
            or r.patterns
            or r.is_recommended
            or r.is_deprecated
            or r.expected
            for r in self.ending
        )

    @cached_property
    def collections(self) -> list[FieldRule]:
        """The fields of type Collection that end here."""
        return [rule for rule in self.ending if rule.field.type is ValueType.COLLECTION]

    @cached_property
    def goes_on(self) -> bool:
        return bool(self.onward) or any(rule.opens for rule in self.collections)


@dataclass(frozen=True)
class Tree:
    starts: tuple[Branch, ...]
    required: tuple[Branch, ...]
    """Where the fields end that are required or recommended."""


def make_tree(rules: Iterable[FieldRule], conditions: Conditions) -> Tree:
    starts: dict[Match, Branch] = {}
    made: dict[tuple[object, ...], Branch] = {}
    required: dict[Branch, None] = {}
    for rule in rules:
        matches = conditions.match(rule.start)
        branch = starts.setdefault(rule.start, Branch(rule.start, matches, matches))
        for step in rule.steps:
            key = (branch, step.forms, step.match, step.allowed)
            if key not in made:
                matches, allows = conditions.match(step.match), conditions.allowed(step.allowed)
                new = made[key] = Branch(step.match, matches, allows, step=step)
                new.is_time_span = any(c.family is Family.TIME_SPAN for c in step.node.classes)
                new.leads_to_parts = bool(step.match.classes) and not is_independent(
                    step.node.classes
                )
                new.path = (*branch.path, new)
                for form in step.forms:
                    branch.onward.setdefault(key_of(form), []).append(new)
            branch = made[key]
            branch.passing.append(rule)
        branch.ending.append(rule)
        if rule.min or rule.is_recommended:
            required[branch] = None
    return Tree(tuple(starts.values()), tuple(required))
