"""A diagram as SVG.

A template draws what has been placed. That gives pages what Graphviz's own SVG lacks: hooks for
both colour schemes and for lighting a path, and no ids to clash.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from html import escape, unescape
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader

from docs_build.formats.diagrams import shapes
from docs_build.formats.diagrams.columns import in_columns
from docs_build.formats.diagrams.dot import frame
from docs_build.formats.diagrams.layout import read_layout, run_graphviz
from docs_build.formats.diagrams.metrics import has_right_to_left, text_width
from docs_build.formats.diagrams.outline import as_outline
from docs_build.formats.diagrams.placement import Placement
from docs_build.formats.diagrams.shapes import LABEL_FONT, PALETTE, Diagram
from docs_build.formats.diagrams.tree import Tree

PAGE_WIDTH = 920
"""What Material leaves beside its navigation, in a window of 1,440 pixels."""

_MARGIN = 12
_WIDEST = PAGE_WIDTH - 2 * _MARGIN
_TALLEST = 3000
_DEEPEST_OUTLINE = 100
_LEGEND_CELL = (150, 20)
_AROUND_LEGEND_TEXT = 28
_FIELD_LINK = re.compile(r'<a data-rm-mark="([^"]*)"(?: data-rm-target="([0-9]+)")?')


@dataclass(frozen=True)
class Drawing:
    diagram: Diagram
    body: str
    area: tuple[int, int, int, int]

    @property
    def families(self) -> list[str]:
        return self.diagram.families

    @cached_property
    def inline(self) -> str:
        """For a page, which gives it links through `with_links`."""
        return str(_macros().inline(self.diagram, self.body, *self.area))

    @cached_property
    def standalone(self) -> str:
        """A whole file, with a legend."""
        gettext = self.diagram.phrases.gettext
        legend = [(PALETTE[name].colour, gettext(PALETTE[name].label)) for name in self.families]
        widths = [text_width(label, LABEL_FONT) + _AROUND_LEGEND_TEXT for _, label in legend]
        cell = max([_LEGEND_CELL[0], *widths]), _LEGEND_CELL[1]
        return str(_macros().standalone(self.diagram, self.body, legend, *self.area, *cell))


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
    macros = _macros()
    arrows = macros.arrows(zip(twins[0].arrows, placement.lines, strict=True))
    left, top = placement.left - _MARGIN, placement.top - _MARGIN
    area = left, top, placement.width + 2 * _MARGIN, placement.height + 2 * _MARGIN
    return [
        Drawing(twin, macros.body(arrows, zip(twin.boxes, placement.boxes, strict=True)), area)
        for twin in twins
    ]


def _line_of_text(text: str) -> str:
    """Between Unicode's isolates, a line in Arabic or Hebrew runs in its own direction."""
    return f"\u2068{escape(text)}\u2069" if has_right_to_left(text) else escape(text)


@cache
def _macros() -> Any:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=False,  # nearly all of it is numbers; the template escapes each text
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update({k: v for k, v in vars(shapes).items() if k.isupper()})
    environment.globals.update(PAGE_WIDTH=PAGE_WIDTH)
    environment.filters.update(e=escape, line=_line_of_text)
    return environment.get_template("drawing.svg.jinja").module
