"""YAML for people to maintain. Every scalar reads back as the text it was, in any YAML reader."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import TypeAlias

import yaml

from docs_build.keys.key import Takes
from docs_build.keys.table import names_of_keys
from docs_build.languages import Text

WIDTH = 100
Tree: TypeAlias = str | int | Sequence["Tree"] | Mapping[str, "Tree"]

# What YAML 1.2 takes for a number, beyond what PyYAML does.
_NUMBER = r"[-+]?[0-9.]+([eE][-+]?[0-9]+)?|0o[0-7]+"
PROSE = names_of_keys(Takes.TEXT, Takes.DEPRECATION)
_ONE_A_LINE = ("path", "fields", "sections", "terms")


def yaml_text(tree: Sequence[Tree] | Mapping[str, Tree]) -> str:
    lines = _mapping(tree, "") if isinstance(tree, Mapping) else _items(tree, "", spaced=True)
    return "".join(f"{line}\n" for line in lines)


def bracketed(tree: Tree) -> str:
    """On one line. A single pair in a list needs no braces: `[search, tags: {shadow: true}]`."""
    if isinstance(tree, int):
        return str(tree).lower()
    if isinstance(tree, Text):
        return bracketed(tree.versions)
    if isinstance(tree, str):
        return scalar(tree, in_brackets=True) if tree else "null"
    if isinstance(tree, Mapping):
        pairs = (f"{scalar(key, in_brackets=True)}: {bracketed(tree[key])}" for key in tree)
        return f"{{{', '.join(pairs)}}}"
    items = (
        bracketed(item)[1:-1] if isinstance(item, Mapping) and len(item) == 1 else bracketed(item)
        for item in tree
    )
    return f"[{', '.join(items)}]"


@lru_cache(maxsize=8192)
def scalar(text: str, *, in_brackets: bool = False) -> str:
    text = clean(text)
    marks = r"[,?:\[\]{}]|^[!&*]" if in_brackets else r"^[\[{!&*?-](?!>)"
    is_plain = text.isprintable() and not re.search(marks, text)
    if is_plain and _reads_as(f"key: {text}", text) and not re.fullmatch(_NUMBER, text):
        return text
    style = "'" if '"' in text and text.isprintable() else '"'
    return yaml.dump(text, default_style=style, allow_unicode=True, width=2**30).removesuffix("\n")


def clean(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "", text)


def _reads_as(document: str, text: str) -> bool:
    with suppress(yaml.YAMLError, ValueError, TypeError, RecursionError):
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
        return bool(yaml.load(document, loader) == {"key": text})
    return False


def _mapping(pairs: Mapping[str, Tree], indent: str) -> Iterator[str]:
    for key, value in pairs.items():
        start = f"{indent}{scalar(key)}:"
        if isinstance(value, int):
            yield f"{start} {str(value).lower()}"
        elif isinstance(value, Text):
            yield start
            for code, text in value.versions.items():
                inner = f"{indent}  {scalar(code)}:"
                yield from _text(inner, clean(text), indent + "    ", is_prose=key in PROSE)
        elif isinstance(value, str):
            yield from _text(start, clean(value), indent + "  ", is_prose=key in PROSE)
        elif isinstance(value, Mapping):
            yield from [start, *_mapping(value, indent + "  ")]
        elif key not in _ONE_A_LINE and len(line := f"{start} {bracketed(value)}") <= WIDTH:
            yield line
        else:
            yield from ["", start] if key in ("sections", "fields") and not indent else [start]
            yield from _items(value, indent + "  ", spaced=key == "sections")


def _items(items: Sequence[Tree], indent: str, *, spaced: bool) -> Iterator[str]:
    for index, item in enumerate(items):
        yield from [""] if spaced and index else []
        if isinstance(item, Mapping):
            first, *rest = _mapping(item, indent + "  ")
            yield from [f"{indent}- {first.lstrip()}", *rest]
        else:
            yield f"{indent}- {scalar(item) if isinstance(item, str) else bracketed(item)}"


def _text(start: str, text: str, indent: str, *, is_prose: bool) -> list[str]:
    line = f"{start} {scalar(text)}" if text else start
    if not is_prose or (len(line) <= WIDTH and "\n" not in text):
        return [line]
    lines, width = text.split("\n"), WIDTH - len(indent)
    # In a folded block, an empty line stands for one line break.
    folded = [
        piece
        for each in lines
        for piece in (
            [
                *textwrap.wrap(
                    each,
                    width,
                    break_long_words=False,
                    break_on_hyphens=False,
                    expand_tabs=False,
                    replace_whitespace=False,
                ),
                "",
            ]
        )
    ][:-1]
    blocks = [("|-", lines), (">-", folded)]
    for mark, body in blocks if max(map(len, lines)) <= width and lines[1:] else reversed(blocks):
        if _reads_as("\n".join([f"key: {mark}", *(f"  {each}" for each in body)]), text):
            return [f"{start} {mark}", *(f"{indent}{each}" if each else "" for each in body)]
    return [line]
