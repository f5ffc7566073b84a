"""What real data holds for each model. Whatever is not known is absent, never zero."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from docs_build.catalog.entries import Field
from docs_build.findings import Finding


class Cell(NamedTuple):
    """One value from the data, as plain text."""

    text: str
    iri: str | None = None
    """Only ever http or https, so it is safe to link to."""


class Count(NamedTuple):
    subjects: int
    """The instances that have a value."""
    values: int
    """The rows of the field's query: each value once for each instance that has it."""


Line = tuple[tuple[Cell, ...], ...]
"""For each column, the values that belong together: one name, its types, its languages."""


@dataclass(frozen=True)
class SampleRow:
    subject: Cell
    lines: tuple[Line, ...]
    """At least one. A subject with two names has two."""
    more: bool = False
    """Whether the subject has further values, which are left out."""


@dataclass(frozen=True)
class SampleTable:
    group: str
    """`Field.group`; empty for the fields of a section that are in none."""
    fields: tuple[Field, ...]
    """The columns: the group's fields that have a readable path."""
    rows: tuple[SampleRow, ...]
    """At least one."""


@dataclass(frozen=True)
class ModelCoverage:
    instances: int
    examples: tuple[Cell, ...] = ()
    """A few instances, by label."""
    counts: Mapping[str, Count] = field(default_factory=dict)
    """By field id. Lacks a field with no readable path, or whose query got no answer."""
    samples: tuple[tuple[SampleTable, ...], ...] = ()
    """For each of `Model.sections`, in order, a table for each group that the data fills."""

    def share(self, field_id: str) -> str:
        """`67%` of the instances have a value. Only none is 0%, and only all is 100%."""
        count = self.counts.get(field_id)
        if count is None or not self.instances:
            return ""
        percent = round(100 * count.subjects / self.instances)
        if percent == 0 and count.subjects:
            return "<1%"
        if percent == 100 and count.subjects < self.instances:
            return ">99%"
        return f"{min(percent, 100)}%"


@dataclass(frozen=True)
class Coverage:
    models: Mapping[str, ModelCoverage] = field(default_factory=dict)
    """By `Model.key`. Collections are measured within the models that use them."""
    label: str = ""
    date: str | None = None
    """The day (UTC) when the endpoint gave these results: `2026-01-31`. None for files."""
    stale: bool = False
    """Whether these are the last results of an endpoint that has since failed."""
    findings: tuple[Finding, ...] = ()
    inputs: tuple[Path, ...] = ()
    """The data files."""
