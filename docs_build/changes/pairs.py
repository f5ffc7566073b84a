"""Which field, model, collection or vocabulary of the old catalog is which in the new one."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from docs_build.catalog.entries import Catalog, Field, Model, Vocabulary
from docs_build.changes.languages import Languages
from docs_build.languages import original
from docs_build.pattern.meaning import fixed_meaning, meaning

_Entry = TypeVar("_Entry", Field, Model, Vocabulary)


@dataclass(frozen=True)
class Pairing(Generic[_Entry]):
    kept: list[tuple[_Entry, _Entry]]
    """The old and the new, whose ids may differ."""
    removed: list[_Entry]
    added: list[_Entry]


class Pairs:
    """The two catalogs, with each old entry matched to its new one, even under a new id."""

    def __init__(self, old: Catalog, new: Catalog) -> None:
        self.old, self.new = old, new
        self.languages = Languages(old.settings, new.settings)
        self.vocabularies = _paired(
            old.vocabularies, new.vocabularies, [_stem, _name, lambda each, _: each.iris]
        )
        self.fields = _paired(
            old.fields.values(), new.fields.values(), [self._path_and_name, self._path_and_owners]
        )
        self.new_ids = {before.id: after.id for before, after in self.fields.kept}
        """By a kept field's old id."""
        self.added_ids = {field.id for field in self.fields.added}
        match_keys = [_stem, _name, self._root_and_fields]
        models = _paired(old.models, new.models, match_keys)
        collections = _paired(old.collections, new.collections, match_keys)
        self.owners = Pairing(
            models.kept + collections.kept,
            models.removed + collections.removed,
            models.added + collections.added,
        )
        """Models and collections."""
        self.new_keys = {before.key: after.key for before, after in self.owners.kept}
        """By a kept model's or collection's old key."""
        self.new_vocabularies = {a.id: b.id for a, b in self.vocabularies.kept}

    def rows(self, old: Model, new: Model) -> Pairing[Field]:
        left = {row.id: row for row in new.fields}
        kept, removed = [], []
        for row in old.fields:
            if after := left.pop(self.new_ids.get(row.id, ""), None):
                kept.append((row, after))
            else:
                removed.append(row)
        return Pairing(kept, removed, list(left.values()))

    def _path(self, field: Field, is_old: bool) -> str:
        return meaning(field, (self.old if is_old else self.new).ontology).text

    def _path_and_name(self, field: Field, is_old: bool) -> Hashable:
        return self._path(field, is_old), original(field.name).casefold()

    def _path_and_owners(self, field: Field, is_old: bool) -> Hashable:
        """A field with a new id and name is known by its path and the models that list it."""
        path = self._path(field, is_old)
        return (path, frozenset(self._listing[is_old].get(field.id, ()))) if path else None

    @cached_property
    def _listing(self) -> dict[bool, dict[str, list[str]]]:
        found: dict[bool, dict[str, list[str]]] = {True: {}, False: {}}
        for is_old, catalog in ((True, self.old), (False, self.new)):
            for owner in catalog.owners:
                for row in owner.fields:
                    found[is_old].setdefault(row.id, []).append(owner.id)
        return found

    def _root_and_fields(self, model: Model, is_old: bool) -> Hashable:
        ids = frozenset(self.new_ids.get(row.id) if is_old else row.id for row in model.fields)
        return (frozenset(model.classes), fixed_meaning(model.differentiator), ids) if ids else None


def _stem(entry: Model | Vocabulary, _: bool) -> Hashable:
    return entry.stem


def _name(entry: Model | Vocabulary, _: bool) -> Hashable:
    return original(entry.name).casefold()


def _paired(
    old: Iterable[_Entry],
    new: Iterable[_Entry],
    match_keys: Sequence[Callable[[_Entry, bool], Hashable]],
) -> Pairing[_Entry]:
    """Match by id, and what is left by each of `match_keys` in turn, such as the name.

    A key is made from an entry and from whether that entry is of the old catalog.
    """
    removed, added = {each.id: each for each in old}, {each.id: each for each in new}
    order = {id_: place for place, id_ in enumerate(added)}
    kept = [(removed.pop(id_), added.pop(id_)) for id_ in order if id_ in removed]
    for match_key in match_keys if removed and added else ():
        alike: dict[Hashable, tuple[list[str], list[str]]] = {}
        for side, entries in enumerate((removed, added)):
            for id_, entry in entries.items():
                if (key := match_key(entry, side == 0)) is not None:
                    alike.setdefault(key, ([], []))[side].append(id_)
        for olds, news in alike.values():
            # Where their numbers differ, nothing says which became which.
            if len(olds) == len(news):
                kept += [(removed.pop(a), added.pop(b)) for a, b in zip(olds, news, strict=True)]
    kept.sort(key=lambda pair: order[pair[1].id])
    return Pairing(kept, list(removed.values()), list(added.values()))
