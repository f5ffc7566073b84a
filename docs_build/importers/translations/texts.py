"""The project's texts, each with the translation that a file has for it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from docs_build.catalog.entries import Catalog, Field, Model, Section
from docs_build.findings import Location
from docs_build.importers.drafts import Draft
from docs_build.languages import PLAIN, Text, closest, original, versions_of
from docs_build.sources.files import TABLE_SUFFIXES
from docs_build.tables.fields.naming import hyphenated
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark, excerpt, worded
from docs_build.text import one_line

FIELD_KEYS = ("name", "description", "example", "deprecated")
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

    def source_text(self, owner: str, key: str, text: str) -> SourceText:
        versions = {code: one_line(each) for code, each in versions_of(text, self.first).items()}
        return SourceText(owner, key, versions.get(self.first), versions.get(self.wanted))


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
        owners = sorted((*project.models, *project.collections), key=lambda m: m is not self._model)
        for owner in owners:
            for section in owner.sections:
                for field in section.fields:
                    self._uses.setdefault(field.id, []).append((owner, section, field))

    def translations(self) -> Iterator[Translation]:
        titles: dict[SourceText, list[Translation]] = {}
        for row, id_ in self._rows:
            owner, section, field = self._use(row, id_)
            for key in FIELD_KEYS:
                yield from self._of_field(row, key, field, owner)
            names = (
                (row.section, section and section.name),
                (row.values.get("group"), field.group),
            )
            for given, text in names:
                if text and (new := self._wanted(given)):
                    source_text = self._languages.source_text("", TITLE, text)
                    titles.setdefault(source_text, []).append(
                        Translation(source_text, new, row.location)
                    )
        for found in titles.values():
            # The two versions of a page may put a few fields in different sections.
            commonest = Counter(each.text for each in found).most_common(1)[0][0]
            yield from self._if_new(next(each for each in found if each.text == commonest))
        yield from self._of_model()

    def _use(self, row: FieldRow, id_: str) -> tuple[Model | None, Section | None, Field]:
        """The row of the project that reads as the file's own first language does, if it has it."""
        uses = [*self._uses.get(id_, ()), (None, None, self._project.fields[id_])]
        first = self._languages.first

        def likeness(field: Field) -> int:
            given = (row.values.get(key) for key in ("name", "description"))
            sources = {
                one_line(versions_of(g, first).get(first, "")) for g in given if isinstance(g, Text)
            }
            own = ({field.name}, {field.description, field.description_template} - {""})
            return sum(not sources.isdisjoint(map(one_line, texts)) for texts in own)

        return max(uses, key=lambda use: likeness(use[2]))

    def _of_field(
        self, row: FieldRow, key: str, field: Field, owner: Model | None
    ) -> Iterator[Translation]:
        new = self._wanted(row.values.get(key))
        text = (key == "description" and field.description_template) or getattr(field, key)
        if not new or (key, new) == ("deprecated", "true"):
            return
        if not text:
            message = worded(
                "the {} of {}, which has none in {}", key, field.id, self._languages.first
            )
            self.remarks.append(Remark(row.location, "skipped", message))
            return
        if "{entity}" in text and "{entity}" not in new:
            word = versions_of(owner.entity if owner else "").get(self._languages.wanted)
            if word and new.count(word) == text.count("{entity}"):
                new = new.replace(word, "{entity}")
            elif len(self._uses.get(field.id, ())) > 1:
                message = worded(
                    "the {} of {} lacks {{entity}}, so all models will share it", key, field.id
                )
                self.remarks.append(Remark(row.location, "kept", message))
        source_text = self._languages.source_text(field.id, key, text)
        yield from self._if_new(Translation(source_text, new, row.location))

    def _of_model(self) -> Iterator[Translation]:
        draft, model = self._draft, self._model
        file = PurePosixPath(draft.location.file)
        is_file_name = file.suffix.lower() in TABLE_SUFFIXES or hyphenated(
            draft.name
        ) == hyphenated(file.stem)
        if model is None:
            return
        is_named = isinstance(draft.name, Text) and original(draft.name) == model.name
        is_most_of_it = 2 * len(self._rows) > len(model.fields)
        if not is_named and (not is_most_of_it or (draft.is_table and is_file_name)):
            return
        description = draft.attributes.get("description"), model.description
        for key, (given, text) in (
            ("name", (draft.name, model.name)),
            ("description", description),
        ):
            if text and (new := self._wanted(given)):
                source_text = self._languages.source_text(model.location.file, key, text)
                yield from self._if_new(Translation(source_text, new, draft.location))
        sections = {(row.category, row.section): self._use(row, id_)[1] for row, id_ in self._rows}
        for where, section in sections.items():
            if section and section.description and (new := self._wanted(draft.prose.get(where))):
                source_text = self._languages.source_text(
                    model.location.file, "description", section.description
                )
                yield from self._if_new(Translation(source_text, new, draft.location))

    def _wanted(self, given: object) -> str:
        """Where a file names its languages, its other texts are not translations."""
        if not isinstance(given, str):
            return ""
        versions = versions_of(given)
        code = closest(self._languages.wanted, versions) if self._names_languages else PLAIN
        return versions.get(code, "").strip() if code is not None else ""

    def _if_new(self, translation: Translation) -> Iterator[Translation]:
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


def source_texts(project: Catalog, languages: LanguagePair) -> Iterator[SourceText]:
    """Every text that an import can translate."""
    owners: Sequence[Model] = (*project.models, *project.collections)
    sections = [(owner, section) for owner in owners for section in owner.sections]
    for field in (*project.fields.values(), *(f for _, each in sections for f in each.fields)):
        for key in FIELD_KEYS:
            text = (key == "description" and field.description_template) or getattr(field, key)
            yield languages.source_text(field.id, key, text or "")
        yield languages.source_text("", TITLE, field.group)
    for owner, section in sections:
        yield languages.source_text("", TITLE, section.name)
        yield languages.source_text(owner.location.file, "description", section.description)
        yield languages.source_text(owner.location.file, "description", owner.description)
        yield languages.source_text(owner.location.file, "name", owner.name)


def _likeliest_model(project: Catalog, ids: set[str], name: str) -> Model | None:
    """The one that has the name and some of the fields, or else the closest list of fields."""

    def overlap(model: Model) -> float:
        own = {field.id for field in model.fields}
        return len(own & ids) / (len(own | ids) or 1)

    owners = filter(overlap, (*project.models, *project.collections))
    return max(owners, key=lambda model: (model.name == name, overlap(model)), default=None)
