"""From a translated file to the edits of the project's sources."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.findings import Finding, RefmodelsError, Severity, SourceError, UsageError
from docs_build.importers.drafts import Draft
from docs_build.importers.inputs import read_inputs
from docs_build.importers.languages import languages_remark, texts_in
from docs_build.importers.path_forms import in_our_notation
from docs_build.importers.readers.arches.package import Package
from docs_build.importers.translations.matching import matched_ids
from docs_build.importers.translations.sources import TranslatedSources
from docs_build.importers.translations.texts import (
    DraftTexts,
    LanguagePair,
    SourceText,
    Translation,
    first_of_each,
)
from docs_build.importers.writing.staging import write_all
from docs_build.languages import closest, language_code
from docs_build.loader import load_catalog
from docs_build.sources.files import has_error
from docs_build.tables.grid import Remark, excerpt, worded
from docs_build.tables.readers.detection import NO_HEADER
from docs_build.text import counted


@dataclass(frozen=True)
class Outcome:
    language: str
    rows: int
    matched: int
    """How many of the file's rows are fields of the project."""
    added: int = 0
    replaced: int = 0
    files: tuple[str, ...] = ()
    lacking: Finding | None = None
    """The note on what the language still lacks."""

    def lines(self, folder: Path) -> list[str]:
        lines = [f"Matched {self.matched:,} of {counted(self.rows, 'row')}."]
        if not self.files:
            return [*lines, f"None has a new text in {self.language}; nothing was written."]
        replaced = f", and replaced {self.replaced:,}" if self.replaced else ""
        lines.append(f"Added {counted(self.added, 'text')} in {self.language}{replaced}.")
        lines += (f"Changed {(folder / name).as_posix()}" for name in self.files)
        return [*lines, f"Now {self.lacking.message}."] if self.lacking else lines


def import_translation(
    given: Sequence[Path | Package], folder: Path, language: str, remarks: list[Remark]
) -> Outcome:
    """Raises RefmodelsError, and has then written nothing."""
    project = _project(folder)
    listed = project.settings.languages
    languages = _languages(language, listed)
    of_reading: list[Remark] = []
    try:
        drafts = read_inputs(given, project, None, None, of_reading).drafts
    except SourceError as error:
        # A translation needs no paths, which the reader of tables asks for.
        advice = f'the table needs a header with "ID" and "Name ({languages.wanted})"'
        reworded = (
            replace(f, message=advice) if f.cause == NO_HEADER else f for f in error.findings
        )
        raise SourceError(*reworded) from None
    # What a reader assumes or repairs is mostly about keys that a translation leaves alone.
    remarks += [remark for remark in of_reading if remark.verb in ("read", "skipped")]
    matched, found = _translations(drafts, project, languages, remarks)
    outcome = Outcome(languages.wanted, sum(len(draft.rows) for draft in drafts), matched)
    if not found:
        return outcome

    texts = {source_text: each.text for source_text, each in found.items()}
    sources = TranslatedSources(project, texts, languages)
    lacking = sources.lacking()
    remarks += (_without_a_place(found[source_text]) for source_text in lacking)
    applied = [source_text for source_text in found if source_text not in lacking]
    if not applied:
        return outcome
    if languages.every != listed:
        remarks.append(languages_remark(drafts[0], languages.every, listed))
    files = sources.files
    write_all(folder, files, [name for name in files if (folder / name).exists()])
    replaced = sum(each.present is not None for each in applied)
    notes = (f for f in sources.catalog.findings if f.code == "untranslated")
    note = next((f for f in notes if f.cause == languages.wanted), None)
    added = len(applied) - replaced
    return replace(outcome, added=added, replaced=replaced, files=tuple(files), lacking=note)


def _without_a_place(translation: Translation) -> Remark:
    cause = (
        "{}, as no YAML or CSV file of the project can take a translation of {}; "
        "add it where that text is written, such as in a workbook or a library"
    )
    texts = translation.text, translation.source_text.original or ""
    return Remark(translation.location, "skipped", worded(cause, *map(excerpt, texts)))


def _project(folder: Path) -> Catalog:
    project = load_catalog(folder) if folder.is_dir() else None
    if project and has_error(project.findings):
        raise SourceError(*(f for f in project.findings if f.severity is Severity.ERROR))
    if not (project and project.fields):
        advice = "import the first language without --language, or name the project with --out"
        raise UsageError(f"{folder} has no fields to translate; {advice}")
    return project


def _languages(typed: str, listed: Sequence[str]) -> LanguagePair:
    code = language_code(typed)
    if code is None:
        raise UsageError(f'"{typed}" is not a language code; write one such as fr or pt-BR')
    first = next(iter(listed), "en")
    wanted = code if "-" in code else closest(code, listed) or code
    if wanted == first:
        advice = 'if it is in another, say so first in project.yml, as in "languages: [fr, en]"'
        raise UsageError(f"the project's own texts are taken to be in {first}; {advice}")
    return LanguagePair(first, wanted, tuple(dict.fromkeys([*listed, first, wanted])))


def _translations(
    drafts: Sequence[Draft], project: Catalog, languages: LanguagePair, remarks: list[Remark]
) -> tuple[int, dict[SourceText, Translation]]:
    """How many rows were matched, and the translations that the project lacks."""
    matched, found = 0, []
    for draft in drafts:
        rows = in_our_notation(draft.rows, project.ontology, [])
        ids = matched_ids(rows, project, remarks)
        named = texts_in([draft])
        readable = replace(draft, rows=tuple(rows))
        texts = DraftTexts(readable, ids, project, languages, names_languages=bool(named))
        own = list(texts.translations())
        if named and not any(languages.of_file(text, languages.wanted) for text in named):
            wanted = languages.wanted
            message = f'nothing is in {wanted}; in a table, fill in the column "Name ({wanted})"'
            remarks.append(Remark(draft.location, "skipped", message))
        elif texts.repeated > max(2, len(own) + texts.unchanged) * 0.8:
            message = f"{excerpt(draft.name)}, whose texts are those in {languages.first}"
            remarks.append(Remark(draft.location, "skipped", message))
        else:
            found += own
            remarks += texts.remarks
        matched += len(ids)
    if not matched:
        raise RefmodelsError("no row is a field of the project; nothing was written")
    return matched, first_of_each(found, remarks)
