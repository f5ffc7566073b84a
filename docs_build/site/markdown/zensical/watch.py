"""`refmodels export --format zensical --watch`."""

import time
from collections.abc import Container
from contextlib import suppress
from pathlib import Path

from docs_build.findings import RefmodelsError, UsageError
from docs_build.site.markdown.config import config_of_export
from docs_build.site.markdown.site_files import Report
from docs_build.site.markdown.zensical.export import export_zensical
from docs_build.site.markdown.zensical.project import ProjectReader
from docs_build.site.watcher import Watcher

_SECONDS_BETWEEN_LOOKS = 0.3


def watch_zensical(source: Path, folder: Path, report: Report, language: str | None = None) -> None:
    """Export, and again after every change to the inputs or the user's own pages, until Ctrl+C."""
    watcher = Watcher()
    reader = ProjectReader(source, report, watcher.watch, language)
    watcher.watch([config_of_export(source, folder).path])
    written: set[str] = set()
    while True:
        # Noted before the export, so that a file saved during it leads to another.
        changes, pages = watcher.changes, _own_pages(folder, written)
        try:
            written = export_zensical(reader.read(config_of_export(source, folder)), folder, report)
        except RefmodelsError as error:
            if isinstance(error, UsageError) and not written:
                raise
            report(f"{error}\nThe last export stays until this is put right.")
        pages = {path: state for path, state in pages.items() if path not in written}
        report("Watching for changes. Stop with Ctrl+C.")
        while watcher.changes == changes and _own_pages(folder, written) == pages:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            watcher.look()


def _own_pages(folder: Path, written: Container[str]) -> dict[str, tuple[int, int]]:
    """The time and size of each page that the export did not write."""
    found = {}
    for page in folder.rglob("[!.]*.md"):
        if (path := page.relative_to(folder).as_posix()) not in written:
            with suppress(OSError):
                found[path] = (page.stat().st_mtime_ns, page.stat().st_size)
    return found
