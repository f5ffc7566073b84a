"""A saved web page, as blocks."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from pathlib import PurePath

from docs_build.findings import Location
from docs_build.tables.fields.columns import is_path
from docs_build.tables.fields.links import link_in_path
from docs_build.tables.grid import MAX_CELLS, Block, Grid, Heading, Line, Paragraph, refusal
from docs_build.text import one_line

MARKDOWN_SUFFIXES = (".md", ".markdown")

_UNSEEN = {"script", "style", "nav", "footer", "aside", "svg", "template", "select", "title", "pre"}
_BREAKS = {"p", "div", "li", "br", "dd", "section", "blockquote", "summary", "details", "body"}
_HEADINGS = {"h1": 1, "h2": 2, "h3": 3, "h4": 4, "h5": 5, "h6": 6, "caption": 6}
_MARKS = {"em": "*", "i": "*", "strong": "**", "b": "**"}
_MAX_SPAN = 200


def is_html(text: str, name: str) -> bool:
    """Markdown may start with a tag too, so there it takes one that only a whole page has."""
    suffix = PurePath(name).suffix.casefold()
    tags = "!doctype html|html" + ("" if suffix in MARKDOWN_SUFFIXES else "|head|meta|body|table")
    start = re.match(rf"(?is)\s*(?><\?xml[^>]*>\s*|<!--.*?-->\s*)*+<({tags})", text)
    return bool(start) or suffix in (".html", ".htm")


def read_html(text: str, name: str) -> list[Block]:
    parser = _Parser(name)
    try:
        parser.feed(text)
        parser.close()
    except AssertionError:
        raise refusal(Location(name, parser.getpos()[0]), "this is not readable as HTML") from None
    return parser.finish()


@dataclass
class _Table:
    lines: list[Line] = field(default_factory=list)
    row: list[str] = field(default_factory=list)
    number: int = 1
    cell: list[str] | None = None
    span: tuple[int, int] = (1, 1)
    hanging: dict[int, tuple[str, int]] = field(default_factory=dict)
    """Cells that span rows: by column, their text and the rows still to fill."""
    merged: set[int] = field(default_factory=set)

    link: tuple[int, str] = (0, "")
    """Where in the cell the open link starts, and its address."""

    def end_link(self) -> None:
        (start, address), self.link = self.link, (0, "")
        if self.cell is not None and is_path("".join(self.cell[:start])):
            self.cell[start:] = [link_in_path("".join(self.cell[start:]), address)]

    def end_cell(self) -> None:
        if self.cell is not None:
            text = "\n".join(map(one_line, "".join(self.cell).split("\n"))).strip()
            if self.span[0] > 1:
                self.hanging[len(self.row)] = (text, self.span[0] - 1)
            self.row += [text] + [""] * (self.span[1] - 1)
            self.cell = None

    def fill(self) -> None:
        while (column := len(self.row)) in self.hanging:
            text, left = self.hanging.pop(column)
            self.row.append(text)
            self.merged.add(column)
            if left > 1:
                self.hanging[column] = (text, left - 1)

    def end_row(self) -> None:
        self.end_cell()
        if self.row:
            self.fill()
        if any(self.row):
            self.lines.append(Line(self.number, tuple(self.row), frozenset(self.merged)))
        self.row, self.merged = [], set()


class _Parser(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.blocks: list[Block] = []
        self.tables: list[_Table] = []
        self.unseen: list[str] = []
        self.words: list[str] = []
        self.start = 1
        self.level = 0
        self.link = ""
        self.cells = 0
        self.before_main = 0

    def finish(self) -> list[Block]:
        while self.tables:
            self._end_table()
        self._end_text()
        banner, main = self.blocks[: self.before_main], self.blocks[self.before_main :]
        # Where the main part has the title, the text above it is about the whole site.
        if any(isinstance(block, Heading) and block.level == 1 for block in main):
            banner = [block for block in banner if isinstance(block, Grid)]
        return banner + main

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {key: value or "" for key, value in attrs}
        table = self.tables[-1] if self.tables else None
        in_cell = table is not None and table.cell is not None
        if self.unseen:
            self.unseen += [tag] if tag == self.unseen[0] else []
        elif (tag in _UNSEEN or tag == "button") and not self._is_content(tag, in_cell):
            self.unseen.append(tag)
        elif tag == "main":
            self._end_text()
            self.before_main = len(self.blocks)
        elif tag == "table":
            self._end_text()
            self.tables.append(_Table())
        elif table and tag == "tr":
            table.end_row()
            table.number = self.getpos()[0]
        elif table and tag in ("td", "th"):
            self._start_cell(table, given)
        elif table and table.cell is not None:
            table.cell += ["\n"] if tag in _BREAKS else []
            table.link = (len(table.cell), given.get("href", "")) if tag == "a" else table.link
        elif tag in _HEADINGS or tag in _BREAKS or tag == "dt":
            if not self.level and tag != "dd":
                self._end_text()
            self.level = _HEADINGS.get(tag, self.level)
            self.words += {"li": ["- "], "dd": [": "]}.get(tag, [])
        elif (
            not self.level and tag == "a" and re.match(r"https?://[^\s()]+$", given.get("href", ""))
        ):
            self.link = given["href"]
            self.words.append("[")
        elif not self.level:
            self.words.append(_MARKS.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        table = self.tables[-1] if self.tables else None
        if self.unseen:
            self.unseen = self.unseen[:-1] if tag == self.unseen[0] else self.unseen
        elif table and tag == "table":
            self._end_table()
        elif table and tag in ("td", "th"):
            table.end_cell()
        elif table and table.cell is not None:
            if tag == "a":
                table.end_link()
        elif tag in _HEADINGS or (tag in _BREAKS and not self.level):
            self._end_text()
        elif tag == "a" and self.link:
            self.words.append(f"]({self.link})")
            self.link = ""
        elif not self.level:
            self.words.append(_MARKS.get(tag, ""))

    def handle_data(self, data: str) -> None:
        if self.unseen:
            return
        text = re.sub(r"\s+", " ", data)
        if self.tables and (cell := self.tables[-1].cell) is not None:
            cell.append(text)
            return
        if not "".join(self.words[-3:]).strip("*[- ") and len(self.words) < 4:
            self.start = self.getpos()[0]
        self.words.append(text if self.level else re.sub(r"([*`\\]|(?<!\w)_)", r"\\\1", text))

    def _is_content(self, tag: str, in_cell: bool) -> bool:
        return (tag == "pre" and in_cell) or (tag == "button" and (in_cell or self.level > 0))

    def _start_cell(self, table: _Table, given: dict[str, str]) -> None:
        table.end_cell()
        table.fill()
        spans = (re.match(r"[1-9][0-9]{0,3}", given.get(key, "")) for key in ("rowspan", "colspan"))
        rows, columns = (int(span[0]) if span else 1 for span in spans)
        table.cell, table.span = [], (rows, min(columns, _MAX_SPAN))
        self.cells += rows * table.span[1]
        if self.cells > MAX_CELLS:
            location = Location(self.name, self.getpos()[0])
            raise refusal(location, f"the page has over {MAX_CELLS:,} cells", "too-large")

    def _end_table(self) -> None:
        table = self.tables.pop()
        table.end_row()
        if table.lines:
            self.blocks.append(Grid(self.name, _without_rulers(table.lines)))

    def _end_text(self) -> None:
        text = one_line("".join(self.words).replace("****", "").replace("¶", ""))
        here = Location(self.name, self.start)
        if re.search(r"\w", text):
            self.blocks.append(
                Heading(here, self.level, text) if self.level else Paragraph(here, text)
            )
        self.words, self.level = [], 0


def _without_rulers(lines: list[Line]) -> tuple[Line, ...]:
    """A sheet saved as a web page has letters above its columns, and numbers beside its rows."""
    letters, *rows = lines
    is_sheet = not letters.cells[0] and [*filter(None, letters.cells)][:2] == ["A", "B"]
    if not (is_sheet and all(re.fullmatch("[0-9]{1,9}", row.cells[0]) for row in rows)):
        return tuple(lines)
    return tuple(
        Line(int(row.cells[0]), row.cells[1:], frozenset(column - 1 for column in row.merged))
        for row in rows
        if any(row.cells[1:])
    )
