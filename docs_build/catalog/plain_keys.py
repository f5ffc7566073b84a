"""The plain keys of the table, between a source's values and an entry's attributes."""

from collections.abc import Mapping
from typing import Any

from docs_build.catalog.entries import Field, Model
from docs_build.keys.key import Form, Takes
from docs_build.sources.nodes import Scalar
from docs_build.sources.values import UNBOUNDED


def as_attributes(values: Mapping[str, Any], form: Form) -> dict[str, Any]:
    """From the values of a `Record`. A key that is not given keeps its attribute's default."""
    attributes = {}
    for key in (key for key in form.plain if key.name in values):
        value = values[key.name]
        if key.takes is Takes.LINES:
            value = tuple(item.text for item in value)
        elif key.takes is Takes.LIMIT and value == UNBOUNDED:
            value = None
        elif key.takes is Takes.REGEX:
            value = value or None
        attributes[key.name] = value
    return attributes


def as_values(entry: Field | Model, form: Form) -> dict[str, Any]:
    """The way back: what a source would have had to say."""
    values = {}
    for key in form.plain:
        value = getattr(entry, key.name)
        if key.takes is Takes.LINES:
            value = tuple(Scalar(entry.location, text) for text in value)
        elif key.takes is Takes.LIMIT and value is None:
            value = UNBOUNDED
        elif key.takes is Takes.REGEX:
            value = value or ""
        if value is not None:
            values[key.name] = value
    return values


def as_typed(value: str | int | bool | None) -> str:
    """A field's plain value as the text of a cell or of a YAML scalar. Empty where it has none."""
    if value is None or isinstance(value, bool):
        return "true" if value else ""
    return value if isinstance(value, str) else str(value)
