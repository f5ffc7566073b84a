"""New files tried out on a copy of the project, then put in place: all of them or none."""

import os
import shutil
import tempfile
from collections.abc import Container, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from uuid import uuid4

from docs_build.catalog.entries import Catalog
from docs_build.findings import RefmodelsError
from docs_build.loader import load_catalog


def trial_catalog(project: Catalog, files: Mapping[str, bytes]) -> Catalog:
    """The catalog that the project would have with these files."""
    # `abspath` folds away the ".." by which a source may name a table outside its folder.
    folder, *inputs = (Path(os.path.abspath(p)) for p in (project.folder, *project.inputs))  # noqa: PTH100
    inputs = [path for path in inputs if path.anchor == folder.anchor and path.is_file()]
    common = Path(os.path.commonpath([folder, *inputs]))
    with tempfile.TemporaryDirectory() as temporary:
        copy = Path(temporary, folder.relative_to(common))
        contents = {Path(temporary, path.relative_to(common)): path.read_bytes() for path in inputs}
        for path, data in (contents | {copy / name: data for name, data in files.items()}).items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        return load_catalog(copy)


def write_all(folder: Path, files: Mapping[str, bytes], changed: Container[str]) -> None:
    """Write the files, which must be new but for those that are `changed`."""
    with ExitStack() as undo:
        if folder.exists():
            _write_each(folder, files, changed, undo)
        else:
            partial = folder.with_name(f".{uuid4().hex}")
            _write_each(partial, files, (), undo)
            partial.rename(folder)
        undo.pop_all()


def _write_each(
    folder: Path, files: Mapping[str, bytes], changed: Container[str], undo: ExitStack
) -> None:
    for name, data in files.items():
        path = folder / name
        for parent in reversed(path.parents):
            if not parent.exists():
                parent.mkdir()
                undo.callback(_remove_folder, parent)
        if name in changed:
            undo.callback(_write, path.resolve(), path.read_bytes())
        elif os.path.lexists(path):
            raise RefmodelsError(f"{path} is in the way; nothing was written")
        else:
            undo.callback(path.unlink, missing_ok=True)
        _write(path.resolve(), data)


def _write(path: Path, data: bytes) -> None:
    """A running `mkdocs serve` never sees half a file, and a full disk leaves none."""
    partial = path.with_name(f".{uuid4().hex}")
    try:
        partial.write_bytes(data)
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _remove_folder(path: Path) -> None:
    with suppress(OSError):
        path.rmdir()
