"""Matching the fields of two versions of a model, with the collections of both opened.

Opened fields are the same whether or not a version is folded, and however it is.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace

from docs_build.importers.drafts import Draft, Value, paths_of, with_plain_names
from docs_build.importers.record.snapshot import Chain, Owner, chains, many
from docs_build.importers.update.pairing import Pairing
from docs_build.ontology import Ontology
from docs_build.paths import read_path, split_paths
from docs_build.paths.steps import Step
from docs_build.pattern.meaning import fixed_meaning
from docs_build.tables.fields.rows import FieldRow
from docs_build.text import one_line


@dataclass(frozen=True, eq=False)
class OpenedField:
    ids: tuple[str, ...]
    """Its chain of ids. A new field has those that a first import would give it."""
    source_id: str
    steps: tuple[str, ...]
    """The path from the model's root to its value, without node ids."""
    node_ids: tuple[str, ...]
    values: Mapping[str, Value]
    section: str
    context: frozenset[tuple[str, ...]]
    """The ends of its further paths, which may fix the kind of a node."""
    chain: Chain = ()
    """For an old field."""
    depths: tuple[int, ...] = ()
    """For each row of `chain`, how many of the steps lead to its value."""

    @property
    def is_typed(self) -> bool:
        return self.ids == (self.source_id,) and not self.source_id.isdigit()

    @property
    def heading(self) -> str:
        """Its group. Folding leaves that to the name of the Collection field around it."""
        around = [row.values.get("name") for row in self.chain[-2:-1]]
        return str(self.values.get("group") or next(iter(around), self.section)).casefold()

    def text(self, key: str) -> str:
        return one_line(str(self.values.get(key, ""))).casefold()


class Opener:
    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._steps: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {}

    def of_owner(self, owner: Owner) -> list[OpenedField]:
        titles = {row: s.values.get("name", "") for s in owner.sections for row in s.rows}
        fields = []
        for chain in chains(owner):
            parts = [self.steps(row.values.get("path")) for row in chain]
            fields.append(
                OpenedField(
                    tuple(row.id for row in chain),
                    owner.inside.get(chain, "") if chain[1:] else chain[0].source_id,
                    tuple(step for steps, _ in parts for step in steps),
                    tuple(id_ for _, ids in parts for id_ in ids),
                    chain[-1].values,
                    str(titles[chain[0]]),
                    self._context(chain[-1].values.get("path")),
                    chain,
                    tuple(sum(len(s) for s, _ in parts[: n + 1]) for n in range(len(parts))),
                )
            )
        return fields

    def of_draft(self, draft: Draft) -> dict[str, OpenedField]:
        """By the ids of its rows. The draft is not folded."""
        rows: dict[str, FieldRow] = {}
        for row in with_plain_names(draft).rows:
            rows.setdefault(str(row.values["id"]), row)
        return {
            id_: OpenedField(
                (id_,),
                row.source_id,
                *self.steps(paths_of(row)),
                row.values,
                row.section,
                self._context(paths_of(row)),
            )
            for id_, row in rows.items()
        }

    def _context(self, paths: Value | None) -> frozenset[tuple[str, ...]]:
        """The last steps are the same inside a collection and outside it."""
        return frozenset(self.steps(path)[0][-1:] for path in many(paths)[1:])

    def steps(self, paths: Value | None) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The first path's steps, and their node ids. One that cannot be read is one step."""
        text = "".join(many(paths)[:1])
        if text not in self._steps:
            path = read_path([*split_paths(text), ""][0], self._ontology)[0]
            self._steps[text] = ((one_line(text),), ("",)) if text else ((), ())
            if path:
                ids = tuple(step.node.id or "" for step in path.steps)
                self._steps[text] = tuple(map(_meaning, path.steps)), ids
        return self._steps[text]


def _meaning(step: Step) -> str:
    classes = sorted(term.iri for term in step.node.classes)
    return " ".join([step.property.iri, *classes, fixed_meaning(step.node.fixed)])


def match_fields(old: Sequence[OpenedField], new: Sequence[OpenedField]) -> Pairing[OpenedField]:
    """By the source's own identity where it has one, else by the path, and then by the name."""
    pairing = Pairing(old, new)
    has_identities = not _is_renumbered(old, new)
    if has_identities:
        pairing.by(lambda each: each.source_id and (each.source_id, each.steps))
        pairing.by(lambda each: each.source_id)

    # A node that was deleted and made again is the same field. An id that someone typed is not.
    def is_untyped(one: OpenedField, other: OpenedField) -> bool:
        return not (one.is_typed and other.is_typed)

    def lacks_identity(one: OpenedField, other: OpenedField) -> bool:
        return not (has_identities and one.source_id and other.source_id)

    # A collection's field has the same name in every branch, so the name says little elsewhere.
    def is_named_for_itself(one: OpenedField, other: OpenedField) -> bool:
        return lacks_identity(one, other) and (not one.chain[1:] or one.section == other.section)

    pairing.by(
        lambda each: (each.steps, each.text("name"), each.section, each.text("description")),
        is_untyped,
        in_order=True,
    )
    _pair_by(pairing, lambda each: (each.steps, each.text("name")), is_untyped)
    _pair_by(pairing, lambda each: each.steps, lacks_identity)
    _pair_by(pairing, lambda each: each.text("name"), is_named_for_itself)
    return pairing


def match_unrecorded(
    old: Sequence[OpenedField], new: Sequence[OpenedField]
) -> Pairing[OpenedField]:
    """Without a record, the ids and system names that an earlier import wrote stand in for it."""
    pairing = Pairing(old, new)
    typed = {each.source_id for each in new if each.is_typed}
    # An id that the export gives twice was numbered in the order of its rows.
    twice = {each.source_id for each in new if each.ids != (each.source_id,)} & typed

    def repeated_id(each: OpenedField) -> str:
        options = each.ids[0], each.ids[0].rpartition("-")[0]
        return next((id_ for id_ in options if id_ in twice), "")

    pairing.by(lambda each: repeated_id(each) and (repeated_id(each), each.steps))
    pairing.by(lambda each: each.ids[0] in typed and each.ids)
    has_typed_ids = bool(pairing.earlier)
    pairing.by(lambda each: (each.ids, each.steps))
    pairing.by(lambda each: each.text("system_name"))
    pairing.by(lambda each: (each.ids[0], each.steps, each.text("name")))
    pairing.by(lambda each: (each.ids, each.text("name")))
    # Where the export gives the ids, a field with another id has another identity.
    olds = [
        replace(each, source_id=f"not {each.ids[0]}")
        if has_typed_ids and not each.ids[1:]
        else each
        for each in pairing.old
    ]
    rest = match_fields(olds, list(pairing.new))
    rest.by(lambda each: each.ids)
    rest.earlier |= pairing.earlier
    return rest


def _pair_by(
    pairing: Pairing[OpenedField],
    key: Callable[[OpenedField], Hashable],
    may_be_one: Callable[[OpenedField, OpenedField], bool],
) -> None:
    """Fields with the same key are told apart by further paths, by texts or by their places."""
    pairing.by(lambda f: key(f) and f.context and (key(f), f.context), may_be_one)
    pairing.by(
        lambda f: key(f) and f.text("description") and (key(f), f.text("description")), may_be_one
    )
    pairing.by(lambda f: key(f) and (key(f), f.section, f.heading), may_be_one)
    pairing.by(lambda f: key(f) and (key(f), f.section), may_be_one)
    pairing.by(key, may_be_one)


def _is_renumbered(old: Sequence[OpenedField], new: Sequence[OpenedField]) -> bool:
    """Whether the ids are only the numbers of rows, which move when a row is put in."""
    numbered = [[each for each in side if each.source_id.isdigit()] for side in (old, new)]
    pairing = Pairing(*numbered)
    pairing.by(lambda each: (each.steps, each.text("name")))
    return any(one.source_id != other.source_id for one, other in pairing.earlier.items())
