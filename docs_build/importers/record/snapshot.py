"""What one version of an export says, under the ids that the project has for it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from docs_build.importers.drafts import Value

Values: TypeAlias = dict[str, Value]
"""By the keys of the sources. None is empty, and a list of one is that one value.

`expects` and `vocabulary` have keys such as `models/place` for what the project defines.
"""
Chain: TypeAlias = tuple["Row", ...]
"""A field of an opened model: the rows that lead to it through collections, then its own."""

METADATA = "metadata: "
"""Stands before each name under `metadata`, so that each is a value of its own."""
REFERENCES = ("expects", "vocabulary")


@dataclass(eq=False)
class Row:
    """A field as one model or collection has it, with what it takes from a shared definition."""

    id: str
    values: Values
    source_id: str = ""
    opens: "Owner | None" = None
    """The collection that folding put in the place of a branch."""

    @property
    def has_typed_id(self) -> bool:
        """Whether the export itself gives the id. A number may be only the row's."""
        return self.id == self.source_id and not self.id.isdigit()


@dataclass(eq=False)
class Section:
    values: Values
    """None for the fields of a collection, or of a model without sections."""
    rows: list[Row]
    source_id: str = ""


@dataclass(eq=False)
class Owner:
    """A model or a collection."""

    kind: str
    stem: str
    values: Values
    sections: list[Section]
    source_id: str = ""
    file: str = ""
    """The name of the export's file. A collection that folding made has none."""
    inside: dict[Chain, str] = field(default_factory=dict)
    """The source id of each field that lies inside its collections."""
    dropped: list[Row] = field(default_factory=list)
    """Rows that earlier versions had. Their ids are given to no other field."""
    is_dropped: bool = False

    @property
    def key(self) -> str:
        return f"{self.kind}s/{self.stem}"

    @property
    def name(self) -> str:
        return str(self.values.get("name", self.stem))

    @property
    def rows(self) -> list[Row]:
        return [row for section in self.sections for row in section.rows]


@dataclass(eq=False)
class Vocabulary:
    stem: str
    values: Values
    source_ids: tuple[str, ...] = ()
    """Several, where the export has the same terms under the same name more than once."""
    concepts: dict[str, Values] = field(default_factory=dict)
    """What its SKOS file says of each IRI, under keys such as `prefLabel@en`."""
    is_dropped: bool = False

    @property
    def key(self) -> str:
        return f"vocabularies/{self.stem}"

    @property
    def name(self) -> str:
        return str(self.values.get("name", self.stem))


@dataclass(eq=False)
class Snapshot:
    owners: list[Owner] = field(default_factory=list)
    vocabularies: list[Vocabulary] = field(default_factory=list)

    @property
    def rows(self) -> Iterator[Row]:
        return (row for owner in self.owners for row in owner.rows)

    @property
    def entries(self) -> list[Owner | Vocabulary]:
        return [*self.owners, *self.vocabularies]

    def change_references(self, change: Callable[[str, str, Values], str]) -> None:
        """`change` is given the key, one name under it, and the values of the row."""
        for owner in self.owners:
            for row in (*owner.rows, *owner.dropped):
                row.values = with_references(row.values, change)

    def rename(self, stems: Mapping[Owner | Vocabulary, str]) -> None:
        before = {each: each.key for each in stems}
        for each, stem in stems.items():
            each.stem = stem
        keys = {key: each.key for each, key in before.items()}
        self.change_references(lambda _, name, __: keys.get(name, name))


def chains(owner: Owner, around: tuple[Owner, ...] = ()) -> Iterator[Chain]:
    """Each field of the opened model, once. No collection opens inside itself."""
    around = (*around, owner)
    for row in first_listings(owner.rows).values():
        yield (row,)
        if row.opens and row.opens not in around:
            yield from ((row, *chain) for chain in chains(row.opens, around))


def first_listings(rows: Iterable[Row]) -> dict[str, Row]:
    """By id. A model may list a field in several sections."""
    first: dict[str, Row] = {}
    for row in rows:
        first.setdefault(row.id, row)
    return first


def with_references(values: Values, change: Callable[[str, str, Values], str]) -> Values:
    changed = {
        key: one_or_many(change(key, name, values) for name in many(values[key]))
        for key in REFERENCES
        if key in values
    }
    return values | changed


def many(value: Value | None) -> tuple[str, ...]:
    return value if isinstance(value, tuple) else (value,) if value else ()


def one_or_many(items: Iterable[str]) -> Value:
    listed = tuple(items)
    return listed[0] if len(listed) == 1 else listed


def plain_values(values: Mapping[str, Value]) -> Values:
    return {key: one_or_many(many(value)) for key, value in values.items() if value}
