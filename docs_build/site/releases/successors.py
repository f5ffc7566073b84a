"""What in the project as it is now stands for something of an earlier release."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.changes.change import Entry
from docs_build.changes.pairs import Pairs
from docs_build.pattern.meaning import meaning
from docs_build.site.releases.history import History

_Index = dict[tuple[str, str], list[Field]]
"""Fields by `("id", …)`, `("path", …)` and `("name", …)`."""


class Successors:
    """A release is given by its place in `Catalog.releases`."""

    def __init__(self, catalog: Catalog, history: History) -> None:
        self._catalog = catalog
        self._history = history
        self._users = cache(self._find_users)
        self._indexes: dict[str | None, _Index] = {}

    def same(self, old: Entry, release: int) -> Entry | None:
        """The same thing, whatever its id and its page have become."""
        entry: Entry | None = old
        for period in self._history.periods[::-1][release:]:
            entry = entry and _next(entry, period.comparison.pairs)
        return entry

    def of_field(self, old: Field, release: int, owner: Model | None) -> list[Field]:
        """The first there are of: itself under another id, the fields that its deprecation names,
        and the newcomers to its models that have its path, or its name.

        With `owner`, `old` is a row of that model, and so are the results.
        """
        released, listing = self._catalog.releases[release].catalog, self._users(release)
        users = [owner] if owner else [*listing.get(old.id, {}).values()]
        now = [model for each in users if isinstance(model := self.same(each, release), Model)]
        scope: list[Model | None] = [*now] if owner else [None]
        same = self.same(old, release)
        for ids in ([same.id] if same else [], self._named_in(old.deprecated or "")):
            if found := [row for id_ in ids for row in self._find(scope, "id", id_)]:
                return found
        keys = {each.key for each in users}
        path = meaning(old, released.ontology).text
        for likeness in (("path", path), ("name", old.name.casefold())):
            rows = self._find(now if users else [None], *likeness) if likeness[1] else ()
            new = {row.id: row for row in rows if keys.isdisjoint(listing.get(row.id, ()))}
            if new:
                return [row if owner else self._catalog.fields[id_] for id_, row in new.items()]
        return []

    def _named_in(self, text: str) -> list[str]:
        """`Use LAF.10.` names LAF.10, and neither LAF.1 nor LAF."""
        ids = [id_ for id_ in self._catalog.fields if id_ in text] if text else []
        return [id_ for id_ in ids if re.search(rf"(?<![\w.-]){re.escape(id_)}(?![.-]?\w)", text)]

    def _find(self, models: Iterable[Model | None], what: str, value: str) -> Iterator[Field]:
        """Among the rows of each model. None stands for the definitions of all fields."""
        for model in models:
            key = model.key if model else None
            if key not in self._indexes:
                index = self._indexes[key] = {}
                for row in model.fields if model else self._catalog.fields.values():
                    path = meaning(row, self._catalog.ontology).text
                    for each in (("id", row.id), ("path", path), ("name", row.name.casefold())):
                        index.setdefault(each, []).append(row)
            yield from self._indexes[key].get((what, value), ())

    def _find_users(self, release: int) -> dict[str, dict[str, Model]]:
        """By a field's id, the models and collections that listed it, by their keys."""
        released = self._catalog.releases[release].catalog
        found: dict[str, dict[str, Model]] = {}
        for owner in released.owners:
            for row in owner.fields:
                found.setdefault(row.id, {})[owner.key] = owner
        return found


def _next(entry: Entry, pairs: Pairs) -> Entry | None:
    if isinstance(entry, Field):
        return pairs.new.fields.get(pairs.new_ids.get(entry.id, ""))
    kept = pairs.owners.kept if isinstance(entry, Model) else pairs.vocabularies.kept
    return next((new for old, new in kept if old.key == entry.key), None)
