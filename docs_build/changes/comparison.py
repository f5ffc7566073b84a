"""All the changes from one catalog to another, each once."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.changes.change import Aspect, Change, Difference, Entry, Impact
from docs_build.changes.fields import field_differences
from docs_build.changes.owners import owner_differences, vocabulary_differences
from docs_build.changes.pairs import Pairs
from docs_build.changes.reach import Reach
from docs_build.changes.rows import RowDifference, Rows, addition, removal

_ADDED = Difference(Aspect.ADDED, Impact.COMPATIBLE)
_REMOVED = Difference(Aspect.REMOVED, Impact.BREAKING)
_GONE = (Aspect.REMOVED, Aspect.UNLISTED)
_ONCE_FOR_A_FIELD = (*_GONE, Aspect.ADDED, Aspect.LISTED, Aspect.SHARED, Aspect.UNSHARED)
"""Reported once for a field, even if their old and new values differ from model to model."""


def compare(old: Catalog, new: Catalog) -> list[Change]:
    """The breaking changes first, then the compatible ones, then those of wording."""
    return Comparison(old, new).changes


@dataclass
class _MergedChange:
    """One change to a field, and the models and collections that have it."""

    first: RowDifference
    owners: dict[str, Model] = field(default_factory=dict)
    others: dict[str, None] = field(default_factory=dict)
    """For a node, the fields that it was or is shared with in any of them."""


class Comparison:
    def __init__(self, old: Catalog, new: Catalog) -> None:
        self.pairs = Pairs(old, new)
        self.rows = {b.key: Rows(a, b, self.pairs) for a, b in self.pairs.owners.kept}
        """By the new key of each model and collection that both catalogs have."""

    @cached_property
    def changes(self) -> list[Change]:
        changes = [*self._of_owners(), *self._of_vocabularies(), *self._of_fields()]
        return sorted(changes, key=lambda change: list(Impact).index(change.impact))

    @cached_property
    def _old_reach(self) -> Reach:
        return Reach(self.pairs.old)

    @cached_property
    def _new_reach(self) -> Reach:
        return Reach(self.pairs.new)

    def _of_owners(self) -> Iterator[Change]:
        owners = self.pairs.owners
        for old in owners.removed:
            yield _change(_REMOVED, old, old, self._old_reach.models([old]))
        for new in owners.added:
            yield _change(_ADDED, new, None, self._new_reach.models([new]))
        for old, new in owners.kept:
            for each in owner_differences(old, new, self.pairs):
                yield _change(each, new, old, self._new_reach.models([new]))

    def _of_vocabularies(self) -> Iterator[Change]:
        vocabularies, before, now = self.pairs.vocabularies, self._old_reach, self._new_reach
        for old in vocabularies.removed:
            yield _change(_REMOVED, old, old, before.models(before.users(old)))
        for new in vocabularies.added:
            yield _change(_ADDED, new, None, now.models(now.users(new)))
        for old, new in vocabularies.kept:
            for each in vocabulary_differences(old, new, self.pairs):
                yield _change(each, new, old, now.models(now.users(new)))

    def _of_fields(self) -> Iterator[Change]:
        shared: dict[tuple[str, Difference], _MergedChange] = {}
        for owner, found in self._field_differences():
            difference = found.difference
            if difference.aspect in _ONCE_FOR_A_FIELD:
                difference = replace(difference, old=None, new=None)
            each = shared.setdefault((found.row.id, difference), _MergedChange(found))
            if owner:
                each.owners[owner.key] = owner
            if difference.aspect in (Aspect.SHARED, Aspect.UNSHARED):
                ids = found.difference.old or found.difference.new
                each.others.update(dict.fromkeys(ids if isinstance(ids, tuple) else ()))
        for (id_, difference), each in shared.items():
            # A required field is new once, even if only some of its models require it.
            required = shared.get((id_, replace(difference, impact=Impact.BREAKING)), each)
            if difference.aspect is not Aspect.ADDED or required is each or each.owners:
                yield self._field_change(each)

    def _field_change(self, shared: _MergedChange) -> Change:
        found, owners = shared.first, tuple(shared.owners.values())
        difference = found.difference
        if difference.aspect is Aspect.UNSHARED:
            difference = replace(difference, old=tuple(shared.others))
        elif difference.aspect is Aspect.SHARED:
            difference = replace(difference, new=tuple(shared.others))
        reach = self._old_reach if difference.aspect in _GONE else self._new_reach
        return _change(difference, found.row, found.old, reach.models(owners), owners)

    def _field_differences(self) -> Iterator[tuple[Model | None, RowDifference]]:
        """Differences of definitions (with None), then of rows (with their model)."""
        pairs = self.pairs
        renamed: dict[str, RowDifference] = {}
        for old in pairs.fields.removed:
            yield None, RowDifference(old, old, removal(old, pairs))
        for new in pairs.fields.added:
            yield None, RowDifference(None, new, addition(new, pairs))
        for old, new in pairs.fields.kept:
            if old.id != new.id:
                difference = Difference(Aspect.ID, Impact.BREAKING, old.id, new.id)
                renamed[new.id] = RowDifference(old, new, difference)
                yield None, renamed[new.id]
            yield from ((None, each) for each in self._of_definition(old, new))
        for rows in self.rows.values():
            for each in (*rows.direct, *rows.indirect):
                yield rows.old if each.difference.aspect in _GONE else rows.new, each
            yield from ((rows.new, renamed[row.id]) for row in rows.new.fields if row.id in renamed)
        # A model that is new or gone says so once, and not for each of its rows.
        for owner in pairs.owners.removed:
            for row in (row for row in owner.fields if row.id not in pairs.new_ids):
                yield owner, RowDifference(row, row, removal(row, pairs))
        for owner in pairs.owners.added:
            for row in (row for row in owner.fields if row.id in pairs.added_ids):
                yield owner, RowDifference(None, row, addition(row, pairs))

    def _of_definition(self, old: Field, new: Field) -> Iterator[RowDifference]:
        """A field defined in place is defined by the first file to list it, so it can differ
        merely because files were renamed. Its rows then tell all that has changed.
        """
        is_in_place = any(each.location.file in self._owner_files for each in (old, new))
        if not (is_in_place and new.id in self._listed):
            yield from (RowDifference(old, new, d) for d in field_differences(old, new, self.pairs))

    @cached_property
    def _listed(self) -> set[str]:
        return {new.id for rows in self.rows.values() for _, new in rows.pairing.kept}

    @cached_property
    def _owner_files(self) -> set[str]:
        owners = (each for rows in self.rows.values() for each in (rows.old, rows.new))
        files = {each.location.file for each in owners}
        # A catalog that was read back has one location for everything.
        return {file for file in files if file.casefold().startswith(("models/", "collections/"))}


def _change(
    difference: Difference,
    entry: Entry,
    before: Entry | None,
    models: tuple[Model, ...],
    owners: tuple[Model, ...] = (),
) -> Change:
    return Change(**vars(difference), entry=entry, before=before, owners=owners, models=models)
