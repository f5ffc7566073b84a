"""The SVG elements of a diagram that has been placed.

Colours are attributes, which every SVG reader honours and a page's stylesheet can override.
An `<a>` has no address, only the mark of its field: a page adds the address.
"""

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from docs_build.formats.diagrams.metrics import has_right_to_left, text_width
from docs_build.formats.diagrams.placement import Line, Place
from docs_build.formats.diagrams.shapes import (
    BOX_FONT,
    LABEL_FONT,
    LINE_HEIGHT,
    PADDING,
    PALETTE,
    Arrow,
    Box,
    Diagram,
)

PAGE_WIDTH = 920
"""What Material leaves beside its navigation, in a window of 1,440 pixels."""

_SHEET_HEIGHT = 1400
_LEGEND_CELL = (150, 20)
_AROUND_LEGEND_TEXT = 28
_FONT = "font-family=\"Arial, Helvetica, Arimo, 'Liberation Sans', sans-serif\""
_STROKE = 'stroke="#66707c"'


class Area(NamedTuple):
    left: int
    top: int
    width: int
    height: int

    @property
    def numbers(self) -> str:
        return f"{self.left} {self.top} {self.width} {self.height}"


def arrows_group(arrows: Sequence[Arrow], lines: Sequence[Line]) -> str:
    drawn = "".join(_arrow(*pair) for pair in zip(arrows, lines, strict=True))
    return f'<g class="rm-arrows" font-size="{LABEL_FONT}" fill="#3b434d">\n{drawn}</g>'


def drawing_group(arrows: str, boxes: Sequence[Box], places: Sequence[Place]) -> str:
    """`arrows` is from `arrows_group`."""
    drawn = "".join(_box(*pair) for pair in zip(boxes, places, strict=True))
    return (
        f'<g {_FONT} font-size="{BOX_FONT}" text-anchor="middle">\n{arrows}\n'
        f'<g class="rm-boxes" fill="#1b1f24">\n{drawn}</g>\n</g>'
    )


def inline_svg(diagram: Diagram, drawing: str, area: Area) -> str:
    return (
        f'<svg class="rm-drawing" {_size(area)} {_viewport(area)} role="group" '
        f'aria-label="{escape(diagram.title)}"><desc>{escape(diagram.description)}</desc>\n'
        f"{drawing}</svg>"
    )


def standalone_svg(diagram: Diagram, drawing: str, area: Area) -> str:
    legend, whole = _legend(diagram, area)
    language = diagram.phrases.language
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {_viewport(whole)} role="img"'
        f"{_lang('' if language == 'en' else language)} {_size(area)} "
        f'data-rm-area="{area.numbers}">\n'
        f"<title>{escape(diagram.title)}</title>\n"
        f"<desc>{escape(diagram.description)}</desc>\n"
        f'{_rect(*whole)} fill="#fff"/>\n{drawing}\n'
        f'<g {_FONT} font-size="{LABEL_FONT}" fill="#3b434d">\n{legend}</g>\n</svg>\n'
    )


def _arrow(arrow: Arrow, line: Line) -> str:
    x, y = line.label_centre
    return (
        f'<g data-marks="{escape(" ".join(arrow.marks))}"{_lang(arrow.language)}>'
        f'<path d="{line.path}" fill="none" {_STROKE}/><path d="{line.head}"/>'
        f"{_text(line.label, x, y + 11 - len(line.label) * LINE_HEIGHT // 2)}</g>\n"
    )


def _box(box: Box, place: Place) -> str:
    x, width, height, mark = place.x, place.width, box.height, box.heading.mark
    left, top = x - width // 2, place.y - height // 2
    parts = [
        f'<g class="rm-{box.family}" data-marks="{escape(" ".join(box.marks))}">',
        f"<title>{escape(box.tooltip)}</title>" if box.tooltip else "",
        _link(mark) if mark else "",
        f'{_rect(left, top, width, height)} rx="5" fill="{PALETTE[box.family].colour}" {_STROKE}/>',
        _text(box.heading.lines, x, top + PADDING + 11, box.heading.language),
    ]
    if box.captions:
        y = top + box.heading_height
        parts.append(
            f'<path d="M{left + 1} {y}h{width - 2}v{top + height - y - 5}'
            f'q0 4-4 4h{10 - width}q-4 0-4-4z" fill="#fff"/>'
        )
        for caption in box.captions:
            if caption.mark and (caption.mark != mark or caption.target):
                parts += ["</a>", _link(caption.mark, caption.target)]
            parts.append(_text(caption.lines, x, y + PADDING + 10, caption.language))
            y += len(caption.lines) * LINE_HEIGHT
    return "".join(parts) + ("</a></g>\n" if mark else "</g>\n")


def _legend(diagram: Diagram, area: Area) -> tuple[str, Area]:
    """The legend below `area`, and the area of the two together."""
    swatches = [PALETTE[family] for family in diagram.families]
    labels = [diagram.phrases.gettext(swatch.label) for swatch in swatches]
    widths = [text_width(label, LABEL_FONT) + _AROUND_LEGEND_TEXT for label in labels]
    cell_width, cell_height = max([_LEGEND_CELL[0], *widths]), _LEGEND_CELL[1]
    width = max(area.width, cell_width + 12)
    cells, height = "", area.height + 12
    for number, (swatch, label) in enumerate(zip(swatches, labels, strict=True)):
        row, column = divmod(number, (width - 12) // cell_width)
        x, y = area.left + 12 + column * cell_width, area.top + area.height + 4 + row * cell_height
        cells += f'{_rect(x, y, 12, 12)} rx="3" fill="{swatch.colour}" {_STROKE}/>'
        cells += f"{_text([label], x + 17, y + 10)}\n"
        height += cell_height if column == 0 else 0
    return cells, Area(area.left, area.top, width, height)


def _text(lines: Iterable[str], x: int, y: int, language: str = "") -> str:
    elements = ""
    for line in lines:
        elements += f'<text x="{x}" y="{y}"{_lang(language)}>{_line_of_text(line)}</text>'
        y += LINE_HEIGHT
    return elements


def _line_of_text(text: str) -> str:
    """Between Unicode's isolates, a line in Arabic or Hebrew runs in its own direction."""
    return f"\u2068{escape(text)}\u2069" if has_right_to_left(text) else escape(text)


def _link(mark: str, target: int = 0) -> str:
    return f'<a data-rm-mark="{escape(mark)}"' + (f' data-rm-target="{target}">' if target else ">")


def _rect(x: int, y: int, width: int, height: int) -> str:
    """The start of the tag, for further attributes to follow."""
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}"'


def _lang(language: str) -> str:
    return f' lang="{language}"' if language else ""


def _viewport(area: Area) -> str:
    return f'width="{area.width}" height="{area.height}" viewBox="{area.numbers}"'


def _size(area: Area) -> str:
    """An overview is too wide to read until the reader zooms in. A tall one needs more sheets."""
    size = "tall" if area.height > _SHEET_HEIGHT else "whole"
    return f'data-rm-size="{"overview" if area.width > PAGE_WIDTH else size}"'
