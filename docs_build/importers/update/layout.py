"""The sections of one model's file, and the order of its fields."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping

from docs_build.editing.yaml_nodes import Entry, Node
from docs_build.importers.record.snapshot import Owner, Row, Section, Values
from docs_build.importers.update.pairing import Pairing, by_votes
from docs_build.importers.update.sources import Listing, OwnerFile, Sources
from docs_build.importers.update.values import merged_order
from docs_build.importers.update.yaml_values import has_comment, values_in


def section_values(node: Node, owner: OwnerFile, sources: Sources) -> Values:
    """With the title that its category gives it."""
    values = {} if node is owner.file.root else values_in(node)
    category = str(values.get("category", ""))
    title = sources.catalog.settings.categories.get(category, category)
    return values if title == category else {"name": title} | values


class Layout:
    def __init__(
        self,
        file: OwnerFile,
        new: Owner,
        old: Owner | None,
        earlier_rows: Mapping[Row, Row],
        sources: Sources,
    ) -> None:
        self._file, self._new, self._sources = file, new, sources
        self._old_sections = old.sections if old else []
        self.earlier = _earlier_sections(new.sections, self._old_sections, earlier_rows)
        self._nodes = self._find_nodes()
        """Where each old section stands in the file, and each new one once it is needed."""
        self._old_places = {row: each for each in self._old_sections for row in each.rows}

    def node(self, section: Section) -> Node | None:
        return self._nodes.get(self.earlier.get(section, section))

    def items(self, section: Section, as_written: Callable[[Values], Values]) -> Node:
        """The list for a new section's fields. The section is made if the file lacks it."""
        yaml, node = self._file.file, self.node(section)
        if node is None:
            own = (each for each in self._file.sections() if each not in self._nodes.values())
            node = next((each for each in own if self._title(each) == _title(section.values)), None)
        if node is None:
            node = self._add_section(as_written(section.values)) if section.values else yaml.root
        self._nodes[self.earlier.get(section, section)] = node
        return yaml.collection(node, "fields", "list")

    def has_moved(self, old: Row, section: Section) -> bool:
        """Whether the export has the field in another section than before."""
        return self._old_places.get(old) is not self.earlier.get(section, section)

    def is_where_it_was(self, old: Row, listing: Listing) -> bool:
        place = self._old_places.get(old)
        node = self._nodes.get(place) if place else None
        return place is None or (node is not None and node.pairs().get("fields") is listing.items)

    def put_in_order(
        self, old: Mapping[Row, Listing], new: Mapping[Row, Listing], *, keeps_order: bool
    ) -> None:
        """`old` and `new` have the rows' listings. With `keeps_order`, only new rows are placed."""
        yaml = self._file.file
        for section in self._new.sections:
            node, earlier = self.node(section), self.earlier.get(section)
            if node and (items := node.pairs().get("fields")):
                before = [old[row].entry for row in (earlier.rows if earlier else ()) if row in old]
                now = [new[row].entry for row in section.rows if row in new]
                self._arrange(items, before, now, keeps_order)
        if sections := yaml.root.pairs().get("sections"):
            entries = {entry.value: entry for entry in sections.entries}
            nodes = [self._nodes.get(each) for each in self._old_sections]
            before = [entries[node] for node in nodes if node in entries]
            now = [entries[n] for n in map(self.node, self._new.sections) if n in entries]
            self._arrange(sections, before, now, keeps_order)

    def emptied_sections(self) -> Iterator[tuple[Section, Node]]:
        """Those that the export has dropped, and in which no field is left."""
        for section in self._old_sections:
            node = self._nodes.get(section)
            if node and section not in self.earlier.values() and node is not self._file.file.root:
                fields = node.pairs().get("fields")
                if not (fields and fields.entries) and not has_comment(node):
                    yield section, node

    def remove(self, node: Node) -> None:
        sections = self._file.file.root.pairs()["sections"]
        self._file.file.remove(sections, next(e for e in sections.entries if e.value is node))

    def tidy(self) -> None:
        """A model has `sections` or `fields`, and not both."""
        yaml = self._file.file
        sections, fields = yaml.root.entry("sections"), yaml.root.entry("fields")
        if not (sections and fields):
            return
        if not sections.value.entries:
            yaml.remove(yaml.root, sections)
        elif fields.value.entries:
            section = self._add_section({"name": "Fields"})
            yaml.insert(section, yaml.take(yaml.root, fields))
        else:
            yaml.remove(yaml.root, fields)

    def _arrange(
        self, items: Node, before: list[Entry], now: list[Entry], keeps_order: bool
    ) -> None:
        if keeps_order:
            before = [entry for entry in now if entry in before]
        order = merged_order(list(dict.fromkeys(before)), items.entries, list(dict.fromkeys(now)))
        if order != items.entries:
            self._file.file.reorder(items, order)

    def _add_section(self, values: Values) -> Node:
        yaml = self._file.file
        sections = yaml.collection(yaml.root, "sections", "list")
        entry = yaml.add(sections, values)
        if len(sections.entries) == 2:
            yaml.space_out(entry)
        return entry.value

    def _title(self, node: Node) -> object:
        return _title(section_values(node, self._file, self._sources))

    def _find_nodes(self) -> dict[Section, Node]:
        """By title, or else by where most of a section's fields now stand."""
        nodes = {node.pairs().get("fields"): node for node in self._file.sections()}
        places = {each.id: nodes.get(each.items) for each in reversed(self._file.listings)}
        votes: Counter[tuple[Section, Node]] = Counter()
        for section in self._old_sections:
            for node in self._file.sections():
                count = sum(places.get(row.id) is node for row in section.rows)
                has_title = self._title(node) == _title(section.values)
                if has_title or 2 * count >= len(section.rows) > 0:
                    votes[section, node] = count + has_title * len(self._file.listings) + has_title
        return by_votes(votes)


def _title(values: Values) -> object:
    return values.get("category") or values.get("name")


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
        is_likely = (
            before.values and now.values and 2 * count > min(len(before.rows), len(now.rows))
        )
        return count if is_likely else 0

    pairing.by_score(shared)
    return pairing.earlier
