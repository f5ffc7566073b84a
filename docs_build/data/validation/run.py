"""One run of `refmodels validate`: on the data as it is now, with no cache."""

import sqlite3
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Catalog, Model
from docs_build.data.counts.queries import read_total, record_count
from docs_build.data.figures import data_findings
from docs_build.data.progress import Progress
from docs_build.data.stores.graph import Store
from docs_build.data.stores.results import NoAnswer
from docs_build.data.stores.scratch import no_room
from docs_build.data.unchecked import Cause, Unchecked
from docs_build.data.unmatched import unmatched_messages
from docs_build.data.validation.results import Report, Result
from docs_build.data.validation.validator import Validator
from docs_build.findings import Finding, Severity
from docs_build.formats.sparql.matches import Reading
from docs_build.pattern.selection import select_instances
from docs_build.rules.inference import infers
from docs_build.rules.severities import severity_of
from docs_build.rules.unapplied import Unapplied, unapplied_rules
from docs_build.settings import DataSettings


@dataclass(frozen=True)
class Run:
    """All that a run has to say, after `checks` and `ignore`."""

    catalog: Catalog
    report: Report
    unapplied: Sequence[Unapplied]
    unmatched: Sequence[Finding]
    """Warnings about data that yields nothing for any model."""

    @property
    def unchecked(self) -> list[tuple[Severity, Unchecked]]:
        """No setting makes up for a broken file."""
        usual = self.severity("unchecked")
        return [
            (severity, each)
            for each in self.report.unchecked
            if (severity := Severity.ERROR if each.cause is Cause.BROKEN_FILE else usual)
        ]

    def severity(self, code: str) -> Severity | None:
        return severity_of(self.catalog, code)


def validate(
    catalog: Catalog,
    settings: DataSettings,
    store: Store,
    models: Sequence[Model],
    progress: Callable[[str], None],
) -> Run:
    """Raises SourceError for a full disk."""
    try:
        report = _report(catalog, store, models, Progress(progress))
        messages = _unmatched(catalog, settings, store, report.results)
    except sqlite3.OperationalError as error:
        raise no_room(error, settings.location) from None
    results = [
        replace(
            result,
            failure=result.failure and NoAnswer(f"{store.name} {result.failure}"),
            undocumented=result.undocumented if severity_of(catalog, "undocumented") else [],
        )
        for result in report.results
    ]
    unmatched = data_findings(catalog, settings, "data-unmatched", messages)
    return Run(
        catalog, replace(report, results=results), unapplied_rules(catalog, models), unmatched
    )


def _report(catalog: Catalog, store: Store, models: Sequence[Model], progress: Progress) -> Report:
    try:
        validator = Validator(catalog, store, progress)
    except NoAnswer as failure:
        return Report([Result(model, 0, failure=failure) for model in models], 0, 0)
    return validator.report(models)


def _unmatched(
    catalog: Catalog, settings: DataSettings, store: Store, results: Sequence[Result]
) -> list[str]:
    is_empty = not any(result.records or result.failure for result in results)
    checked = {result.model.key for result in results}
    others = [model for model in catalog.models if model.classes and model.key not in checked]
    if store.files_read == 1 and not is_empty:
        return []
    try:
        if not settings.endpoint or (is_empty and not _has_records(catalog, others, store)):
            return unmatched_messages(catalog, store)
    except NoAnswer:
        return [f"{store.name} has no record of {'this' if others else 'any'} model"]
    return []


def _has_records(catalog: Catalog, models: Sequence[Model], store: Store) -> bool:
    reading = Reading(infers(catalog))
    queries = (record_count(select_instances(catalog, m), reading) for m in models)
    return any(read_total(store.ask(query)) for query in queries)
