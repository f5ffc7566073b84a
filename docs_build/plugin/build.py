"""One build of the site: the pages that it fills, and the downloads that it writes."""

import re
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from markdown import Markdown
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from mkdocs.utils import write_file

from docs_build.findings import RefmodelsError
from docs_build.plugin import neighbours
from docs_build.plugin.copies import Copies
from docs_build.plugin.files import GeneratedFile, SiteFiles, VirtualFile, log
from docs_build.plugin.markdown_extension import file_being_converted
from docs_build.plugin.sources import overrides
from docs_build.site.addresses import Linker, under, url_in
from docs_build.site.downloads.renderer import FileSet
from docs_build.site.html.page import PageRenderer
from docs_build.site.links.ids import Link
from docs_build.site.publication import Publication

CATALOG = "catalog.json"
INVENTORY = "objects.inv"
_SECONDS_BETWEEN_REPORTS = 5
_ID = re.compile(r' id="([^"]+)"')


class Build:
    def __init__(self, publication: Publication, config: MkDocsConfig) -> None:
        self.publication = publication
        self.config = config
        self.files = SiteFiles(publication, config, self._source_file)
        self.with_parts = True
        """False makes a page with only what search indexes."""
        self.search_workers: tuple[str, str] | None = None
        """The paths of the theme's search worker and of the one that is to take its place."""
        self._link = Linker(self.files.style, publication.pages_dir, self.files.url_of)
        self._copies = Copies(publication, self.files, self.write)
        self._is_copied = neighbours.any_may_copy_markdown(config)
        self._renderers: dict[str, PageRenderer] = {}
        self._downloads: dict[str, Callable[[], Mapping[str, str]]] = {}
        self.written: set[str] = set()
        self._warned: set[str] = set()
        self._done: Counter[str] = Counter()
        self._last_report = time.monotonic()

    def add_files(self, files: Files) -> None:
        if templates := overrides(self.config):
            for file in list(files):
                if file.abs_src_path and Path(file.abs_src_path).is_relative_to(templates):
                    files.remove(file)
        publication = self.publication
        self._downloads[CATALOG] = self._catalog_json
        for file_set in (found for page in publication.pages for found in page.downloads):
            for name in file_set.names:
                path = under(publication.pages_dir, file_set.path(name))
                self._downloads[path] = partial(self._contents, file_set)
        self.files.add(
            files,
            self._source,
            self._downloads,
            lambda file: self._downloads[file.src_uri]()[file.src_uri],
        )

    def renderer(self, file: File) -> PageRenderer:
        link = self._link.on(file.url)
        return PageRenderer(self.publication, link, self.files, partial(self.warn, file))

    def for_plugins(self, file: GeneratedFile, markdown: str) -> str:
        """A page's Markdown as it is to pass through the other plugins."""
        if not (self._is_copied and self.with_parts):
            return markdown
        with reported():
            return self._copies.enclosed(file.src_uri, markdown)

    def for_readers(self, file: GeneratedFile, markdown: str) -> str:
        """A converted page's Markdown, for a plugin or one of the theme's templates."""
        if neighbours.running_plugin_may_copy(self.config) is False:
            return markdown
        with reported():
            return self._copies.filled(file.src_uri, markdown)

    def fill(self, page: Page, file: GeneratedFile, html: str) -> str:
        """A generated page's HTML, with its tables, diagrams and descriptions."""
        if file.src_uri not in self._renderers:
            self._markdown(file)  # another plugin has supplied the page's source
        renderer = self._renderers.pop(file.src_uri)
        with reported():
            html = renderer.fill(html, self.with_parts)
        self.write(renderer.files)
        page.present_anchor_ids = {*(page.present_anchor_ids or ()), *_ID.findall(html)}
        return self.files.languages.marked(html, self.publication.catalog.settings.phrases)

    def search_text(self, file: GeneratedFile) -> str:
        """All that decides what search indexes of a generated page."""
        markdown = self._markdown(file)
        with reported():
            return self._renderers.pop(file.src_uri).fill(markdown, with_parts=False)

    def resolver(self, markdown: Markdown) -> "HandWrittenPage | None":
        """For the page that this parser is converting, which may be a blog's excerpt of it."""
        page = self.config._current_page
        file = file_being_converted(markdown) or (page.file if page else None)
        return HandWrittenPage(self, file) if file else None

    def write(self, contents: Mapping[str, str]) -> None:
        for path, text in contents.items():
            if path in self.files.ours or path not in self.files:
                write_file(text.encode(), str(self.files.destination(path)))
            self.written.add(path)

    def write_download(self, path: str) -> bool:
        """Write the file at this path in the site, if it is one of ours that is still missing."""
        if path in self._downloads and path not in self.written:
            with reported():
                self.write(self._downloads[path]())
        elif path == INVENTORY and path not in self.written:
            file = self.files.destination(path)
            existing = file.read_bytes() if file.is_file() else None
            content = self.publication.inventory(self.files.style, self.config.site_name, existing)
            write_file(content, str(file))
            self.written.add(path)
        return path in self.written

    def write_downloads(self) -> None:
        for path in self._downloads:
            self.write_download(path)
            self.report("downloads written", len(self._downloads))
        self.write_download(INVENTORY)

    def report(self, what: str, total: int) -> None:
        """Count one more as done, and now and then say how far a long build is."""
        self._done[what] += 1
        if time.monotonic() - self._last_report > _SECONDS_BETWEEN_REPORTS:
            self._last_report = time.monotonic()
            log.info(f"refmodels: {self._done[what]:,} of {total:,} {what}")

    def warn(self, file: File, message: str) -> None:
        page = self.files.pages.get(file.src_uri)
        if page and not page.source:
            return  # an overview repeats what a model's or field's own page has warned of
        origin = f" (from {page.source})" if page else ""
        line = f"{file.src_uri}{origin}: {message}"
        if line not in self._warned:
            self._warned.add(line)
            log.warning(line)

    def _source(self, file: GeneratedFile) -> str:
        markdown = self._markdown(file)
        if not neighbours.running_plugin_may_copy(self.config):
            return markdown
        with reported():
            return self._copies.enclosed(file.src_uri, markdown)

    def _source_file(self, file: VirtualFile) -> str | None:
        """A copy of the file or, for plugins that ask Git, the source that defines the page."""
        wants_copy = neighbours.running_plugin_may_copy(self.config) is not False
        if wants_copy and not neighbours.running_plugin_uses_git(self.config):
            if (hook := neighbours.running_hook(self.config)) and hook not in self._warned:
                # Not a warning, which would stop a strict build that an earlier release passed.
                self._warned.add(hook)
                log.info(
                    f"{hook} is given temporary copies of generated pages; "
                    'if it asks Git about their files, put the word "git" in its name'
                )
            with reported():
                return self._copies.saved(file.src_uri, partial(self._copy, file))
        page = self.files.pages.get(file.src_uri)
        return self.files.history.file(page.source) if page else None

    def _copy(self, file: File) -> str:
        if isinstance(file, GeneratedFile) and file.src_uri in self.files.pages:
            return self._copies.enclosed(file.src_uri, self._markdown(file))
        return file.content_string

    def _markdown(self, file: GeneratedFile) -> str:
        renderer = self._renderers[file.src_uri] = self.renderer(file)
        with reported():
            return renderer.markdown(self.files.pages[file.src_uri])

    def _catalog_json(self) -> dict[str, str]:
        name, url = self.config.site_name, self.config.site_url
        if url and (folder := self.files.languages.folder):
            url = f"{url.rstrip('/')}/{folder}/"
        return {CATALOG: self.publication.catalog_json(self.files.style, name, url)}

    def _contents(self, file_set: FileSet) -> dict[str, str]:
        return {view.file: view.content for view in self.publication.renderer.render(file_set)}


class HandWrittenPage:
    """Resolves the ids and directives in a page's own Markdown."""

    def __init__(self, build: Build, file: File) -> None:
        self._build = build
        self._file = file

    def resolve(self, name: str) -> Link | None:
        """Links to the Markdown file, which MkDocs then checks and turns into a URL."""
        build, publication = self._build, self._build.publication
        link = Linker("markdown", publication.pages_dir, self._source_of).on(self._file.src_uri)
        found = publication.resolve(name, link)
        # Where autorefs is at work the id may be one of its own, and it warns of the rest.
        is_unknown = found is None and "autorefs" not in build.config.plugins
        if is_unknown and (warning := publication.unknown(name)):
            build.warn(self._file, warning)
        return found

    def embed(self, directive: str) -> str | None:
        renderer = self._build.renderer(self._file)
        with reported():
            html = renderer.embed(directive)
        self._build.write(renderer.files)
        return html

    def _source_of(self, path: str) -> str:
        file = self._build.files.find(path)
        return url_in("markdown", file.src_uri if file else path)


@contextmanager
def reported() -> Iterator[None]:
    """Have MkDocs print a user's mistake without a traceback."""
    try:
        yield
    except RefmodelsError as error:
        raise PluginError(f"refmodels: {error}") from None
