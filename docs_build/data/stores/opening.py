"""The store that the `data` settings name, for a command that keeps no cache."""

from collections.abc import Callable
from pathlib import Path

from docs_build.data.progress import Progress
from docs_build.data.stores.files import find_files, skipped_files
from docs_build.data.stores.graph import Store
from docs_build.findings import SourceError
from docs_build.settings import DataSettings


def open_store(
    settings: DataSettings,
    folder: Path,
    report: Callable[[str], None],
    *,
    allows_broken: bool = False,
) -> Store:
    """The names of files start from `folder`. Raises SourceError."""
    if settings.endpoint:
        from docs_build.data.stores.endpoint import Endpoint

        return Endpoint(settings)
    from docs_build.data.stores.embedded import EmbeddedStore

    files, findings = find_files(settings, folder)
    if findings:
        raise SourceError(*findings)
    skipped = skipped_files(settings, folder)
    return EmbeddedStore(files, Progress(report), skipped, allows_broken=allows_broken)
