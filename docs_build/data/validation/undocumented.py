"""The paths in a record that no field covers."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from docs_build.catalog.entries import Model
from docs_build.data.stores.graph import INVERSE, Graph, Object, Resource, is_blank
from docs_build.data.stores.results import Value
from docs_build.data.validation.branches import Branch
from docs_build.data.validation.conditions import Statement
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.walk import Walk
from docs_build.formats.sparql.syntax import noun
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Kind, Term
from docs_build.paths.steps import Node, Step
from docs_build.rules.inference import Form, forms
from docs_build.rules.literals import ANY_LITERAL
from docs_build.rules.nodes import LABELS, OF_A_MENTION, is_independent

Steps = tuple[Step, ...]

_MAX_NEW_STEPS = 6


class Uncovered(NamedTuple):
    """A statement of a record, or of one of its parts, that no field covers."""

    model: Model
    statement: Statement
    paths: list[tuple[Steps, Object]]
    """Those that start with it. A path comes once for each value that it leads to."""
    nodes: list[Resource]
    """What those paths pass through."""
    needs_infer: bool
    is_ignored: bool
    """Whether a field that has its node names `undocumented` in `ignore`."""


def with_shared_ids(paths: Collection[Steps], taken: Iterable[str]) -> Iterator[Steps]:
    """Give an id to each node that several paths reach by the same steps, and that has none.

    Pasted into a model, a dimension's value and its unit then belong to one dimension. `taken`
    has the ids that the model uses already.
    """
    uses = Counter(steps[:end] for steps in paths for end in range(1, len(steps) + 1))
    used = set(taken)
    shared: dict[Steps, Step] = {}
    for start in sorted((each for each in uses if uses[each] > 1), key=_sort_key):
        node = start[-1].node
        if not node.id:
            word = noun(node.classes)
            ids = (f"{word}_{number}" if number > 1 else word for number in count(1))
            used.add(id_ := next(each for each in ids if each not in used))
            shared[start] = Step(start[-1].property, replace(node, id=id_))
    for steps in paths:
        yield tuple(shared.get(steps[:end], step) for end, step in enumerate(steps, 1))


def _sort_key(steps: Steps) -> list[tuple[str, ...]]:
    """An order that does not depend on the order of the records."""
    return [(s.property.iri, s.node.id or "", *(c.iri for c in s.node.classes)) for s in steps]


class UndocumentedPaths:
    def __init__(
        self,
        graph: Graph,
        ontology: Ontology,
        terms: DataTerms,
        is_record: Callable[[Resource], bool],
    ) -> None:
        """`is_record` tells the things that some model is about, and that are reported there."""
        self._describe = graph.describe
        self._ontology = ontology
        self._terms = terms
        self._is_record = is_record
        self._anything = (ontology.term("E1", Kind.CLASS),)
        self._properties: dict[str, tuple[Term, str | None]] = {}

    def __call__(self, walk: Walk) -> Iterator[Uncovered]:
        for node, entered in walk.entered.items():
            left = [
                (key, each)
                for key, objects in self._describe(node).items()
                if key not in OF_A_MENTION
                for each in objects
                if (node, key, each) not in walk.covered
                and key[0] != INVERSE
                and not self._is_said_backwards(node, key, each, walk)
            ]
            # Another record answers for its own statements.
            if not left or (entered.steps and self._is_record(node)):
                continue
            # With the model's own node ids, a pasted path joins the nodes that are there.
            start = tuple(
                Step(s.property, s.node if place < entered.own else replace(s.node, id=None))
                for place, branch in enumerate(entered.steps)
                if (s := branch.step)
            )
            passing = entered.steps[-1].passing if entered.steps else ()
            is_ignored = any("undocumented" in rule.field.ignore for rule in passing)
            for key, each in left:
                nodes: list[Resource] = []
                paths = [
                    (start + s, v) for s, v in self._paths(key, each, walk, (node,), (), nodes)
                ]
                needs_infer = self._is_subproperty(key, entered.branch)
                yield Uncovered(
                    entered.model, (node, key, each), paths, nodes, needs_infer, is_ignored
                )

    def _paths(
        self,
        key: str,
        value: Object,
        walk: Walk,
        above: tuple[Resource, ...],
        steps: Steps,
        nodes: list[Resource],
    ) -> Iterator[tuple[Steps, Object]]:
        """Down to literals and to the things that the record refers to. Adds to `nodes`."""
        prop, inverse = self._property(key)
        step = Step(prop, self._node(prop, value))
        below: list[tuple[str, Object]] = []
        if isinstance(value, str) and self._goes_on(value, step, steps, above, walk):
            below = [each for each in self._statements(value) if each != (inverse, above[-1])]
            below += self._text_in_labels(value, step.node, below)
            nodes.append(value)
        if not below:
            yield (*steps, step), value
        for next_key, each in below:
            yield from self._paths(
                next_key, each, walk, (*above, str(value)), (*steps, step), nodes
            )

    def _text_in_labels(
        self, node: Resource, kind: Node, statements: Iterable[tuple[str, Object]]
    ) -> list[tuple[str, Object]]:
        """Before CIDOC CRM 7 had P190, the text of a name or an identifier was its label."""
        is_name = any(term.family is Family.APPELLATION for term in kind.classes)
        if not is_name or any(isinstance(each, Value) for _, each in statements):
            return []
        return [(key, each) for key in LABELS for each in self._describe(node).get(key, ())]

    def _goes_on(
        self, node: Resource, step: Step, steps: Steps, above: tuple[Resource, ...], walk: Walk
    ) -> bool:
        if node in above or node in walk.entered or len(steps) + 1 >= _MAX_NEW_STEPS:
            return False
        is_own = is_blank(node) or not (step in steps or is_independent(step.node.classes))
        return is_own and not self._is_record(node)

    def _is_subproperty(self, key: str, branch: Branch | None) -> bool:
        """Of a step that the model takes from there, and that has not been offered the value."""
        if branch is None or key in branch.onward:
            return False
        steps = (each[0].step for each in branch.onward.values())
        return any(s and Form(key) in forms(self._ontology, s.property, True) for s in steps)

    def _statements(self, node: Resource) -> Iterator[tuple[str, Object]]:
        for key, objects in self._describe(node).items():
            if key not in OF_A_MENTION and not key.startswith(INVERSE):
                yield from ((key, each) for each in objects)

    def _is_said_backwards(self, node: Resource, key: str, value: Object, walk: Walk) -> bool:
        """A production that points back at its object says nothing new."""
        return not walk.covered.isdisjoint(
            [(value, self._property(key)[1], node), (value, INVERSE + key, node)]
        )

    def _property(self, iri: str) -> tuple[Term, str | None]:
        """With the IRI of its inverse."""
        if iri not in self._properties:
            term = self._terms.term(iri, Kind.PROPERTY)
            inverse = self._ontology.inverse(term)
            self._properties[iri] = term, inverse.iri if inverse else None
        return self._properties[iri]

    def _node(self, prop: Term, value: Object) -> Node:
        if isinstance(value, Value):
            return Node(datatype=self._terms.term(value.datatype or ANY_LITERAL, Kind.DATATYPE))
        if classes := self._terms.classes(value):
            return Node(classes)
        # An IRI with no class passes for what the property leads to, unless that is a name.
        ranges = self._ontology.range(prop)
        if is_blank(value) or len(ranges) != 1 or ranges[0].kind is not Kind.CLASS:
            return Node(self._anything)
        is_described = any(self._statements(value)) and not is_independent(ranges)
        return Node(
            self._anything if is_described or ranges[0].family is Family.APPELLATION else ranges
        )
