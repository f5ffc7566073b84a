"""Our menus, and the places that the `nav` setting gives them."""

import posixpath
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from mkdocs.structure.files import Files, file_sort_key
from mkdocs.utils import nest_paths

from docs_build.plugin.files import SiteFiles


@dataclass(frozen=True)
class Menu:
    title: str
    folder: str | None
    """What `nav` can name to place the menu; None if its pages have no folder of their own."""
    paths: Sequence[str]
    """The overview first."""

    @property
    def strays(self) -> list[str]:
        """The pages outside its folder, such as the term index."""
        return [path for path in self.paths[1:] if self.folder and f"{self.folder}/" not in path]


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
        paths = [path for path in menu.paths if path not in menu.strays]
        sections += [{menu.title: [*paths, *guests]}] if menu.folder else []
    return [*nest_paths(own), *sections]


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
