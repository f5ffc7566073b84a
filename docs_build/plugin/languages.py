"""Taking part in mkdocs-static-i18n, which runs one build for each language."""

import copy
from collections.abc import Iterable
from typing import Any, TypeVar

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File

from docs_build.site.addresses import under

_File = TypeVar("_File", bound=File)


class Languages:
    def __init__(self, config: MkDocsConfig) -> None:
        self._plugin: Any = config.plugins.get("i18n")
        self.current: str | None = getattr(self._plugin, "current_language", None)
        """The language of this build; None for a site without that plugin."""
        self.are_several = self.current is not None
        self.folder = self._folder(self.current) if self.current else ""
        """Where this language stands in the site; nothing for the default language."""

    def localised(self, file: _File) -> _File:
        """The file as this language has it, with what the language switch needs to know."""
        if self.current is None:
            return file
        versions = {code: self._version(file, code) for code in self._plugin.build_languages}
        vars(versions[self.current]).update(
            alternates=versions,
            locale=self.current,
            locale_alternate_of=self.current,
            localization=None,
            norm_src_uri=file.src_uri,
        )
        return versions[self.current]

    def translated(self, title: str) -> str:
        """A menu's title, as `nav_translations` gives it."""
        given = self._plugin.current_language_config.nav_translations if self.current else None
        return str((given or {}).get(title, title))

    def add_to_sitemap(self, files: Iterable[File]) -> None:
        if self.current:
            self._plugin.i18n_files_per_language[self.current].extend(files)

    def _version(self, file: _File, language: str) -> _File:
        version = copy.copy(file)
        version.dest_uri = under(self._folder(language), file.dest_uri)
        for derived in ("url", "abs_dest_path"):
            vars(version).pop(derived, None)
        return version

    def _folder(self, language: str) -> str:
        return "" if language == self._plugin.default_language else language
