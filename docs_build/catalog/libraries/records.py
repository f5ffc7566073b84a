"""Borrowed entries in the form that the project's own files are read into."""

from dataclasses import replace
from typing import Any

from docs_build.catalog.entries import Expectation, Field, Library, Model, Vocabulary
from docs_build.catalog.libraries.needs import Needs
from docs_build.catalog.libraries.offers import Offer
from docs_build.catalog.libraries.rewriting import example_for, paths_for, prose_for
from docs_build.catalog.plain_keys import as_values
from docs_build.keys.table import COLLECTION, FIELD
from docs_build.languages import changed, same_in_every_language
from docs_build.ontology import Ontology
from docs_build.paths import format_fixed_value
from docs_build.sources.keys import Record
from docs_build.sources.memory import Memory
from docs_build.sources.nodes import Scalar
from docs_build.sources.outlines import Outline, SectionOutline


class Records:
    """What a library's fields expect, and their vocabularies, are resolved here and not by name,
    because this project may use the same names for other things.
    """

    def __init__(self, needs: Needs, ontology: Ontology, memory: Memory) -> None:
        self._needs = needs
        self._ontology = ontology
        self._memory = memory

    def field(self, offer: Offer[Field]) -> Record:
        return self._record(offer.library, offer.entry, None)

    def collection(self, offer: Offer[Model]) -> Outline:
        library, model, location = offer.library, offer.entry, offer.entry.location
        values = as_values(model, COLLECTION) | {
            "class": tuple(Scalar(location, f"<{term.iri}>") for term in model.classes),
            "description": prose_for(model.description, library),
            "entity": changed(model.entity, lambda word: word.strip("![")) or "entity",
            "metadata": {Scalar(location, key): text for key, text in model.metadata},
        }
        if model.differentiator:
            values["differentiator"] = format_fixed_value(model.differentiator, self._ontology)
        definitions = library.catalog.fields
        rows = tuple(self._record(library, row, definitions[row.id]) for row in model.fields)
        record = Record(location, values, dict.fromkeys(values, location))
        section = SectionOutline(location, entries=rows)
        return Outline("collection", offer.stem, offer.id, model.name, record, (section,))

    def vocabulary(self, offer: Offer[Vocabulary]) -> Vocabulary:
        def make() -> Vocabulary:
            description = prose_for(offer.entry.description, offer.library)
            return replace(offer.entry, id=offer.id, stem=offer.stem, description=description)

        return self._memory.get((offer.library, offer.origin.key, offer.id, offer.stem), make)

    def expectation(self, offer: Offer[Model]) -> Expectation:
        model = offer.entry
        if model.kind == "collection":
            return Expectation(model.name, f"collections/{offer.stem}")
        classes = tuple(self._ontology.term_at(term.iri, term.kind) for term in model.classes)
        heading = replace(model, sections=(), classes=classes)
        return Expectation(model.name, url=offer.origin.url, borrowed=heading)

    def _record(self, library: Library, field: Field, definition: Field | None) -> Record:
        """For a collection's row, only what differs from the field's `definition`."""
        expects = tuple(
            self.expectation(self._needs.target(library, each.key)) if each.key else each
            for each in field.expects
        )
        vocabulary = field.vocabulary
        if vocabulary and vocabulary.key:
            vocabulary = self.vocabulary(self._needs.vocabularies.of(library, vocabulary.key))

        def make() -> Record:
            values = self._values(library, field)
            values |= {"borrowed_expects": expects, "borrowed_vocabulary": vocabulary}
            if definition:
                defined = self._values(library, definition)
                if field.expects == definition.expects:
                    defined["borrowed_expects"] = expects
                if field.vocabulary == definition.vocabulary:
                    defined["borrowed_vocabulary"] = vocabulary
                values = {
                    k: v for k, v in values.items() if not same_in_every_language(defined.get(k), v)
                }
            places = {} if definition else {"name": field.location}
            return Record(field.location, {**values, "id": field.id}, places)

        key = (library, self._ontology, field, definition is None, expects, vocabulary)
        return self._memory.get(key, make)

    def _values(self, library: Library, field: Field) -> dict[str, Any]:
        paths = paths_for(field, self._ontology)
        return as_values(field, FIELD) | {
            "description": prose_for(field.description_template or field.description, library),
            "path": tuple(Scalar(field.location, text) for text in paths),
            "type": field.type,
            "example": example_for(field, library, self._ontology),
            "deprecated": field.deprecated is not None and prose_for(field.deprecated, library),
        }
