"""A WissKI pathbuilder's XML export. Each top group is a model, and its groups are sections."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import prod

from docs_build.findings import Location
from docs_build.importers.drafts import Draft, Input, Value
from docs_build.importers.naming import as_title, term_words
from docs_build.importers.readers.wisski.terms import Terms
from docs_build.importers.readers.xml_tree import Element, parse_xml, root_tag
from docs_build.paths import format_written
from docs_build.reading.decoding import MAX_DEPTH
from docs_build.tables.fields.naming import Numbering, hyphenated
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import excerpt, worded
from docs_build.text import one_line
from docs_build.value_types import ValueType

_TYPES = {
    ValueType.INTEGER: ("integer", "list_integer"),
    ValueType.DECIMAL: ("decimal", "float", "list_float"),
    ValueType.BOOLEAN: ("boolean",),
    ValueType.DATE: ("datetime", "daterange", "timestamp"),
    ValueType.URI: ("uri", "link", "image", "file"),
    ValueType.GEOJSON: ("geofield",),
}
_MAX_LIMIT = 999_999_999
_GENERATED_ID = re.compile(r"[0-9a-f]{12}|.{60}")


@dataclass(eq=False)
class _Path:
    """A group or a field. Each repeats the whole path from its top group's class."""

    element: Element
    id: str
    name: str
    iris: list[str]
    """Classes and properties in turn."""
    is_group: bool
    members: list["_Path"] = field(default_factory=list)

    def number(self, tag: str) -> int:
        text = self.element.text(tag)
        return int(text) if re.fullmatch(r"-?[0-9]{1,9}", text) else 0

    @property
    def datatype_property(self) -> str:
        iri = one_line(self.element.text("datatype_property"))
        return "" if iri in ("empty", "0") or self.is_group else iri


def read_wisski(source: Input) -> list[Draft] | None:
    if root_tag(source.data) != "pathbuilderinterface":
        return None
    paths = [_path(each) for each in parse_xml(source.data, source.name).find("path")]
    tops = _top_groups(paths, source)
    for path in [path for path in paths if any(iri.startswith("^") for iri in path.iris)][:1]:
        message = (
            'a property with "^" is written as its inverse; '
            'to count such data, set "infer: true" under "data"'
        )
        source.remark(path.element.line, "assumed", message)
    terms = Terms(
        (iri for path in paths for iri in [*path.iris, path.datatype_property]), source.ontology
    )
    return [_Model(top, tops, terms, source).draft() for top in tops]


def _path(element: Element) -> _Path:
    id_ = one_line(element.text("id"))
    name = one_line(element.text("name")) or id_
    iris = [
        one_line(each.text()) for array in element.find("path_array") for each in array.children
    ]
    name = as_title(name) if "_" in name and " " not in name else name
    is_group = element.text("is_group").casefold() in ("1", "true")
    return _Path(element, id_, name, [iri for iri in iris if iri not in ("", "empty")], is_group)


def _top_groups(paths: list[_Path], source: Input) -> list[_Path]:
    """Fields that are in no group make a model for each class that they start from."""
    groups = {path.id: path for path in paths if path.is_group}
    tops: list[_Path] = []
    loose: dict[str, _Path] = {}
    for path in sorted(paths, key=lambda each: each.number("weight")):
        above = [path]
        while (group := groups.get(above[-1].element.text("group_id"))) and len(above) <= MAX_DEPTH:
            above.append(group)
        if any(each.element.text("enabled") == "0" for each in above):
            source.remark(
                path.element.line, "skipped", worded("{}, which is not enabled", excerpt(path.name))
            )
        elif group:
            message = worded(
                "{}, whose groups are inside each other, or too deep", excerpt(path.name)
            )
            source.remark(path.element.line, "skipped", message)
        elif above[1:]:
            above[1].members.append(path)
        elif path.is_group:
            tops.append(path)
        else:
            root = "".join(path.iris[:1])
            element = Element("path", path.element.line)
            made = _Path(element, "", term_words(root) or "Model", path.iris[:1], is_group=True)
            loose.setdefault(root, made).members.append(path)
    for top in (top for top in tops if not top.members):
        source.remark(
            top.element.line, "skipped", worded("the group {}, which is empty", excerpt(top.name))
        )
    return [top for top in (*tops, *loose.values()) if top.members]


def _fields(group: _Path, *, is_top: bool = False) -> Iterator[_Path]:
    """As the form shows them, but a model's own fields before its sections."""
    for member in sorted(group.members, key=lambda each: is_top and bool(each.members)):
        yield from _fields(member) if member.members else [member]


class _Model:
    def __init__(self, top: _Path, tops: list[_Path], terms: Terms, source: Input) -> None:
        self._top, self._tops, self._terms, self._source = top, tops, terms, source
        self._node_ids, self._field_ids = Numbering(()), Numbering(())
        self._value_nodes: dict[_Path, str] = {}
        """The id of the node that each group stands for."""
        self._limits_within: dict[str, dict[str, dict[str, str]]] = {}

    def draft(self) -> Draft:
        top = self._top
        rows = dict(self._members([top], {}))
        return Draft(
            Location(self._source.name, top.element.line),
            top.name,
            tuple(rows[path] for path in _fields(top, is_top=True)),
            attributes={
                "class": "".join(map(self._terms.term, top.iris[-1:])),
                "system_name": top.id,
                "description": top.element.text("description"),
            },
            prose={("", g.name): g.element.text("description") for g in top.members if g.members},
            prefixes=self._terms.prefixes,
            limits_within={id_: rows for id_, rows in self._limits_within.items() if id_},
            is_exact=True,
            source_id=top.id,
            section_source_ids={
                ("", group.name): group.id for group in top.members if group.members
            },
            node_source_ids={n: group.id for group, n in reversed(self._value_nodes.items()) if n},
        )

    def _members(
        self, groups: list[_Path], node_ids: dict[int, str]
    ) -> Iterator[tuple[_Path, FieldRow]]:
        """`node_ids` has the ids of the nodes that the innermost group's fields share, by place."""
        group = groups[-1]
        # Ids that clash are numbered in this order, which no dragging in WissKI changes.
        for member in sorted(group.members, key=lambda each: (bool(each.members), each.id)):
            shared = {
                n: id_ for n, id_ in node_ids.items() if member.iris[: n + 1] == group.iris[: n + 1]
            }
            if not member.members:
                yield member, self._row(member, groups, shared)
                continue
            for place in range(len(member.iris) - 1, 0, -2):
                if place not in shared:
                    words = [w for w in hyphenated(member.name).split("-") if len(w) > 3]
                    shared[place] = self._node_ids.unused(
                        "_".join(words[:3]) or hyphenated(member.name)
                    )
            self._value_nodes[member] = shared.get(len(member.iris) - 1, "")
            yield from self._members([*groups, member], shared)

    def _row(self, path: _Path, groups: list[_Path], node_ids: dict[int, str]) -> FieldRow:
        values: dict[str, Value] = {"id": path.id, "name": path.name}
        if _GENERATED_ID.search(path.id) or path.id.isdigit():
            words = " ".join([*(group.name for group in groups[1:][-1:]), path.name])
            made = self._field_ids.unused(f"{hyphenated(self._top.name)}.{hyphenated(words)}")
            values |= {"id": made, "system_name": path.id}
        values |= self._value(path, node_ids)
        # WissKI counts a field's values within one of its group; `max` counts them in a record.
        limits = [each.number("cardinality") for each in (*groups[1:], path)]
        notes = [path.element.text("description")]
        if min(limits) > 0:
            values["max"] = str(min(prod(limits), _MAX_LIMIT))
        if limits[-1] > 0 and any(limit != 1 for limit in limits[:-1]):
            notes.append(f"At most {limits[-1]} in each “{groups[-1].name}”.")
            # Folded, the innermost group without a limit is a collection, and `max` counts in it.
            for depth in [n for n, limit in enumerate(limits, 1) if limit <= 0][-1:]:
                within = self._limits_within.setdefault(self._value_nodes[groups[depth]], {})
                within[str(values["id"])] = {"max": str(min(prod(limits[depth:]), _MAX_LIMIT))}
        values["description"] = "\n\n".join(filter(None, notes))
        values["group"] = groups[-1].name if groups[2:] else ""
        has_sections = any(member.members for member in self._top.members)
        section = groups[1].name if groups[1:] else "General" if has_sections else ""
        here = Location(self._source.name, path.element.line)
        given = {key: value for key, value in values.items() if value}
        return FieldRow(here, given, section=section, source_id=path.id)

    def _value(self, path: _Path, node_ids: dict[int, str]) -> dict[str, Value]:
        """The field's path, its type and what it expects."""
        top, terms = self._top.iris, self._terms
        start = len(top) if top and path.iris[: len(top)] == top else 1
        steps = [
            terms.step(path.iris[n], terms.term(path.iris[n + 1]), node_ids.get(n + 1))
            for n in range(start, len(path.iris) - 1, 2)
        ]
        root = terms.term(path.iris[0]) if path.iris and path.iris[:1] != top[:1] else ""
        kind = path.element.text("fieldtype") or path.element.text("field_type_informative")
        literal = [terms.step(iri, "rdf:literal") for iri in [path.datatype_property] if iri]
        full = format_written(steps + literal, root)
        if literal and not (kind == "entity_reference" and (steps or root)):
            types = (str(type_) for type_, kinds in _TYPES.items() if kind in kinds)
            return {"path": (full,), "type": next(types, str(ValueType.STRING) if kind else "")}
        # A reference is to the class that `disamb` counts to, from 1, or else to the last.
        place = 2 * path.number("disamb") - 2
        place = place if start < place < len(path.iris) else len(path.iris) - 1
        own = format_written(steps[: len(steps) - (len(path.iris) - 1 - place) // 2], root)
        expected = tuple(
            each.name for each in self._tops if each.iris[-1:] == path.iris[place:][:1]
        )
        return {
            "path": tuple(dict.fromkeys(filter(None, [own, full]))),
            "type": str(ValueType.MODEL) if expected else "",
            "expects": expected,
        }
