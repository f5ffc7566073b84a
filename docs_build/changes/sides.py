"""The two catalogs to compare, each from a folder, a Git revision or a `catalog.json`."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Catalog
from docs_build.catalog.exported.files import download_catalog, read_catalog_bytes, without_password
from docs_build.catalog.exported.reader import read_exported, stems_of
from docs_build.changes.revisions import find_revision
from docs_build.findings import DEFAULT_SEVERITY, Severity, SourceError, UsageError
from docs_build.loader import load_catalog
from docs_build.site_config import DEFAULT_SOURCE
from docs_build.text import is_web_address

_NOT_COMPARED = "so changes to that file are not seen."


def read_sides(
    old: str, new: str, source: Path, scratch: Path, report: Callable[[str], None]
) -> tuple[Catalog, Catalog]:
    """A revision is written under `scratch`. It is of the other side's folder, or of `source`."""
    folders = [folder for folder in map(_folder, (new, old)) if folder]
    source = folders[0] if folders else source
    # An older catalog.json borrows what it does not say from the other side, so that goes first.
    sides = {"new": new, "old": old}
    found: dict[str, Catalog] = {}
    for side in sorted(sides, key=lambda side: _is_catalog(sides[side])):
        text, other = sides[side], next(iter(found.values()), None)
        if _is_catalog(text):
            found[side] = _exported(text, other)
        elif folder := _folder(text):
            found[side] = _loaded(folder, f"{folder.as_posix()}/")
        else:
            found[side] = _revision(text, source, scratch / side, report)
    if not any(map(_has_entries, found.values())):
        raise UsageError(f"neither {old} nor {new} has any models or fields to compare")
    if len(folders) == 2 and folders[0].resolve() != folders[1].resolve():
        for path in _read_outside(found["old"], found["old"].folder):
            if path.resolve() in map(Path.resolve, found["new"].inputs):
                report(f"Both versions read the same {path}, {_NOT_COMPARED}")
    return found["old"], found["new"]


def _read_outside(catalog: Catalog, folder: Path) -> list[Path]:
    """The tables, ontologies and other files that the sources name outside `folder`."""
    files = (path for path in catalog.inputs if os.path.isfile(path))  # noqa: PTH113
    return [path for path in files if not path.resolve().is_relative_to(folder.resolve())]


def _has_entries(catalog: Catalog) -> bool:
    return bool(catalog.fields or catalog.models or catalog.collections or catalog.vocabularies)


def _is_catalog(text: str) -> bool:
    return is_web_address(text) or os.path.isfile(text)  # noqa: PTH113 (Path's can raise)


def _folder(text: str) -> Path | None:
    return _source_in(Path(text)) if os.path.isdir(text) else None  # noqa: PTH112


def _source_in(folder: Path) -> Path:
    """A project's own folder stands for the source folder in it."""
    return inner if (inner := folder / DEFAULT_SOURCE).is_dir() else folder


def _exported(text: str, other: Catalog | None) -> Catalog:
    is_url = is_web_address(text)
    name = without_password(text) if is_url else text
    data = download_catalog(text) if is_url else read_catalog_bytes(Path(text), name)
    if other is None:
        return read_exported(data, name).catalog
    return read_exported(data, name, other.ontology, stems_of(other)).catalog


def _revision(text: str, source: Path, target: Path, report: Callable[[str], None]) -> Catalog:
    revision = None if text.lower().endswith(".json") else find_revision(text, source)
    if revision is None:
        raise UsageError(f"{text} is no folder or file, nor a Git revision that this clone has")
    name = text.partition(":")[0]
    if folder := revision.check_out(target):
        inside = _source_in(folder).relative_to(target).as_posix()
        load = partial(_loaded, target / inside, f"{name}:{inside}/".removesuffix("./"))
        catalog = load()
        if revision.take_in(_read_outside(catalog, target), target / inside, target):
            catalog = load()
        for path in _read_outside(catalog, target):
            report(f"{name} does not have {path}, {_NOT_COMPARED} Keep it in the repository.")
        return catalog
    if ":" in text:
        raise UsageError(f"{name} has no folder {revision.folder}")
    report(
        f"{name} has no folder {revision.folder}, so it counts as having no models. "
        f"If they were elsewhere, write {name}:FOLDER."
    )
    return empty_catalog()


def _loaded(folder: Path, shown: str) -> Catalog:
    """What could not be read would pass for removed, so such errors stop the comparison."""
    catalog = load_catalog(folder)
    errors = [f for f in catalog.findings if DEFAULT_SEVERITY[f.code] is Severity.ERROR]
    if errors:
        raise SourceError(*(replace(each, file=shown + each.file) for each in errors))
    if not _has_entries(catalog) and any(f.code == "unread-file" for f in catalog.findings):
        raise UsageError(f"{shown} is no source folder; name the one that has models/ in it")
    return catalog
