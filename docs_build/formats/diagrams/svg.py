"""A diagram as SVG.

Graphviz only places it. Drawing it here gives pages what Graphviz's own SVG lacks: hooks for
both colour schemes and for lighting a path, and no ids to clash.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape, unescape

from docs_build.formats.diagrams.columns import in_columns
from docs_build.formats.diagrams.dot import frame
from docs_build.formats.diagrams.layout import read_layout, run_graphviz
from docs_build.formats.diagrams.markup import (
    PAGE_WIDTH,
    Area,
    arrows_group,
    drawing_group,
    inline_svg,
    standalone_svg,
)
from docs_build.formats.diagrams.outline import as_outline
from docs_build.formats.diagrams.placement import Placement
from docs_build.formats.diagrams.shapes import Diagram
from docs_build.formats.diagrams.tree import Tree

_MARGIN = 12
_WIDEST = PAGE_WIDTH - 2 * _MARGIN
_TALLEST = 3000
_DEEPEST_OUTLINE = 100
_FIELD_LINK = re.compile(r'<a data-rm-mark="([^"]*)"(?: data-rm-target="([0-9]+)")?')


@dataclass(frozen=True)
class Drawing:
    diagram: Diagram
    body: str
    area: Area

    @property
    def families(self) -> list[str]:
        return self.diagram.families

    @cached_property
    def inline(self) -> str:
        """For a page, which gives it links through `with_links`."""
        return inline_svg(self.diagram, self.body, self.area)

    @cached_property
    def standalone(self) -> str:
        """A whole file, with a legend."""
        return standalone_svg(self.diagram, self.body, self.area)


def draw_for_page(
    twins: Sequence[Diagram], run: Callable[[str], str] = run_graphviz
) -> list[Drawing]:
    """A pattern's diagrams, in Graphviz's columns where those fit a page, or else as an outline."""
    tree = Tree(twins)
    is_too_deep = max(tree.depths.values()) > _DEEPEST_OUTLINE
    # Graphviz would start a process to put a single path in a row.
    is_one_path = not tree.joins and max(map(len, tree.leaving)) <= 1
    if is_too_deep or (tree.width_in_columns() <= _WIDEST and not is_one_path):
        placement = in_columns(twins[0], read_layout(run(frame(twins))))
        if is_too_deep or (placement.width <= _WIDEST and placement.height <= _TALLEST):
            return _draw(twins, placement)
    return _draw(twins, as_outline(tree, _WIDEST, _TALLEST))


def lay_out_and_draw(diagram: Diagram, run: Callable[[str], str] = run_graphviz) -> Drawing:
    """Any diagram, as wide as Graphviz makes it."""
    return _draw([diagram], in_columns(diagram, read_layout(run(frame([diagram])))))[0]


def with_links(inline: str, addresses: Callable[[str], Sequence[str]]) -> str:
    """For a field's mark, `addresses` gives an address for each `Caption.target`, or none."""

    def linked(link: re.Match[str]) -> str:
        found = addresses(unescape(link[1]))
        # Material's instant navigation fails on a plain href in SVG.
        return f'{link[0]} xlink:href="{escape(found[int(link[2] or 0)])}"' if found else link[0]

    return _FIELD_LINK.sub(linked, inline)


def _draw(twins: Sequence[Diagram], placement: Placement) -> list[Drawing]:
    arrows = arrows_group(twins[0].arrows, placement.lines)
    left, top = placement.left - _MARGIN, placement.top - _MARGIN
    area = Area(left, top, placement.width + 2 * _MARGIN, placement.height + 2 * _MARGIN)
    return [Drawing(one, drawing_group(arrows, one.boxes, placement.boxes), area) for one in twins]
