"""One model, gathered from a mapping and from all those that are joined to it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from docs_build.findings import Location
from docs_build.importers.drafts import Input, with_values
from docs_build.importers.naming import term_words
from docs_build.importers.readers.x3ml.joins import Evidence, is_same_thing
from docs_build.importers.readers.x3ml.names import Name, Namer
from docs_build.importers.readers.x3ml.paths import (
    Printer,
    Scope,
    TargetNode,
    TargetNodes,
    TargetPath,
)
from docs_build.importers.readers.x3ml.rows import Entry, link_row, main_entry, mapping_conditions
from docs_build.importers.readers.x3ml.source_side import link_conditions
from docs_build.importers.readers.x3ml.target_side import Entity, Hop, Link, Mapping
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import excerpt, refusal, worded
from docs_build.value_types import ValueType

_MAX_ROWS = 20_000
_MAX_STEPS = 100
_NODE_ID = r"Node \[.*\]"
_FURTHER_PATH = r"Path (\d{1,9}) of (.+)"


@dataclass
class File:
    """What the models of one file share."""

    source: Input
    namer: Namer
    joins: dict[Entity, dict[Mapping, Evidence]]
    read: set[Mapping] = field(default_factory=set)
    roots: set[Mapping] = field(default_factory=set)
    """The mappings that describe a model's root. A link to one is never followed."""


@dataclass(frozen=True)
class _Start:
    """Where a mapping's links start, and the way there."""

    path: TargetPath = ()
    above: tuple[Mapping, ...] = ()
    """The mappings of the nodes on the way, with the one being read last. None is read again."""
    name: Name | None = None
    entry: Entry | None = None
    """The field that leads here."""
    copy: TargetNode | None = None
    """The node from which on mappings are being read for a second time, if any."""


class Model:
    def __init__(self, first: Mapping, file: File, printer: Printer) -> None:
        self.first, self.printer = first, printer
        self.entries: list[Entry] = []
        self.differentiator = ""
        self.further_paths: dict[str, dict[int, TargetPath]] = {}
        """Those that our own export marks, by field id and by their place among its paths."""
        self._file, self._nodes = file, TargetNodes()
        self._root = TargetNode(first.domain, "")
        self._described: set[tuple[TargetNode, Mapping]] = set()

    def add_root(self, mapping: Mapping) -> None:
        self._add(mapping, self._root, _Start())

    def add_inverted(self, mapping: Mapping) -> bool:
        """Add a mapping that no link leads to, if it points at something that the model has."""
        chains: list[tuple[Link | None, tuple[Hop, ...]]] = [
            (None, (hop,)) for hop in mapping.domain.additionals
        ]
        chains += [(k, k.hops[: n + 1]) for k in mapping.links for n in range(len(k.hops))]
        found = [
            (node, link, hops)
            for link, hops in chains
            if all(self.printer.inverse(name) for name, _ in hops)
            and (node := self._known(hops[-1][1], is_end=bool(link and hops == link.hops)))
        ]
        if not found:
            return False
        node, link, hops = min(found, key=lambda each: len(each[0].path) + len(each[2]))
        node.is_shared = True
        entities = [mapping.domain, *(entity for _, entity in hops[:-1])]
        back = [(self.printer.inverse(n), e) for (n, _), e in zip(hops, entities, strict=True)][
            ::-1
        ]
        name = self._file.namer.mapping(mapping)
        path = self._walk(node.path, back, Scope(mapping), name.words)
        line = (link.element if link else mapping.element).line
        row = FieldRow(Location(self._file.source.name, line), {"name": str(name)})
        self.entries.append(Entry(row, [path]))
        message = (
            "a mapping that only points back at the model is joined to it by the inverse property; "
            'to count such data, set "infer: true" under "data"'
        )
        self._file.source.remark(line, "assumed", message)
        used = link if link and hops == link.hops else hops[0][1]
        self._add(mapping, path[-1][2], _Start(path, (), name, self.entries[-1]), used)
        return True

    def _known(self, entity: Entity, *, is_end: bool) -> TargetNode | None:
        if is_same_thing(entity, self.first.domain, is_end=is_end):
            return self._root
        return self._nodes.find(entity, Scope(entity))

    def _add(self, mapping: Mapping, node: TargetNode, start: _Start, used: object = None) -> None:
        """`used` is the link or additional entity that is already the way to the mapping."""
        copy = node if mapping in self._file.read else start.copy
        # In our own export, a variable is a node id, and holds in all of the model's mappings.
        is_apart = start.path and not mapping.domain.marks(_NODE_ID)
        scope = Scope((node, mapping) if is_apart else None, copy)
        start = replace(start, above=(*start.above, mapping), copy=copy)
        self._file.read.add(mapping)
        self._described.add((node, mapping))
        self._nodes.add(mapping.domain, scope, node)
        node.is_shared = True
        node.domains.append(mapping.domain)
        self._note_marks(start.path, mapping.domain)
        for hop in mapping.domain.additionals:
            if hop[1] is not used:
                self._add_additional(hop, start, scope)
        templates: dict[str, tuple[Entry, Link]] = {}
        for link, name in self._file.namer.links(mapping).items():
            if len(self.entries) + len(self._described) > _MAX_ROWS or start.path[_MAX_STEPS:]:
                message = "the mappings lead into each other too often to be written as paths"
                here = Location(self._file.source.name, link.element.line)
                raise refusal(here, message, "too-large")
            if link is not used:
                self._add_link(link, name, start, scope, templates)

    def _add_link(
        self,
        link: Link,
        name: Name,
        start: _Start,
        scope: Scope,
        templates: dict[str, tuple[Entry, Link]],
    ) -> None:
        source = self._file.source
        within = mapping_conditions(start.above[-1], start.entry.row if start.entry else None)
        row = link_row(link, name, str(start.name or ""), within, source)
        if row.values["name"] != str(name):
            name = Name(str(row.values["name"]))
        is_conditional = bool(link_conditions(link.element))
        stem = str(row.values.get("id", name))
        path = self._walk(start.path, link.hops, scope, stem, is_conditional=is_conditional)
        own = range(len(start.path) + 1, len(path) + 1)
        context = [each for n in own for each in self._context(path[:n], scope)]
        entry = Entry(row, [path, *context] if link.hops else [], start.name)
        self._heed_engine(link, entry)
        if main := main_entry(link, templates):
            main.paths += entry.paths
            source.remark(
                link.element.line, "read", worded("a further path of {}", main.row.values["id"])
            )
            return
        # In our own export, a template such as `_:7` marks a link that is no field.
        is_field = not link.template.startswith("_:")
        if is_field:
            templates[link.template] = (entry, link)
            self.entries.append(entry)
        is_export = any(entity.marks(_NODE_ID) for _, entity in link.hops)
        for length in own:
            is_end = length == len(path)
            group = (
                name if is_end else Name(self._file.namer.entity(path[length - 1][1]), name.words)
            )
            group_name = group if is_field and not is_export else None
            below = _Start(path[:length], start.above, group_name, entry, start.copy)
            self._follow(below)

    def _heed_engine(self, link: Link, entry: Entry) -> None:
        """Reports where the mapping writes something other than its types suggest."""
        remark = partial(self._file.source.remark, link.element.line, "assumed")
        for property_, entity in link.hops:
            for name in filter(self.printer.is_property, entity.types):
                remark(worded("the type {} is a property, so E1 stands in for it", name))
            if self.printer.needs_string(property_, entity):
                entry.row = with_values(entry.row, type=str(ValueType.STRING))
                cause = "{} is a String, since its generator writes plain text whatever the type"
                remark(worded(cause, excerpt(str(entry.row.values["name"]))))

    def _follow(self, start: _Start) -> None:
        _, entity, node = start.path[-1]
        joined, record = self._file.joins.get(entity, {}), self.first.domain.selection
        for mapping, evidence in joined.items():
            is_done = (node, mapping) in self._described
            # The domain `book | book/leaf` describes the record, and its leaves as well.
            is_part = mapping.domain.selection.alternatives and not entity.selection.may_be(record)
            if is_done or mapping in start.above or (mapping in self._file.roots and not is_part):
                continue
            if evidence is not Evidence.TEMPLATE:
                node.further_types += mapping.domain.types
            if evidence is Evidence.SAME_ELEMENT_OTHER_IRI:
                message = worded(
                    "this mapping goes on from the entity at line {}, which "
                    "has the same source; their generators differ, so the data may not be joined",
                    entity.element.line,
                )
                self._file.source.remark(mapping.element.line, "assumed", message)
            if evidence is Evidence.FOREIGN_KEY:
                message = worded(
                    "this mapping goes on from the entity at line {}, "
                    "which has the same class and generator",
                    entity.element.line,
                )
                self._file.source.remark(mapping.element.line, "assumed", message)
            self._add(mapping, node, replace(start, above=(*start.above, *joined)))

    def _walk(
        self,
        path: TargetPath,
        hops: Sequence[Hop],
        scope: Scope,
        name: str = "",
        *,
        is_conditional: bool = False,
    ) -> TargetPath:
        for number, (property_, entity) in enumerate(hops, 1):
            node = self._nodes.find(entity, scope, is_conditional=is_conditional)
            # A path cannot name the root, so a link back to it ends at a node of its own.
            if node is None or node is self._root:
                words = name if name and number == len(hops) else self._file.namer.entity(entity)
                node = TargetNode(entity, words)
                node.path = (*path, (property_, entity, node))
            else:
                node.is_shared = True
            self._nodes.add(entity, scope, node)
            path = (*path, (property_, entity, node))
            self._note_marks(path, entity)
        return path

    def _context(self, path: TargetPath, scope: Scope) -> Iterator[TargetPath]:
        """A path for each chain of additional entities that hangs on the path's end."""
        for hop in path[-1][1].additionals:
            yield from self._chains(path, hop, scope)

    def _chains(self, start: TargetPath, hop: Hop, scope: Scope) -> Iterator[TargetPath]:
        path = self._walk(start, [hop], scope)
        if hop[1].additionals:
            yield from self._context(path, scope)
        elif not hop[1].marks(_FURTHER_PATH):
            yield path

    def _note_marks(self, path: TargetPath, entity: Entity) -> None:
        for mark in entity.marks(_FURTHER_PATH) if path else ():
            self.further_paths.setdefault(mark[2], {})[int(mark[1])] = path

    def _add_additional(self, hop: Hop, start: _Start, scope: Scope) -> None:
        """A fixed value on a domain says what kind of thing it is. Anything else is a field."""
        paths, fixed = list(self._chains(start.path, hop, scope)), self.printer.fixed_value(hop[1])
        if not paths:
            return
        if fixed and start.entry:
            start.entry.paths += paths
        elif fixed and re.search(r"\bP2(_|$)", hop[0]) and self.differentiator in ("", fixed):
            self.differentiator = fixed
        else:
            values = {"name": term_words(hop[0]) or "Link", "group": str(start.name or "")}
            here = Location(self._file.source.name, hop[1].element.line)
            self.entries.append(Entry(FieldRow(here, values), paths, start.name))
