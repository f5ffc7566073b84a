"""`refmodels import` of models: a first import, or an update if the project has them already."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from pathlib import Path, PurePosixPath

from docs_build.catalog.entries import Catalog
from docs_build.changes.change import Change
from docs_build.changes.comparison import compare
from docs_build.findings import Severity, SourceError
from docs_build.importers.drafting import Drafted, Export, Options, additions, draft_export
from docs_build.importers.pipeline import Outcome, existing_project, first_import
from docs_build.importers.record.files import (
    Record,
    free_name,
    read_records,
    record_content,
    skipped_messages,
    without_folders,
)
from docs_build.importers.record.snapshot import Owner, Snapshot, chains
from docs_build.importers.update.earlier import follow_the_project, unrecorded_owners
from docs_build.importers.update.field_edits import FieldEditor
from docs_build.importers.update.lineage import Scope
from docs_build.importers.update.merging import Merge
from docs_build.importers.update.recognition import as_imported, recognise
from docs_build.importers.update.report import Notes
from docs_build.importers.update.sources import Sources
from docs_build.importers.update.successor import Successor
from docs_build.importers.update.values import Merger
from docs_build.importers.writing.project_file import settings_file
from docs_build.importers.writing.staging import sound_catalog, write_all
from docs_build.sources.files import has_error
from docs_build.tables.grid import Remark, worded


class Mode(Enum):
    IMPORT = auto()
    UPDATE = auto()
    PREVIEW = auto()  # --update --diff


@dataclass(frozen=True)
class Update:
    earlier: Sequence[str]
    """The files of the models that were recognised."""
    notes: Notes
    changes: Sequence[Change]
    files: Mapping[str, bytes | None]
    """The sources that change. None deletes one."""
    records: Mapping[str, bytes | None]


def import_export(
    export: Export, folder: Path, options: Options, mode: Mode, remarks: list[Remark]
) -> Outcome | Update:
    """Raises RefmodelsError, and has then written nothing."""
    project, records = existing_project(folder), read_records(folder)
    has_models = bool(project.models or project.collections)
    if has_error(project.findings) and mode is not Mode.IMPORT and has_models:
        raise SourceError(*(f for f in project.findings if f.severity is Severity.ERROR))
    earlier = None
    if has_models and not has_error(project.findings):
        earlier = _Earlier(project, records)
    names = {o.source_id: o.name for r in records for o in r.snapshot.owners if o.source_id}

    def draft(with_options: Options) -> Drafted:
        remarks.clear()
        return draft_export(export, project, with_options, names, remarks)

    drafted = draft(_filled_in(options, _by_file_names(export, records)))
    found = earlier.recognise(drafted, mode) if earlier else {}
    # The options of an earlier import apply if this is its export, and only then.
    meant = _filled_in(options, [r for r in records if _holds(r, found)])
    if meant != drafted.options:
        drafted = draft(meant)
        found = earlier.recognise(drafted, mode) if earlier and found else {}
    if earlier and found:
        update = earlier.update(drafted, found)
        if mode is Mode.UPDATE and (files := {**update.files, **update.records}):
            write_all(folder, files, [name for name in files if (folder / name).exists()])
        if mode is not Mode.IMPORT or not (further := _further_files(drafted, found, update)):
            return update
        skipped = _on_known_files(drafted, found)
        remarks.clear()
        drafted = draft_export(Export(further), project, options, names, remarks)
        remarks += skipped
    deleted = [r for r in records if _is_deleted(r, drafted, project)]
    return first_import(drafted, project, replaces=deleted, writes=mode is not Mode.PREVIEW)


def _by_file_names(export: Export, records: Sequence[Record]) -> list[Record]:
    given = {each.name for each in export.given if isinstance(each, Path)}
    return [r for r in records if any(owner.file in given for owner in r.snapshot.owners)]


def _holds(record: Record, found: Mapping[int, Owner]) -> bool:
    return any(owner in found.values() for owner in record.snapshot.owners)


def _filled_in(options: Options, records: Sequence[Record]) -> Options:
    """`--class` and `--name` need not be given again."""
    if len(records) != 1:
        return options
    own = records[0].options
    return replace(options, root=options.root or own.root, name=options.name or own.name)


def _further_files(drafted: Drafted, found: Mapping[int, Owner], update: Update) -> list[Path]:
    """`import *.csv` still adds the files that are new, as long as the others have not changed."""
    known = {drafted.drafts[place].location.file for place in found}
    news = {d.location.file for place, d in enumerate(drafted.drafts) if place not in found}
    is_about_others = any(c.before is not None and c.kind != "field-listed" for c in update.changes)
    if drafted.export.has_package or known & news or is_about_others or update.notes.conflicts:
        return []
    if any(owner.key + ".yml" in update.earlier for c in update.changes for owner in c.owners):
        return []
    return [p for p in drafted.export.given if isinstance(p, Path) and p.as_posix() in news]


def _on_known_files(drafted: Drafted, found: Mapping[int, Owner]) -> list[Remark]:
    message = "{}, whose fields are all in {}.yml already"
    drafts = ((drafted.drafts[place], owner) for place, owner in found.items())
    return [Remark(d.location, "skipped", worded(message, d.name, o.key)) for d, o in drafts]


def _is_deleted(record: Record, drafted: Drafted, project: Catalog) -> bool:
    """Whether the record is of this export, and none of its models is left."""
    present = {each.key for each in (*project.models, *project.collections)}
    owners = [owner for owner in record.snapshot.owners if owner.file]
    names = {draft.name for draft in drafted.drafts}
    return any(o.name in names for o in owners) and not any(o.key in present for o in owners)


class _Earlier:
    """The project, and what was imported into it."""

    def __init__(self, project: Catalog, records: Sequence[Record]) -> None:
        self._project, self._records = project, records
        self._sources = Sources(project)
        self._fields = FieldEditor(self._sources)
        follow_the_project(records, self._sources, self._fields)
        self._unrecorded = unrecorded_owners(records, self._sources, self._fields)

    def recognise(self, drafted: Drafted, mode: Mode) -> dict[int, Owner]:
        present = (r for r in self._records if not _is_deleted(r, drafted, self._project))
        recorded = [owner for record in present for owner in record.snapshot.owners if owner.file]
        return recognise(drafted, recorded + self._unrecorded, is_update=mode is not Mode.IMPORT)

    def update(self, drafted: Drafted, found: Mapping[int, Owner]) -> Update:
        """Works out the update, and writes nothing."""
        project, sources, notes = self._project, self._sources, Notes()
        drafts = [
            as_imported(draft, found[n], has_guessed_root=n in drafted.guessed_roots)
            if n in found
            else draft
            for n, draft in enumerate(drafted.drafts)
        ]
        drafted = replace(drafted, drafts=drafts)
        records = [record for record in self._records if _holds(record, found)]
        before = [_substance(record.snapshot) for record in records]
        scope = self._scope(records, drafted, found)
        successor = Successor(drafted, found, scope, project, notes)
        was_folded = successor.was_folded or any(record.options.fold for record in records)
        is_folded = was_folded if drafted.options.fold is None else drafted.options.fold
        lineage = successor.lineage(is_folded=is_folded, folds_anew=not was_folded)

        first = next(iter(drafted.languages), "en")
        self._fields.first_language = first
        self._fields.foreign_ids = _foreign_ids(records, scope, lineage.new, project)
        merge = Merge(lineage, sources, self._fields, Merger(drafted.ontology, first), notes)
        merge.run()
        files = sources.changed_files()
        if files:
            files |= settings_file(project, additions(drafted, merge.categories, merge.external()))
            files |= drafted.ontology_files
        changes = compare(project, sound_catalog(project, files)) if files else []

        new = lineage.new
        new.owners += [o for r in records for o in r.snapshot.owners if o in scope.outside]
        if not drafted.export.has_package:
            new.vocabularies += [v for record in records for v in record.snapshot.vocabularies]
        record = Record(
            records[0].name if records else free_name(project.folder, new),
            new,
            replace(drafted.options, fold=is_folded),
            all(each.is_whole for each in records) if records else drafted.export.is_whole,
            {row.id for row in new.rows} & self._fields.foreign_ids,
            skipped_messages(drafted.remarks),
        )
        said = {message for each in records for message in each.skipped}
        for remark in drafted.remarks if records else ():
            if remark.verb == "skipped" and without_folders(remark) not in said:
                notes.add(str(remark))
        written: dict[str, bytes | None] = {}
        is_same = sorted(_substance(new)) == sorted(line for lines in before for line in lines)
        if files or not is_same or not said.issuperset(record.skipped):
            written = {each.name: None for each in records} | {record.name: record_content(record)}
        return Update(
            [f"{owner.key}.yml" for owner in found.values()], notes, changes, files, written
        )

    def _scope(
        self, records: Sequence[Record], drafted: Drafted, found: Mapping[int, Owner]
    ) -> Scope:
        """A model can be dropped only by the file that had it, or by the folder as a whole."""
        files = {PurePosixPath(draft.location.file).name for draft in drafted.drafts}
        files |= {owner.file for owner in found.values()}
        owners, outside = list[Owner](), list[Owner]()
        for record in self._records:
            is_whole = record.is_whole and drafted.export.is_whole
            for owner in record.snapshot.owners:
                is_given = is_whole or not owner.file or owner.file in files or owner.is_dropped
                (owners if record in records and is_given else outside).append(owner)
        matched = [owner for owner in found.values() if owner in self._unrecorded]
        opened = (chain[-1].opens for owner in matched for chain in chains(owner))
        unrecorded = dict.fromkeys([*matched, *filter(None, opened)])
        vocabularies = [v for record in records for v in record.snapshot.vocabularies]
        return Scope(
            [*owners, *unrecorded],
            vocabularies if drafted.export.has_package else [],
            outside,
            unrecorded,
        )


def _foreign_ids(
    records: Sequence[Record], scope: Scope, new: Snapshot, project: Catalog
) -> set[str]:
    """The fields that the project defined before any import listed them."""
    imported = {row.id for o in (*scope.owners, *scope.outside) for row in (*o.rows, *o.dropped)}
    adopted = {row.id for row in new.rows if row.id in project.fields} - imported
    return adopted.union(*(record.foreign_ids for record in records))


def _substance(snapshot: Snapshot) -> list[bytes]:
    """What a record says of each entry, but for the name of the export's file."""
    parts = [Snapshot([replace(owner, file="")]) for owner in snapshot.owners]
    parts += [Snapshot([], [vocabulary]) for vocabulary in snapshot.vocabularies]
    return [record_content(Record("", part, Options())) for part in parts]
