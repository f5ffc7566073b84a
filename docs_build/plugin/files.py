"""The generated files among the site's own: where they stand, and what may take their place."""

import logging
import posixpath
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import cast

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel, set_exclusions

from docs_build.plugin.history import History
from docs_build.plugin.languages import Languages
from docs_build.site.addresses import DOWNLOADS, UrlStyle, under, url_in
from docs_build.site.html.assets import assets
from docs_build.site.pages import HOME_PAGE, Page
from docs_build.site.publication import Publication
from docs_build.text import counted

log = logging.getLogger("mkdocs.plugins.refmodels")

_ADVICE = "rename it, or set the plugin's pages_dir to move the generated pages"


class VirtualFile(File):
    """A file that is not on disk. Many plugins ask where it is all the same."""

    locate: Callable[["VirtualFile"], str | None] | None = None
    """Gives `abs_src_path`, which depends on the plugin that asks."""

    @property
    def abs_src_path(self) -> str | None:
        given: str | None = vars(self).get("abs_src_path")
        return given or (self.locate(self) if self.locate else None)

    @abs_src_path.setter
    def abs_src_path(self, path: str | None) -> None:
        vars(self)["abs_src_path"] = path


class GeneratedFile(VirtualFile):
    """A file whose content is made when it is read. The build, not MkDocs, writes downloads."""

    generated_by: str | None = "refmodels"
    make: Callable[["GeneratedFile"], str]
    is_deferred = False
    """True hides a page from MkDocs' own passes, so that a preview can make it on request."""

    @property
    def content_string(self) -> str:
        return self.make(self) if self._content is None else super().content_string

    @content_string.setter
    def content_string(self, value: str) -> None:
        self._content = value

    @property
    def content_bytes(self) -> bytes:
        return self.content_string.encode()

    @content_bytes.setter
    def content_bytes(self, value: bytes) -> None:
        self._content = value

    def is_documentation_page(self) -> bool:
        return self.src_uri.endswith(".md") and not self.is_deferred

    def is_modified(self) -> bool:
        return True

    def copy_file(self, dirty: bool = False) -> None:
        pass


class SiteFiles:
    """Our files join first, for every plugin to see, and are settled when all have had a turn."""

    def __init__(
        self,
        publication: Publication,
        config: MkDocsConfig,
        locate: Callable[[VirtualFile], str | None],
    ) -> None:
        self._locate = locate
        self.pages: dict[str, Page] = {}
        """The generated pages that the site has, by path."""
        self.ours: dict[str, GeneratedFile] = {}
        self.style: UrlStyle = "directory" if config.use_directory_urls else "html"
        self.languages = Languages(config)
        self.history = History(publication.catalog.folder, config)
        self.url_of = cache(self._url_of)
        self._publication = publication
        self._config = config
        self._files = Files([])
        self._aside: list[GeneratedFile] = []
        self._replacements: dict[str, File] = {}

    def add(
        self,
        files: Files,
        make_page: Callable[[GeneratedFile], str],
        downloads: Iterable[str],
        make_download: Callable[[GeneratedFile], str],
    ) -> None:
        listed = self._publication.pages
        for page in [*listed, HOME_PAGE] if listed else []:
            self.pages[page.path] = page
            file = self.ours[page.path] = self._file(page.path, make_page, InclusionLevel.UNDEFINED)
            file.edit_uri = self.history.edit_uri(page.source)
        set_exclusions(self.ours.values(), self._config)
        for path, page in self.pages.items():
            file = self.ours[path]
            if not page.menu and page is not HOME_PAGE and file.inclusion.is_included():
                file.inclusion = InclusionLevel.NOT_IN_NAV
        for path in downloads:
            self.ours[path] = self._file(path, make_download, InclusionLevel.INCLUDED)
        own = _by_address(files)
        for file in self.ours.values():
            if file.dest_uri.casefold() in own:
                self._aside.append(file)  # a plugin may yet remove the user's file
            else:
                _put(file, files)

    def step_aside(self, files: Files) -> None:
        """Leave the list while the plugins that come last go through it.

        mkdocs-literate-nav would put every field in the menu, and mkdocs-static-i18n would look
        for each of our files in the docs folder, and take `person.id.md` for Indonesian.
        """
        for path, file in self.ours.items():
            is_unlisted = path not in self.pages or file.inclusion.is_not_in_nav()
            if files.src_uris.get(path) is file and (is_unlisted or self.languages.are_several):
                files.remove(file)
                self._aside.append(file)

    def settle(self, files: Files) -> None:
        """Find out which of our files the site has, and warn of those that it lacks."""
        self._files = files
        kept = {file.src_uri for file in self._aside}
        kept.update(path for path, file in self.ours.items() if files.src_uris.get(path) is file)
        own = _by_address(file for file in files if not isinstance(file, GeneratedFile))
        excluded = []
        for path, original in list(self.ours.items()):
            file = self.ours[path] = self.languages.localised(original)
            rival = own.get(file.dest_uri.casefold())
            is_excluded = path not in kept or file.inclusion.is_excluded()
            if rival:
                self._give_way(path, rival)
            elif is_excluded and path in self.pages:
                excluded += [path] if self.pages[path] is not HOME_PAGE else []
            else:
                _put(file, files)
                continue
            if files.src_uris.get(path) is original:
                files.remove(original)
            del self.ours[path]
            self.pages.pop(path, None)
        self.languages.add_to_sitemap(self.ours[path] for path in self.pages)
        for path, text in assets().items():
            if path.casefold() not in own:
                data = text.encode()
                asset = cast(VirtualFile, VirtualFile.generated(self._config, path, content=data))
                asset.locate, asset.inclusion = self._locate, InclusionLevel.INCLUDED
                _put(asset, files)
        if excluded:
            log.warning(
                f"exclude_docs, draft_docs or a plugin leaves out "
                f"{counted(len(excluded), 'generated page')}, such as {excluded[0]}, so links to "
                "them are dead; narrow the pattern, or set the plugin's pages_dir to move the pages"
            )

    def __contains__(self, path: object) -> bool:
        return self.find(str(path)) is not None

    def find(self, path: str) -> File | None:
        """The file that a link to this path in the docs folder leads to."""
        found = self.ours.get(path) or self._replacements.get(path)
        return found or self._files.get_file_from_path(path)

    def destination(self, path: str) -> Path:
        """Where a download of ours is written."""
        return Path(self._config.site_dir, under(self.languages.folder, path))

    def menu_files(self) -> Mapping[str, list[tuple[Page, File]]]:
        """The pages that each menu lists, with their files, by its title."""
        menus: dict[str, list[tuple[Page, File]]] = {}
        for page in self._publication.pages:
            file = self.find(page.path) if page.menu else None
            if page.menu and file and (page.path in self.pages or _is_overview(page, file)):
                title = self.languages.translated(
                    page.menu, self._publication.catalog.settings.phrases
                )
                menus.setdefault(title, []).append((page, file))
        return menus

    def _url_of(self, path: str) -> str:
        if file := self.find(path):
            return file.url.removeprefix("./")
        is_ours = path.startswith(under(self._publication.pages_dir, f"{DOWNLOADS}/"))
        return url_in(self.style, under(self.languages.folder, path) if is_ours else path)

    def _give_way(self, path: str, rival: File) -> None:
        self._replacements[path] = rival
        page = self.pages.get(path)
        if page is None:
            log.warning(f"{rival.src_uri} takes the place of the generated file; rename it")
        elif page is not HOME_PAGE and not _is_overview(page, rival):
            replaced = f"the page for {page.source}" if page.source else f"the generated {path}"
            log.warning(f"{rival.src_uri} takes the place of {replaced}; {_ADVICE}")

    def _file(
        self, path: str, make: Callable[[GeneratedFile], str], inclusion: InclusionLevel
    ) -> GeneratedFile:
        config = self._config
        file = GeneratedFile(path, None, config.site_dir, config.use_directory_urls)
        file.make, file.locate, file.inclusion = make, self._locate, inclusion
        return file


def _is_overview(page: Page, file: File) -> bool:
    """Whether the user has written a menu's overview, as `models/index.md`, to replace ours."""
    return posixpath.basename(page.path) == "index.md" and file.name == "index"


def _by_address(files: Iterable[File]) -> dict[str, File]:
    return {file.dest_uri.casefold(): file for file in files if file.inclusion.is_included()}


def _put(file: File, files: Files) -> None:
    """At the end, so that MkDocs builds our pages in the order that the second process expects."""
    if present := files.src_uris.get(file.src_uri):
        files.remove(present)
    files.append(file)
