"""Outlines to models: every id, collection and category looked up."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from docs_build.catalog.definitions import Definition
from docs_build.catalog.entity import Entity, default_word
from docs_build.catalog.entries import Field, Model, Section
from docs_build.catalog.entry_checks import check_entry
from docs_build.catalog.plain_keys import as_attributes
from docs_build.catalog.references import References
from docs_build.catalog.rows import Row, make_field, same_paths
from docs_build.catalog.slugs import slug
from docs_build.findings import Finding
from docs_build.keys.table import MODEL
from docs_build.languages import in_every_language
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.paths import read_classes, read_fixed_value
from docs_build.paths.steps import FixedValue
from docs_build.sources.keys import Record
from docs_build.sources.memory import Memory
from docs_build.sources.outlines import Inclusion, Outline, SectionOutline
from docs_build.sources.values import Faults

MAX_ROWS = 50_000


class Resolver:
    def __init__(
        self,
        definitions: Mapping[str, Definition],
        references: References,
        ontology: Ontology,
        found: list[Finding],
        memory: Memory,
    ) -> None:
        self._memory = memory
        # Stands in every field's key for the signature, which is slow to hash.
        self._meaning = memory.get(("references", ontology, references.signature), object)
        self._definitions = definitions
        self._references = references
        self._ontology = ontology
        self._found = found
        self._faults = Faults(found, languages=references.languages)
        self._any_entity = default_word(None, references.languages)
        self._collections: dict[Outline, list[Row]] = {}

    def field(self, id_: str) -> Field:
        """The field's own definition."""
        definition = self._definitions[id_]
        record = definition.record
        row = Row(record.location, record.values, records=(record,))
        check_entry(
            record,
            row,
            Faults(self._found, id_, definition.owner),
            self._references,
            self._ontology,
        )
        entity = Entity(self._any_entity, record.location, self._faults)
        return self._field(row, entity.filled(record.values.get("description", "")))

    def _field(self, row: Row, description: str) -> Field:
        text = in_every_language(description)
        key = (self._meaning, row.records, row.location, row.collection, text)
        make = partial(make_field, row, description, self._references, self._ontology)
        return self._memory.get(key, make)

    def model(self, outline: Outline) -> Model:
        values, faults = outline.record.values, replace(self._faults, model=outline.id)
        default = default_word(outline.name if outline.kind == "model" else None, faults.languages)
        entity = Entity(values.get("entity", default), outline.record.location, faults)
        sections: list[Section] = []
        first_rows: dict[str, Row] = {}
        room = MAX_ROWS
        for part in outline.sections:
            is_model = outline.kind == "model"
            rows = self._rows(part, faults) if is_model else self._collection_rows(outline)
            room -= len(rows)
            if room < 0:
                faults.add(part.location, f"this makes over {MAX_ROWS:,} rows", "too-large")
                break
            self._check_relisted(rows, first_rows, faults)
            category, name = self._references.category(part, faults)
            fields = tuple(
                self._field(row, entity.filled(row.values.get("description", ""))) for row in rows
            )
            filled = entity.filled(part.description)
            sections.append(Section(name, fields, category, filled, part.description))
        attributes: dict[str, Any] = as_attributes(values, MODEL) | {
            "id": outline.id,
            "name": outline.name,
            "description": entity.filled(values.get("description", "")),
            "entity": entity.word,
        }
        return Model(
            **attributes,
            kind=outline.kind,
            stem=slug(outline.stem),
            location=outline.record.location,
            sections=tuple(sections),
            classes=self._classes(outline.record, faults),
            differentiator=self._differentiator(outline.record, faults),
            description_template=values.get("description", ""),
            metadata=tuple(
                (k.text, text) for k, text in values.get("metadata", {}).items() if text
            ),
        )

    def _collection_rows(self, outline: Outline) -> list[Row]:
        if outline not in self._collections:
            faults = replace(self._faults, model=outline.id)
            self._collections[outline] = self._rows(outline.sections[0], faults)
        return self._collections[outline]

    def _rows(self, section: SectionOutline, faults: Faults) -> list[Row]:
        # The rows of tables and collections are placed first, so that an entry can override one
        # of them from anywhere in the section.
        blocks = [self._listed(section.rows, faults)]
        count = 0
        for entry in section.entries:
            if isinstance(entry, Inclusion) and count <= MAX_ROWS:
                blocks.append(self._included(entry, faults))
                count += len(blocks[-1])
            else:
                blocks.append([])
        places: dict[str, list[tuple[list[Row], int]]] = {}
        for block in blocks:
            for index, row in enumerate(block):
                places.setdefault(row.id, []).append((block, index))
        for entry, own_block in zip(section.entries, blocks[1:], strict=True):
            if isinstance(entry, Inclusion):
                continue
            if entry.values["id"] not in places:
                own_block += self._listed([entry], faults)
            for block, index in places.pop(entry.values["id"], ()):
                block[index] = self._overridden(block[index], entry, faults)
        return [row for block in blocks for row in block]

    def _listed(self, records: Iterable[Record], faults: Faults) -> list[Row]:
        rows = []
        for record in records:
            id_ = record.values["id"]
            if id_ in self._definitions:
                defined = self._definitions[id_].record
                row = Row(defined.location, defined.values, records=(defined,))
                rows.append(self._overridden(row, record, faults))
            else:
                about = replace(faults, field=id_)
                self._references.unknown_field(record, self._definitions, about)
        return rows

    def _included(self, inclusion: Inclusion, faults: Faults) -> list[Row]:
        collection = self._references.collection(inclusion, faults)
        if collection is None:
            return self._listed(inclusion.only or (), faults)
        rows = [
            Row(inclusion.location, row.values, collection, row.records)
            for row in self._collection_rows(collection)
        ]
        if inclusion.only is None:
            return rows
        by_id = {row.id: row for row in reversed(rows)}
        members = {record.values["id"] for record in collection.field_records}
        chosen = []
        for record in inclusion.only:
            id_ = record.values["id"]
            if id_ in by_id:
                chosen.append(self._overridden(by_id[id_], record, faults))
            elif "path" in record.places or self._defines(record):
                chosen += [
                    replace(row, collection=collection) for row in self._listed([record], faults)
                ]
            elif id_ not in members:
                self._references.not_in(collection, record, members, replace(faults, field=id_))
        return chosen

    def _defines(self, record: Record) -> bool:
        definition = self._definitions.get(record.values["id"])
        return definition is not None and definition.record is record

    def _overridden(self, row: Row, record: Record, faults: Faults) -> Row:
        if self._defines(record):
            return Row(record.location, row.values, row.collection, row.records)
        changed = row.overridden(record, self._ontology, next(iter(faults.languages), ""))
        faults = replace(faults, field=row.id)
        defined = self._definitions[row.id].record
        is_new_path = changed.values["path"] != row.values.get("path", ())
        had_path = bool(defined.values.get("path"))
        if (
            is_new_path
            and had_path
            and not same_paths(changed.values, defined.values, self._ontology)
        ):
            message = (
                f"this path differs from the one at {defined.values['path'][0].location}; "
                "use that path, or give this field an id of its own"
            )
            faults.add(changed.values["path"][0].location, message, "field-redefined")
        check_entry(record, changed, faults, self._references, self._ontology)
        return changed

    def _check_relisted(self, rows: Sequence[Row], first: dict[str, Row], faults: Faults) -> None:
        for row in rows:
            earlier = first.setdefault(row.id, row)
            if earlier is not row and not same_paths(earlier.values, row.values, self._ontology):
                message = (
                    f"this id is also listed at {earlier.location}, with another path; "
                    "give one of the two an id of its own"
                )
                replace(faults, field=row.id).add(row.location, message, "duplicate-id")

    def _classes(self, record: Record, faults: Faults) -> tuple[Term, ...]:
        classes: list[Term] = []
        for typed in record.values.get("class", ()):
            terms, problems = read_classes(typed.text, self._ontology)
            classes += terms
            for problem in problems:
                faults.add(typed.location, problem.message, problem.code, problem.cause)
        return tuple(dict.fromkeys(classes))

    def _differentiator(self, record: Record, faults: Faults) -> FixedValue | None:
        if "differentiator" not in record.values:
            return None
        value, problems = read_fixed_value(record.values["differentiator"], self._ontology)
        for problem in problems:
            faults.add(
                record.places["differentiator"], problem.message, problem.code, problem.cause
            )
        return value
