"""What each field of the new version is to say in the project."""

from collections.abc import Mapping, Sequence

from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import Owner, Row, Values
from docs_build.importers.update.matching.folds import (
    BY_PLACE,
    BY_PLACE_IF_OPENING,
    without_own_path_mark,
)
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.project.sources import Listing, OwnerFile
from docs_build.importers.update.values import Merger, with_keys_of
from docs_build.keys.table import FIELD
from docs_build.languages import same_in_every_language


def merged_rows(merge: Merge, files: Mapping[Owner, OwnerFile]) -> dict[Row, Values]:
    """A row that the team has taken out of its model is left out."""
    lineage, merged = merge.lineage, {}
    by_id: dict[str, list[Row]] = {}
    for row in (row for owner in lineage.scope.owners for row in owner.rows):
        by_id.setdefault(row.id, []).append(row)
    imported = set(merge.old_listings.values())
    for owner, row in [(each, row) for each in files for row in each.rows]:
        old = lineage.rows.get(row)
        if old in merge.old_listings:
            merged[row] = _with_changes(merge, owner, row, old)
        elif old is None or old in lineage.homes[old].dropped:
            own = [each for each in files[owner].find(row.id) if each not in imported]
            merged[row] = (
                _adopted(merge, row, own[0]) if own else _new(merge, row, by_id.get(row.id, ()))
            )
    return merged


def _with_changes(merge: Merge, owner: Owner, row: Row, old: Row) -> Values:
    listing, home = merge.old_listings[old], merge.lineage.homes[old]
    ours, theirs = merge.fields.values(listing), row.values
    # A collection that gains or loses a copy agrees on other things, which nobody has changed.
    if owner in merge.lineage.regrouped and home is merge.lineage.origin(owner):
        theirs = with_keys_of(old.values, BY_PLACE_IF_OPENING if row.opens else BY_PLACE, theirs)
    wanted, clashes = merge.merged(home, old.values, ours, theirs, FIELD)
    merge.report(listing, clashes)
    merge.note_translations(listing.id, ours, theirs, wanted, FIELD)
    return wanted


def _adopted(merge: Merge, row: Row, listing: Listing) -> Values:
    """The team has added the field to the model before the export did."""
    wanted, clashes = merge.merger.merged({}, merge.fields.values(listing), row.values)
    merge.report(listing, clashes)
    return wanted


def _new(merge: Merge, row: Row, elsewhere: Sequence[Row]) -> Values:
    """`elsewhere` are the field's rows in other models. It takes the team's edits of those."""
    if not (defined := merge.fields.defined_values(row.id)):
        return row.values
    values = {
        key: _inherited(merge.merger, key, defined.get(key), row.values.get(key), elsewhere)
        for key in {**defined, **row.values}
    }
    return {key: value for key, value in values.items() if value}


def _inherited(
    merger: Merger, key: str, defined: Value | None, given: Value | None, elsewhere: Sequence[Row]
) -> Value | None:
    """The team's definition counts, unless the export says something of its own for this model."""
    exported = [row.values.get(key) for row in elsewhere]
    is_untouched = any(merger.is_same(key, defined, each) for each in exported)
    is_usual = any(same_in_every_language(given, each) for each in exported)
    if is_untouched or (given and not is_usual):
        return defined if merger.is_same(key, defined, given) else given
    return defined


def follow_moved_definitions(merge: Merge) -> None:
    """A field that the team took out of its model still follows the export where it now is."""
    listed = {listing.id for listing in (*merge.wanted, *merge.outside)}
    for row, old in merge.lineage.rows.items():
        home, definition = merge.lineage.homes[old], merge.sources.definitions.get(old.id)
        if row in merge.listings or home.key not in merge.sources.owners:
            continue
        if definition and old.id not in listed:
            ours = merge.fields.values(definition)
            wanted, clashes = merge.merged(home, old.values, ours, row.values, FIELD)
            merge.wanted[definition] = wanted
            merge.report(definition, clashes)
        elif merge.merger.is_edited(old.values, row.values):
            message = f"{old.id}: the export has changed it, but {_absence(merge, home, old)}"
            merge.notes.conflict(f"{home.key}.yml", message)


def note_splits(merge: Merge) -> None:
    """The comparison shows only that a field expects a new collection, and not what differs."""
    lineage = merge.lineage
    for new, origin in lineage.split_from.items():
        olds = {lineage.rows.get(row) for row in new.rows}
        lacking = (row for row in origin.rows if row not in olds and merge.is_recorded(origin))
        found = [f"it lacks {row.id}" for row in lacking]
        for row in new.rows:
            if (old := lineage.rows.get(row)) is None:
                found.append(f"it has {row.id} too")
            elif keys := _differing_keys(merge.merger, old, row):
                found.append(f"{row.id} differs in {', '.join(keys)}")
        if found:
            merge.notes.add(f"The collection {new.name} is {origin.name}, but {'; '.join(found)}")


def _differing_keys(merger: Merger, old: Row, new: Row) -> list[str]:
    overlooked = (*BY_PLACE_IF_OPENING, "expects") if new.opens else BY_PLACE
    before, now = (without_own_path_mark(row.values) for row in (old, new))
    sides = ((key, before.get(key), now.get(key)) for key in FIELD.keys)
    return [key for key, *both in sides if key not in overlooked and not merger.is_same(key, *both)]


def _absence(merge: Merge, home: Owner, old: Row) -> str:
    catalog = merge.sources.catalog
    models = (each for each in catalog.owners if each.key == home.key)
    if any(field.id == old.id for model in models for field in model.fields):
        return "it stands in a table here, which an update does not edit"
    return "it was taken out here and stays so"
