"""A catalog in one of its languages, so that formats and pages need not know of the others."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from docs_build.catalog.entries import (
    Catalog,
    Expectation,
    Field,
    Model,
    Release,
    Section,
    Vocabulary,
)
from docs_build.keys.table import DATA, FIELD, MODEL, PROJECT, SECTION, VOCABULARY
from docs_build.languages import closest, language_code, shown_in, versions_of
from docs_build.phrases import load_phrases
from docs_build.settings import DataSettings, Settings
from docs_build.sources.vocabularies.concepts import Concept

_Entry = TypeVar("_Entry")

_TEXTS: dict[type, tuple[str, ...]] = {
    Catalog: ("settings", "fields", "models", "collections", "vocabularies"),
    Settings: (*PROJECT.translated, "data"),
    DataSettings: DATA.translated,
    Model: (*MODEL.translated, "sections"),
    Section: (*SECTION.translated, "fields"),
    Field: (*FIELD.translated, "description_template", "expects"),
    Expectation: ("name", "borrowed"),
    Vocabulary: VOCABULARY.translated,
    Concept: ("label", "description"),
}
"""The attributes that hold a text for readers, or entries with such texts."""


def in_language(catalog: Catalog, language: str | None, own_phrases: Path | None = None) -> Catalog:
    """Each text is then in that language, or is a `Text` whose `language` says what it is in.

    A project that lists no languages is taken to be written in the one that is asked for.
    `own_phrases` is a folder with the user's gettext catalogs.
    """
    settings = catalog.settings
    code = language_code(language or "") or next(iter(settings.languages), "en")
    phrases = load_phrases(code, own_phrases)
    if not settings.languages and code.partition("-")[0] == "en":
        is_same = phrases is settings.phrases
        return catalog if is_same else replace(catalog, settings=replace(settings, phrases=phrases))
    code = closest(code, settings.languages) or code
    first = next(iter(settings.languages), code)
    shown = _shown(catalog, code, first)
    return replace(
        shown,
        settings=replace(shown.settings, phrases=phrases),
        ontology=catalog.ontology.in_language(code),
        releases=tuple(Release(r.name, _shown(r.catalog, code, first)) for r in catalog.releases),
    )


def _shown(catalog: Catalog, language: str, first: str) -> Catalog:
    """`first` stands in for a catalog that lists no languages. A release may have had another."""
    first = next(iter(catalog.settings.languages), first)
    shown = with_texts(catalog, partial(shown_in, language=language, first=first))
    return replace(shown, settings=replace(shown.settings, language=language))


def as_written(entry: Field | Section | Model, key: str) -> str:
    """The text that a translator works from, which has `{entity}` still in it."""
    return (key == "description" and entry.description_template) or getattr(entry, key) or ""


def is_untitled(section: Section, first: str) -> bool:
    """Whether it goes by its category's id, or by "Fields", which is one of the pages' phrases."""
    return versions_of(section.name, first) == {first: section.category or "Fields"}


def with_texts(entry: _Entry, change: Callable[[str], str]) -> _Entry:
    """The catalog, model, field or vocabulary, with every text for readers changed."""
    made: dict[int, Any] = {}

    def copy(value: Any) -> Any:
        if isinstance(value, str):
            return change(value)
        if isinstance(value, tuple):
            return tuple(map(copy, value))
        if isinstance(value, dict):
            return {key: copy(each) for key, each in value.items()}
        if type(value) not in _TEXTS:
            return value
        # Many rows share one vocabulary, and a definition is often its own row.
        if id(value) not in made:
            texts = {name: copy(getattr(value, name)) for name in _TEXTS[type(value)]}
            made[id(value)] = replace(value, **texts)
        return made[id(value)]

    result: _Entry = copy(entry)
    return result
