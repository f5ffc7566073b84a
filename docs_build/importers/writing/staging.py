"""New files tried out on a copy of the project, then put in place: all of them or none."""

import os
import tempfile
from collections.abc import Container, Mapping
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.findings import RefmodelsError, Severity
from docs_build.importers.writing.unfinished import journal_of
from docs_build.loader import load_catalog
from docs_build.replacing import replace_files
from docs_build.sources.files import IMPORT_JOURNAL


def sound_catalog(project: Catalog, files: Mapping[str, bytes | None]) -> Catalog:
    """The trial catalog. Raises RefmodelsError if it has errors."""
    result = trial_catalog(project, files)
    if errors := [str(each) for each in result.findings if each.severity == Severity.ERROR]:
        why = "the project would not build, so nothing was written; put right what it has first"
        raise RefmodelsError("\n".join([f"{why}:", *errors]))
    return result


def trial_catalog(project: Catalog, files: Mapping[str, bytes | None]) -> Catalog:
    """The catalog that the project would have with these files. None removes one."""
    # `abspath` folds away the ".." by which a source may name a table outside its folder.
    folder, *inputs = (Path(os.path.abspath(p)) for p in (project.folder, *project.inputs))  # noqa: PTH100
    inputs = [path for path in inputs if path.anchor == folder.anchor and path.is_file()]
    common = Path(os.path.commonpath([folder, *inputs]))
    with tempfile.TemporaryDirectory() as temporary:
        copy = Path(temporary, folder.relative_to(common))
        contents = {Path(temporary, path.relative_to(common)): path.read_bytes() for path in inputs}
        for path, data in (contents | {copy / name: data for name, data in files.items()}).items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if data is not None:
                path.write_bytes(data)
        return load_catalog(copy)


def write_all(
    folder: Path, files: Mapping[str, bytes | None], changed: Container[str | None]
) -> None:
    """Write the files, which must be new but for those that are `changed`."""
    for name in files:
        if name not in changed and os.path.lexists(folder / name):
            raise RefmodelsError(f"{folder / name} is in the way; nothing was written")
    # A link is written through, and removed as a link.
    paths = {
        folder / name if content is None else (folder / name).resolve(): content
        for name, content in files.items()
    }
    replace_files({folder / IMPORT_JOURNAL: journal_of(folder, files), **paths})
    (folder / IMPORT_JOURNAL).unlink()
