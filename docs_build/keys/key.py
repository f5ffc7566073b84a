"""What the table says about a key."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property


class Takes(Enum):
    """The kind of value. It chooses the key's reader in `sources/keys.py`, and its schema."""

    # Plain kinds: the catalog holds the value as it was read.
    ID = auto()
    NAME = auto()  # one line, which cannot be cleared with ""
    LINE = auto()
    LINES = auto()
    TEXT = auto()
    COUNT = auto()
    LIMIT = auto()  # a count, or n for no limit
    YES_OR_NO = auto()
    REGEX = auto()
    # Kinds that are looked up or taken apart after they are read.
    PATHS = auto()
    TYPE = auto()
    REFERENCES = auto()  # to models, collections or terms of an ontology
    TERMS = auto()
    FIXED_VALUE = auto()
    DEPRECATION = auto()
    FINDING_CODES = auto()
    METADATA = auto()
    FILE = auto()
    FILES = auto()
    NESTED = auto()  # entries with keys of their own
    # Kinds that only `project.yml` has.
    POSITIVE = auto()
    IRI = auto()
    WEB_ADDRESS = auto()
    LANGUAGES = auto()
    CATEGORIES = auto()
    PREFIXES = auto()
    ONTOLOGIES = auto()
    EXTERNAL = auto()
    CHECKS = auto()
    RELEASES = auto()
    LIBRARIES = auto()


_PLAIN = {
    *(Takes.ID, Takes.NAME, Takes.LINE, Takes.LINES, Takes.TEXT),
    *(Takes.COUNT, Takes.LIMIT, Takes.YES_OR_NO, Takes.REGEX),
}
_ONE_TEXT = (Takes.NAME, Takes.LINE, Takes.TEXT, Takes.DEPRECATION)


class Diff(Enum):
    """The impact that `diff` gives a change to the key."""

    WORDING = auto()
    ATTRIBUTE = auto()  # wording, reported together with the model's other attributes
    COMPATIBLE = auto()
    BREAKS_IF_HIGHER = auto()
    BREAKS_IF_LOWER = auto()  # no value counts as the highest, and false is lower than true
    BREAKS_UNLESS_REMOVED = auto()
    BY_MEANING = auto()  # a function in `changes/` weighs what the two values mean


@dataclass(frozen=True)
class Key:
    name: str
    takes: Takes
    help: str
    """Markdown, for the manual and the editor. A link starts from the manual's folder."""
    translated: bool = False
    json: str = ""
    """Its name in `catalog.json`. Empty for a key that the catalog does not pass on."""
    column: str = ""
    """Its heading in the CSV, by which a table's column is also recognised."""
    diff: Diff | None = None
    default: str | int | bool | None = None
    """For the editor to offer."""

    @property
    def is_plain(self) -> bool:
        """Whether the entry's attribute of the same name holds the value as it was read."""
        return bool(self.json) and self.takes in _PLAIN


@dataclass(frozen=True, eq=False)
class Form:
    """The keys that one kind of YAML mapping takes, such as a field or a section."""

    noun: str
    rows: tuple[Key, ...]
    required: tuple[str, ...] = ()

    @cached_property
    def keys(self) -> Mapping[str, Key]:
        return {key.name: key for key in self.rows}

    @cached_property
    def plain(self) -> tuple[Key, ...]:
        return tuple(key for key in self.rows if key.is_plain)

    @cached_property
    def translated(self) -> tuple[str, ...]:
        """The names of the keys that may be given for each language."""
        return tuple(key.name for key in self.rows if key.translated)

    @cached_property
    def texts(self) -> tuple[str, ...]:
        """Those of `translated` that take one text, and not a list or a mapping."""
        return tuple(name for name in self.translated if self.keys[name].takes in _ONE_TEXT)
