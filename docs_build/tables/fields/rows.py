"""A table of fields, once its columns have been recognised."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from docs_build.findings import Finding, Location

Place: TypeAlias = tuple[str, str]
"""A section: its category's id and its name. Either may be empty."""


@dataclass(frozen=True)
class FieldRow:
    location: Location
    values: Mapping[str, str | tuple[str, ...]]
    """By the keys of a field in YAML, and valid as such. Always has `id`.

    Only a row of a source table, which may override a field, can lack `name`.

    Empty cells are left out. `path`, `expects` and `ignore` are tuples. The collection column
    is `group`.
    """
    category: str = ""
    """The category's id, where the table gives one."""
    section: str = ""
    """The name of the category or section, where the table gives one."""
    model: str = ""
    """The model or models that the row belongs to, as typed, in a table that holds several."""
    root: str = ""
    """The class that its path starts from, where the table gives one."""
    source_id: str = ""
    """In an import, what the source itself knows the field by, such as Arches' node id."""


@dataclass(frozen=True)
class FieldTable:
    rows: tuple[FieldRow, ...]
    findings: tuple[Finding, ...] = ()
