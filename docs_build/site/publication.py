"""A catalog, with all that its pages draw on."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from markupsafe import Markup

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog
from docs_build.data.counts.coverage import Coverage
from docs_build.formats.diagrams.dot import frame
from docs_build.formats.diagrams.svg import Drawing, draw
from docs_build.site.addresses import Linker
from docs_build.site.downloads import fingerprints
from docs_build.site.downloads.renderer import Bundles
from docs_build.site.html.presentation import template_globals
from docs_build.site.html.prose import Prose
from docs_build.site.html.relations import relations
from docs_build.site.links.ids import Link, Target, targets, unknown_id
from docs_build.site.links.inventory import Entry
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
    ) -> None:
        """`foreign` holds the ids that other sites' inventories offer."""
        self.catalog = catalog
        self.prose = Prose(cache)
        self.targets: dict[str, Target] = {}
        for target in targets(catalog):
            self.targets.setdefault(target.name, target)
        self._foreign = foreign or {}
        self.cache = cache
        self.bundles = Bundles(cache, fingerprints.of_catalog(catalog))
        self.templates = Templates(
            overrides,
            {
                **template_globals(catalog),
                "usage": find_usage(catalog),
                "coverage": coverage,
                "relations": self.relations,
                # The same terms and paths recur on page after page.
                "term_html": lru_cache(None)(lambda term: self._snippet("term", term=term)),
                "path_html": lru_cache(None)(lambda path: self._snippet("path", path=path)),
            },
            cache,
        )

    def resolve(self, name: str, link: Linker) -> Link | None:
        if target := self.targets.get(name):
            return Link(str(link(target.page, target.anchor)), target.title)
        if entry := self._foreign.get(name):
            return Link(entry.url, entry.title)
        return None

    def unknown(self, name: str) -> str:
        return unknown_id(name, self.targets.values())

    def relations(self, link: Linker) -> Drawing:
        diagram = relations(self.catalog, link)
        return draw([diagram], self.bundles.layout(frame([diagram])))[0]

    def _snippet(self, name: str, **context: object) -> Markup:
        return Markup(self.templates.render(f"parts/{name}.html", context).strip())
