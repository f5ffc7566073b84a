"""A site's models, read with the options that its configuration gives."""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.empty import empty_catalog
from docs_build.data import measure
from docs_build.exports import sound_catalog
from docs_build.findings import RefmodelsError, Severity, SourceError
from docs_build.site.addresses import checked_pages_dir
from docs_build.site.links.inventory import read_inventories
from docs_build.site.markdown.site_files import Report
from docs_build.site.publication import Publication
from docs_build.site_config import CONFIG_FILES, NAME, SiteConfig, site_configs

# Zensical reads the first of these that there is.
_CONFIG_FILES = ("zensical.toml", *CONFIG_FILES)

FileState = dict[str, tuple[int, int]]


@dataclass(frozen=True)
class Project:
    config: SiteConfig
    publication: Publication
    cache: Cache
    inputs: list[Path]
    """The files and folders that the pages depend on."""


def zensical_config(folder: Path) -> SiteConfig:
    """In a folder that has none, the settings are empty and the file does not exist."""
    return next(site_configs(folder, _CONFIG_FILES), SiteConfig(folder / _CONFIG_FILES[0], {}))


def config_of_export(source: Path, output: Path) -> SiteConfig:
    """The site whose pages go in `output`, or else the one here if these are its sources."""
    for folder in (Path(), *output.resolve().parents[:2]):
        config = zensical_config(folder)
        if config.path.exists() and output.resolve().is_relative_to(config.docs_dir.resolve()):
            return config
    here = zensical_config(Path())
    return here if here.source.resolve() == source.resolve() else zensical_config(output)


def open_project(source: Path, config: SiteConfig, report: Report) -> Project:
    inventories = config.options.get("inventories", [])
    if not isinstance(inventories, list) or not all(isinstance(i, str | dict) for i in inventories):
        raise RefmodelsError(f"{config.path}: inventories must be a list of addresses")
    pages_dir = checked_pages_dir(config.text_option("pages_dir", ""))
    cache_dir = config.folder / config.text_option("cache_dir", ".cache/plugin/refmodels")
    cache = Cache(cache_dir.resolve() if config.path.exists() else None)

    # A site may have no models, and only link to another's.
    only_links = inventories and "source" not in config.options and not source.exists()
    catalog = empty_catalog() if only_links else sound_catalog(source, report)
    coverage = measure(catalog, cache, report)
    findings = [found for found in coverage.findings if found.severity is not Severity.NOTE]
    if any(found.severity is Severity.ERROR for found in findings):
        raise SourceError(*findings)
    foreign, warnings = read_inventories(inventories, config.folder, cache)
    templates = (config.custom_dir / NAME).resolve() if config.custom_dir else None
    overrides = templates if templates and templates.is_dir() else None
    publication = Publication(catalog, coverage, cache, overrides, foreign, pages_dir)
    warnings += publication.templates.check()
    for line in (*map(str, findings), *(f"warning: {warning}" for warning in warnings)):
        report(line)
    inputs = [source, config.path, *filter(None, [config.custom_dir])]
    return Project(config, publication, cache, [*inputs, *catalog.inputs, *coverage.inputs])


def file_state(paths: Iterable[Path]) -> FileState:
    """The time and size of each file at or under these paths, without editors' lock files."""
    state = {}
    for path in set(paths):
        inside = (Path(folder, name) for folder, _, names in os.walk(path) for name in names)
        for file in inside if path.is_dir() else [path]:
            if not file.name.startswith((".", "~$")):
                with suppress(OSError):
                    status = file.stat()
                    state[str(file.absolute())] = (status.st_mtime_ns, status.st_size)
    return state
