"""Following a model's paths through one record, and noting each mistake once."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple

from docs_build.catalog.entries import Model
from docs_build.data.stores.graph import INVERSE, Graph, Resource, is_blank
from docs_build.data.validation.branches import Branch, Tree
from docs_build.data.validation.conditions import Conditions, Statement
from docs_build.data.validation.mistakes import Mistake, Nodes, broken, wrong_value
from docs_build.findings import VALIDATION_SEVERITY, Severity
from docs_build.pattern.heads import Head
from docs_build.rules.conditions import is_blank_text
from docs_build.rules.fields import FieldRule, Opening
from docs_build.rules.matches import Match
from docs_build.rules.nodes import OF_A_MENTION

_MAX_NESTED_CHOICES = 4


class Nesting(NamedTuple):
    """The way from a record to the value of a field of type Collection."""

    fields: tuple[FieldRule, ...] = ()
    steps: tuple[Branch, ...] = ()


class Entered(NamedTuple):
    """How a model's paths came to a node whose statements the model is about."""

    model: Model
    steps: tuple[Branch, ...]
    own: int
    """How many of the steps are the model's own rather than a collection's."""
    branch: Branch | None
    """Where the model's paths go on from."""


_Mistakes = dict[object, Mistake]
"""By cause, so that a cause which several fields meet has one entry."""
_Seen = set[tuple[Head, Resource]]


class Walk:
    """Through one record, by one or more models."""

    def __init__(self, graph: Graph, conditions: Conditions, tree_of: Callable[[Head], Tree]):
        self.covered: set[Statement] = set()
        """The statements that a field takes, or has faulted."""
        self.entered: dict[Resource, Entered] = {}
        self.wrong: set[Resource] = set()
        """The nodes that are wrong values."""
        self.unopened: dict[Resource, tuple[FieldRule, ...]] = {}
        """The values of fields whose collection the project lacks, each with the fields that lead
        to it."""
        self._describe = graph.describe
        self._conditions = conditions
        self._tree_of = tree_of

    def record(self, record: Resource, model: Model, tree: Tree, match: Match) -> list[Mistake]:
        """`match` is what makes it a record of the model."""
        self._model = model
        self.covered.update(self._conditions.context(match, record))
        self.entered.setdefault(record, Entered(model, (), 0, next(iter(tree.starts), None)))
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
                if branch.has_limits:
                    for cause, mistake in broken(branch, node, found, faulted, self._conditions):
                        mistakes.setdefault(cause, mistake.inside(at.fields, len(at.steps)))
                for rule in branch.collections:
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
                            mistakes = min(tried, key=_weight) | mistakes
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
    ) -> tuple[Nodes, Nodes]:
        """For each step, the nodes that it leads to, and the wrong values that stand there."""
        found: Nodes = {}
        faulted: Nodes = {}
        waiting = deque((branch, start) for branch in tree.starts if branch.matches(start))
        for branch, _ in waiting:
            if branch.match.having:
                self.covered.update(self._conditions.context(branch.match, start))
        while waiting:
            parent, node = waiting.popleft()
            described = self._describe(node)
            for key in sorted(described.keys() & parent.onward.keys()):
                for branch in parent.onward[key]:
                    for each in described[key]:
                        if not branch.allows(each):
                            faulted.setdefault(branch, {})[each] = node
                            self.covered.add((node, key, each))
                            if isinstance(each, str):
                                self.wrong.add(each)
                            cause, mistake = wrong_value(node, each, branch, parent.onward[key])
                            mistakes.setdefault(cause, mistake.inside(at.fields, len(at.steps)))
                        elif branch.matches(each):
                            self.covered.add((node, key, each))
                            if each not in (reached := found.setdefault(branch, {})):
                                reached[each] = node
                                if isinstance(each, str):
                                    self._enter(branch, each, at)
                                    if branch.onward:
                                        waiting.append((branch, each))
                        elif branch.match.is_literal and is_blank_text(each):
                            self.covered.add((node, key, each))
        return found, faulted

    def _enter(self, branch: Branch, node: Resource, at: Nesting) -> None:
        if branch.match.having:
            self.covered.update(self._conditions.context(branch.match, node))
        if node in self.entered:
            return
        collections = branch.collections
        is_plain = len(collections) < len(branch.ending)
        if branch.goes_on or (is_plain and self._is_own(branch, node)):
            own = len(at.fields[0].steps) if at.fields else len(branch.path)
            self.entered[node] = Entered(self._model, at.steps + branch.path, own, branch)
        elif collections:
            # A collection that this project does not have may cover all that its value holds.
            self.unopened[node] = (*at.fields, collections[0])

    def _is_own(self, branch: Branch, value: Resource) -> bool:
        """What is said about a time-span is its record's. What is said about a person is not."""
        if is_blank(value) or not branch.leads_to_parts:
            return is_blank(value)
        more = self._describe(value).keys() - OF_A_MENTION
        return bool(more) and not all(key[0] == INVERSE for key in more)


def _weight(mistakes: _Mistakes) -> tuple[int, int]:
    """Errors weigh more than any number of warnings."""
    codes = (mistake.code for mistake in mistakes.values())
    return sum(VALIDATION_SEVERITY[code] is Severity.ERROR for code in codes), len(mistakes)
