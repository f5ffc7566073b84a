"""A diagram in columns from left to right, as Graphviz places it.

Graphviz's splines wobble and graze boxes where many leave one node. A line from one column to
the next needs no routing, as the gap between them is empty, so it is drawn as a plain curve.
"""

from collections.abc import Sequence
from itertools import pairwise

from docs_build.formats.diagrams.layout import Layout
from docs_build.formats.diagrams.placement import HEAD_LENGTH, Line, Placement, Point, arrowhead
from docs_build.formats.diagrams.shapes import Diagram


def in_columns(diagram: Diagram, layout: Layout) -> Placement:
    """`layout` is Graphviz's answer to the diagram's `frame`."""
    columns = _Columns(layout)
    lines = []
    for number, arrow in enumerate(diagram.arrows):
        label = [f"a{number}"] if arrow.label else []
        path, head = columns.through([f"b{arrow.source}", *label, f"b{arrow.target}"])
        place = columns.places[label[0]] if label else None
        lines.append(Line(path, head, arrow.label, (place.x, place.y) if place else (0, 0)))
    # Edges that loop back can reach outside the area that Graphviz reports.
    points = [(0, 0), (layout.width, layout.height)]
    points += [point for curve in layout.curves.values() for point in curve]
    xs, ys = zip(*points, strict=True)
    boxes = [columns.places[f"b{number}"] for number in range(len(diagram.boxes))]
    return Placement(boxes, lines, min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))


class _Columns:
    def __init__(self, layout: Layout) -> None:
        self._curves = layout.curves
        self._widths: dict[int, int] = {}
        for place in layout.nodes.values():
            self._widths[place.x] = max(self._widths.get(place.x, 0), place.width)
        self._next = dict(pairwise(sorted(self._widths)))
        self.places = dict(layout.nodes)
        if all(self._are_neighbours(*ends) for ends in layout.curves):
            # With no spline to keep clear of, the boxes of a column can share its width.
            for name, place in layout.nodes.items():
                if name.startswith("b"):
                    self.places[name] = place._replace(width=self._widths[place.x])

    def through(self, names: Sequence[str]) -> tuple[str, str]:
        """The path data of a line through these nodes, and of the arrowhead at its end."""
        line = head = ""
        for ends in pairwise(names):
            is_last = ends[1] == names[-1]
            if self._are_neighbours(*ends):
                part, last_points = self._across_gap(*ends, HEAD_LENGTH * is_last)
            elif last_points := self._curves.get(ends, ()):
                (x, y), *rest = last_points
                part = f"M{x} {y}C" + " ".join([f"{x} {y}" for x, y in rest])
            else:
                continue
            line += part
            head = arrowhead(last_points) if is_last else ""
        return line, head

    def _are_neighbours(self, tail: str, head: str) -> bool:
        is_labelled = "a" in (tail[0], head[0])
        return is_labelled and self._next.get(self.places[tail].x) == self.places[head].x

    def _across_gap(self, tail: str, head: str, short: int) -> tuple[str, Sequence[Point]]:
        start, end = self.places[tail], self.places[head]
        from_x, to_x = start.x - start.width // 2 + start.width, end.x - end.width // 2 - short
        line = f"M{from_x} {start.y}"
        if start.y != end.y:
            left = start.x + (self._widths[start.x] + 1) // 2
            right = end.x - self._widths[end.x] // 2 - short
            middle = (left + right) // 2
            line += f"H{left}C{middle + 4} {start.y} {middle - 4} {end.y} {right} {end.y}"
        return f"{line}H{to_x}", [(to_x - 1, end.y), (to_x, end.y)]
