"""The project's texts, each with the translation that a file has for it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath

from docs_build.catalog.entries import Catalog, Field, Model, Section
from docs_build.catalog.examples import read_example
from docs_build.catalog.translation import as_written, is_untitled
from docs_build.findings import Location
from docs_build.importers.drafts import Draft
from docs_build.keys.table import FIELD
from docs_build.languages import PLAIN, Text, changed, closest, original, versions_of
from docs_build.phrases import load_phrases
from docs_build.sources.files import TABLE_SUFFIXES
from docs_build.tables.fields.naming import hyphenated
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark, Verb, excerpt, worded
from docs_build.text import one_line

FIELD_KEYS = tuple(key for key in FIELD.texts if key != "group")
"""A group is named in many fields, so it is a title."""
TITLE = "title"
"""Stands for a key: a section's, category's, group's or collection's name, wherever it is."""


@dataclass(frozen=True)
class SourceText:
    """A text as the sources have it. Entries that say the same get the same translation."""

    owner: str
    """A field's id, the file of a model or collection, or nothing for a title."""
    key: str
    original: str | None
    """In the first language, on one line. None for an override that only has a translation."""
    present: str | None
    """The translation that it has now."""


@dataclass(frozen=True)
class Translation:
    source_text: SourceText
    text: str
    location: Location
    """Of the row that brought it."""


@dataclass(frozen=True)
class LanguagePair:
    first: str
    wanted: str
    every: tuple[str, ...]
    """The project's languages, with these two."""

    def of_file(self, given: str, language: str) -> str:
        """A file's text in one language. Its `pt` is no `pt-BR` where the project has both."""
        versions = versions_of(given, self.first)
        own = (code for code in versions if closest(code, self.every) == language)
        return versions.get(closest(language, own) or PLAIN, "").strip()

    def source_text(self, owner: str, key: str, text: str) -> SourceText:
        versions = {code: one_line(each) for code, each in versions_of(text, self.first).items()}
        return SourceText(owner, key, versions.get(self.first), versions.get(self.wanted))

    def of_field(self, id_: str, key: str, text: str) -> SourceText:
        return self.source_text(*((id_, key) if key in FIELD_KEYS else ("", TITLE)), text)


class DraftTexts:
    """The translations in one draft. `ids` has the field for each row that was matched."""

    def __init__(
        self,
        draft: Draft,
        ids: Mapping[int, str],
        project: Catalog,
        languages: LanguagePair,
        *,
        names_languages: bool,
    ) -> None:
        self.remarks: list[Remark] = []
        self.unchanged = self.repeated = 0
        """How many texts the project has already, and how many only repeat the first language."""
        self._draft, self._project, self._languages = draft, project, languages
        self._names_languages = names_languages
        self._rows = [(draft.rows[number], id_) for number, id_ in sorted(ids.items())]
        self._uses: dict[str, list[tuple[Model | None, Section | None, Field]]] = {}
        self._model = _likeliest_model(project, set(ids.values()), original(draft.name))
        owners = sorted(project.owners, key=lambda m: m is not self._model)
        for owner in owners:
            for section in owner.sections:
                for field in section.fields:
                    self._uses.setdefault(field.id, []).append((owner, section, field))

    def translations(self) -> Iterator[Translation]:
        titles: dict[SourceText, list[Translation]] = {}
        for row, id_ in self._rows:
            owner, section, field = self._use(row, id_)
            for key in FIELD_KEYS:
                yield from self._if_new(self._of_field(row, key, field, owner))
            names = [(row.values.get("group"), _group_of(field, owner))]
            if owner and owner.kind == "model" and section and self._is_title_given(row, section):
                names.append((row.section, section.name))
            for given, text in names:
                if text and (title := self._translation(given, ("", TITLE, text), row.location)):
                    titles.setdefault(title.source_text, []).append(title)
        for found in titles.values():
            # The two versions of a page may put a few fields in different sections.
            commonest = Counter(each.text for each in found).most_common(1)[0][0]
            yield from self._if_new(next(each for each in found if each.text == commonest))
        yield from self._of_model()

    def _is_title_given(self, row: FieldRow, section: Section) -> bool:
        """The export has filled in the title of a section that has no name."""
        languages = self._languages
        filled_in = load_phrases(languages.wanted).gettext(section.name)
        return not is_untitled(section, languages.first) or self._wanted(row.section) != filled_in

    def _use(self, row: FieldRow, id_: str) -> tuple[Model | None, Section | None, Field]:
        """The row of the project that reads as the file's own first language does, if it has it."""

        def likeness(use: tuple[Model | None, Section | None, Field]) -> int:
            owner, section, field = use
            pairs = [(row.values.get(key), as_written(field, key)) for key in FIELD_KEYS]
            pairs += [(row.values.get("group"), _group_of(field, owner))]
            pairs += [(row.values.get("description"), field.description)]
            pairs += [(row.section, section.name)] if section else []
            return sum(self._source_of(given) == one_line(text) != "" for given, text in pairs)

        return max(
            [*self._uses.get(id_, ()), (None, None, self._project.fields[id_])], key=likeness
        )

    def _of_field(
        self, row: FieldRow, key: str, field: Field, owner: Model | None
    ) -> Translation | None:
        given, text = row.values.get(key), as_written(field, key)
        if not self._wanted(given) or (key, self._wanted(given)) == ("deprecated", "true"):
            return None
        if not text and key == "deprecated" and str(row.values.get("id")).endswith(f"/{field.id}"):
            return None  # an opened field repeats the note of the field that it is inside
        if not text:
            cause = "the {} of {}, which has none in {}"
            self._remark(row.location, "skipped", cause, key, field.id, self._languages.first)
            return None
        if key == "example" and isinstance(given, str):
            given = changed(given, partial(example_as_read, self._project, field.id))
        found = self._translation(given, (field.id, key, text), row.location, owner)
        is_shared = len(self._uses.get(field.id, ())) > 1
        is_new = found and one_line(found.text) != found.source_text.present
        if found and is_new and is_shared and "{entity}" in text and "{entity}" not in found.text:
            cause = "the {} of {} lacks {{entity}}, so all models will share it"
            self._remark(row.location, "kept", cause, key, field.id)
        return found

    def _of_model(self) -> Iterator[Translation]:
        draft, model = self._draft, self._model
        # A page with a few of the model's fields has a title and an introduction of its own.
        if model is None or not (self._names_languages or 2 * len(self._rows) > len(model.fields)):
            return
        given: list[tuple[object, Model | Section, str]] = []
        if self._names_languages or not _is_named_after_its_file(draft):
            given.append((draft.name, model, "name"))
        given.append((draft.attributes.get("description"), model, "description"))
        uses = ((row, *self._use(row, id_)) for row, id_ in self._rows)
        sections = {(r.category, r.section): it for r, owner, it, _ in uses if owner is model}
        given += ((draft.prose.get(at), it, "description") for at, it in sections.items() if it)
        for text, entry, key in given:
            if written := as_written(entry, key):
                of = model.location.file, key, written
                yield from self._if_new(self._translation(text, of, draft.location, model))

    def _translation(
        self, given: object, of: tuple[str, str, str], where: Location, model: Model | None = None
    ) -> Translation | None:
        """None where the file has none, or translates another wording than the project now has.

        `of` is the owner, the key and the text. A file may have `model`'s word for `{entity}`.
        """
        languages, new, translated = self._languages, self._wanted(given), self._source_of(given)
        source_text, entity = languages.source_text(*of), model.entity if model else ""
        text = source_text.original or ""
        word = versions_of(entity).get(languages.wanted)
        if word and "{entity}" not in new and new.count(word) == text.count("{entity}"):
            new = new.replace(word, "{entity}")
        is_outdated = translated not in ("", text, text.replace("{entity}", original(entity)))
        if new and is_outdated and one_line(new) != source_text.present:
            cause = (
                "{}, as the {} of {} has changed since the export, from {} to {}; "
                "correct the translation, and empty the cell that it was made from"
            )
            texts = excerpt(translated), excerpt(text)
            owner = source_text.owner or "a section or group"
            self._remark(where, "skipped", cause, excerpt(new), source_text.key, owner, *texts)
            return None
        return Translation(source_text, new, where) if new else None

    def _remark(self, where: Location, verb: Verb, cause: str, *particulars: object) -> None:
        self.remarks.append(Remark(where, verb, worded(cause, *particulars)))

    def _wanted(self, given: object) -> str:
        """Where a file names its languages, its other texts are not translations."""
        if not isinstance(given, str):
            return ""
        languages = self._languages
        return (
            languages.of_file(given, languages.wanted) if self._names_languages else given.strip()
        )

    def _source_of(self, given: object) -> str:
        """What the translator had in the first language, if the file says."""
        languages = self._languages
        return (
            one_line(languages.of_file(given, languages.first)) if isinstance(given, Text) else ""
        )

    def _if_new(self, translation: Translation | None) -> Iterator[Translation]:
        if translation is None:
            return
        text, source_text = one_line(translation.text), translation.source_text
        if text == source_text.present:
            self.unchanged += 1
            return
        if text == source_text.original and not self._names_languages:
            self.repeated += 1
            # "Date" is French too, but a whole description was left untranslated.
            if source_text.key not in ("name", TITLE):
                return
        yield translation


def _group_of(field: Field, owner: Model | None) -> str:
    """A collection's fields are shown under its name, when it is opened in a model."""
    return field.group or (owner.name if owner and owner.kind == "collection" else "")


def _is_named_after_its_file(draft: Draft) -> bool:
    file = PurePosixPath(draft.location.file)
    is_alike = file.suffix.lower() in TABLE_SUFFIXES or hyphenated(draft.name) == hyphenated(
        file.stem
    )
    return draft.is_table and is_alike


def first_of_each(
    found: Iterable[Translation], remarks: list[Remark]
) -> dict[SourceText, Translation]:
    """The first translation of each text."""
    chosen: dict[SourceText, Translation] = {}
    for each in found:
        first = chosen.setdefault(each.source_text, each)
        if one_line(first.text) != one_line(each.text):
            message = worded(
                "{}, as the same text is translated at {}", excerpt(each.text), first.location
            )
            remarks.append(Remark(each.location, "skipped", message))
    return chosen


def example_as_read(project: Catalog, id_: str, typed: str) -> str:
    """`1901-03-24` for `24.03.1901`. The export has an example in this form, and not as typed."""
    field = project.fields.get(id_)
    if not (field and field.paths):
        return typed
    return read_example(typed, field.paths[0], field.type, project.ontology)[0]


def source_texts(project: Catalog, languages: LanguagePair) -> Iterator[SourceText]:
    """Every text that an import can translate."""
    sections = [(owner, section) for owner in project.owners for section in owner.sections]
    for field in (*project.fields.values(), *(f for _, each in sections for f in each.fields)):
        yield from (languages.of_field(field.id, k, as_written(field, k)) for k in FIELD.texts)
    for owner, section in sections:
        title = section.name if owner.kind == "model" else owner.name
        yield languages.source_text("", TITLE, title)
        for entry, key in ((section, "description"), (owner, "description"), (owner, "name")):
            yield languages.source_text(owner.location.file, key, as_written(entry, key))


def _likeliest_model(project: Catalog, ids: set[str], name: str) -> Model | None:
    """The one that has the name and some of the fields, or else the closest list of fields."""

    def overlap(model: Model) -> float:
        own = {field.id for field in model.fields}
        return len(own & ids) / (len(own | ids) or 1)

    owners = filter(overlap, project.owners)
    return max(owners, key=lambda model: (model.name == name, overlap(model)), default=None)
