"""The names under `expects`, `collection` and `vocabulary`, and the keys that they stand for."""

from collections.abc import Iterable

from docs_build.catalog.entries import Catalog, Model, Vocabulary
from docs_build.catalog.names import Names
from docs_build.importers.record.snapshot import Values
from docs_build.value_types import ValueType, value_type


class References:
    def __init__(self, entries: Iterable[tuple[str, str, str]]) -> None:
        """Each entry is an id, a name and a key such as `models/place`."""
        self._entries = {key: (id_, name) for id_, name, key in entries}
        self._vocabularies, self._owners = (
            Names(
                (id_, name, key)
                for key, (id_, name) in self._entries.items()
                if key.startswith("vocabularies/") == is_vocabulary
            )
            for is_vocabulary in (True, False)
        )

    @classmethod
    def of(cls, catalog: Catalog) -> "References":
        entries: tuple[Model | Vocabulary, ...] = (
            *catalog.models,
            *catalog.collections,
            *catalog.vocabularies,
        )
        return cls((each.id, each.name, str(each.key)) for each in entries)

    def with_entries(self, entries: Iterable[tuple[str, str, str]]) -> "References":
        """New entries, or new names for entries that are there and keep their ids."""
        changed = {key: (self._entries.get(key, (id_,))[0], name) for id_, name, key in entries}
        return References((*each, key) for key, each in (self._entries | changed).items())

    def has(self, key: str) -> bool:
        return key in self._entries

    def key(self, under: str, name: str, values: Values) -> str:
        """`under` is the key of the sources that has the name. An unknown name stays as it is."""
        found = self.keys(under, name, values)
        return found[0] if found and name not in self._entries else name

    def keys(self, under: str, name: str, values: Values) -> list[str]:
        """Those that the name fits equally well."""
        if under == "vocabulary":
            stem = f"vocabularies/{name}"
            return [stem] if stem in self._entries else self._vocabularies.find(name)
        is_collection = value_type(str(values.get("type", ""))) is ValueType.COLLECTION
        folder = "collections/" if is_collection or under == "collection" else "models/"
        found = self._owners.find(name)
        return [key for key in found if key.startswith(folder)] or found

    def name(self, under: str, key: str, values: Values) -> str:
        """What to type for a key: its name, or its id where the name would be taken for another."""
        if key not in self._entries:
            return key
        id_, name = self._entries[key]
        is_clear = under != "vocabulary" and self.keys(under, name, values) == [key]
        return str(name) if is_clear else id_
