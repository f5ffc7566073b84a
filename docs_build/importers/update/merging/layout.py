"""The sections of one model's file, and the order of its fields."""

from collections import Counter
from collections.abc import Iterable, Mapping

from docs_build.editing.yaml_nodes import Entry, YamlNode
from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import Owner, Row, Section, Values
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.pairing import Pairing, by_votes
from docs_build.importers.update.project.sources import Listing, OwnerFile
from docs_build.importers.update.project.yaml_values import has_comment, put_changes
from docs_build.importers.update.values import merged_order
from docs_build.keys.table import SECTION
from docs_build.languages import same_in_every_language


class Layout:
    def __init__(self, owner: Owner, file: OwnerFile, merge: Merge) -> None:
        self.file, self._yaml, self._merge = file, file.file, merge
        self._new, self._old = owner, merge.lineage.owners.get(owner)
        self._old_sections = self._old.sections if self._old else []
        self._old_places = {row: each for each in self._old_sections for row in each.rows}
        self._earlier = _earlier_sections(owner.sections, self._old_sections, merge.lineage.rows)
        self._nodes = self._find_nodes()
        """Where each old section stands in the file, and each new one once it is needed."""

    def items(self, section: Section) -> YamlNode:
        """The list for a new section's fields. The section is made if the file lacks it."""
        own = (each for each in self.file.sections() if each not in self._nodes.values())
        alike = (each for each in own if _title(self._values(each)) == _title(section.values))
        node = self._node(section) or next(alike, None)
        if node is None:
            node = self._add_section(section.values) if section.values else self._yaml.root
        self._nodes[self._earlier.get(section, section)] = node
        return self._yaml.collection(node, "fields", "list")

    def has_moved(self, old: Row, section: Section) -> bool:
        """Whether the export has the field in another section than before."""
        return self._old_places.get(old) is not self._earlier.get(section, section)

    def holds(self, section: Section, listing: Listing) -> bool:
        return _fields_of(self._node(section)) is listing.items

    def is_where_it_was(self, old: Row, listing: Listing) -> bool:
        return old not in self._old_places or self.holds(self._old_places[old], listing)

    def title_around(self, listing: Listing) -> Value | None:
        nodes = (each for each in self.file.sections() if _fields_of(each) is listing.items)
        return next((self._values(node).get("name") for node in nodes), None)

    def finish(self) -> None:
        """Once the fields are in their sections."""
        for section, earlier in self._earlier.items():
            self._merge_keys(section, earlier)
        for section in self._old_sections if self._merge.is_recorded(self._old) else ():
            if section not in self._earlier.values():
                self._remove_if_empty(section)
        self._put_in_order()
        self._keep_sections_or_fields()

    def _node(self, section: Section) -> YamlNode | None:
        return self._nodes.get(self._earlier.get(section, section))

    def _values(self, node: YamlNode) -> Values:
        return self._merge.sources.section_values(node, self.file)

    def _find_nodes(self) -> dict[Section, YamlNode]:
        """By title, or else by where most of a section's fields now stand."""
        lists = {listing.id: listing.items for listing in reversed(self.file.listings)}
        votes: Counter[tuple[Section, YamlNode]] = Counter()
        for node in self.file.sections():
            title, items = _title(self._values(node)), _fields_of(node)
            for section in self._old_sections:
                count = sum(lists.get(row.id) is items for row in section.rows) if items else 0
                if title == _title(section.values):
                    votes[section, node] = count + len(lists) + 1
                elif count and 2 * count >= len(section.rows):
                    votes[section, node] = count
        return by_votes(votes)

    def _merge_keys(self, section: Section, earlier: Section) -> None:
        node, merge = self._node(section), self._merge
        if node and node is not self._yaml.root and section.values:
            ours = self._values(node)
            wanted, clashes = merge.merged(self._old, earlier.values, ours, section.values, SECTION)
            merge.notes.clashes(self._yaml.name, f'section "{ours.get("name")}"', clashes)
            subject = f'{self._yaml.name}, section "{wanted.get("name")}"'
            merge.note_translations(subject, ours, section.values, wanted, SECTION)
            if not same_in_every_language(wanted, ours):
                first = merge.merger.first_language
                put_changes(self._yaml, node, self._as_written(wanted), SECTION, first)

    def _as_written(self, values: Values) -> Values:
        """A section leaves its title to its category, which `project.yml` gains if it is new."""
        category, name = str(values.get("category", "")), values.get("name")
        if not category:
            return values
        title = self._merge.sources.catalog.settings.categories.get(category)
        title = title or self._merge.categories.setdefault(category, _text(name) or category)
        is_repeated = same_in_every_language(name, title)
        return {key: value for key, value in values.items() if key != "name" or not is_repeated}

    def _add_section(self, values: Values) -> YamlNode:
        sections = self._yaml.collection(self._yaml.root, "sections", "list")
        entry = self._yaml.add(sections, self._as_written(values))
        if len(sections.entries) == 2:
            self._yaml.space_out(entry)
        return entry.value

    def _remove_if_empty(self, section: Section) -> None:
        """Unless the team has written something in it."""
        node = self._nodes.get(section)
        if node is None or node is self._yaml.root or has_comment(node):
            return
        fields, is_edited = _fields_of(node), self._merge.merger.is_edited
        if not (fields and fields.entries) and not is_edited(section.values, self._values(node)):
            sections = self._yaml.root.pairs()["sections"]
            self._yaml.remove(sections, next(e for e in sections.entries if e.value is node))

    def _put_in_order(self) -> None:
        old, new = self._merge.old_listings, self._merge.listings
        for section in self._new.sections:
            before = self._earlier[section].rows if section in self._earlier else []
            self._arrange(
                _fields_of(self._node(section)),
                (old[row].entry for row in before if row in old),
                (new[row].entry for row in section.rows if row in new),
            )
        if sections := self._yaml.root.pairs().get("sections"):
            entries = {entry.value: entry for entry in sections.entries}
            self._arrange(
                sections,
                (entries[node] for node in map(self._node, self._old_sections) if node in entries),
                (entries[node] for node in map(self._node, self._new.sections) if node in entries),
            )

    def _arrange(
        self, items: YamlNode | None, before: Iterable[Entry], now: Iterable[Entry]
    ) -> None:
        base, theirs = list(dict.fromkeys(before)), list(dict.fromkeys(now))
        # Without a record the order may be the team's. A collection has that of its first copy.
        if not self._merge.is_recorded(self._old) or self._new in self._merge.lineage.regrouped:
            base = [entry for entry in theirs if entry in base]
        if items and (order := merged_order(base, items.entries, theirs)) != items.entries:
            self._yaml.reorder(items, order)

    def _keep_sections_or_fields(self) -> None:
        """A model cannot have both at its top."""
        yaml, root = self._yaml, self._yaml.root
        sections, fields = root.entry("sections"), root.entry("fields")
        if not (sections and fields):
            return
        if not sections.value.entries:
            yaml.remove(root, sections)
        elif fields.value.entries:
            yaml.insert(self._add_section({"name": "Fields"}), yaml.take(root, fields))
        else:
            yaml.remove(root, fields)


def _fields_of(section: YamlNode | None) -> YamlNode | None:
    return section.pairs().get("fields") if section else None


def _title(values: Values) -> object:
    return values.get("category") or values.get("name")


def _text(value: Value | None) -> str:
    return value if isinstance(value, str) else ""


def _earlier_sections(
    new: list[Section], old: list[Section], earlier_rows: Mapping[Row, Row]
) -> dict[Section, Section]:
    """By the source's own identity, by title, or by most of their fields."""
    pairing = Pairing(old, new)
    pairing.by(lambda section: section.source_id)
    pairing.by(lambda section: (section.values.get("category"), section.values.get("name")))
    pairing.by(lambda section: _title(section.values))

    def shared(before: Section, now: Section) -> float:
        count = len({earlier_rows.get(row) for row in now.rows}.intersection(before.rows))
        is_most = 2 * count > min(len(before.rows), len(now.rows))
        return count if before.values and now.values and is_most else 0

    pairing.by_score(shared)
    return pairing.earlier
