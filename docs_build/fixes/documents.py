"""Where the paths and classes stand in a YAML file or a table, and what else the file says."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from docs_build.reading.decoding import decode
from docs_build.sources.composer import compose
from docs_build.sources.nodes import Items, Node, Scalar, listed, without_controls
from docs_build.sources.values import normal_id
from docs_build.tables import read_field_table


@dataclass(frozen=True)
class Value:
    """One value of `path` or of `class`."""

    text: str
    line: int
    fields: tuple[str, ...]
    """The id of its field, or several where YAML aliases share it. A class has none."""
    spans: tuple[tuple[int, int], ...]
    """The offsets between which it may stand in the file's text, the likeliest first."""


@dataclass(frozen=True)
class Document:
    values: tuple[Value, ...]
    rest: object
    """Equal for two versions of a file that differ in those values alone."""


def yaml_document(data: bytes, written: str, name: str) -> Document:
    """`written` is `data` with its own line endings and byte order mark. Raises SourceError."""
    root, _ = compose(decode(data, name), name)
    starts = _line_starts(written)
    values: dict[int, Value] = {}

    def note(node: Node, fields: tuple[str, ...]) -> object:
        if not (isinstance(node, Scalar) and node.span):
            return walk(node)
        earlier = values.get(id(node))
        spans = (_offsets(node.span, written, starts),)
        fields = (*earlier.fields, *fields) if earlier else fields
        values[id(node)] = Value(node.text, node.location.line, fields, spans)
        return None

    def walk(node: Node, *, is_metadata: bool = False) -> object:
        if isinstance(node, Scalar):
            return node.text
        if isinstance(node, Items):
            return [walk(item, is_metadata=is_metadata) for item in node.items]
        id_ = None if is_metadata else node.get("id")
        rest: dict[str, object] = {}
        for key, value in node.pairs:
            if key.text == "path" and isinstance(id_, Scalar):
                rest[key.text] = [note(item, (normal_id(id_.text),)) for item in listed(value)]
            elif key.text == "class" and node is root:
                rest[key.text] = [note(item, ()) for item in listed(value)]
            else:
                rest[key.text] = walk(value, is_metadata=key.text == "metadata")
        return rest

    rest = walk(root)
    return Document(tuple(values.values()), rest)


def table_document(data: bytes, written: str, name: str) -> Document:
    """Raises SourceError."""
    with TemporaryDirectory() as folder:
        copy = Path(folder, Path(name).name)
        copy.write_bytes(data)
        rows = read_field_table(copy, name).rows
    starts = _line_starts(written)
    lines = sorted({row.location.line for row in rows})
    ends = dict(zip(lines, [*(starts[line - 1] for line in lines[1:]), len(written)], strict=False))
    values = []
    for row in rows:
        line, fields = row.location.line, (normal_id(str(row.values["id"])),)
        for text in row.values.get("path", ()):
            spans = tuple(_occurrences(text, written, starts[line - 1], ends[line]))
            values.append(Value(without_controls(text), line, fields, spans))
    rest = [replace(row, values={**row.values, "path": ()}) for row in rows]
    return Document(tuple(values), rest)


def _line_starts(written: str) -> list[int]:
    first = len(written) - len(written.lstrip("\ufeff"))
    return [first, *(found.end() for found in re.finditer(r"\r\r\n|\r\n?|\n", written))]


def _offsets(span: tuple[int, int, int, int], written: str, starts: list[int]) -> tuple[int, int]:
    def offset(line: int, column: int) -> int:
        return starts[line] + column if line < len(starts) else len(written)

    start, end = offset(*span[:2]), offset(*span[2:])
    # The header of a block may have a comment.
    if re.match(r"([&!]\S*\s+)*[|>]", written[start:end]):
        start = offset(span[0] + 1, 0)
    # Control characters were dropped before the columns were counted.
    last_line = written[offset(span[2], 0) : offset(span[2] + 1, 0)].rstrip("\r\n")
    return start, end + len(last_line) - len(without_controls(last_line))


def _occurrences(text: str, written: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Another cell of the row may have the same text, and a cell's quotes are doubled."""
    pattern = re.compile(re.escape(text).replace('"', '""?'))
    yield from (found.span() for found in pattern.finditer(written, start, end))
    yield start, end
