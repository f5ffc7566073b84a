"""A model's coverage in a form to keep, so that an unchanged model needs no query written."""

from docs_build.cache import digest
from docs_build.catalog.entries import Catalog, Field, Model, Section
from docs_build.code_digest import code_digest
from docs_build.data.counts.coverage import Cell, Count, ModelCoverage, SampleRow, SampleTable
from docs_build.data.counts.snapshots import Stored


def summary_key(catalog: Catalog, model: Model, samples: int) -> str:
    """Of all that coverage depends on, apart from the data."""
    fields = [
        [(used.id, used.group, used.type, used.typed_paths) for used in section.fields]
        for section in model.sections
    ]
    root = [term.iri for term in model.classes], model.differentiator
    return digest(code_digest(), catalog.ontology.fingerprint, repr((samples, root, fields)))


def to_summary(coverage: ModelCoverage) -> Stored:
    sections = [
        {table.group: [[row.subject, row.lines, row.more] for row in table.rows] for table in each}
        for each in coverage.samples
    ]
    return [coverage.instances, coverage.examples, coverage.counts, sections]


def from_summary(summary: Stored, model: Model) -> ModelCoverage:
    instances, examples, counts, sections = summary
    samples = tuple(
        tuple(
            SampleTable(name, fields, tuple(_row(*row) for row in tables[name]))
            for name, fields in groups(section).items()
            if name in tables
        )
        for section, tables in zip(model.sections, sections, strict=True)
    )
    counted = {id_: Count(*count) for id_, count in counts.items()}
    return ModelCoverage(instances, _cells(examples), counted, samples)


def groups(section: Section) -> dict[str, tuple[Field, ...]]:
    """The columns of each sample table, by the name of its group."""
    found: dict[str, dict[str, Field]] = {}
    for used in section.fields:
        if used.paths:
            found.setdefault(used.group, {}).setdefault(used.id, used)
    return {name: tuple(by_id.values()) for name, by_id in found.items()}


def _row(subject: Stored, lines: Stored, more: bool) -> SampleRow:
    return SampleRow(Cell(*subject), tuple(tuple(map(_cells, line)) for line in lines), more)


def _cells(cells: Stored) -> tuple[Cell, ...]:
    return tuple(Cell(*cell) for cell in cells)
