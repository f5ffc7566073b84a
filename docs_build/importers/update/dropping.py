"""What the export has dropped goes, unless the team has edited it or uses it. Its id is retired."""

import re
from collections import Counter
from collections.abc import Collection, Mapping

from docs_build.importers.record.snapshot import Owner, Row, Values, chains, many
from docs_build.importers.update.field_edits import FieldEditor
from docs_build.importers.update.layout import section_values
from docs_build.importers.update.lineage import Lineage
from docs_build.importers.update.report import Notes
from docs_build.importers.update.sources import Listing, Sources
from docs_build.importers.update.values import Merger
from docs_build.importers.update.yaml_values import has_comment, has_own_comment, values_in

_EDITED, _USED = "you have edited it", "your own entries use it"
_LINK = re.compile(r"\[([^\[\]]+)\]\[\]|\]\[([^\[\]]+)\]")


class Dropping:
    def __init__(
        self, lineage: Lineage, sources: Sources, fields: FieldEditor, merger: Merger, notes: Notes
    ) -> None:
        self._lineage, self._sources, self._fields = lineage, sources, fields
        self._merger, self._notes = merger, notes
        scope = lineage.scope
        self._carried = set(lineage.rows.values())
        self._live_ids = {row.id for o in (*lineage.new.owners, *scope.outside) for row in o.rows}
        self._live_ids |= set(fields.foreign_ids)
        needed = {chain[-1].opens for owner in scope.outside for chain in chains(owner)}
        self._staying = [
            o for o in scope.owners if o in needed and o not in lineage.owners.values()
        ]
        self._live_ids |= {row.id for owner in self._staying for row in owner.rows}
        exported = (str(r.values.get("description", "")) for o in scope.owners for r in o.rows)
        self._own_links = set(_links(sources.text()) - _links(" ".join(exported)))
        self._kept: set[Row] = set()

    def drop(
        self,
        listings: Mapping[Row, Listing],
        outside: Collection[Listing],
        wanted: dict[Listing, Values],
    ) -> None:
        """`listings` are the old rows'. Those that are kept as deprecated join `wanted`."""
        lineage = self._lineage
        self._listings, self._wanted = listings, wanted
        self._imported = {*listings.values(), *outside, *wanted}
        successors = {old: new for new, old in lineage.owners.items()}
        for owner in self._staying:
            for listing in (listings[row] for row in owner.rows if row in listings):
                wanted.setdefault(listing, self._fields.values(listing))
        for owner in successors:
            self._drop_rows(owner)
        recorded = [o for o in lineage.scope.owners if o not in lineage.scope.unrecorded]
        gone = [o for o in recorded if o not in successors and o not in self._staying]
        self._drop_owners([owner for owner in gone if not owner.is_dropped])
        self._drop_definitions()
        for old, new in successors.items():
            ids = {row.id for row in new.rows}
            new.dropped = [row for row in old.dropped + self._retired(old) if row.id not in ids]
        for owner in gone:
            owner.dropped += self._retired(owner)
            owner.sections, owner.inside, owner.is_dropped = [], {}, True
        lineage.new.owners += [*gone, *self._staying]

    def _drop_rows(self, owner: Owner) -> None:
        for row in owner.rows:
            listing = self._listings.get(row)
            if (
                listing is None
                or listing in self._wanted
                or listing not in self._sources.listings[listing.id]
            ):
                continue
            if row in self._carried:
                self._fields.unlist(listing)
            elif owner in self._lineage.scope.unrecorded:
                self._notes.add(
                    f"{listing.file.name}: {row.id} is not in the export, and stays; "
                    "delete it unless it is your own"
                )
            elif reason := self._reason_to_keep(row, listing):
                self._deprecate(row, listing)
                self._say_kept(listing.file.name, row.id, reason)
            else:
                self._fields.unlist(listing)

    def _reason_to_keep(self, row: Row, listing: Listing) -> str:
        """Of a field that the export still has elsewhere, only this listing would be lost."""
        merger = self._merger.for_entity(listing.owner.entity if listing.owner else "")
        definition = self._sources.definitions.get(row.id)
        if row.id in self._live_ids:
            own = {} if definition is listing else self._fields.own_values(listing)
            is_edited = not all(merger.is_same(k, row.values.get(k), own[k]) for k in own)
            return (
                _EDITED
                if is_edited or (_has_comment(listing) and definition is not listing)
                else ""
            )
        if merger.is_edited(row.values, self._fields.values(listing)):
            return _EDITED
        if _has_comment(listing) or (definition and _has_comment(definition)):
            return _EDITED
        return _USED if self._is_used(row.id) else ""

    def _is_used(self, id_: str) -> bool:
        listings = self._sources.listings.get(id_, ())
        return id_ in self._own_links or any(x.owner and x not in self._imported for x in listings)

    def _deprecate(self, row: Row, listing: Listing) -> None:
        self._wanted[listing] = {"deprecated": "true"} | self._fields.values(listing)
        self._kept.add(row)

    def _say_kept(self, file: str, subject: str, reason: str) -> None:
        message = f"{subject}: the export has dropped it, but {reason}, so it is kept as deprecated"
        self._notes.conflict(file, message)

    def _drop_owners(self, owners: list[Owner]) -> None:
        """One that is kept may need others, so this goes on until no further one is."""
        going = {owner.key: owner for owner in owners if owner.key in self._sources.owners}
        reasons = {key: self._reason_to_keep_owner(owner) for key, owner in going.items()}
        while True:
            used = self._used_keys(going)
            kept = [owner for key, owner in going.items() if reasons[key] or key in used]
            if not kept:
                break
            for owner in kept:
                for row in (each for each in owner.rows if each in self._listings):
                    self._deprecate(row, self._listings[row])
                name = self._sources.owners[owner.key].file.name
                self._say_kept(name, owner.name, reasons[owner.key] or "other entries use it")
                del going[owner.key]
        files = [self._sources.owners.pop(key) for key in going]
        listings = [listing for file in files for listing in file.listings]
        # Definitions go last, and move to `fields/` only if a listing elsewhere needs them.
        for listing in sorted(listings, key=lambda x: self._sources.definitions.get(x.id) is x):
            self._wanted.pop(listing, None)
            self._fields.unlist(listing)
        for file in files:
            self._sources.delete(file.file)

    def _reason_to_keep_owner(self, owner: Owner) -> str:
        file, merger = self._sources.owners[owner.key], self._merger
        base = {key: value for key, value in owner.values.items() if key != "id"}
        ours = {key: v for key, v in values_in(file.file.root).items() if key != "entity"}
        sections = [section_values(node, file, self._sources) for node in file.sections()]
        is_edited = (
            (merger.is_edited(base, ours) and owner not in self._lineage.split_from.values())
            or not all(
                any(not merger.is_edited(s.values, own) for s in owner.sections) for own in sections
            )
            or any(listing not in self._imported for listing in file.listings)
            or has_own_comment(file.file)
        )
        rows = (r for r in owner.rows if r in self._listings and r not in self._carried)
        reasons = (self._reason_to_keep(row, self._listings[row]) for row in rows)
        has_kept_rows = any(row in self._listings for row in owner.dropped)
        return _EDITED if is_edited or has_kept_rows else next(filter(None, reasons), "")

    def _used_keys(self, going: Collection[str]) -> set[str]:
        """What is expected or included by the files that stay."""
        used = set()
        for owner in (each for key, each in self._sources.owners.items() if key not in going):
            used |= {each.key for each in owner.included}
            for listing in owner.listings:
                values = self._wanted.get(listing) or self._fields.values(listing)
                used.update(many(values.get("expects")))
        return used

    def _drop_definitions(self) -> None:
        """Of fields that no model of the import lists any longer."""
        lineage, sources = self._lineage, self._sources
        for row, home in lineage.homes.items():
            definition = sources.definitions.get(row.id)
            is_gone = row.id not in self._live_ids and home not in lineage.scope.unrecorded
            if (
                not (is_gone and definition in sources.listings.get(row.id, ()))
                or row in home.dropped
            ):
                continue
            listings = sources.listings[row.id]
            if definition is None or any(each in self._wanted for each in listings):
                continue
            is_edited = row not in self._listings and self._reason_to_keep(row, definition)
            if is_edited or listings != [definition] or definition.owner:
                self._deprecate(row, definition)
                self._say_kept(definition.file.name, row.id, is_edited or _USED)
            else:
                self._fields.unlist(definition)
        for file in [each for each in sources.field_files if not each.root.entries]:
            if file.root.line and not has_own_comment(file) and sources.is_edited(file):
                sources.field_files.remove(file)
                sources.delete(file)

    def _retired(self, owner: Owner) -> list[Row]:
        """Enough of each row to know it again, and all of one that is kept."""
        retired = []
        for row in owner.rows:
            values: Values = {key: row.values[key] for key in ("name", "path") if key in row.values}
            if row in self._kept:
                values = row.values | {"deprecated": "true"}
            if owner not in self._lineage.scope.unrecorded:
                retired.append(Row(row.id, values, row.source_id))
        return retired


def _has_comment(listing: Listing) -> bool:
    return "#" in listing.entry.tail or has_comment(listing.keys)


def _links(text: str) -> Counter[str]:
    """The ids that descriptions link to, as in `[K.1][]` or `[the keeper][kiln/K.1]`."""
    return Counter((one or other).rpartition("/")[2] for one, other in _LINK.findall(text))
