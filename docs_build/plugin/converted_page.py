"""A generated page after Markdown has run, which other plugins read and set like any other.

Its `content` is held as UTF-8. MkDocs keeps the HTML of every page until the build ends, and Python
spends two bytes on each character of a text that has a single arrow or curly quote in it. This
saves a tenth of a build's memory.

Its `markdown` has the markers filled in when it is read, which in most sites is never.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from mkdocs.structure.pages import Page
from mkdocs.utils import weak_property


def mark_converted(page: Page, fill: Callable[[str], str]) -> None:
    """`fill` turns Markdown with markers into what a reader of `page.markdown` is to get."""
    if not isinstance(page, _ConvertedPage):
        content, page.content = page.content, None
        page.__class__ = _converted(type(page))
        page.content = content
    vars(page)["_fill"] = fill


class _ConvertedPage:
    meta: dict[str, Any]

    @property
    def content(self) -> str | None:
        stored: bytes | None = vars(self)["content"]
        return None if stored is None else stored.decode(errors="surrogatepass")

    @content.setter
    def content(self, html: str | None) -> None:
        vars(self)["content"] = None if html is None else html.encode(errors="surrogatepass")

    @property
    def markdown(self) -> str | None:
        text: str | None = vars(self)["markdown"]
        fill: Callable[[str], str] | None = vars(self).get("_fill")
        return fill(text) if text and fill else text

    @markdown.setter
    def markdown(self, text: str | None) -> None:
        vars(self).update(markdown=text, _fill=None)

    @weak_property
    def title(self) -> Any:
        """MkDocs' own reads `markdown`, only to see whether there is any."""
        return self.meta["title"] if "title" in self.meta else super().title  # type: ignore[misc]


@cache
def _converted(base: type[Page]) -> type[Page]:
    """Another plugin may have given the page a class of its own."""
    return type(base.__name__, (_ConvertedPage, base), {})
