"""A field as one row shows it: its definition, with the overrides laid on top."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from docs_build.catalog.entries import Expectation, Field
from docs_build.catalog.examples import read_example
from docs_build.catalog.implied_types import implied_type
from docs_build.catalog.plain_keys import as_attributes
from docs_build.catalog.references import References, key_of
from docs_build.findings import Location
from docs_build.keys.table import FIELD
from docs_build.languages import Text, changed, overlaid, text_of, versions_of
from docs_build.ontology import Ontology
from docs_build.paths import read_path, split_paths
from docs_build.paths.parser import read_paths, steps_of
from docs_build.sources.keys import Record
from docs_build.sources.outlines import Outline
from docs_build.value_types import ValueType


@dataclass(frozen=True)
class Row:
    location: Location
    values: Mapping[str, Any]
    """As in a `Record`, with `{entity}` still to be filled in."""
    collection: Outline | None = None
    """The collection that brought the row, unless an override has moved it to a group."""
    records: tuple[Record, ...] = ()
    """Those that `values` is made from, the definition first."""

    @property
    def id(self) -> str:
        return str(self.values["id"])

    def overridden(self, record: Record, ontology: Ontology, first_language: str) -> "Row":
        values = {**self.values, **record.values}
        # Only what was typed here has a place. A library's row has all of its translations already.
        for key in record.places.keys() & FIELD.texts if first_language else ():
            if isinstance(self.values.get(key), str) and isinstance(record.values.get(key), str):
                values[key] = overlaid(self.values[key], record.values[key], first_language)
        if not record.values.get("path") or same_paths(self.values, values, ontology):
            # The row keeps the definition's path, so a fault in that path is reported only once.
            if not self._is_misspelled_by(record, ontology):
                values["path"] = self.values.get("path", ())
            ignored = (*self.values.get("ignore", ()), *record.values.get("ignore", ()))
            values["ignore"] = tuple(dict.fromkeys(ignored))
        else:
            values["ignore"] = record.values.get("ignore", ())
        collection = None if "group" in record.values else self.collection
        return Row(record.location, values, collection, (*self.records, record))

    def _is_misspelled_by(self, record: Record, ontology: Ontology) -> bool:
        return any(
            typed not in typed_paths(self.values) and read_path(typed, ontology)[1]
            for typed in typed_paths(record.values)
        )


def typed_paths(values: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(text for text, _ in _placed_paths(values))


def _placed_paths(values: Mapping[str, Any]) -> list[tuple[str, int]]:
    """Each path with the line of its list item."""
    items = values.get("path", ())
    return [(text, item.location.line) for item in items for text in split_paths(item.text)]


def same_paths(one: Mapping[str, Any], other: Mapping[str, Any], ontology: Ontology) -> bool:
    """Whether two entries' paths take the same steps, however they are spelled."""
    if one.get("path") is other.get("path"):
        return True
    return steps_of(typed_paths(one), ontology) == steps_of(typed_paths(other), ontology)


def make_field(row: Row, description: str, references: References, ontology: Ontology) -> Field:
    values = row.values
    placed = _placed_paths(values)
    typed = tuple(text for text, _ in placed)
    path_location = values["path"][0].location if typed else row.location
    paths = read_paths(typed, ontology)
    kind = values.get("type")
    expects = tuple(
        dict.fromkeys(
            references.expectation(name.text, kind == ValueType.COLLECTION)
            or Expectation(name.text)
            for name in values.get("expects", ())
        )
    )
    if "expects" not in values:
        expects = values.get("borrowed_expects", ())
    if kind is None and paths:
        keys = [expected.key or "" for expected in expects]
        only_collections = bool(keys) and all(key.startswith("collections/") for key in keys)
        kind = implied_type(paths[0], ontology, expects_collection=only_collections)
    vocabulary = values.get("borrowed_vocabulary")
    if "vocabulary" in values:
        vocabulary = references.vocabularies.chosen(values["vocabulary"])
    group = values.get("group", "")
    collection = row.collection or (references.group(group) if group else None)
    deprecated = values.get("deprecated", False)
    template = values.get("description", "")
    has_entity = any("{entity}" in version for version in versions_of(template).values())
    attributes: dict[str, Any] = as_attributes(values, FIELD) | {
        "name": values.get("name") or row.records[0].values.get("system_name") or row.id,
        "description": description,
        "example": example_of(values, ontology)[0],
        "group": _group_title(collection, group, references.languages),
    }
    return Field(
        **attributes,
        location=row.location,
        path_location=path_location,
        typed_paths=typed,
        path_offsets=tuple(line - path_location.line for _, line in placed),
        paths=paths,
        type=kind,
        expects=expects,
        collection=key_of(collection) if collection else None,
        deprecated=None if deprecated is False else deprecated,
        ignore=values.get("ignore", ()),
        vocabulary=None if vocabulary and ends_on_literal(values, ontology) else vocabulary,
        description_template=template if has_entity else "",
    )


def _group_title(collection: Outline | None, group: str, languages: Sequence[str]) -> str:
    """A collection's name, with those translations that only the field's `group` has."""
    if not (collection and languages and isinstance(group, Text)):
        return collection.name if collection else group
    return text_of({**group.versions, **versions_of(collection.name, languages[0])}, languages[0])


def example_of(values: Mapping[str, Any], ontology: Ontology) -> tuple[str | None, str | None]:
    """The example as it was meant, and what is wrong with it."""
    text = values.get("example")
    paths = read_paths(typed_paths(values), ontology) if text else ()
    if not (text and paths):
        return text or None, None
    read = partial(read_example, path=paths[0], given=values.get("type"), ontology=ontology)
    if not isinstance(text, Text):
        return read(text)
    faults = (read(version)[1] for version in text.versions.values())
    return changed(text, lambda version: read(version)[0] or ""), next(filter(None, faults), None)


def ends_on_literal(values: Mapping[str, Any], ontology: Ontology) -> bool:
    return any(path.end.datatype for path in read_paths(typed_paths(values), ontology)[:1])
