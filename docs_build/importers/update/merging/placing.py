"""Giving each row of the new version its listing: the one it had, one that moves, or a new one."""

from collections.abc import Mapping, Sequence

from docs_build.importers.record.snapshot import Owner, Row, Section, Values
from docs_build.importers.update.merging.layout import Layout
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.project.sources import Listing
from docs_build.importers.update.values import Clash, with_keys_of


def place_rows(merge: Merge, layouts: Mapping[Owner, Layout], values: Mapping[Row, Values]) -> None:
    """Rows that stay go first, so that a listing moves away only if no row needs it there."""
    places = [(o, s, row) for o in layouts for s in o.sections for row in s.rows if row in values]
    for owner, section, row in places:
        old = _with_listing(merge, row)
        if old and merge.lineage.homes[old] is merge.lineage.owners.get(owner):
            _follow_section(merge, old, section, layouts[owner])
            _want(merge, row, merge.old_listings[old], values[row])
    arriving = [
        (owner, section, row) for owner, section, row in places if row not in merge.listings
    ]
    _define_shared(merge, [(row.id, values[row]) for _, _, row in arriving])
    for owner, section, row in arriving:
        _want(merge, row, _arrive(merge, row, section, layouts[owner], values[row]), values[row])
    for new, origin in merge.lineage.split_from.items():
        _copy_own_fields(merge, origin, new, layouts[new])


def _with_listing(merge: Merge, row: Row) -> Row | None:
    """The row's earlier self, if that has the same id and the project still lists it."""
    old = merge.lineage.rows.get(row)
    return old if old in merge.old_listings and old.id == row.id else None


def _follow_section(merge: Merge, old: Row, section: Section, layout: Layout) -> None:
    listing = merge.old_listings[old]
    if not layout.has_moved(old, section) or layout.holds(section, listing):
        return
    if layout.is_where_it_was(old, listing) and merge.is_recorded(merge.lineage.homes[old]):
        merge.fields.move(listing, layout.file, layout.items(section))
    else:
        clash = Clash("section", "", layout.title_around(listing), section.values.get("name"))
        merge.report(listing, [clash])


def _define_shared(merge: Merge, arriving: Sequence[tuple[str, Values]]) -> None:
    """A new field that several models have is defined once, with the keys that all of them have."""
    uses: dict[str, list[Values]] = {}
    for id_, values in arriving:
        uses.setdefault(id_, []).append(values)
    for id_, (first, *others) in uses.items():
        if others and not merge.fields.is_defined(id_):
            merge.fields.define(id_, {k: first[k] for k in first if all(k in o for o in others)})


def _arrive(merge: Merge, row: Row, section: Section, layout: Layout, values: Values) -> Listing:
    for own in layout.file.find(row.id):
        if own not in merge.wanted and own not in merge.old_listings.values():
            return own
    old = _with_listing(merge, row)
    # A collection that the export has dropped may yet be kept, and then needs its fields.
    if old and merge.lineage.homes[old] in merge.lineage.owners.values():
        listing = merge.old_listings[old]
        if listing not in merge.wanted and listing not in merge.outside:
            merge.fields.move(listing, layout.file, layout.items(section))
            return listing
    return merge.fields.list_in(layout.file, layout.items(section), row.id, values)


def _copy_own_fields(merge: Merge, origin: Owner, new: Owner, layout: Layout) -> None:
    """The fields that the team has added to a collection go along when it is split."""
    carried = set(merge.lineage.rows.values())
    rows = (*origin.rows, *origin.dropped)
    exported = {row.id for row in rows if merge.is_recorded(origin) or row in carried}
    source = merge.sources.owners.get(origin.key)
    for listing in source.listings if source else ():
        if listing.id not in exported and not layout.file.find(listing.id):
            values = merge.wanted.setdefault(listing, merge.fields.values(listing))
            items = layout.items(new.sections[0])
            merge.wanted[merge.fields.list_in(layout.file, items, listing.id, {})] = values


def _want(merge: Merge, row: Row, listing: Listing, values: Values) -> None:
    """Models that include one collection of the team's share a listing, so they must agree."""
    merge.listings[row] = listing
    other = merge.wanted.setdefault(listing, values)
    if differing := [key for key in {**other, **values} if other.get(key) != values.get(key)]:
        ours = merge.fields.values(listing)
        for key in differing:
            changed = values.get(key) if other.get(key) == ours.get(key) else other.get(key)
            merge.report(listing, [Clash(key, "", ours.get(key), changed)])
        merge.wanted[listing] = with_keys_of(ours, differing, other)
