"""The project's YAML files, opened for editing, and where each field is listed and defined."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from docs_build.catalog.entries import Catalog
from docs_build.catalog.names import Names
from docs_build.editing.yaml_file import YamlFile
from docs_build.editing.yaml_nodes import Entry, YamlNode, printed
from docs_build.importers.record.snapshot import Values
from docs_build.importers.update.project.yaml_values import has_own_comment, values_in
from docs_build.sources.files import YAML_SUFFIXES
from docs_build.sources.values import normal_id


@dataclass(eq=False)
class Listing:
    """An item of a list of fields, in a model, a collection or a file of `fields/`."""

    id: str
    file: YamlFile
    items: YamlNode
    entry: Entry
    owner: "OwnerFile | None" = None

    @property
    def keys(self) -> YamlNode:
        """A bare id has none."""
        return self.entry.value


@dataclass(eq=False)
class OwnerFile:
    """The file of a model or a collection."""

    key: str
    file: YamlFile
    entity: str = ""
    listings: list[Listing] = field(default_factory=list)
    included: list["OwnerFile"] = field(default_factory=list)
    """The collections that it lists as a whole or in part."""

    def sections(self) -> list[YamlNode]:
        """The file's top stands for a section where it has `fields` of its own."""
        pairs = self.file.root.pairs()
        listed = pairs["sections"].items() if "sections" in pairs else []
        return [*listed, *([self.file.root] if "fields" in pairs else [])]

    def find(self, id_: str) -> list[Listing]:
        """Its own listings of a field, or else those of the collections that it includes."""
        own = [each for each in self.listings if each.id == id_]
        return own or [each for other in self.included for each in other.find(id_)][:1]


class Sources:
    def __init__(self, catalog: Catalog) -> None:
        """The catalog has no errors."""
        self.catalog = catalog
        self.owners: dict[str, OwnerFile] = {}
        self.vocabularies: dict[str, YamlFile] = {}
        self.field_files: list[YamlFile] = []
        self.listings: dict[str, list[Listing]] = {}
        self.inclusions: list[tuple[OwnerFile, YamlNode]] = []
        self.other_files: dict[str, bytes | None] = {}
        """Files that are written whole or, for None, deleted."""
        self._as_read: dict[YamlFile, str] = {}
        self._open_all()
        self.definitions = {id_: self._definition(id_) for id_ in self.listings}
        """None for a field that a library or a table defines."""

    def new_file(self, name: str) -> YamlFile:
        file = YamlFile("", name)
        self._as_read[file] = ""
        return file

    def delete(self, file: YamlFile) -> None:
        del self._as_read[file]
        self.other_files[file.name] = None

    def delete_emptied_field_files(self) -> None:
        for file in [each for each in self.field_files if not each.root.entries]:
            if self.is_edited(file) and not has_own_comment(file):
                self.field_files.remove(file)
                self.delete(file)

    def is_definition(self, listing: Listing) -> bool:
        return self.definitions.get(listing.id) is listing

    def section_values(self, node: YamlNode, owner: OwnerFile) -> Values:
        """With the title that its category gives it."""
        values = {} if node is owner.file.root else values_in(node)
        category = str(values.get("category", ""))
        title = self.catalog.settings.categories.get(category, category)
        return values if title == category else {"name": title} | values

    def text(self) -> str:
        """All of the files as they were read."""
        return "\n".join(self._as_read.values())

    def is_edited(self, file: YamlFile) -> bool:
        return printed(file.root, set()) != self._as_read[file]

    def changed_files(self) -> dict[str, bytes | None]:
        """Raises SourceError for a file that does not read back as it should."""
        edited = filter(self.is_edited, self._as_read)
        return {file.name: file.content() for file in edited} | self.other_files

    def enter(self, listing: Listing) -> Listing:
        self.listings.setdefault(listing.id, []).append(listing)
        if listing.owner:
            listing.owner.listings.append(listing)
        return listing

    def forget(self, listing: Listing) -> None:
        self.listings[listing.id].remove(listing)
        if listing.owner:
            listing.owner.listings.remove(listing)

    def _open_all(self) -> None:
        catalog = self.catalog
        for path in catalog.inputs:
            name = (
                path.relative_to(catalog.folder).as_posix()
                if catalog.folder in path.parents
                else ""
            )
            if name.casefold().startswith("fields/") and name.casefold().endswith(YAML_SUFFIXES):
                self._open_fields(self._open(name))
        models = [
            m for m in (*catalog.collections, *catalog.models) if m.key not in catalog.origins
        ]
        for model in models:
            self.owners[model.key] = OwnerFile(
                model.key, self._open(model.location.file), model.entity
            )
        collections = Names((m.id, m.name, m.key) for m in models if m.kind == "collection")
        for owner in self.owners.values():
            for entry in filter(None, [owner.file.root.entry("sections")]):
                owner.file.as_list(entry)
            for section in owner.sections():
                self._read_list(owner, section.keyed().get("fields"), collections)
        for each in catalog.vocabularies:
            if each.key and each.location and each.key not in catalog.origins:
                self.vocabularies[each.key] = self._open(each.location.file)
        self._as_read = {file: printed(file.root, set()) for file in self._as_read}

    def _open(self, name: str) -> YamlFile:
        file = YamlFile.read(self.catalog.folder / name, name)
        file.copy_aliases()
        self._as_read[file] = ""
        return file

    def _open_fields(self, file: YamlFile) -> None:
        if file.root.kind == "mapping" and file.root.entries:
            file.root_as_list()
        self.field_files.append(file)
        for entry, id_ in _with_ids(file.root):
            self.enter(Listing(id_, file, file.root, entry))

    def _read_list(self, owner: OwnerFile, holder: Entry | None, collections: Names[str]) -> None:
        items = owner.file.as_list(holder) if holder else YamlNode("list")
        for entry, id_ in _with_ids(items):
            self.enter(Listing(id_, owner.file, items, entry, owner))
        for keys in (item for item in items.items() if "collection" in item.keyed()):
            self.inclusions.append((owner, keys))
            found = collections.find(keys.pairs()["collection"].text)
            owner.included += [self.owners[key] for key in found[:1]]
            self._read_list(owner, keys.keyed().get("only"), collections)

    def _definition(self, id_: str) -> Listing | None:
        known = self.catalog.fields.get(id_)
        if known is None or f"fields/{id_}" in self.catalog.origins:
            return None
        here = [each for each in self.listings[id_] if each.file.name == known.location.file]
        return max(here, key=_completeness, default=None)


def _with_ids(items: YamlNode) -> Iterator[tuple[Entry, str]]:
    for entry in items.entries:
        id_ = entry.value.pairs().get("id", entry.value)
        if id_.text.strip() and not (id_ is entry.value and id_.is_empty):
            yield entry, normal_id(id_.text)


def _completeness(listing: Listing) -> tuple[bool, bool]:
    keys = listing.keys.keyed()
    return "path" in keys, "name" in keys
