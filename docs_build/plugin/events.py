"""What the plugin does at each of MkDocs' events, in the order that they fire."""

import gc
import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from jinja2 import Environment
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from docs_build.cache import Cache
from docs_build.catalog.empty import empty_catalog
from docs_build.data import measure
from docs_build.findings import Finding, RefmodelsError, Severity
from docs_build.loader import load_catalog
from docs_build.plugin.build import Build, log
from docs_build.plugin.extension import RefmodelsExtension
from docs_build.plugin.navigation import folded, with_menus
from docs_build.plugin.options import DEFAULT_SOURCE, Options
from docs_build.plugin.preview import Preview
from docs_build.site.compiled import CompiledTemplates
from docs_build.site.downloads.worker import head_start
from docs_build.site.html.assets import SCRIPT, STYLESHEET
from docs_build.site.links.inventory import Entry, read_inventories
from docs_build.site.pages import pages
from docs_build.site.publication import Publication

_LEVELS = {Severity.NOTE: logging.INFO, Severity.WARNING: logging.WARNING}
_TEMPLATE_FOLDER = "refmodels"
_NEVER = 2**30


class RefmodelsPlugin(BasePlugin[Options]):
    _build: Build
    _cleanup: ExitStack
    _field_nav: Navigation | None = None
    _preview: Preview | None = None
    _inventories: tuple[object, dict[str, Entry], list[str]] | None = None

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """Having this event keeps the plugin, and so its preview, from one rebuild to the next."""
        self._preview, self._inventories = Preview(dirty), None
        # Full collections would take up to a fifth of a build. A preview runs one between builds.
        gc.set_threshold(*gc.get_threshold()[:2], _NEVER)

    def on_shutdown(self) -> None:
        if self._preview:
            self._preview.stop()
        # Python is about to exit, and would first spend a twentieth of a build seeking garbage.
        gc.freeze()

    # Before mkdocstrings, which takes its Markdown extensions from the list as it then is.
    @event_priority(10)
    def on_config(self, config: MkDocsConfig) -> None:
        self._cleanup = ExitStack()
        with _reported():
            self._build = self._new_build(config)
        if "attr_list" not in config.markdown_extensions:
            config.markdown_extensions.append("attr_list")
        config.markdown_extensions.append(RefmodelsExtension(self._build))  # type: ignore[arg-type]
        config.extra_css.insert(0, STYLESHEET)
        config.extra_javascript.insert(0, SCRIPT)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        if overrides := _overrides(config):
            for file in list(files):
                if file.abs_src_path and Path(file.abs_src_path).is_relative_to(overrides):
                    files.remove(file)
        with _reported():
            self._build.add_files(files)
        config.nav = with_menus(config.nav, self._build.menus, files)
        self._field_nav = None

    def on_page_markdown(
        self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files
    ) -> None:
        self._build.current = page.file

    def on_page_content(
        self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files
    ) -> str:
        self._build.current = None
        generated = self._build.generated.get(page.file.src_uri)
        if generated is None:
            return html
        self._build.report(page, "read")
        page.present_anchor_ids = {*(page.present_anchor_ids or ()), *generated.anchors}
        return self._build.filler(page.file).with_prose(html)

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        if env.bytecode_cache is None:
            env.bytecode_cache = CompiledTemplates(self._build.publication.cache, _custom(config))

    def on_page_context(
        self, context: TemplateContext, /, *, page: Page, config: MkDocsConfig, nav: Navigation
    ) -> None:
        generated = self._build.generated.get(page.file.src_uri)
        if generated and generated.source and not generated.menu and page.parent is None:
            self._field_nav = self._field_nav or folded(nav, self._build.generated)
            context["nav"] = self._field_nav

    # First, so that plugins which work on finished pages see them whole.
    @event_priority(100)
    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        with _reported():
            return self._build.finish_page(output, page)

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        self._build.write_inventory()
        self._close()

    def on_build_error(self, *, error: Exception) -> None:
        self._close()

    def on_serve(
        self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Callable[[], None]
    ) -> None:
        if self._preview:
            self._preview.start(server, builder)

    def _new_build(self, config: MkDocsConfig) -> Build:
        """Read and check the sources now, while an error still leaves the last site in place."""
        folder = Path(config.config_file_path or "").resolve().parent
        source = (folder / self.config.source).resolve()
        cache = Cache((folder / self.config.cache_dir).resolve())
        watched = [source, *filter(None, [_custom(config)])]
        for place in (*watched, Path(config.docs_dir), Path(config.site_dir)):
            if cache.folder and cache.folder.is_relative_to(place.resolve()):
                raise RefmodelsError(f"set cache_dir to a folder outside {place}")
        # A site can do no more than link to another's fields.
        is_default = self.config.source == DEFAULT_SOURCE
        only_links = self.config.inventories and is_default and not source.exists()
        catalog = empty_catalog() if only_links else load_catalog(source)
        self._watch([*watched, *catalog.inputs])
        _report(catalog.findings)
        self._cleanup.callback(cache.prune)
        listed = list(pages(catalog))
        self._cleanup.enter_context(head_start(catalog, listed, cache))
        coverage = measure(catalog, cache, log.info)
        self._watch(coverage.inputs)
        _report(coverage.findings)
        # Fetched once for a preview, not on every save.
        if self._inventories is None or self._inventories[0] != self.config.inventories:
            fetched = read_inventories(self.config.inventories, folder, cache)
            self._inventories = (self.config.inventories, *fetched)
        _, foreign, warnings = self._inventories
        for warning in warnings:
            log.warning(warning)
        publication = Publication(catalog, coverage, cache, _overrides(config), foreign)
        for name in publication.templates.check():
            log.warning(f"{_TEMPLATE_FOLDER}/{name} in custom_dir replaces no template")
        self._cleanup.callback(publication.prose.save)
        return Build(publication, listed, config)

    def _watch(self, paths: Iterable[Path]) -> None:
        if self._preview:
            self._preview.watch(paths)

    def _close(self) -> None:
        """Also lets go of the build, which would otherwise stay in memory through the next."""
        with suppress(AttributeError):
            self._cleanup.close()
            del self._build


def _custom(config: MkDocsConfig) -> Path | None:
    return Path(config.theme.custom_dir) if config.theme.custom_dir else None


def _overrides(config: MkDocsConfig) -> Path | None:
    custom = _custom(config)
    folder = custom / _TEMPLATE_FOLDER if custom else None
    return folder if folder and folder.is_dir() else None


def _report(findings: Iterable[Finding]) -> None:
    errors = 0
    for finding in findings:
        log.log(_LEVELS.get(finding.severity, logging.ERROR), finding)
        errors += finding.severity is Severity.ERROR
    if errors:
        raise RefmodelsError(f"the model sources have {errors} error{'s' * (errors > 1)}")


@contextmanager
def _reported() -> Iterator[None]:
    """Have MkDocs print a user's mistake without a traceback."""
    try:
        yield
    except RefmodelsError as error:
        raise PluginError(f"refmodels: {error}") from None
