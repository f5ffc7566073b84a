"""The rules that the values at the end of one step break."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from docs_build.data.stores.graph import Object, Resource
from docs_build.data.validation.branches import Branch
from docs_build.data.validation.conditions import Conditions
from docs_build.rules.fields import FieldRule

Nodes = dict[Branch, dict[Object, Resource]]
"""For each step, what it leads to, and the first node that it leads there from."""


class Mistake(NamedTuple):
    code: str
    fields: tuple[FieldRule, ...]
    """The field, after any fields of type Collection that it is inside."""
    values: Sequence[Object]
    """The wrong value; for a count, all the values; for a time-span, its begin and its end."""
    identity: object
    """Equal for the same mistake, whichever model finds it."""
    distance: int
    """How many steps from the record the node lies that has it."""
    branches: Sequence[Branch] = ()
    """For a value of the wrong kind, the steps that it might have been meant for."""

    def inside(self, fields: tuple[FieldRule, ...], steps: int) -> "Mistake":
        if not fields:
            return self
        return self._replace(fields=fields + self.fields, distance=steps + self.distance)


Caused = tuple[object, Mistake]
"""With its cause, which is equal where several fields of one model meet the same mistake."""


def wrong_value(node: Resource, value: Object, at: Branch, branches: Sequence[Branch]) -> Caused:
    """It goes to the first field that ends there, or else to the first that passes through."""
    alike = [b for b in branches if b.match.is_literal != isinstance(value, str)] or branches
    rule = next((rule for branch in alike for rule in branch.ending), alike[0].passing[0])
    return _of_value("wrong-value", rule, at, node, value, branches)


def broken(
    branch: Branch, start: Resource, found: Nodes, faulted: Nodes, conditions: Conditions
) -> Iterator[Caused]:
    """Apart from values of the wrong kind. `faulted` has those."""
    reached = found.get(branch, {})
    for rule in branch.ending:
        if rule.min or rule.is_recommended:
            yield from _too_few(rule, branch, start, [*reached], faulted)
        values = []
        for value, node in reached.items():
            if code := _breach(rule, value, conditions):
                yield _of_value(code, rule, branch, node, value)
            if code in (None, "unexpected-model"):
                values.append(value)
        if rule.max is not None and len(values) > rule.max:
            # A second name brings a second text and a second language, and is still one mistake.
            repeated = (step for step in branch.path if len(found[step]) == len(values) > 1)
            cause = start, next(repeated, branch), "max"
            yield cause, _of_count("too-many", rule, start, values)
        if rule.is_deprecated and reached:
            mistake = _of_count("deprecated-in-use", rule, start, [*reached])
            yield (start, branch, "deprecated"), mistake
    for span in reached if branch.is_time_span else ():
        yield from _reversed(branch, str(span), conditions)


def _too_few(
    rule: FieldRule, branch: Branch, start: Resource, values: list[Object], faulted: Nodes
) -> Iterator[Caused]:
    """A wrong value was an attempt at a value, and a wrong node may hide any number of them."""
    attempts = len(values) + len(faulted.get(branch, ()))
    if attempts < (rule.min or 1) and not any(step in faulted for step in branch.path[:-1]):
        code = "too-few" if rule.min else "recommended-missing"
        yield (start, branch, code), _of_count(code, rule, start, values)


def _breach(rule: FieldRule, value: Object, conditions: Conditions) -> str | None:
    if rule.terms is not None and value not in rule.terms:
        return "not-in-vocabulary"
    if rule.patterns and not conditions.has_form(value, rule.patterns):
        return "wrong-value"
    if rule.expected and not conditions.may_be_of(value, rule.expected):
        return "unexpected-model"
    return None


def _reversed(branch: Branch, span: Resource, conditions: Conditions) -> Iterator[Caused]:
    """It goes to the field of the begin, or else to the first that has the time-span."""
    if dates := conditions.reversed_dates(span):
        key, *values = dates
        rules = [rule for step in branch.onward.get(key, ()) for rule in step.ending]
        cause, rule = ("dates-reversed", span), (rules or branch.passing)[0]
        yield cause, Mistake("dates-reversed", (rule,), values, cause, len(branch.path))


def _of_value(
    code: str,
    rule: FieldRule,
    at: Branch,
    node: Resource,
    value: Object,
    branches: Sequence[Branch] = (),
) -> Caused:
    cause = code, node, at.step and at.step.property, value
    return cause, Mistake(code, (rule,), [value], cause, len(at.path) - 1, branches)


def _of_count(code: str, rule: FieldRule, start: Resource, values: list[Object]) -> Mistake:
    """Two models count the same values where their steps ask the same of each node."""
    steps = tuple(
        (s.property, s.match.classes, s.match.having, s.match.fixed, s.node.datatype)
        for s in rule.steps
    )
    limit = {"too-few": rule.min, "too-many": rule.max}.get(code)
    return Mistake(code, (rule,), values, (code, start, steps, limit), 0)
