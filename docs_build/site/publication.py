"""A catalog, with all that its pages draw on. A site has one for each of its languages."""

from collections.abc import Mapping
from functools import cached_property, lru_cache, partial
from pathlib import Path

from markupsafe import Markup

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog
from docs_build.data.counts.coverage import Coverage
from docs_build.formats.diagrams.svg import lay_out_and_draw
from docs_build.formats.json import catalog_json
from docs_build.site.addresses import Linker, UrlStyle
from docs_build.site.downloads.renderer import Renderer
from docs_build.site.html.overrides import find_overrides
from docs_build.site.html.presentation import template_globals
from docs_build.site.html.prose import Prose
from docs_build.site.html.relations import find_relations, relations_diagram
from docs_build.site.links.ids import (
    Link,
    Target,
    looks_like_id,
    opened_targets,
    targets,
    unknown_id,
)
from docs_build.site.links.inventory import Entry, write_inventory
from docs_build.site.links.libraries import library_entries
from docs_build.site.pages import Page, pages
from docs_build.site.path_builder.files import path_builder_files
from docs_build.site.releases.history import History
from docs_build.site.releases.links import removed_targets
from docs_build.site.releases.removed import Removals
from docs_build.site.templating import Templates
from docs_build.site.usage import find_usage


class Publication:
    def __init__(
        self,
        catalog: Catalog,
        coverage: Coverage,
        cache: Cache,
        overrides: Path | None = None,
        foreign: Mapping[str, Entry] | None = None,
        pages_dir: str = "",
        has_path_builder: bool = False,
    ) -> None:
        """`overrides` is the user's folder of templates, and `foreign` has other sites' ids."""
        self.catalog = catalog
        self.pages_dir = pages_dir
        self._has_path_builder = has_path_builder
        self.prose = Prose()
        self.renderer = Renderer(catalog, cache, pages_dir)
        self._foreign = {**library_entries(catalog), **(foreign or {})}
        history = History(catalog)
        self._removals = Removals(catalog, history)
        self.templates = Templates(
            overrides,
            {
                **template_globals(catalog),
                "usage": find_usage(catalog),
                "coverage": coverage,
                "overrides": lru_cache(None)(partial(find_overrides, catalog)),
                "history": history,
                "has_path_builder": has_path_builder,
                "path_builder_files": partial(path_builder_files, catalog, cache),
                "removals": self._removals,
                "relations_svg": self._relations_svg,
                # Terms and paths recur from page to page. Keeping them saves 8% of CPU time.
                "term_html": lru_cache(None)(partial(self._snippet, "term")),
                "path_html": lru_cache(None)(partial(self._snippet, "path")),
            },
            catalog.settings.phrases,
        )

    @cached_property
    def pages(self) -> list[Page]:
        return pages(self.catalog, self.pages_dir, self._has_path_builder)

    @cached_property
    def targets(self) -> Mapping[str, Target]:
        """All that can be linked by id, but for opened fields, which are found when asked for."""
        found: dict[str, Target] = {}
        for target in (*targets(self.catalog), *removed_targets(self._removals, self.templates)):
            found.setdefault(target.name, target)
        return found

    def target(self, name: str) -> Target | None:
        opened = (each for each in opened_targets(self.catalog, name) if each.name == name)
        return self.targets.get(name) or next(opened, None)

    def linker(self, style: UrlStyle) -> Linker:
        """The linker for a file at the top of the site."""
        return Linker(style, self.pages_dir)

    def resolve(self, name: str, link: Linker) -> Link | None:
        if target := self.target(name):
            return Link(str(link.generated(target.page, target.anchor)), target.title)
        if entry := self._foreign.get(name):
            return Link(entry.url, entry.title)
        return None

    def unknown(self, name: str) -> str | None:
        """The warning for a reference that does not resolve; None if it is not meant as an id."""
        known: list[Target | Entry] = [*self.targets.values(), *self._foreign.values()]
        if looks_like_id(name, [entry.name for entry in known if entry.role != "row"]):
            return unknown_id(name, [*self.targets.values(), *opened_targets(self.catalog, name)])
        return None

    def catalog_json(self, style: UrlStyle, name: str = "", url: str | None = None) -> str:
        """`name` and `url` are the site's."""
        return catalog_json(self.catalog, None, self.linker(style), name, url)

    def inventory(self, style: UrlStyle, project: str, existing: bytes | None = None) -> bytes:
        """The content of `objects.inv`, keeping what other tools put in `existing`."""
        link = self.linker(style)
        entries = [
            Entry(found.name, found.role, link.generated(found.page, found.anchor), found.title)
            for found in (*self.targets.values(), *opened_targets(self.catalog))
        ]
        return write_inventory(entries, project, existing)

    def _relations_svg(self) -> str:
        diagram = relations_diagram(find_relations(self.catalog), self.catalog.settings.phrases)
        return lay_out_and_draw(diagram, self.renderer.layout).standalone

    def _snippet(self, name: str, value: object, style: str = "short") -> Markup:
        context = {name: value, "style": style}
        return Markup(self.templates.render(f"parts/{name}.html", context).strip())
