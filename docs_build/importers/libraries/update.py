"""Saving a catalog as a library, and finding what that changes for the project."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from docs_build.catalog.entries import Catalog, Library
from docs_build.catalog.exported.editions import editions_in
from docs_build.catalog.exported.files import MAX_BYTES, CatalogError
from docs_build.catalog.exported.objects import parse_catalog
from docs_build.catalog.libraries.editions import terms_used
from docs_build.catalog.libraries.reading import as_home, read_library
from docs_build.catalog.slugs import slug
from docs_build.findings import UsageError
from docs_build.importers.libraries.incoming import Incoming, earlier_version, fetch
from docs_build.importers.pipeline import existing_project
from docs_build.importers.writing.project_file import (
    Additions,
    read_settings,
    settings_file,
)
from docs_build.importers.writing.staging import write_all
from docs_build.loader import load_catalog
from docs_build.ontology.editions import editions_of
from docs_build.sources.project import Project
from docs_build.sources.values import normal_id
from docs_build.tables.fields.naming import Numbering


@dataclass(frozen=True)
class Update:
    old: Library | None
    new: Library
    before: Catalog
    after: Catalog
    written: tuple[str, ...]
    editions: Mapping[str, str]
    """What was added under `ontologies`."""


def import_library(source: str | Path, folder: Path, name: str | None, home: str | None) -> Update:
    """Raises RefmodelsError, and has then written nothing."""
    if home is not None and not as_home(home):
        raise UsageError("--home takes an address that starts with https:// or http://")
    project = existing_project(folder)
    settings = read_settings(project)
    listed = {each: file for each, file, _ in settings.libraries}
    incoming = fetch(source)
    home = as_home(home or "") or incoming.download_home
    given = home or as_home(incoming.document.line("home"))
    new = read_library(incoming.name, incoming.shown, incoming.copy(given), project.ontology)

    readable = {library.name: library for library in project.libraries}
    if name is None:
        old = earlier_version(new, project.libraries)
        name = old.name if old else Numbering(readable, str).unused(incoming.name)
    name = normal_id(name)
    old = readable.get(name)
    file = listed.get(name) or _free_file(name, folder, source)
    if "://" in file:
        advice = f"remove its line from project.yml, or write libraries/{slug(name)}.json there"
        raise UsageError(f'the library "{name}" is listed with an address; {advice}')
    data = incoming.copy(home or _kept_home(old, incoming, folder) or new.home)
    if len(data) > MAX_BYTES:
        raise CatalogError(incoming.shown, f"its copy would be over {MAX_BYTES >> 20} MB")
    new = read_library(name, file, data, project.ontology)

    additions = dict(_ontology_settings(new, project, settings))
    additions["libraries"] = {} if name in listed else {name: file}
    files = settings_file(project, additions)
    if not ((folder / file).is_file() and _has_content(folder / file, data)):
        files[file] = data
    if files:
        write_all(folder, files, [each for each in files if (folder / each).is_file()])
    editions = {prefix: str(version) for prefix, version in additions["ontologies"].items()}
    return Update(old, new, project, load_catalog(folder), tuple(files), editions)


def _has_content(path: Path, data: bytes) -> bool:
    """Git may have given the copy Windows' line endings."""
    return path.read_bytes().replace(b"\r\n", b"\n") == data


def _free_file(name: str, folder: Path, source: str | Path) -> str:
    """A catalog that was saved in `libraries/` by hand becomes the copy."""
    stem, number = slug(name), 1
    while os.path.lexists(path := folder / "libraries" / f"{stem}.json"):
        if isinstance(source, Path) and path.resolve() == source.resolve():
            break
        number += 1
        stem = f"{slug(name)}-{number}"
    return f"libraries/{stem}.json"


def _kept_home(old: Library | None, incoming: Incoming, folder: Path) -> str | None:
    """The home that the library has had, unless its site now gives another address."""
    if old is None:
        return None
    site = parse_catalog((folder / old.file).read_bytes(), old.file).object("site")
    return old.home if incoming.site_url in (None, as_home(site.line("url"))) else None


def _ontology_settings(library: Library, project: Catalog, settings: Project) -> Additions:
    """The library's editions and namespaces, where they can change no path of the project's."""
    theirs, ours = library.catalog.ontology, editions_in(project.ontology)
    used = {term.prefix for term in terms_used(library.catalog.fields.values())}
    is_new = not (project.fields or project.models or project.libraries)
    chosen = {prefix.casefold() for prefix in (*settings.ontologies, *settings.prefixes)}
    editions: dict[str, str] = {}
    prefixes: dict[str, str] = {}
    for prefix, version in editions_in(theirs).items():
        is_free = prefix not in chosen and (is_new or prefix not in ours)
        if version and is_free and prefix in used and prefix in library.editions:
            editions |= {prefix: version} if ours.get(prefix) != version else {}
            if theirs.prefixes[prefix] != editions_of(prefix)[version].header.namespace:
                prefixes[prefix] = theirs.prefixes[prefix]
    return {"ontologies": editions, "prefixes": prefixes}
