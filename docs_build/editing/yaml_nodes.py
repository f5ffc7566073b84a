"""YAML as a tree of the very characters that were typed, so that it prints back unchanged."""

import re
from dataclasses import dataclass, field
from typing import Literal

from docs_build.editing.yaml_text import Tree, bracketed

Kind = Literal["scalar", "alias", "list", "mapping"]


@dataclass(eq=False)
class Entry:
    """A key with its value, or an item of a list."""

    above: str
    """What parts it from the entry before: a line break with comments and indentation, or ", "."""
    head: str
    """The key and its colon, or the dash. An item in brackets has none."""
    key: str | None
    value: "YamlNode"
    column: int | None
    """Where it stood in its line, so that it can be indented anew. None in brackets."""
    tail: str = ""
    """The rest of its last line, which may be a comment."""

    @property
    def node(self) -> "YamlNode":
        """The value or, for an alias, what it stands for."""
        return self.value.target or self.value


@dataclass(eq=False)
class YamlNode:
    kind: Kind
    opening: str = ""
    """All that follows the colon or dash, as far as the first entry. A scalar has only this."""
    entries: list[Entry] = field(default_factory=list)
    closing: str = ""
    column: int | None = None
    """The indentation of a block's entries. None for brackets and scalars."""
    is_compact: bool = False
    """Whether the first entry follows `opening` on its line, as after a dash or a bracket."""
    text: str = ""
    is_plain: bool = False
    target: "YamlNode | None" = None
    """What an alias stands for."""
    alias: "YamlNode | None" = None
    """The alias that this is a copy of. It is printed while both still say the same."""
    line: int = 0
    span: tuple[int, int] = (0, 0)
    """Where a scalar starts and ends in the text that was read."""

    @property
    def is_empty(self) -> bool:
        return self.is_plain and self.text in ("", "~", "null")

    def keyed(self) -> dict[str, Entry]:
        """A mapping's entries, with those that `<<` merges in from other mappings."""
        own: dict[str, Entry] = {}
        for entry in self.entries:
            if entry.key is not None:
                own.setdefault(entry.key, entry)
        for merged in own.pop("<<").node.items() if "<<" in own else ():
            own |= {key: entry for key, entry in merged.keyed().items() if key not in own}
        return own

    def pairs(self) -> dict[str, "YamlNode"]:
        return {key: entry.node for key, entry in self.keyed().items()}

    def items(self) -> list["YamlNode"]:
        """A list's items, with aliases followed. One value may stand for a list."""
        if self.kind != "list":
            return [] if self.is_empty else [self]
        return [entry.node for entry in self.entries]

    def entry(self, key: str) -> Entry | None:
        return next((entry for entry in self.entries if entry.key == key), None)

    def tree(self) -> Tree:
        """What the node says. No value is the empty text."""
        if self.target:
            return self.target.tree()
        if self.kind == "mapping":
            return {key: value.tree() for key, value in self.pairs().items()}
        if self.kind == "list":
            return [item.tree() for item in self.items()]
        if self.is_plain and self.text in ("true", "false"):
            return self.text == "true"
        if self.is_plain and re.fullmatch("0|[1-9][0-9]{0,17}", self.text):
            return int(self.text)
        return "" if self.is_empty else self.text


def printed(node: YamlNode, seen: set[YamlNode]) -> str:
    """`seen` gathers the nodes printed so far. An alias whose anchor is gone is written out."""
    seen.add(node)
    if node.alias and node.alias.target in seen and node.alias.tree() == node.tree():
        return node.alias.opening
    if node.target and node.target not in seen:
        return f" {bracketed(node.tree())}"
    if node.column is not None and not node.entries:
        empty = "[]" if node.kind == "list" else "{}"
        opening = node.opening + empty if node.is_compact else f" {empty}{node.opening}"
        return opening + node.closing
    parts: list[str] = []
    for entry in node.entries:
        above = entry.above
        if node.is_compact and not parts:
            above = above.replace(",", "", node.column is None) if "#" in above else ""
            if node.column == 0:
                above = above.lstrip("\r\n")
        text = above + entry.head + printed(entry.value, seen) + entry.tail
        parts.append(indented(text, (node.column or 0) - (entry.column or 0)))
    if node.kind == "mapping" and node.column is None and not node.closing and len(parts) != 1:
        # In a list in brackets, only a single pair can do without braces.
        parts = ["{", *parts, "}"]
    return node.opening + "".join(parts) + node.closing


def comments_in(entry: Entry) -> list[str]:
    """Those on its own lines, and not those above it."""
    node = entry.value
    # Of a scalar's own characters, only the header of a block of text can have a comment.
    opening = re.match(r"\s*[|>].*|" if node.kind == "scalar" else r"(?s).*", node.opening)
    inner = [found for each in node.entries for found in (each.above, *comments_in(each))]
    parts = [opening[0] if opening else "", *inner, node.closing, entry.tail]
    return [comment for part in parts for comment in re.findall(r"#[^\r\n]*", part)]


def indented(text: str, columns: int) -> str:
    """Every line but the first, moved to the right or the left. Empty lines stay empty."""
    if columns > 0:
        return re.sub(r"(?<=[\r\n])(?![\r\n])", " " * columns, text)
    return re.sub(rf"(?<=[\r\n]) {{1,{-columns}}}", "", text) if columns else text
