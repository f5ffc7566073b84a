"""The pages for every reader, browser and theme."""

import gzip
import re
import shutil
import subprocess

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.reading import LARGE, MIDDLE, SMALL, copied, row, too_wide, whole_model


def serious_faults(page):
    options = {"resultTypes": ["violations"]}
    violations = Axe().run(page, context="article", options=options).response["violations"]
    return [
        (violation["id"], node["html"][:120], node["failureSummary"])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:3]
    ]


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize(
    "path", ["models/place/#LAF.10", "models/", "fields/LAF.10/", "term-index/"]
)
def test_axe_finds_nothing_serious(visit, path, scheme):
    page = visit(path, color_scheme=scheme, reduced_motion="reduce")
    theme = {"light": "default", "dark": "slate"}[scheme]
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", theme)
    page.locator(".rm details").evaluate_all("all => all.forEach(one => one.open = true)")
    assert serious_faults(page) == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_a_large_model_a_vocabulary_or_the_report(visit, scheme):
    page = visit("", "large", color_scheme=scheme, reduced_motion="reduce")
    home = page.url
    for path in ["models/provenance/#MADE", "vocabularies/materials/?filter=499", "data-report/"]:
        page.goto(home + path)
        assert serious_faults(page) == []


@pytest.mark.parametrize("theme", ["material", "slate"])
def test_axe_finds_nothing_serious_in_warnings_code_and_long_paths_on_a_phone(visit, theme):
    page = visit("models/print/", theme, width=390)
    page.get_by_role("button", name="Long").first.click()
    page.get_by_role("tab", name="Turtle").first.click()
    page.wait_for_function("!document.getAnimations().length")
    assert serious_faults(page) == []


def test_the_manuals_stylesheet_changes_the_colours(visit):
    page = visit("models/print/", "slate")
    expect(page.get_by_role("tab", selected=True).first).to_have_css("color", "rgb(255, 158, 196)")
    expect(page.locator(".rm-boxes .rm-type rect").first).to_have_css("--rm-hue", "#d9c2f0")


def test_a_contrast_theme_hides_no_control_choice_or_target(visit):
    page = visit("models/print/#A.1", "material", forced_colors="active", color_scheme="dark")

    def ground(selector, part=None):
        return page.locator(selector).first.evaluate(
            "(e, part) => getComputedStyle(e, part).backgroundColor", part
        )

    assert ground(".rm-copy", "::before") != ground("body")
    assert ground(".rm [aria-selected=true]") != ground(".rm [aria-selected=false]")
    assert ground(".rm [aria-pressed=true]") != ground(".rm [aria-pressed=false]")
    assert ground(".rm-legend .rm-type", "::before") == ground(".rm-class.rm-type")
    assert ground(".rm-drawing") == "rgb(255, 255, 255)", "under its dark words"
    expect(row(page, "A.1")).to_have_css("outline-style", "solid")


def test_tab_reaches_every_control_and_shows_where_it_is(visit):
    page = visit("models/person/", "material")
    controls = page.locator(
        ".rm :is(a, button, summary, [tabindex='0']):not([tabindex='-1']):visible"
    )
    controls.first.focus()
    for control in controls.all()[1:]:
        page.keyboard.press("Tab")
        expect(control).to_be_focused()
        expect(control).to_have_css("outline-style", "solid")


def test_without_javascript_everything_shows_and_no_dead_control_does(visit):
    page = visit(SMALL, java_script_enabled=False)
    expect(page.locator(".rm-fields tr[data-rm-mark]:visible")).to_have_count(11)
    expect(page.locator(".rm-panel-name:visible")).to_have_text(
        ["Ontology graph", "Instance graph", "Turtle", "JSON-LD"] * 3
    )
    expect(page.locator(".rm-drawing:visible, .rm-code:visible")).to_have_count(12)
    expect(page.locator(".rm button:visible")).to_have_count(0)
    page.locator(".rm-drawing a", has_text="(LAF.10)").first.click()
    expect(row(page, "LAF.10")).to_have_css("background-color", "rgb(255, 247, 214)")


def test_without_javascript_no_diagram_is_cut_short(visit):
    viewport = visit(LARGE, java_script_enabled=False).locator(".rm-viewport").last
    assert viewport.bounding_box()["height"] >= viewport.locator("svg").bounding_box()["height"]


def test_the_site_works_from_a_disk(visit):
    page = visit("models/index.html", "on-disk", from_disk=True)
    page.locator(".rm-owners").get_by_role("link", name="Print").click()
    expect(page).to_have_url(re.compile("^file:.*/models/print.html$"))
    page.wait_for_load_state()
    row(page, "A.1").hover()
    expect(page.locator(".rm-lit").first).to_be_attached()
    page.get_by_role("tab", name="Turtle").first.click()
    expect(page.get_by_role("tabpanel").first).to_contain_text("@prefix crm:")
    row(page, "A.1").get_by_role("link", name="A.1").click()
    expect(page.locator("h1")).to_contain_text("A.1")


def test_everything_works_after_instant_navigation(visit):
    page = visit("models/")
    # Material takes over links only once it has read the sitemap.
    page.wait_for_load_state("networkidle")
    page.evaluate("window.neverReloaded = true")
    page.locator(".rm-owners th").get_by_role("link", name="Place", exact=True).click()
    expect(page.locator("h1")).to_contain_text("Place")
    page.get_by_role("button", name="Long").first.click()
    page.get_by_role("tab", name="Instance graph").first.click()

    page.locator(".rm-referrers").get_by_role("link", name="Creation Event Location").first.click()
    expect(row(page, "LAF.71")).to_have_class("rm-target")
    expect(row(page, "LAF.71")).to_be_in_viewport()
    expect(row(page, "LAF.71")).to_contain_text("crm:P7_took_place_at", use_inner_text=True)
    expect(page.get_by_role("tab", selected=True)).to_have_text(["Instance graph"] * 10)
    whole_model(page)
    page.locator('.rm-chosen .rm-drawing a[*|href="#LAF.9"]').first.click()
    expect(page).to_have_url(re.compile(f"/{MIDDLE}#LAF.9$"))
    expect(page.locator(".rm-target")).to_have_id("LAF.9")
    page.locator('.rm-chosen .rm-drawing a[*|href="#LAF.9"]').first.click()
    expect(row(page, "LAF.9")).to_be_in_viewport()
    copy = row(page, "LAF.9").get_by_role("button", name="Copy the path")
    assert copied(page, copy).endswith("crm:E55_Type[9_1]")

    page.evaluate("scrollTo(0, 0)")
    page.locator(".md-tabs").get_by_role("link", name="Fields").click()
    expect(page.locator("h1")).to_contain_text("Field index")
    page.get_by_label("Filter the fields").fill("LAF.10")
    expect(page.locator("tbody tr:visible")).to_have_count(1)
    assert page.evaluate("window.neverReloaded")


def test_a_model_prints_with_its_tables_and_diagrams(visit, examples, tmp_path):
    page = visit(LARGE, color_scheme="dark")
    page.get_by_role("tab", name="Turtle").first.click()
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 700, "height": 1000})
    assert too_wide(page, scrolling=":not(*)") == []
    expect(page.locator(".rm button:visible")).to_have_count(0)
    expect(page.locator(".rm-frame").first).to_have_css("color-scheme", "normal")

    if not shutil.which("pdftotext"):
        pytest.skip("reading the PDF needs pdftotext")
    page.pdf(path=tmp_path / "model.pdf", format="A4")
    text = subprocess.check_output(["pdftotext", tmp_path / "model.pdf", "-"], encoding="utf-8")
    model = next(model for model in examples.models if f"{model.key}/" == LARGE)
    for field in model.fields:
        assert re.search(rf"(?<!\(){field.id}\b", text), "in its table"
        assert f"({field.id})" in text, "in its diagram"
    assert re.findall("@prefix|Full screen|Download", text) == []
    assert all(sheet.strip() for sheet in text.split("\f")[:-1])


def test_no_page_names_a_file_on_another_host(sites):
    """`visit` watches the requests of the pages that it opens; this reads all the rest."""
    url, folder = sites("example")
    loads = re.compile(
        r"""<(?:script|img|iframe|link(?! rel="(?:canonical|prev|next)"))\b[^>]*"""
        r"""\b(?:src|href)="((?:https?:)?//[^"]*)|(?:url\(|@import )["']?((?:https?:)?//[^)]*)"""
    )
    files = [*folder.rglob("*.html"), *folder.rglob("*.css"), *folder.rglob("*.svg")]
    found = {"".join(hit) for file in files for hit in loads.findall(file.read_text("utf-8"))}
    assert len(files) > 200
    assert {address for address in found if not address.startswith(url)} == set()


def test_the_largest_page_is_light(sites):
    _, folder = sites("example")
    files = [folder / LARGE / "index.html", *(folder / "assets/refmodels").iterdir()]
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 150_000


@pytest.mark.parametrize("theme", ["material", "mkdocs", "readthedocs"])
def test_the_pages_work_under_each_theme_with_no_settings(visit, theme):
    page = visit("models/print/", theme)
    row(page, "A.2").hover()
    expect(page.locator(".rm-boxes > .rm-lit").nth(2)).to_contain_text("(A.2)")
    page.locator(".rm-drawing a", has_text="(N.1)").first.click()
    expect(row(page, "N.1")).to_be_in_viewport(ratio=1)
    expect(row(page, "N.1")).to_have_css("background-color", "rgb(255, 247, 214)")
    page.get_by_role("button", name="Long").first.click()
    expect(row(page, "N.1")).to_contain_text("crm:P1_is_identified_by", use_inner_text=True)
    page.get_by_role("tab", name="Turtle").first.click()
    expect(page.get_by_role("tabpanel").first).to_contain_text("@prefix crm:")


@pytest.mark.parametrize("theme", ["material", "mkdocs", "readthedocs"])
def test_long_names_fit_under_each_theme(visit, sites, theme):
    page = visit("", theme)
    field = "fields/" + next((sites(theme)[1] / "fields").glob("Rind*")).name
    for path in ["models/print/", "guide/", "fields/", "term-index/", "models/", field]:
        page.goto(sites(theme)[0] + path)
        for width in (1280, 390):
            page.set_viewport_size({"width": width, "height": 800})
            assert (path, width, too_wide(page)) == (path, width, [])
