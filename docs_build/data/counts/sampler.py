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

_MANY_RECORDS, _FIRST_RECORDS = 1000, 100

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
        wanted: list[tuple[_Group, str | None]] = []
        for group, iris in self._first_subjects([*sizes]).items():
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

    def _first_subjects(self, groups: Sequence[_Group]) -> dict[_Group, list[str] | None]:
        """For each group, the IRIs of the first records that fill it. None without an answer."""
        found = self._among_first_records(groups)
        asked = {
            group: queries.first_subjects(
                self.selection, self._leading(group), self.reading, self.samples
            )
            for group in groups
            if group not in found
        }
        answers = self.cache.get([*asked.values()], queries.read_subjects)
        every = {**found, **dict(zip(asked, answers, strict=True))}
        return {group: every[group] for group in groups}

    def _among_first_records(self, groups: Sequence[_Group]) -> dict[_Group, list[str]]:
        """The groups that enough of the first records fill, which spares a search of all."""
        selection, reading, samples = self.selection, self.reading, self.samples
        if (self.coverage.instances or 0) <= _MANY_RECORDS:
            return {}
        query = queries.first_subjects(selection, (), reading, _FIRST_RECORDS)
        [records] = self.cache.get([query], queries.read_subjects)
        if not records:
            return {}
        leading = {group: self._leading(group) for group in groups}
        asked = {
            group: queries.first_among(selection, ids[0], reading, samples, records)
            for group, ids in leading.items()
            if len(ids) == 1
        }
        answers = self.cache.get([*asked.values()], queries.read_subjects)
        found = {group: records for group, ids in leading.items() if not ids}
        found |= {group: iris or [] for group, iris in zip(asked, answers, strict=True)}
        return {group: iris for group, iris in found.items() if len(iris) >= samples}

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
