"""Taking part in mkdocs-static-i18n, which runs one build for each language."""

import copy
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File

from docs_build.languages import language_code
from docs_build.phrases import Phrases
from docs_build.site.addresses import under
from docs_build.site_config import page_language

_File = TypeVar("_File", bound=File)
_MEMBERS = ("current_language", "i18n_files_per_language", "reconfigure_search_duplicates")


class Languages:
    """Of that plugin, only its options are relied on. Whatever else it lacks is done without."""

    def __init__(self, config: MkDocsConfig) -> None:
        self._theme = dict(config.theme)  # the plugin changes it for the next language
        self._plugin: Any = config.plugins.get("i18n")
        self._options: Mapping[str, Any] = getattr(self._plugin, "config", {})
        # mkdocs-i18n goes by the same name, and lists its languages in another way.
        listed = (each for each in self._options.get("languages", ()) if isinstance(each, Mapping))
        self._built = {each["locale"]: each for each in listed if each.get("build", True)}
        self.are_several = bool(self._built)
        self.current = self._current() if self._built else None
        """The language of this build; None for a site without that plugin."""
        self.folder = self._folder(self.current) if self.current else ""
        """Where this language stands in the site; nothing for the default language."""
        self.folders = [*filter(None, map(self._folder, self._built))]
        """Where the languages other than the default stand."""

    @property
    def is_familiar(self) -> bool:
        """Whether the plugin, if the site has it, has the members that version 1.3 has."""
        return not self._plugin or all(hasattr(self._plugin, name) for name in _MEMBERS)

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
        versions = {code: self._version(file, code) for code in self._built}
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
        given = self._built[self.current].get("nav_translations") if self.current else None
        return str((given or {}).get(title) or phrases.gettext(title))

    def add_to_sitemap(self, files: Iterable[File]) -> None:
        if self.current and self.is_familiar:
            self._plugin.i18n_files_per_language.get(self.current, []).extend(files)

    def keep_search_apart(self) -> bool:
        """Has the plugin keep the entries that read as the default language's do, if it can."""
        if not (self.folders and self.is_familiar and self._options.get("reconfigure_search")):
            return False
        self._plugin.reconfigure_search_duplicates = lambda entries: None
        return True

    def drop_repeats(self, entries: list[Any]) -> None:
        """From the search index, as the plugin does when it has built the last language."""
        if self.current and self._options.get("reconfigure_search"):
            self._plugin.reconfigure_search_duplicates(entries)

    def own_settings(self, config: MkDocsConfig) -> MkDocsConfig:
        """A copy of the settings, which the plugin is about to change for the next language."""
        if not self.folders:
            return config
        own = copy.copy(config)
        own.theme, own.extra = copy.deepcopy(config.theme), copy.copy(config.extra)
        return own

    @contextmanager
    def resumed(self) -> Iterator[None]:
        """After the build, gives the plugin this language back while a page is made."""
        if self.current is None:
            yield
            return
        last, self._plugin.current_language = self._plugin.current_language, self.current
        try:
            yield
        finally:
            self._plugin.current_language = last

    def _current(self) -> str:
        """The plugin also gives the theme the language of each build."""
        named = getattr(self._plugin, "current_language", None) or page_language(None, self._theme)
        default = next((code for code in self._built if not self._folder(code)), "")
        codes = {language_code(code): code for code in self._built}
        return str(codes.get(language_code(named or ""), default))

    def _version(self, file: _File, language: str) -> _File:
        version = copy.copy(file)
        version.dest_uri = under(self._folder(language), file.dest_uri)
        for derived in ("url", "abs_dest_path"):
            vars(version).pop(derived, None)
        return version

    def _folder(self, language: str) -> str:
        return "" if self._built[language].get("default") else language
