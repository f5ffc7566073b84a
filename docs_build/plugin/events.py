"""What the plugin does at each of MkDocs' events, in the order that they fire.

Plugins use priorities from 100, the first, to -100. A step that must come before or after all of
them, whatever their order in `mkdocs.yml`, goes beyond that.
"""

import gc
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from markdown import Markdown
from markdown.extensions.attr_list import AttrListExtension
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from docs_build.plugin import navigation
from docs_build.plugin.build import Build, reported
from docs_build.plugin.files import GeneratedFile
from docs_build.plugin.options import Options
from docs_build.plugin.preview import Preview
from docs_build.plugin.search import keep_parts_out_of_search
from docs_build.plugin.sources import Sources, overrides
from docs_build.site.addresses import FIELDS, under
from docs_build.site.html.assets import SCRIPT, STYLESHEET
from docs_build.site.links.extension import RefmodelsExtension

_FIRST, _LAST = 200, -200
_ID = re.compile(r' id="([^"]+)"')


class RefmodelsPlugin(BasePlugin[Options]):
    _build: Build

    def __init__(self) -> None:
        self._preview = Preview(False)
        self._sources = Sources(self._preview.watch)
        self._until_built = ExitStack()

    def on_startup(self, *, command: str, dirty: bool) -> None:
        """Having this event keeps the plugin, and so its preview, from one rebuild to the next."""
        self._preview = Preview(dirty)
        self._sources = Sources(self._preview.watch)

    def on_shutdown(self) -> None:
        self._preview.stop()

    # Before mkdocstrings, which takes its Markdown extensions from the list as it then is.
    @event_priority(10)
    def on_config(self, config: MkDocsConfig) -> None:
        # mkdocs-static-i18n builds each language with the same settings.
        extensions: list[Any] = config.markdown_extensions
        if not any(isinstance(extension, _Extension) for extension in extensions):
            extensions.append(_Extension(lambda md: self._build.resolver(md), config))
        if STYLESHEET not in config.extra_css:
            config.extra_css.insert(0, STYLESHEET)
        if SCRIPT not in config.extra_javascript:
            config.extra_javascript.insert(0, SCRIPT)

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """Every plugin has had its say on the settings, and an error still leaves the last site."""
        self._until_built.enter_context(_fewer_collections())
        with reported():
            publication = self._sources.publication(self.config, config, self._until_built)
        self._build = Build(publication, config)
        self._done: Counter[str] = Counter()

    @event_priority(_FIRST)
    def _add_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        if templates := overrides(config):
            for file in list(files):
                if file.abs_src_path and Path(file.abs_src_path).is_relative_to(templates):
                    files.remove(file)
        self._build.add_files(files)

    @event_priority(-99)
    def _step_aside(self, files: Files, /, *, config: MkDocsConfig) -> None:
        self._named = set(navigation.paths_in(config.nav))
        self._build.files.step_aside(files)

    @event_priority(_LAST)
    def _settle_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        self._build.files.settle(files)
        self._menus = navigation.menus_of(self._build.files)
        self._field_nav: Navigation | None = None
        self._nav_setting = config.nav
        config.nav = navigation.expanded_nav(config.nav, self._menus, files)
        listed = {path for menu in self._menus for path in menu.paths}
        self._until_built.enter_context(navigation.omissions_unreported(listed))

    on_files = CombinedEvent(_add_files, _step_aside, _settle_files)

    @event_priority(_FIRST)
    def _restore_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        """Only MkDocs itself has seen the setting with our pages in it."""
        config.nav = self._nav_setting

    # After mkdocs-awesome-nav has made its navigation, and before plugins that only adjust one.
    @event_priority(90)
    def _add_menus(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        navigation.add_missing_menus(nav, self._menus, files, config)

    # After mkdocs-awesome-pages has dropped what it is not told of; before titles are translated.
    @event_priority(-90)
    def _complete_menus(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        navigation.add_missing_menus(nav, self._menus, files, config)
        navigation.gather_strays(nav, self._menus, self._named, files, config)

    on_nav = CombinedEvent(_restore_nav, _add_menus, _complete_menus)

    @event_priority(_FIRST)
    def on_pre_page(self, page: Page, /, *, config: MkDocsConfig, files: Files) -> None:
        # git-revision-date-localized dates a generated page today, and any other by its source.
        if isinstance(page.file, GeneratedFile):
            page.file.generated_by = None

    @event_priority(_FIRST)
    def on_page_content(
        self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files
    ) -> str:
        if not isinstance(page.file, GeneratedFile):
            return html
        html = self._build.fill(page, html)
        page.present_anchor_ids = {*(page.present_anchor_ids or ()), *_ID.findall(html)}
        self._report("read")
        return html

    def on_env(self, env: Any, /, *, config: MkDocsConfig, files: Files) -> None:
        keep_parts_out_of_search(config)

    @event_priority(_LAST)
    def on_page_context(
        self, context: TemplateContext, /, *, page: Page, config: MkDocsConfig, nav: Navigation
    ) -> None:
        generated = self._build.files.pages.get(page.file.src_uri)
        if generated is None:
            return
        self._report("written")
        if not generated.source:
            _forget_history(page.meta)
            _forget_history(context)
        elif not generated.menu and page.parent is None:
            index = under(self._build.publication.pages_dir, FIELDS)
            pages = self._build.files.pages
            self._field_nav = self._field_nav or navigation.folded(nav, pages, index)
            context["nav"] = self._field_nav

    @event_priority(_FIRST)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        with reported():
            self._build.write_downloads()
        self._close()

    def on_build_error(self, *, error: Exception) -> None:
        self._close()

    def on_serve(
        self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Callable[[], None]
    ) -> None:
        self._preview.start(server, builder)

    def _report(self, stage: str) -> None:
        self._done[stage] += 1
        self._build.report(self._done[stage], len(self._build.files.pages), f"pages {stage}")

    def _close(self) -> None:
        self._until_built.close()


class _Extension(RefmodelsExtension):
    """Also gives generated pages, and no others, the `{ #id }` that their headings need."""

    def __init__(self, resolver_for: Callable[[Markdown], Any], config: MkDocsConfig) -> None:
        super().__init__(resolver_for)
        self._site = config

    def extendMarkdown(self, md: Markdown) -> None:
        super().extendMarkdown(md)
        page = self._site._current_page
        if page and isinstance(page.file, GeneratedFile):
            AttrListExtension().extendMarkdown(md)


def _forget_history(values: Any) -> None:
    """Drop the dates and authors that plugins found for a page that has no source of its own."""
    for name in list(values):
        if name.startswith(("git_", "revision_date", "committers")) and "site" not in name:
            del values[name]


@contextmanager
def _fewer_collections() -> Iterator[None]:
    """Python's search for garbage would take up to a fifth of a build."""
    thresholds = gc.get_threshold()
    gc.set_threshold(20_000, 10, 1000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
