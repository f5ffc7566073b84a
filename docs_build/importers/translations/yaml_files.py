"""Translations put into a YAML file, whose other characters all stay as they are."""

import re
from collections.abc import Callable, Iterator

from docs_build.fixes.edits import Edit, edited
from docs_build.importers.translations.texts import FIELD_KEYS, TITLE, LanguagePair, SourceText
from docs_build.importers.writing.yaml_text import scalar, yaml_text
from docs_build.languages import language_code, text_of
from docs_build.sources.composer import compose
from docs_build.sources.nodes import Items, Node, Pairs, Scalar, is_empty, listed
from docs_build.sources.values import normal_id

Lookup = Callable[[SourceText], str | None]

_Entry = tuple[str, str, Pairs, Scalar, Node]
"""The owner and key of a `SourceText`, then the mapping, key and value that hold it."""


def translated_yaml(written: str, name: str, languages: LanguagePair, lookup: Lookup) -> str:
    """`written` has its own line endings and byte order mark. Raises SourceError."""
    root, _ = compose(re.sub(r"\r\n?", "\n", written.lstrip("\ufeff")), name)
    file, edits = _File(written, languages), set[Edit]()
    for owner, key, holder, typed_key, value in _entries(root, name):
        source_text = languages.source_text(owner, key, _text(value))
        # A collection's name is the title of its fields' group too.
        is_title = name.casefold().startswith("collections/") and (owner, key) == (name, "name")
        new = lookup(source_text) or (
            is_title and lookup(SourceText("", TITLE, source_text.original, source_text.present))
        )
        if new:
            edits.update(file.edits(holder, typed_key, value, new))
    return edited(written, edits)


def _entries(root: Node, name: str) -> Iterator[_Entry]:
    if "/" not in name:
        categories = root.get("categories") if isinstance(root, Pairs) else None
        for each in listed(categories) if categories else ():
            if isinstance(each, Pairs):
                yield from (("", TITLE, each, key, value) for key, value in each.pairs)
    elif name.casefold().startswith("fields/"):
        yield from _of_fields(root)
    elif isinstance(root, Pairs):
        sections = listed(root.get("sections") or Items(root.location, ()))
        for part in (each for each in (root, *sections) if isinstance(each, Pairs)):
            for key, value in part.pairs:
                if key.text == "name" and part is not root:
                    yield "", TITLE, part, key, value
                elif key.text in ("name", "description"):
                    yield name, key.text, part, key, value
                elif key.text == "fields":
                    yield from _of_fields(value)


def _of_fields(node: Node) -> Iterator[_Entry]:
    for item in (each for each in listed(node) if isinstance(each, Pairs)):
        id_ = item.get("id")
        for key, value in item.pairs:
            if key.text == "only":
                yield from _of_fields(value)
            elif key.text == "group":
                yield "", TITLE, item, key, value
            elif key.text in FIELD_KEYS and isinstance(id_, Scalar):
                yield normal_id(id_.text), key.text, item, key, value


def _text(node: Node) -> str:
    if not isinstance(node, Pairs):
        return node.text if isinstance(node, Scalar) and not is_empty(node) else ""
    return text_of({language_code(key.text) or key.text: _text(v) for key, v in node.pairs})


class _File:
    def __init__(self, written: str, languages: LanguagePair) -> None:
        self._written, self._languages = written, languages
        first = len(written) - len(written.lstrip("\ufeff"))
        self._starts = [first, *(m.end() for m in re.finditer(r"\r\n?|\n", written)), len(written)]
        self._newline = "\r\n" if "\r\n" in written else "\n"

    def edits(self, holder: Pairs, key: Scalar, value: Node, new: str) -> Iterator[Edit]:
        if isinstance(value, Scalar):
            yield from self._to_mapping(holder, key, value, new)
        elif isinstance(value, Pairs) and isinstance(value.pairs[-1][1], Scalar):
            yield from self._into_mapping(value, new)

    def _to_mapping(self, holder: Pairs, key: Scalar, value: Scalar, new: str) -> Iterator[Edit]:
        """`name: Title` becomes `name:` with `en: Title` and the translation below it."""
        colon = self._written.index(":", self._span(key)[1]) + 1
        end, first = self._end(key, value), scalar(self._languages.first)
        if holder.braced:
            yield Edit(colon, colon, f" {{{first}:")
            yield Edit(end, end, f", {self._in_braces(new)}}}")
            return
        indent = self._indent(key) + "  "
        yield Edit(colon, colon, f"{self._newline}{indent}{first}:")
        for found in re.finditer(r"\n(?![\r\n])", self._written[colon:end]):
            yield Edit(colon + found.end(), colon + found.end(), "  ")
        yield self._after_line(end, indent, new)

    def _into_mapping(self, mapping: Pairs, new: str) -> Iterator[Edit]:
        wanted = self._languages.wanted
        pairs = [(key, value) for key, value in mapping.pairs if isinstance(value, Scalar)]
        key, value = next((p for p in pairs if language_code(p[0].text) == wanted), pairs[-1])
        start, end, indent = self._span(key)[0], self._end(key, value), self._indent(key)
        is_there = language_code(key.text) == wanted
        if mapping.braced:
            text = self._in_braces(new)
            yield Edit(start, end, text) if is_there else Edit(end, end, f", {text}")
        elif is_there:
            # A comment after the old text must not become part of a new block of text.
            head, *body = self._lines(new)
            yield Edit(start, end, head)
            rest = "".join(self._newline + (line and indent + line) for line in body)
            yield Edit(self._line_end(end), self._line_end(end), rest)
        else:
            yield self._after_line(end, indent, new)

    def _after_line(self, at: int, indent: str, new: str) -> Edit:
        end = self._line_end(at)
        return Edit(end, end, "".join(self._newline + (x and indent + x) for x in self._lines(new)))

    def _lines(self, new: str) -> list[str]:
        head, *body = yaml_text({"description": new}).rstrip("\n").split("\n")
        return [scalar(self._languages.wanted) + head.removeprefix("description"), *body]

    def _in_braces(self, new: str) -> str:
        return f"{scalar(self._languages.wanted)}: {scalar(new, in_brackets=True)}"

    def _line_end(self, at: int) -> int:
        found = re.compile(r"[\r\n]|\Z").search(self._written, at)
        return found.start() if found else at

    def _indent(self, key: Scalar) -> str:
        return " " * (key.span[1] if key.span else 0)

    def _end(self, key: Scalar, value: Scalar) -> int:
        """Where the value's own characters end."""
        (start, end), after_key = self._span(value), self._span(key)[1]
        if start < after_key or start == end:
            # An alias has the place of its anchor, and an empty value none.
            found = re.compile(r"\s*:(?:\s*\*[^\s,\]}]+)?").match(self._written, after_key)
            return found.end() if found else after_key
        return start + len(self._written[start:end].rstrip())

    def _span(self, node: Scalar) -> tuple[int, int]:
        line, column, last_line, last_column = node.span or (0, 0, 0, 0)
        starts = self._starts
        return starts[line] + column, min(starts[last_line] + last_column, len(self._written))
