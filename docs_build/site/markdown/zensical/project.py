"""A site's models, read with the options that its configuration gives."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from docs_build.cache import Cache
from docs_build.findings import Finding, RefmodelsError, stop_on_errors
from docs_build.site.addresses import checked_pages_dir
from docs_build.site.markdown.site_files import Report
from docs_build.site.project import DEFAULT_CACHE_DIR, PublicationReader, SiteOptions, Watch
from docs_build.site.publication import Publication
from docs_build.site_config import SiteConfig


@dataclass(frozen=True)
class Project:
    config: SiteConfig
    publication: Publication
    cache: Cache


class ProjectReader:
    """Lasts from one export, or one page of a preview, to the next."""

    def __init__(
        self,
        source: Path,
        report: Report,
        watch: Watch = lambda _: None,
        language: str | None = None,
    ) -> None:
        """`language` stands in for that of the configuration."""
        self._source, self._watch, self._language = source, watch, language
        self._reader = PublicationReader(_Log(report), watch)

    def read(self, config: SiteConfig) -> Project:
        self._watch([config.path, *filter(None, [config.custom_dir])])
        options = self._options(config)
        publication = self._reader.publication(self._reader.catalog(options), options)
        return Project(config, publication, options.cache)

    def _options(self, config: SiteConfig) -> SiteOptions:
        listed = config.options.get("inventories", [])
        if not isinstance(listed, list) or not all(isinstance(item, str | dict) for item in listed):
            raise RefmodelsError(f"{config.path}: inventories must be a list of addresses")
        cache_dir = config.folder / config.text_option("cache_dir", DEFAULT_CACHE_DIR)
        return SiteOptions(
            folder=config.folder,
            source=self._source,
            is_source_named="source" in config.options,
            pages_dir=checked_pages_dir(config.text_option("pages_dir", "")),
            cache=Cache(cache_dir.resolve() if config.path.exists() else None),
            inventories=listed,
            language=self._language or config.language,
            own_folder=config.own_folder,
            has_path_builder=config.switch("path_builder"),
        )


class _Log:
    def __init__(self, report: Report) -> None:
        self._report = report

    def info(self, message: str) -> None:
        self._report(message)

    def warning(self, message: str) -> None:
        self._report(f"warning: {message}")

    def findings(self, findings: Iterable[Finding]) -> None:
        stop_on_errors(findings, self._report)
