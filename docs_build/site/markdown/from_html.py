"""A description's safe HTML, written as Markdown that means the same on any host.

The description as typed would not do: a host's extensions find more in it than its author put in.
"""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

from markupsafe import Markup

from docs_build.site.escaping import markdown_text
from docs_build.site.markdown.markup import (
    code,
    code_block,
    code_block_on_one_line,
    destination,
    indented,
    row,
)

_HEADINGS = {"h4": "####", "h5": "#####", "h6": "######"}
_LISTS = ("ul", "ol")
_BLOCKS = {"p", "pre", "hr", "blockquote", "table", *_HEADINGS, *_LISTS}
_EMPHASIS = {"em": "*", "strong": "**"}
_RULES = {"text-align: right;": "--:", "text-align: center;": ":-:"}


def as_blocks(html: str) -> Markup:
    return Markup("\n\n".join(_blocks(_parsed(html))))


def as_cell(html: str) -> Markup:
    """On one line. A cell has no Markdown for a list or a block of code, so those stay HTML."""
    parts = list(_parsed(html))
    if all(part.tag == "p" for part in parts):
        return Markup("<br><br>".join(_inline(part) for part in parts))
    return Markup("".join(_span(part, "", "") for part in parts))


def _blocks(parent: Element) -> Iterator[str]:
    previous = ""
    for part in _paragraphed(parent):
        if part.tag == previous == "blockquote" or {part.tag, previous} <= {*_LISTS}:
            yield "<!-- -->"  # or Markdown would join the two
        previous = part.tag
        if block := _block(part):
            yield block


def _paragraphed(parent: Element) -> Iterator[Element]:
    """The children, with the loose text of a list item gathered into paragraphs."""
    loose = Element("p")
    loose.text = parent.text
    for child in parent:
        if child.tag in _BLOCKS:
            if len(loose) or (loose.text or "").strip():
                yield loose
            yield child
            loose = Element("p")
            loose.text = child.tail
        else:
            loose.append(child)
    if len(loose) or (loose.text or "").strip():
        yield loose


def _block(element: Element) -> str:
    match element.tag:
        case "p":
            return _inline(element)
        case "pre":
            return _fenced(element)
        case "hr":
            return "***"
        case "blockquote":
            return str(indented("\n\n".join(_blocks(element)), "> "))
        case "table":
            return _table(element)
        case "ul" | "ol":
            return _list(element)
    return f"{_HEADINGS[element.tag]} {_inline(element)}"


def _fenced(pre: Element) -> str:
    language = pre[0].get("class", "").removeprefix("language-") if len(pre) else ""
    return str(code_block("".join(pre.itertext()), language))


def _list(element: Element) -> str:
    start = int(element.get("start", "1"))
    if start != 1:
        # Most hosts would number it from 1.
        numbered = enumerate(element, start)
        return "\n\n".join(f"{number}&#46; {_inline(item)}" for number, item in numbered)
    items = []
    for number, item in enumerate(element, start):
        marker = f"{number}." if element.tag == "ol" else "-"
        content = str(indented("\n\n".join(_blocks(item)))).lstrip()
        items.append(f"{marker} {content or '&#32;'}")
    return ("\n\n" if any("\n" in item for item in items) else "\n").join(items)


def _table(table: Element) -> str:
    rows = list(table.iter("tr"))
    written = [str(row(*(Markup(_inline(cell)) for cell in cells))) for cells in rows]
    rule = " | ".join(_RULES.get(cell.get("style", ""), "---") for cell in rows[0])
    return "\n".join([written[0], f"| {rule} |", *written[1:]])


def _inline(element: Element) -> str:
    return _content(element).strip()


def _content(element: Element) -> str:
    written = _text(element.text)
    for number, child in enumerate(element, start=1):
        tail = _text(child.tail)
        # With no text between them, the next element's markup is what follows.
        after = tail[:1] or ("*" if number < len(element) else "")
        written += _span(child, written[-1:], after) + tail
    return written


def _span(element: Element, before: str, after: str) -> str:
    """`before` and `after` are the characters next to it."""
    tag, title = element.tag, element.get("title", "")
    if tag == "code":
        return str(code("".join(element.itertext())))
    if tag == "pre":
        return str(code_block_on_one_line("".join(element.itertext())))
    if tag in ("br", "hr"):
        return f"<{tag}>"
    if tag == "img":
        return f"![{_text(element.get('alt'))}]({destination(element.get('src', ''), title)})"
    content = _content(element)
    if tag == "a":
        if element.find(".//a") is not None:
            return content
        return f"[{content}]({destination(element.get('href', ''), title)})"
    stands_alone = before in " (" and after in " .,;)" and content == content.strip() != ""
    if tag in _EMPHASIS and stands_alone and "*" not in content:
        return f"{_EMPHASIS[tag]}{content}{_EMPHASIS[tag]}"
    start = f' start="{int(element.attrib["start"])}"' if "start" in element.attrib else ""
    return f"<{tag}{start}>{content if tag in _EMPHASIS else content.strip()}</{tag}>"


def _text(text: str | None) -> str:
    if not text or text.isspace():
        return " " if text else ""
    escaped = re.sub("!$", "&#33;", markdown_text(text))  # it would make an image of a link
    return f"{' ' * text[0].isspace()}{escaped}{' ' * text[-1].isspace()}"


def _parsed(html: str) -> Element:
    parser = _Parser()
    parser.feed(f"<div>{html}</div>")
    parser.close()
    return parser.tree.close()


class _Parser(HTMLParser):
    """For what Markdown writes, where every element is closed. A span is only its text."""

    def __init__(self) -> None:
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag != "span":
            self.tree.start(tag, {name: value or "" for name, value in attrs})

    def handle_endtag(self, tag: str) -> None:
        if tag != "span":
            self.tree.end(tag)

    def handle_data(self, data: str) -> None:
        self.tree.data(data)
