"""Adding our menus to the site's navigation, whoever makes it."""

import copy
import logging
import posixpath
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import StructureItem
from mkdocs.structure.files import File, Files, file_sort_key
from mkdocs.structure.nav import Link, Navigation, Section, get_navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import nest_paths

from docs_build.plugin.files import SiteFiles


@dataclass(frozen=True)
class Menu:
    title: str
    folder: str | None
    """What `nav` can name to place the menu; None if its pages have no folder of their own."""
    paths: Sequence[str]
    """The overview first."""


def menus_of(files: SiteFiles) -> list[Menu]:
    menus = []
    for title, listed in files.menu_files().items():
        folders = (
            page.path for page, _ in listed if page.source or page.path.endswith("/index.md")
        )
        folder = next(map(posixpath.dirname, folders), None)
        if paths := [file.src_uri for _, file in listed if file.inclusion.is_in_nav()]:
            menus.append(Menu(title, folder, paths))
    return menus


def expanded_nav(nav: Any, menus: Sequence[Menu], files: Files) -> Any:
    """The `nav` setting, with a menu's pages wherever it names that menu's folder."""
    if nav is None:
        return _automatic(menus, files)
    for menu in menus:
        named = set(paths_in(nav))
        places = {menu.folder, f"{menu.folder}/"} & named if menu.folder else set()
        if menu.folder and not places and named.intersection(menu.paths) == {menu.paths[0]}:
            places = {menu.paths[0]}
        rest = [path for path in menu.paths if path in places or path not in named]
        nav = _expanded(nav, places, menu.title, rest)
    return nav


def add_missing_menus(
    nav: Navigation, menus: Sequence[Menu], files: Files, config: MkDocsConfig
) -> None:
    """Put at the end each menu that the navigation has no page of."""
    present = {page.file.src_uri for page in _pages_in(nav.items)}
    for menu in menus:
        if present.isdisjoint(menu.paths):
            pages = [_page(files.src_uris[path], config) for path in menu.paths]
            section = Section(menu.title, list(pages))
            is_single = len(pages) == 1 and menu.folder is None
            nav.items.append(pages[0] if is_single else section)
            for page in pages:
                page.parent = None if is_single else section
                _insert(nav, len(nav.pages), page)


def gather_strays(
    nav: Navigation,
    menus: Sequence[Menu],
    named: Container[str],
    files: Files,
    config: MkDocsConfig,
) -> None:
    """Put the term index beside the field index, where a navigation made from folders parts them.

    `named` has the paths that the user's `nav` lists, which stay where they are.
    """
    present = {page.file.src_uri: page for page in _pages_in(nav.items)}
    for menu in menus:
        overview = present.get(menu.paths[0])
        # mkdocs-section-index makes the overview itself the section.
        section: Any = overview and (overview if overview.is_section else overview.parent)
        if not overview or not section:
            continue
        for path in _strays(menu):
            page = present.get(path) or _page(files.src_uris[path], config)
            if path in present:
                if path in named or page.title or page.parent is section:
                    continue
                _remove(nav, page)
            page.parent = section
            section.children.append(page)
            _insert(nav, nav.pages.index(overview) + 1, page)


@contextmanager
def omissions_unreported(paths: Container[str]) -> Iterator[None]:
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


def folded(nav: Navigation, generated: Container[str], field_index: str) -> Navigation:
    """The navigation for a field's page, where each menu of models is one link to its overview.

    Otherwise every field's page would list every model, and a build would grow with their product.
    """

    def is_generated(item: StructureItem) -> bool:
        return isinstance(item, Page) and item.file.src_uri in generated

    def fold(item: Any) -> Any:
        if not item.children:
            return item
        first = item if isinstance(item, Page) else item.children[0]
        is_menu = is_generated(first) and first.is_index and all(map(is_generated, item.children))
        if is_menu and first.file.src_uri != field_index:
            return Link(str(item.title), first.url)
        section = copy.copy(item)
        section.children = [fold(child) for child in item.children]
        section.parent = None  # or the next line would open the original's parent too
        section.active = any(page.file.src_uri == field_index for page in _pages_in([item]))
        return section

    return Navigation([fold(item) for item in nav.items], nav.pages)


def paths_in(nav: Any) -> Iterator[str]:
    if isinstance(nav, str):
        yield nav.lstrip("/")
    elif isinstance(nav, list | dict):
        for child in nav.values() if isinstance(nav, dict) else nav:
            yield from paths_in(child)


def _automatic(menus: Sequence[Menu], files: Files) -> list[Any]:
    """What MkDocs would make of the user's pages, and then the menus."""
    ours = {path for menu in menus for path in menu.paths}
    pages = sorted(files.documentation_pages(), key=file_sort_key)
    own = [f.src_uri for f in pages if f.inclusion.is_in_nav() and f.src_uri not in ours]
    sections: list[Any] = []
    for menu in menus:
        guests = [path for path in own if path.startswith(f"{menu.folder}/")]
        own = [path for path in own if path not in guests]
        # mkdocs-awesome-pages knows a section by the one folder that holds all its pages.
        paths = [path for path in menu.paths if path not in _strays(menu)]
        sections += [{menu.title: [*paths, *guests]}] if menu.folder else []
    return [*nest_paths(own), *sections]


def _strays(menu: Menu) -> list[str]:
    return [path for path in menu.paths[1:] if menu.folder and f"{menu.folder}/" not in path]


def _expanded(item: Any, places: Container[str | None], title: str, paths: list[str]) -> Any:
    def is_place(entry: Any) -> bool:
        if isinstance(entry, list) and len(entry) == 1:
            entry = entry[0]
        return isinstance(entry, str) and entry.lstrip("/") in places

    if isinstance(item, dict):
        return {
            name: paths if is_place(entry) else _expanded(entry, places, title, paths)
            for name, entry in item.items()
        }
    if isinstance(item, list):
        return [
            {title: paths} if is_place(entry) else _expanded(entry, places, title, paths)
            for entry in item
        ]
    return item


def _pages_in(items: Sequence[Any]) -> Iterator[Page]:
    for item in items:
        if isinstance(item, Page):
            yield item
        yield from _pages_in(item.children or ())


def _page(file: File, config: MkDocsConfig) -> Page:
    return file.page or Page(None, file, config)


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
    (page.parent.children if page.parent else nav.items).remove(page)
    nav.pages.remove(page)
    if page.previous_page:
        page.previous_page.next_page = page.next_page
    if page.next_page:
        page.next_page.previous_page = page.previous_page
