"""Giving the site's search a page without its tables, diagrams and code.

Search would take several times as long to read them as the rest of the build, and its index would
grow too large for a browser. Every other plugin gets the whole page, and so does a search
whose members are not as MkDocs 1.6 and Material 9 have them.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File
from mkdocs.structure.pages import Page

from docs_build.cache import digest
from docs_build.plugin.neighbours import has_search
from docs_build.site.html.page import without_parts

Remembered = dict[str, tuple[str, list[Any]]]
"""By a page's URL: a digest of its text, and its entries in the index."""


class SearchIndex:
    """The index that MkDocs' or Material's search makes in one build, if the site has either."""

    def __init__(self, config: MkDocsConfig, remembered: Remembered) -> None:
        self._config = config
        self._remembered = remembered
        self._added: set[str] = set()
        self._is_written = False
        self._handlers: list[Any] = getattr(config.plugins, "events", {}).get("page_context", [])
        self._handler = next(filter(_is_of_search, self._handlers), None)
        self._plugin: Any = getattr(self._handler, "__self__", None)
        self._index: Any = getattr(self._plugin, "search_index", None)

    @property
    def is_familiar(self) -> bool:
        """Whether pages can be added to the index after the build, or the site has no search."""
        if self._plugin is None:
            return not has_search(self._config)
        return isinstance(self._entries, list) and hasattr(self._plugin, "on_post_build")

    @property
    def _entries(self) -> Any:
        return getattr(self._index, "entries", getattr(self._index, "_entries", None))

    def without_parts(self) -> AbstractContextManager[None]:
        return self._handled_by(self._index_without_parts)

    def paused(self) -> AbstractContextManager[None]:
        return self._handled_by(lambda context, **_: None)

    def lacks(self, file: File) -> bool:
        return self._plugin is not None and file.url not in self._added

    def add(self, page: Page, text: str, read: Callable[[], None]) -> None:
        """For a preview. `read` converts the page, which is needed only if `text` has changed."""
        key, url, entries = digest(text), page.file.url, self._entries
        if url in self._remembered and self._remembered[url][0] == key:
            entries += self._remembered[url][1]
        else:
            before = len(entries)
            read()
            self._index.add_entry_from_context(page)
            self._remembered[url] = key, entries[before:]
        self._added.add(url)

    def write(self, tidy: Callable[[list[Any]], None]) -> None:
        """For a preview, which completes the index when a browser asks for it."""
        if self._plugin and not self._is_written:
            tidy(self._entries)
            self._plugin.search_index = self._index
            self._plugin.on_post_build(config=self._config)
            self._is_written = True

    @contextmanager
    def _handled_by(self, stand_in: Callable[..., object]) -> Iterator[None]:
        handlers = list(self._handlers)
        self._handlers[:] = [stand_in if one is self._handler else one for one in handlers]
        try:
            yield
        finally:
            self._handlers[:] = handlers

    def _index_without_parts(self, context: object, *, page: Page, **arguments: object) -> object:
        content = page.content or ""
        page.content = without_parts(content)
        has_parts = len(page.content) < len(content)
        try:
            return self._handler and self._handler(context, page=page, **arguments)
        finally:
            if has_parts:
                page.content = content


def _is_of_search(handler: object) -> bool:
    plugin = getattr(handler, "__self__", None)
    return hasattr(getattr(plugin, "search_index", None), "add_entry_from_context")
