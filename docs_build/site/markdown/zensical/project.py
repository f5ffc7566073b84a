"""A site's models, read with the options that its configuration gives."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.translation import in_language
from docs_build.data import LastStore, measure
from docs_build.findings import Finding, RefmodelsError, Severity, SourceError
from docs_build.loader import Loader
from docs_build.site.addresses import checked_pages_dir
from docs_build.site.links.inventory import Entry, read_inventories
from docs_build.site.markdown.site_files import Report
from docs_build.site.publication import Publication
from docs_build.site_config import SiteConfig


@dataclass(frozen=True)
class Project:
    config: SiteConfig
    publication: Publication
    cache: Cache


class ProjectReader:
    """Reads a project, and reads it again after an edit with only the work that the edit needs."""

    def __init__(
        self,
        source: Path,
        report: Report,
        watch: Callable[[Iterable[Path]], None] = lambda _: None,
        language: str | None = None,
    ) -> None:
        """`watch` is told of each file and folder that the pages depend on.

        `language` stands in for that of the configuration.
        """
        self._language = language
        self._loader = Loader(source)
        self._last_store = LastStore()
        self._report = report
        self._watch = watch
        self._foreign: dict[str, dict[str, Entry]] = {}

    def read(self, config: SiteConfig) -> Project:
        source = self._loader.folder
        self._watch([source, config.path, *filter(None, [config.custom_dir])])
        pages_dir = checked_pages_dir(config.text_option("pages_dir", ""))
        cache_dir = config.folder / config.text_option("cache_dir", ".cache/plugin/refmodels")
        cache = Cache(cache_dir.resolve() if config.path.exists() else None)

        # A site may have no models, and only link to another's.
        only_links = config.options.get("inventories") and "source" not in config.options
        catalog = empty_catalog() if only_links and not source.exists() else self._loader.load()
        self._watch(catalog.inputs)
        self._check(catalog.grouped_findings)
        overrides = config.own_folder
        catalog = in_language(catalog, self._language or config.language, overrides)
        coverage = measure(catalog, cache, self._report, self._last_store)
        self._watch(coverage.inputs)
        self._check(coverage.findings)

        foreign = self._foreign_ids(config, cache)
        publication = Publication(catalog, coverage, cache, overrides, foreign, pages_dir)
        self._warn([*publication.templates.check(), *catalog.settings.phrases.warnings])
        return Project(config, publication, cache)

    def _foreign_ids(self, config: SiteConfig, cache: Cache) -> dict[str, Entry]:
        """Fetched once, and not at every save."""
        listed = config.options.get("inventories", [])
        if not isinstance(listed, list) or not all(isinstance(item, str | dict) for item in listed):
            raise RefmodelsError(f"{config.path}: inventories must be a list of addresses")
        if repr(listed) not in self._foreign:
            self._foreign[repr(listed)], warnings = read_inventories(listed, config.folder, cache)
            self._warn(warnings)
        return self._foreign[repr(listed)]

    def _check(self, findings: Iterable[Finding]) -> None:
        shown = [finding for finding in findings if finding.severity is not Severity.NOTE]
        if any(finding.severity is Severity.ERROR for finding in shown):
            raise SourceError(*shown)
        for finding in shown:
            self._report(str(finding))

    def _warn(self, warnings: Iterable[str]) -> None:
        for warning in warnings:
            self._report(f"warning: {warning}")
