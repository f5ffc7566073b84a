"""A source as it was typed: text, lists and keys, each with its line."""

import re
from dataclasses import dataclass
from typing import TypeAlias

from docs_build.findings import Location


@dataclass(frozen=True, slots=True)
class Scalar:
    location: Location
    text: str
    plain: bool = False
    """Typed with no quotes around it."""
    comment: str = ""
    """A comment after it that looks like the rest of its text: `#5 for the ledger`."""


@dataclass(frozen=True, slots=True)
class Items:
    location: Location
    items: tuple["Parsed", ...]


@dataclass(frozen=True, slots=True)
class Pairs:
    location: Location
    pairs: tuple[tuple[Scalar, "Parsed"], ...]
    braced: bool = False

    def get(self, key: str) -> "Parsed | None":
        return next((value for name, value in self.pairs if name.text == key), None)


Parsed: TypeAlias = Scalar | Items | Pairs


def is_empty(node: Parsed) -> bool:
    """Whether this is one of YAML's ways to give no value."""
    return isinstance(node, Scalar) and node.plain and node.text in ("", "~", "null")


def listed(node: Parsed) -> tuple[Parsed, ...]:
    """A list's items. One value may stand for a list, and empty items do not count."""
    items = node.items if isinstance(node, Items) else (node,)
    return tuple(item for item in items if not is_empty(item))


def without_controls(text: str) -> str:
    """Drop what no page or XML file can hold. Word's line and page breaks become spaces."""
    if text.isprintable():
        return text
    spaced = re.sub("[\v\f\x85\u2028\u2029]", " ", re.sub("\r\n?", "\n", text))
    return re.sub("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]", "", spaced)


def words(node: Parsed) -> str:
    """All the text in a node, a value a line."""
    if isinstance(node, Scalar):
        return node.text
    parts = node.items if isinstance(node, Items) else [n for pair in node.pairs for n in pair]
    return "\n".join(map(words, parts))
