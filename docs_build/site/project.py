"""From a site's options to its publication: reading, checking and counting, for every builder."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, Protocol

from docs_build.cache import Cache
from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Catalog
from docs_build.catalog.translation import in_language
from docs_build.data import LastStore, measure
from docs_build.findings import Finding
from docs_build.loader import Loader
from docs_build.site.downloads.long_names import long_name_notes
from docs_build.site.links.inventory import Entry, read_inventories
from docs_build.site.publication import Publication

DEFAULT_CACHE_DIR = ".cache/plugin/refmodels"

Watch = Callable[[Iterable[Path]], None]
"""Is told of each file and folder that the pages depend on."""


@dataclass(frozen=True)
class SiteOptions:
    folder: Path
    """Where the site's configuration file is."""
    source: Path
    is_source_named: bool
    pages_dir: str
    cache: Cache
    inventories: Sequence[Any]
    language: str | None
    own_folder: Path | None
    """The user's own templates and phrases for our pages."""
    has_path_builder: bool


class Log(Protocol):
    def info(self, message: str) -> None: ...

    def warning(self, message: str) -> None: ...

    def findings(self, findings: Iterable[Finding]) -> None:
        """Raises a `RefmodelsError` if any of them is an error."""


class PublicationReader:
    """Reads a project, and reads it again after an edit with only the work that the edit needs."""

    def __init__(self, log: Log, watch: Watch, will_read_again: bool = True) -> None:
        self._log, self._watch, self._will_read_again = log, watch, will_read_again
        self._last: Catalog | None = None
        # A single build keeps none of these, so that their memory is free for its pages.
        self._loader_for = lru_cache(maxsize=int(will_read_again))(Loader)
        self._last_store = LastStore() if will_read_again else None
        self._inventories: dict[str, tuple[dict[str, Entry], list[str]]] = {}

    def catalog(self, options: SiteOptions, is_further_language: bool = False) -> Catalog:
        """A preview's further languages share the sources that its first has just read."""
        catalog = self._last if is_further_language and self._last else self._read(options)
        self._last = catalog if self._will_read_again else None
        return in_language(catalog, options.language, options.own_folder)

    def _read(self, options: SiteOptions) -> Catalog:
        self._watch([options.source])
        # A site may have no models, and only link to another's.
        only_links = options.inventories and not options.is_source_named
        is_empty = only_links and not options.source.exists()
        catalog = empty_catalog() if is_empty else self._loader_for(options.source).load()
        self._watch(catalog.inputs)
        self._log.findings(catalog.grouped_findings)
        return catalog

    def publication(self, catalog: Catalog, options: SiteOptions) -> Publication:
        cache, phrases = options.cache, catalog.settings.phrases
        coverage = measure(catalog, cache, self._log.info, self._last_store)
        self._watch(coverage.inputs)
        self._log.findings(coverage.findings)
        foreign, warnings = self._foreign_ids(options)
        publication = Publication(
            catalog,
            coverage,
            cache,
            options.own_folder,
            foreign,
            options.pages_dir,
            options.has_path_builder,
        )
        for warning in (*warnings, *publication.templates.check(), *phrases.warnings):
            self._log.warning(warning)
        for note in long_name_notes(publication.pages, options.pages_dir):
            self._log.info(f"refmodels: {note}")
        if not phrases.translations and not phrases.language.startswith("en"):
            self._log.info(
                f"refmodels: the pages' own words stay English, as there is no catalog for "
                f"{phrases.language}; `refmodels phrases {phrases.language}` starts one"
            )
        return publication

    def _foreign_ids(self, options: SiteOptions) -> tuple[dict[str, Entry], list[str]]:
        """Fetched once, and not at every save."""
        key = repr(options.inventories)
        if key not in self._inventories:
            listed = list(options.inventories)
            self._inventories[key] = read_inventories(listed, options.folder, options.cache)
        return self._inventories[key]
