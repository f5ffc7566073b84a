"""A diagram that keeps within a width however deep its paths are, as an indented outline does.

Graphviz gives every step a column, so a path of four steps is already wider than a page. Here a
branch runs to the right only if all of it fits. Otherwise it hangs below its box, indented:

    [Object]
      | was produced by
      '-> [Production]
            |- took place at -> [Place]
            '- has time-span -> [Time-Span] - begin of the begin -> [xsd:date]

An arrow to a box that is already in the outline goes round by the right margin.
"""

import math
from collections.abc import Sequence

from docs_build.formats.diagrams.metrics import text_width
from docs_build.formats.diagrams.placement import (
    HEAD_LENGTH,
    Line,
    Place,
    Placement,
    Point,
    arrowhead,
)
from docs_build.formats.diagrams.shapes import LABEL_FONT, LINE_HEIGHT
from docs_build.formats.diagrams.tree import Tree, cut_into_strips

_ROW_GAP = 10
_TRUNK = 12
"""From a box's edge to the upright line that its branches leave."""
_INDENT = 32
_BEFORE_LABEL = 24
_AFTER_LABEL = 18
_LANE = 10
_BETWEEN_STRIPS = 24
_STRIPS_SHAPE = 1.3
"""The width of several strips together, as a multiple of their height."""


def as_outline(tree: Tree, width: int, tallest: int) -> Placement:
    """An outline that would be taller than `tallest` is cut into strips, side by side."""
    outline = _Outline(tree, width)
    if outline.bottom > tallest:
        strips = max(2, round(math.sqrt(_STRIPS_SHAPE * outline.bottom / width)))
        outline = _Outline(tree, width, *cut_into_strips(tree, outline.heights, strips))
    return outline.placement()


class _Outline:
    def __init__(
        self, tree: Tree, width: int, stem: set[int] | None = None, cuts: set[int] | None = None
    ) -> None:
        self._tree, self._cuts = tree, cuts or set()
        joined = sorted({tree.arrows[number].target for number in tree.joins})
        self._lanes = {box: _LANE * (2 + index % 6) for index, box in enumerate(joined)}
        self._margin = max(self._lanes.values(), default=0)
        self._limit = width - self._margin
        self._strip_ends: list[int] = []
        self._boxes: dict[int, Place] = {}
        self._lines: dict[int, Line] = {}
        self._right = 0
        self.heights: dict[int, int] = {}

        # A join arrives from the right, so that side of its box must stay clear.
        self._hanging = {box for box in joined if tree.leaving[box]} | (stem or set())
        self._reach: dict[int, float] = {}
        """How wide a box's branches are when they all run to the right."""
        for box in reversed(tree.depths):
            self._reach[box] = math.inf if box in self._hanging else self._row_width(box)
        self.bottom = self._place(0, 0, self._ascent(0, 0), tree.sizes[0][0])

    def placement(self) -> Placement:
        lines = [self._finished(number) for number in range(len(self._tree.arrows))]
        boxes = [self._boxes[number] for number in range(len(self._boxes))]
        return Placement(boxes, lines, 0, 0, self._right + self._margin, self.bottom)

    def _row_width(self, box: int) -> float:
        tree = self._tree
        if not (leaving := tree.leaving[box]):
            return tree.sizes[box][0]
        reach = max(self._reach_after(number) for number in leaving)
        return tree.sizes[box][0] + _BEFORE_LABEL + self._label_room(leaving) + reach

    def _reach_after(self, number: int) -> float:
        return 0 if number in self._tree.joins else self._reach[self._tree.arrows[number].target]

    def _label_room(self, numbers: Sequence[int]) -> int:
        return _AFTER_LABEL + max((self._tree.arrows[n].label_width for n in numbers), default=0)

    def _runs_right(self, box: int, left: int) -> bool:
        return left + self._reach[box] <= self._limit

    def _ascent(self, box: int, left: int) -> int:
        """From the top of a box's row to the line that runs through its middle."""
        half = (self._tree.sizes[box][1] + 1) // 2
        leaving = self._tree.leaving[box]
        if leaving and self._runs_right(box, left):
            return max(half, self._ascent_of_arrow(leaving[0]))
        return half

    def _ascent_of_arrow(self, number: int) -> int:
        """As `_ascent`, for an arrow whose whole branch runs to the right."""
        arrow = self._tree.arrows[number]
        beyond = 0 if number in self._tree.joins else self._ascent(arrow.target, 0)
        return max(arrow.label_height // 2, beyond)

    def _place(self, box: int, left: int, y: int, width: int) -> int:
        """Place a box with its middle at `y`, and all its branches. Returns their bottom."""
        self._boxes[box] = Place(left + width // 2, y, width)
        self._right = max(self._right, left + width)
        bottom = y + (self._tree.sizes[box][1] + 1) // 2
        if not self._tree.leaving[box]:
            return bottom
        if self._runs_right(box, left):
            return max(bottom, self._branch_right(box, left + width, y))
        return self._branch_below(box, left, y, bottom)

    def _branch_right(self, box: int, right: int, y: int) -> int:
        first, *others = leaving = self._tree.leaving[box]
        left, room, end = right + _BEFORE_LABEL, self._label_room(leaving), self._end_width(leaving)
        bottom = self._in_line(first, f"M{right} {y}", left, y, room, end)
        for number in others:
            middle = bottom + _ROW_GAP + self._ascent_of_arrow(number)
            start = f"M{right} {y}h{_TRUNK}{_turn(middle)}"
            bottom = self._in_line(number, start, left, middle, room, end)
        return bottom

    def _branch_below(self, box: int, left: int, y: int, top: int) -> int:
        leaving, limit = self._tree.leaving[box], self._limit
        # From behind the box, whose height differs from twin to twin.
        trunk = f"M{left + _TRUNK} {y}"
        room = self._label_room(leaving)
        space = limit - left - _INDENT - room
        fitting = [n for n in leaving if n in self._tree.joins or self._reach_after(n) <= space]
        end = self._end_width(fitting)
        lowest = bottom = top = top + _ROW_GAP * (not self._cuts.isdisjoint(leaving))
        for number in leaving:
            if number in self._cuts:
                self._strip_ends.append(self._right)
                shift = self._right + self._margin + _BETWEEN_STRIPS - left
                left, bottom, self._limit = left + shift, top, self._limit + shift
                trunk = f"{trunk.partition('V')[0]}V{top}H{left + _TRUNK}"
            before = bottom
            if number in fitting:
                y = bottom + _ROW_GAP + self._ascent_of_arrow(number)
                bottom = self._in_line(number, trunk + _turn(y), left + _INDENT, y, room, end)
            else:
                bottom = self._under_label(number, trunk, left + _INDENT, bottom + _ROW_GAP)
            self.heights[number] = bottom - before
            lowest = max(lowest, bottom)
        self._limit = limit
        return lowest

    def _in_line(self, number: int, start: str, left: int, y: int, room: int, end: int) -> int:
        """An arrow whose label interrupts its line, and what it leads to. Returns their bottom.

        `room` is the width from `left` to the box, and `end` the width of a box with no branches.
        """
        tree = self._tree
        arrow = tree.arrows[number]
        after = left + arrow.label_width
        path = f"{start}H{left}M{after} {y}"
        centre = (left + arrow.label_width // 2, y)
        bottom = y + arrow.label_height // 2
        if number in tree.joins:
            self._lines[number] = Line(path, "", arrow.label, centre)
            self._right = max(self._right, after)
        else:
            self._lines[number] = _line_to((left + room, y), path, arrow.label, centre)
            width = tree.sizes[arrow.target][0] if tree.leaving[arrow.target] else end
            bottom = max(bottom, self._place(arrow.target, left + room, y, width))
        self.heights[number] = bottom - y + self._ascent_of_arrow(number) + _ROW_GAP
        return bottom

    def _end_width(self, siblings: Sequence[int]) -> int:
        """Boxes that end their paths one below the other share a width."""
        tree = self._tree
        ends = (tree.arrows[number].target for number in siblings if number not in tree.joins)
        return max((tree.sizes[end][0] for end in ends if not tree.leaving[end]), default=0)

    def _under_label(self, number: int, trunk: str, left: int, top: int) -> int:
        """An arrow whose label stands above the box that it leads to. Returns their bottom."""
        arrow = self._tree.arrows[number]
        label = " ".join(arrow.label)
        width = text_width(label, LABEL_FONT)
        self._right = max(self._right, left + width)
        y = top + LINE_HEIGHT + 2 + self._ascent(arrow.target, left)
        label_y = y - self._tree.sizes[arrow.target][1] // 2 - LINE_HEIGHT // 2 - 2
        centre = (left + width // 2, label_y)
        self._lines[number] = _line_to((left, y), trunk + _turn(y), [label], centre)
        return self._place(arrow.target, left, y, self._tree.sizes[arrow.target][0])

    def _finished(self, number: int) -> Line:
        line = self._lines[number]
        if number not in self._tree.joins:
            return line
        target = self._tree.arrows[number].target
        box = self._boxes[target]
        x = box.x - box.width // 2 + box.width + HEAD_LENGTH
        furthest = max(box.x, line.label_centre[0])
        edge = next((end for end in self._strip_ends if end > furthest), self._right)
        path = f"{line.path}H{edge + self._lanes[target]}V{box.y}H{x}"
        return Line(path, arrowhead([(x + 1, box.y), (x, box.y)]), line.label, line.label_centre)


def _turn(y: int) -> str:
    """Path data that goes down to `y`, and bends to the right."""
    return f"V{y - 5}q0 5 5 5"


def _line_to(box_edge: Point, path: str, label: Sequence[str], centre: Point) -> Line:
    x, y = box_edge[0] - HEAD_LENGTH, box_edge[1]
    return Line(f"{path}H{x}", arrowhead([(x - 1, y), (x, y)]), label, centre)
