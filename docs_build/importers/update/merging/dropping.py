"""What the export has dropped goes, unless the team has edited it or uses it. Its id is retired."""

import re
from collections import Counter
from collections.abc import Mapping

from docs_build.editing.yaml_nodes import comments_in
from docs_build.importers.record.snapshot import Owner, Row, Values, many
from docs_build.importers.update.merging.attributes import without_id
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.project.sources import Listing
from docs_build.importers.update.project.yaml_values import has_own_comment, values_in

_EDITED, _USED = "you have edited it", "your own entries use it"
_LINK = re.compile(r"\[([^\[\]]+)\]\[\]|\]\[([^\[\]]+)\]")


def drop_entries(merge: Merge) -> None:
    """Also gives the new version what its record must remember of those that are gone."""
    lineage = merge.lineage
    successors = {old: new for new, old in lineage.owners.items()}
    others = [o for o in lineage.scope.owners if o not in successors and merge.is_recorded(o)]
    needed = [owner for owner in others if owner in lineage.scope.needed_outside]
    gone = [owner for owner in others if owner not in needed]
    dropping = _Dropping(merge, needed)
    for owner in successors:
        dropping.drop_rows(owner)
    dropping.drop_owners([owner for owner in gone if not owner.is_dropped])
    dropping.drop_definitions()

    for old, new in successors.items():
        ids, retired = {row.id for row in new.rows}, dropping.retired(old)
        new.dropped = [row for row in old.dropped + retired if row.id not in ids]
    for owner in gone:
        owner.dropped += dropping.retired(owner)
        owner.sections, owner.inside, owner.is_dropped = [], {}, True
    lineage.new.owners += [*gone, *needed]


class _Dropping:
    def __init__(self, merge: Merge, needed: list[Owner]) -> None:
        """`needed` are collections that only models which are not given this time still have."""
        self._merge, self._sources, self._fields = merge, merge.sources, merge.fields
        self._listings, scope = merge.old_listings, merge.lineage.scope
        for listing in (self._listings.get(row) for owner in needed for row in owner.rows):
            if listing:
                merge.wanted.setdefault(listing, merge.fields.values(listing))
        self._imported = {*self._listings.values(), *merge.outside, *merge.wanted}
        self._carried = set(merge.lineage.rows.values())
        """Rows that live on in the new version, and have taken the team's edits along."""
        live = (*merge.lineage.new.owners, *scope.outside, *needed)
        self._live_ids = {row.id for owner in live for row in owner.rows} | merge.fields.foreign_ids
        exported = (str(row.values.get("description", "")) for row in merge.lineage.homes)
        self._own_links = set(_links(merge.sources.text()) - _links(" ".join(exported)))
        self._kept: set[Row] = set()

    def drop_rows(self, owner: Owner) -> None:
        for row in (each for each in owner.rows if each in self._listings):
            listing = self._listings[row]
            if listing in self._merge.wanted or listing not in self._sources.listings[row.id]:
                continue
            if row in self._carried:
                self._fields.unlist(listing)
            elif not self._merge.is_recorded(owner):
                advice = "delete it unless it is your own"
                place = listing.file.name
                self._merge.notes.add(
                    f"{place}: {row.id} is not in the export, and stays; {advice}"
                )
            elif reason := self._reason_to_keep(row, listing):
                self._deprecate(row, listing)
                self._say_kept(listing.file.name, row.id, reason)
            else:
                self._fields.unlist(listing)

    def drop_owners(self, owners: list[Owner]) -> None:
        """One that is kept may need others, so this goes on until no further one is kept."""
        files = self._sources.owners
        going = {owner: self._reason_to_keep_file(owner) for owner in owners if owner.key in files}
        while kept := self._to_keep(going):
            for owner in kept:
                for row in (each for each in owner.rows if each in self._listings):
                    self._deprecate(row, self._listings[row])
                reason = going.pop(owner) or "other entries use it"
                self._say_kept(files[owner.key].file.name, owner.name, reason)
        listings = [listing for owner in going for listing in files[owner.key].listings]
        # Definitions go last, and so move to `fields/` only if a listing elsewhere needs them.
        for listing in sorted(listings, key=self._sources.is_definition):
            self._merge.wanted.pop(listing, None)
            self._fields.unlist(listing)
        for owner in going:
            self._sources.delete(files.pop(owner.key).file)

    def drop_definitions(self) -> None:
        """Of the fields that no model of the import lists any longer."""
        recorded = filter(self._merge.is_recorded, self._merge.lineage.scope.owners)
        for row in (
            row for owner in recorded for row in owner.rows if row.id not in self._live_ids
        ):
            definition, listings = self._sources.definitions.get(row.id), self._sources.listings
            if definition is None or definition not in listings[row.id]:
                continue
            if any(each in self._merge.wanted for each in listings[row.id]):
                continue
            # A row that had its listing was weighed there, with its overrides.
            is_weighed = row in self._carried or row in self._listings
            reason = "" if is_weighed else self._reason_to_keep(row, definition)
            if reason or self._is_used(row.id):
                self._deprecate(row, definition)
                self._say_kept(definition.file.name, row.id, reason or _USED)
            else:
                self._fields.unlist(definition)
        self._sources.delete_emptied_field_files()

    def retired(self, owner: Owner) -> list[Row]:
        """Enough of each row to know it again, and all of one that is kept."""

        def values(row: Row) -> Values:
            if row in self._kept:
                return row.values | {"deprecated": "true"}
            return {key: value for key, value in row.values.items() if key in ("name", "path")}

        rows = owner.rows if self._merge.is_recorded(owner) else []
        return [Row(row.id, values(row), row.source_id) for row in rows]

    def _reason_to_keep(self, row: Row, listing: Listing) -> str:
        merger = self._merge.merger.for_entity(listing.owner.entity if listing.owner else "")
        if row.id in self._live_ids:
            # The definition stays, so only what this listing says of its own would be lost.
            if self._sources.is_definition(listing):
                return ""
            own = self._fields.own_values(listing)
            is_edited = merger.is_edited({k: v for k, v in row.values.items() if k in own}, own)
            return _EDITED if is_edited or _has_comment(listing) else ""
        entries = (listing, self._sources.definitions.get(row.id) or listing)
        if merger.is_edited(row.values, self._fields.values(listing)) or any(
            map(_has_comment, entries)
        ):
            return _EDITED
        return _USED if self._is_used(row.id) else ""

    def _reason_to_keep_file(self, owner: Owner) -> str:
        file, is_edited = self._sources.owners[owner.key], self._merge.merger.is_edited
        ours = {key: value for key, value in values_in(file.file.root).items() if key != "entity"}
        is_split = owner in self._merge.lineage.split_from.values()
        sections = [self._sources.section_values(node, file) for node in file.sections()]
        if (
            (is_edited(without_id(owner.values), ours) and not is_split)
            or any(all(is_edited(s.values, own) for s in owner.sections) for own in sections)
            or any(listing not in self._imported for listing in file.listings)
            or any(row in self._listings for row in owner.dropped)
            or has_own_comment(file.file)
        ):
            return _EDITED
        if owner.file and str(owner.values.get("id", owner.stem)) in self._own_links:
            return _USED
        rows = (row for row in owner.rows if row in self._listings and row not in self._carried)
        return next(filter(None, (self._reason_to_keep(r, self._listings[r]) for r in rows)), "")

    def _to_keep(self, going: Mapping[Owner, str]) -> list[Owner]:
        """Those with a reason of their own, and those that other files expect or include."""
        keys, used = {owner.key for owner in going}, set[str]()
        for file in (each for key, each in self._sources.owners.items() if key not in keys):
            used.update(each.key for each in file.included)
            for listing in file.listings:
                values = self._merge.wanted.get(listing) or self._fields.values(listing)
                used.update(many(values.get("expects")))
        return [owner for owner, reason in going.items() if reason or owner.key in used]

    def _is_used(self, id_: str) -> bool:
        listings = self._sources.listings.get(id_, ())
        return id_ in self._own_links or any(x.owner and x not in self._imported for x in listings)

    def _deprecate(self, row: Row, listing: Listing) -> None:
        self._merge.wanted[listing] = {"deprecated": "true"} | self._fields.values(listing)
        self._kept.add(row)

    def _say_kept(self, file: str, subject: str, reason: str) -> None:
        message = f"{subject}: the export has dropped it, but {reason}, so it is kept as deprecated"
        self._merge.notes.conflict(file, message)


def _has_comment(listing: Listing) -> bool:
    return bool(comments_in(listing.entry))


def _links(text: str) -> Counter[str]:
    """The ids that descriptions link to, as in `[K.1][]` or `[the keeper][kiln/K.1]`."""
    return Counter((one or other).rpartition("/")[2] for one, other in _LINK.findall(text))
