"""An import, from the files that are named to the sources that are written."""

import codecs
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Catalog
from docs_build.findings import Finding, Location, RefmodelsError, Severity, SourceError, UsageError
from docs_build.importers.drafts import Draft, Input, sections_of
from docs_build.importers.readers.registry import read_drafts
from docs_build.importers.readers.spreadsheets import joined
from docs_build.importers.repairs import repaired
from docs_build.importers.roots import check_option
from docs_build.importers.writing.identities import settled
from docs_build.importers.writing.prefixes import declared
from docs_build.importers.writing.project_file import with_entries
from docs_build.importers.writing.staging import put, rehearse
from docs_build.importers.writing.writer import Writer
from docs_build.loader import load_catalog
from docs_build.ontology import Ontology
from docs_build.reading.decoding import decode, read_bytes
from docs_build.tables.grid import Remark
from docs_build.text import counted


@dataclass(frozen=True)
class Outcome:
    written: tuple[str, ...] = ()
    changed: str | None = None
    """The project's own `project.yml`, if it got new entries."""
    external: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()


def import_files(
    paths: Sequence[Path], folder: Path, remarks: list[Remark], root: str | None, name: str | None
) -> Outcome:
    """Raises RefmodelsError, and has then written nothing."""
    project = _project(folder)
    ontology = project.ontology
    if root is not None:
        check_option(root, ontology)
    drafts = _with_options(_read(paths, ontology, name, remarks), root, name)
    if not drafts:
        raise RefmodelsError("no fields were found; nothing was written")
    prefixes: dict[str, str] = {}
    drafts = [declared(draft, ontology, prefixes, remarks) for draft in drafts]
    if prefixes:
        ontology = rehearse(project, _settings(project, {"prefixes": prefixes})).ontology
    # A model's own name counts before what other files call it.
    aliases: dict[str, str] = {}
    for draft in drafts:
        for key, alias in draft.aliases.items():
            aliases[key] = alias if alias == draft.name else aliases.get(key) or alias
    drafts = [repaired(draft, aliases, ontology, remarks) for draft in drafts]
    new = settled(drafts, project, ontology, remarks)
    if not new:
        return Outcome()

    writer = Writer(new, project, ontology)
    sources = {name: text.encode() for name, text in writer.files().items()}
    external = writer.external()
    additions = {"categories": writer.categories(), "prefixes": prefixes, "external": external}
    settings = _settings(project, additions)
    result = rehearse(project, settings | sources)
    if errors := [str(each) for each in result.findings if each.severity == Severity.ERROR]:
        why = "the project would not build, so nothing was written; put right what it has first"
        raise RefmodelsError("\n".join([f"{why}:", *errors]))
    changed = next((name for name in settings if (folder / name).exists()), None)
    put(folder, settings | sources, changed)
    written = (name for name in settings | sources if name != changed)
    return Outcome(tuple(written), changed, tuple(external), result.findings)


def _project(folder: Path) -> Catalog:
    if folder.is_dir():
        return load_catalog(folder)
    for path in (folder, *folder.parents):
        if os.path.lexists(path) and not path.is_dir():
            raise UsageError(f"--out takes a folder, and {path} is not one")
    return empty_catalog(folder)


def _read(
    paths: Sequence[Path], ontology: Ontology, model_name: str | None, remarks: list[Remark]
) -> list[Draft]:
    drafts: list[Draft] = []
    errors: list[Finding] = []
    for path in paths:
        name, found = path.as_posix(), list[Remark]()
        try:
            source = Input(path, name, read_bytes(path, name), ontology, found, model_name)
            kind, read = read_drafts(source)
        except SourceError as error:
            errors += error.findings
            continue
        drafts += read
        remarks += [Remark(draft.location, "read", _summary(kind, draft)) for draft in read]
        if not read:
            found.append(Remark(Location(name), "skipped", "the file lists no fields"))
        remarks += found
    if errors:
        raise SourceError(*errors)
    return drafts


def _summary(kind: str, draft: Draft) -> str:
    sections = len(sections_of(draft.rows))
    size = counted(len(draft.rows), "field")
    size += f" in {sections} sections" if sections > 1 and draft.kind == "model" else ""
    return f"{draft.name} ({'collection' if draft.kind == 'collection' else kind}), {size}"


def _with_options(drafts: list[Draft], root: str | None, name: str | None) -> list[Draft]:
    tables = [draft for draft in drafts if draft.is_table]
    if name and tables:
        drafts = [joined(tables, name), *(draft for draft in drafts if not draft.is_table)]
    elif name and len(drafts) > 1:
        raise UsageError(f"--name names one model, and these files hold {len(drafts)}")
    elif name:
        drafts = [replace(draft, name=name) for draft in drafts]
    return [
        replace(draft, attributes={**draft.attributes, "class": root})
        if root
        and (len(drafts) == 1 or (draft.kind == "model" and not draft.attributes.get("class")))
        else draft
        for draft in drafts
    ]


def _settings(project: Catalog, additions: Mapping[str, Mapping[str, str]]) -> dict[str, bytes]:
    """`project.yml` with these entries; nothing if there are none."""
    if not any(additions.values()):
        return {}
    names = ("project.yml", "project.yaml")
    own = (p for p in project.inputs if p.parent == project.folder and p.name.casefold() in names)
    path = next(own, None)
    if path is None:
        return {names[0]: with_entries("format: 1\n", additions).encode()}
    errors = [f for f in project.findings if f.file == path.name and f.severity == Severity.ERROR]
    if errors:
        raise SourceError(*errors)
    data = read_bytes(path, path.name)
    text = with_entries(decode(data, path.name), additions)
    mark = codecs.BOM_UTF8 if data.startswith(codecs.BOM_UTF8) else b""
    return {path.name: mark + (text.replace("\n", "\r\n") if b"\r" in data else text).encode()}
