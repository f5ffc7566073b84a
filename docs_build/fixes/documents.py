"""Where the paths and classes stand in a YAML file or a table, and what else the file says."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeAlias

from docs_build.fixes.edits import Edit, edited
from docs_build.reading.decoding import decode
from docs_build.sources.composer import compose
from docs_build.sources.nodes import Items, Node, Scalar, listed, without_controls
from docs_build.sources.values import normal_id
from docs_build.tables import read_field_table
from docs_build.tables.fields.rows import FieldRow

Span: TypeAlias = tuple[int, int]
"""The offsets of a start and an end in a file's text."""

_LABEL = re.compile(r"zqz(\d+)zqz")


@dataclass(frozen=True)
class Value:
    """One value of `path` or of `class`."""

    text: str
    line: int
    fields: tuple[str, ...]
    """The id of its field, or several where YAML aliases share it. A class has none."""
    spans: tuple[Span, ...]
    """Where it stands in the file's text. A table's row may give one path several times."""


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

    def as_value(node: Node, fields: tuple[str, ...]) -> object:
        """Keep a path or a class in `values`, and leave it out of the rest."""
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
                rest[key.text] = [as_value(item, (normal_id(id_.text),)) for item in listed(value)]
            elif key.text == "class" and node is root:
                rest[key.text] = [as_value(item, ()) for item in listed(value)]
            else:
                rest[key.text] = walk(value, is_metadata=key.text == "metadata")
        return rest

    rest = walk(root)
    return Document(tuple(values.values()), rest)


def table_document(data: bytes, written: str, name: str) -> Document:
    """Raises SourceError."""
    rows, starts = _rows(data, name), _line_starts(written)
    lines = sorted({row.location.line for row in rows})
    ends = dict(zip(lines, [*(starts[line - 1] for line in lines[1:]), len(written)], strict=False))
    values = []
    for row in rows:
        line, fields = row.location.line, (normal_id(str(row.values["id"])),)
        for text in row.values.get("path", ()):
            spans = _occurrences(text, written, starts[line - 1], ends[line])
            values.append(Value(without_controls(text), line, fields, spans))
    rest = [replace(row, values={**row.values, "path": ()}) for row in rows]
    return Document(_only_in_path_cells(values, written, name), rest)


def _rows(data: bytes, name: str) -> tuple[FieldRow, ...]:
    with TemporaryDirectory() as folder:
        copy = Path(folder, Path(name).name)
        copy.write_bytes(data)
        return tuple(read_field_table(copy, name).rows)


def _occurrences(text: str, written: str, start: int, end: int) -> tuple[Span, ...]:
    """A cell's quotes are doubled. With other escapes, the text is somewhere in its row."""
    pattern = re.compile(re.escape(text).replace('"', '""?'))
    return tuple(found.span() for found in pattern.finditer(written, start, end)) or ((start, end),)


def _only_in_path_cells(values: list[Value], written: str, name: str) -> tuple[Value, ...]:
    """A path's text may also stand in a description, or be the start of a longer path.

    To tell, each occurrence is labelled with its offset and the table is read again. Those whose
    labels come back at the end of that very path are the path.
    """
    ends = {end for value in values if len(value.spans) > 1 for _, end in value.spans}
    if not ends:
        return tuple(values)
    labelled = edited(written, (Edit(end, end, f"zqz{end}zqz") for end in ends))
    paths = {
        (without_controls(_LABEL.sub("", path)), int(end))
        for row in _rows(labelled.encode(), name)
        for path in row.values.get("path", ())
        for end in _LABEL.findall(path)
    }
    return tuple(
        replace(value, spans=tuple(span for span in value.spans if (value.text, span[1]) in paths))
        if len(value.spans) > 1
        else value
        for value in values
    )


def _line_starts(written: str) -> list[int]:
    first = len(written) - len(written.lstrip("\ufeff"))
    return [first, *(found.end() for found in re.finditer(r"\r\r\n|\r\n?|\n", written))]


def _offsets(span: tuple[int, int, int, int], written: str, starts: list[int]) -> Span:
    def offset(line: int, column: int) -> int:
        return starts[line] + column if line < len(starts) else len(written)

    start, end = offset(*span[:2]), offset(*span[2:])
    # The header of a block may have a comment.
    if re.match(r"([&!]\S*\s+)*[|>]", written[start:end]):
        start = offset(span[0] + 1, 0)
    # Control characters were dropped before the columns were counted.
    last_line = written[offset(span[2], 0) : offset(span[2] + 1, 0)].rstrip("\r\n")
    return start, end + len(last_line) - len(without_controls(last_line))
