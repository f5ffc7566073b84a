"""Changes to a few characters, and where those characters stand in a file."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher

LINE_BREAK = re.compile(r"\r\r\n|\r\n?|\n")


@dataclass(frozen=True, order=True)
class Edit:
    start: int
    end: int
    text: str


def edited(text: str, edits: Iterable[Edit]) -> str:
    parts, at = [], 0
    for edit in sorted(edits):
        parts += [text[at : edit.start], edit.text]
        at = edit.end
    return "".join([*parts, text[at:]])


def line_starts(written: str) -> list[int]:
    """The offset of each line, the first after any byte order mark."""
    first = len(written) - len(written.lstrip("\ufeff"))
    return [first, *(found.end() for found in LINE_BREAK.finditer(written))]


def moved(edits: Iterable[Edit], value: str, written: str, start: int, end: int) -> list[Edit]:
    """The edits of `value` as edits of `written`, which holds that value between the two offsets.

    There it may have quotes, escapes and line breaks that the value lacks. An edit can be misplaced
    by them, so the caller reads the result to be sure.
    """
    places = _places(value, written, start, end)
    result = []
    for edit in edits:
        if edit.start < edit.end:
            first, last = places[edit.start][0], places[edit.end - 1][1]
        else:
            first = last = places[edit.start - 1][1] if edit.start else places[0][0]
        # A line break that YAML reads as a space stays where it is.
        if written[first:last].isspace() and written[first:last].strip(" \t"):
            first = last
        result.append(Edit(first, last, edit.text))
    return result


def _places(value: str, written: str, start: int, end: int) -> list[tuple[int, int]]:
    """Where each of the value's characters starts and ends."""
    found = written.find(value, start, end)
    if found >= 0:
        return [(at, at + 1) for at in range(found, found + len(value))]
    places: list[tuple[int, int]] = []
    blocks = SequenceMatcher(None, value, written[start:end], autojunk=False).get_opcodes()
    for kind, first, last, here, there in blocks:
        if kind == "equal":
            places += [(start + at, start + at + 1) for at in range(here, there)]
            continue
        # A space that a line break is read as takes the next line's indentation with it.
        places += [(start + here, start + there)] * (last - first)
    return places
