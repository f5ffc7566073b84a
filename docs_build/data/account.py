"""What became of each file, thing and statement of the data."""

from dataclasses import dataclass
from typing import NamedTuple

from docs_build.data.unchecked import Unchecked


class Files(NamedTuple):
    read: int = 0
    unchecked: int = 0


class Things(NamedTuple):
    records: int = 0
    parts: int = 0
    """Of records, such as their names and events."""
    mentions: int = 0
    of_other_models: int = 0
    """Where only one model is checked."""
    unchecked: int = 0


class Statements(NamedTuple):
    checked: int = 0
    undocumented: int = 0
    of_mentions: int = 0
    of_other_models: int = 0
    unchecked: int = 0


@dataclass(frozen=True)
class Account:
    """Each of its three rows adds up to all that the data has."""

    files: Files
    things: Things
    statements: Statements
    unchecked: tuple[Unchecked, ...]
    """Why. What reading dropped is here too, though it never became a statement."""
