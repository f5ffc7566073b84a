"""A preview's generated pages, each made when a browser first asks for it after a save.

They are in the site's list of files and in its navigation, but MkDocs passes over them. A page
that is asked for goes through the same steps, and the same plugins, as in a full build.
"""

import inspect
from collections.abc import Callable, Iterator
from functools import partial
from html import escape
from pathlib import Path

from jinja2 import Environment
from mkdocs.commands import build as mkdocs_build
from mkdocs.exceptions import BuildError
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.utils import write_file

from docs_build.plugin.build import Build
from docs_build.plugin.files import GeneratedFile, log
from docs_build.plugin.search import SearchIndex
from docs_build.site.addresses import DOWNLOADS, under

_SEARCH_INDEX = "search/search_index.json"


def can_make_pages_singly() -> bool:
    """Whether the two private functions that make a page are as MkDocs 1.6 has them."""
    expected = {
        "_populate_page": ("page", "config", "files"),
        "_build_page": ("page", "config", "doc_files", "nav", "env"),
    }
    try:
        for name, arguments in expected.items():
            inspect.signature(getattr(mkdocs_build, name)).bind(**dict.fromkeys(arguments))
    except (AttributeError, TypeError):
        return False
    return True


class DeferredSite:
    """The pages of each language that mkdocs-static-i18n builds, or else of the site's only one."""

    def __init__(self) -> None:
        self.languages: list[DeferredPages] = []

    def steps(self, path: str) -> Iterator[Callable[[], None]]:
        """What is left to do for the file at this path in the site. A save can come between two."""
        if path == _SEARCH_INDEX and self.languages:
            # The last language's index has been given the hand-written pages of them all.
            last = self.languages[-1]
            for language in self.languages:
                yield from language.search_steps(last.search)
            yield partial(last.search.write, last.language.drop_repeats)
            return
        by_folder = {each.language.folder: each for each in self.languages}
        if pages := by_folder.get(path.partition("/")[0]) or by_folder.get(""):
            yield pages.step(path)

    def written(self) -> set[Path]:
        return {path for language in self.languages for path in language.written()}


class DeferredPages:
    env: Environment
    search: SearchIndex

    def __init__(
        self,
        build: Build,
        files: Files,
        nav: Navigation,
        resume: Callable[[], None],
    ) -> None:
        """`resume` has the plugin answer MkDocs' events for this build again."""
        self._build, self._files, self._nav, self._resume = build, files, nav, resume
        self.language = build.files.languages
        self.all_pages = files.documentation_pages()
        ours = (build.files.ours[path] for path in build.files.pages)
        self._pages = {file.dest_uri: file for file in ours}
        self._made: set[str] = set()
        self._read_titles()
        for file in self._pages.values():
            file.is_deferred = True

    def keep_settings(self) -> None:
        self._build.config = self.language.own_settings(self._build.config)

    def finish_build(self) -> None:
        for file in self._pages.values():
            file.is_deferred = False
        Path(self._build.config.site_dir, _SEARCH_INDEX).unlink(missing_ok=True)

    def step(self, path: str) -> Callable[[], None]:
        page = self._pages.get(path) or self._pages.get(under(path.rstrip("/"), "index.html"))
        if page:
            return partial(self._run, self._make, page)
        return partial(self._download, path.removeprefix(f"{self.language.folder}/"))

    def search_steps(self, search: SearchIndex) -> Iterator[Callable[[], None]]:
        for file in self._pages.values():
            yield partial(self._run, partial(self._index, search), file)

    def written(self) -> set[Path]:
        pages = (Path(self._pages[path].abs_dest_path) for path in self._made)
        return {*pages, *map(self._build.files.destination, self._build.written)}

    def _read_titles(self) -> None:
        """Of the pages in the navigation. One page of each other kind tries out its template."""
        config, tried = self._build.config, set()
        for file in self._pages.values():
            page, template = file.page, self._build.files.pages[file.src_uri].template
            if page and (page.parent or page.previous_page or page.next_page):
                page.read_source(config)
                if "title" not in page.meta:
                    self._populate(file, with_parts=False)
            elif page and template not in tried:
                page.read_source(config)
            tried.add(template)

    def _run(self, step: Callable[[GeneratedFile], None], file: GeneratedFile) -> None:
        self._resume()
        try:
            with self.language.resumed():
                step(file)
        except BuildError as error:
            log.error(error)
            notice = f"<!doctype html><meta charset=utf-8><body>{escape(str(error))}</body>"
            write_file(notice.encode(), file.abs_dest_path)

    def _make(self, file: GeneratedFile) -> None:
        if file.dest_uri not in self._made and file.page:
            self._populate(file, with_parts=True)
            with self.search.paused():
                mkdocs_build._build_page(
                    page=file.page,
                    config=self._build.config,
                    doc_files=self.all_pages,
                    nav=self._nav,
                    env=self.env,
                )
            self._made.add(file.dest_uri)

    def _index(self, search: SearchIndex, file: GeneratedFile) -> None:
        if file.page and search.lacks(file):
            read = partial(self._populate, file, with_parts=False)
            search.add(file.page, self._build.search_text(file), read)

    def _populate(self, file: GeneratedFile, with_parts: bool) -> None:
        self._build.with_parts = with_parts
        try:
            if file.page:
                mkdocs_build._populate_page(
                    page=file.page, config=self._build.config, files=self._files
                )
        finally:
            self._build.with_parts = True

    def _download(self, path: str) -> None:
        try:
            is_known = self._build.write_download(path)
        except BuildError as error:
            log.error(error)
            return
        # An overview's own files, such as its diagram, are known only when it has been made.
        if not is_known and path.startswith(under(self._build.publication.pages_dir, DOWNLOADS)):
            for file in self._pages.values():
                if not self._build.files.pages[file.src_uri].source:
                    self._run(self._make, file)
