"""Checking all the records of a model."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from docs_build.catalog.entries import Catalog, Model
from docs_build.data import queries
from docs_build.data.stores.graph import Object, Resource, Store, is_blank
from docs_build.data.stores.results import NoAnswer, Refused
from docs_build.data.validation.branches import Tree, make_tree
from docs_build.data.validation.conditions import Conditions
from docs_build.data.validation.faults import Fault, Record, worded
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.undocumented import Steps, UndocumentedPaths, with_shared_ids
from docs_build.data.validation.walk import Walk
from docs_build.ontology.terms import Kind
from docs_build.paths import format_path
from docs_build.paths.steps import Path
from docs_build.pattern.heads import Head
from docs_build.pattern.selection import select_instances, select_model
from docs_build.rules.fields import collection_rules, field_rules
from docs_build.rules.inference import forms, infers
from docs_build.rules.matches import Match
from docs_build.rules.records import record_rule

_PROGRESS_RECORDS = 100
_MAX_REFUSED_IN_A_ROW = 20


@dataclass
class Undocumented:
    """A path that records have, and that no field covers."""

    steps: Steps
    path: str
    """As it is printed, with an id on each node that it shares with another such path."""
    example: Object
    """A value from the first record that has it."""
    records: int = 0


@dataclass(frozen=True)
class Result:
    model: Model
    records: int
    """How many were checked."""
    faulty: int = 0
    faults: list[Fault] = field(default_factory=list)
    """In the order of the model's fields, and then of the records' IRIs."""
    undocumented: list[Undocumented] = field(default_factory=list)
    """The most common first."""
    failure: NoAnswer | None = None
    """Why some or all of the records could not be checked."""
    unchecked: int = 0
    """How many could not, where others were."""
    has_faults: dict[Resource, bool] = field(default_factory=dict, compare=False)
    """For each record that was checked. A record can belong to several models."""


class Validator:
    def __init__(self, catalog: Catalog, store: Store, progress: Callable[[str], None]) -> None:
        self._catalog = catalog
        self._progress = progress
        self._graph = store.graph(_inverses(catalog))
        self._conditions = Conditions(catalog, self._graph)
        self._trees: dict[Head, Tree] = {}
        self.terms = DataTerms(self._graph, catalog.ontology, catalog.settings.phrases)
        rules = (record_rule(catalog, select_instances(catalog, m).pattern) for m in catalog.models)
        kinds = [self._conditions.match(rule.match) for rule in rules if rule.match.classes]
        self._undocumented = UndocumentedPaths(
            self._graph, catalog.ontology, self.terms, lambda node: any(k(node) for k in kinds)
        )

    def validate(self, model: Model) -> Result:
        """Raises NoAnswer where no record could be checked."""
        catalog = self._catalog
        selection = select_model(catalog, model)
        rule = record_rule(catalog, selection.pattern)
        self._progress(f"Finding the records of {model.name}")
        records = sorted(self._graph.find(queries.records(selection)))
        self._graph.expect(records)
        if not records:
            return Result(model, 0)
        tree = make_tree(field_rules(catalog, selection.pattern).values(), self._conditions)
        faults: list[Fault] = []
        paths: dict[Steps, Undocumented] = {}
        has_faults: dict[Resource, bool] = {}
        refused = 0
        failure: NoAnswer | None = None
        for number, node in enumerate(records):
            if number % _PROGRESS_RECORDS == 0:
                self._progress(f"Checking {model.name}: {number:,} of {len(records):,} records")
            try:
                found, uncovered = self._check(tree, rule.match, node, number)
            except NoAnswer as error:
                failure, refused = error, refused + 1
                if isinstance(error, Refused) and refused < _MAX_REFUSED_IN_A_ROW:
                    continue
                break
            faults += found
            has_faults[node], refused = bool(found), 0
            self._count_undocumented(uncovered, paths)
            self._graph.release()
        checked, faulty = len(has_faults), sum(has_faults.values())
        if failure and not checked:
            raise failure
        order = {each.id: place for place, each in enumerate(model.fields)}
        faults.sort(key=lambda fault: (order[fault.fields[0].id], *_order(fault)))
        for each, steps in zip(
            paths.values(), with_shared_ids(paths, selection.pattern.nodes), strict=True
        ):
            each.path = format_path(Path(steps), catalog.ontology, long=False)
        undocumented = sorted(paths.values(), key=lambda each: (-each.records, each.path))
        unchecked = len(records) - checked
        return Result(model, checked, faulty, faults, undocumented, failure, unchecked, has_faults)

    def _check(
        self, tree: Tree, match: Match, node: Resource, number: int
    ) -> tuple[list[Fault], list[tuple[Steps, Object]]]:
        """One record's faults, and its undocumented paths. `match` is what made it a record."""
        if not self._graph.describe(node):
            raise Refused("listed a record and then gave nothing about it")
        walk = Walk(self._graph, self._conditions, self._tree)
        walk.covered.update(self._conditions.context(match, node))
        faults = []
        if mistakes := walk.record(tree, node):
            record = Record(self.terms.label(node), None if is_blank(node) else node, number)
            faults = [worded(each, record, self.terms) for each in mistakes]
        return faults, [*self._undocumented(walk)]

    def _count_undocumented(
        self, uncovered: Iterable[tuple[Steps, Object]], paths: dict[Steps, Undocumented]
    ) -> None:
        in_record = {}
        for steps, value in uncovered:
            if (found := paths.get(steps)) is None:
                found = paths[steps] = Undocumented(steps, "", value)
            in_record[id(found)] = found
        for found in in_record.values():
            found.records += 1

    def _tree(self, head: Head) -> Tree:
        if head not in self._trees:
            rules = collection_rules(self._catalog, head).values()
            self._trees[head] = make_tree(rules, self._conditions)
        return self._trees[head]


def _order(fault: Fault) -> tuple[object, ...]:
    record = fault.record
    kind = fault.field_id, fault.code, fault.rule
    return *kind, record.iri is None, record.iri or record.label, fault.found


def _inverses(catalog: Catalog) -> frozenset[str]:
    """The properties that some step may be stated backwards with."""
    if not infers(catalog):
        return frozenset()
    fields = (each for owner in (*catalog.models, *catalog.collections) for each in owner.fields)
    used = {step.property for each in fields for path in each.paths for step in path.steps}
    used.add(catalog.ontology.term("P2", Kind.PROPERTY))  # for the differentiators
    stated = (form for prop in used for form in forms(catalog.ontology, prop, True))
    return frozenset(form.iri for form in stated if form.is_inverse)
