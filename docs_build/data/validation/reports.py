"""What the site shows of the data's faults, in a form to keep between builds."""

from collections.abc import Iterable, Sequence
from itertools import groupby, islice

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.data.account import Account, Files, Statements, Things
from docs_build.data.counts.coverage import (
    Cell,
    Coverage,
    FaultExample,
    FieldFaults,
    ModelReport,
    NotChecked,
    UndocumentedPath,
)
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.samples import resource_cell
from docs_build.data.counts.snapshots import Stored
from docs_build.data.counts.summaries import root_of, summary_key
from docs_build.data.stores.graph import Store
from docs_build.data.validation.accounting import wording
from docs_build.data.validation.fault_table import FaultGroup
from docs_build.data.validation.faults import Fault, field_wording
from docs_build.data.validation.results import Result
from docs_build.data.validation.validator import Validator
from docs_build.findings import Severity
from docs_build.pattern.heads import with_collections
from docs_build.phrases import Phrases
from docs_build.rules.severities import severity_of
from docs_build.rules.unapplied import unapplied_rules


def site_report(
    catalog: Catalog, models: Sequence[Model], cache: QueryCache, samples: int
) -> Coverage:
    """With only its reports and its account. A model is left out where none could be checked."""
    owners = [owner for model in models for owner in with_collections(catalog, model)]
    rules = [(root_of(owner), [*map(_rule, owner.fields)]) for owner in owners]
    settings = catalog.settings
    key = summary_key(catalog, "report", samples, rules, settings.checks, settings.phrases)

    def validate(store: Store) -> Stored:
        report = Validator(catalog, store, cache.progress).report(models)
        for failure in {result.failure for result in report.results if result.failure}:
            cache.note_incomplete(failure)
        sums = report.account and (
            report.account.files,
            report.account.things,
            report.account.statements,
        )
        unchecked = [
            [
                wording.reason(each, catalog.ontology, settings.phrases),
                each.count,
                wording.example(each, settings.phrases) * bool(samples),
            ]
            for each in (report.unchecked if severity_of(catalog, "unchecked") else ())
        ]
        return [
            [_stored_result(catalog, each, samples) for each in report.results],
            sums,
            unchecked,
        ]

    summary = cache.summary(key, lambda: cache.with_store(validate))
    if summary is None:
        return Coverage()
    results, sums, unchecked = summary
    reports = {
        model.key: _report(catalog, model, *stored)
        for model, stored in zip(models, results, strict=True)
        if stored
    }
    account = sums and Account(Files(*sums[0]), Things(*sums[1]), Statements(*sums[2]), ())
    not_checked = tuple(NotChecked(*each) for each in unchecked)
    return Coverage(reports=reports, account=account, not_checked=not_checked)


def _stored_result(catalog: Catalog, result: Result, samples: int) -> Stored:
    if result.failure and not result.records:
        return None
    owners = [*with_collections(catalog, result.model)]
    faults = [_stored(group, owners, samples, catalog) for group in result.groups]
    listed = result.undocumented if severity_of(catalog, "undocumented") else []
    paths = [[each.path, each.records] for each in listed]
    unapplied = [[each.field_id, each.limit] for each in unapplied_rules(catalog, [result.model])]
    return [result.records, result.faulty, faults, paths, result.unchecked, unapplied]


def _report(
    catalog: Catalog,
    model: Model,
    records: int,
    faulty: int,
    faults: Stored,
    paths: Stored,
    unchecked: int,
    unapplied: Stored,
) -> ModelReport:
    owners = [*with_collections(catalog, model)]
    return ModelReport(
        records,
        faulty,
        tuple(_faults(catalog.settings.phrases, owners, *each) for each in faults),
        tuple(UndocumentedPath(*each) for each in paths),
        unchecked,
        tuple((id_, limit) for id_, limit in unapplied),
    )


def _rule(field: Field) -> object:
    """Without its name or description, so that editing those checks no record again."""
    expects = [(each.key, each.borrowed and each.borrowed.classes) for each in field.expects]
    limits = field.min, field.max, field.vocabulary, field.recommended, field.pattern
    warnings = field.deprecated is None, field.ignore
    return field.id, field.typed_paths, field.type, limits, warnings, expects


def _stored(group: FaultGroup, owners: Sequence[Model], samples: int, catalog: Catalog) -> Stored:
    kind = group.kind
    places = [
        next(
            (number, place)
            for number, owner in enumerate(owners)
            for place, each in enumerate(owner.fields)
            if each is field
        )
        for field in kind.fields
    ]
    firsts = (next(same) for _, same in groupby(group, key=lambda fault: fault.record))
    examples = [_example(f, catalog) for f in islice(firsts, 0 if group.is_repeat else samples)]
    flags = kind.severity is Severity.ERROR, group.is_repeat
    return [kind.code, places, kind.rule, group.count, group.records, examples, flags]


def _example(fault: Fault, catalog: Catalog) -> Stored:
    record = fault.record
    label = f"{record.label} ({record.place})".strip() if record.place else record.label
    return [resource_cell(record.iri, label, catalog.ontology), fault.found]


def _faults(
    phrases: Phrases,
    owners: Sequence[Model],
    code: str,
    places: Iterable[Sequence[int]],
    rule: str,
    count: int,
    records: int,
    examples: Stored,
    flags: Sequence[bool],
) -> FieldFaults:
    fields = [owners[number].fields[place] for number, place in places]
    name, expected = field_wording(code, fields, rule, phrases)
    shown = tuple(FaultExample(Cell(*cell), found) for cell, found in examples)
    ids = tuple(field.id for field in fields)
    return FieldFaults(code, ids, name, expected, count, records, shown, *flags)
