"""Where the paths and classes stand in a YAML file or a table, and what else the file says."""

import re
from dataclasses import dataclass, replace
from typing import TypeAlias

from docs_build.editing.edits import Edit, edited, line_starts
from docs_build.editing.yaml_file import YamlFile
from docs_build.editing.yaml_nodes import YamlNode
from docs_build.sources.nodes import without_controls
from docs_build.sources.values import normal_id
from docs_build.tables.source import read_field_table

Span: TypeAlias = tuple[int, int]
"""The offsets of a start and an end in a file's text."""

_LABEL = re.compile(r"zqz(\d+)zqz")
_BLOCK_HEADER = re.compile(r"(?:[&!]\S*\s+)*[|>][^\r\n]*")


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
class Values:
    values: tuple[Value, ...]
    rest: object
    """Equal for two versions of a file that differ in those values alone."""


def yaml_values(written: str, codec: str, name: str) -> Values:
    """`written` has its own line endings and byte order mark. Raises SourceError."""
    root = YamlFile(written, name, codec).root
    values: dict[YamlNode, Value] = {}

    def as_value(node: YamlNode, fields: tuple[str, ...]) -> object:
        """Keep a path or a class in `values`, and leave it out of the rest."""
        if node.kind != "scalar" or node.is_empty:
            return walk(node)
        start, end = node.span
        # The header of a block may have a comment.
        if header := _BLOCK_HEADER.match(written, start, end):
            start = header.end()
        fields = (*values[node].fields, *fields) if node in values else fields
        values[node] = Value(node.text, node.line, fields, ((start, end),))
        return None

    def walk(node: YamlNode) -> object:
        if node.kind != "mapping":
            return [walk(item) for item in node.items()] if node.kind == "list" else node.text
        pairs = node.pairs()
        rest: dict[str, object] = {}
        for key, value in pairs.items():
            if key == "path" and "id" in pairs:
                field = normal_id(pairs["id"].text)
                rest[key] = [as_value(item, (field,)) for item in value.items()]
            elif key == "class" and node is root:
                rest[key] = [as_value(item, ()) for item in value.items()]
            else:
                rest[key] = value.tree() if key == "metadata" else walk(value)
        return rest

    rest = walk(root)
    return Values(tuple(values.values()), rest)


def table_values(written: str, codec: str, name: str) -> Values:
    """Raises SourceError."""
    rows, starts = read_field_table(written.encode(codec), name).rows, line_starts(written)
    lines = sorted({row.location.line for row in rows})
    ends = dict(zip(lines, [*(starts[line - 1] for line in lines[1:]), len(written)], strict=False))
    values = []
    for row in rows:
        line, fields = row.location.line, (normal_id(str(row.values["id"])),)
        for text in row.values.get("path", ()):
            spans = _occurrences(text, written, starts[line - 1], ends[line])
            values.append(Value(without_controls(text), line, fields, spans))
    rest = [replace(row, values={**row.values, "path": ()}) for row in rows]
    return Values(_only_in_path_cells(values, written, name), rest)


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
        for row in read_field_table(labelled.encode(), name).rows
        for path in row.values.get("path", ())
        for end in _LABEL.findall(path)
    }
    return tuple(
        replace(value, spans=tuple(span for span in value.spans if (value.text, span[1]) in paths))
        if len(value.spans) > 1
        else value
        for value in values
    )
