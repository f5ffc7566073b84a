"""Following a model's paths through one record, and noting each mistake once."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from docs_build.data.stores.graph import Graph, Object, Resource, is_blank
from docs_build.data.validation.branches import Branch, Tree
from docs_build.data.validation.conditions import Conditions, Statement
from docs_build.pattern.heads import Head
from docs_build.rules.fields import FieldRule, Opening
from docs_build.value_types import ValueType

_MAX_NESTED_CHOICES = 4


class Nesting(NamedTuple):
    """The way from a record to the value of a field of type Collection."""

    fields: tuple[FieldRule, ...] = ()
    steps: tuple[Branch, ...] = ()


@dataclass(frozen=True)
class Mistake:
    code: str
    fields: tuple[FieldRule, ...]
    """The field, after any fields of type Collection that it is inside."""
    values: Sequence[Object]
    """The wrong value; or for a count, all the values."""
    branches: Sequence[Branch] = ()
    """For a wrong value, the steps that it might have been meant for."""


_Mistakes = dict[object, Mistake]
"""By cause, so that a cause which several fields meet has one entry."""
_Reached = dict[Branch, dict[Object, Resource]]
"""For each step, what it leads to, and the first node that it leads there from."""
_Seen = set[tuple[Head, Resource]]


class Walk:
    def __init__(self, graph: Graph, conditions: Conditions, tree_of: Callable[[Head], Tree]):
        self.covered: set[Statement] = set()
        """The statements that a field takes, or has faulted."""
        self.entered: dict[Resource, tuple[tuple[Branch, ...], int]] = {}
        """The nodes whose statements the model is about. Each has the steps that led to it, and
        how many of those are the model's own rather than a collection's."""
        self._describe = graph.describe
        self._conditions = conditions
        self._tree_of = tree_of

    def record(self, tree: Tree, record: Resource) -> list[Mistake]:
        self.entered[record] = (), 0
        return [*self._check(tree, record, Nesting(), set(), 0).values()]

    def _check(
        self, tree: Tree, node: Resource, at: Nesting, seen: _Seen, choices: int
    ) -> _Mistakes:
        """Of the node, and of all that opens inside it."""
        mistakes: _Mistakes = {}
        waiting = deque([(tree, node, at)])
        while waiting:
            tree, node, at = waiting.popleft()
            found, faulted = self._follow(tree, node, at, mistakes)
            for branch in (*found, *(b for b in tree.required if b not in found)):
                for rule in branch.ending:
                    for cause, code, values in _broken(rule, node, branch, found, faulted):
                        mistakes.setdefault(cause, Mistake(code, (*at.fields, rule), values))
                    for value in found.get(branch, ()) if rule.opens else ():
                        inside = Nesting((*at.fields, rule), at.steps + branch.path)
                        trees = self._open(rule.opens, str(value), seen)
                        if len(trees) == 1:
                            waiting.append((trees[0], str(value), inside))
                        elif trees and choices < _MAX_NESTED_CHOICES:
                            # The value is taken to follow the collection that it comes closest to.
                            tried = (
                                self._check(each, str(value), inside, {*seen}, choices + 1)
                                for each in trees
                            )
                            mistakes = min(tried, key=len) | mistakes
        return mistakes

    def _open(self, openings: Sequence[Opening], value: Resource, seen: _Seen) -> list[Tree]:
        """None that were opened on this value before, since data can run in a circle."""
        fitting = [each for each in openings if self._conditions.match(each.match)(value)]
        if any((each.head, value) in seen for each in fitting):
            return []
        for each in fitting:
            seen.add((each.head, value))
            self.covered.update(self._conditions.context(each.match, value))
        return [self._tree_of(each.head) for each in fitting]

    def _follow(
        self, tree: Tree, start: Resource, at: Nesting, mistakes: _Mistakes
    ) -> tuple[_Reached, _Reached]:
        """For each step, the nodes that it leads to, and the wrong values that stand there."""
        found: _Reached = {}
        faulted: _Reached = {}
        waiting = deque((branch, start) for branch in tree.starts if branch.matches(start))
        for branch, _ in waiting:
            self.covered.update(self._conditions.context(branch.match, start))
        while waiting:
            parent, node = waiting.popleft()
            for key, objects in sorted(self._describe(node).items()):
                for branch in parent.onward.get(key, ()):
                    for each in objects:
                        if not branch.allows(each):
                            faulted.setdefault(branch, {})[each] = node
                            self.covered.add((node, key, each))
                            mistake = _wrong_value(each, parent.onward[key], at)
                            mistakes.setdefault(
                                (node, branch.step and branch.step.property, each), mistake
                            )
                        elif branch.matches(each):
                            self.covered.add((node, key, each))
                            if each not in (reached := found.setdefault(branch, {})):
                                reached[each] = node
                                if isinstance(each, str):
                                    self._enter(branch, each, at)
                                    if branch.onward:
                                        waiting.append((branch, each))
        return found, faulted

    def _enter(self, branch: Branch, node: Resource, at: Nesting) -> None:
        if branch.match.having:
            self.covered.update(self._conditions.context(branch.match, node))
        # What is said about a field's value belongs to that thing, unless it is a blank node.
        # A collection that this project does not have may cover all that its value holds.
        if node not in self.entered and (
            branch.onward
            or any(
                rule.opens or (is_blank(node) and rule.field.type is not ValueType.COLLECTION)
                for rule in branch.ending
            )
        ):
            own = len(at.fields[0].steps) if at.fields else len(branch.path)
            self.entered[node] = at.steps + branch.path, own


def _wrong_value(value: Object, branches: Sequence[Branch], at: Nesting) -> Mistake:
    """It goes to the first field that ends there, or else to the first that passes through."""
    alike = [b for b in branches if b.match.is_literal != isinstance(value, str)] or branches
    rule = next((rule for branch in alike for rule in branch.ending), alike[0].passing[0])
    return Mistake("wrong-value", (*at.fields, rule), [value], branches)


def _broken(
    rule: FieldRule, start: Resource, branch: Branch, found: _Reached, faulted: _Reached
) -> Iterator[tuple[object, str, list[Object]]]:
    """The cause, code and values of each fault of the field, apart from wrong values."""
    values = [*found.get(branch, ())]
    # A wrong value was an attempt at a value, and a wrong node may hide any number of them.
    attempts = len(values) + len(faulted.get(branch, ()))
    if attempts < rule.min and not any(step in faulted for step in branch.path[:-1]):
        yield (start, branch, "min"), "too-few", values
    if rule.terms is not None:
        for value in values:
            if value not in rule.terms:
                statement = found[branch][value], rule.steps[-1].property, value
                yield statement, "not-in-vocabulary", [value]
        values = [value for value in values if value in rule.terms]
    if rule.max is not None and len(values) > rule.max:
        # A second name brings a second text and a second language, and is still one mistake.
        repeated = (step for step in branch.path if len(found[step]) == len(values) > 1)
        yield (start, next(repeated, branch), "max"), "too-many", values
