"""A pattern's diagram as a tree that grows from its root."""

from collections.abc import Mapping, Sequence

from docs_build.formats.diagrams.dot import COLUMN_GAP
from docs_build.formats.diagrams.shapes import Diagram, box_sizes


class Tree:
    """The first arrow to reach each box, counting from box 0. Any other arrow is a join."""

    def __init__(self, twins: Sequence[Diagram]) -> None:
        self.arrows = twins[0].arrows
        self.sizes = box_sizes(twins)
        self.leaving: list[list[int]] = [[] for _ in self.sizes]
        self.joins: set[int] = set()
        self.depths = {0: 0}
        for number, arrow in enumerate(self.arrows):
            self.leaving[arrow.source].append(number)
            if arrow.target in self.depths:
                self.joins.add(number)
            else:
                self.depths[arrow.target] = self.depths[arrow.source] + 1

    def width_in_columns(self) -> int:
        """The least that Graphviz will need."""
        columns: dict[int, int] = {}
        for box, depth in self.depths.items():
            columns[2 * depth] = max(columns.get(2 * depth, 0), self.sizes[box][0])
        for arrow in self.arrows:
            column = 2 * self.depths[arrow.source] + 1
            columns[column] = max(columns.get(column, 0), arrow.label_width)
        return sum(columns.values()) + COLUMN_GAP * (len(columns) - 1)


def cut_into_strips(
    tree: Tree, heights: Mapping[int, int], strips: int
) -> tuple[set[int], set[int]]:
    """Share out the branches of one box among about this many strips of like height.

    `heights` has the height of the branch that each arrow leads to. Returns the boxes from the root
    down to that box, and the arrows that each begin a further strip.
    """
    stem = [0]
    total = sum(heights[number] for number in tree.leaving[0])
    while True:
        branches = tree.leaving[stem[-1]]
        tallest = max(branches, key=heights.__getitem__)
        below = tree.arrows[tallest].target
        if heights[tallest] < 0.7 * total or tallest in tree.joins or not tree.leaving[below]:
            break
        stem.append(below)
    share = max(heights[tallest], total / strips)
    firsts, filled = set(), 0
    for number in branches:
        if filled and filled + heights[number] / 2 > share:
            firsts.add(number)
            filled = 0
        filled += heights[number]
    return set(stem), firsts
