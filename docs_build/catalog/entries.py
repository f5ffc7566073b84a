"""The catalog: fields, collections and models, with every reference resolved."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path as FilePath
from typing import Literal

from docs_build.findings import Finding, Location
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.paths import format_path
from docs_build.paths.steps import FixedValue, Path
from docs_build.settings import Settings
from docs_build.sources.vocabularies.concepts import Concept
from docs_build.value_types import ValueType
from docs_build.worked_out import WorkedOut


@dataclass(frozen=True)
class Expectation:
    """A model or collection that a field's value should follow."""

    name: str
    key: str | None = None
    """Its `Model.key`, when this project defines it."""
    url: str | None = None
    """Its page, when `external` or a library gives one."""
    borrowed: "Model | None" = field(default=None, repr=False)
    """A library's model, without its sections."""


@dataclass(frozen=True)
class Vocabulary:
    """The terms that a field's value is taken from."""

    id: str
    stem: str
    """Its page is `vocabularies/<stem>/`. A list typed in a field has no stem, id, name or page."""
    name: str
    terms: tuple[Concept, ...] = field(repr=False, compare=False)
    """At least one, each IRI once, in the source's order."""
    description: str = ""
    open: bool = False
    """Whether the terms are only suggestions, so that other values pass."""
    location: Location | None = field(default=None, repr=False, compare=False)
    digest: str = field(init=False)
    """Stands for `terms` in comparisons and in `repr`, which thousands of terms would slow."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "digest", sha256(ascii(self.terms).encode()).hexdigest())

    @property
    def key(self) -> str | None:
        """`vocabularies/name-types`, or None for a list typed in a field."""
        return f"vocabularies/{self.stem}" if self.stem else None

    @cached_property
    def iris(self) -> frozenset[str]:
        return frozenset(term.iri for term in self.terms)


@dataclass(frozen=True)
class Field:
    """A field as it is defined, or as one model or collection uses it."""

    id: str
    name: str
    location: Location
    """The definition, or the entry that lists the field in a model or collection."""
    path_location: Location
    system_name: str = ""
    description: str = ""
    """Markdown, with `{entity}` filled in."""
    typed_paths: tuple[str, ...] = ()
    path_offsets: tuple[int, ...] = ()
    """How many lines below `path_location` each of `typed_paths` stands."""
    paths: tuple[Path, ...] = ()
    """Empty when there is none, or one cannot be read. The first ends at the value."""
    type: ValueType | None = None
    """As given, or as follows from the path's end; None only when there is no path either."""
    expects: tuple[Expectation, ...] = ()
    example: str | None = None
    min: int | None = None
    max: int | None = None
    group: str = ""
    """The name of the collection or group that it is shown under."""
    collection: str | None = None
    """That collection's `Model.key`, when this project defines it."""
    deprecated: str | None = None
    """None for a current field; otherwise the reason, which may be empty."""
    ignore: tuple[str, ...] = ()
    vocabulary: Vocabulary | None = None
    """Never set where the path ends on a literal."""
    description_template: str = ""
    """The description with `{entity}` still in it. Empty where it has none."""
    recommended: bool = False
    pattern: str | None = None
    """A regular expression for the whole text, or the whole IRI, of each value."""

    def long_paths(self, ontology: Ontology) -> tuple[str, ...]:
        """With each term's whole name, or as they were typed if they cannot be read."""
        return tuple(format_path(p, ontology, long=True) for p in self.paths) or self.typed_paths


@dataclass(frozen=True)
class Section:
    name: str
    fields: tuple[Field, ...]
    category: str | None = None
    description: str = ""
    description_template: str = field(default="", compare=False)
    """The description as it was written, with any `{entity}` still in it."""


@dataclass(frozen=True)
class Model:
    """A model, or a collection, which has the same parts and exactly one section."""

    kind: Literal["model", "collection"]
    stem: str
    id: str
    name: str
    location: Location
    sections: tuple[Section, ...]
    classes: tuple[Term, ...] = ()
    """The root class or classes. A collection may have none."""
    differentiator: FixedValue | None = None
    description: str = ""
    description_template: str = field(default="", compare=False)
    """As a section's."""
    entity: str = ""
    system_name: str = ""
    uri: str = ""
    version: str = ""
    version_date: str = ""
    last_modified: str = ""
    authors: tuple[str, ...] = ()
    funders: tuple[str, ...] = ()
    project: str = ""
    funding_project: str = ""
    source: str = ""
    metadata: tuple[tuple[str, str], ...] = ()

    @property
    def key(self) -> str:
        """Unique among models and collections together: `models/place`."""
        return f"{self.kind}s/{self.stem}"

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        """Each field once, as it is first listed."""
        first: dict[str, Field] = {}
        for section in self.sections:
            for used in section.fields:
                first.setdefault(used.id, used)
        return tuple(first.values())


@dataclass(frozen=True, eq=False)
class Release:
    name: str
    catalog: "Catalog"


@dataclass(frozen=True)
class Origin:
    """Where a borrowed field, collection, vocabulary or model comes from."""

    library: str
    """Its `Library.name`."""
    key: str
    """What it is in that library: `fields/LAF.10`, `collections/name`."""
    title: str
    """The name of the project that made it."""
    home: str | None
    url: str | None
    """Its page on that project's site."""
    through: str = ""
    """The library's title, where the library has itself only borrowed it."""


@dataclass(frozen=True, eq=False)
class Library:
    """Another project's catalog, whole."""

    name: str
    file: str
    title: str
    home: str | None
    catalog: "Catalog"
    editions: Mapping[str, str | None]
    """By prefix, the bundled version it was written with, or None for an ontology file."""
    origins: Mapping[str, Origin]
    """By `Origin.key`."""
    page_ending: str = "/"
    """What its site has in place of a page's `.md`: `/`, `.html` or `.md`."""


@dataclass(frozen=True, eq=False)
class Catalog:
    folder: FilePath
    settings: Settings
    ontology: Ontology
    fields: Mapping[str, Field]
    """Every field's own definition, by id."""
    models: tuple[Model, ...]
    collections: tuple[Model, ...]
    findings: tuple[Finding, ...] = ()
    """Each once and in file order, after `ignore` and `checks`."""
    grouped_findings: tuple[Finding, ...] = ()
    """For people to read: `findings`, with those that have one cause as one."""
    marks: Mapping[tuple[str | None, str], tuple[Finding, ...]] = field(default_factory=dict)
    """The findings that hold for a row, by `Model.key` (None for the definition) and field id."""
    inputs: tuple[FilePath, ...] = ()
    """Every file that was read, tables and ontologies included."""
    vocabularies: tuple[Vocabulary, ...] = ()
    """Those in `vocabularies/`, which have pages."""
    releases: tuple[Release, ...] = ()
    """Oldest first."""
    libraries: tuple[Library, ...] = ()
    origins: Mapping[str, Origin] = field(default_factory=dict)
    """What is borrowed, by its `key` or by `fields/` and its id. It stands among the project's
    own entries, but for a model, which can only be expected."""
    worked_out: WorkedOut = field(default_factory=WorkedOut, init=False, repr=False)
    """Patterns, rules and examples. A changed copy of the catalog starts with none."""

    @property
    def owners(self) -> tuple[Model, ...]:
        """All that list fields: the models, and then the collections."""
        return self.models + self.collections
