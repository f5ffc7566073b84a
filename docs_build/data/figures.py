"""All that a site shows of its data, and what there is to say about that data."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from docs_build.catalog.entries import Catalog, Model
from docs_build.data.counts.coverage import Coverage, ModelCoverage
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.summaries import model_counts, summary_key
from docs_build.data.stores.graph import Store
from docs_build.findings import Finding
from docs_build.pattern.nesting import opened_model
from docs_build.rules.unopened import matching_digest
from docs_build.settings import DataSettings
from docs_build.text import counted

_MAX_NAMED = 3


def figures(catalog: Catalog, settings: DataSettings, cache: QueryCache, name: str) -> Coverage:
    """`name` is what a warning calls the store."""
    models: dict[str, ModelCoverage] = {}
    gained: list[str] = []
    measured = [model for model in catalog.models if model.classes]
    for number, model in enumerate(measured, 1):
        cache.topic = f"Counting {model.name} in the data ({number} of {len(measured)})"
        if found := model_counts(catalog, model, cache, settings):
            models[model.key] = found.coverage
            gained += [f"{id_ or 'the records'} of {model.name}" for id_ in found.gained]
    reported = Coverage()
    if settings.report:
        from docs_build.data.validation.reports import site_report

        reported = site_report(catalog, measured, cache, settings.samples)
    unmatched = []
    is_empty = len(models) == len(measured) and all(m.instances == 0 for m in models.values())
    if measured and (is_empty or not settings.endpoint):
        unmatched = _unmatched(catalog, cache)

    findings = data_findings(catalog, settings, "data-unmatched", unmatched)
    if not settings.endpoint:
        findings += data_findings(catalog, settings, "unchecked", _unread(catalog, cache))
    if gained:
        message = (
            f'the data uses inverses or subproperties of the paths, so "infer: true" would '
            f"change counts, such as those for {', '.join(gained[:_MAX_NAMED])}"
        )
        findings += data_findings(catalog, settings, "data-inference", [message])
    coverage = replace(reported, models=models, findings=findings)
    if cache.refusals and not cache.is_cut_off:
        missing = [
            each for model in measured for each in _missing(catalog, model, coverage, settings)
        ]
        lack = f"pages lack {_some(missing)}" if missing else "pages may lack some samples"
        queries = "1 query" if len(cache.refusals) == 1 else f"{len(cache.refusals):,} queries"
        message = f"for {queries}, {name} {min(map(str, cache.refusals))}; {lack}"
        findings += data_findings(catalog, settings, "data-unavailable", [message])
    return replace(coverage, findings=findings)


def data_findings(
    catalog: Catalog, settings: DataSettings, code: str, messages: Iterable[str]
) -> tuple[Finding, ...]:
    """At the line of `data`, with the severity that `checks` gives."""
    found = [settings.location.finding(code, message) for message in messages]
    return tuple(
        replace(finding, severity=severity)
        for finding in found
        if (severity := catalog.settings.checks.get(code, finding.severity))
    )


def _unread(catalog: Catalog, cache: QueryCache) -> list[str]:
    """Without examples, since the messages are kept in the cache."""

    def messages(store: Store) -> list[str]:
        from docs_build.data.validation.accounting.wording import heading

        found = [heading(each, catalog.ontology) for each in store.unread]
        more = f" (and {counted(len(found) - 1, 'other cause')})" * bool(found[1:])
        return [f"the counts leave out {first}{more}" for first in found[:1]]

    return cache.summary(summary_key(catalog, "unread"), lambda: cache.with_store(messages)) or []


def _unmatched(catalog: Catalog, cache: QueryCache) -> list[str]:
    def messages(store: Store) -> list[str]:
        from docs_build.data.unmatched import unmatched_messages

        return unmatched_messages(catalog, store)

    key = summary_key(
        catalog, "unmatched", [(m.name, matching_digest(catalog, m)) for m in catalog.models]
    )
    return cache.summary(key, lambda: cache.with_store(messages)) or []


def _missing(
    catalog: Catalog, model: Model, coverage: Coverage, settings: DataSettings
) -> list[str]:
    missing = [f"the counts of {model.name}"]
    if found := coverage.models.get(model.key):
        fields = (opened_model(catalog, model) if settings.opens_collections else model).fields
        ids = (field.id for field in fields if field.paths and field.id not in found.counts)
        missing = [f"the count of {id_} in {model.name}" for id_ in ids]
        if found.instances is None:
            missing.append(f"the number of records of {model.name}")
        elif found.mentions is None:
            missing.append(f"the mentions of {model.name}")
    report = coverage.reports.get(model.key)
    if report and report.unchecked:
        missing.append(f"the faults of {counted(report.unchecked, 'record')} of {model.name}")
    elif settings.report and not report:
        missing.append(f"the report on {model.name}")
    return missing


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MAX_NAMED
    return ", ".join(names[:_MAX_NAMED]) + (f" and {counted(more, 'other')}" if more > 0 else "")
