"""Which opened field of the last version each field of the drafts is."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from docs_build.importers.drafting import Drafted
from docs_build.importers.drafts import Draft, paths_of, with_values
from docs_build.importers.folding.fold import fold
from docs_build.importers.record.of_drafts import Unfolded
from docs_build.importers.record.snapshot import Chain, Owner, Section
from docs_build.importers.update.matching.folds import earlier_heads
from docs_build.importers.update.matching.lineage import Scope
from docs_build.importers.update.matching.opened_fields import (
    OpenedField,
    Opener,
    match_fields,
    match_unrecorded,
)
from docs_build.importers.update.pairing import Pairing
from docs_build.importers.update.report import Notes
from docs_build.tables.fields.rows import FieldRow


class Matches:
    def __init__(
        self, drafted: Drafted, recognised: Mapping[int, Owner], scope: Scope, notes: Notes
    ) -> None:
        self._drafted, self._opener = drafted, Opener(drafted.ontology)
        self._fields = [self._opener.of_draft(draft) for draft in drafted.drafts]
        """For each draft, by the ids of its rows."""
        self._earlier: dict[OpenedField, OpenedField] = {}
        self._heads: list[dict[str, Chain]] = [{} for _ in drafted.drafts]
        if any(row.opens for owner in scope.unrecorded for row in owner.rows):
            self._give_folded_ids()
        left = []
        for place, owner in recognised.items():
            match = match_unrecorded if owner in scope.unrecorded else match_fields
            olds = self._opener.of_owner(owner)
            pairing = match(olds, self._not_returning(self._fields[place].values(), olds, owner))
            self._earlier |= pairing.earlier
            self._heads[place] = earlier_heads(drafted.drafts[place], pairing.earlier, owner)
            left += list(pairing.old)
            for tie in pairing.ties():
                notes.conflict(f"{owner.key}.yml", *_on_tie(*tie))
            for line in _on_changed_ids(olds, self._fields[place].values(), pairing):
                notes.conflict(f"{owner.key}.yml", line)
        gone = (each for each in scope.owners if each.file and each not in recognised.values())
        self._match_across_models([*left, *(f for o in gone for f in self._opener.of_owner(o))])

    @property
    def was_folded(self) -> bool:
        return any(chain for heads in self._heads for chain in heads.values())

    def drafts(self, *, with_folds: bool) -> list[Draft]:
        """The drafts, with what only the last version knows."""
        drafts = list(map(self._with_vocabularies, self._drafted.drafts, self._fields))
        return list(map(_with_folds, drafts, self._heads)) if with_folds else drafts

    def chains(self, unfolded: Unfolded) -> Iterator[tuple[Chain, Chain]]:
        """Each opened field of the new version that has an earlier self, with that."""
        for owner, fields, heads in zip(unfolded, self._fields, self._heads, strict=True):
            for chain, row in unfolded[owner].items():
                if (field := _field_of(row, fields)) in self._earlier:
                    yield chain, self._earlier[field].chain
                elif chain[-1].opens:
                    node_ids = self._opener.steps(paths_of(row))[1]
                    if old := heads.get(node_ids[-1]):
                        yield chain, old

    def _match_across_models(self, olds: Sequence[OpenedField]) -> None:
        """A field that has moved to another model has its source id, and its name or its path."""
        news = (f for fields in self._fields for f in fields.values() if f not in self._earlier)
        pairing = Pairing(olds, news)
        pairing.by(lambda field: field.source_id and (field.source_id, field.text("name")))
        pairing.by(lambda field: field.source_id and (field.source_id, field.steps))
        self._earlier |= pairing.earlier

    def _not_returning(
        self, fields: Iterable[OpenedField], olds: Iterable[OpenedField], owner: Owner
    ) -> list[OpenedField]:
        """A dropped field that comes back is not the one that has had its typed id meanwhile."""

        def mark(field: OpenedField) -> object:
            return field.source_id, field.steps, field.text("name")

        dropped = Owner(owner.kind, owner.stem, {}, [Section({}, owner.dropped)])
        marks = set(map(mark, self._opener.of_owner(dropped))) - set(map(mark, olds))
        return [field for field in fields if not (field.is_typed and mark(field) in marks)]

    def _give_folded_ids(self) -> None:
        """The chains of ids that an earlier release gave, where the export has not changed."""
        folded = fold(self._drafted.drafts, self._drafted.ontology)
        for fields, origins in zip(self._fields, folded.origins, strict=True):
            for ids, row in origins.items():
                if field := _field_of(row, fields):
                    fields[str(row.values["id"])] = replace(field, ids=ids)

    def _with_vocabularies(self, draft: Draft, fields: Mapping[str, OpenedField]) -> Draft:
        """An Arches model without its package says nothing of vocabularies, so they stay."""
        if not draft.nodes or self._drafted.export.has_package:
            return draft
        olds = (self._earlier.get(fields[str(row.values["id"])]) for row in draft.rows)
        rows = (
            with_values(row, vocabulary=old.values.get("vocabulary", "")) if old else row
            for row, old in zip(draft.rows, olds, strict=True)
        )
        return replace(draft, rows=tuple(rows))


def _on_tie(olds: Sequence[OpenedField], news: Sequence[OpenedField]) -> list[str]:
    return [
        "it is unclear which field became which, so these count as removed and added; "
        "to keep their ids, undo this update and change one field at a time",
        "before: " + ", ".join(f'{"/".join(f.ids)} "{f.values.get("name")}"' for f in olds),
        "now: " + ", ".join(f'"{field.values.get("name")}"' for field in news),
    ]


def _on_changed_ids(
    olds: Iterable[OpenedField], news: Iterable[OpenedField], pairing: Pairing[OpenedField]
) -> Iterator[str]:
    """A field is followed by the id that the export gives it, even where that has changed."""
    same = Pairing(olds, news)
    same.by(lambda field: field.is_typed and (field.steps, field.text("name")))
    for new, old in same.earlier.items():
        if pairing.earlier.get(new) is not old and new.source_id != old.source_id:
            was, now = old.source_id, new.source_id
            yield (
                f'"{new.values.get("name")}" was {was} and is {now} in the export, so its page '
                f"changes and your edits stay with {was}; to keep them together, undo this update "
                f"and give it {was} again in the export"
            )


def _field_of(row: FieldRow, fields: Mapping[str, OpenedField]) -> OpenedField | None:
    """None for a row that folding made, which may by chance have the id of one of the export's."""
    field = fields.get(str(row.values["id"]))
    return field if field and field.values.get("path") == row.values.get("path") else None


def _with_folds(draft: Draft, heads: Mapping[str, Chain]) -> Draft:
    opened = {node_id: chain[-1].opens if chain else None for node_id, chain in heads.items()}
    folds = {node_id: owner.key if owner else "" for node_id, owner in opened.items()}
    return replace(draft, earlier_folds=folds)
