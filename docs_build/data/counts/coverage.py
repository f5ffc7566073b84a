"""What real data holds for each model. Whatever is not known is absent, never zero."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from docs_build.catalog.entries import Field
from docs_build.data.account import Account
from docs_build.findings import Finding
from docs_build.phrases import ENGLISH, Phrases


class Cell(NamedTuple):
    """One value from the data, as plain text."""

    text: str
    iri: str | None = None
    """Only ever http or https, so it is safe to link to."""


class Count(NamedTuple):
    subjects: int
    """The records that have a value."""
    values: int
    """The rows of the field's query: each value once for each record that has it."""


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
    """`Field.group`; empty for the fields of a section that are in none. For opened fields,
    the way to them: `Home › Plot`."""
    fields: tuple[Field, ...]
    """The columns: the group's fields that have a readable path. An opened field has its chain
    of ids, and the rest of its way for a name."""
    rows: tuple[SampleRow, ...]
    """At least one."""


@dataclass(frozen=True)
class ModelCoverage:
    instances: int | None
    """The records: things with the model's class and differentiator that are no mere mentions.

    None where their query got no answer. There are then no shares.
    """
    examples: tuple[Cell, ...] = ()
    """A few records, by label."""
    counts: Mapping[str, Count] = field(default_factory=dict)
    """By field id. Lacks a field with no readable path, or whose query got no answer."""
    samples: tuple[tuple[SampleTable, ...], ...] = ()
    """For each of `Model.sections`, in order, a table for each group that the data fills."""
    mentions: int | None = 0
    """Things of the class that something points at, and that have only a class and a label."""

    def share(self, field_id: str, phrases: Phrases = ENGLISH) -> str:
        """`67%` of the records have a value. Only none is 0%, and only all is 100%."""
        count = self.counts.get(field_id)
        if count is None or not self.instances:
            return ""
        percent = round(100 * count.subjects / self.instances)
        if percent == 0 and count.subjects:
            return f"<{phrases.percent(1)}"
        if percent == 100 and count.subjects < self.instances:
            return f">{phrases.percent(99)}"
        return phrases.percent(min(percent, 100))


class FaultExample(NamedTuple):
    record: Cell
    found: str
    """`no value`, `3 values`, `the text "1642"`."""


@dataclass(frozen=True)
class FieldFaults:
    """The faults of one kind in one field."""

    code: str
    """Such as `too-few`."""
    field_ids: tuple[str, ...]
    """The model's own field, and then any inside its collections: `("LAF.90", "LAF.25")`."""
    name: str
    """`Creation Timespan › Begin of the Begin`."""
    expected: str
    """`at least 1 value`, `E12 Production`, `a term of Name types`. Holds nothing of the data."""
    count: int
    records: int
    """How many records have these faults."""
    examples: tuple[FaultExample, ...] = ()
    """None with `samples: 0`."""
    is_error: bool = True
    is_repeat: bool = False
    """Whether another model found them too, and the report shows them there."""

    @property
    def field_id(self) -> str:
        return "/".join(self.field_ids)


class NotChecked(NamedTuple):
    """Data, or a rule, that was not checked."""

    reason: str
    number: int
    example: str = ""
    """Empty with `samples: 0`."""


class UndocumentedPath(NamedTuple):
    path: str
    """As a model would have it: `->P108i->E12[production]->P7->E53`."""
    records: int
    """How many records have it."""


@dataclass(frozen=True)
class ModelReport:
    """What validation found in one model's records."""

    records: int
    """How many were checked."""
    faulty: int = 0
    """How many of those have a fault."""
    faults: tuple[FieldFaults, ...] = ()
    """In the order of the model's fields."""
    undocumented: tuple[UndocumentedPath, ...] = ()
    """The most common first."""
    unchecked: int = 0
    """How many more records there are, whose queries got no answer."""
    unapplied: tuple[tuple[str, str], ...] = ()
    """Rules that cannot be applied: a field's chain of ids, and its key if only that is lost."""

    def of_field(self, field_id: str) -> tuple[FieldFaults, ...]:
        """For the row of `LAF.90` or of `LAF.90/LAF.25`: its own faults and those inside it."""
        return tuple(f for f in self.faults if f"{f.field_id}/".startswith(f"{field_id}/"))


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
    reports: Mapping[str, ModelReport] = field(default_factory=dict)
    """With `report: true`, by `Model.key`. A model that is absent could not be checked."""
    account: Account | None = None
    """With `report: true`, where all the data could be read. Its reasons are in `not_checked`."""
    not_checked: tuple[NotChecked, ...] = ()
