"""Values read from a mapping of the project's YAML, and written back with the least change."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

from docs_build.editing.yaml_file import YamlFile
from docs_build.editing.yaml_nodes import Entry, YamlNode, comments_in
from docs_build.editing.yaml_text import PROSE, Tree, bracketed, yaml_text
from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import METADATA, Values, many, one_or_many
from docs_build.importers.writing.shared_fields import as_tree
from docs_build.keys.key import Form, Takes
from docs_build.keys.table import names_of_keys
from docs_build.languages import Text, language_code, same_in_every_language, text_of, versions_of

_NOT_VALUES = ("id", "fields", "sections", "metadata")
_LISTS = ("terms", *names_of_keys(Takes.LINES))


def values_in(mapping: YamlNode) -> Values:
    pairs = mapping.pairs()
    found = {key: _value(node) for key, node in pairs.items() if key not in _NOT_VALUES}
    for name, node in pairs["metadata"].pairs().items() if "metadata" in pairs else ():
        found[METADATA + name] = _value(node)
    return {key: value for key, value in found.items() if value}


def _value(node: YamlNode) -> Value:
    if node.kind == "list":
        return one_or_many(filter(None, map(_item_text, node.items())))
    if node.kind == "mapping":
        pairs = node.pairs().items()
        return text_of({language_code(code) or code: _item_text(text) for code, text in pairs})
    return "" if node.is_empty else node.text.strip()


def _item_text(node: YamlNode) -> str:
    if node.kind == "scalar":
        return "" if node.is_empty else node.text.strip()
    return bracketed(node.tree())


def start_file(file: YamlFile, values: Values, form: Form) -> None:
    """The first keys of a new file."""
    tree: dict[str, Tree] = {key: as_tree(key, values[key]) for key in form.keys if key in values}
    tree |= {key: many(values[key]) for key in _LISTS if key in values}
    metadata = {k.removeprefix(METADATA): v for k, v in values.items() if k.startswith(METADATA)}
    file.root = YamlFile(
        yaml_text(tree | ({"metadata": metadata} if metadata else {})), file.name
    ).root


def has_comment(node: YamlNode) -> bool:
    return bool(_comments(node))


def has_own_comment(file: YamlFile) -> bool:
    """Any but the line that points editors to the schema."""
    return any("yaml-language-server" not in comment for comment in _comments(file.root))


def _comments(node: YamlNode) -> list[str]:
    return comments_in(Entry("", "", None, node, None))


def put_changes(file: YamlFile, mapping: YamlNode, wanted: Values, form: Form, first: str) -> None:
    """Make the mapping say this and no more. `first` is the language that plain text is in."""
    ours = values_in(mapping)
    for key in {**wanted, **ours}:
        if not same_in_every_language(ours.get(key), wanted.get(key) or None):
            put(file, mapping, key, wanted.get(key), form, first)


def put(
    file: YamlFile,
    mapping: YamlNode,
    key: str,
    value: Value | None,
    form: Form,
    first_language: str,
) -> None:
    """Set a key, or remove it for None. A new key takes its place in the order of the form."""
    if key.startswith(METADATA):
        if "metadata" not in mapping.keyed():
            file.set(mapping, "metadata", "", _place(mapping, "metadata", form))
        metadata = file.collection(mapping, "metadata", "mapping")
        put(file, metadata, key.removeprefix(METADATA), value, Form("", ()), first_language)
        if not metadata.entries:
            _remove(file, mapping, "metadata")
        return
    entry = mapping.entry(key)
    if not value:
        _remove(file, mapping, key)
    elif entry and entry.value.kind == "list" and not isinstance(value, Text):
        _put_items(file, entry.value, many(value))
    elif entry and isinstance(value, str) and _keeps_a_language(entry, value, first_language):
        versions = (
            entry.value if entry.value.kind == "mapping" else file.nest(entry, first_language)
        )
        _put_versions(file, versions, versions_of(value, first_language), is_prose=key in PROSE)
    else:
        file.set(mapping, key, as_tree(key, value), _place(mapping, key, form))


def _remove(file: YamlFile, mapping: YamlNode, key: str) -> None:
    """Also from what `<<` merges in, which is a copy."""
    if entry := mapping.entry(key):
        file.remove(mapping, entry)
    if key in mapping.keyed() and (merged := mapping.entry("<<")):
        for each in merged.value.items():
            _remove(file, each, key)


def _place(mapping: YamlNode, key: str, form: Form) -> int:
    """After the last key that the form has before it, and never below the list of fields."""
    order = list(form.keys)
    if key not in order:
        return len(mapping.entries)
    earlier = set(order[: order.index(key)]) - {"fields", "sections"}
    return max((n for n, entry in enumerate(mapping.entries, 1) if entry.key in earlier), default=0)


def _keeps_a_language(entry: Entry, value: str, first_language: str) -> bool:
    if entry.value.kind == "mapping":
        return True
    return isinstance(value, Text) and value.versions.get(first_language) == _value(entry.value)


def _put_versions(
    file: YamlFile, mapping: YamlNode, versions: Mapping[str, str], *, is_prose: bool
) -> None:
    typed = {language_code(code) or code: code for code in mapping.keyed()}
    present = {code: _item_text(mapping.pairs()[key]) for code, key in typed.items()}
    for code, text in versions.items():
        if present.get(code) != text:
            file.set(mapping, typed.get(code, code), text, is_prose=is_prose)
    for code in (code for code, text in present.items() if text and code not in versions):
        _remove(file, mapping, typed[code])


def _put_items(file: YamlFile, items: YamlNode, texts: Sequence[str]) -> None:
    entries = list(items.entries)
    matcher = SequenceMatcher(None, [_item_text(e.value) for e in entries], texts, autojunk=False)
    for kind, start, end, first, last in reversed(matcher.get_opcodes()):
        if kind != "equal":
            for text in reversed(texts[first:last]):
                file.add(items, text, end)
            for entry in entries[start:end]:
                file.remove(items, entry)
