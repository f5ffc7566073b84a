"""Adding our menus to the site's navigation, whoever makes it."""

import copy
import logging
import posixpath
from collections.abc import Container, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import StructureItem
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Link, Navigation, Section, get_navigation
from mkdocs.structure.pages import Page

from docs_build.plugin.files import SiteFiles
from docs_build.plugin.menus import Menu, expanded_nav, menus_of, paths_in


class SiteNavigation:
    """The steps that one build takes, in their order."""

    def __init__(self, site: SiteFiles, config: MkDocsConfig) -> None:
        self._site, self._config = site, config
        self._named = set(paths_in(config.nav))
        self._menus: list[Menu] = []
        self._setting = config.nav
        self._folded: dict[str, Navigation] = {}

    def expand_setting(self, files: Files) -> AbstractContextManager[None]:
        """For MkDocs alone to read. The result is to be entered until the navigation is made."""
        self._menus, self._setting = menus_of(self._site), self._config.nav
        self._config.nav = expanded_nav(self._setting, self._menus, files)
        return _omissions_unreported({path for menu in self._menus for path in menu.paths})

    def restore_setting(self) -> None:
        self._config.nav = self._setting

    def add_missing_menus(self, nav: Navigation, files: Files) -> None:
        """Put at the end each menu that the navigation has no page of."""
        present = {page.file.src_uri for page in _pages_in(nav.items)}
        for menu in self._menus:
            if present.isdisjoint(menu.paths):
                pages = [self._page(files.src_uris[path]) for path in menu.paths]
                section = Section(menu.title, list(pages))
                is_single = len(pages) == 1 and menu.folder is None
                nav.items.append(pages[0] if is_single else section)
                for page in pages:
                    page.parent = None if is_single else section
                    if page not in nav.pages:
                        _insert(nav, len(nav.pages), page)

    def gather_strays(self, nav: Navigation, files: Files) -> None:
        """A navigation that is made from folders parts the term index from the field index."""
        present = {page.file.src_uri: page for page in _pages_in(nav.items)}
        for menu in self._menus:
            overview = present.get(menu.paths[0])
            # mkdocs-section-index makes the overview itself the section.
            section: Any = overview and (overview if overview.is_section else overview.parent)
            if not overview or not section:
                continue
            for path in menu.strays:
                page = present.get(path) or self._page(files.src_uris[path])
                if path in present:
                    # The user has placed a page that `nav` names, or that has been given a title.
                    if path in self._named or page.title or page.parent is section:
                        continue
                    (page.parent.children if page.parent else nav.items).remove(page)
                if page in nav.pages:
                    _remove(nav, page)
                page.parent = section
                section.children.append(page)
                _insert(nav, nav.pages.index(overview) + 1, page)

    def for_unlisted(self, nav: Navigation, file: File) -> Navigation:
        """For a page that no menu lists, such as a field's: open at its folder's overview."""
        overview = f"{posixpath.dirname(file.src_uri)}/index.md"
        if overview not in self._folded:
            self._folded[overview] = _folded(nav, self._site.pages, overview)
        return self._folded[overview]

    def _page(self, file: File) -> Page:
        return file.page or Page(None, file, self._config)


@contextmanager
def _omissions_unreported(paths: Container[str]) -> Iterator[None]:
    """Keep these pages out of MkDocs' list of those that `nav` omits: their menus come later."""

    def without_ours(record: logging.LogRecord) -> bool:
        opening, *omitted = str(record.msg).split("\n  - ")
        own = [path for path in omitted if path.replace("\\", "/") not in paths]
        record.msg = "\n  - ".join([opening, *own])
        return bool(own or not omitted)

    logger = logging.getLogger(get_navigation.__module__)
    logger.addFilter(without_ours)
    try:
        yield
    finally:
        logger.removeFilter(without_ours)


def _folded(nav: Navigation, generated: Container[str], overview: str) -> Navigation:
    """The navigation with each of our menus as one link, but for the one with this overview.

    Otherwise every field's page would list every model, and a build would grow with their product.
    """

    def is_generated(item: StructureItem) -> bool:
        return isinstance(item, Page) and item.file.src_uri in generated

    def fold(item: Any) -> Any:
        if not item.children:
            return item
        first = item if isinstance(item, Page) else item.children[0]
        is_menu = is_generated(first) and first.is_index and all(map(is_generated, item.children))
        if is_menu and first.file.src_uri != overview:
            return Link(str(item.title), first.url)
        section = copy.copy(item)
        section.children = [fold(child) for child in item.children]
        section.parent = None  # or the next line would open the original's parent too
        section.active = any(page.file.src_uri == overview for page in _pages_in([item]))
        return section

    # A copy keeps the home page, which mkdocs-static-i18n sets to that of the page's language.
    folded = copy.copy(nav)
    folded.items = [fold(item) for item in nav.items]
    return folded


def _pages_in(items: Sequence[Any]) -> Iterator[Page]:
    for item in items:
        if isinstance(item, Page):
            yield item
        yield from _pages_in(item.children or ())


def _insert(nav: Navigation, position: int, page: Page) -> None:
    """Into the order of the links to the previous and the next page."""
    page.previous_page = nav.pages[position - 1] if position else None
    page.next_page = nav.pages[position] if position < len(nav.pages) else None
    if page.previous_page:
        page.previous_page.next_page = page
    if page.next_page:
        page.next_page.previous_page = page
    nav.pages.insert(position, page)


def _remove(nav: Navigation, page: Page) -> None:
    nav.pages.remove(page)
    if page.previous_page:
        page.previous_page.next_page = page.next_page
    if page.next_page:
        page.next_page.previous_page = page.previous_page
