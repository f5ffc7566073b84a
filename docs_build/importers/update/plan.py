"""An update, worked out in full before anything is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.changes.change import Change
from docs_build.changes.comparison import compare
from docs_build.importers.drafting import Drafted, Options, additions
from docs_build.importers.ontologies.copies import digest
from docs_build.importers.record.files import (
    Record,
    free_name,
    record_content,
    skipped_messages,
    without_folders,
)
from docs_build.importers.record.snapshot import Owner, Snapshot, chains
from docs_build.importers.update.matching.lineage import Lineage, Scope
from docs_build.importers.update.matching.recognition import as_imported, recognise
from docs_build.importers.update.matching.successor import trace
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.merging.ontologies import newer_ontologies
from docs_build.importers.update.merging.steps import apply, newly_external
from docs_build.importers.update.project.earlier import follow_the_project, unrecorded_owners
from docs_build.importers.update.project.field_edits import FieldEditor
from docs_build.importers.update.project.sources import Sources
from docs_build.importers.update.report import Notes
from docs_build.importers.update.values import Merger
from docs_build.importers.writing.project_file import settings_file
from docs_build.importers.writing.staging import sound_catalog


@dataclass(frozen=True)
class Update:
    earlier: Sequence[str]
    """The files of the models that were recognised."""
    notes: Notes
    changes: Sequence[Change]
    files: Mapping[str, bytes | None]
    """The sources that change. None deletes one."""
    records: Mapping[str, bytes | None]


class Planner:
    """For one update of a project that has no errors. Planning uses it up."""

    def __init__(self, project: Catalog, records: Sequence[Record]) -> None:
        self._project, self._records = project, records
        self._sources = Sources(project)
        self._fields = FieldEditor(self._sources)
        follow_the_project(records, self._sources, self._fields)
        self._unrecorded = unrecorded_owners(records, self._sources, self._fields)

    def recognise(self, drafted: Drafted, *, is_update: bool) -> dict[int, Owner]:
        """The earlier self of each draft that has one, by the draft's place."""
        records = (record for record in self._records if record.has_files_in(self._project))
        recorded = [owner for record in records for owner in record.snapshot.owners if owner.file]
        return recognise(drafted, recorded + self._unrecorded, is_update=is_update)

    def records_of(self, found: Mapping[int, Owner]) -> list[Record]:
        return [r for r in self._records if not set(r.snapshot.owners).isdisjoint(found.values())]

    def plan(self, drafted: Drafted, found: Mapping[int, Owner]) -> Update:
        """Raises RefmodelsError if the project would not build."""
        project, records = self._project, self.records_of(found)
        unrecorded = (drafted.drafts[n] for n, owner in found.items() if owner in self._unrecorded)
        notes = Notes({pair for draft in unrecorded for pair in draft.plain_names.items()})
        digests = {name: each for record in records for name, each in record.ontologies.items()}
        before = {entry for record in records for entry in _entries(record.snapshot)}
        drafted = as_imported(drafted, found)
        lineage = trace(drafted, found, self._scope(records, drafted, found), project, notes)
        files = self._merged_files(lineage, drafted, records, notes)
        files |= newer_ontologies(drafted.ontology_originals, digests, project.folder, notes)
        changes = compare(project, sound_catalog(project, files)) if files else []

        others = [o.name for o in self._unrecorded if o.kind == "model" and o not in found.values()]
        if others and lineage.scope.unrecorded and drafted.drafts[1:]:
            notes.add(f"These models are not in the export, and stay: {', '.join(others)}")
        record = self._next_record(lineage, drafted, records)
        copied = {**drafted.ontology_originals, **(drafted.ontology_files if files else {})}
        record.ontologies = digests | {name: digest(content) for name, content in copied.items()}
        said = {message for each in records for message in each.skipped}
        for remark in drafted.remarks if records else ():
            if remark.verb == "skipped" and without_folders(remark) not in said:
                notes.add(str(remark))
        written: dict[str, bytes | None] = {}
        is_same = _entries(record.snapshot) == before and record.ontologies == digests
        if files or not is_same or not said.issuperset(record.skipped):
            content = _with_line_ends_of(project.folder / record.name, record_content(record))
            written = {each.name: None for each in records} | {record.name: content}
        earlier = [f"{owner.key}.yml" for owner in found.values()]
        return Update(earlier, notes, changes, files, written)

    def _scope(
        self, records: Sequence[Record], drafted: Drafted, found: Mapping[int, Owner]
    ) -> Scope:
        """A model can be dropped only by the file that had it, or by the folder as a whole."""
        owners, outside = list[Owner](), list[Owner]()
        for record in self._records:
            files = {"", *(each.file for each in record.snapshot.owners if each in found.values())}
            is_whole = record.is_whole and drafted.export.is_whole
            for owner in record.snapshot.owners:
                is_given = is_whole or owner.file in files or owner.is_dropped
                (owners if record in records and is_given else outside).append(owner)
        matched = [owner for owner in found.values() if owner in self._unrecorded]
        opened = (chain[-1].opens for owner in matched for chain in chains(owner))
        unrecorded = dict.fromkeys([*matched, *filter(None, opened)])
        vocabularies = [each for record in records for each in record.snapshot.vocabularies]
        return Scope(
            [*owners, *unrecorded],
            vocabularies if drafted.export.has_package else [],
            outside,
            unrecorded,
            any(record.options.fold for record in records),
        )

    def _merged_files(
        self, lineage: Lineage, drafted: Drafted, records: Sequence[Record], notes: Notes
    ) -> dict[str, bytes | None]:
        fields, scope = self._fields, lineage.scope
        imported = {row.id for owner in scope.outside for row in owner.rows}
        imported |= {row.id for row in lineage.homes}
        adopted = {row.id for row in lineage.new.rows if row.id in self._project.fields} - imported
        # A definition that another import wrote follows the exports once they all agree.
        written = {
            row.id for r in self._records for row in r.snapshot.rows if row.id not in r.foreign_ids
        }
        fields.foreign_ids = adopted.union(*(record.foreign_ids for record in records)) - written
        fields.first_language = next(iter(drafted.languages), "en")
        merger = Merger(drafted.ontology, fields.first_language)
        apply(merge := Merge(lineage, self._sources, fields, merger, notes))
        if not (files := self._sources.changed_files()):
            return {}
        settings = additions(drafted, merge.categories, newly_external(merge))
        return {**files, **settings_file(self._project, settings), **drafted.ontology_files}

    def _next_record(self, lineage: Lineage, drafted: Drafted, records: Sequence[Record]) -> Record:
        """Imports that are updated together have one record from then on."""
        new = lineage.new
        for owner, old in lineage.owners.items():
            # Given by itself, `place/index.md` would be known only as `index.md`.
            owner.file = old.file if old.file.endswith(f"/{owner.file}") else owner.file
        outside = [o for r in records for o in r.snapshot.owners if o in lineage.scope.outside]
        new.owners += outside
        if not drafted.export.has_package:
            new.vocabularies += [
                each for record in records for each in record.snapshot.vocabularies
            ]
        skipped = skipped_messages(drafted.remarks)
        return Record(
            records[0].name if records else free_name(self._project.folder, new),
            new,
            replace(drafted.options, fold=lineage.is_folded),
            all(each.is_whole for each in records) if records else drafted.export.is_whole,
            bool(outside) or len(drafted.export.given) > 1,
            {row.id for row in new.rows} & self._fields.foreign_ids,
            sorted({*skipped, *(message for r in records if outside for message in r.skipped)}),
        )


def _with_line_ends_of(path: Path, content: bytes) -> bytes:
    is_windows = path.is_file() and b"\r\n" in path.read_bytes()
    return content.replace(b"\n", b"\r\n") if is_windows else content


def _entries(snapshot: Snapshot) -> set[bytes]:
    """What a record says of each entry. A new name for the export's file alone is no change."""
    parts = [Snapshot([replace(owner, file="")]) for owner in snapshot.owners]
    parts += [Snapshot([], [vocabulary]) for vocabulary in snapshot.vocabularies]
    return {record_content(Record("", part, Options())) for part in parts}
