"""New entries for a `project.yml`, put in without touching what its owner wrote."""

from collections.abc import Mapping
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.editing.yaml_file import YamlFile
from docs_build.editing.yaml_nodes import Kind, YamlNode
from docs_build.findings import Severity, SourceError
from docs_build.importers.drafts import Value
from docs_build.sources.files import Reading
from docs_build.sources.project import Project, read_project

Additions = Mapping[str, Mapping[str, Value]]

_NAMES = ("project.yml", "project.yaml")
_LISTS = ("spellings", "languages")


def project_file(project: Catalog) -> Path | None:
    own = (p for p in project.inputs if p.parent == project.folder and p.name.casefold() in _NAMES)
    return next(own, None)


def read_settings(project: Catalog) -> Project:
    """As the file has them, so also with the libraries that cannot be read."""
    path = project_file(project)
    return read_project([path.name] if path else [], Reading(project.folder))


def settings_file(project: Catalog, additions: Additions) -> dict[str, bytes]:
    """`project.yml` with these entries, by its name; nothing if there are none."""
    if not any(additions.values()):
        return {}
    file = open_settings(project)
    add_settings(file, additions)
    return {file.name: file.content()}


def open_settings(project: Catalog) -> YamlFile:
    """The project's `project.yml`, or a new one. Raises SourceError if it has errors."""
    path = project_file(project)
    if path is None:
        return YamlFile("format: 1\n", _NAMES[0])
    errors = [f for f in project.findings if f.file == path.name and f.severity == Severity.ERROR]
    if errors:
        raise SourceError(*errors)
    return YamlFile.read(path, path.name)


def add_settings(file: YamlFile, additions: Additions) -> None:
    """`additions` has, for keys such as `external`, the entries to add. A value may be empty."""
    for key, entries in additions.items():
        if not entries:
            continue
        own = file.root.pairs().get(key)
        is_single = own is not None and own.kind == "scalar" and not own.is_empty
        if is_single or (own is None and (key == "languages" or file.root.column is None)):
            every = {**({own.text: ""} if own else {}), **entries}
            value = list(every) if key in _LISTS else every
            file.set(file.root, key, value, _place(file.root, key), in_brackets=True)
        else:
            kind: Kind = "list" if key in _LISTS else "mapping"
            _add_entries(file, file.collection(file.root, key, kind), key, entries)


def _add_entries(file: YamlFile, parent: YamlNode, key: str, entries: Mapping[str, Value]) -> None:
    """The owner may have written a mapping, such as `external`, as a list."""
    for index, (name, value) in enumerate(entries.items(), _place(parent, key)):
        if parent.kind == "mapping":
            file.set(parent, name, value, index)
        elif key in _LISTS or not (value or parent.column is None):
            file.add(parent, name, index)
        else:
            file.add(parent, {name: value}, index)


def _place(parent: YamlNode, key: str) -> int:
    """In brackets new entries come first, but not languages: plain text is in the first one."""
    is_first = parent.column is None and (key != "languages" or parent.kind == "mapping")
    return 0 if is_first else len(parent.entries)
