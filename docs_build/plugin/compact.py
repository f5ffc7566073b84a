"""Halving the memory that generated pages take.

MkDocs holds the HTML of every page until the build ends, and Python spends two bytes on each
character of a text that has a single arrow or curly quote in it.
"""

from functools import cache

from mkdocs.structure.pages import Page


def keep_content_as_utf8(page: Page) -> None:
    """`page.content` is read and set as before."""
    if not isinstance(getattr(type(page), "content", None), property):
        content, page.content = page.content, None
        page.__class__ = _with_utf8_content(type(page))
        page.content = content


@cache
def _with_utf8_content(base: type[Page]) -> type[Page]:
    """Another plugin may have given the page a class of its own."""

    def read(page: Page) -> str | None:
        stored: bytes | None = vars(page)["content"]
        return None if stored is None else stored.decode(errors="surrogatepass")

    def write(page: Page, content: str | None) -> None:
        vars(page)["content"] = None if content is None else content.encode(errors="surrogatepass")

    return type(base.__name__, (base,), {"content": property(read, write)})
