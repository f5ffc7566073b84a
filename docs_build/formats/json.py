"""The resolved catalog, for other programs."""

import json
from collections.abc import Callable

from docs_build.catalog.entries import Catalog, Field, Model, Vocabulary
from docs_build.catalog.exported.editions import editions_in
from docs_build.catalog.exported.objects import FORMAT
from docs_build.catalog.exported.translations import translations_of
from docs_build.keys.key import Form
from docs_build.keys.table import FIELD, MODEL, SECTION, VOCABULARY
from docs_build.pattern.graph import OpenedField
from docs_build.pattern.selection import Selection

UrlOf = Callable[[Model | Field], str]
Entry = dict[str, object]


def catalog_json(
    catalog: Catalog,
    selection: Selection | None = None,
    url_of: UrlOf | None = None,
    site_name: str = "",
    site_url: str | None = None,
) -> str:
    """With a selection, the same shape holds only its model and its fields.

    The site's name and address let a project that borrows from this one give credit.
    """
    models = list(catalog.owners)
    fields = list(catalog.fields.values())
    vocabularies, ids = list(catalog.vocabularies), None
    if selection:
        models = [selection.model] if selection.model else []
        fields = [catalog.fields.get(field.id, field) for field in selection.fields]
        if selection.model and (selection.is_field or selection.fields != selection.model.fields):
            ids = {field.id for field in fields}
        used = {field.vocabulary for field in (*fields, *selection.fields)}
        vocabularies = [vocabulary for vocabulary in vocabularies if vocabulary in used]
    writer = _Writer(catalog, url_of)
    document: Entry = {
        "format": FORMAT,
        "models": [writer.model(model, ids) for model in models if model.kind == "model"],
        "collections": [writer.model(model, ids) for model in models if model.kind != "model"],
        "fields": [writer.field(field) for field in fields],
        "vocabularies": [writer.vocabulary(vocabulary) for vocabulary in vocabularies],
        "categories": dict(catalog.settings.categories),
        "external": {**_library_models(catalog), **catalog.settings.external},
        "ontologies": editions_in(catalog.ontology),
        "prefixes": dict(catalog.ontology.prefixes),
        "site": {"name": site_name, "url": site_url},
        "borrowed": {
            key: {"title": origin.title, "home": origin.home, "url": origin.url}
            for key, origin in catalog.origins.items()
        },
    }
    languages = catalog.settings.languages
    _add_translations(document, languages)
    if languages:
        document |= {"languages": languages, "language": catalog.settings.language or languages[0]}
    # A site's copy is for programs alone, and indenting is several times slower.
    return json.dumps(document, indent=None if url_of else 2, ensure_ascii=False) + "\n"


def _add_translations(entry: Entry, languages: tuple[str, ...]) -> None:
    for key in ("models", "collections", "sections", "fields", "vocabularies", "terms"):
        inner = entry.get(key)
        for each in inner if isinstance(inner, list) else ():
            _add_translations(each, languages)
    if translations := translations_of(entry, languages):
        entry["translations"] = translations


def _library_models(catalog: Catalog) -> dict[str, str | None]:
    """The page of each model or collection that is expected and documented elsewhere, by name."""
    if not catalog.libraries:
        return {}
    fields = (*catalog.fields.values(), *(row for owner in catalog.owners for row in owner.fields))
    expected = (each for field in fields for each in field.expects)
    return {each.name: each.url for each in expected if each.borrowed or each.url}


def _entry(source: object, form: Form, rest: Entry) -> Entry:
    """The keys of the table, each from the attribute of its name unless `rest` has it."""
    return {key.json: getattr(source, key.name, None) for key in form.rows if key.json} | rest


class _Writer:
    """Every entry of a kind has the same keys, so that a reader never has to test for one."""

    def __init__(self, catalog: Catalog, url_of: UrlOf | None) -> None:
        self._catalog = catalog
        self._url_of = url_of
        self._paths: dict[tuple[str, ...], list[str]] = {}

    def model(self, model: Model, ids: set[str] | None) -> Entry:
        fixed = model.differentiator
        sections = [
            _entry(section, SECTION, {"fields": fields})
            for section in model.sections
            for fields in [[self.field(f) for f in section.fields if ids is None or f.id in ids]]
            if fields or ids is None
        ]
        rest = {
            "class": "/".join(term.long for term in model.classes) or None,
            "differentiator": {"iri": fixed.iri, "label": fixed.label} if fixed else None,
            "metadata": dict(model.metadata),
            **self._url(model),
            "stem": model.stem,
            "sections": sections,
        }
        return _entry(model, MODEL, rest)

    def vocabulary(self, vocabulary: Vocabulary) -> Entry:
        terms = [
            {
                "iri": term.iri,
                "label": term.label,
                "labels": dict(term.labels),
                "broader": term.broader,
                "description": term.description,
            }
            for term in vocabulary.terms
        ]
        return _entry(vocabulary, VOCABULARY, {"terms": terms, "stem": vocabulary.stem})

    def field(self, field: Field) -> Entry:
        vocabulary = field.vocabulary
        own_terms = vocabulary.terms if vocabulary and not vocabulary.key else ()
        rest = {
            "paths": self._long_paths(field),
            "expects": [expected.name for expected in field.expects],
            "vocabulary": vocabulary.id if vocabulary and vocabulary.key else None,
            "deprecated": False if field.deprecated is None else field.deprecated or True,
            **self._url(field),
            "unreadable_paths": [] if field.paths else field.typed_paths,
            "terms": [{"iri": term.iri, "label": term.label} for term in own_terms],
            "within": field.outer.id if isinstance(field, OpenedField) else None,
            "expected_pages": [expected.key or "" for expected in field.expects],
            "collection": field.collection,
            "description_template": field.description_template,
        }
        return _entry(field, FIELD, rest)

    def _long_paths(self, field: Field) -> list[str]:
        if not field.paths:
            return []
        if field.typed_paths not in self._paths or not field.typed_paths:
            self._paths[field.typed_paths] = list(field.long_paths(self._catalog.ontology))
        return self._paths[field.typed_paths]

    def _url(self, entry: Model | Field) -> Entry:
        return {"url": self._url_of(entry)} if self._url_of else {}
