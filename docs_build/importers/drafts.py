"""What every importer is given, and the one form in which they all answer."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, TypeAlias

from docs_build.findings import Location, SourceError
from docs_build.ontology import Ontology
from docs_build.sources.vocabularies.concepts import Concept
from docs_build.tables.fields.languages import ANY_LANGUAGES, Languages
from docs_build.tables.fields.rows import FieldRow, Place
from docs_build.tables.grid import Remark, Verb

GAP = "?"
"""Stands in a path for a term that the file leaves empty."""

Value: TypeAlias = str | tuple[str, ...]


@dataclass(frozen=True)
class Input:
    path: Path
    name: str
    """What the report calls the file."""
    data: bytes
    ontology: Ontology
    remarks: list[Remark]
    model_name: str | None = None
    """`--name`, under which all tables make one model."""
    languages: Languages = ANY_LANGUAGES
    """Those that a table's headings may name."""
    vocabularies: Mapping[str, str] | None = None
    """For a file of an Arches package: what fields call each vocabulary, by its Arches id."""

    @property
    def start(self) -> str:
        """Enough of the text to tell its format by, whatever its encoding."""
        return self.data[:4096].replace(b"\0", b"").decode("ascii", "ignore").lstrip()

    def remark(self, line: int, verb: Verb, message: str) -> None:
        self.remarks.append(Remark(Location(self.name, line), verb, message))


@dataclass(frozen=True)
class DraftNode:
    """What a file says of a node beyond its paths. Folding makes fields and names from it."""

    name: str
    word: str
    """Its name without that of the nodes above it: `type` for `birth_time_type`."""
    repeats: bool
    """Whether the node before it may lead to several of it, each with its own nodes below."""
    is_list: bool = False
    """Whether it takes several values, which share the nodes below."""
    values: Mapping[str, str] = field(default_factory=dict)
    """By the keys of a field in YAML, for a field that stands for the node."""


@dataclass(frozen=True)
class Draft:
    """A model or collection as its file gives it. Ids, names and the class may be missing."""

    location: Location
    name: str
    rows: tuple[FieldRow, ...]
    kind: Literal["model", "collection"] = "model"
    attributes: Mapping[str, Value] = field(default_factory=dict)
    """By the keys of a model in YAML."""
    metadata: Mapping[str, str] = field(default_factory=dict)
    prose: Mapping[Place, str] = field(default_factory=dict)
    """The sections' descriptions."""
    prefixes: Mapping[str, str] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    """The names of models that `expects` may give by a key; empty for a name that is not known."""
    is_table: bool = False
    """A bare table, which may be one section of a model."""
    iri_paths: Collection[str] = ()
    """The paths with `<iri>` for every term, from a file that gives them exactly.

    The import chooses the ontologies by these, and then reads the file again with that choice.
    For data, they are a mapping that counts each path's statements.
    """
    nodes: Mapping[str, DraftNode] = field(default_factory=dict)
    """By node id, and for each row's value by the row's id, where the file is a tree of nodes."""
    limits_within: Mapping[str, Mapping[str, Mapping[str, str]]] = field(default_factory=dict)
    """Limits that count within each value of a node, which only a collection can express.

    By node id and then by row id: what the row says once that node is a collection's head.
    """
    is_exact: bool = False
    """Whether a tool runs on these paths, so that a term which they lack must not be filled in."""
    plain_names: Mapping[str, str] = field(default_factory=dict)
    """What people see in place of made-up names. Ids are made from the names as they were."""
    earlier_folds: Mapping[str, str] = field(default_factory=dict)
    """In an update, by node id: the collection that the branch was, or "" if it was not folded."""
    is_folded: bool = False
    """A collection that folding has made."""
    mapping_title: str = ""
    """For the first model of an X3ML file: the file's title, or else its whole name."""
    source_id: str = ""
    """What the source itself knows it by: Arches' graph id, WissKI's group id, or a typed id."""
    section_source_ids: Mapping[Place, str] = field(default_factory=dict)
    """Arches' node group id, which is the card's, WissKI's group id, or a category's id."""
    node_source_ids: Mapping[str, str] = field(default_factory=dict)
    """By the node id in paths: Arches' node id, or WissKI's group id."""


@dataclass(frozen=True)
class DraftVocabulary:
    location: Location
    name: str
    terms: tuple[Concept, ...]
    is_open: bool = False
    source_id: str = ""


def skipped(error: SourceError) -> list[Remark]:
    """The report's lines for an unreadable file that the import can do without."""
    return [Remark(Location(f.file, f.line), "skipped", f.message) for f in error.findings]


def sections_of(rows: Iterable[FieldRow]) -> dict[Place, list[FieldRow]]:
    sections: dict[Place, list[FieldRow]] = {}
    for row in rows:
        sections.setdefault((row.category, row.section), []).append(row)
    return sections


def with_typed_source_ids(draft: Draft) -> Draft:
    """Where a file has no other identities, those are the ids that its author typed."""
    rows = (
        replace(row, source_id=row.source_id or str(row.values.get("id", ""))) for row in draft.rows
    )
    categories = {place: place[0] for place in sections_of(draft.rows) if place[0]}
    return replace(
        draft,
        rows=tuple(rows),
        source_id=draft.source_id or str(draft.attributes.get("id", "")),
        section_source_ids=draft.section_source_ids or categories,
    )


def with_plain_names(draft: Draft) -> Draft:
    """For a draft whose ids are all made, which is after folding."""
    names = draft.plain_names
    if not names:
        return draft
    rows = []
    for row in draft.rows:
        own = {key: names.get(str(row.values.get(key)), "") for key in ("name", "group")}
        row = with_values(row, **{key: name for key, name in own.items() if name})
        rows.append(replace(row, section=names.get(row.section, row.section)))
    return replace(draft, rows=tuple(rows))


def with_optional_cards(draft: Draft) -> Draft:
    """For a draft that is folded as far as it will be.

    Arches asks for a required node only once its card is filled in. Outside a collection, `min`
    counts in the whole record, so it is documented there and not held against the data.
    """
    if not draft.nodes or draft.kind != "model":
        return draft
    rows = (
        with_values(row, ignore=(*row.values.get("ignore", ()), "too-few"))
        if "min" in row.values
        else row
        for row in draft.rows
    )
    return replace(draft, rows=tuple(rows))


def paths_of(row: FieldRow) -> tuple[str, ...]:
    return tuple(row.values.get("path", ()))


def with_values(row: FieldRow, **values: Value) -> FieldRow:
    return replace(row, values={k: v for k, v in {**row.values, **values}.items() if v})
