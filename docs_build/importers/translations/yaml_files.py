"""Translations put into a YAML file, whose other characters all stay as they are."""

from collections.abc import Callable, Iterator
from itertools import product

from docs_build.catalog.entries import Model
from docs_build.catalog.translation import as_written
from docs_build.editing.yaml_file import YamlFile
from docs_build.editing.yaml_nodes import YamlNode
from docs_build.importers.translations.texts import FIELD_KEYS, TITLE, LanguagePair, SourceText
from docs_build.keys.table import FIELD
from docs_build.languages import language_code, text_of, versions_of
from docs_build.sources.values import normal_id

Lookup = Callable[[SourceText], str | None]

_Place = tuple[str, str, YamlNode, str]
"""The owner and key of a `SourceText`, then the mapping and the key that hold it."""


def translate_yaml(file: YamlFile, languages: LanguagePair, lookup: Lookup) -> None:
    name, new = file.name, {}
    for owner, key, holder, typed_key in _places(file.root, name):
        source_text = languages.source_text(owner, key, _text(holder.pairs()[typed_key]))
        # A collection's name is the title of its fields' group too.
        is_title = name.casefold().startswith("collections/") and (owner, key) == (name, "name")
        text = lookup(source_text) or (
            is_title and lookup(SourceText("", TITLE, source_text.original, source_text.present))
        )
        if text:
            new[holder.keyed()[typed_key]] = text
    for entry, text in new.items():
        versions = entry.node
        if versions.kind != "mapping":
            versions = file.nest(entry, languages.first)
        typed = (code for code in versions.pairs() if language_code(code) == languages.wanted)
        file.set(versions, next(typed, languages.wanted), text, is_prose=True)


def add_sections(file: YamlFile, model: Model, languages: LanguagePair, lookup: Lookup) -> None:
    """Lists the sections that only a workbook names, so that their titles can be translated.

    Listed sections come first, so all are listed, or their order would change.
    """
    unlisted = model.sections[len(_items(file.root, "sections")) :]
    titles = [lookup(languages.source_text("", TITLE, section.name)) for section in unlisted]
    if not any(titles):
        return
    own = file.root.entry("fields")
    entries = [*file.as_list(file.take(file.root, own)).entries] if own else []
    sections = file.collection(file.root, "sections", "list")
    for section, title in zip(unlisted, titles, strict=True):
        name = {**versions_of(section.name, languages.first), languages.wanted: title or ""}
        listed = file.add(sections, {"name": {code: text for code, text in name.items() if text}})
        # Beside `sections`, the model can have no `fields` of its own.
        ids = {field.id for field in section.fields}
        for entry in (each for each in entries if _id_of(each.node) in ids):
            file.insert(file.collection(listed.node, "fields", "list"), entry)


def add_overrides(file: YamlFile, owner: Model, languages: LanguagePair, lookup: Lookup) -> None:
    """Gives the model or collection its own translations of the texts that its rows inherit."""
    # Sections that only a table names come after those that are listed.
    holders = _items(file.root, "sections") or [file.root] * len(owner.sections)
    for holder, section in zip(holders, owner.sections, strict=False):
        for field, key in product(section.fields, FIELD.texts):
            text = languages.of_field(field.id, key, as_written(field, key))
            if new := lookup(text):
                versions = file.collection(_entry(file, holder, field.id), key, "mapping")
                if versions.kind == "mapping":
                    # The name in the first language says which collection the group is.
                    if key == "group" and field.collection:
                        file.set(versions, languages.first, text.original or "")
                    file.set(versions, languages.wanted, new, is_prose=True)


def _id_of(field: YamlNode) -> str:
    return normal_id(field.pairs().get("id", field).text)


def _entry(file: YamlFile, holder: YamlNode, id_: str) -> YamlNode:
    """The entry that lists the field, made ready for keys, or else a new one that overrides it."""
    fields = file.collection(holder, "fields", "list")
    if fields.kind != "list":
        fields = file.set(holder, "fields", [fields.tree()]).node
    for entry in fields.entries:
        if _id_of(entry.node) == id_:
            return entry.node if entry.node.kind == "mapping" else file.nest(entry, "id")
    return file.add(fields, {"id": id_}).node


def _places(root: YamlNode, name: str) -> Iterator[_Place]:
    if "/" not in name:
        for categories in _items(root, "categories"):
            yield from (("", TITLE, categories, key) for key in categories.pairs())
    elif name.casefold().startswith("fields/"):
        yield from _of_fields(root.items())
    else:
        yield from (
            (name, key, root, key) for key in ("name", "description") if key in root.keyed()
        )
        yield from _of_fields(_items(root, "fields"))
        for section in _items(root, "sections"):
            if "name" in section.keyed():
                yield "", TITLE, section, "name"
            if "description" in section.keyed():
                yield name, "description", section, "description"
            yield from _of_fields(_items(section, "fields"))


def _of_fields(fields: list[YamlNode]) -> Iterator[_Place]:
    for field in fields:
        pairs = field.pairs()
        yield from _of_fields(_items(field, "only"))
        for key in pairs:
            if key == "group":
                yield "", TITLE, field, key
            elif key in FIELD_KEYS and "id" in pairs:
                yield normal_id(pairs["id"].text), key, field, key


def _items(mapping: YamlNode, key: str) -> list[YamlNode]:
    value = mapping.pairs().get(key)
    return value.items() if value else []


def _text(node: YamlNode) -> str:
    if node.kind != "mapping":
        return "" if node.is_empty else node.text
    return text_of({language_code(code) or code: _text(v) for code, v in node.pairs().items()})
