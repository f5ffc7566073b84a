"""Shapes that follow a field's path: what holds for all its values, and how many there are."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

from docs_build.formats.shacl.shapes import Shapes, any_of
from docs_build.ontology.terms import Term
from docs_build.rules.fields import FieldRule, RuleStep
from docs_build.rules.inference import Form
from docs_build.rules.matches import Match


@dataclass(frozen=True)
class Hop:
    """Steps to follow, and what a node at their end must be to lie on the field's path."""

    steps: tuple[tuple[Form, ...], ...]
    match: Match


class Paths:
    """Cuts fields' paths into hops. A path that is too long has several steps in one."""

    def __init__(self) -> None:
        self._class_decides: set[tuple[Term, tuple[Term, ...]]] = set()
        """The steps at which a node's class shows whose path it is on."""

    def add(self, rules: Iterable[FieldRule]) -> None:
        """Of a model or a collection, before any of them is cut into hops."""
        found: dict[tuple[Term, ...], set[tuple[Term, ...]]] = {}
        for rule in rules:
            properties = tuple(step.property for step in rule.steps)
            for number, step in enumerate(rule.steps, 1):
                found.setdefault(properties[:number], set()).add(step.match.classes)
        for properties, classes in found.items():
            if len(classes) > 1:
                self._class_decides.update((properties[-1], each) for each in classes)

    def is_selective(self, step: RuleStep) -> bool:
        """Whether the model expects other things than this step's after the same property."""
        match = step.match
        is_marked = bool(match.fixed or match.having or match.unless)
        return is_marked or (step.property, match.classes) in self._class_decides

    def hops(self, steps: Sequence[RuleStep], most: int) -> list[Hop]:
        """More than `most` only where the nodes that are left have to be told from others."""
        plain = (number for number, step in enumerate(steps[:-1]) if not self.is_selective(step))
        joined = set(islice(plain, max(len(steps) - most, 0)))
        hops, waiting = [], list[tuple[Form, ...]]()
        for number, step in enumerate(steps):
            waiting.append(step.forms)
            if number not in joined:
                hops.append(Hop(tuple(waiting), step.match))
                waiting = []
        return hops


def for_each(shapes: Shapes, hops: Sequence[Hop], shape: str) -> str:
    """Every node at the end of the hops has `shape`. Each hop nests only one shape deeper."""
    for hop in reversed(hops):
        rule = any_of([shapes.other_than(hop.match), shape])
        shape = f"[ sh:path {shapes.path(hop.steps)} ; {rule} ]"
    return shape


def none(shapes: Shapes, hops: Sequence[Hop]) -> str:
    *before, last = hops
    rule = f"[ sh:path {shapes.path(last.steps)} ; sh:not {shapes.matching(last.match)} ]"
    return for_each(shapes, before, rule)


def counting(shapes: Shapes, hop: Hop, bound: str, number: int) -> str:
    """For a path of one hop. `bound` is `Min` or `Max`."""
    rule = f"sh:qualifiedValueShape {shapes.matching(hop.match)}"
    return f"[ sh:path {shapes.path(hop.steps)} ; {rule} ; sh:qualified{bound}Count {number} ]"


def one_at_most(shapes: Shapes, hops: Sequence[Hop]) -> list[str]:
    """Alternatives: the properties lead to one value at most, or the field's path never forks."""
    shape = counting(shapes, hops[-1], "Max", 1)
    for number, hop in reversed([*enumerate(hops[:-1], 1)]):
        leading = [*shapes.statements(hop.match), f"sh:not {none(shapes, hops[number:])}"]
        statements = [
            f"sh:path {shapes.path(hop.steps)}",
            f"sh:qualifiedValueShape {shapes.named('leading-to-a-value', leading)}",
            "sh:qualifiedMaxCount 1",
            any_of([shapes.other_than(hop.match), shape]),
        ]
        shape = f"[ {' ; '.join(statements)} ]"
    path = shapes.path([step for hop in hops for step in hop.steps])
    return [f"[ sh:path {path} ; sh:maxCount 1 ]", shape]
