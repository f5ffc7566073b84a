import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from docs_build import draw
from tests.browser.reading import (
    LARGE,
    MIDDLE,
    MODELS,
    SMALL,
    copied,
    downloaded,
    row,
    unreadable_drawings,
    whole_model,
)

SCALE = "svg => svg.getBoundingClientRect().width / svg.viewBox.baseVal.width"


def lit_boxes(views):
    return views.locator(".rm-chosen .rm-boxes > .rm-lit")


def position(viewport):
    return viewport.evaluate("e => [e.scrollLeft, e.scrollTop]")


@pytest.mark.parametrize("act", ["hover", "focus"])
def test_a_row_lights_its_path(visit, act):
    page = visit(MIDDLE)
    views = page.locator(".rm-views").first
    getattr(row(page, "LAF.9").locator(".rm-id"), act)()
    expect(lit_boxes(views)).to_contain_text(["D1 Digital Object", "E42 Identifier", "(LAF.9)"])
    expect(lit_boxes(views)).to_have_count(3)
    expect(views.locator(".rm-chosen .rm-arrows > .rm-lit")).to_have_text(
        [re.compile("^P1 is identified"), "P2 has type"]
    )
    other = views.locator(".rm-chosen .rm-boxes > g", has_text="(LAF.10)")
    expect(other).to_have_css("opacity", "0.4")
    page.locator("h1").click()
    expect(other).to_have_css("opacity", "1")


def test_a_clicked_row_stays_lit_on_the_way_to_the_diagram(visit):
    page = visit(MIDDLE)
    row(page, "LAF.9").locator(".rm-title").click()
    views = page.locator(".rm-views").first
    views.locator(".rm-legend").first.hover()
    expect(lit_boxes(views).last).to_contain_text("(LAF.9)")


def test_the_keyboard_goes_from_a_row_to_its_node_and_back(visit):
    page = visit(LARGE)
    page.get_by_role("tab", name="Turtle").first.click()
    row(page, "fie_13").get_by_role("button", name="Show in the diagram").press("Enter")
    node = page.locator(".rm-drawing a:focus")
    expect(node).to_contain_text("fie_13")
    expect(node).to_be_in_viewport(ratio=0.9)
    expect(lit_boxes(page.locator(".rm-views").first)).to_have_count(5)
    page.keyboard.press("Enter")
    expect(row(page, "fie_13")).to_be_focused()
    expect(row(page, "fie_13")).to_be_in_viewport()


@pytest.mark.parametrize("tab", ["Ontology graph", "Instance graph"])
def test_a_value_node_goes_to_its_field(visit, tab):
    page = visit(MIDDLE)
    page.get_by_role("tab", name=tab).first.click()
    page.locator('.rm-chosen .rm-drawing a[*|href="#LAF.5"]').first.click()
    expect(page).to_have_url(re.compile("#LAF.5$"))
    expect(row(page, "LAF.5")).to_be_in_viewport(ratio=1)
    expect(row(page, "LAF.5")).to_have_class("rm-target")


def test_a_collection_fields_node_leads_to_the_collection(visit):
    page = visit(MIDDLE)
    page.locator(".rm-chosen .rm-drawing a", has_text="(LAF.90)").first.click()
    expect(page).to_have_url(re.compile("/collections/timespan/$"))


def test_ids_in_any_script_tie_rows_to_nodes(visit):
    page = visit("models/print/", "material")
    page.locator(".rm-drawing a", has_text="(Ω 1)").first.click()
    expect(page.locator("tr.rm-target")).to_contain_text("Τόπος παραγωγής")
    page.locator("tr.rm-target").hover()
    expect(lit_boxes(page.locator(".rm-views").nth(2)).last).to_contain_text("(Ω 1)")


def test_an_embedded_diagram_lights_up_and_leads_to_the_model(visit):
    page = visit("guide/", "material")
    page.get_by_role("row", name="Old number").hover()
    expect(lit_boxes(page.locator(".rm-views").first).last).to_contain_text("(A.2)")
    page.locator(".rm-drawing a", has_text="(A.2)").click()
    expect(page).to_have_url(re.compile("/models/print/#A.2$"))


@pytest.mark.parametrize("path", [*MODELS, "collections/timespan/", "fields/fie_13/"])
def test_a_sections_diagram_shows_whole_and_legible_and_has_a_text_alternative(visit, path):
    page = visit(path)
    assert unreadable_drawings(page) == []
    drawing = page.locator(".rm-drawing").first
    expect(drawing).to_have_accessible_name(re.compile("^Ontology graph of "))
    expect(drawing.locator("desc")).to_contain_text("in text")
    page.set_viewport_size({"width": 390, "height": 800})
    assert unreadable_drawings(page, ".rm-drawing", least=0) == []
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 703, "height": 1000})
    assert unreadable_drawings(page, least=0.6) == []


def test_a_diagram_that_cannot_fit_opens_whole_with_its_root_in_view(visit):
    drawing = visit(LARGE).locator(".rm-repeats .rm-chosen .rm-drawing")
    drawing.evaluate("e => e.scrollIntoView({block: 'center'})")
    expect(drawing).to_be_in_viewport(ratio=0.99)
    expect(drawing.locator(".rm-boxes > g").first).to_be_in_viewport(ratio=0.99)


def test_a_click_zooms_into_an_overview_which_then_pans_by_drag_and_by_keys(visit):
    page = visit(LARGE)
    _, viewport = whole_model(page)
    assert viewport.locator("svg").evaluate(SCALE) == pytest.approx(1, abs=0.01)
    assert page.evaluate("location.hash") == ""
    left, top = position(viewport)
    page.mouse.move(800, 500)
    page.mouse.down()
    page.mouse.move(750, 400, steps=3)
    page.mouse.up()
    assert position(viewport) == pytest.approx([left + 50, top + 100], abs=1)
    viewport.press("ArrowUp")
    assert position(viewport) == pytest.approx([left + 50, top + 40], abs=1)


def test_a_drag_that_starts_on_a_node_is_no_click(visit):
    page = visit(LARGE)
    _, viewport = whole_model(page)
    node = viewport.locator("a", has_text="(fie_90)")
    node.hover()
    box = node.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] - 40, steps=3)
    page.mouse.up()
    assert page.evaluate("location.hash") == ""


def test_a_diagram_zooms_by_buttons_keys_and_pinch(visit):
    page = visit(LARGE)
    figure, viewport = whole_model(page)
    svg = viewport.locator("svg")
    start = svg.evaluate(SCALE)
    figure.get_by_role("button", name="Zoom in").click()
    assert svg.evaluate(SCALE) == pytest.approx(start * 1.25, abs=0.01)
    viewport.press("-")
    viewport.press("-")
    assert svg.evaluate(SCALE) == pytest.approx(start * 0.8, abs=0.01)
    figure.get_by_role("button", name="Fit").click()
    expect(figure.get_by_text("Drag to see more")).to_be_hidden()
    figure.get_by_role("button", name="Reset").click()
    start = svg.evaluate(SCALE)
    assert start < 0.6
    viewport.hover()
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.wait_for_function(f"svg => ({SCALE})(svg) > {start * 1.1}", arg=svg.element_handle())


def test_the_wheel_over_a_diagram_scrolls_the_page(visit):
    page = visit(LARGE)
    _, viewport = whole_model(page)
    before, scrolled = position(viewport), page.evaluate("scrollY")
    page.mouse.move(700, 400)
    page.mouse.wheel(0, 200)
    page.wait_for_function("from => scrollY >= from + 199", arg=scrolled)
    assert position(viewport) == before


def test_full_screen_ends_by_its_button_or_at_a_field(visit):
    page = visit(MIDDLE)
    figure = page.locator(".rm-figure").first
    figure.get_by_role("button", name="Full screen").click()
    expect(page.locator(".rm-figure:fullscreen")).to_have_count(1)
    figure.get_by_role("button", name="Leave full screen").click()
    expect(page.locator(":fullscreen")).to_have_count(0)
    figure.get_by_role("button", name="Full screen", exact=True).click()
    page.locator(":fullscreen a", has_text="(LAF.6)").click()
    expect(page.locator(":fullscreen")).to_have_count(0)
    expect(row(page, "LAF.6")).to_be_in_viewport(ratio=1)


def test_a_diagram_downloads_as_an_svg_that_stands_alone(visit):
    page = visit(SMALL)
    name, text = downloaded(page, page.get_by_role("link", name="Download SVG").last)
    assert name == "digital-object-pma-ontology.svg"
    svg = ElementTree.fromstring(text)
    assert svg.tag == "{http://www.w3.org/2000/svg}svg"
    assert {"E42 Identifier", "Appellation"} <= set(svg.itertext())
    assert "var(" not in text


@pytest.mark.parametrize(("label", "suffix"), [("Turtle", ".ttl"), ("JSON-LD", ".jsonld")])
@pytest.mark.parametrize("url", [SMALL, "fields/LAF.10/"])
def test_code_is_highlighted_copied_and_downloaded(visit, url, label, suffix):
    page = visit(url)
    page.get_by_role("tab", name=label).first.click()
    panel = page.get_by_role("tabpanel", name=label).first
    expect(panel.locator("pre span").first).to_be_visible()
    colours = "all => new Set(all.map(one => getComputedStyle(one).color)).size"
    assert panel.locator("pre span").evaluate_all(colours) > 1
    name, text = downloaded(page, panel.get_by_role("link", name=f"Download {label}"))
    assert name.endswith(suffix)
    assert "identified_by" in text
    assert copied(page, panel.get_by_role("button", name="Copy")) == text


def test_the_tab_choice_carries_across_sections_and_pages(visit, sites):
    page = visit(MIDDLE)
    tab = page.get_by_role("tab", name="Ontology graph").nth(4)
    tab.focus()
    before = tab.bounding_box()["y"]
    page.keyboard.press("ArrowLeft")
    expect(page.get_by_role("tab", selected=True)).to_have_text(["JSON-LD"] * 10)
    expect(page.get_by_role("tabpanel", name="JSON-LD")).to_have_count(10)
    expect(page.locator(":focus")).to_have_text("JSON-LD")
    assert tab.bounding_box()["y"] == pytest.approx(before, abs=2)
    page.goto(sites("example")[0] + LARGE + "#fie_188")
    expect(page.get_by_role("tab", selected=True).first).to_have_text("JSON-LD")
    expect(row(page, "fie_188")).to_be_in_viewport()


def test_a_standalone_drawing_in_a_page_keeps_its_colours(visit):
    page = visit("guide/", "slate")
    page.locator("h1").evaluate("(e, svg) => e.innerHTML = svg", draw("->P2->E55"))
    expect(page.locator("h1 .rm-type rect")).to_have_css("fill", "rgb(250, 181, 101)")
    expect(page.locator("h1 .rm-arrows path").first).to_have_css("stroke", "rgb(102, 112, 124)")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_manuals_drawings_have_the_colours_of_the_models(visit, scheme):
    def colours(path):
        page = visit(path, color_scheme=scheme)
        parts = [".rm-boxes .rm-appellation rect", ".rm-boxes text", ".rm-arrows text"]
        return [page.locator(p).first.evaluate("e => getComputedStyle(e).fill") for p in parts]

    assert colours("paths/") == colours("collections/name/")
