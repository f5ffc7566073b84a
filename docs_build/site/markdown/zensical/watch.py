"""`refmodels export --format zensical --watch`."""

import time
from collections.abc import Iterable
from pathlib import Path

from docs_build.findings import RefmodelsError, UsageError
from docs_build.site.markdown.site_files import Report
from docs_build.site.markdown.zensical.export import export_zensical
from docs_build.site.markdown.zensical.project import (
    FileState,
    config_of_export,
    file_state,
    open_project,
)

_SECONDS_BETWEEN_LOOKS = 0.3


def watch_zensical(source: Path, folder: Path, report: Report) -> None:
    """Export, and again after every change to the inputs or the user's own pages, until Ctrl+C."""
    inputs: set[Path] = set()
    written: set[str] = set()
    # Each file is noted before it is read, so that saving it during an export leads to another.
    seen: FileState = {}

    def follow(paths: Iterable[Path]) -> None:
        added = set(paths) - inputs
        inputs.update(added)
        seen.update(file_state(added) | seen)

    def own_pages() -> list[Path]:
        pages = folder.rglob("*.md")
        return [path for path in pages if path.relative_to(folder).as_posix() not in written]

    config = config_of_export(source, folder)
    follow([source, config.path, *filter(None, [config.custom_dir])])
    while True:
        seen.update(file_state(own_pages()))
        try:
            project = open_project(source, config_of_export(source, folder), report)
            follow(project.inputs)
            written = export_zensical(project, folder, report)
        except RefmodelsError as error:
            if isinstance(error, UsageError) and not written:
                raise
            report(f"{error}\nThe last export stays until this is put right.")
        for path in written:
            seen.pop(str((folder / path).absolute()), None)
        report("Watching for changes. Stop with Ctrl+C.")
        while (now := file_state([*inputs, *own_pages()])) == seen:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        seen = now
