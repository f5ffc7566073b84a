"""What was not checked, added up by cause."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

_MAX_OF_A_CAUSE = 50


class Cause(StrEnum):
    """In the order of the report. Each says what `Unchecked.about` names, and what is counted."""

    BROKEN_FILE = "broken-file"
    """What is wrong with it; files."""
    SKIPPED_FILE = "skipped-file"
    """An ending; files."""
    NOT_A_RECORD = "not-a-record"
    """Nothing; the JSON objects and texts that stand beside an export's records."""
    UNKNOWN_KEY = "unknown-key"
    """A key that the JSON-LD context lacks; records."""
    REPEATED_KEY = "repeated-key"
    """A key that stands twice in one JSON object; the values that it lost."""
    BAD_ID = "bad-id"
    """Nothing; ids that are no IRIs."""
    TEXT_FOR_REFERENCE = "text-for-reference"
    """A property's IRI; values."""
    BAD_VALUE = "bad-value"
    """A property's IRI; values."""
    UNKNOWN_CLASS = "unknown-class"
    """The IRI of a class that no loaded ontology has; things."""
    NO_DIFFERENTIATOR = "no-differentiator"
    """The IRI of a class whose models all have a differentiator; things."""
    NO_MODEL = "no-model"
    """A class's IRI; things."""
    NO_CLASS = "no-class"
    """Nothing; things."""
    BACKWARDS = "backwards"
    """The IRI of a property that only `infer` would follow; things."""
    NO_COLLECTION = "no-collection"
    """The id of a field whose collection the project lacks; things."""
    STRAY_PART = "stray-part"
    """A class's IRI; things that are parts, but of no record."""
    DEFINITION = "definition"
    """Nothing; classes and properties that the data defines."""
    INFERRED = "inferred"
    """Nothing; statements."""
    NOT_REACHED = "not-reached"
    """Nothing; the statements that the sum still lacks."""
    NOT_COUNTED = "not-counted"
    """Nothing; the one endpoint, which did not say what else it holds."""


@dataclass(frozen=True)
class Unchecked:
    cause: Cause
    about: str = ""
    count: int = 1
    example: str = ""
    """The first value as the data has it, or the first thing's label."""
    subject: str = ""
    """The IRI of the thing that has the first."""
    is_below: bool = False
    """Whether the first has no IRI, so that `subject` is the nearest thing that leads to it."""
    file: str = ""
    """The file that has the first."""
    statements: int = 0
    """How many of the store's statements it stands for."""
    advice: str = ""
    """What to do about this one in particular, in English."""


class Tally:
    """Stays small whatever the data: past a limit, a cause's further entries add up as `…`."""

    def __init__(self) -> None:
        self._entries: dict[Cause, dict[str, Unchecked]] = {}

    def add(self, found: Unchecked) -> None:
        entries = self._entries.setdefault(found.cause, {})
        if found.about not in entries and len(entries) >= _MAX_OF_A_CAUSE:
            found = replace(found, about="…")
        if first := entries.get(found.about):
            found = replace(
                first,
                count=first.count + found.count,
                statements=first.statements + found.statements,
            )
        entries[found.about] = found

    def extend(self, entries: Iterable[Unchecked]) -> None:
        for found in entries:
            self.add(found)

    def __iter__(self) -> Iterator[Unchecked]:
        for cause in Cause:
            entries = self._entries.get(cause, {}).values()
            yield from sorted(entries, key=lambda each: (-each.count, each.about))
