"""A first import, from drafts to the sources that are written."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Catalog
from docs_build.findings import Finding, UsageError
from docs_build.importers.drafting import Drafted, additions
from docs_build.importers.drafts import Draft, with_optional_cards, with_plain_names
from docs_build.importers.folding.fold import fold
from docs_build.importers.ontologies.copies import digest
from docs_build.importers.record.files import Record, free_name, record_content, skipped_messages
from docs_build.importers.record.of_drafts import snapshot_of
from docs_build.importers.writing.identities import with_identities
from docs_build.importers.writing.project_file import settings_file
from docs_build.importers.writing.staging import sound_catalog, write_all
from docs_build.importers.writing.writer import Writer
from docs_build.loader import load_catalog
from docs_build.ontology import Ontology
from docs_build.tables.grid import Remark, worded

_LEAST_SAVING = 20
"""Folding is suggested where it saves this many fields, and a fifth of them all."""


@dataclass(frozen=True)
class Outcome:
    written: tuple[str, ...] = ()
    changed: str | None = None
    """The project's own `project.yml`, if it got new entries."""
    external: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    saving: tuple[int, int] | None = None
    """Where `--fold` would help: how many fields are defined now, and how many would be."""


def first_import(
    drafted: Drafted, project: Catalog, *, replaces: Sequence[Record] = (), writes: bool = True
) -> Outcome:
    """Raises RefmodelsError, and has then written nothing.

    `replaces` are the records of earlier imports of this export, whose models were all deleted.
    """
    drafts, ontology, remarks = drafted.drafts, drafted.ontology, drafted.remarks
    wanted, origins, saving = drafted.options.fold, [], None
    is_folded = drafted.export.has_package if wanted is None else wanted
    if is_folded:
        names = [each.name for each in project.owners]
        names = [*names, *project.settings.external] if project.fields else []
        folded = fold(drafts, ontology, names, project.fields)
        drafts, origins = folded.drafts + folded.collections, folded.origins
        nothing = "no branch repeats with the same fields and wording, so none is folded"
        remarks += folded.remarks or [Remark(drafts[0].location, "kept", nothing)]
    elif wanted is None:
        saving = _saving(drafts, ontology)
    drafts = [with_optional_cards(with_plain_names(draft)) for draft in drafts]
    remarks += on_record_wide_minimums(drafts)
    named = with_identities(drafts, project, ontology, remarks)

    writer = Writer(named, project, ontology)
    texts = {**drafted.vocabulary_files, **writer.files()}
    external = tuple(writer.external())
    settings = settings_file(project, additions(drafted, writer.categories(), external))
    files = (
        settings | dict(drafted.ontology_files) | {n: text.encode() for n, text in texts.items()}
    )
    result = sound_catalog(project, files)

    snapshot = snapshot_of(drafts, named, origins, drafted.vocabularies, ontology)[0]
    record = Record(
        replaces[0].name if replaces else free_name(project.folder, snapshot),
        snapshot,
        replace(drafted.options, fold=is_folded),
        drafted.export.is_whole,
        len(drafted.export.given) > 1,
        {row.id for row in snapshot.rows if row.id in project.fields},
        skipped_messages(remarks),
        {name: digest(content) for name, content in drafted.ontology_files.items()},
    )
    files[record.name] = record_content(record)
    changed = next((name for name in settings if (project.folder / name).exists()), None)
    if writes:
        outdated: dict[str, bytes | None] = {each.name: None for each in replaces}
        write_all(project.folder, outdated | files, [changed, *outdated])
    written = tuple(name for name in files if name != changed)
    return Outcome(written, changed, external, result.grouped_findings, saving)


def existing_project(folder: Path) -> Catalog:
    """An empty one where the folder is still to be made."""
    if folder.is_dir():
        return load_catalog(folder)
    for path in (folder, *folder.parents):
        if os.path.lexists(path) and not path.is_dir():
            raise UsageError(f"--out takes a folder, and {path} is not one")
    return empty_catalog(folder)


def on_record_wide_minimums(drafts: Sequence[Draft]) -> Iterator[Remark]:
    """Arches asks for a required node only once its card is filled in."""
    for draft in (each for each in drafts if each.nodes and each.kind == "model"):
        for row in (each for each in draft.rows if "min" in each.values):
            message = worded(
                "{} is required in its card, and a record may lack that card; "
                "remove `too-few` from its `ignore` if every record needs it",
                row.values["id"],
            )
            yield Remark(row.location, "assumed", message)


def _saving(drafts: Sequence[Draft], ontology: Ontology) -> tuple[int, int] | None:
    def defined(counted: Sequence[Draft]) -> int:
        return len({row.values["id"] for draft in counted for row in draft.rows})

    if (before := defined(drafts)) <= _LEAST_SAVING:
        return None
    folded = fold(drafts, ontology)
    after = defined(folded.drafts + folded.collections)
    return (before, after) if before - after >= max(_LEAST_SAVING, before / 5) else None
