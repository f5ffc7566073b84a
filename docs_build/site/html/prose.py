"""Descriptions: Markdown in, safe HTML out.

They never pass through the site's own Markdown, whose extensions could include files, set
attributes or run templates.
"""

import html
import re
from collections.abc import Callable
from urllib.parse import unquote, urlsplit
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.treeprocessors import Treeprocessor
from markdown.util import AMP_SUBSTITUTE
from markupsafe import Markup, escape

from docs_build.site.links.ids import Link, link_ids

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_ONE_PLAIN_PARAGRAPH = re.compile(r"(?!.*(://|www\.))[^\W\d_][^\n*_`\[<&\\|@]*")
_SCHEME = re.compile(r"[^/?#]*:")
_SAFE_SCHEME = re.compile(r"(?i)(https?|mailto|ftp|tel|urn):")
_RESOLVED = "\x00"


class Prose:
    """Holds one Markdown parser, as making one costs more than using it."""

    def __init__(self) -> None:
        self._markdown = Markdown(
            extensions=["tables", "fenced_code", "sane_lists", "pymdownx.magiclink"]
        )
        self._markdown.preprocessors.deregister("html_block")
        self._markdown.inlinePatterns.deregister("html")
        # Text with no link gives the same HTML on every page.
        self._linkless: dict[str, str] = {}
        self._tidier = _Tidier()
        self._markdown.treeprocessors.register(self._tidier, "refmodels", -10)
        self._resolve: Callable[[str], Link | None]
        link_ids(self._markdown, self._link)

    def render(
        self, text: str, resolve: Callable[[str], Link | None], locate: Callable[[str], str]
    ) -> Markup:
        """`resolve` finds an id. `locate` gives the URL of a file of the site."""
        text = _CONTROL.sub("", text).strip()
        if _ONE_PLAIN_PARAGRAPH.fullmatch(text):
            return Markup(f"<p>{escape(text)}</p>")
        if known := self._linkless.get(text):
            return Markup(known)
        self._resolve, self._tidier.locate = resolve, locate
        # A fence can carry attributes, as in ```{ #id .class }.
        source = re.sub(r"(?m)^(`{3,}|~{3,})[ \t]*\{.*$", r"\1", text)
        try:
            rendered = Markup(self._markdown.reset().convert(source))
        except RecursionError:
            self._markdown.parser.state.clear()
            rendered = Markup(f"<p>{escape(text)}</p>")
        if "[" not in text:
            self._linkless[text] = rendered
        return rendered

    def _link(self, name: str) -> Link | None:
        link = self._resolve(name)
        return link and Link(_RESOLVED + link.href, link.title)


class _Tidier(Treeprocessor):
    locate: Callable[[str], str]

    def run(self, root: Element) -> None:
        for element in root.iter():
            if element.tag in ("h1", "h2", "h3"):
                element.tag = "h4"
            elif element.tag == "a":
                self._rewrite_address(element, "href")
            elif element.tag == "img":
                self._rewrite_address(element, "src")

    def _rewrite_address(self, element: Element, attribute: str) -> None:
        typed = element.get(attribute, "")
        # Judge the address as a browser will read it.
        url = re.sub(r"[\x00-\x1f]", "", html.unescape(typed.replace(AMP_SUBSTITUTE, "&"))).strip()
        if typed.startswith(_RESOLVED):
            element.set(attribute, typed.removeprefix(_RESOLVED))
        elif _SCHEME.match(url) and not _SAFE_SCHEME.match(url):
            label = element.attrib.pop("alt", None) or element.text or ""
            element.tag, element.text = "span", label
            element.tail = f" ({url}){element.tail or ''}"
            element.attrib.clear()
        elif not _SCHEME.match(url) and not url.startswith(("/", "#", "?")) and url:
            # A description appears on pages at several depths, so it links from the top.
            parts = urlsplit(url)
            path = re.sub(r"^(\.\.?/)+", "", unquote(parts.path))
            element.set(attribute, parts._replace(path=str(self.locate(path))).geturl())
