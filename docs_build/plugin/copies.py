"""A generated page's real Markdown, for plugins that read or copy it.

MkDocs itself converts a page with markers in it. Another plugin gets each marker's table, diagram
or description as plain Markdown instead, between two lines that Markdown does not show. Before the
page is converted, those lines and all between them become the marker again.
"""

import re
import shutil
import tempfile
import weakref
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path

from mkdocs.utils import write_file

from docs_build.plugin.files import SiteFiles
from docs_build.site.html.page import MARKER, marker
from docs_build.site.markdown.plain.markup import without_gaps
from docs_build.site.markdown.plain.page import PlainPage
from docs_build.site.publication import Publication

_ENCLOSED = re.compile(r"(?s)\[//\]: # \(part (\d+)\)\n.*?\[//\]: # \(end of part \1\)")
_DEFINITIONS = re.compile(r"(?s)\[//\]: # \(links\)\n.*?\[//\]: # \(end of links\)")


def with_markers(markdown: str) -> str:
    """Undoes `Copies.enclosed`."""
    return _DEFINITIONS.sub("", _ENCLOSED.sub(lambda found: marker(int(found[1])), markdown))


class Copies:
    def __init__(
        self, publication: Publication, files: SiteFiles, write: Callable[[Mapping[str, str]], None]
    ) -> None:
        """`write` publishes the downloads that a copy links to."""
        self._publication, self._files, self._write = publication, files, write
        self._last: tuple[str, PlainPage] | None = None
        self._saved: set[str] = set()

    def filled(self, path: str, markdown: str) -> str:
        """`markdown` has markers, and belongs to a page that has been converted."""
        return without_gaps(self._filled(path, markdown, lambda _, text: text))

    def enclosed(self, path: str, markdown: str) -> str:
        """The same for a page that is yet to be converted."""
        return self._filled(path, markdown, _enclose)

    def saved(self, path: str, content: Callable[[], str]) -> str:
        """The full path of a temporary file that holds this page, download or asset."""
        file = str(self._folder / path)
        if path not in self._saved:
            write_file(content().encode(), file)
            self._saved.add(path)
        return file

    @cached_property
    def _folder(self) -> Path:
        folder = tempfile.mkdtemp(prefix="refmodels_")
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        return Path(folder)

    def _filled(self, path: str, markdown: str, wrap: Callable[[str, str], str]) -> str:
        if not MARKER.search(markdown):
            return markdown
        page = self._plain(path)

        def piece(found: re.Match[str]) -> str:
            number = int(found[2])
            is_ours = number < len(page.pieces)
            return wrap(f"part {number}", page.pieces[number]) if is_ours else found[0]

        return f"{MARKER.sub(piece, markdown)}\n\n{wrap('links', page.definitions)}\n"

    def _plain(self, path: str) -> PlainPage:
        if self._last is None or self._last[0] != path:
            # The page's HTML gives the same warnings.
            page = PlainPage(
                self._publication, self._files.pages[path], self._files, lambda _: None
            )
            self._write(page.files)
            self._last = path, page
        return self._last[1]


def _enclose(name: str, text: str) -> str:
    return f"[//]: # ({name})\n\n{text}\n\n[//]: # (end of {name})"
