"""One build of the site: the files that it adds, and the pages that it fills."""

import logging
import os
import time
from collections import Counter
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page as MkDocsPage
from mkdocs.utils import write_file

from docs_build.findings import RefmodelsError
from docs_build.formats.json import catalog_json
from docs_build.site.addresses import Linker
from docs_build.site.html.assets import assets
from docs_build.site.html.page import HtmlPage
from docs_build.site.links.embeds import read_embed
from docs_build.site.links.ids import Link
from docs_build.site.links.inventory import Entry, write_inventory
from docs_build.site.pages import HOME_PAGE, Page
from docs_build.site.publication import Publication

log = logging.getLogger("mkdocs.plugins.refmodels")

_SECONDS_BETWEEN_REPORTS = 5


class Build:
    def __init__(self, publication: Publication, pages: list[Page], config: MkDocsConfig) -> None:
        self.publication = publication
        self.generated: dict[str, Page] = {}
        self.menus: dict[str, list[str]] = {}
        self.current: File | None = None
        self._config = config
        self._link = Linker("directory" if config.use_directory_urls else "html")
        self._pages = pages
        self._filling: dict[str, HtmlPage] = {}
        self._site_files: set[str] = set()
        self._warned: set[str] = set()
        self._done: Counter[str] = Counter()
        self._last_report = time.monotonic()

    def add_files(self, files: Files) -> None:
        taken = {file.dest_uri.casefold(): file.src_uri for file in files if _is_built(file)}
        edit_uri = cache(self._edit_uri)
        for page in [*self._pages, HOME_PAGE] if self._pages else []:
            file = self._file(page.path, "", page.menu is not None or page is HOME_PAGE)
            own = taken.get(file.dest_uri.casefold())
            if own and page.source:
                log.warning(f"{own} takes the place of the page for {page.source}; rename one")
            if page.menu:
                self.menus.setdefault(page.menu, []).append(own or page.path)
            if not own:
                file.edit_uri = edit_uri(page.source) if page.source else None
                file.content_string = self.filler(file).markdown(page)
                self.generated[page.path] = page
                _put(file, files)
        texts = {
            **assets(),
            "catalog.json": catalog_json(self.publication.catalog, None, self._link),
        }
        for path, text in texts.items():
            if path not in taken:
                _put(self._file(path, text), files)
        # Written with their pages; listed now so that a guide can link to them.
        for order in (page.orders[-1] for page in self._pages if page.menu and page.orders):
            for name in (*order.views, *order.derivatives):
                _put(self._file(order.file(name), ""), files)
        self._site_files.update(files.src_uris)

    def filler(self, file: File) -> HtmlPage:
        if file.src_uri not in self._filling:
            self._filling[file.src_uri] = HtmlPage(
                self.publication,
                self._link.on(file.url),
                self._site_files,
                partial(self._warn, file),
            )
        return self._filling[file.src_uri]

    def resolve(self, name: str) -> Link | None:
        """Links to the Markdown file, which MkDocs then checks and turns into a URL."""
        if self.current is None:
            return None
        found = self.publication.resolve(name, Linker("markdown").on(self.current.src_uri))
        # Where autorefs is at work the id may be one of its own, and it warns of the rest.
        if found is None and "autorefs" not in self._config.plugins:
            self._warn(self.current, self.publication.unknown(name))
        return found

    def embed(self, directive: str) -> str | None:
        if self.current is None:
            return None
        try:
            embed = read_embed(self.publication.catalog, directive)
        except RefmodelsError as error:
            self._warn(self.current, f"@refmodels {directive}: {error}")
            return None
        return self.filler(self.current).part(embed.part, **embed.context)

    def finish_page(self, output: str, page: MkDocsPage) -> str:
        filler = self._filling.pop(page.file.src_uri, None)
        if filler is None:
            return output
        output = filler.with_parts(output)
        for path, text in filler.files.items():
            write_file(text.encode(), str(Path(self._config.site_dir, path)))
        self.report(page, "written")
        return output

    def report(self, page: MkDocsPage, stage: str) -> None:
        """Now and then, say how many pages are through this stage."""
        self._done[stage] += page.file.src_uri in self.generated
        if time.monotonic() - self._last_report > _SECONDS_BETWEEN_REPORTS:
            self._last_report = time.monotonic()
            log.info(f"refmodels: {self._done[stage]:,} of {len(self.generated):,} pages {stage}")

    def write_inventory(self) -> None:
        path = Path(self._config.site_dir, "objects.inv")
        entries = [
            Entry(target.name, target.role, self._link(target.page, target.anchor), target.title)
            for target in self.publication.targets.values()
        ]
        existing = path.read_bytes() if path.is_file() else None
        path.write_bytes(write_inventory(entries, self._config.site_name, existing))

    def _file(self, path: str, content: str, in_nav: bool = True) -> File:
        inclusion = InclusionLevel.UNDEFINED if in_nav else InclusionLevel.NOT_IN_NAV
        return File.generated(self._config, path, content=content, inclusion=inclusion)

    def _edit_uri(self, source: str) -> str | None:
        """MkDocs resolves this against `edit_uri`, which names the docs folder."""
        # On Windows, there is no relative path to another drive.
        with suppress(ValueError):
            path = self.publication.catalog.folder / source
            return quote(Path(os.path.relpath(path, self._config.docs_dir)).as_posix())
        return None

    def _warn(self, file: File, message: str) -> None:
        page = self.generated.get(file.src_uri)
        if page and not page.source:
            return  # an overview repeats what a model's or field's own page has warned of
        origin = f" (from {page.source})" if page else ""
        line = f"{file.src_uri}{origin}: {message}"
        if line not in self._warned:
            self._warned.add(line)
            log.warning(line)


def _is_built(file: File) -> bool:
    return bool(file.inclusion.is_included())


def _put(file: File, files: Files) -> None:
    if excluded := files.get_file_from_path(file.src_uri):
        files.remove(excluded)
    files.append(file)
