"""`refmodels import` of models: a first import, or an update if the project has them already."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path, PurePosixPath

from docs_build.catalog.entries import Catalog
from docs_build.data.stores.files import media_type
from docs_build.findings import Severity, SourceError
from docs_build.importers.drafting import Drafted, Export, Options, draft_export
from docs_build.importers.pipeline import Outcome, existing_project, first_import
from docs_build.importers.record.files import Record, read_records
from docs_build.importers.record.snapshot import Owner
from docs_build.importers.update.plan import Planner, Update
from docs_build.importers.writing.staging import write_all
from docs_build.tables.grid import Remark, worded


class Mode(Enum):
    IMPORT = auto()
    UPDATE = auto()
    PREVIEW = auto()  # --update --diff


def import_export(
    export: Export, folder: Path, options: Options, mode: Mode, remarks: list[Remark]
) -> Outcome | Update:
    """Raises RefmodelsError, and has then written nothing."""
    project, records = existing_project(folder), read_records(folder)
    planner, is_update = _planner(project, records, mode), mode is not Mode.IMPORT
    names = {o.source_id: o.name for r in records for o in r.snapshot.owners if o.source_id}

    def draft(given: Export, earlier: Sequence[Record], *, is_new: bool = False) -> Drafted:
        remarks.clear()
        chosen = _remembered(options, given, earlier)
        return draft_export(given, project, chosen, names, remarks, is_update=not is_new)

    # The options of an earlier import shape the drafts, which in turn tell which import it was.
    drafted = draft(export, _with_these_file_names(export, records, is_update=is_update))
    found = planner.recognise(drafted, is_update=is_update) if planner else {}
    earlier = planner.records_of(found) if planner else []
    if drafted.options != _remembered(options, export, earlier):
        drafted = draft(export, earlier)
        found = planner.recognise(drafted, is_update=is_update) if planner and found else {}

    if planner and found:
        further = [] if is_update else _further_files(drafted, found)
        update = planner.plan(*_only(drafted, found) if further else (drafted, found))
        if mode is Mode.UPDATE and (files := {**update.files, **update.records}):
            write_all(folder, files, [name for name in files if (folder / name).exists()])
        if not further or update.files or update.notes.conflicts:
            return update
        skipped = [_as_skipped(drafted, place, owner) for place, owner in found.items()]
        drafted = draft(Export(further), [], is_new=True)
        remarks += skipped
    elif drafted.ontology_originals:
        drafted = draft(export, earlier, is_new=True)
    outdated = [record for record in records if _is_outdated(record, drafted, project)]
    return first_import(drafted, project, replaces=outdated, writes=mode is not Mode.PREVIEW)


def _planner(project: Catalog, records: Sequence[Record], mode: Mode) -> Planner | None:
    """A first import may bring what a project with errors lacks, such as a collection."""
    if not any(path.parent != project.folder for path in project.inputs):
        return None
    errors = [finding for finding in project.findings if finding.severity is Severity.ERROR]
    if errors and mode is not Mode.IMPORT:
        raise SourceError(*errors)
    return None if errors else Planner(project, records)


def _with_these_file_names(
    export: Export, records: Sequence[Record], *, is_update: bool
) -> list[Record]:
    given = {each.name for each in export.given if isinstance(each, Path)}
    files = {r: {PurePosixPath(owner.file).name for owner in r.snapshot.owners} for r in records}
    found = [record for record in records if files[record] & given]
    # Data cannot be drafted without its class, so it cannot be recognised under another name.
    if is_update and given and not found and all(map(media_type, given)):
        return [record for record in records if any(map(media_type, files[record]))]
    return found


def _remembered(options: Options, export: Export, records: Sequence[Record]) -> Options:
    """`--class` and `--name` need not be given again. Those of one file are not for several."""
    if len(records) != 1 or (export.given[1:] and not records[0].has_several_files):
        return options
    own = records[0].options
    return replace(options, root=options.root or own.root, name=options.name or own.name)


def _further_files(drafted: Drafted, found: Mapping[int, Owner]) -> list[Path]:
    """`import *.csv` still adds the files that are new, as long as the others have not changed."""
    known = {drafted.drafts[place].location.file for place in found}
    new = {draft.location.file for n, draft in enumerate(drafted.drafts) if n not in found}
    if drafted.export.has_package or known & new:
        return []
    return [p for p in drafted.export.given if isinstance(p, Path) and p.as_posix() in new]


def _only(drafted: Drafted, found: Mapping[int, Owner]) -> tuple[Drafted, dict[int, Owner]]:
    """The drafts that were recognised, in their new places."""
    guessed = frozenset(n for n, place in enumerate(found) if place in drafted.guessed_roots)
    drafts = [drafted.drafts[place] for place in found]
    known = replace(drafted, drafts=drafts, guessed_roots=guessed, remarks=[])
    return known, dict(enumerate(found.values()))


def _as_skipped(drafted: Drafted, place: int, owner: Owner) -> Remark:
    draft = drafted.drafts[place]
    message = worded("{}, whose fields are all in {}.yml already", draft.name, owner.key)
    return Remark(draft.location, "skipped", message)


def _is_outdated(record: Record, drafted: Drafted, project: Catalog) -> bool:
    """Whether the record is of this export, and all of its models have been deleted."""
    names = {draft.name for draft in drafted.drafts}
    is_this = any(owner.file and owner.name in names for owner in record.snapshot.owners)
    return is_this and not record.has_files_in(project)
