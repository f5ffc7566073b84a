"""Adding `refmodels` to the plugins in a user's mkdocs.yml, by inserting text and nothing else."""

import os
import shutil
from contextlib import suppress
from dataclasses import replace
from uuid import uuid4

import yaml

from docs_build.site_config import NAME, SiteConfig, parse_yaml


def plugin_lines(config: SiteConfig, options: str) -> list[str]:
    """What `plugins` lacks, in the form that it has. `options` is a YAML mapping, or empty."""
    plugins = config.settings.get("plugins")
    if isinstance(plugins, dict):
        return [f"{NAME}: {options or '{}'}"]
    entry = f"- {NAME}: {options}" if options else f"- {NAME}"
    # MkDocs adds search by itself only while no plugins are listed.
    return ["- search", entry] if plugins is None else [entry]


def add_plugin(config: SiteConfig, lines: list[str]) -> bool:
    """False, with the file left as it was, unless it then differs by these entries alone."""
    with suppress(OSError, UnicodeError, yaml.YAMLError):
        old = config.path.read_bytes().decode()
        new = _with_lines(
            old, lines, inherits_list=isinstance(config.settings.get("plugins"), list)
        )
        if new and _adds_only(config, old, new, lines) and os.access(config.path, os.W_OK):
            _replace_file(config, new)
            return True
    return False


def _with_lines(text: str, lines: list[str], inherits_list: bool) -> str | None:
    root = yaml.compose(text, yaml.SafeLoader)
    pairs = root.value if root else []
    plugins = next((value for key, value in pairs if key.value == "plugins"), None)
    if plugins is None:
        # A list here would take the place of the inherited one.
        added = ["", "plugins:", *(f"  {line}" for line in lines)]
        return None if inherits_list else _after_line(text, len(text), added)
    if isinstance(plugins, yaml.ScalarNode):
        return _after_line(text, plugins.end_mark.index, [f"  {line}" for line in lines])
    if plugins.flow_style:
        entry = lines[0].removeprefix("- ")
        at = _end(_last_child(plugins)) if plugins.value else plugins.end_mark.index - 1
        return f"{text[:at]}{', ' * bool(plugins.value)}{entry}{text[at:]}"
    indent = " " * plugins.start_mark.column
    return _after_line(text, _end(plugins), [indent + line for line in lines])


def _last_child(node: yaml.Node) -> yaml.Node:
    last: yaml.Node = node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1]
    return last


def _end(node: yaml.Node) -> int:
    """Where its text ends. PyYAML's own mark lies past the comments that follow a block."""
    while isinstance(node, yaml.CollectionNode) and not node.flow_style:
        node = _last_child(node)
    return int(node.end_mark.index)


def _after_line(text: str, index: int, lines: list[str]) -> str:
    """With `lines` after the line that holds the character before `index`."""
    newline = "\r\n" if "\r\n" in text else "\n"
    at = text.find("\n", max(index - 1, 0)) + 1 or len(text)
    before = text[:at] if text[:at].endswith("\n") or not at else text + newline
    return before + "".join(line + newline for line in lines) + text[at:]


def _adds_only(config: SiteConfig, old: str, new: str, lines: list[str]) -> bool:
    before, after = (replace(config, settings=parse_yaml(text) or {}) for text in (old, new))
    added = replace(config, settings={"plugins": parse_yaml("\n".join(lines))})
    return after.entries("plugins") == before.entries("plugins") | added.entries("plugins") and (
        {**after.settings, "plugins": None} == {**before.settings, "plugins": None}
    )


def _replace_file(config: SiteConfig, text: str) -> None:
    """Written aside and then renamed, so that a full disk cannot leave half a file."""
    path = config.path.resolve()
    draft = path.with_name(f".{uuid4().hex}")
    try:
        draft.write_bytes(text.encode())
        shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
