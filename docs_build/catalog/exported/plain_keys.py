"""The plain keys of the table, read from an entry of a catalog."""

from collections.abc import Callable, Mapping
from typing import Any

from docs_build.catalog.exported.objects import JsonObject
from docs_build.catalog.exported.translations import read_line, read_lines, read_text
from docs_build.keys.key import Form, Takes
from docs_build.keys.regex import fault_in


def _regex(entry: JsonObject, key: str) -> str | None:
    """Someone else's catalog could hold one that never ends."""
    if fault := fault_in(entry.text(key)):
        entry.refuse(key, fault)
    return entry.text(key) or None


_READERS: Mapping[Takes, Callable[[JsonObject, str], object]] = {
    Takes.ID: JsonObject.id,
    Takes.NAME: read_line,
    Takes.LINE: read_line,
    Takes.LINES: read_lines,
    Takes.TEXT: read_text,
    Takes.COUNT: JsonObject.number,
    Takes.LIMIT: JsonObject.number,
    Takes.YES_OR_NO: lambda entry, key: bool(entry.get(key, bool)),
    Takes.REGEX: _regex,
}


def read_attributes(entry: JsonObject, form: Form) -> dict[str, Any]:
    """Of a field, a model or a vocabulary. One that has no name is called by its id."""
    attributes = {key.name: _READERS[key.takes](entry, key.json) for key in form.plain}
    return attributes | {"name": attributes["name"] or attributes["id"]}
