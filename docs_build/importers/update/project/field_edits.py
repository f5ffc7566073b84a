"""Making the listings of a field say what they should, through its definition where that serves."""

from collections import Counter
from collections.abc import Mapping

from docs_build.editing.yaml_file import YamlFile
from docs_build.editing.yaml_nodes import YamlNode
from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import Values, many, plain_values, with_references
from docs_build.importers.update.project.sources import Listing, OwnerFile, Sources
from docs_build.importers.update.project.yaml_values import has_comment, put, values_in
from docs_build.importers.update.references import References
from docs_build.importers.update.values import DEFAULTS
from docs_build.importers.writing.identities import file_stems
from docs_build.importers.writing.shared_fields import as_tree, known_definition
from docs_build.keys.table import FIELD
from docs_build.languages import in_every_language, overlaid, same_in_every_language

_SHARED = "fields/shared.yml"
_NOTHING = dict(DEFAULTS)
"""How an override says that a key has no value."""


class FieldEditor:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self.first_language = next(iter(sources.catalog.settings.languages), "en")
        self.foreign_ids: set[str] = set()
        """Fields whose definitions are the team's, and are only ever overridden."""
        self.names = References.of(sources.catalog)
        """For what is written. It is replaced once the models have their new names."""
        self._old_names = self.names
        self._own = {
            listing: with_references(values_in(listing.keys), self.names.key)
            for listings in sources.listings.values()
            for listing in listings
        }

    def own_values(self, listing: Listing) -> Values:
        return self._own[listing]

    def values(self, listing: Listing) -> Values:
        """With what it takes from its definition."""
        return self._overlaid(self._inherited(listing), self._own[listing])

    def defined_values(self, id_: str) -> Values:
        if definition := self._sources.definitions.get(id_):
            return self._own[definition]
        known = self._sources.catalog.fields.get(id_)
        return (
            with_references(plain_values(known_definition(known)), self.names.key) if known else {}
        )

    def is_defined(self, id_: str) -> bool:
        return id_ in self._sources.definitions or id_ in self._sources.catalog.fields

    def define(self, id_: str, values: Values) -> None:
        """A new field for several models, in `fields/`."""
        file = self._file_for(id_)
        self._sources.definitions[id_] = self._append(id_, file, file.root, None, values)

    def list_in(self, owner: OwnerFile, items: YamlNode, id_: str, values: Values) -> Listing:
        """A field that is not defined yet is defined here, with these values."""
        if self.is_defined(id_):
            return self._append(id_, owner.file, items, owner, {})
        listing = self._append(id_, owner.file, items, owner, values)
        self._sources.definitions[id_] = listing
        return listing

    def move(self, listing: Listing, owner: OwnerFile, items: YamlNode) -> None:
        self._sources.forget(listing)
        listing.entry = owner.file.insert(items, listing.file.take(listing.items, listing.entry))
        listing.file, listing.items, listing.owner = owner.file, items, owner
        self._sources.enter(listing)

    def unlist(self, listing: Listing) -> None:
        """A definition that other listings rely on moves to `fields/` first."""
        sources = self._sources
        if sources.is_definition(listing) and sources.listings[listing.id][1:]:
            self._move_definition(listing)
        listing.file.remove(listing.items, listing.entry)
        sources.forget(listing)

    def write(self, id_: str, wanted: Mapping[Listing, Values]) -> list[tuple[Listing, str]]:
        """Listings that are not `wanted` follow the definition. Returns what cannot be written."""
        keys = {key for listing in wanted for key in (*wanted[listing], *self.values(listing))}
        failed = []
        for key in (key for key in FIELD.keys if key in keys):
            values = {listing: each.get(key) for listing, each in wanted.items()}
            if all(self._says(listing, key, value) for listing, value in values.items()):
                continue
            self._write_in_definition(id_, key, values)
            for listing, value in values.items():
                if not self._says(listing, key, value):
                    self._override(listing, key, value)
            failed += [(x, key) for x, value in values.items() if not self._says(x, key, value)]
        return failed

    def put(self, listing: Listing, key: str, value: Value | None) -> None:
        file = listing.file
        if listing.keys.kind == "scalar":
            listing.entry = file.replace(listing.items, listing.entry, {"id": listing.id})
        own = self._own[listing] = plain_values({**self._own[listing], key: value or ""})
        typed = with_references(self.values(listing) | own, self.names.name)
        put(file, listing.keys, key, typed[key] if value else None, FIELD, self.first_language)
        if len(listing.keys.entries) == 1 and listing.owner and not has_comment(listing.keys):
            listing.entry = file.replace(listing.items, listing.entry, listing.id)

    def used_vocabularies(self) -> set[str]:
        listings = (each for found in self._sources.listings.values() for each in found)
        return {key for each in listings for key in many(self._own[each].get("vocabulary"))}

    def keep_references(self) -> None:
        """Every entry that names a model goes on meaning it, under the model's new name."""
        for listing in [each for found in self._sources.listings.values() for each in found]:
            keys, typed = many(self._own[listing].get("expects")), values_in(listing.keys)
            pairs = zip(many(typed.get("expects")), keys, strict=False)
            if any(self._is_outdated("expects", *pair, self.values(listing)) for pair in pairs):
                self.put(listing, "expects", self._own[listing]["expects"])
        for owner, keys_of_entry in self._sources.inclusions:
            name = keys_of_entry.pairs()["collection"].text
            key = self._old_names.key("collection", name, {})
            if self._is_outdated("collection", name, key, {}):
                owner.file.set(keys_of_entry, "collection", self.names.name("collection", key, {}))

    def _is_outdated(self, under: str, typed: str, key: str, values: Values) -> bool:
        if not self.names.has(key) or self.names.keys(under, typed, values) == self._old_names.keys(
            under, typed, values
        ) != [key]:
            return False
        was, now = (names.name(under, key, values) for names in (self._old_names, self.names))
        return self.names.keys(under, typed, values) != [key] or typed == was != now

    def _write_in_definition(
        self, id_: str, key: str, values: Mapping[Listing, Value | None]
    ) -> None:
        """Where all the listings that take the key from it want the same."""
        definition = self._sources.definitions.get(id_)
        if definition is None or id_ in self.foreign_ids:
            return
        heirs = [
            v for each, v in values.items() if each is definition or key not in self._own[each]
        ]
        heirs = heirs or list(values.values())
        if len(set(map(in_every_language, heirs))) > 1 or self._says(definition, key, heirs[0]):
            return
        self.put(definition, key, heirs[0])
        for listing, value in values.items():
            is_repeated = key in self._own[listing] and same_in_every_language(value, heirs[0])
            if is_repeated and listing is not definition:
                self.put(listing, key, None)

    def _override(self, listing: Listing, key: str, value: Value | None) -> None:
        definition = self._sources.definitions.get(listing.id)
        # Of the entries in models that have a path, the first is the definition.
        if definition and definition.owner and (definition is listing or key == "path"):
            definition = self._move_definition(definition)
        if definition and listing.id not in self.foreign_ids and self._lacks(listing, key, value):
            self._hand_down(definition, key, listing)
        inherited = self._inherited(listing).get(key)
        if not value and inherited:
            value = _NOTHING.get(key)
        self.put(listing, key, None if same_in_every_language(value, inherited) else value)

    def _lacks(self, listing: Listing, key: str, value: Value | None) -> bool:
        """Whether the value lacks something that the listing would inherit in spite of it."""
        overridden = self._overlaid(self._inherited(listing), {key: value} if value else {})
        is_needless = key in ("name", "max", "deprecated")
        return not (is_needless or same_in_every_language(overridden.get(key), value))

    def _hand_down(self, definition: Listing, key: str, without: Listing) -> None:
        """An override cannot take a key or a translation away, so the other listings get it."""
        others = [
            x for x in self._sources.listings[definition.id] if x not in (definition, without)
        ]
        if definition.owner:
            others, definition = [*others, definition], self._move_definition(definition)
        values = {each: self.values(each).get(key) for each in others}
        self.put(definition, key, None)
        for each, value in values.items():
            self.put(each, key, value)

    def _says(self, listing: Listing, key: str, value: Value | None) -> bool:
        said = self.values(listing).get(key)
        return same_in_every_language(said, value) or (not value and (key, said) in DEFAULTS)

    def _inherited(self, listing: Listing) -> Values:
        if self._sources.is_definition(listing):
            return {}
        included = listing.owner.included if listing.owner else []
        below = [each for owner in included for each in owner.find(listing.id)]
        return self.values(below[0]) if below else self.defined_values(listing.id)

    def _overlaid(self, below: Values, above: Values) -> Values:
        result = below | above
        for key in (key for key in FIELD.texts if key in below and key in above):
            result[key] = overlaid(_text(below[key]), _text(above[key]), self.first_language)
        return result

    def _move_definition(self, listing: Listing) -> Listing:
        """From a model to `fields/`, with its comments. The model then lists the id."""
        file, index = self._file_for(listing.id), listing.items.entries.index(listing.entry)
        entry = file.insert(file.root, listing.file.take(listing.items, listing.entry))
        definition = self._sources.enter(Listing(listing.id, file, file.root, entry))
        _space_out(definition)
        listing.entry = listing.file.add(listing.items, listing.id, index)
        self._own[definition], self._own[listing] = self._own[listing], {}
        self._sources.definitions[listing.id] = definition
        return definition

    def _append(
        self, id_: str, file: YamlFile, items: YamlNode, owner: OwnerFile | None, values: Values
    ) -> Listing:
        typed = with_references(values, self.names.name)
        tree = {key: as_tree(key, typed[key]) for key in FIELD.keys if key in typed}
        entry = file.add(items, {"id": id_, **tree} if tree else id_)
        listing = self._sources.enter(Listing(id_, file, items, entry, owner))
        self._own[listing] = dict(values)
        if owner is None:
            _space_out(listing)
        return listing

    def _file_for(self, id_: str) -> YamlFile:
        """The file with the most fields whose ids start alike, or else `fields/shared.yml`."""
        sources, start = self._sources, id_.partition(".")[0] + "."
        defined = (each for key, each in sources.definitions.items() if key.startswith(start))
        files = Counter(each.file for each in defined if each and each.owner is None)
        files.update(dict.fromkeys((f for f in sources.field_files if f.name == _SHARED), 0))
        for file, _ in files.most_common():
            if file.root.kind == "list":
                return file
        stem = file_stems(sources.catalog, "fields").unused("shared")
        made = (file for file in sources.field_files if file.name == f"fields/{stem}.yml")
        if (found := next(made, None)) is None:
            sources.field_files.append(found := sources.new_file(f"fields/{stem}.yml"))
            found.root.kind = "list"
        return found


def _space_out(listing: Listing) -> None:
    if len(listing.items.entries) == 2:
        listing.file.space_out(listing.entry)


def _text(value: Value) -> str:
    return value if isinstance(value, str) else "; ".join(value)
