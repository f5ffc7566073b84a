"""A model's counts in a form to keep, so that an unchanged model needs no query written."""

from dataclasses import replace

from docs_build.cache import digest
from docs_build.catalog.entries import Catalog, Model
from docs_build.code_digest import code_digest
from docs_build.data.counts.columns import empty_tables
from docs_build.data.counts.counter import Counted, count_model
from docs_build.data.counts.coverage import Cell, Count, ModelCoverage, SampleRow, SampleTable
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.snapshots import Stored
from docs_build.pattern.nesting import NOTHING_OPEN, Nesting, nesting, opened_model
from docs_build.pattern.selection import select_model
from docs_build.rules.inference import infers
from docs_build.rules.unopened import matching_digest
from docs_build.settings import DataSettings


def model_counts(
    catalog: Catalog, model: Model, cache: QueryCache, settings: DataSettings
) -> Counted | None:
    samples = settings.samples
    nested = nesting(catalog, model) if settings.opens_collections else NOTHING_OPEN
    fields = [[(used.id, used.group) for used in section.fields] for section in model.sections]
    opened = [way.id for way in nested.ways]
    key = summary_key(catalog, "counts", samples, matching_digest(catalog, model), fields, opened)

    def count() -> Stored:
        if not opened:
            return _to_summary(count_model(select_model(catalog, model), cache, samples))
        counted = select_model(catalog, opened_model(catalog, model))
        return _to_summary(count_model(counted, cache, samples, model))

    summary = cache.summary(key, count)
    return _from_summary(summary, model, nested) if summary else None


def summary_key(catalog: Catalog, *parts: object) -> str:
    """`parts` are all that a summary depends on, apart from the data and the ontologies."""
    return digest(code_digest(), catalog.ontology.fingerprint, repr((infers(catalog), parts)))


def root_of(model: Model) -> object:
    return [term.iri for term in model.classes], model.differentiator


def _to_summary(counted: Counted | None) -> Stored:
    if counted is None:
        return None
    coverage = counted.coverage
    sections = [
        {_key(table): [[row.subject, row.lines, row.more] for row in table.rows] for table in each}
        for each in coverage.samples
    ]
    totals = [coverage.instances, coverage.mentions]
    return [totals, coverage.examples, coverage.counts, sections, counted.gained]


def _key(table: SampleTable) -> str:
    """Not its name, which a group and a Collection field may share."""
    return repr([field.id for field in table.fields])


def _from_summary(summary: Stored, model: Model, nested: Nesting) -> Counted:
    (records, mentions), examples, counts, sections, gained = summary
    counted = {id_: Count(*count) for id_, count in counts.items()}
    samples = tuple(
        tuple(
            replace(table, rows=tuple(_row(*row) for row in rows[_key(table)]))
            for table in (empty_tables(section, nested, counted) if rows else ())
            if _key(table) in rows
        )
        for section, rows in zip(model.sections, sections, strict=True)
    )
    coverage = ModelCoverage(records, _cells(examples), counted, samples, mentions)
    return Counted(coverage, tuple(gained))


def _row(subject: Stored, lines: Stored, more: bool) -> SampleRow:
    return SampleRow(Cell(*subject), tuple(tuple(map(_cells, line)) for line in lines), more)


def _cells(cells: Stored) -> tuple[Cell, ...]:
    return tuple(Cell(*cell) for cell in cells)
