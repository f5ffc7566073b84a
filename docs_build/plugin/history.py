"""What plugins that ask Git for a page's date and authors are given as its source."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig


class History:
    def __init__(self, source_folder: Path, config: MkDocsConfig) -> None:
        self._source_folder = source_folder
        self._docs_dir = config.docs_dir
        # Those plugins fail on a page without a file. What they find for this one is dropped.
        # The home page is preferred, since a plugin that copied it would publish nothing new.
        homes = (Path(config.docs_dir, name) for name in ("index.md", "README.md"))
        self._stand_in = str(next(filter(Path.is_file, homes), config.config_file_path or ""))
        self._repository_of = cache(_repository)
        self._located = cache(self._locate)

    def file(self, source: str | None) -> str:
        """The full path to give those plugins. `source` is relative to the source folder."""
        return (source and self._located(source)[0]) or self._stand_in

    def edit_uri(self, source: str | None) -> str | None:
        return self._located(source)[1] if source else None

    def drop_if_not_its_own(self, source: str | None, values: Any) -> None:
        """Take the dates and authors out of a page's metadata or its template's variables."""
        if self.file(source) == self._stand_in:
            for name in list(values):
                if name.startswith(("git_", "revision_date", "committers")) and "site" not in name:
                    del values[name]

    def _locate(self, source: str) -> tuple[str | None, str | None]:
        """The full path, if those plugins can use it, and the path from the docs folder."""
        path, edit_uri = Path(os.path.normpath(self._source_folder / source)), None
        # On Windows, there is no relative path to another drive.
        with suppress(ValueError):
            edit_uri = quote(Path(os.path.relpath(path, self._docs_dir)).as_posix())
        is_beside = self._repository_of(path.parent) == self._repository_of(Path(self._docs_dir))
        return str(path) if is_beside and _is_utf8(path) else None, edit_uri


def _repository(folder: Path) -> Path | None:
    folder = folder.resolve()
    return next((above for above in (folder, *folder.parents) if (above / ".git").exists()), None)


def _is_utf8(path: Path) -> bool:
    """mkdocs-git-authors-plugin crashes on a workbook, or on a CSV file as Excel saves it."""
    try:
        path.read_bytes().decode()
    except (OSError, UnicodeDecodeError):
        return False
    return True
