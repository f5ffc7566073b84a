"""One generated page as ordinary Markdown."""

import posixpath
from collections.abc import Callable, Container
from urllib.parse import unquote

from markupsafe import Markup

from docs_build.site.html.page import MARKER, PageRenderer
from docs_build.site.markdown.plain.markup import without_gaps
from docs_build.site.markdown.plain.parts import PartConverter
from docs_build.site.pages import Page
from docs_build.site.publication import Publication

# With no script, code stands in the page and every download is a file. A Markdown table cannot
# hold another, so opened fields are rows of the outer one.
_WITHOUT_SCRIPT = {"attached": False, "on_demand": False, "flat": True}


class PlainPage(PageRenderer):
    """Its markers have the numbers that the plugin's have, and are filled with Markdown."""

    def __init__(
        self,
        publication: Publication,
        page: Page,
        site_files: Container[str],
        warn: Callable[[str], None],
    ) -> None:
        super().__init__(
            publication, publication.linker("markdown").on(page.path), site_files, warn
        )
        self._folder = posixpath.dirname(page.path)
        self._converter = PartConverter(self._linked_file, publication.catalog.settings.phrases)
        self.pieces: list[str] = []
        """The Markdown for each marker, by its number."""
        self._with_markers = self.markdown(page)

    @property
    def definitions(self) -> str:
        """Of the links in the pieces, for the foot of the page."""
        return "\n".join(self._converter.definitions)

    @property
    def text(self) -> str:
        filled = MARKER.sub(lambda found: self.pieces[int(found[2])], self._with_markers)
        return without_gaps(f"{filled}\n\n{self.definitions}")

    def part(self, name: str, **context: object) -> str:
        return super().part(name, **context | _WITHOUT_SCRIPT)

    def _marker(self, render: Callable[[], str], is_part: bool) -> Markup:
        self.pieces.append(str(self._converter.convert(render())))
        return super()._marker(render, is_part)

    def _linked_file(self, href: str) -> str:
        return self.files.get(posixpath.normpath(posixpath.join(self._folder, unquote(href))), "")
