"""HTML written as Markdown that means the same under any builder.

Descriptions come this way too. As typed they would not do, because a builder's extensions can find
more in them than their author put in.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from markupsafe import Markup

from docs_build.site.escaping import markdown_text
from docs_build.site.markdown.plain.markup import (
    code,
    code_block,
    code_block_on_one_line,
    destination,
    indented,
    row,
)

WRITTEN = "markdown"
"""The tag of an element whose text is Markdown already."""
WRITTEN_BLOCK = "markdown-block"
TAB = "tab"
"""The tag of a tab, whose name is its `title`."""

_HEADINGS = {f"h{level}": "#" * level for level in range(1, 7)}
_LISTS = ("ul", "ol")
_CONTAINERS = {"div", "section", "nav", "details", "figure", "figcaption", "dl", "dd"}
_LABELS = {"summary", "caption", "dt"}
_BLOCKS = {"p", "pre", "hr", "blockquote", "table", WRITTEN_BLOCK, TAB, *_HEADINGS, *_LISTS}
_BLOCKS |= _CONTAINERS | _LABELS
_EMPHASIS = {"em": "*", "strong": "**"}
_RULES = {"text-align: right;": "--:", "text-align: center;": ":-:"}


def as_markdown(tree: Element) -> Markup:
    return Markup("\n\n".join(_blocks(tree)))


def as_cell(cell: Element) -> Markup:
    """On one line. A cell has no Markdown for a list or a block of code, so those stay HTML."""
    written, after_paragraph = "", False
    for part in _paragraphed(cell):
        if part.tag in _CONTAINERS:
            line = str(as_cell(part))
        elif part.tag in ("p", *_LABELS):
            line = _block(part)
        else:
            line = _span(part, "", "")
        is_paragraph = part.tag == "p" and "loose" not in part.attrib
        if line:
            gap = "<br><br>" if is_paragraph and after_paragraph else "<br>"
            written += (gap if written else "") + line
            after_paragraph = is_paragraph
    return Markup(_anchor(cell) + written)


def _blocks(parent: Element) -> Iterator[str]:
    previous = ""
    for part in _paragraphed(parent):
        if part.tag == previous == "blockquote" or {part.tag, previous} <= {*_LISTS}:
            yield "<!-- -->"  # or Markdown would join the two
        previous = part.tag
        if block := _block(part):
            yield block


def _paragraphed(parent: Element) -> Iterator[Element]:
    """The children, with the loose text between them gathered into paragraphs."""
    loose = Element("p", loose="")
    loose.text = parent.text
    for child in parent:
        if child.tag in _BLOCKS:
            if len(loose) or (loose.text or "").strip():
                yield loose
            yield child
            loose = Element("p", loose="")
            loose.text = child.tail
        else:
            loose.append(child)
    if len(loose) or (loose.text or "").strip():
        yield loose


def _block(element: Element) -> str:
    match element.tag:
        case "p":
            return _with_language(element, _inline(element))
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
    if element.tag == WRITTEN_BLOCK:
        return element.text or ""
    if element.tag == TAB:
        return f'=== "{markdown_text(element.get("title"))}"\n\n{indented(as_markdown(element))}'
    if element.tag in _LABELS:
        element.tag = "strong"
        return _span(element, "", "")
    if element.tag in _CONTAINERS:
        return "\n\n".join(filter(None, [_anchor(element), *_blocks(element)]))
    name = element.attrib.pop("id", "")
    return f"{_HEADINGS[element.tag]} {_inline(element)}{f' {{ #{name} }}' if name else ''}"


def _language(element: Element) -> str:
    return str(Markup(' lang="{}"').format(element.get("lang"))) if element.get("lang") else ""


def _with_language(paragraph: Element, markdown: str) -> str:
    return f"<bdi{_language(paragraph)}>{markdown}</bdi>" if _language(paragraph) else markdown


def _anchor(element: Element) -> str:
    return str(Markup('<a id="{}"></a>').format(element.get("id"))) if element.get("id") else ""


def _fenced(pre: Element) -> str:
    language = pre[0].get("class", "").removeprefix("language-") if len(pre) else ""
    language = pre.get("data-language", language)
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
    """Markdown has no merged cells, so empty ones make up for them."""
    rows = [*table.iterfind("*/tr"), *table.iterfind("tr")]
    has_head = table.find("thead") is not None
    grid: list[dict[int, Markup]] = [{} for _ in rows]
    for number, cells in enumerate(rows):
        for cell in cells:
            column = min(set(range(len(grid[number]) + 1)) - grid[number].keys())
            across = range(column, column + int(cell.get("colspan", "1")))
            for spanned in grid[number : number + int(cell.get("rowspan", "1"))]:
                spanned.update(dict.fromkeys(across, Markup()))
            text = as_cell(cell)
            if cell.tag == "th" and (len(across) > 1 or not has_head):
                text = Markup(f"<strong>{text}</strong>")
            grid[number][column] = Markup(_anchor(cells) if cell is cells[0] else "") + text
    if not has_head:
        grid.insert(0, {})
    width = range(max(map(len, grid)))
    head, *body = (row(*(line.get(column, "") for column in width)) for line in grid)
    rules = [_RULES.get(cell.get("style", ""), "---") for cell in table.iterfind("thead/tr[1]/*")]
    rule = " | ".join([*rules, *["---"] * (len(width) - len(rules))])
    captions = [f"{_block(caption)}\n" for caption in table.findall("caption")]
    return "\n".join([*captions, head, f"| {rule} |", *body])


def _inline(element: Element) -> str:
    return _anchor(element) + _content(element).strip()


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
    if tag in (WRITTEN, WRITTEN_BLOCK):
        return element.text or ""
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
        link = f"[{content}]({destination(element.get('href', ''), title)})"
        return link + '{ download="" }' * ("download" in element.attrib)
    stands_alone = before in " (" and after in " .,;)" and content == content.strip() != ""
    if tag in _EMPHASIS and stands_alone and "*" not in content:
        return f"{_EMPHASIS[tag]}{content}{_EMPHASIS[tag]}"
    attribute = f' start="{int(element.attrib["start"])}"' if "start" in element.attrib else ""
    if tag == "abbr":
        attribute = f' title="{markdown_text(title)}"'
    attribute += _language(element)
    content = content if tag in _EMPHASIS else content.strip()
    return f"{_anchor(element)}<{tag}{attribute}>{content}</{tag}>"


def _text(text: str | None) -> str:
    if not text or text.isspace():
        return " " if text else ""
    escaped = re.sub("!$", "&#33;", markdown_text(text))  # it would make an image of a link
    return f"{' ' * text[0].isspace()}{escaped}{' ' * text[-1].isspace()}"
