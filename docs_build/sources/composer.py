"""YAML text to nodes.

Nodes are put together here from the parser's events, because PyYAML's own composers recurse
(the C one until the process crashes) and cannot stop at a limit. Nothing is ever constructed.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import yaml

from docs_build.findings import Finding, Location, SourceError
from docs_build.reading.decoding import MAX_BYTES, MAX_DEPTH
from docs_build.sources.hints import QUOTE_IT, explain
from docs_build.sources.nodes import (
    Items,
    Pairs,
    Parsed,
    Scalar,
    is_empty,
    listed,
    without_controls,
)
from docs_build.sources.wording import quoted

TOO_DEEP = f"lists and keys are nested over {MAX_DEPTH} deep"
MAX_VALUES = 1_000_000

_HARMLESS_TAGS = r"tag:yaml\.org,2002:(str|int|float|bool|null|timestamp|seq|map|merge)"
_LIKE_TEXT = re.compile(r" #(?: ?\d|(?!TODO|FIXME|NOTE|XXX)\w).*")
"""People put a space after the `#` of a comment, and seldom start one with a number."""


def compose(text: str, name: str) -> tuple[Parsed, list[Finding]]:
    """The file's content and its repeated keys. Raises SourceError when it cannot be read."""
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        message = "the file holds binary data; save it as plain text in UTF-8"
        raise SourceError(Location(name, line).finding("bad-file", message))
    text = parser_text(text)
    composer = _Composer(name, text)
    try:
        for event in events(text):
            composer.take(event)
    except yaml.MarkedYAMLError as error:
        line, message = explain(error, text)
        fault = Location(name, line).finding("bad-file", message)
        # The C scanner reads ahead, and can reach a limit of its own before any event is out.
        if "nesting" in f"{error.context} {error.problem}":
            fault = Location(name, line).finding("too-large", TOO_DEEP)
        raise SourceError(*composer.findings, fault) from None
    return composer.root or Scalar(Location(name), "", plain=True), composer.findings


def parser_text(text: str) -> str:
    """The text as the parser is given it, with the same lines."""
    text = _with_plain_spaces(without_controls(text))
    # At the end of a file with no last line break, the two parsers count lines differently.
    return text if text.endswith("\n") else f"{text}\n"


def scalar_text(event: yaml.ScalarEvent) -> tuple[str, bool]:
    """The text, and whether it was typed with no quotes around it."""
    text, plain = without_controls(event.value), not event.style
    # A word processor curls the quotes that were meant for YAML.
    if plain and not text.isascii() and re.fullmatch("“[^“”]*”|„[^„“]*“|‘[^‘’]*’", text):
        return text[1:-1], False
    return text, plain


def _with_plain_spaces(text: str) -> str:
    """Pasted text has non-breaking spaces where YAML needs plain ones: before a value."""
    odd = "\u00a0\u2002-\u200b\u202f\u3000"
    if text.isascii() or not re.search(f"[{odd}]", text):
        return text
    before_value = rf"(?m)^(?=.*[{odd}])[ {odd}-]*+(?:[\w.]++:[ {odd}]++)?"
    return re.sub(before_value, lambda s: re.sub(f"[{odd}]", " ", s[0].replace("\u200b", "")), text)


def events(text: str) -> Iterator[yaml.Event]:
    loader: Any = getattr(yaml, "CBaseLoader", _PureLoader)(text)
    return iter(loader.get_event, None)


class _PureLoader(yaml.BaseLoader):
    """The Python parser, made to agree with the C one on tabs, question marks and escapes."""

    _in_plain_text = False

    def peek(self, index: int = 0) -> str:
        position = self.pointer + index
        char: str = self.buffer[position]
        if char == "?" and self._in_plain_text:
            return "_"
        if char == "\t":
            start = self.buffer.rfind("\n", 0, position) + 1
            if not re.compile(r"[ \t-]*").fullmatch(self.buffer, start, position):
                return " "
        return char

    def scan_plain(self) -> yaml.ScalarToken:
        self._in_plain_text = True
        token: yaml.ScalarToken = super().scan_plain()
        self._in_plain_text = False
        return token

    def scan_flow_scalar(self, style: str) -> yaml.ScalarToken:
        start = self.get_mark()
        try:
            token: yaml.ScalarToken = super().scan_flow_scalar(style)
            token.value.encode()
        except (ValueError, OverflowError):
            raise yaml.MarkedYAMLError(None, start, "invalid Unicode escape", start) from None
        return token


@dataclass(slots=True)
class _Open:
    """A list or a mapping whose end is still to come."""

    start: Any
    location: Location
    values_before: int
    size_before: int
    children: list[Parsed] = field(default_factory=list)
    height: int = 1


@dataclass(frozen=True)
class _Anchored:
    """A node, and how much an alias of it adds."""

    node: Parsed
    values: int
    size: int
    height: int


class _Composer:
    def __init__(self, name: str, text: str) -> None:
        self._lines = text.split("\n") if _LIKE_TEXT.search(text) else []
        self.root: Parsed | None = None
        self.findings: list[Finding] = []
        self._at = cache(lambda line: Location(name, line + 1))
        self._open: list[_Open] = []
        self._anchors: dict[str, _Anchored] = {}
        self._values = 0
        self._size = 0

    def take(self, event: Any) -> None:
        here = self._at(event.start_mark.line)
        if isinstance(event, yaml.ScalarEvent):
            self._scalar(event, here)
        elif isinstance(event, yaml.CollectionStartEvent):
            self._check_tag(event.tag, here)
            self._open.append(_Open(event, here, self._values, self._size))
            self._count(here, 1, 0, 0)
        elif isinstance(event, yaml.CollectionEndEvent):
            self._close(self._open.pop())
        elif isinstance(event, yaml.AliasEvent):
            self._alias(str(event.anchor), here)

    def _scalar(self, event: yaml.ScalarEvent, here: Location) -> None:
        self._check_tag(event.tag, here)
        text, plain = scalar_text(event)
        end: Any = event.end_mark
        comment = self._comment(end.line, end.column) if self._lines and not event.style else ""
        node = Scalar(here, text, plain, comment)
        self._count(here, 1, len(text), 0)
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(node, 1, len(text), 0)
        self._add(node, 0)

    def _comment(self, line: int, column: int) -> str:
        found = _LIKE_TEXT.match(self._lines[line], column) if line < len(self._lines) else None
        return found[0].strip() if found else ""

    def _alias(self, anchor: str, here: Location) -> None:
        if anchor not in self._anchors:
            star = quoted(f"*{anchor}")
            message = f"{star} refers to an anchor that is not set above; if it is text, {QUOTE_IT}"
            raise SourceError(here.finding("bad-file", message))
        anchored = self._anchors[anchor]
        self._count(here, anchored.values, anchored.size, anchored.height)
        self._add(anchored.node, anchored.height)

    def _close(self, done: _Open) -> None:
        node: Parsed
        if isinstance(done.start, yaml.SequenceStartEvent):
            node = Items(done.location, tuple(done.children))
        else:
            node = Pairs(done.location, self._pairs(done.children), bool(done.start.flow_style))
        if done.start.anchor:
            values, size = self._values - done.values_before, self._size - done.size_before
            self._anchors[done.start.anchor] = _Anchored(node, values, size, done.height)
        self._add(node, done.height)

    def _add(self, node: Parsed, height: int) -> None:
        if self._open:
            parent = self._open[-1]
            parent.children.append(node)
            parent.height = max(parent.height, height + 1)
        elif self.root is None or is_empty(self.root):
            self.root = node
        elif not is_empty(node):
            message = 'a second document starts here; remove the "---", or move it to its own file'
            raise SourceError(node.location.finding("bad-file", message))

    def _pairs(self, children: list[Parsed]) -> tuple[tuple[Scalar, Parsed], ...]:
        pairs: dict[str, tuple[Scalar, Parsed]] = {}
        merged: list[Parsed] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                self._fault(key, f"YAML reads these brackets as a key; if it is text, {QUOTE_IT}")
                continue
            name = " ".join(key.text.split())
            if name == "<<" and key.plain:
                merged += listed(value)
            elif name in pairs:
                first = pairs[name][0].location.line
                message = f"the key {quoted(name)} is given twice, first on line {first}"
                if name in ("id", "category", "collection") and self._open:
                    message += '; to start another entry, put "- " before it'
                self._fault(key, message)
            else:
                pairs[name] = (key if name == key.text else replace(key, text=name), value)
        for source in merged:
            if isinstance(source, Pairs):
                for pair in source.pairs:
                    pairs.setdefault(pair[0].text, pair)
            else:
                self._fault(source, '"<<" merges only keys with values, as in "<<: *defaults"')
        return tuple(pairs.values())

    def _count(self, here: Location, values: int, size: int, height: int) -> None:
        self._values += values
        self._size += size
        if len(self._open) + height > MAX_DEPTH:
            message = TOO_DEEP
        elif self._values > MAX_VALUES:
            message = f"the file holds over {MAX_VALUES:,} values, counting what aliases repeat"
        elif self._size > MAX_BYTES:
            message = "aliases expand the file to over 20 MB"
        else:
            return
        raise SourceError(here.finding("too-large", message))

    def _check_tag(self, tag: str | None, here: Location) -> None:
        if tag and not re.fullmatch(_HARMLESS_TAGS, tag):
            typed = quoted(tag.replace("tag:yaml.org,2002:", "!!"))
            message = f"the YAML tag {typed} is not allowed; if it is text, {QUOTE_IT}"
            raise SourceError(here.finding("bad-file", message))

    def _fault(self, node: Parsed, message: str) -> None:
        self.findings.append(node.location.finding("bad-file", message))
