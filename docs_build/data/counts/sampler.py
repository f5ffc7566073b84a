"""Choosing the records that a model's sample tables show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Field
from docs_build.data.counts import queries
from docs_build.data.counts.coverage import ModelCoverage, SampleRow, SampleTable
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.samples import row_order, sample_row
from docs_build.data.stores.results import Row, Value
from docs_build.formats.sparql.matches import Reading
from docs_build.pattern.selection import Selection

_Group = tuple[str, ...]
"""The ids of the fields in one sample table. The list of example records has no fields."""


@dataclass(frozen=True)
class Sampler:
    selection: Selection
    coverage: ModelCoverage
    """The model's counts."""
    reading: Reading
    cache: QueryCache
    samples: int

    def with_samples(self, sections: Sequence[Sequence[SampleTable]]) -> ModelCoverage:
        """`sections` has each section's tables, without rows. Those that get none are left out."""
        counts = self.coverage.counts
        sizes = {(): self.coverage.instances or 1} | {
            _ids(table.fields): most
            for section in sections
            for table in section
            if (most := max(counts[field.id].subjects for field in table.fields))
        }
        rows = self._rows(sizes)
        tables = tuple(
            tuple(
                replace(table, rows=found)
                for table in section
                if (found := rows.get(_ids(table.fields)))
            )
            for section in sections
        )
        examples = tuple(row.subject for row in rows[()])
        return replace(self.coverage, examples=examples, samples=tables)

    def _rows(self, sizes: Mapping[_Group, int]) -> dict[_Group, tuple[SampleRow, ...]]:
        """`sizes` says how many subjects each group has at least."""
        selection, counts, samples = self.selection, self.coverage.counts, self.samples
        firsts = [
            queries.first_subjects(selection, self._leading(group), self.reading, samples)
            for group in sizes
        ]
        wanted: list[tuple[_Group, str | None]] = []
        for group, iris in zip(sizes, self.cache.get(firsts, queries.read_subjects), strict=True):
            wanted += [(group, iri) for iri in (iris or ())[:samples]]
            if iris is not None and len(iris) < min(samples, sizes[group]):
                wanted.append((group, None))
        asked = [
            queries.details(selection, [i for i in group if counts[i].values], self.reading, iri)
            for group, iri in wanted
        ]
        answered = self.cache.get([details.query for details in asked], queries.read_details)
        found: dict[_Group, list[SampleRow]] = {group: [] for group in sizes}
        for (group, iri), details, rows in zip(wanted, asked, answered, strict=True):
            parts = [rows or []] if iri else _by_subject(rows or [])
            made = [row for part in parts if (row := sample_row(selection, group, details, part))]
            filled = [row for row in made if not group or any(map(any, row.lines))]
            found[group] += sorted(filled, key=row_order)
        return {group: tuple(rows[:samples]) for group, rows in found.items()}

    def _leading(self, group: _Group) -> list[str]:
        """The fields to look for subjects in: the fullest alone, where it has enough."""
        counts = self.coverage.counts
        if any(counts[id_].subjects == self.coverage.instances for id_ in group):
            return []  # the first records will do, and they are asked for anyway
        filled = [id_ for id_ in group if counts[id_].subjects]
        enough = [id_ for id_ in filled if counts[id_].subjects >= self.samples]
        return [max(enough, key=lambda id_: counts[id_].subjects)] if enough else filled


def _ids(fields: Sequence[Field]) -> _Group:
    return tuple(field.id for field in fields)


def _by_subject(rows: list[Row]) -> list[list[Row]]:
    # Blank nodes have no order, so a list of them that was cut short differs from run to run.
    if len(rows) >= queries.MAX_ROWS:
        return []
    parts: dict[Value | None, list[Row]] = {}
    for row in rows:
        parts.setdefault(row.get("subject"), []).append(row)
    return list(parts.values())
