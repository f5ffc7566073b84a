"""A catalog's fields, and the vocabularies that they take their terms from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from docs_build.catalog.entries import Expectation, Field, Model, Vocabulary
from docs_build.catalog.examples import read_example
from docs_build.catalog.exported.objects import JsonObject
from docs_build.catalog.exported.plain_keys import read_attributes
from docs_build.catalog.exported.translations import read_lines, read_text
from docs_build.catalog.slugs import slug
from docs_build.findings import Location
from docs_build.keys.table import FIELD, VOCABULARY
from docs_build.languages import Text, changed, language_code, text_of
from docs_build.ontology import Ontology
from docs_build.ontology.iris import safe_iri
from docs_build.paths.parser import read_paths
from docs_build.sources.vocabularies.concepts import Concept, distinct
from docs_build.value_types import ValueType, value_type


class FieldReader:
    """Looks up the models, collections and vocabularies that a field names."""

    def __init__(
        self,
        owners: Sequence[Model],
        vocabularies: Iterable[Vocabulary],
        external: Mapping[str, str | None],
        ontology: Ontology,
        location: Location,
    ) -> None:
        self._by_key = {owner.key: owner for owner in owners}
        self._by_name: dict[tuple[str, str], Model] = {(o.kind, o.name): o for o in owners[::-1]}
        self._vocabularies = {each.id: each for each in vocabularies}
        self._external = external
        self._ontology = ontology
        self._location = location

    def field(self, entry: JsonObject) -> Field:
        attributes, ontology = read_attributes(entry, FIELD), self._ontology
        paths = read_paths(entry.texts("paths"), ontology)
        typed = entry.texts("paths") or entry.texts("unreadable_paths")
        kind, example = value_type(entry.line("type")), attributes["example"]
        if example and paths:
            # Older catalogs have examples as they were typed.
            example = changed(example, lambda text: read_example(text, paths[0], kind, ontology)[0])
        attributes["example"] = example or None
        collection = self._by_key.get(entry.line("collection"))
        if "collection" not in entry.values:
            collection = self._by_name.get(("collection", attributes["group"]))
        takes_terms = not (paths and paths[0].end.datatype)
        return Field(
            **attributes,
            location=self._location,
            path_location=self._location,
            typed_paths=typed,
            path_offsets=(0,) * len(typed),
            paths=paths,
            type=kind,
            expects=tuple(dict.fromkeys(self._expects(entry, kind))),
            collection=collection.key if collection and collection.kind == "collection" else None,
            deprecated=_deprecation(entry),
            vocabulary=self._chosen_vocabulary(entry) if takes_terms else None,
            description_template=read_text(entry, "description_template"),
        )

    def _expects(self, entry: JsonObject, kind: ValueType | None) -> Iterator[Expectation]:
        names, pages = read_lines(entry, "expects"), entry.texts("expected_pages")
        kinds = ("model", "collection")[:: -1 if kind is ValueType.COLLECTION else 1]
        for number, name in enumerate(names):
            if len(pages) == len(names):
                found = self._by_key.get(pages[number])
            else:
                found = next(filter(None, (self._by_name.get((k, name)) for k in kinds)), None)
            if found:
                yield Expectation(found.name, found.key)
            else:
                yield Expectation(name, url=self._external.get(name))

    def _chosen_vocabulary(self, entry: JsonObject) -> Vocabulary | None:
        if not entry.line("vocabulary"):
            return Vocabulary("", "", "", terms) if (terms := _terms(entry)) else None
        if entry.id("vocabulary") not in self._vocabularies:
            entry.refuse("vocabulary", "names none of the catalog's vocabularies")
        return self._vocabularies[entry.id("vocabulary")]


def read_vocabulary(entry: JsonObject, location: Location) -> Vocabulary:
    attributes, terms = read_attributes(entry, VOCABULARY), _terms(entry)
    if not terms:
        entry.refuse("terms", "is empty")
    stem = slug(entry.line("stem") or attributes["id"])
    return Vocabulary(**attributes, stem=stem, terms=terms, location=location)


def _deprecation(entry: JsonObject) -> str | None:
    given = entry.values.get("deprecated")
    if given is None or isinstance(given, bool):
        return "" if given else None
    return read_text(entry, "deprecated")


def _terms(entry: JsonObject) -> tuple[Concept, ...]:
    return distinct(
        Concept(
            optional_iri(term.line("iri")) or term.refuse("iri", "is missing"),
            _label(term),
            tuple(term.lines_by_key("labels").items()),
            optional_iri(term.line("broader")),
            read_text(term, "description"),
        )
        for term in entry.objects("terms")
    )


def _label(term: JsonObject) -> str | None:
    """With the thesaurus's own translations, which a catalog in one language has too."""
    label, labels = read_text(term, "label"), term.lines_by_key("labels")
    versions = {code: text for typed, text in labels.items() if (code := language_code(typed))}
    language = next((code for code, text in versions.items() if text == label), "")
    if isinstance(label, Text):
        return text_of({**label.versions, **versions})
    return text_of({language: label, **versions}) if label else None


def optional_iri(text: str) -> str | None:
    return safe_iri(text) if text else None
