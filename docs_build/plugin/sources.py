"""From the plugin's options to a publication: reading, checking and counting."""

import logging
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from functools import lru_cache
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig

from docs_build.cache import Cache
from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.translation import in_language
from docs_build.data import LastStore, measure
from docs_build.findings import Finding, RefmodelsError, Severity
from docs_build.loader import Loader
from docs_build.plugin.files import log
from docs_build.plugin.languages import Languages
from docs_build.plugin.options import Options
from docs_build.site.addresses import checked_pages_dir
from docs_build.site.downloads.second_process import second_process
from docs_build.site.links.inventory import Entry, read_inventories
from docs_build.site.publication import Publication
from docs_build.site_config import DEFAULT_SOURCE
from docs_build.text import counted

_LEVELS = {Severity.NOTE: logging.INFO, Severity.WARNING: logging.WARNING}
_TEMPLATE_FOLDER = "refmodels"


class Sources:
    """Lasts from one build of a preview to the next."""

    def __init__(self, watch: Callable[[Iterable[Path]], None], is_preview: bool) -> None:
        """`watch` is told of each file and folder that a build depends on."""
        self._watch = watch
        # A single build keeps neither, so that their memory is free for its pages.
        self._loader_for = lru_cache(maxsize=int(is_preview))(Loader)
        self._last_store = LastStore() if is_preview else None
        self._has_pruned = False
        self._inventories: tuple[object, dict[str, Entry], list[str]] | None = None

    def publication(
        self, options: Options, config: MkDocsConfig, full_build: ExitStack | None
    ) -> Publication:
        """`full_build` is given when every page will be made, and closed after the last."""
        folder = Path(config.config_file_path or "").resolve().parent
        source = (folder / options.source).resolve()
        pages_dir = checked_pages_dir(options.pages_dir)
        cache = Cache((folder / options.cache_dir).resolve())
        watched = [source, *filter(None, [custom_dir(config)])]
        for place in (*watched, Path(config.docs_dir), Path(config.site_dir)):
            if cache.folder and cache.folder.is_relative_to(place.resolve()):
                raise RefmodelsError(f"set cache_dir to a folder outside {place}")
        self._watch(watched)
        # A site can do no more than link to another's fields.
        only_links = options.inventories and options.source == DEFAULT_SOURCE
        is_empty = only_links and not source.exists()
        catalog = empty_catalog() if is_empty else self._loader_for(source).load()
        self._watch(catalog.inputs)
        _report(catalog.grouped_findings)
        own_folder = overrides(config)
        catalog = in_language(catalog, Languages(config).of_pages(options.language), own_folder)
        if full_build is not None:
            full_build.callback(cache.prune)
            full_build.enter_context(second_process(catalog, cache, _log_failure, own_folder))
        elif not self._has_pruned:
            cache.prune()
            self._has_pruned = True
        coverage = measure(catalog, cache, log.info, self._last_store)
        self._watch(coverage.inputs)
        _report(coverage.findings)
        foreign = self._foreign_ids(options, folder, cache)
        phrases = catalog.settings.phrases
        publication = Publication(catalog, coverage, cache, own_folder, foreign, pages_dir)
        for warning in (*publication.templates.check(), *phrases.warnings):
            log.warning(warning)
        if not phrases.translations and not phrases.language.startswith("en"):
            log.info(
                f"refmodels: the pages' own words stay English, as there is no catalog for "
                f"{phrases.language}; `refmodels phrases {phrases.language}` starts one"
            )
        return publication

    def _foreign_ids(self, options: Options, folder: Path, cache: Cache) -> dict[str, Entry]:
        # Fetched once for a preview, not on every save.
        if self._inventories is None or self._inventories[0] != options.inventories:
            fetched = read_inventories(options.inventories, folder, cache)
            self._inventories = (options.inventories, *fetched)
        _, entries, warnings = self._inventories
        for warning in warnings:
            log.warning(warning)
        return entries


def custom_dir(config: MkDocsConfig) -> Path | None:
    return Path(config.theme.custom_dir) if config.theme.custom_dir else None


def overrides(config: MkDocsConfig) -> Path | None:
    """The folder of the user's own templates for our pages, if there is one."""
    custom = custom_dir(config)
    folder = custom / _TEMPLATE_FOLDER if custom else None
    return folder if folder and folder.is_dir() else None


def _log_failure(message: str) -> None:
    # Not a warning, which would stop a strict build whose site is sound.
    log.info(f"refmodels: {message}")


def _report(findings: Iterable[Finding]) -> None:
    errors = 0
    for finding in findings:
        log.log(_LEVELS.get(finding.severity, logging.ERROR), finding)
        errors += finding.severity is Severity.ERROR
    if errors:
        raise RefmodelsError(f"the model sources have {counted(errors, 'error')}")
