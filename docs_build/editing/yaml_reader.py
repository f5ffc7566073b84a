"""YAML text cut into nodes at the places that the parser reports. No character is left out."""

import re
from typing import Any

import yaml

from docs_build.editing.edits import LINE_BREAK, line_starts
from docs_build.editing.yaml_nodes import Entry, YamlNode
from docs_build.sources.composer import events, parser_text, scalar_text
from docs_build.sources.nodes import without_controls

_BLANK = r"[\s\x00-\x1f\u200b\ufeff]|#[^\r\n]*"
_COLON = re.compile(rf"(?:(?:{_BLANK})*+:)?")
_TO_DASH = re.compile(rf"(?:{_BLANK}|[&!]\S*)*+")
_REST_OF_LINE = re.compile(r"[^\r\n]*")


def read_nodes(written: str) -> YamlNode:
    """An empty file is an empty mapping. Raises yaml.YAMLError."""
    return _Reader(written).root()


class _Reader:
    def __init__(self, written: str) -> None:
        self._written, self._starts, self._at = written, line_starts(written), 0
        text = parser_text(LINE_BREAK.sub("\n", written))
        self._lines, self._events = text.split("\n"), events(text)
        self._anchors: dict[str, YamlNode] = {}

    def root(self) -> YamlNode:
        starts = (event for event in self._events if isinstance(event, yaml.NodeEvent))
        event = next((each for each in starts if getattr(each, "value", None) != ""), None)
        root = self._node(event, is_root=True) if event else YamlNode("mapping", column=0)
        root.closing += self._take(len(self._written))
        return root

    def _node(self, event: Any, *, is_root: bool = False) -> YamlNode:
        if isinstance(event, yaml.AliasEvent):
            target = self._anchors.get(str(event.anchor))
            return YamlNode("alias", self._take(self._offset(event.end_mark)), target=target)
        if isinstance(event, yaml.ScalarEvent):
            node = self._scalar(event)
        else:
            node = YamlNode("list" if isinstance(event, yaml.SequenceStartEvent) else "mapping")
            if event.flow_style:
                self._read_brackets(node, event)
            else:
                self._read_block(node, event, is_root)
        node.line = event.start_mark.line + 1
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _scalar(self, event: Any) -> YamlNode:
        start, end = self._offset(event.start_mark), self._offset(event.end_mark)
        end = start + len(self._written[start:end].rstrip()) if start < end else self._at
        text, is_plain = scalar_text(event)
        return YamlNode("scalar", self._take(end), text=text, is_plain=is_plain, span=(start, end))

    def _read_brackets(self, node: YamlNode, opening: Any) -> None:
        node.is_compact, node.opening = True, self._take(self._offset(opening.end_mark))
        has_brackets = node.opening.endswith(("[", "{")) and (
            opening.start_mark.index < opening.end_mark.index
        )
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            above = self._take(self._offset(event.start_mark))
            if not node.entries:
                node.opening, above = node.opening + above, ", "
            node.entries.append(self._entry(node, above, event))
        node.closing = self._take(self._offset(event.end_mark)) if has_brackets else ""

    def _read_block(self, node: YamlNode, opening: Any, is_root: bool) -> None:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            start = self._offset(event.start_mark)
            if node.kind == "list":
                start = self._end(_TO_DASH, None if node.entries else opening.start_mark)
            above = self._take(start)
            if not node.entries:
                above = self._open_block(node, above, is_root)
            entry = self._entry(node, above, event)
            entry.tail = self._take(self._end(_REST_OF_LINE))
            node.entries.append(entry)

    def _open_block(self, node: YamlNode, before: str, is_root: bool) -> str:
        """Share out what stands `before` the first entry, and return the entry's part."""
        line_start = max(self._written.rfind(each, 0, self._at) for each in "\r\n\ufeff") + 1
        node.column = self._at - line_start
        line_break = LINE_BREAK.search(before)
        if line_break and not is_root:
            node.opening = before[: line_break.start()]
            return before[line_break.start() :]
        node.opening, node.is_compact = before, True
        return ("\r\n" if "\r\n" in self._written else "\n") + " " * node.column

    def _entry(self, parent: YamlNode, above: str, event: Any) -> Entry:
        if parent.kind == "list":
            dash = self._take(self._at + (parent.column is not None))
            return Entry(above, dash, None, self._node(event), parent.column)
        start, key = self._at, self._node(event)
        self._take(self._end(_COLON))
        head, name = self._written[start : self._at], " ".join((key.target or key).text.split())
        return Entry(above, head, name, self._node(next(self._events)), parent.column)

    def _take(self, end: int) -> str:
        start, self._at = self._at, max(end, self._at)
        return self._written[start : self._at]

    def _end(self, pattern: re.Pattern[str], mark: Any = None) -> int:
        found = pattern.match(self._written, self._offset(mark) if mark else self._at)
        return found.end() if found else self._at

    def _offset(self, mark: Any) -> int:
        if mark.line >= len(self._starts):
            return len(self._written)
        at: int = self._starts[mark.line]
        parsed = self._lines[mark.line][: mark.column]
        if self._written.startswith(parsed, at):
            return at + len(parsed)
        # The parser was not shown control characters, nor spaces without width before a value.
        for char in parsed:
            while (own := self._written[at]) != char and without_controls(own) in ("", "\u200b"):
                at += 1
            at += 1
        return at
