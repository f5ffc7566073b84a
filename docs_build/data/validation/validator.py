"""Checking all the records of a model."""

from collections.abc import Callable
from dataclasses import dataclass, field

from docs_build.catalog.entries import Catalog, Model
from docs_build.data import queries
from docs_build.data.stores.graph import Object, Resource, Store, is_blank
from docs_build.data.stores.results import Refused
from docs_build.data.validation.branches import Tree, make_tree
from docs_build.data.validation.conditions import Conditions
from docs_build.data.validation.faults import Fault, Record, worded
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.undocumented import Steps, UndocumentedPaths
from docs_build.data.validation.walk import Walk
from docs_build.formats.rules.fields import collection_rules, field_rules, infers
from docs_build.formats.rules.inference import forms
from docs_build.formats.rules.records import record_rule
from docs_build.paths import format_path
from docs_build.paths.steps import Path
from docs_build.pattern.heads import Head
from docs_build.pattern.selection import select_instances, select_model

_PROGRESS_RECORDS = 100


@dataclass
class Undocumented:
    """A path that records have, and that no field covers."""

    steps: Steps
    path: str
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
    failure: str = ""
    """Why the records could not be checked."""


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
        """Raises NoAnswer, since the faults of some records would pass for those of all."""
        catalog = self._catalog
        selection = select_model(catalog, model)
        rule = record_rule(catalog, selection.pattern)
        self._progress(f"Finding the records of {model.name}")
        query = queries.records(selection, queries.inferred_type(catalog), rule.inner_nodes)
        records = sorted(self._graph.find(query))
        if not records:
            return Result(model, 0)
        tree = make_tree(field_rules(catalog, selection.pattern), self._conditions)
        faults: list[Fault] = []
        paths: dict[Steps, Undocumented] = {}
        faulty = 0
        for number, node in enumerate(records):
            if number % _PROGRESS_RECORDS == 0:
                self._progress(f"Checking {model.name}: {number:,} of {len(records):,} records")
            if not self._graph.describe(node):
                raise Refused("listed a record and then gave nothing about it")
            walk = Walk(self._graph, self._conditions, self._tree)
            walk.covered.update(self._conditions.context(rule.match, node))
            if mistakes := walk.record(tree, node):
                record = self._record(node, number)
                faults += [worded(each, record, self.terms) for each in mistakes]
                faulty += 1
            self._count_undocumented(walk, paths)
            self._graph.release()
        order = {each.id: place for place, each in enumerate(model.fields)}
        faults.sort(key=lambda fault: (order[fault.fields[0].id], *_order(fault)))
        undocumented = sorted(paths.values(), key=lambda each: (-each.records, each.path))
        return Result(model, len(records), faulty, faults, undocumented)

    def _count_undocumented(self, walk: Walk, paths: dict[Steps, Undocumented]) -> None:
        in_record = {}
        for steps, value in self._undocumented(walk):
            if (found := paths.get(steps)) is None:
                path = format_path(Path(steps), self._catalog.ontology, long=False)
                found = paths[steps] = Undocumented(steps, path, value)
            in_record[found.path] = found
        for found in in_record.values():
            found.records += 1

    def _tree(self, head: Head) -> Tree:
        if head not in self._trees:
            self._trees[head] = make_tree(collection_rules(self._catalog, head), self._conditions)
        return self._trees[head]

    def _record(self, node: Resource, number: int) -> Record:
        return Record(self.terms.label(node), None if is_blank(node) else node, number)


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
    used |= queries.inferred_type(catalog).keys()
    stated = (form for prop in used for form in forms(catalog.ontology, prop, True))
    return frozenset(form.iri for form in stated if form.is_inverse)
