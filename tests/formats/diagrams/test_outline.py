import re
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docs_build.formats.diagrams.graphs import instance_graph, ontology_graph
from docs_build.formats.diagrams.metrics import text_width
from docs_build.formats.diagrams.outline import as_outline
from docs_build.formats.diagrams.shapes import LABEL_FONT, Arrow, Box, Caption, Diagram
from docs_build.formats.diagrams.svg import PAGE_WIDTH, draw_for_page
from docs_build.formats.diagrams.tree import Tree
from docs_build.pattern.selection import select_model


def diagram_of(parents, joins=()):
    """Box `n + 1` hangs from box `parents[n]`. Boxes and labels come in several sizes."""
    boxes = tuple(
        Box(Caption(("Class " * (1 + n % 4),) * (1 + n % 3)), "type")
        for n in range(len(parents) + 1)
    )
    ends = [*((parent, n) for n, parent in enumerate(parents, 1)), *joins]
    arrows = (Arrow(a, b, ("has " * (1 + b % 5),) * (1 + a % 3)) for a, b in ends)
    return Diagram("Title", "", boxes, tuple(arrows))


@st.composite
def diagrams(draw):
    size = draw(st.integers(1, 40))
    parents = [max(n - draw(st.integers(0, 6)), n - 25, 0) % 12 for n in range(size)]
    box = st.integers(0, size)
    return diagram_of(parents, draw(st.lists(st.tuples(box, box), max_size=3)))


def rectangles(diagram, placement):
    for box, place in zip(diagram.boxes, placement.boxes, strict=True):
        yield place.x - place.width // 2, place.y - box.height // 2, place.width, box.height
    for line in placement.lines:
        (x, y), height = line.label_centre, 14 * len(line.label)
        width = max(text_width(text, LABEL_FONT) for text in line.label)
        yield x - width // 2, y - height // 2, width, height


@settings(max_examples=60)
@given(diagrams(), st.sampled_from([400, 10**6]))
def test_nothing_overlaps_or_sticks_out_and_each_arrow_ends_at_its_box(diagram, tallest):
    placement = as_outline(Tree([diagram]), 896, tallest)
    assert placement.width <= 896 or tallest == 400
    drawn = list(rectangles(diagram, placement))
    for x, y, width, height in drawn:
        assert 0 <= x <= placement.width - width and 0 <= y <= placement.height - height
    for (x, y, w, h), (x2, y2, w2, h2) in combinations(drawn, 2):
        assert x + w <= x2 or x2 + w2 <= x or y + h <= y2 or y2 + h2 <= y
    for arrow, line in zip(diagram.arrows, placement.lines, strict=True):
        tip_x, tip_y = map(int, re.findall(r"-?\d+", line.head)[2:4])
        left, _, width, _ = drawn[arrow.target]
        assert tip_x in (left, left + width) and tip_y == placement.boxes[arrow.target].y


def test_every_section_of_the_examples_fits_the_page(examples):
    for model in (*examples.models, *examples.collections):
        for section in model.sections:
            selection = select_model(examples, model).only(section.name, section.fields)
            classes = ontology_graph(selection)
            drawing, _ = draw_for_page([classes, instance_graph(selection, classes)])
            assert drawing.area[2] <= PAGE_WIDTH, (model.name, section.name)


def test_graphviz_places_what_fits_in_columns_and_is_spared_a_single_path():
    def refuse(_):
        raise ChildProcessError

    draw_for_page([diagram_of([0, 1])], refuse)
    with pytest.raises(ChildProcessError):
        draw_for_page([diagram_of([0, 0])], refuse)


def test_a_very_tall_outline_becomes_an_overview_of_about_a_windows_shape():
    parents = [0] + [1 if n % 10 == 0 else 2 + n - n % 10 for n in range(600)]
    [drawing] = draw_for_page([diagram_of(parents)])
    _, _, width, height = drawing.area
    assert 0.5 < width / height < 2.5
    assert 'data-rm-size="overview"' in drawing.inline


def test_a_path_of_hundreds_of_steps_is_still_drawn():
    [drawing] = draw_for_page([diagram_of(range(400))])
    assert drawing.inline.count("<rect") == 401
