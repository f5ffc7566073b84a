"""The note that says which settings would clear many findings."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.checks.editions import (
    EDITION_CODES,
    OntologySettings,
    choose_editions,
    cleared_and_added,
)
from docs_build.findings import Finding, Location
from docs_build.ontology.editions import editions_of
from docs_build.sources.memory import Memory
from docs_build.sources.project import Project
from docs_build.text import counted

MANY = 3


def edition_advice(
    catalog: Catalog, findings: Iterable[Finding], project: Project, memory: Memory
) -> Iterator[Finding]:
    faulty = [finding.field for finding in findings if finding.code in EDITION_CODES]
    if len(faulty) < MANY:
        return
    given = OntologySettings.of(project)
    rows: dict[str, tuple[Model | None, Field]] = {
        id_: (None, field) for id_, field in catalog.fields.items()
    }
    for model in (*catalog.collections, *catalog.models):
        rows |= {field.id: (model, field) for field in model.fields}
    message = None
    # Reading every path with other editions is slow, and most faults are not an edition's.
    for ids in (dict.fromkeys(faulty), rows):
        paths = tuple(text for id_ in ids if id_ in rows for text in _with_roots(*rows[id_]))
        key = ("edition advice", catalog.ontology, repr(given), paths)
        message = memory.get(key, partial(_advice, Counter(paths), given, catalog.folder))
        if message is None:
            return
    line = min((where for _, where in project.ontologies.values()), default=Location("project.yml"))
    yield line.finding("other-edition", message or "")


def _with_roots(model: Model | None, field: Field) -> Iterator[str]:
    if not EDITION_CODES.isdisjoint(field.ignore):
        return
    root = "/".join(term.short for term in model.classes) if model else ""
    for text in field.typed_paths:
        yield root + text if text.startswith(("->", "→")) else text


def _advice(paths: Counter[str], given: OntologySettings, folder: Path) -> str | None:
    bundled = [key for key, value in given.ontologies.items() if value in editions_of(key)]
    better = choose_editions(paths.elements(), given, folder, changeable=bundled, least=MANY)
    better = replace(better, spellings=given.spellings)
    ontology = better.load(folder)
    cleared, added = cleared_and_added(paths, given.load(folder), ontology)
    if cleared < MANY or added * 2 >= cleared:
        return None
    names, settings = [], []
    if editions := [
        item for item in better.ontologies.items() if item not in given.ontologies.items()
    ]:
        headers = [editions_of(prefix)[version].header for prefix, version in editions]
        names += [f"{header.title} {header.version}" for header in headers]
        lines = " and ".join(f'`{prefix}: "{version}"`' for prefix, version in editions)
        settings.append(f"{lines} under `ontologies`")
    if moved := [item for item in better.prefixes.items() if item not in given.prefixes.items()]:
        names += [f"another namespace for {prefix}" for prefix, _ in moved]
        lines = " and ".join(f"`{prefix}: {namespace}`" for prefix, namespace in moved)
        settings.append(f"{lines} under `prefixes`")
    return (
        f"{' with '.join(names)} would clear {counted(cleared, 'fault')} in the paths"
        f"{f' and add {added}' if added else ''}; "
        f"if your data follows it, write {', and '.join(settings)} in project.yml"
    )
