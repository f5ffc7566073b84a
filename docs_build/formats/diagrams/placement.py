"""Where the boxes and lines of a diagram stand, in pixels from the top left."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

HEAD_LENGTH = 7

Point = tuple[int, int]


class Place(NamedTuple):
    """A node's centre and width."""

    x: int
    y: int
    width: int


class Line(NamedTuple):
    path: str
    """SVG path data, as is `head`."""
    head: str
    label: Sequence[str]
    label_centre: Point


@dataclass(frozen=True)
class Placement:
    """In the order of the diagram's own boxes and arrows."""

    boxes: Sequence[Place]
    lines: Sequence[Line]
    left: int
    top: int
    width: int
    height: int


def arrowhead(curve: Sequence[Point]) -> str:
    """The head for a line through these points, which stops `HEAD_LENGTH` short of its box."""
    x, y = curve[-1]
    from_x, from_y = next((point for point in reversed(curve) if point != (x, y)), (x - 1, y))
    scale = HEAD_LENGTH / math.hypot(x - from_x, y - from_y)
    ahead_x, ahead_y = round((x - from_x) * scale), round((y - from_y) * scale)
    side_x, side_y = round(-ahead_y * 0.45), round(ahead_x * 0.45)
    return f"M{x + side_x} {y + side_y} {x + ahead_x} {y + ahead_y} {x - side_x} {y - side_y}z"
