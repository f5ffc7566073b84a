"""Giving the site's search a page without its tables, diagrams and code.

Search would take several times as long to read them as the rest of the build, and its index would
grow too large for a browser. Every other plugin gets the whole page.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File
from mkdocs.structure.pages import Page

from docs_build.cache import digest
from docs_build.site.html.page import without_parts

Remembered = dict[str, tuple[str, list[Any]]]
"""By a page's URL: a digest of its text, and its entries in the index."""


class SearchIndex:
    """The index that MkDocs' or Material's search makes in one build, if the site has either."""

    def __init__(self, config: MkDocsConfig, remembered: Remembered) -> None:
        self._config = config
        self._remembered = remembered
        self._added: set[str] = set()
        self._is_paused = False
        self._is_written = False
        self._plugin: Any = next(filter(_is_search, config.plugins.values()), None)
        if self._plugin:
            self._index = self._plugin.search_index
            self._add_entries = self._index.add_entry_from_context
            self._index.add_entry_from_context = self._add_without_parts

    @contextmanager
    def paused(self) -> Iterator[None]:
        self._is_paused = True
        try:
            yield
        finally:
            self._is_paused = False

    def lacks(self, file: File) -> bool:
        return self._plugin is not None and file.url not in self._added

    def add(self, page: Page, text: str, read: Callable[[], None]) -> None:
        """For a preview. `read` converts the page, which is needed only if `text` has changed."""
        key, url = digest(text), page.file.url
        entries = vars(self._index)["entries" if hasattr(self._index, "entries") else "_entries"]
        if url in self._remembered and self._remembered[url][0] == key:
            entries += self._remembered[url][1]
        else:
            before = len(entries)
            read()
            self._add_without_parts(page)
            self._remembered[url] = key, entries[before:]
        self._added.add(url)

    def write(self) -> None:
        """For a preview, which completes the index when a browser asks for it."""
        if self._plugin and not self._is_written:
            self._plugin.search_index = self._index
            self._plugin.on_post_build(config=self._config)
            self._is_written = True

    def _add_without_parts(self, page: Page) -> None:
        if self._is_paused:
            return
        content = page.content
        page.content = without_parts(content or "")
        try:
            self._add_entries(page)
        finally:
            page.content = content


def _is_search(plugin: object) -> bool:
    return hasattr(getattr(plugin, "search_index", None), "add_entry_from_context")
