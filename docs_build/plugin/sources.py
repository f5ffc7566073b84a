"""Reading the sources with the plugin's options, and reporting to MkDocs' log."""

import logging
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig

from docs_build.cache import Cache
from docs_build.findings import Finding, RefmodelsError, Severity
from docs_build.plugin.files import log
from docs_build.plugin.languages import Languages
from docs_build.plugin.options import Options
from docs_build.site.addresses import checked_pages_dir
from docs_build.site.downloads.second_process import second_process
from docs_build.site.project import PublicationReader, SiteOptions, Watch
from docs_build.site.publication import Publication
from docs_build.site_config import DEFAULT_SOURCE, NAME
from docs_build.text import counted

_LEVELS = {Severity.NOTE: logging.INFO, Severity.WARNING: logging.WARNING}


class Sources:
    """Lasts from one build of a preview to the next."""

    def __init__(self, watch: Watch, is_preview: bool) -> None:
        self._watch = watch
        self._reader = PublicationReader(_Log(), watch, will_read_again=is_preview)
        self._has_pruned = False

    def publication(
        self, options: Options, config: MkDocsConfig, full_build: ExitStack | None
    ) -> Publication:
        """`full_build` is given when every page will be made, and closed after the last."""
        site = _site_options(options, config)
        self._watch(filter(None, [custom_dir(config)]))
        catalog = self._reader.catalog(site, is_further_language=bool(Languages(config).folder))
        if full_build is not None:
            full_build.callback(site.cache.prune)
            full_build.enter_context(
                second_process(catalog, site.cache, _log_failure, site.own_folder)
            )
        elif not self._has_pruned:
            site.cache.prune()
            self._has_pruned = True
        return self._reader.publication(catalog, site)


def _site_options(options: Options, config: MkDocsConfig) -> SiteOptions:
    folder = Path(config.config_file_path or "").resolve().parent
    source, cache_dir = (folder / options.source).resolve(), (folder / options.cache_dir).resolve()
    for place in (source, custom_dir(config), Path(config.docs_dir), Path(config.site_dir)):
        if place and cache_dir.is_relative_to(place.resolve()):
            raise RefmodelsError(f"set cache_dir to a folder outside {place}")
    return SiteOptions(
        folder=folder,
        source=source,
        is_source_named=options.source != DEFAULT_SOURCE,
        pages_dir=checked_pages_dir(options.pages_dir),
        cache=Cache(cache_dir),
        inventories=options.inventories,
        language=Languages(config).of_pages(options.language),
        own_folder=overrides(config),
        has_path_builder=options.path_builder,
    )


def custom_dir(config: MkDocsConfig) -> Path | None:
    return Path(config.theme.custom_dir) if config.theme.custom_dir else None


def overrides(config: MkDocsConfig) -> Path | None:
    """The folder of the user's own templates for our pages, if there is one."""
    custom = custom_dir(config)
    folder = custom / NAME if custom else None
    return folder if folder and folder.is_dir() else None


def _log_failure(message: str) -> None:
    # Not a warning, which would stop a strict build whose site is sound.
    log.info(f"refmodels: {message}")


class _Log:
    def info(self, message: str) -> None:
        log.info(message)

    def warning(self, message: str) -> None:
        log.warning(message)

    def findings(self, findings: Iterable[Finding]) -> None:
        errors = 0
        for finding in findings:
            log.log(_LEVELS.get(finding.severity, logging.ERROR), finding)
            errors += finding.severity is Severity.ERROR
        if errors:
            raise RefmodelsError(f"the model sources have {counted(errors, 'error')}")
