"""The Markdown extension `refmodels`: links by id and `@refmodels`, where no plugin runs.

A builder makes a new parser for each page, so the models are kept here from one to the next.
"""

import sys
import threading
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from markdown import Markdown

from docs_build.findings import RefmodelsError
from docs_build.site.html.page import PageRenderer
from docs_build.site.links import extension
from docs_build.site.links.ids import Link
from docs_build.site.markdown.config import zensical_config
from docs_build.site.markdown.zensical.project import Project, ProjectReader
from docs_build.site.markdown.zensical.raw_html import missing_assets, url_style, with_urls
from docs_build.site.watcher import Watcher
from docs_build.site_config import NAME, SiteConfig

_OPTIONS = ("source", "pages_dir", "language", "inventories", "cache_dir", "path_builder")
# Zensical renders pages in several threads.
_lock = threading.Lock()
_sites: dict[str, "_Site"] = {}


class RefmodelsExtension(extension.RefmodelsExtension):
    """Takes the plugin's options. Those that it is not given come from the plugin's own entry."""

    def __init__(self, **options: Any) -> None:
        if unknown := ", ".join(sorted(options.keys() - _OPTIONS)):
            known = ", ".join(_OPTIONS)
            raise RefmodelsError(f"{NAME} has no option {unknown}; its options are {known}")
        super().__init__(cache(lambda markdown: _Page(markdown, options)))


class _Page:
    """The page that a parser is reading. With no builder to ask, it is the home page."""

    def __init__(self, markdown: Markdown, options: dict[str, Any]) -> None:
        folder, self._path = Path(), "index.md"
        self._unconverted_links = "xlink:href|href|src"
        if "rendering_context" in markdown.preprocessors:  # Zensical
            context: Any = markdown.preprocessors["rendering_context"]
            folder, self._path = Path(context.config["root_dir"]), context.page.path
            self._unconverted_links = "xlink:href"
        elif "relpath" in markdown.treeprocessors:  # MkDocs
            links: Any = markdown.treeprocessors["relpath"]
            folder, self._path = Path(links.config.config_file_path).parent, links.file.src_uri
        with _lock:
            key = repr((folder.resolve(), options))
            _sites[key] = _sites.get(key) or _Site(folder.resolve(), options)
            project = _sites[key].current()
        self._config = project.config
        link = project.publication.linker("markdown").on(self._path)
        self._assets = missing_assets(project.config, link)
        self._site_files = _Files(project.config.docs_dir)
        self._renderer = PageRenderer(project.publication, link, self._site_files, self._warn)

    def resolve(self, name: str) -> Link | None:
        return self._renderer.resolve(name)

    def embed(self, directive: str) -> str | None:
        with _lock:
            html = self._renderer.embed(directive)
        if html is None:
            return None
        if not all(path in self._site_files for path in self._renderer.files):
            self._warn(f"@refmodels {directive}: run refmodels export again, for its downloads")
        html, self._assets = f"<div data-search-exclude>{self._assets}{html}</div>", ""
        return with_urls(html, self._unconverted_links, self._path, url_style(self._config))

    def _warn(self, message: str) -> None:
        _report(f"{self._path}: warning: {message}")


@dataclass(frozen=True)
class _Files:
    folder: Path

    def __contains__(self, path: object) -> bool:
        return (self.folder / str(path)).exists()


class _Site:
    def __init__(self, folder: Path, options: dict[str, Any]) -> None:
        self._folder, self._options = folder, options
        self._watcher = Watcher()
        self._reader = ProjectReader(self._config().source, _report, self._watcher.watch)
        self._project = self._reader.read(self._config())

    def current(self) -> Project:
        """Read again after a change. A preview keeps the last models that had no error."""
        changes = self._watcher.changes
        self._watcher.look()
        if self._watcher.changes != changes:
            try:
                self._project = self._reader.read(self._config())
            except RefmodelsError as error:
                _report(str(error))
        return self._project

    def _config(self) -> SiteConfig:
        config = zensical_config(self._folder)
        settings = {**config.settings, "markdown_extensions": {NAME: self._options}}
        return replace(config, settings=settings)


def _report(message: str) -> None:
    print(f"{NAME}: {message}", file=sys.stderr)
