"""New entries for a `project.yml`, put in without touching what its owner wrote."""

import codecs
from collections.abc import Mapping
from pathlib import Path

import yaml

from docs_build.catalog.entries import Catalog
from docs_build.findings import Severity, SourceError
from docs_build.importers.drafts import Value
from docs_build.importers.writing.yaml_text import scalar, yaml_text
from docs_build.reading.decoding import decode, read_bytes

Additions = Mapping[str, Mapping[str, Value]]

_NAMES = ("project.yml", "project.yaml")
_LISTS = ("spellings", "languages")


def project_file(project: Catalog) -> Path | None:
    own = (p for p in project.inputs if p.parent == project.folder and p.name.casefold() in _NAMES)
    return next(own, None)


def settings_file(project: Catalog, additions: Additions) -> dict[str, bytes]:
    """`project.yml` with these entries, by its name; nothing if there are none."""
    if not any(additions.values()):
        return {}
    path = project_file(project)
    if path is None:
        return {_NAMES[0]: with_entries("format: 1\n", additions).encode()}
    errors = [f for f in project.findings if f.file == path.name and f.severity == Severity.ERROR]
    if errors:
        raise SourceError(*errors)
    data = read_bytes(path, path.name)
    text = with_entries(decode(data, path.name), additions)
    mark = codecs.BOM_UTF8 if data.startswith(codecs.BOM_UTF8) else b""
    return {path.name: mark + (text.replace("\n", "\r\n") if b"\r" in data else text).encode()}


def with_entries(text: str, additions: Additions) -> str:
    """`additions` has, for keys such as `external`, the entries to add. A value may be empty."""
    for key, entries in additions.items():
        if entries:
            text = _added(text if text.endswith("\n") or not text else f"{text}\n", key, entries)
    return text


def _added(text: str, key: str, entries: Mapping[str, Value]) -> str:
    root = yaml.compose(text, yaml.SafeLoader)
    pairs = root.value if isinstance(root, yaml.MappingNode) else []
    name, value = next(((k, v) for k, v in pairs if k.value == key), (None, None))
    braced = ", ".join(
        f"{scalar(k, in_brackets=True)}: {_in_brackets(v)}" for k, v in entries.items()
    )
    lines = yaml_text(entries).splitlines()
    brackets = "{}"
    if key in _LISTS:
        braced = ", ".join(scalar(each, in_brackets=True) for each in entries)
        lines, brackets = yaml_text(list(entries)).split("\n")[::2], "[]"
    is_braced = isinstance(root, yaml.MappingNode) and root.flow_style
    if root and is_braced and name is None:
        return _into_brackets(text, root, f"{key}: {brackets[0]}{braced}{brackets[1]}")
    if name is None or value is None:
        lines = (
            [f"{key}: [{braced}]"]
            if key == "languages"
            else [f"{key}:", *(f"  {x}" for x in lines)]
        )
        indent = " " * (pairs[0][0].start_mark.column if pairs else 0)
        end = root.end_mark.index if root and pairs else len(text)
        gap = [""] if text[:end].strip() else []
        return _into_lines(text, end, [*gap, *(indent + line for line in lines)])
    if isinstance(value, yaml.ScalarNode):
        start, end = value.start_mark.index, value.end_mark.index
        if value.tag.endswith(":null") and not is_braced:
            indent = " " * (name.start_mark.column + 2)
            text = text[:start] + text[end:]
            return _into_lines(text, text.index("\n", start) + 1, [indent + x for x in lines])
        own = scalar(value.value, in_brackets=True) + (", " if key in _LISTS else ": null, ")
        own = "" if value.tag.endswith(":null") else own
        return f"{text[:start].rstrip(' ')} {brackets[0]}{own}{braced}{brackets[1]}{text[end:]}"
    if value.flow_style and key == "languages" and value.value:
        # Their order matters: plain text is in the first.
        end = value.value[-1].end_mark.index
        return f"{text[:end]}, {braced}{text[end:]}"
    if value.flow_style:
        return _into_brackets(text, value, braced)
    start = text.rfind("\n", 0, value.start_mark.index) + 1
    indent = " " * (len(text[start:]) - len(text[start:].lstrip(" ")))
    if isinstance(value, yaml.SequenceNode) and key not in _LISTS:
        lines = [f"- {line.removesuffix(':')}" for line in lines]
    return _into_lines(
        text, text.index("\n", _last_index(value) - 1) + 1, [indent + x for x in lines]
    )


def _in_brackets(value: Value) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_in_brackets, value))}]"
    return scalar(value, in_brackets=True) if value else "null"


def _last_index(node: yaml.Node) -> int:
    """Where a node's own text ends. Its end mark would take in the comments that follow."""
    while isinstance(node, yaml.CollectionNode) and not node.flow_style:
        node = node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1]
    return int(node.end_mark.index)


def _into_lines(text: str, index: int, lines: list[str]) -> str:
    return text[:index] + "".join(f"{line}\n" for line in lines) + text[index:]


def _into_brackets(text: str, node: yaml.Node, entries: str) -> str:
    index = (
        text.index("{" if isinstance(node, yaml.MappingNode) else "[", node.start_mark.index) + 1
    )
    return f"{text[:index]}{entries}{', ' if node.value else ''}{text[index:]}"
