"""Which models a change reaches."""

from collections.abc import Iterable

from docs_build.catalog.entries import Catalog, Model, Vocabulary
from docs_build.pattern.heads import expected_collections


class Reach:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._opened_by: dict[str, set[str]] = {}
        for owner in self._catalog.owners:
            for row in owner.fields:
                for collection in expected_collections(catalog, row):
                    self._opened_by.setdefault(collection.key, set()).add(owner.key)
        self._found: dict[frozenset[str], tuple[Model, ...]] = {}

    def models(self, owners: Iterable[Model]) -> tuple[Model, ...]:
        """The models among `owners`, and those with one of the collections inside a field."""
        start = frozenset(owner.key for owner in owners)
        if start not in self._found:
            keys, waiting = set(start), list(start)
            while waiting:
                further = self._opened_by.get(waiting.pop(), set()) - keys
                keys |= further
                waiting += further
            self._found[start] = tuple(m for m in self._catalog.models if m.key in keys)
        return self._found[start]

    def users(self, vocabulary: Vocabulary) -> list[Model]:
        return [
            owner
            for owner in self._catalog.owners
            if any(row.vocabulary and row.vocabulary.key == vocabulary.key for row in owner.fields)
        ]
