"""Checking records: each of them once, against all its models."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Catalog, Model
from docs_build.data.account import Account, Files, Statements, Things
from docs_build.data.stores.graph import INVERSE, Resource, Store
from docs_build.data.stores.inferred import WithoutInferred, has_inferred
from docs_build.data.stores.results import NoAnswer, Refused
from docs_build.data.unchecked import Cause, Unchecked
from docs_build.data.validation.accounting.causes import Causes
from docs_build.data.validation.accounting.ledger import Ledger
from docs_build.data.validation.branches import Tree, make_tree
from docs_build.data.validation.conditions import Conditions
from docs_build.data.validation.faults import Fault, Record, worded
from docs_build.data.validation.mistakes import Mistake
from docs_build.data.validation.records import Records
from docs_build.data.validation.results import Report, Result
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.totals import Totals
from docs_build.data.validation.undocumented import (
    UndocumentedPaths,
)
from docs_build.data.validation.walk import Walk
from docs_build.findings import Severity
from docs_build.ontology.terms import Kind, Term
from docs_build.pattern.heads import Head
from docs_build.pattern.selection import select_model
from docs_build.rules.fields import collection_rules, field_rules
from docs_build.rules.inference import forms, infers
from docs_build.rules.matches import Match
from docs_build.rules.nodes import OF_A_MENTION
from docs_build.rules.records import record_rule
from docs_build.rules.severities import severity_of

_PROGRESS_RECORDS = 100
_MAX_REFUSED_IN_A_ROW = 20


class Validator:
    def __init__(self, catalog: Catalog, store: Store, progress: Callable[[str], None]) -> None:
        """Raises NoAnswer."""
        self._catalog = catalog
        self._store = store
        self._progress = progress
        properties = _properties(catalog)
        self._as_stored = store.graph(_inverses(catalog, properties))
        self._graph = self._as_stored
        self._has_inferred = has_inferred(store, catalog.ontology)
        if self._has_inferred:
            used = {prop.iri for prop in properties}
            self._graph = WithoutInferred(self._graph, catalog.ontology, used)
        self._conditions = Conditions(catalog, self._graph)
        self._trees: dict[Head, Tree] = {}
        self._roots: dict[int, tuple[Model, Tree, Match]] = {}
        self._records = Records(catalog, self._graph, self._conditions, progress)
        self.terms = DataTerms(self._graph, catalog.ontology, catalog.settings.phrases)
        self._undocumented = UndocumentedPaths(
            self._graph, catalog.ontology, self.terms, self._records.is_record
        )

    def validate(self, model: Model) -> Result:
        """Raises NoAnswer where no record could be checked."""
        [result] = self._run([model], None).results
        if result.failure and not result.records:
            raise result.failure
        return result

    def report(self, models: Sequence[Model]) -> Report:
        """With the account of all the data."""
        causes = Causes(self._catalog, self._graph, self.terms, self._records, models)
        ledger = Ledger(self._store, self._graph, causes, self._progress)
        report = self._run(models, ledger)
        if any(result.failure for result in report.results):
            return report
        try:
            account = ledger.account(report.records, has_inferred=self._has_inferred)
        except NoAnswer:
            # The records are checked all the same, and the note keeps `--strict` from passing.
            lack = Unchecked(Cause.NOT_COUNTED)
            account = Account(Files(), Things(), Statements(), (lack,))
        return replace(report, account=account)

    def _run(self, models: Sequence[Model], ledger: Ledger | None) -> Report:
        run = Totals(self._catalog)
        for model in models:
            try:
                run.records[model.key] = len(self._records.of(model))
            except NoAnswer as failure:
                run.failures[model.key] = failure
        found = [model for model in models if model.key in run.records]
        keys, total = {model.key for model in models}, sum(run.records.values())
        done = refused = 0
        for number, (node, own) in enumerate(self._records.each_once(found)):
            if number % _PROGRESS_RECORDS == 0:
                self._progress(f"Checking records: {done:,} of {total:,}")
            done += len(own)
            try:
                self._check(node, own, keys, run, ledger)
            except NoAnswer as failure:
                refused += 1
                goes_on = isinstance(failure, Refused) and refused < _MAX_REFUSED_IN_A_ROW
                run.failures.update({model.key: failure for model in (own if goes_on else found)})
                if goes_on:
                    continue
                break
            refused = 0
            self._graph.release()
        return run.report(models)

    def _check(
        self, node: Resource, own: list[Model], keys: set[str], run: Totals, ledger: Ledger | None
    ) -> None:
        """`own` are its models among those that are being checked, whose keys are `keys`."""
        if not self._graph.describe(node):
            raise Refused("listed a record and then gave nothing about it")
        if self._has_inferred and self._is_mention(node, own):
            run.records.subtract(model.key for model in own)
            return
        walk = Walk(self._graph, self._conditions, self._tree)
        mistakes = [(m, each) for m in own for each in walk.record(node, *self._root(m))]
        # What another of its models documents is not undocumented.
        for model in self._other_models(node, keys):
            walk.record(node, *self._root(model))
        uncovered = [each for each in self._undocumented(walk) if each.model.key in keys]
        faults = [*self._faults(node, mistakes)]
        if ledger:
            ledger.add(node, walk, uncovered, self._records.is_record)
        for model, severity, mistake, fault in faults:
            run.faults.add(model, severity, fault, mistake.identity, mistake.distance)
        run.count(own, uncovered)

    def _other_models(self, node: Resource, keys: set[str]) -> list[Model]:
        if len(keys) == len(self._catalog.models):
            return []
        others = (m for m in self._records.models_matching(node) if m.key not in keys)
        return [model for model in others if node in self._records.of(model)]

    def _is_mention(self, node: Resource, models: Sequence[Model]) -> bool:
        """A store that infers links back to a mention makes it look like a record."""
        starts = (start for model in models for start in self._root(model)[1].starts)
        first_steps = {key for start in starts for key in start.onward}
        return self._graph.describe(node).keys() != self._as_stored.describe(node).keys() and all(
            key in OF_A_MENTION or (key.startswith(INVERSE) and key not in first_steps)
            for key in self._graph.describe(node)
        )

    def _faults(
        self, node: Resource, mistakes: Sequence[tuple[Model, Mistake]]
    ) -> Iterator[tuple[Model, Severity, Mistake, Fault]]:
        """Without those that `checks` or `ignore` turn off."""
        record = None
        for model, mistake in mistakes:
            fields = [rule.field for rule in mistake.fields]
            if severity := severity_of(self._catalog, mistake.code, fields):
                record = record or Record(node, self.terms.label(node), self.terms.place(node))
                yield model, severity, mistake, worded(mistake, record, self.terms)

    def _root(self, model: Model) -> tuple[Model, Tree, Match]:
        """With its rules, and what makes a thing its record."""
        if id(model) not in self._roots:
            pattern = select_model(self._catalog, model).pattern
            tree = make_tree(field_rules(self._catalog, pattern).values(), self._conditions)
            self._roots[id(model)] = model, tree, record_rule(self._catalog, pattern).match
        return self._roots[id(model)]

    def _tree(self, head: Head) -> Tree:
        if head not in self._trees:
            rules = collection_rules(self._catalog, head).values()
            self._trees[head] = make_tree(rules, self._conditions)
        return self._trees[head]


def _properties(catalog: Catalog) -> set[Term]:
    """Those of every path, and that of a differentiator."""
    fields = (each for owner in catalog.owners for each in owner.fields)
    used = {step.property for each in fields for path in each.paths for step in path.steps}
    return used | {catalog.ontology.term("P2", Kind.PROPERTY)}


def _inverses(catalog: Catalog, properties: set[Term]) -> frozenset[str]:
    """The properties that some step may be stated backwards with."""
    stated = (
        form for prop in properties for form in forms(catalog.ontology, prop, infers(catalog))
    )
    return frozenset(form.iri for form in stated if form.is_inverse)
