"""One difference between two catalogs."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from docs_build.catalog.entries import Field, Model, Vocabulary
from docs_build.keys.key import Key


class Impact(StrEnum):
    BREAKING = "breaking"
    """Data, a query or a link that followed the old model may not follow the new one."""
    COMPATIBLE = "compatible"
    WORDING = "wording"


class Aspect(StrEnum):
    """What changed. The comments say what `Change.old` and `Change.new` then hold.

    A plain key needs no line here: see `aspect_of`.
    """

    ADDED = "added"
    REMOVED = "removed"
    ID = "id"
    PAGE = "page"  # the page's path, such as `models/place`
    NAME = "name"
    SYSTEM_NAME = "system-name"
    DESCRIPTION = "description"
    # Of fields
    LISTED = "listed"  # a field that was already defined, in a further model or collection
    UNLISTED = "unlisted"
    PATH = "path"  # the paths in long form
    LABEL = "label"  # the same, where only the label of a fixed value differs
    TYPE = "type"
    MIN = "min"
    MAX = "max"
    EXPECTS = "expects"  # names
    VOCABULARY = "vocabulary"  # its name, or the terms of a list typed in the field
    EXAMPLE = "example"
    GROUP = "group"
    SECTION = "section"
    DEPRECATED = "deprecated"  # None, or the reason, which may be empty
    UNSHARED = "node-unshared"  # old: the ids of the fields that it shared a node with
    SHARED = "node-shared"  # new: the ids of the fields that it now shares a node with
    OVERLAP = "overlap"  # it now has rules for data that the old model had under other fields
    NARROWED = "narrowed"  # a change to another field, or to the model, asks more of this one
    OPENS = "opens"  # the names of the collections whose fields apply inside it
    # Of models and collections
    CLASS = "class"
    DIFFERENTIATOR = "differentiator"
    SECTIONS = "sections"  # names
    SECTION_TEXT = "section-text"  # new: the names of sections with a new description or category
    ORDER = "order"
    ATTRIBUTES = "attributes"  # such as `version: 1.0`
    # Of vocabularies
    TERMS_ADDED = "terms-added"
    TERMS_REMOVED = "terms-removed"
    TERMS_REWORDED = "terms-reworded"
    OPEN = "open"


Entry = Field | Model | Vocabulary
Subject = Literal["field", "model", "collection", "vocabulary"]
Value = str | int | bool | tuple[str, ...] | None


@dataclass(frozen=True)
class Difference:
    aspect: str
    impact: Impact
    old: Value = None
    new: Value = None
    language: str = field(default="", kw_only=True)
    """For a change to a translation, its language. `old` is then None for a new translation."""


@dataclass(frozen=True, kw_only=True)
class Change(Difference):
    entry: Entry = field(repr=False)
    """What changed, as it is now; or as it was, if it has been removed."""
    before: Entry | None = field(default=None, repr=False)
    """As it was. None for what is new."""
    owners: tuple[Model, ...] = field(default=(), repr=False)
    """For a field, the models and collections whose row of it has changed."""
    models: tuple[Model, ...] = field(default=(), repr=False)
    """The models that the change reaches, through collections inside fields too."""
    records: int | None = None
    """How many records a breaking change touches. None where they were not counted."""

    @property
    def subject(self) -> Subject:
        if isinstance(self.entry, Model):
            return self.entry.kind
        return "field" if isinstance(self.entry, Field) else "vocabulary"

    @property
    def kind(self) -> str:
        """`field-path`, `model-removed`."""
        return f"{self.subject}-{self.aspect}"


def aspect_of(key: Key) -> str:
    """`system-name` for the key `system_name`, as an `Aspect` where there is one."""
    return Aspect.__members__.get(key.name.upper(), key.name.replace("_", "-"))


def breaking_if(is_breaking: object) -> Impact:
    return Impact.BREAKING if is_breaking else Impact.COMPATIBLE
