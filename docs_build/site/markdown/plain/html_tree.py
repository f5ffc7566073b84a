"""Our own HTML as a tree, without what needs the script or the stylesheet to make sense.

A part's template marks such things with the class `rm-scripted` or `rm-screen`.
"""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

_SVG = re.compile(r"(?s)<svg\b.*?</svg>")
_EMPTY_TAGS = {"br", "col", "hr", "img", "input", "link", "wbr"}
_DROPPED_TAGS = {"button", "colgroup", "input", "label", "link", "script", "select", "style"}
_DROPPED_TAGS |= {"template", "wbr"}
_DROPPED_CLASSES = {"rm-scripted", "rm-screen", "rm-icon"}
_UNWRAPPED_TAGS = {"span", "bdi", "noscript", "small", "time"}
# What the stylesheet shows by weight, colour or a drawn arrow: a tag, and text before and after.
_SPANS = {
    "rm-badge": ("strong", "", ""),
    "rm-handles": ("div", "", ""),
    "rm-literal": ("code", "", ""),
    "rm-node": ("code", " ", ""),
    "rm-class": ("abbr", "", ""),
    "rm-property": ("abbr", "", ""),
    "rm-step": ("", "→ ", ""),
}


def parse_html(html: str) -> Element:
    parser = _Parser()
    parser.feed(f"<div>{_SVG.sub('', html)}</div>")
    parser.close()
    return parser.tree.close()


def classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())


class _Parser(HTMLParser):
    """For HTML in which every element is closed."""

    def __init__(self) -> None:
        super().__init__()
        self.tree = TreeBuilder()
        self._dropping = 0
        self._follows_text = False
        self._open: list[tuple[str, str]] = []
        """For each open element: its tag in the tree, and the text to put after it."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._start(tag, {name: value or "" for name, value in attrs})
        if tag in _EMPTY_TAGS:
            self._end()

    def handle_endtag(self, tag: str) -> None:
        if tag not in _EMPTY_TAGS:
            self._end()

    def handle_data(self, data: str) -> None:
        if not self._dropping:
            self.tree.data(data)
            self._follows_text |= not data.isspace()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        names = attributes.get("class", "").split()
        if (
            self._dropping
            or tag in _DROPPED_TAGS
            or "hidden" in attributes
            or not _DROPPED_CLASSES.isdisjoint(names)
        ):
            self._dropping += 1
            return
        before = after = ""
        if tag in _UNWRAPPED_TAGS and "lang" not in attributes:
            tag, before, after = next((_SPANS[n] for n in _SPANS if n in names), ("", "", ""))
            if "rm-quiet" in names and self._follows_text:
                before, after = "(", ")"
        self._follows_text &= tag not in ("div", "p", "td", "th")
        if before:
            self.tree.data(before)
        if tag:
            self.tree.start(tag, attributes)
        self._open.append((tag, after))

    def _end(self) -> None:
        if self._dropping:
            self._dropping -= 1
            return
        tag, after = self._open.pop()
        if tag:
            self.tree.end(tag)
        if after:
            self.tree.data(after)
