"""What the plugin does at each of MkDocs' events, in the order that they fire.

Plugins use priorities from 100, the first, to -100. A step that must come before or after all of
them, whatever their order in `mkdocs.yml`, goes beyond that.
"""

import gc
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

from jinja2 import Environment
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from docs_build.plugin.build import Build, reported
from docs_build.plugin.converted_page import mark_converted
from docs_build.plugin.copies import with_markers
from docs_build.plugin.files import GeneratedFile, log
from docs_build.plugin.language_search import write_search_worker
from docs_build.plugin.markdown_extension import PluginExtension
from docs_build.plugin.navigation import SiteNavigation
from docs_build.plugin.on_request import DeferredPages
from docs_build.plugin.options import Options
from docs_build.plugin.preview import Preview, outdate_pages_with_ids
from docs_build.plugin.search import Remembered, SearchIndex
from docs_build.plugin.sources import Sources
from docs_build.site.html.assets import SCRIPT, STYLESHEET
from docs_build.site.html.page import has_marker

_FIRST, _LAST = 200, -200


class RefmodelsPlugin(BasePlugin[Options]):
    _build: Build
    _navigation: SiteNavigation

    def __init__(self) -> None:
        self._until_built = ExitStack()
        self.on_startup(command="build", dirty=False)

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """Having this event keeps the plugin, and so its preview, from one rebuild to the next."""
        self._preview = Preview(command, dirty)
        self._sources = Sources(self._preview.watcher.watch, is_preview=command == "serve")
        self._search_entries: Remembered = {}

    def on_shutdown(self) -> None:
        self._until_built.close()
        self._preview.stop()
        # MkDocs holds on to the plugin, which would keep the last site in memory.
        for name in ("_build", "_navigation"):
            vars(self).pop(name, None)

    # Before mkdocstrings, which takes its Markdown extensions from the list as it then is.
    @event_priority(10)
    def on_config(self, config: MkDocsConfig) -> None:
        # mkdocs-static-i18n builds each language with the same settings.
        extensions: list[Any] = config.markdown_extensions
        if not any(isinstance(extension, PluginExtension) for extension in extensions):
            extensions.append(PluginExtension(lambda md: self._build.resolver(md)))
        if STYLESHEET not in config.extra_css:
            config.extra_css.insert(0, STYLESHEET)
        if SCRIPT not in config.extra_javascript:
            config.extra_javascript.insert(0, SCRIPT)

    @event_priority(_LAST)
    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """Every plugin has had its say on the settings, and an error still leaves the last site."""
        self._until_built.enter_context(_fewer_collections())
        self._defers = self._preview.defers_pages(config)
        with reported():
            full_build = None if self._defers else self._until_built
            self._build = Build(self._sources.publication(self.config, config, full_build), config)

    @event_priority(_FIRST)
    def _add_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        self._build.add_files(files)
        if not self._build.files.languages.is_familiar:
            log.info(
                "refmodels: this i18n plugin is unfamiliar, so the sitemap may lack the generated "
                "pages, and search may find every language"
            )

    @event_priority(-99)
    def _step_aside(self, files: Files, /, *, config: MkDocsConfig) -> None:
        self._navigation = SiteNavigation(self._build.files, config)
        self._build.files.step_aside(files)

    @event_priority(_LAST)
    def _settle_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        self._build.files.settle(files)
        if self._preview.dirty:
            outdate_pages_with_ids(files)
        self._until_built.enter_context(self._navigation.expand_setting(files))

    on_files = CombinedEvent(_add_files, _step_aside, _settle_files)

    @event_priority(_FIRST)
    def _restore_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        self._navigation.restore_setting()

    # After mkdocs-awesome-nav has made its navigation, and before plugins that only adjust one.
    @event_priority(90)
    def _add_menus(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        self._navigation.add_missing_menus(nav, files)

    @event_priority(_LAST)
    def _complete_menus(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        # mkdocs-awesome-pages and mkdocs-static-i18n drop menus that they are not told of.
        self._navigation.add_missing_menus(nav, files)
        self._navigation.gather_strays(nav, files)
        if self._defers:
            resume = partial(self._resume, self._build, self._navigation)
            self._preview.next_site.languages.append(DeferredPages(self._build, files, nav, resume))

    on_nav = CombinedEvent(_restore_nav, _add_menus, _complete_menus)

    @event_priority(_FIRST)
    def on_pre_page(self, page: Page, /, *, config: MkDocsConfig, files: Files) -> None:
        # git-revision-date-localized dates a generated page today, and any other by its source.
        if isinstance(page.file, GeneratedFile):
            page.file.generated_by = None

    @event_priority(_FIRST)
    def _spell_out(self, markdown: str, /, *, page: Page, **_: object) -> str:
        if isinstance(page.file, GeneratedFile):
            markdown = page.markdown = self._build.for_plugins(page.file, markdown)
        return markdown

    @event_priority(_LAST)
    def _restore_markers(self, markdown: str, /, *, page: Page, **_: object) -> str:
        return with_markers(markdown) if isinstance(page.file, GeneratedFile) else markdown

    on_page_markdown = CombinedEvent(_spell_out, _restore_markers)

    @event_priority(_FIRST)
    def on_page_content(
        self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files
    ) -> str:
        if not isinstance(page.file, GeneratedFile):
            return html
        self._report("pages read")
        mark_converted(page, partial(self._build.for_readers, page.file))
        return self._build.fill(page, page.file, html)

    @event_priority(_LAST)
    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        self._build.search_workers = write_search_worker(files, config)
        search = SearchIndex(config, self._search_entries)
        self._until_built.enter_context(search.without_parts())
        if pages := self._deferred:
            pages.env, pages.search = env, search
            self._until_built.enter_context(self._preview.compiled_templates(env, config))

    @event_priority(_FIRST)
    def on_template_context(
        self, context: TemplateContext, /, *, template_name: str, config: MkDocsConfig
    ) -> None:
        if pages := self._deferred:
            context["pages"] = pages.all_pages

    @event_priority(_FIRST)
    def _fill_again(self, context: TemplateContext, /, *, page: Page, **_: object) -> None:
        """A plugin may have converted the page a second time, which fires no event."""
        if isinstance(page.file, GeneratedFile) and has_marker(html := page.content or ""):
            page.content = self._build.fill(page, page.file, html)

    @event_priority(_LAST)
    def _adjust_context(
        self, context: TemplateContext, /, *, page: Page, config: MkDocsConfig, nav: Navigation
    ) -> None:
        generated = self._build.files.pages.get(page.file.src_uri)
        if generated is None:
            return
        self._report("pages written")
        for values in (page.meta, context):
            self._build.files.history.drop_if_not_its_own(generated.source, values)
        if generated.source and not generated.menu and page.parent is None:
            context["nav"] = self._navigation.for_unlisted(nav, page.file)

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        workers = self._build.search_workers
        return output.replace(*workers) if workers else output

    on_page_context = CombinedEvent(_fill_again, _adjust_context)

    @event_priority(_FIRST)
    def _write_downloads(self, *, config: MkDocsConfig) -> None:
        if pages := self._deferred:
            pages.keep_settings()
        else:
            self._build.write_downloads()
        self._until_built.close()

    @event_priority(_LAST)
    def _finish(self, *, config: MkDocsConfig) -> None:
        for pages in self._preview.next_site.languages:
            pages.finish_build()

    on_post_build = CombinedEvent(_write_downloads, _finish)

    def on_build_error(self, *, error: Exception) -> None:
        self._until_built.close()

    def on_serve(
        self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Callable[[], None]
    ) -> None:
        self._preview.start(server, builder)

    @property
    def _deferred(self) -> DeferredPages | None:
        """The pages that the running build leaves to be made on request."""
        return self._preview.next_site.languages[-1] if self._defers else None

    def _report(self, what: str) -> None:
        if not self._defers:
            self._build.report(what, len(self._build.files.pages))

    def _resume(self, build: Build, navigation: SiteNavigation) -> None:
        """Go back to the build that a preview is serving, which a failed one may have followed."""
        self._build, self._navigation = build, navigation


@contextmanager
def _fewer_collections() -> Iterator[None]:
    """Searching Python's old objects for garbage less often saves 5% of a cold build's CPU time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(2000, 10, 1000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
