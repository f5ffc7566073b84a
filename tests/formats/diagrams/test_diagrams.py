import json
import re
import shutil
from itertools import combinations
from xml.etree import ElementTree

import pytest

from docs_build.findings import RefmodelsError
from docs_build.formats.diagrams.dot import dot, frame
from docs_build.formats.diagrams.graphs import instance_graph, ontology_graph
from docs_build.formats.diagrams.layout import run_graphviz
from docs_build.formats.diagrams.shapes import Arrow, Box, Caption, Diagram, wrap
from docs_build.formats.diagrams.svg import lay_out_and_draw
from docs_build.pattern.selection import select_model

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(params=["bundled", "system"])
def graphviz(request, monkeypatch):
    monkeypatch.delenv("REFMODELS_DOT", raising=False)
    if request.param == "system":
        if not shutil.which("dot"):
            pytest.skip("there is no system Graphviz")
        monkeypatch.setenv("REFMODELS_DOT", "dot")
    else:
        monkeypatch.setenv("PATH", "")


@pytest.fixture
def select(catalog_of):
    def selection(*fields, **model):
        content = {"name": "Book", "class": "E22", **model}
        content["sections"] = [{"name": "S", "fields": list(fields)}]
        catalog = catalog_of({"models/book.yml": json.dumps(content, ensure_ascii=False)})
        return select_model(catalog, catalog.models[0])

    return selection


def drawn(diagram, part):
    root = ElementTree.fromstring(lay_out_and_draw(diagram).standalone)
    return root.findall(f".//{SVG}g[@class='rm-{part}']/{SVG}g")


def words(group):
    return " ".join(text.text for text in group.iter(f"{SVG}text"))


CODE = {"id": "F.1", "name": "Code", "path": "P1->E42[1]->P190->rdf:literal", "example": "A-1"}
KIND = {"id": "F.2", "name": "Kind", "path": "P1->E42[1]->P2->E55[2]"}


def test_the_ontology_graph_names_classes_properties_and_fields(select, graphviz):
    diagram = ontology_graph(select(CODE, KIND, differentiator='aat:1 "books"'))
    boxes = {words(box): box.find(f".//{SVG}rect").get("fill") for box in drawn(diagram, "boxes")}
    assert boxes == {
        "E22 Human-Made Object Book": "#e1ba9c",
        "E55 Type “books” aat:1": "#fab565",
        "E42 Identifier": "#fef3ba",
        "rdf:literal Code (F.1)": "#f0f0f0",
        "E55 Type Kind (F.2)": "#fab565",
    }
    assert [(words(arrow), arrow.get("data-marks")) for arrow in drawn(diagram, "arrows")] == [
        ("P2 has type", ""),
        ("P1 is identified by", "F.1 F.2"),
        ("P190 has symbolic content", "F.1"),
        ("P2 has type", "F.2"),
    ]


def test_the_instance_graph_shows_the_examples_values(select):
    selection = select(CODE, KIND)
    boxes = drawn(instance_graph(selection, ontology_graph(selection)), "boxes")
    shown = [words(box) for box in boxes][2:]
    assert shown == ["rdf:literal “A-1”", "E55 Type “Kind” …/type/2"]


def test_a_standalone_drawing_has_a_legend_of_its_own_colours(select):
    svg = lay_out_and_draw(ontology_graph(select(KIND))).standalone
    legend = ElementTree.fromstring(svg).findall(f"{SVG}g")[-1]
    assert words(legend) == "Physical thing Appellation Type"


def test_boxes_never_overlap_and_each_label_sits_on_its_line(examples, graphviz):
    for model in examples.models:
        diagram = ontology_graph(select_model(examples, model))
        rectangles = [
            [int(box.find(f".//{SVG}rect").get(name)) for name in ("x", "y", "width", "height")]
            for box in drawn(diagram, "boxes")
        ]
        for (x, y, w, h), (x2, y2, w2, h2) in combinations(rectangles, 2):
            assert x + w <= x2 or x2 + w2 <= x or y + h <= y2 or y2 + h2 <= y
        for arrow in drawn(diagram, "arrows"):
            _, _, onward = arrow.find(f"{SVG}path").get("d").split("M")
            x, y = map(int, re.match(r"(-?\d+) (-?\d+)", onward).groups())
            texts = arrow.findall(f"{SVG}text")
            assert 0 < x - int(texts[0].get("x")) < 110
            assert int(texts[0].get("y")) - 12 <= y <= int(texts[-1].get("y"))


def test_a_cycle_is_drawn_with_every_arrow(select, graphviz):
    loop = {
        "id": "F",
        "name": "Loop",
        "path": "P46->E22[a]->P46->E22[b]->P46i->E22[a]->P46->E22[a]",
    }
    arrows = drawn(ontology_graph(select(loop)), "arrows")
    assert [arrow.find(f"{SVG}path").get("d").count("M") for arrow in arrows] == [2, 2, 2, 2]


@pytest.mark.parametrize(
    "name", ['a "b" \\', "\\N \\l &lt; <b>", '"]; x -> y [', "名前 𓀀", '<x\\">']
)
def test_a_name_stays_text(select, graphviz, name):
    diagram = ontology_graph(select({**KIND, "name": name}))
    assert [words(box) for box in drawn(diagram, "boxes")][2:] == [f"E55 Type {name} (F.2)"]
    layout = run_graphviz(dot(diagram))
    assert re.findall(r"(?m)^node (\w+)", layout) == ["b0", "b1", "b2", "a0", "a1"]


def test_a_long_id_stays_out_of_its_node_and_each_script_has_its_own_line(select):
    country = {**KIND, "id": "heritage-place.geography-country-type", "name": "Country / الدولة"}
    node = drawn(ontology_graph(select(country)), "boxes")[-1]
    lines = [text.text for text in node.iter(f"{SVG}text")]
    assert lines == ["E55 Type", "Country", "\u2068الدولة\u2069"]


def test_a_dense_web_of_models_is_drawn_whole():
    boxes = tuple(Box(Caption((f"Model {number}",)), "actor") for number in range(60))
    arrows = tuple(Arrow(a, (a * 7 + b) % 60) for a in range(60) for b in range(1, 9))
    diagram = Diagram("Web", "", boxes, arrows)
    assert "sfdp" in frame([diagram])
    assert all(arrow.find(f"{SVG}path").get("d") for arrow in drawn(diagram, "arrows"))


def test_a_wrong_graphviz_setting_is_explained(select, monkeypatch):
    monkeypatch.setenv("REFMODELS_DOT", "no-such-dot")
    with pytest.raises(RefmodelsError, match=r"cannot run no-such-dot .* set REFMODELS_DOT"):
        lay_out_and_draw(ontology_graph(select(KIND)))


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("la:shown_by_it", ("la:shown_by_it",)),
        ("作品が制作された場所の名前", ("作品が制作さ", "れた場所の名", "前")),
        ("x" * 100, ("x" * 20, "x" * 20, "x" * 20, "…")),
        ("one two " * 6, ("one two",) * 4 + ("one two…",)),
    ],
)
def test_captions_stay_narrow_and_show_where_they_are_cut(text, lines):
    assert wrap(text, 10) == lines
