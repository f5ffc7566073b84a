"""Taking part in mkdocs-static-i18n, which runs one build for each language."""

import copy
from collections.abc import Iterable
from typing import Any, TypeVar

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File

from docs_build.phrases import Phrases
from docs_build.site.addresses import under
from docs_build.site_config import page_language

_File = TypeVar("_File", bound=File)


class Languages:
    def __init__(self, config: MkDocsConfig) -> None:
        self._theme = config.theme
        self._plugin: Any = config.plugins.get("i18n")
        self.current: str | None = getattr(self._plugin, "current_language", None)
        """The language of this build; None for a site without that plugin."""
        self.are_several = self.current is not None
        self.folder = self._folder(self.current) if self.current else ""
        """Where this language stands in the site; nothing for the default language."""
        built = getattr(self._plugin, "build_languages", ())
        self.folders = [*filter(None, map(self._folder, built))]
        """Where the languages other than the default stand."""

    def of_pages(self, option: object) -> str | None:
        """The language of this build's pages, given the plugin's option `language`."""
        return self.current or page_language(option, self._theme)

    def marked(self, html: str, phrases: Phrases) -> str:
        """A generated page's content, with its language and direction if the theme has others."""
        of_theme = (page_language(None, self._theme) or "en").partition("-")[0]
        # Of the usual themes, only Material turns its pages round.
        is_turned = phrases.is_right_to_left and "direction" not in self._theme
        if of_theme == phrases.language.partition("-")[0] and not is_turned:
            return html
        direction = "rtl" if phrases.is_right_to_left else "ltr"
        return f'<div lang="{phrases.language}" dir="{direction}">{html}</div>'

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

    def translated(self, title: str, phrases: Phrases) -> str:
        """A menu's title, as `nav_translations` gives it, or else the catalog."""
        given = self._plugin.current_language_config.nav_translations if self.current else None
        return str((given or {}).get(title) or phrases.gettext(title))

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
