"""New entries for a `project.yml`, put in without touching what its owner wrote."""

from collections.abc import Mapping

import yaml

from docs_build.importers.writing.yaml_text import scalar, yaml_text


def with_entries(text: str, additions: Mapping[str, Mapping[str, str]]) -> str:
    """`additions` has, for keys such as `external`, the entries to add. A value may be empty."""
    for key, entries in additions.items():
        if entries:
            text = _added(text if text.endswith("\n") or not text else f"{text}\n", key, entries)
    return text


def _added(text: str, key: str, entries: Mapping[str, str]) -> str:
    root = yaml.compose(text, yaml.SafeLoader)
    pairs = root.value if isinstance(root, yaml.MappingNode) else []
    name, value = next(((k, v) for k, v in pairs if k.value == key), (None, None))
    braced = ", ".join(
        f"{scalar(k, in_brackets=True)}: {scalar(v, in_brackets=True) if v else 'null'}"
        for k, v in entries.items()
    )
    lines = yaml_text(entries).splitlines()
    is_braced = isinstance(root, yaml.MappingNode) and root.flow_style
    if root and is_braced and name is None:
        return _into_brackets(text, root, f"{key}: {{{braced}}}")
    if name is None or value is None:
        indent = " " * (pairs[0][0].start_mark.column if pairs else 0)
        end = root.end_mark.index if root and pairs else len(text)
        gap = [""] if text[:end].strip() else []
        return _into_lines(text, end, [*gap, f"{indent}{key}:", *(f"{indent}  {x}" for x in lines)])
    if isinstance(value, yaml.ScalarNode):
        start, end = value.start_mark.index, value.end_mark.index
        if value.tag.endswith(":null") and not is_braced:
            indent = " " * (name.start_mark.column + 2)
            text = text[:start] + text[end:]
            return _into_lines(text, text.index("\n", start) + 1, [indent + x for x in lines])
        own = (
            ""
            if value.tag.endswith(":null")
            else f"{scalar(value.value, in_brackets=True)}: null, "
        )
        return f"{text[:start].rstrip(' ')} {{{own}{braced}}}{text[end:]}"
    if value.flow_style:
        return _into_brackets(text, value, braced)
    start = text.rfind("\n", 0, value.start_mark.index) + 1
    indent = " " * (len(text[start:]) - len(text[start:].lstrip(" ")))
    if isinstance(value, yaml.SequenceNode):
        lines = [f"- {line.removesuffix(':')}" for line in lines]
    return _into_lines(
        text, text.index("\n", _last_index(value) - 1) + 1, [indent + x for x in lines]
    )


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
