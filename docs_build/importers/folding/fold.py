"""Drafts in which each branch that repeats is one field, and the collections that these expect."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from docs_build.importers.drafts import Draft, Value, with_values
from docs_build.importers.folding.branches import Branch, BranchRow, tree_of
from docs_build.importers.folding.naming import (
    branch_name,
    common_name,
    most_used_first,
    name_collections,
)
from docs_build.importers.folding.repeats import Repeat, Repeats, find_repeats
from docs_build.importers.folding.short_ids import Prefixes, short_keys
from docs_build.importers.repairs import page_numbering
from docs_build.languages import same_in_every_language
from docs_build.ontology import Ontology
from docs_build.paths import format_written
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark, worded
from docs_build.text import counted
from docs_build.value_types import ValueType

Origins: TypeAlias = dict[tuple[str, ...], FieldRow]
"""The unfolded row behind each field of an opened model, by the field's chain of ids.

A Collection field that folding made has a row with its node's path and `source_id`.
"""


@dataclass(frozen=True)
class Folded:
    drafts: list[Draft]
    """Those that were given, folded."""
    collections: list[Draft]
    """The new ones."""
    remarks: list[Remark]
    origins: list[Origins]
    """For each of `drafts`."""


def fold(
    drafts: Sequence[Draft], ontology: Ontology, names: Iterable[str] = (), ids: Iterable[str] = ()
) -> Folded:
    """New collections and fields keep clear of `names` and `ids`."""
    shapes: dict[Hashable, int] = {}
    # A collection that someone wrote by hand stays as it is.
    roots = [tree_of(d, ontology, shapes) for d in drafts if d.kind == "model" or d.nodes]
    taken = [*names, *(draft.name for draft in drafts)]
    for root in roots:
        root.can_fold &= root.draft.kind == "collection" and taken.count(root.draft.name) == 1
    repeats = find_repeats(roots)
    taken += [name for d in drafts for row in d.rows for name in row.values.get("expects", ())]
    name_collections(repeats.all, taken)
    kept_ids = (str(row.values["id"]) for d in drafts if not d.nodes for row in d.rows)
    folder = _Folder(repeats, [*ids, *kept_ids])
    by_name = sorted(roots, key=lambda root: root.place)
    rows = {id(root.draft): folder.rows(root, root.draft.name) for root in by_name}
    new = most_used_first(repeat for repeat in repeats.all if repeat.head.above)
    collections = [folder.collection(repeat) for repeat in new]
    origins = {id(root.draft): dict(folder.origins(root, root)) for root in roots}
    return Folded(
        [replace(draft, rows=rows.get(id(draft), draft.rows)) for draft in drafts],
        collections,
        list(_remarks(repeats.all)),
        [origins.get(id(d)) or {(str(row.values["id"]),): row for row in d.rows} for d in drafts],
    )


class _Folder:
    def __init__(self, repeats: Repeats, taken_ids: Iterable[str]) -> None:
        self._repeats = repeats
        self._numbering = page_numbering(taken_ids)
        self._prefixes = Prefixes()
        self._ids: dict[tuple[str, Value], str] = {}
        self._made: dict[Branch, list[tuple[FieldRow, BranchRow | Branch]]] = {}
        """By the head of a model or collection: its rows, each with what it stands for."""

    def collection(self, repeat: Repeat) -> Draft:
        head = repeat.head
        classes = head.written.node.partition("{")[0].strip()
        description = _agreed(_given(place) for place in repeat.places).get("description", "")
        return Draft(
            head.members[0].row.location,
            repeat.name,
            self.rows(head, repeat.family),
            "collection",
            {"class": classes, "description": description},
            plain_names=head.draft.plain_names,
            is_folded=True,
        )

    def rows(self, head: Branch, owner: str) -> tuple[FieldRow, ...]:
        """The rows of a model, for its root, or of a collection, for its head."""
        depth = len(head.above)
        entries: dict[BranchRow | Branch, list[list[Branch]]] = {}
        for member in head.members:
            paths = [path[depth:] for path in member.paths]
            main = paths[0] if paths else []
            inner = next((each for each in main if each in self._repeats.by_head), None)
            if inner:
                entries.setdefault(inner, [main[: main.index(inner) + 1]])
            elif main or not depth:
                entries[member] = paths
        nodes = dict.fromkeys(n for paths in entries.values() for path in paths for n in path)
        keys = short_keys(head, list(nodes), owner)
        # The ids that a person gave stay in a model, where they may be known and linked to.
        keeps_ids = not depth and not head.draft.nodes
        rows, used = [], set[str]()
        for entry, paths in entries.items():
            if isinstance(entry, BranchRow) and (keeps_ids or not paths):
                rows.append(entry.row)
                continue
            row = (
                self._row(entry, head) if isinstance(entry, BranchRow) else self._outer(entry, head)
            )
            if not (keeps_ids and "id" in row.values):
                typed = tuple(_path(path, None if keeps_ids else keys) for path in paths)
                id_ = self._id(f"{self._prefixes.of(owner)}.{keys[paths[0][-1]]}", typed, used)
                row = with_values(row, id=id_, path=typed)
            if head.draft.nodes:
                row = with_values(row, max="1" if _is_single(paths[0]) else "")
            rows.append(replace(row, category="", section="") if depth else row)
        self._made[head] = list(zip(rows, entries, strict=True))
        return tuple(rows)

    def origins(self, head: Branch, copy: Branch) -> Iterator[tuple[tuple[str, ...], FieldRow]]:
        """The fields of the model or collection at `head`, as they stood at `copy`."""
        in_copy = dict(zip(head.walk(), copy.walk(), strict=True))
        for row, entry in self._made[head]:
            id_ = str(row.values["id"])
            if isinstance(entry, Branch):
                yield (id_,), _unfolded(in_copy[entry], row)
                inner = self.origins(self._repeats.by_head[entry].head, in_copy[entry])
                yield from (((id_, *chain), origin) for chain, origin in inner)
            elif entry.paths:
                end = entry.paths[0][-1]
                yield (id_,), in_copy[end].ends[end.ends.index((entry, 0))][0].row
            else:
                yield (id_,), entry.row

    def _id(self, wanted: str, paths: Value, used: set[str]) -> str:
        """Variants of a collection share a field where they have the same path."""
        if (wanted, paths) not in self._ids or self._ids[wanted, paths] in used:
            self._ids[wanted, paths] = self._numbering.unused(wanted)
        used.add(self._ids[wanted, paths])
        return self._ids[wanted, paths]

    def _row(self, member: BranchRow, head: Branch) -> FieldRow:
        end = member.paths[0][-1]
        position = end.ends.index((member, 0))
        copies = [copy.ends[position][0].row.values for copy in self._repeats.copies(end)]
        shared = _agreed(copies)
        places = {key: shared.get(key, "") for key in ("system_name", "group")}
        if head.above and places["group"] in _headings(head):
            places["group"] = ""
        limits = head.draft.limits_within.get(head.node.id or "", {})
        return with_values(member.row, **places, **limits.get(str(member.row.values["id"]), {}))

    def _outer(self, branch: Branch, head: Branch) -> FieldRow:
        """The field that stands for a folded branch."""
        if branch.ends:
            row = self._row(branch.ends[0][0], head)
        else:
            copies = self._repeats.copies(branch)
            values = {"name": common_name(copies), **_agreed(map(_given, copies))}
            if head.above and values.get("group") in _headings(head):
                values.pop("group", None)
            row = replace(branch.members[0].row, values=values, source_id=branch.source_id)
        values = {"type": str(ValueType.COLLECTION), **_limits(branch), **row.values}
        return with_values(row, **values, expects=(self._repeats.by_head[branch].name,))


def _unfolded(branch: Branch, outer: FieldRow) -> FieldRow:
    if branch.ends:
        return branch.ends[0][0].row
    values = {**outer.values, "path": (_path([*branch.above[1:], branch], None),)}
    return replace(branch.members[0].row, values=values, source_id=branch.source_id)


def _given(branch: Branch) -> Mapping[str, Value]:
    return branch.given.values if branch.given else {}


def _is_single(path: Sequence[Branch]) -> bool:
    nodes = [given for branch in path if (given := branch.given)]
    return not any(node.repeats for node in nodes) and not any(n.is_list for n in nodes[-1:])


def _headings(head: Branch) -> tuple[Value | None, ...]:
    """The groups that a whole branch stands under, which need no repeating in its collection."""
    return branch_name(head), _given(head).get("name"), _given(head).get("group")


def _agreed(copies: Iterable[Mapping[str, Value]]) -> dict[str, Value]:
    first, *others = copies
    return {
        key: v
        for key, v in first.items()
        if all(same_in_every_language(other.get(key), v) for other in others)
    }


def _limits(branch: Branch) -> dict[str, Value]:
    """What the outer field needs for limits that count in the whole record to go on holding."""
    if branch.draft.nodes:
        return {}
    rows = [member.row.values for member in branch.members]
    needs_one = any(str(values.get("min", "0")).strip("0") for values in rows)
    has_most = any(str(values.get("max", "")).isdigit() for values in rows)
    return {key: "1" for key, holds in (("min", needs_one), ("max", has_most)) if holds}


def _path(nodes: Sequence[Branch], keys: Mapping[Branch, str] | None) -> str:
    """With the node ids that it had, or with `keys` for them."""
    return format_written(
        replace(each.written, id=keys[each].replace("-", "_"))
        if keys and each.node.id
        else each.written
        for each in nodes
    )


def _remarks(repeats: Sequence[Repeat]) -> Iterator[Remark]:
    if not repeats:
        return
    places = [place for repeat in repeats for place in repeat.places if place.above]
    which = "that repeat"
    if any(len(repeat.places) == 1 for repeat in repeats):
        which += ", or have limits of their own,"
    lost = "system names" if places[0].draft.nodes else "ids and system names"
    message = (
        f"{len(places):,} branches {which} are now "
        f"{counted(len(repeats), 'collection')}, whose fields do not keep the {lost} of each copy"
    )
    yield Remark(places[0].draft.location, "folded", message)
    for repeat in repeats:
        if limits := " and ".join(_limits(repeat.head)):
            message = worded(
                'in "{}", {} now count within one value, '
                "so the fields that expect it have a limit of 1 too",
                repeat.name,
                limits,
            )
            yield Remark(repeat.head.members[0].row.location, "assumed", message)
