"""What the site shows of a model's faults, in a form to keep between builds."""

from collections.abc import Callable, Iterable, Sequence

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.data.counts.coverage import (
    Cell,
    FaultExample,
    FieldFaults,
    ModelReport,
    UndocumentedPath,
)
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.samples import resource_cell
from docs_build.data.counts.snapshots import Stored
from docs_build.data.counts.summaries import root_of, summary_key
from docs_build.data.stores.graph import Store
from docs_build.data.validation.faults import Fault, field_wording, grouped
from docs_build.data.validation.validator import Validator
from docs_build.pattern.heads import with_collections
from docs_build.phrases import Phrases


def model_reports(
    catalog: Catalog, models: Iterable[Model], cache: QueryCache, samples: int
) -> dict[str, ModelReport]:
    """By `Model.key`. A model is left out where none of its records could be checked."""
    made: list[Validator] = []

    def validator(store: Store) -> Validator:
        if not made:
            made.append(Validator(catalog, store, cache.progress))
        return made[0]

    # A path that no field covers ends at another model's record.
    roots = summary_key(catalog, [*map(root_of, catalog.models)])
    reports = {m.key: _report(catalog, m, cache, samples, validator, roots) for m in models}
    return {key: report for key, report in reports.items() if report}


def _report(
    catalog: Catalog,
    model: Model,
    cache: QueryCache,
    samples: int,
    validator: Callable[[Store], Validator],
    roots: str,
) -> ModelReport | None:
    owners = [*with_collections(catalog, model)]
    rules = [(root_of(owner), [*map(_rule, owner.fields)]) for owner in owners]
    key = summary_key(catalog, "report", samples, rules, roots, catalog.settings.phrases)

    def validate(store: Store) -> Stored:
        result = validator(store).validate(model)
        if result.failure:
            cache.note_incomplete(result.failure)
        faults = [_stored(group, owners, samples, catalog) for group in grouped(result.faults)]
        paths = [[each.path, each.records] for each in result.undocumented]
        return [result.records, result.faulty, faults, paths, result.unchecked]

    summary = cache.summary(key, lambda: cache.with_store(validate))
    if summary is None:
        return None
    records, faulty, faults, paths, unchecked = summary
    return ModelReport(
        records,
        faulty,
        tuple(_faults(catalog.settings.phrases, owners, *each) for each in faults),
        tuple(UndocumentedPath(*each) for each in paths),
        unchecked,
    )


def _rule(field: Field) -> object:
    """Without its name or description, so that editing those checks no record again."""
    expects = [each.key for each in field.expects]
    return field.id, field.typed_paths, field.type, field.min, field.max, field.vocabulary, expects


def _stored(
    group: Sequence[Fault], owners: Sequence[Model], samples: int, catalog: Catalog
) -> Stored:
    first = group[0]
    places = [
        next(
            (number, place)
            for number, owner in enumerate(owners)
            for place, each in enumerate(owner.fields)
            if each is field
        )
        for field in first.fields
    ]
    by_record: dict[object, Fault] = {}
    for fault in group:
        by_record.setdefault(fault.record, fault)
    examples = [
        [resource_cell(fault.record.iri, fault.record.label, catalog.ontology), fault.found]
        for fault in [*by_record.values()][:samples]
    ]
    return [first.code, places, first.rule, len(group), len(by_record), examples]


def _faults(
    phrases: Phrases,
    owners: Sequence[Model],
    code: str,
    places: Iterable[Sequence[int]],
    rule: str,
    count: int,
    records: int,
    examples: Stored,
) -> FieldFaults:
    fields = [owners[number].fields[place] for number, place in places]
    name, expected = field_wording(code, fields, rule, phrases)
    shown = tuple(FaultExample(Cell(*cell), found) for cell, found in examples)
    ids = tuple(field.id for field in fields)
    return FieldFaults(code, ids, name, expected, count, records, shown)
