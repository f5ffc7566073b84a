"""The export's changes, made in the project's files."""

from collections import Counter
from collections.abc import Collection

from docs_build.catalog.names import Names
from docs_build.editing.yaml_nodes import Node
from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import Owner, Row, Section, Values, many, with_references
from docs_build.importers.update.dropping import Dropping
from docs_build.importers.update.field_edits import FieldEditor
from docs_build.importers.update.folds import BY_PLACE, BY_PLACE_IF_OPENING
from docs_build.importers.update.layout import Layout, section_values
from docs_build.importers.update.lineage import Lineage
from docs_build.importers.update.report import Notes
from docs_build.importers.update.sources import Listing, OwnerFile, Sources
from docs_build.importers.update.values import Clash, Merger, assumed_base
from docs_build.importers.update.vocabularies import merge_vocabularies
from docs_build.importers.update.yaml_values import put, start_file, values_in
from docs_build.keys.key import Form
from docs_build.keys.table import FIELD, MODEL, SECTION
from docs_build.languages import same_in_every_language


class Merge:
    def __init__(
        self, lineage: Lineage, sources: Sources, fields: FieldEditor, merger: Merger, notes: Notes
    ) -> None:
        self._lineage, self._sources, self._fields = lineage, sources, fields
        self._merger, self._notes = merger, notes
        self.categories: dict[str, str] = {}
        """Those that `project.yml` lacks."""
        self._old_listings = _listings_of(lineage.scope.owners, sources)
        self._outside = set(_listings_of(lineage.scope.outside, sources, dropped=False).values())
        self._listings: dict[Row, Listing] = {}
        """Of the new rows."""
        self._wanted: dict[Listing, Values] = {}
        self._old_rows: dict[str, list[Row]] = {}
        for row in (row for owner in lineage.scope.owners for row in owner.rows):
            self._old_rows.setdefault(row.id, []).append(row)
        new = lineage.new
        self._exported_keys = {key for row in new.rows for key in row.values} | {"class"}
        self._exported_keys |= {key for owner in new.owners for key in owner.values}

    def run(self) -> None:
        lineage, sources = self._lineage, self._sources
        files = {owner: file for owner in lineage.new.owners if (file := self._file_of(owner))}
        self._rename(
            [(owner, self._merge_attributes(owner, file)) for owner, file in files.items()]
        )
        layouts = {
            owner: Layout(file, owner, lineage.owners.get(owner), lineage.rows, sources)
            for owner, file in files.items()
        }
        values = {row: self._merged_row(row, owner) for owner in files for row in owner.rows}
        self._place_rows(files, layouts, {r: v for r, v in values.items() if v is not None})
        self._follow_moved_definitions()
        dropping = Dropping(lineage, sources, self._fields, self._merger, self._notes)
        dropping.drop(self._old_listings, self._outside, self._wanted)
        self._write_fields()
        for owner, layout in layouts.items():
            self._merge_sections(owner, files[owner], layout)
        merge_vocabularies(lineage, sources, self._fields, self._merger, self._notes)
        self._fields.keep_references()

    def _file_of(self, owner: Owner) -> OwnerFile | None:
        """None for a model that the team has deleted, which stays deleted."""
        old = self._lineage.owners.get(owner)
        if owner.key not in self._sources.owners and (old is None or old.is_dropped):
            file = self._sources.new_file(f"{owner.key}.yml")
            self._sources.owners[owner.key] = OwnerFile(owner.key, file)
        elif old and owner.key not in self._sources.owners and _content(old) != _content(owner):
            message = "the export has changed it, but it was deleted here and stays so"
            self._notes.conflict(f"{owner.key}.yml", message)
        return self._sources.owners.get(owner.key)

    def _merged(
        self, old: Owner | None, base: Values, ours: Values, theirs: Values, form: Form
    ) -> tuple[Values, list[Clash]]:
        file = self._sources.owners.get(old.key) if old else None
        merger = self._merger.for_entity(file.entity if file else "")
        if old not in self._lineage.scope.unrecorded:
            return merger.merged(base, ours, theirs)
        merged, clashes = merger.merged(assumed_base(ours, form, self._exported_keys), ours, theirs)
        own = [key for key in form.texts if key in ours and key not in theirs]
        return merged, [*clashes, *(Clash(key, "", ours[key], None) for key in own)]

    def _merge_attributes(self, owner: Owner, file: OwnerFile) -> Values:
        origin, root = self._lineage.origin(owner), file.file.root
        source = self._sources.owners.get(origin.key) if origin else None
        theirs = {key: value for key, value in owner.values.items() if key != "id"}
        ours, wanted = values_in(root), theirs
        if origin and source and source.file.root.entries:
            base = {key: value for key, value in origin.values.items() if key != "id"}
            if not owner.file and (
                owner in self._lineage.regrouped or origin in self._lineage.scope.unrecorded
            ):
                theirs = _with(theirs, base, ["description"])
            wanted, clashes = self._merged(origin, base, values_in(source.file.root), theirs, MODEL)
            self._notes.clashes(source.file.name, origin.name, clashes)
        if not root.entries:
            wanted = wanted | {"name": owner.values["name"]}
            self._start_file(owner, file, wanted)
        else:
            self._put_changes(file, root, ours, wanted, MODEL)
        return wanted

    def _start_file(self, owner: Owner, file: OwnerFile, values: Values) -> None:
        catalog = self._sources.catalog
        ids = {m.id for m in (*catalog.models, *catalog.collections) if m.kind == owner.kind}
        id_ = owner.values.get("id", owner.stem)
        id_ = f"{owner.stem}-{len(ids) + 1}" if id_ in ids else id_
        start_file(file.file, ({"id": id_} if id_ != owner.stem else {}) | values, MODEL)

    def _put_changes(
        self, file: OwnerFile, node: Node, ours: Values, wanted: Values, form: Form
    ) -> None:
        for key in dict.fromkeys([*wanted, *ours]):
            if not same_in_every_language(ours.get(key), wanted.get(key)):
                put(file.file, node, key, wanted.get(key), form, self._merger.first_language)

    def _rename(self, merged: list[tuple[Owner, Values]]) -> None:
        """What is written from here on has the models' new names."""
        entries = [(each.stem, each.name, each.key) for each in self._lineage.new.entries]
        for owner, values in merged:
            id_ = self._sources.owners[owner.key].file.root.pairs().get("id")
            entries.append((id_.text if id_ else owner.stem, str(values["name"]), owner.key))
        self._fields.names = self._fields.names.with_entries(entries)

    def _merged_row(self, row: Row, owner: Owner) -> Values | None:
        """What the field should say in this model. None where the team has taken it out."""
        old = self._lineage.rows.get(row)
        if old is None or (old not in self._old_listings and self._lineage.homes[old].is_dropped):
            return self._new_row(row, owner)
        listing, home = self._old_listings.get(old), self._lineage.homes[old]
        if listing is None:
            return self._new_row(row, owner) if old not in home.rows else None
        ours, theirs = self._fields.values(listing), row.values
        if owner in self._lineage.regrouped and home is self._lineage.origin(owner):
            theirs = _with(theirs, old.values, BY_PLACE_IF_OPENING if row.opens else BY_PLACE)
        wanted, clashes = self._merged(home, old.values, ours, theirs, FIELD)
        self._report(listing, clashes)
        self._note_translations(listing, ours, wanted, theirs)
        return wanted

    def _new_row(self, row: Row, owner: Owner) -> Values:
        """Where other models have the field, it takes what the team has added to its definition."""
        own = self._sources.owners[owner.key].find(row.id)
        if own and own[0] not in self._old_listings.values():
            wanted, clashes = self._merger.merged({}, self._fields.values(own[0]), row.values)
            self._report(own[0], clashes)
            return wanted
        wanted = dict(self._fields.defined_values(row.id))
        olds = [old.values for old in self._old_rows.get(row.id, ())]
        for key in {*wanted, *row.values}:
            defined, given = wanted.get(key), row.values.get(key)
            known = [old.get(key) for old in olds]
            if any(same_in_every_language(given, each) for each in known):
                base = next((k for k in known if self._merger.is_same(key, defined, k)), given)
                sides = ({key: value} if value else {} for value in (base, defined, given))
                wanted[key] = self._merger.merged(*sides)[0].get(key, "")
            elif given or any(self._merger.is_same(key, defined, each) for each in known):
                wanted[key] = given or ""
        return {key: value for key, value in wanted.items() if value}

    def _report(self, listing: Listing, clashes: list[Clash]) -> None:
        def named(key: str, value: Value | None) -> Value | None:
            return value and with_references({key: value}, self._fields.names.name)[key]

        shown = (
            c._replace(ours=named(c.key, c.ours), theirs=named(c.key, c.theirs)) for c in clashes
        )
        self._notes.clashes(listing.file.name, listing.id, shown)

    def _note_translations(
        self, listing: Listing, ours: Values, wanted: Values, theirs: Values
    ) -> None:
        for key in (key for key in FIELD.texts if key in ours and ours[key] != wanted.get(key)):
            own = self._merger.versions(wanted.get(key)).keys() - {self._merger.first_language}
            if codes := sorted(own - self._merger.versions(theirs.get(key)).keys()):
                advice = f"check your translation into {', '.join(codes)}"
                self._notes.add(f"{listing.id}: its {key} has changed; {advice}")

    def _place_rows(
        self,
        files: dict[Owner, OwnerFile],
        layouts: dict[Owner, Layout],
        values: dict[Row, Values],
    ) -> None:
        """Rows that stay go first, so that a listing moves away only if no row needs it there."""
        lineage = self._lineage
        places = [(o, s, r) for o in files for s in o.sections for r in s.rows if r in values]
        for owner, section, row in places:
            old = lineage.rows.get(row)
            if (
                old in self._old_listings
                and old.id == row.id
                and lineage.homes[old] is lineage.owners.get(owner)
            ):
                self._stay(row, old, section, files[owner], layouts[owner])
                self._want(row, self._old_listings[old], values[row])
        arriving = [place for place in places if place[2] not in self._listings]
        uses: dict[str, list[Values]] = {}
        for _, _, row in arriving:
            uses.setdefault(row.id, []).append(values[row])
        for owner, section, row in arriving:
            if uses[row.id][1:] and not self._fields.is_defined(row.id):
                first, *others = uses[row.id]
                self._fields.define(
                    row.id, {k: v for k, v in first.items() if all(k in o for o in others)}
                )
            items = layouts[owner].items(section, self._as_written)
            self._want(row, self._arrive(row, files[owner], items, values[row]), values[row])
        for new, origin in lineage.split_from.items():
            self._copy_own_fields(origin, files[new], layouts[new].items(new.sections[0], dict))

    def _stay(self, row: Row, old: Row, section: Section, file: OwnerFile, layout: Layout) -> None:
        listing = self._old_listings[old]
        if not layout.has_moved(old, section):
            return
        node = layout.node(section)
        if node and node.pairs().get("fields") is listing.items:
            return
        if (
            layout.is_where_it_was(old, listing)
            and self._lineage.homes[old] not in self._lineage.scope.unrecorded
        ):
            self._fields.move(listing, file, layout.items(section, self._as_written))
        else:
            here = next(
                (n for n in file.sections() if n.pairs().get("fields") is listing.items), None
            )
            title = section_values(here, file, self._sources).get("name") if here else None
            self._report(listing, [Clash("section", "", title, section.values.get("name"))])

    def _arrive(self, row: Row, file: OwnerFile, items: Node, values: Values) -> Listing:
        """The team's own listing of the id, the one that moves here, or a new one."""
        taken = self._old_listings.values()
        for own in file.find(row.id):
            if own not in self._wanted and own not in taken:
                return own
        old = self._lineage.rows.get(row)
        listing = self._old_listings.get(old) if old and old.id == row.id else None
        is_free = listing not in self._wanted and listing not in self._outside
        # A collection that goes may yet be kept, and then needs its fields.
        if (
            old
            and listing
            and is_free
            and self._lineage.homes[old] in self._lineage.owners.values()
        ):
            self._fields.move(listing, file, items)
            return listing
        return self._fields.list_in(file, items, row.id, values)

    def _copy_own_fields(self, old: Owner, file: OwnerFile, items: Node) -> None:
        """The fields that the team has added to a collection go along when it is split."""
        source = self._sources.owners.get(old.key)
        carried = set(self._lineage.rows.values())
        is_recorded = old not in self._lineage.scope.unrecorded
        exported = {row.id for row in (*old.rows, *old.dropped) if is_recorded or row in carried}
        for listing in (
            [each for each in source.listings if each.id not in exported] if source else ()
        ):
            values = self._wanted.setdefault(listing, self._fields.values(listing))
            self._wanted[self._fields.list_in(file, items, listing.id, {})] = values

    def _want(self, row: Row, listing: Listing, values: Values) -> None:
        """Models that include the same collection of the team's have one listing between them."""
        self._listings[row] = listing
        other = self._wanted.setdefault(listing, values)
        differing = [k for k in {*other, *values} if other.get(k) != values.get(k)]
        ours = self._fields.values(listing) if differing else {}
        for key in sorted(differing):
            changed = values.get(key) if other.get(key) == ours.get(key) else other.get(key)
            self._report(listing, [Clash(key, "", ours.get(key), changed)])
        self._wanted[listing] = _with(other, ours, differing)

    def _follow_moved_definitions(self) -> None:
        """A field that the team took out of its model still follows the export where it is."""
        listed = {listing.id for listing in (*self._wanted, *self._outside)}
        for row, old in self._lineage.rows.items():
            if row in self._listings or self._lineage.homes[old].key not in self._sources.owners:
                continue
            definition, home = self._sources.definitions.get(old.id), self._lineage.homes[old]
            if definition and old.id not in listed:
                ours = self._fields.values(definition)
                self._wanted[definition], clashes = self._merged(
                    home, old.values, ours, row.values, FIELD
                )
                self._report(definition, clashes)
            elif self._merger.is_edited(old.values, row.values):
                problem = "it was taken out here and stays so"
                if any(
                    old.id == f.id
                    for m in self._sources.catalog.models
                    if m.key == home.key
                    for f in m.fields
                ):
                    problem = "it stands in a table here, which an update does not edit"
                self._notes.conflict(
                    f"{home.key}.yml", f"{old.id}: the export has changed it, but {problem}"
                )

    def _write_fields(self) -> None:
        by_id: dict[str, dict[Listing, Values]] = {}
        for listing, values in self._wanted.items():
            by_id.setdefault(listing.id, {})[listing] = values
        for listing in (each for each in self._outside if each.id in by_id):
            by_id[listing.id].setdefault(listing, self._fields.values(listing))
        for id_, wanted in by_id.items():
            for listing, key in self._fields.write(id_, wanted):
                ours = self._fields.values(listing).get(key)
                self._report(listing, [Clash(key, "", ours, wanted[listing].get(key))])

    def _merge_sections(self, owner: Owner, file: OwnerFile, layout: Layout) -> None:
        old = self._lineage.owners.get(owner)
        for section, earlier in layout.earlier.items():
            node = layout.node(section)
            if node and node is not file.file.root and section.values:
                ours = section_values(node, file, self._sources)
                wanted, clashes = self._merged(old, earlier.values, ours, section.values, SECTION)
                self._notes.clashes(file.file.name, f'section "{ours.get("name")}"', clashes)
                if not same_in_every_language(wanted, ours):
                    self._put_changes(
                        file, node, values_in(node), self._as_written(wanted), SECTION
                    )
        is_recorded = old not in self._lineage.scope.unrecorded
        for section, node in list(layout.emptied_sections()) if is_recorded else ():
            ours = section_values(node, file, self._sources)
            if not self._merger.is_edited(section.values, ours):
                layout.remove(node)
        layout.put_in_order(self._old_listings, self._listings, keeps_order=not is_recorded)
        layout.tidy()

    def _as_written(self, section: Values) -> Values:
        """A section leaves its title to its category, which `project.yml` gains if it is new."""
        category, name = str(section.get("category", "")), section.get("name")
        if not category:
            return section
        title = self._sources.catalog.settings.categories.get(category)
        title = title or self.categories.setdefault(category, str(name or category))
        return {
            k: v for k, v in section.items() if k != "name" or not same_in_every_language(v, title)
        }

    def external(self) -> list[str]:
        """The names that the export now expects, and that the project has nothing for."""
        known = Names((name, name, name) for name in self._sources.catalog.settings.external)
        before = {
            n
            for rows in self._old_rows.values()
            for r in rows
            for n in many(r.values.get("expects"))
        }
        names = {name for values in self._wanted.values() for name in many(values.get("expects"))}
        new = (name for name in sorted(names - before) if not self._fields.names.has(name))
        return [name for name in new if not known.find(name)]


def _listings_of(
    owners: Collection[Owner], sources: Sources, *, dropped: bool = True
) -> dict[Row, Listing]:
    """Where the old rows stand. Of rows with one id, the second has the second listing."""
    found = {}
    for owner in (each for each in owners if each.key in sources.owners):
        seen = Counter[str]()
        kept = [row for row in owner.dropped if dropped and "deprecated" in row.values]
        for row in (*owner.rows, *kept):
            listings = sources.owners[owner.key].find(row.id)
            if seen[row.id] < len(listings):
                found[row] = listings[seen[row.id]]
            seen[row.id] += 1
    return found


def _content(owner: Owner) -> object:
    return owner.values, [(row.id, row.values) for row in owner.rows]


def _with(values: Values, others: Values, keys: Collection[str]) -> Values:
    """With what `others` has, or lacks, under these keys."""
    kept = {key: value for key, value in values.items() if key not in keys}
    return kept | {key: others[key] for key in keys if key in others}
