"""From a translated file to the edits of the project's sources."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.catalog.translation import with_texts
from docs_build.editing.yaml_file import YamlFile
from docs_build.findings import Finding, RefmodelsError, Severity, SourceError, UsageError
from docs_build.formats.json import catalog_json
from docs_build.importers.drafts import Draft
from docs_build.importers.inputs import read_inputs
from docs_build.importers.languages import languages_remark, texts_in
from docs_build.importers.path_forms import in_our_notation
from docs_build.importers.readers.arches.package import Package
from docs_build.importers.translations.csv_files import translated_csv
from docs_build.importers.translations.matching import matched_ids
from docs_build.importers.translations.texts import (
    DraftTexts,
    LanguagePair,
    SourceText,
    Translation,
    first_of_each,
    source_texts,
)
from docs_build.importers.translations.yaml_files import translate_yaml
from docs_build.importers.writing.project_file import add_settings, project_file, settings_file
from docs_build.importers.writing.staging import trial_catalog, write_all
from docs_build.languages import closest, language_code, original
from docs_build.loader import load_catalog
from docs_build.reading.decoding import read_bytes
from docs_build.reading.encodings import find_encoding
from docs_build.sources.files import YAML_SUFFIXES, has_error
from docs_build.tables import read_field_table
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark, excerpt, worded
from docs_build.tables.readers.detection import NO_HEADER
from docs_build.text import counted, one_line

_DELIMITED = (".csv", ".tsv")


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
            replace(f, message=f.message.replace(NO_HEADER, advice)) for f in error.findings
        )
        raise SourceError(*reworded) from None
    # What a reader assumes or repairs is mostly about keys that a translation leaves alone.
    remarks += [remark for remark in of_reading if remark.verb in ("read", "skipped")]
    matched, found = _translations(drafts, project, languages, remarks)
    outcome = Outcome(languages.wanted, sum(len(draft.rows) for draft in drafts), matched)
    if not found:
        return outcome

    every = tuple(dict.fromkeys([*listed, languages.first, languages.wanted]))
    files = dict(_edited_files(project, found, languages, every[len(listed) :]))
    result = trial_catalog(project, files)
    _check_unharmed(project, result)
    applied = list(_applied(found, result, languages, remarks))
    if not applied:
        return outcome
    if every != listed:
        remarks.append(languages_remark(drafts[0], every, listed))
    write_all(folder, files, [name for name in files if (folder / name).exists()])
    replaced = sum(each.source_text.present is not None for each in applied)
    notes = (f for f in result.findings if f.code == "untranslated")
    lacking = next((f for f in notes if f.cause == languages.wanted), None)
    added = len(applied) - replaced
    return replace(outcome, added=added, replaced=replaced, files=tuple(files), lacking=lacking)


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
    return LanguagePair(first, wanted)


def _translations(
    drafts: Sequence[Draft], project: Catalog, languages: LanguagePair, remarks: list[Remark]
) -> tuple[int, dict[SourceText, Translation]]:
    """How many rows were matched, and the translations that the project lacks."""
    matched, found = 0, []
    for draft in drafts:
        rows = in_our_notation(draft.rows, project.ontology, [])
        ids = matched_ids(rows, project, remarks)
        codes = {code for text in texts_in([draft]) for code in text.versions}
        readable = replace(draft, rows=tuple(rows))
        texts = DraftTexts(readable, ids, project, languages, names_languages=bool(codes))
        own = list(texts.translations())
        if codes and not closest(languages.wanted, codes):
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


def _edited_files(
    project: Catalog,
    found: Mapping[SourceText, Translation],
    languages: LanguagePair,
    new_languages: Sequence[str],
) -> Iterator[tuple[str, bytes]]:
    texts = {source_text: each.text for source_text, each in found.items()}
    # An override may give the translation alone.
    texts |= {
        replace(source_text, original=None): text
        for source_text, text in texts.items()
        if source_text.present
    }
    additions = {"languages": dict.fromkeys(new_languages, "")}
    settings = project_file(project)
    if settings is None:
        yield from settings_file(project, additions).items()
    vocabularies = project.folder / "vocabularies"
    for path in (p for p in project.inputs if p.is_file() and vocabularies not in p.parents):
        name, suffix = Path(os.path.relpath(path, project.folder)).as_posix(), path.suffix.lower()
        if suffix not in (*YAML_SUFFIXES, *_DELIMITED):
            continue
        data = read_bytes(path, name)
        codec = find_encoding(data, name, any_code_page=suffix in _DELIMITED).codec
        old = data.decode(codec)
        if suffix in YAML_SUFFIXES:
            file = YamlFile(old, name)
            translate_yaml(file, languages, texts.get)
            add_settings(file, additions if path == settings else {})
            new = file.text()
        elif rows := _table_rows(path, name, [*project.settings.languages, *new_languages]):
            new = translated_csv(old, name, rows, languages, texts.get)
        else:
            continue
        if new != old:
            # A code page may lack the new letters. The mark tells Excel that the file is UTF-8.
            yield name, new.encode(codec if codec.lower().startswith("utf") else "utf-8-sig")


def _table_rows(path: Path, name: str, languages: Sequence[str]) -> Sequence[FieldRow]:
    """None for a table of a vocabulary's terms."""
    try:
        return read_field_table(path, name, None, languages).rows
    except SourceError:
        return ()


def _check_unharmed(before: Catalog, after: Catalog) -> None:
    def in_first_language(catalog: Catalog) -> str:
        plain = with_texts(catalog, lambda text: str(original(text)))
        return catalog_json(replace(plain, settings=replace(plain.settings, languages=())))

    errors = [str(each) for each in after.findings if each.severity is Severity.ERROR]
    if errors or in_first_language(before) != in_first_language(after):
        why = "the translations cannot be added without changing other texts; nothing was written"
        raise RefmodelsError("\n".join([why, *errors]))


def _applied(
    found: Mapping[SourceText, Translation],
    result: Catalog,
    languages: LanguagePair,
    remarks: list[Remark],
) -> Iterator[Translation]:
    present = set(source_texts(result, languages))
    for source_text, each in found.items():
        if replace(source_text, present=one_line(each.text)) in present:
            yield each
        else:
            cause = (
                "{}, as no YAML or CSV file of the project has {}; "
                "add it to the workbook, or as an override"
            )
            message = worded(cause, excerpt(each.text), excerpt(source_text.original or ""))
            remarks.append(Remark(each.location, "skipped", message))
