"""The project's files with the translations in them, each tried on a copy of the project."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from docs_build.catalog.entries import Catalog, Model
from docs_build.catalog.translation import with_texts
from docs_build.editing.yaml_file import YamlFile
from docs_build.findings import SourceError
from docs_build.formats.json import catalog_json
from docs_build.importers.translations.csv_files import translated_csv
from docs_build.importers.translations.texts import (
    LanguagePair,
    SourceText,
    example_as_read,
    source_texts,
)
from docs_build.importers.translations.yaml_files import (
    Lookup,
    add_overrides,
    add_sections,
    translate_yaml,
)
from docs_build.importers.writing.project_file import settings_file
from docs_build.importers.writing.staging import trial_catalog
from docs_build.languages import original
from docs_build.reading.decoding import read_bytes
from docs_build.reading.encodings import find_encoding
from docs_build.sources.files import YAML_SUFFIXES, has_error
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.source import read_field_table
from docs_build.text import one_line

_DELIMITED = (".csv", ".tsv")
_Edit = Callable[[YamlFile, Model, LanguagePair, Lookup], None]


class TranslatedSources:
    """A translation goes where its text is written, or else into an override of its field."""

    def __init__(
        self, project: Catalog, texts: Mapping[SourceText, str], languages: LanguagePair
    ) -> None:
        self._project, self._texts, self._languages = project, texts, languages
        # An override may give the translation alone.
        self._alone = {replace(old, original=None): texts[old] for old in texts if old.present}
        added = languages.every[len(project.settings.languages) :]
        self.files = (
            settings_file(project, {"languages": dict.fromkeys(added, "")}) if added else {}
        )
        """The new content of each file that changes, by its name."""
        self.catalog = project
        """What the project is with those files."""
        self._keep_harmless(dict(self._in_place()))
        self._keep_harmless(dict(self._edited(self.catalog.models, add_sections)))
        self._keep_harmless(dict(self._edited(self.catalog.collections, add_overrides)))
        self._keep_harmless(dict(self._edited(self.catalog.models, add_overrides)))

    def lacking(self) -> dict[SourceText, str]:
        """The translations that the files do not hold."""
        present = set(source_texts(self.catalog, self._languages))
        texts = self._texts.items()
        return {
            old: new for old, new in texts if replace(old, present=one_line(new)) not in present
        }

    def _lookup(self, text: SourceText) -> str | None:
        if text.key == "example":
            read = partial(example_as_read, self._project, text.owner)
            forms = (each and read(each) for each in (text.original, text.present))
            text = SourceText(text.owner, text.key, *forms)
        return self._texts.get(text) or self._alone.get(text)

    def _in_place(self) -> Iterator[tuple[str, bytes]]:
        folder = self._project.folder
        for path in self._project.inputs:
            name, suffix = Path(os.path.relpath(path, folder)).as_posix(), path.suffix.lower()
            is_editable = suffix in (*YAML_SUFFIXES, *_DELIMITED) and path.is_file()
            if not is_editable or folder / "vocabularies" in path.parents:
                continue
            old, codec = self._read(name)
            if suffix in YAML_SUFFIXES:
                file = YamlFile(old, name)
                translate_yaml(file, self._languages, self._lookup)
                new = file.text()
            elif rows := _table_rows(path, name, self._languages.every):
                new = translated_csv(old, name, rows, self._languages, self._lookup)
            else:
                continue
            if new != old:
                yield name, new.encode(codec)

    def _edited(self, owners: Sequence[Model], edit: _Edit) -> Iterator[tuple[str, bytes]]:
        """For the texts of workbooks and libraries, which are not edited."""
        lacking = self.lacking()
        names = {owner.location.file: owner for owner in owners} if lacking else {}
        for name in (name for name in names if name.lower().endswith(YAML_SUFFIXES)):
            old, codec = self._read(name)
            file = YamlFile(old, name)
            edit(file, names[name], self._languages, lacking.get)
            if file.text() != old:
                yield name, file.text().encode(codec)

    def _read(self, name: str) -> tuple[str, str]:
        """The file's text so far, and the encoding to save it in."""
        data = self.files.get(name) or read_bytes(self._project.folder / name, name)
        codec = find_encoding(data, name, any_code_page=name.lower().endswith(_DELIMITED)).codec
        # A code page may lack the new letters. The mark tells Excel that the file is UTF-8.
        return data.decode(codec), codec if codec.lower().startswith("utf") else "utf-8-sig"

    def _keep_harmless(self, files: Mapping[str, bytes]) -> None:
        """Those that leave the first language as it is. One that does not costs only itself."""
        if not files:
            return
        trial = trial_catalog(self._project, {**self.files, **files})
        if not has_error(trial.findings) and _in_first_language(trial) == self._before:
            self.files, self.catalog = {**self.files, **files}, trial
        elif len(files) > 1:
            for name, content in files.items():
                self._keep_harmless({name: content})

    @cached_property
    def _before(self) -> str:
        return _in_first_language(self._project)


def _in_first_language(catalog: Catalog) -> str:
    plain = with_texts(catalog, lambda text: str(original(text)))
    return catalog_json(replace(plain, settings=replace(plain.settings, languages=())))


def _table_rows(path: Path, name: str, languages: Sequence[str]) -> Sequence[FieldRow]:
    """None for a table of a vocabulary's terms."""
    try:
        return read_field_table(read_bytes(path, name), name, None, languages).rows
    except SourceError:
        return ()
