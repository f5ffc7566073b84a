"""What a diagram is made of, before anything has a position."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from unicodedata import category, east_asian_width

from docs_build.formats.diagrams.metrics import text_width
from docs_build.ontology.terms import Family
from docs_build.phrases import ENGLISH, Phrases, translatable
from docs_build.text import clipped, one_line

LITERAL = "literal"
ELSEWHERE = "elsewhere"


@dataclass(frozen=True)
class Swatch:
    label: str
    colour: str


# The colours that CIDOC CRM diagrams customarily use, in the legend's order.
PALETTE: dict[str, Swatch] = {
    Family.TEMPORAL: Swatch(translatable("Event or period"), "#82c3ec"),
    Family.TIME_SPAN: Swatch(translatable("Time-span"), "#86bcc8"),
    Family.ACTOR: Swatch(translatable("Actor"), "#ffbdca"),
    Family.PLACE: Swatch(translatable("Place"), "#94cc7d"),
    Family.PHYSICAL: Swatch(translatable("Physical thing"), "#e1ba9c"),
    Family.CONCEPTUAL: Swatch(translatable("Conceptual object"), "#fddc34"),
    Family.APPELLATION: Swatch(translatable("Appellation"), "#fef3ba"),
    Family.TYPE: Swatch(translatable("Type"), "#fab565"),
    Family.PROPERTY_CLASS: Swatch(translatable("Property class"), "#cc80ff"),
    Family.OTHER: Swatch(translatable("Other class"), "#cfd4dc"),
    LITERAL: Swatch(translatable("Literal value"), "#f0f0f0"),
    ELSEWHERE: Swatch(translatable("Documented elsewhere"), "#ffffff"),
}

BOX_FONT = 12
LABEL_FONT = 11
LINE_HEIGHT = 14
PADDING = 4

_MAX_LINES = 5


class Caption(NamedTuple):
    lines: tuple[str, ...]
    mark: str = ""
    """The mark of the field that it names. A page makes a link of it."""
    target: int = 0
    """Where the field expects collections: which of them the link leads to."""
    language: str = ""
    """Given where it is not the diagram's."""


@dataclass(frozen=True)
class Box:
    """A coloured heading, with captions on a plain ground below it."""

    heading: Caption
    family: str
    captions: tuple[Caption, ...] = ()
    tooltip: str = ""
    marks: tuple[str, ...] = ()
    """The marks of the fields whose paths reach it. It lights up for their rows."""

    @cached_property
    def width(self) -> int:
        parts = (self.heading, *self.captions)
        widths = [text_width(line, BOX_FONT) for part in parts for line in part.lines]
        return max(widths, default=0) + 4 * PADDING

    @property
    def heading_height(self) -> int:
        return len(self.heading.lines) * LINE_HEIGHT + 2 * PADDING

    @cached_property
    def height(self) -> int:
        lines = sum(len(caption.lines) for caption in self.captions)
        return self.heading_height + (lines * LINE_HEIGHT + 2 * PADDING if lines else 0)


@dataclass(frozen=True)
class Arrow:
    source: int
    target: int
    label: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()
    language: str = ""

    @cached_property
    def label_width(self) -> int:
        return max(text_width(line, LABEL_FONT) for line in self.label) + 2 * PADDING

    @property
    def label_height(self) -> int:
        return len(self.label) * LINE_HEIGHT


@dataclass(frozen=True)
class Diagram:
    title: str
    description: str
    """The text alternative."""
    boxes: tuple[Box, ...]
    arrows: tuple[Arrow, ...]
    phrases: Phrases = ENGLISH

    @property
    def families(self) -> list[str]:
        used = {box.family for box in self.boxes}
        return [str(family) for family in PALETTE if family in used]


def box_sizes(twins: Sequence[Diagram]) -> list[tuple[int, int]]:
    """Each box's width and height, with room for its text in any of these diagrams.

    Twins differ only in their boxes' text, as an ontology graph and its instance graph do. One
    layout serves them all, so that nothing moves when the reader changes tab.
    """
    return [
        (max(box.width for box in boxes), max(box.height for box in boxes))
        for boxes in zip(*(twin.boxes for twin in twins), strict=True)
    ]


def wrap(text: str, width: int) -> tuple[str, ...]:
    text = one_line(clipped(text, width * (_MAX_LINES + 1)))
    if not text.isascii() and 2 * sum(east_asian_width(char) == "W" for char in text) > len(text):
        # Chinese and Japanese are twice as wide, and may break anywhere.
        width = width * 3 // 5
    elif len(text) > width:
        # A term such as `la:digitally_available_via` has no spaces, and reads best unbroken.
        width = max(width, min(2 * width, max(map(len, text.split()))))
    if len(text) <= width:
        return (text,)
    lines = textwrap.wrap(text, width, break_on_hyphens=False)
    for number in range(1, len(lines)):
        # Thai has no spaces, and a break may have parted a letter from its vowel or tone mark.
        while lines[number][1:] and category(lines[number][0]).startswith("M"):
            lines[number - 1 : number + 1] = lines[number - 1] + lines[number][0], lines[number][1:]
    if len(lines) > _MAX_LINES:
        lines[_MAX_LINES - 1 :] = [f"{lines[_MAX_LINES - 1]}…"]
    return tuple(lines)
