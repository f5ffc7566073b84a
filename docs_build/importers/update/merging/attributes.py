"""The files of models and collections, and their own keys, such as the name and the class."""

from docs_build.importers.record.snapshot import Owner, Values
from docs_build.importers.repairs import page_numbering
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.project.sources import OwnerFile
from docs_build.importers.update.project.yaml_values import put_changes, start_file, values_in
from docs_build.importers.update.values import with_keys_of
from docs_build.keys.table import MODEL


def merge_attributes(merge: Merge) -> dict[Owner, OwnerFile]:
    """Returns the file of each, but for those that the team has deleted. They stay deleted."""
    new, files = merge.lineage.new, {}
    names = [(each.stem, each.name, each.key) for each in new.entries]
    for owner in new.owners:
        old = merge.lineage.owners.get(owner)
        if file := merge.sources.owners.get(owner.key):
            values = _merged(merge, owner)
            root = file.file.root
            put_changes(file.file, root, values, MODEL, merge.merger.first_language)
        elif old is None or old.is_dropped:
            values = _merged(merge, owner) | {"name": owner.values["name"]}
            file = _new_file(merge, owner, values)
        else:
            _report_if_changed(merge, old, owner)
            continue
        files[owner], id_ = file, file.file.root.pairs().get("id")
        names.append((id_.text if id_ else owner.stem, str(values["name"]), owner.key))
    merge.fields.names = merge.fields.names.with_entries(names)
    return files


def without_id(values: Values) -> Values:
    """A model's id is published, and so stays whatever the export says."""
    return {key: value for key, value in values.items() if key != "id"}


def _merged(merge: Merge, owner: Owner) -> Values:
    """A collection that is split off starts from the team's version of the one that it was."""
    origin, theirs = merge.lineage.origin(owner), without_id(owner.values)
    source = merge.sources.owners.get(origin.key) if origin else None
    if origin is None or source is None:
        return theirs
    base = without_id(origin.values)
    if owner in merge.lineage.regrouped:
        theirs = with_keys_of(base, ["description"], theirs)
    if not owner.file:
        theirs = with_keys_of(base, ["name"], theirs)
    ours = values_in(source.file.root)
    wanted, clashes = merge.merged(origin, base, ours, theirs, MODEL)
    merge.note_translations(source.file.name, ours, theirs, wanted, MODEL)
    merge.notes.clashes(source.file.name, origin.name, clashes)
    return wanted


def _new_file(merge: Merge, owner: Owner, values: Values) -> OwnerFile:
    catalog, file = merge.sources.catalog, merge.sources.new_file(f"{owner.key}.yml")
    others = catalog.models if owner.kind == "model" else catalog.collections
    id_ = page_numbering(each.id for each in others).unused(str(owner.values.get("id", owner.stem)))
    start_file(file, values if id_ == owner.stem else {"id": id_, **values}, MODEL)
    merge.sources.owners[owner.key] = OwnerFile(owner.key, file)
    return merge.sources.owners[owner.key]


def _report_if_changed(merge: Merge, old: Owner, new: Owner) -> None:
    was, now = ([each.values, *(row.values for row in each.rows)] for each in (old, new))
    if was != now:
        message = "the export has changed it, but it was deleted here and stays so"
        merge.notes.conflict(f"{new.key}.yml", message)
