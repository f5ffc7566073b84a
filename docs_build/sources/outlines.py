"""Fields, collections and models as their files give them, with no reference followed yet."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePosixPath
from typing import Literal, TypeAlias

from docs_build.findings import Location
from docs_build.keys.key import Form
from docs_build.keys.table import COLLECTION, FIELD, INCLUSION, MODEL, SECTION
from docs_build.sources.files import Reading, has_error, shown
from docs_build.sources.keys import Record, missing, read_record
from docs_build.sources.nodes import Items, Pairs, Parsed, Scalar, is_empty, listed, words
from docs_build.sources.table_rows import table_rows
from docs_build.sources.values import Faults, normal_id
from docs_build.sources.wording import nearest, quoted
from docs_build.tables.fields.rows import FieldRow

Kind = Literal["model", "collection"]
_KINDS: tuple[Kind, ...] = ("collection", "model")


@dataclass(frozen=True)
class Inclusion:
    """`- collection: Name`."""

    location: Location
    collection: str
    only: tuple[Record, ...] | None


Entry: TypeAlias = Record | Inclusion


@dataclass(frozen=True)
class SectionOutline:
    location: Location
    name: str = ""
    category: str = ""
    description: str = ""
    rows: tuple[Record, ...] = ()
    """From a table. They come before `entries`, which can override them."""
    entries: tuple[Entry, ...] = ()
    from_table: bool = False
    """A table may bring categories that `project.yml` does not list."""


@dataclass(frozen=True, eq=False)
class Outline:
    kind: Kind
    stem: str
    id: str
    name: str
    record: Record
    sections: tuple[SectionOutline, ...]

    @property
    def field_records(self) -> list[Record]:
        entries = [entry for part in self.sections for entry in (*part.rows, *part.entries)]
        return [
            record
            for entry in entries
            for record in ((entry.only or ()) if isinstance(entry, Inclusion) else (entry,))
        ]


def read_fields(name: str, reading: Reading) -> list[Record]:
    node = reading.yaml(name)
    faults = Faults(reading.findings, languages=reading.languages)
    if isinstance(node, Pairs) and any(node.get(key) for key in ("sections", "fields", "class")):
        home = "models/" if node.get("sections") or node.get("class") else "collections/"
        advice = f'start each with "- id:", or move the file to {home}'
        faults.add(node.location, f"a file in fields/ is a list of fields; {advice}")
        reading.note_unread(name, words(node))
        return []
    records = [_field(item, faults, reading) for item in (listed(node) if node else ())]
    return [record for record in records if record]


def read_outlines(
    names: Mapping[str, list[str]], known_ids: Iterable[str], reading: Reading
) -> list[Outline]:
    """The collections and the models. `known_ids` are those in `fields/` and in the libraries.

    A table's row that has only `maker` in it lists that field if another file defines it, and
    otherwise starts a section. So a table with such a row is read again once all ids are known.
    """
    files = [(kind, name) for kind in _KINDS for name in names[f"{kind}s"]]

    first = [reading.read_apart(name, partial(_read_outline, kind, name)) for kind, name in files]
    known = {*known_ids}.union(*(_field_ids(outline) for outline, _ in first))
    read = []
    for (kind, name), (outline, part) in zip(files, first, strict=True):
        ids = frozenset(part.lone_cells & known) - _field_ids(outline)
        again = partial(_read_outline, kind, name, lone_ids=ids)
        read.append(reading.remembered((name, ids) if ids else name, again))
    return [outline for outline in read if outline]


def _field_ids(outline: Outline | None) -> set[str]:
    return {record.values["id"] for record in outline.field_records} if outline else set()


def _read_outline(
    kind: Kind, name: str, reading: Reading, lone_ids: frozenset[str] = frozenset()
) -> Outline | None:
    reading.lone_ids = lone_ids
    node = reading.yaml(name)
    if node is None:
        return None
    form = MODEL if kind == "model" else COLLECTION
    stem = normal_id(shown(PurePosixPath(name).stem))
    faults = Faults(reading.findings, None, _typed_id(node) or stem, reading.languages)
    record = None
    if is_empty(node):
        needs = " and ".join(map(quoted, form.required))
        faults.add(node.location, f"the file is empty; {form.noun} needs at least {needs}")
    elif isinstance(node, Items):
        advice = 'remove the "-", or, if it lists fields, move it to fields/'
        faults.add(node.location, f"a file in {kind}s/ is one {kind}, not a list; {advice}")
    else:
        record = read_record(node, form, faults)
    if record is None or has_error(f for f in reading.findings if f.model == faults.model):
        reading.note_unread(name, _unread_text(node, record, form))
    if record is None:
        return None
    id_ = record.values.get("id", stem)
    sections = _sections(kind, record, replace(faults, model=id_), reading)
    return Outline(kind, stem, id_, record.values.get("name", stem), record, tuple(sections))


def _unread_text(node: Parsed, record: Record | None, form: Form) -> str:
    if record is None or not isinstance(node, Pairs):
        return words(node)
    return "\n".join(words(value) for key, value in node.pairs if key.text not in form.keys)


def _sections(kind: str, record: Record, faults: Faults, reading: Reading) -> list[SectionOutline]:
    nodes = listed(record.values["sections"]) if "sections" in record.values else ()
    read = [_section(node, faults, reading) for node in nodes]
    sections = [section for section in read if section]
    if nodes and "fields" in record.values:
        message = 'this "fields" is in no section; indent it under one, or remove "sections"'
        faults.add(record.places["fields"], message)
    entries = _entries(record.values.get("fields"), faults, reading, inclusions=kind == "model")
    rows = _table(record, faults, reading)
    if kind == "collection":
        found = tuple(field for _, field in rows if field)
        return [SectionOutline(record.location, rows=found, entries=entries)]

    grouped: dict[int, list[Record]] = {}
    for row, field in rows:
        category, name = normal_id(row.category), row.section
        index = next((n for n, part in enumerate(sections) if _is_for(part, category, name)), None)
        if index is None:
            index = len(sections)
            sections.append(SectionOutline(row.location, name, category, from_table=True))
        grouped.setdefault(index, []).extend([field] if field else [])
    sections = [
        replace(section, rows=(*section.rows, *grouped.get(index, ())))
        for index, section in enumerate(sections)
    ]
    return _with_loose_entries(sections, entries, record.location)


def _table(
    record: Record, faults: Faults, reading: Reading
) -> list[tuple[FieldRow, Record | None]]:
    read = ((r, _field(node, faults, reading)) for r, node in table_rows(record, faults, reading))
    return [(row, field and replace(field, is_table_row=True)) for row, field in read]


def _is_for(section: SectionOutline, category: str, name: str) -> bool:
    if section.from_table:
        return (section.category, section.name) == (category, name)
    if category and section.category:
        return category == section.category
    return (name or category).casefold() in {
        section.name.casefold(),
        section.category.casefold(),
    } - {""}


def _with_loose_entries(
    sections: list[SectionOutline], entries: tuple[Entry, ...], location: Location
) -> list[SectionOutline]:
    """A model's own `fields` override its table's rows, and the rest make one section."""
    homes = {row.values["id"]: n for n, section in enumerate(sections) for row in section.rows}
    untitled = (n for n, part in enumerate(sections) if not (part.name or part.category))
    rest = next(untitled, len(sections))
    added: dict[int, list[Entry]] = {}
    for entry in entries:
        home = homes.get(entry.values["id"], rest) if isinstance(entry, Record) else rest
        added.setdefault(home, []).append(entry)
    return [
        replace(section, entries=(*section.entries, *added.get(index, ())))
        for index, section in enumerate([*sections, SectionOutline(location)])
        if index < len(sections) or index in added
    ]


def _section(node: Parsed, faults: Faults, reading: Reading) -> SectionOutline | None:
    before = len(faults.found)
    record = read_record(node, SECTION, faults)
    if has_error(faults.found[before:]):
        reading.note_unread("", _unread_text(node, record, SECTION))
    elif record and not record.places.keys() & {"name", "category"}:
        faults.add(node.location, 'a section needs the key "category" or "name", with a value')
    if record is None:
        return None
    return SectionOutline(
        record.places.get("category", record.location),
        record.values.get("name", ""),
        record.values.get("category", ""),
        record.values.get("description", ""),
        tuple(field for _, field in _table(record, faults, reading) if field),
        _entries(record.values.get("fields"), faults, reading, inclusions=True),
    )


def _entries(
    node: Parsed | None, faults: Faults, reading: Reading, *, inclusions: bool
) -> tuple[Entry, ...]:
    entries: list[Entry | None] = []
    for item in listed(node) if node else ():
        if isinstance(item, Scalar):
            as_keys = Pairs(item.location, ((Scalar(item.location, "id"), item),))
            entries.append(_field(as_keys, faults, reading) if item.text.strip() else None)
        elif not _is_inclusion(item):
            entries.append(_field(item, faults, reading))
        elif inclusions:
            entries.append(_inclusion(item, faults, reading))
        else:
            faults.add(item.location, "a collection cannot hold another; list its fields instead")
    return tuple(entry for entry in entries if entry)


def _is_inclusion(node: Parsed) -> bool:
    if not isinstance(node, Pairs) or node.get("id"):
        return False
    return any(nearest(key.text, INCLUSION.keys, 0.75) for key, _ in node.pairs)


def _inclusion(node: Parsed, faults: Faults, reading: Reading) -> Inclusion | None:
    record = read_record(node, INCLUSION, faults)
    if record is None or "collection" not in record.values:
        reading.note_unread("", words(node))
        return None
    only = None
    if "only" in record.values:
        entries = _entries(record.values["only"], faults, reading, inclusions=False)
        only = tuple(entry for entry in entries if isinstance(entry, Record))
    return Inclusion(record.location, record.values["collection"], only)


def _field(node: Parsed, faults: Faults, reading: Reading) -> Record | None:
    if isinstance(node, Pairs) and (message := _layout_fault(node)):
        faults.add(node.location, message)
    else:
        record = read_record(node, FIELD, replace(faults, field=_typed_id(node)))
        if record and "id" in record.values:
            return record
    reading.note_unread("", words(node))
    return None


def _layout_fault(node: Pairs) -> str | None:
    """What to say of a field whose id is typed as a key, or whose every key has a dash."""
    is_keyed = bool(node.pairs) and all(isinstance(value, Pairs) for _, value in node.pairs)
    if node.get("id") or not (is_keyed or len(node.pairs) == 1):
        return None
    key = node.pairs[0][0].text
    if key in FIELD.keys:
        advice = f'if {quoted(key)} belongs to the field above, remove its "-"'
        return f"{missing(FIELD, 'id')}; {advice}"
    if nearest(key, FIELD.keys):
        return None
    advice = f"to give this field keys, start with {quoted(f'- id: {key}')}"
    return f"{quoted(key)} is not a key of a field; {advice}"


def _typed_id(node: Parsed) -> str | None:
    id_ = node.get("id") if isinstance(node, Pairs) else None
    return (normal_id(id_.text[:200]) or None) if isinstance(id_, Scalar) else None
