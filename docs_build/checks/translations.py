"""What each of a project's languages still lacks, as one note for the language."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from docs_build.catalog.entries import Catalog, Field
from docs_build.catalog.translation import as_written, is_untitled
from docs_build.checks.scope import in_words
from docs_build.findings import Finding, Location
from docs_build.keys.key import Diff, Form
from docs_build.keys.table import FIELD, MODEL, VOCABULARY
from docs_build.languages import closest, versions_of
from docs_build.text import counted

_MOST_FILES_NAMED = 3
_NOUNS = {"deprecated": "deprecation note"}


@dataclass(frozen=True)
class _Use:
    """Equal for all the rows that show one text of one field."""

    noun: str
    owner: str
    versions: tuple[tuple[str, str], ...]
    location: Location = field(compare=False)


def untranslated(catalog: Catalog) -> Iterator[Finding]:
    languages = catalog.settings.languages
    if len(languages) < 2:
        return
    libraries = {library.file for library in catalog.libraries}
    uses = dict.fromkeys(
        _Use(noun, owner, tuple(versions_of(text, languages[0]).items()), location)
        for noun, owner, text, location in _texts(catalog)
        # What a library lacks is for its own authors to translate.
        if text and location.file not in libraries
    )
    for language in languages:
        missing = [use for use in uses if not closest(language, dict(use.versions))]
        if missing:
            place = min((use.location for use in missing), key=lambda each: (each.file, each.line))
            finding = place.finding("untranslated", _summary(language, missing, len(uses)))
            yield replace(finding, cause=language)


def _summary(language: str, missing: list[_Use], total: int) -> str:
    kinds = [counted(n, noun) for noun, n in Counter(use.noun for use in missing).most_common()]
    files = Counter(use.location.file for use in missing)
    places = [f"{file} ({n:,})" for file, n in files.most_common(_MOST_FILES_NAMED)]
    if len(files) > _MOST_FILES_NAMED:
        places.append(counted(len(files) - _MOST_FILES_NAMED, "other file"))
    return (
        f'"{language}" lacks {len(missing):,} of {counted(total, "text")}: {", ".join(kinds)}; '
        f"see {in_words(places)}"
    )


def _texts(catalog: Catalog) -> Iterator[tuple[str, str, str | None, Location]]:
    owners = (*catalog.collections, *catalog.models)
    rows = [row for owner in owners for section in owner.sections for row in section.fields]
    for each in (*catalog.fields.values(), *rows):
        yield from _of_field(each)
    project_file = next((p.name for p in catalog.inputs[:1]), "project.yml")
    categories = catalog.settings.categories
    for id_, name in categories.items():
        yield "section title", id_, name, Location(project_file)
    for owner in owners:
        for key in _wordings(MODEL):
            yield key, owner.key, getattr(owner, key), owner.location
        for section in owner.sections:
            is_categorys = section.name is categories.get(section.category or "")
            if not is_categorys and not is_untitled(section, catalog.settings.languages[0]):
                yield "section title", owner.key, section.name, owner.location
            yield "description", owner.key, section.description, owner.location
    in_fields = (row.vocabulary for row in (*catalog.fields.values(), *rows) if row.vocabulary)
    for vocabulary in dict.fromkeys([*catalog.vocabularies, *in_fields]):
        if location := vocabulary.location:
            for key in _wordings(VOCABULARY):
                yield key, vocabulary.id, getattr(vocabulary, key), location
            yield from (("term", term.iri, term.label, location) for term in vocabulary.terms)


def _of_field(row: Field) -> Iterator[tuple[str, str, str | None, Location]]:
    for key in (key for key in _wordings(FIELD) if key != "group"):
        yield _NOUNS.get(key, key), row.id, as_written(row, key), row.location
    if not row.collection:
        yield "group name", "", row.group, row.location


def _wordings(form: Form) -> list[str]:
    """Examples and credits may be translated too, but often need not be, and are not counted."""
    return [k for k in form.texts if k != "example" and form.keys[k].diff is not Diff.ATTRIBUTE]
