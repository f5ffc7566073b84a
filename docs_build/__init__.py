"""Publish reference data models over CIDOC CRM and Linked Art.

The names in `__all__` are the public API. Every module of the package is internal.
"""

# Each function imports what it needs, so that `refmodels check` starts quickly.

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from docs_build.findings import Finding, RefmodelsError

__all__ = ["Finding", "RefmodelsError", "check", "draw", "export"]


def check(source: str | PathLike[str] = "model_src") -> list[Finding]:
    """Every finding in a source folder, in file order."""
    from docs_build.loader import load_catalog

    return list(load_catalog(Path(source)).findings)


def export(
    source: str | PathLike[str] = "model_src",
    *,
    format: str,
    model: str | None = None,
    collection: str | None = None,
    field: str | None = None,
    expand: bool = False,
    language: str | None = None,
) -> str:
    """What `refmodels export` prints. Raises `RefmodelsError` where that would fail."""
    from docs_build.exports import choose, export_files, only_file, open_collections, sound_catalog

    def ignore(_message: str) -> None:
        pass

    catalog = sound_catalog(Path(source), ignore, language)
    catalog = open_collections(
        catalog, format, model, collection, field, expand=expand, report=ignore
    )
    files = export_files(catalog, format, choose(catalog, model, collection, field), ignore)
    return only_file(catalog, files, "choose one as `model`")


def draw(paths: str | Iterable[str]) -> str:
    """The ontology graph of some paths, over the default ontologies, as a standalone SVG.

    Raises `RefmodelsError` for a path that cannot be read.
    """
    from docs_build.formats.diagrams.sketch import sketch

    return sketch(paths if isinstance(paths, str) else "\n".join(paths))
