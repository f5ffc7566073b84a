"""One run of `refmodels validate`: on the data as it is now, with no cache."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Catalog, Model
from docs_build.data.counts.queries import read_total, record_count
from docs_build.data.figures import data_findings
from docs_build.data.progress import Progress
from docs_build.data.stores.graph import Store
from docs_build.data.stores.results import NoAnswer
from docs_build.data.unmatched import unmatched_messages
from docs_build.data.validation.validator import Result, Validator
from docs_build.findings import Finding
from docs_build.formats.sparql.matches import Reading
from docs_build.pattern.selection import select_instances
from docs_build.rules.inference import infers
from docs_build.settings import DataSettings


def validate(
    catalog: Catalog,
    settings: DataSettings,
    store: Store,
    models: Sequence[Model],
    report: Callable[[str], None],
) -> tuple[list[Result], tuple[Finding, ...]]:
    """A result for each model, and warnings about data that yields nothing for any model."""
    validator, results = Validator(catalog, store, Progress(report)), []
    for model in models:
        try:
            result = validator.validate(model)
        except NoAnswer as failure:
            result = Result(model, 0, failure=failure)
        if result.failure:
            result = replace(result, failure=NoAnswer(f"{store.name} {result.failure}"))
        results.append(result)
    is_empty = not any(result.records or result.failure for result in results)
    others = [model for model in catalog.models if model.classes and model not in models]
    messages = []
    try:
        if not settings.endpoint or (is_empty and not _has_records(catalog, others, store)):
            messages = unmatched_messages(catalog, store)
    except NoAnswer:
        messages = [f"{store.name} has no record of {'this' if others else 'any'} model"]
    return results, data_findings(catalog, settings, "data-unmatched", messages)


def _has_records(catalog: Catalog, models: Sequence[Model], store: Store) -> bool:
    reading = Reading(infers(catalog))
    queries = (record_count(select_instances(catalog, m), reading) for m in models)
    return any(read_total(store.ask(query)) for query in queries)
