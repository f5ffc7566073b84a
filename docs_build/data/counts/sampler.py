"""Choosing the records that a model's sample tables show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Field, Section
from docs_build.data.counts import queries
from docs_build.data.counts.coverage import ModelCoverage, SampleRow, SampleTable
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.samples import row_order, sample_row
from docs_build.data.stores.results import Row, Value
from docs_build.formats.sparql.matches import Reading
from docs_build.pattern.selection import Selection

_Group = tuple[str, ...]
"""The ids of the fields in one sample table. The list of example records has no fields."""


def groups(section: Section) -> dict[str, tuple[Field, ...]]:
    """The columns of each sample table, by the name of its group."""
    found: dict[str, dict[str, Field]] = {}
    for used in section.fields:
        if used.paths:
            found.setdefault(used.group, {}).setdefault(used.id, used)
    return {name: tuple(by_id.values()) for name, by_id in found.items()}


@dataclass(frozen=True)
class Sampler:
    selection: Selection
    coverage: ModelCoverage
    """The model's counts."""
    reading: Reading
    cache: QueryCache
    samples: int

    def with_samples(self) -> ModelCoverage:
        model, counts = self.selection.model, self.coverage.counts
        sections = [groups(section) for section in (model.sections if model else ())]
        # A field whose count is not known has no column, rather than an empty one.
        sections = [
            {name: tuple(f for f in fields if f.id in counts) for name, fields in each.items()}
            for each in sections
        ]
        sizes = {(): self.coverage.instances or 1} | {
            group: most
            for section in sections
            for group in map(_ids, section.values())
            if (most := max((counts[id_].subjects for id_ in group), default=0))
        }
        rows = self._rows(sizes)
        tables = tuple(
            tuple(
                SampleTable(name, fields, found)
                for name, fields in section.items()
                if fields and (found := rows.get(_ids(fields)))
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
