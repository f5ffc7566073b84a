"""A site in several languages, and in several scripts."""

import json

import pytest
from playwright.sync_api import expect

from tests.sites import run_build, write_project

NAMES = [
    *("شخص ضمن الصفحة", "سشصض سشصض", "שם המקום ההיסטורי", "Ονομασία μνημείου ΜΩΜΟΣ"),
    *(
        "ЖЮЩШМ щшжюмы жюри",
        "文化財の名称とミュージアムの収蔵品番号の記録",
        "문화재 명칭",
    ),
    *("औद्योगिक सांस्कृतिक धरोहर का नाम", "ชื่อแหล่งมรดกทางวัฒนธรรมที่ได้รับการขึ้นทะเบียนแล้ว"),
    *("பண்பாட்டு மரபுச் சின்னம்", "സാംസ്കാരിക പൈതൃകം", "ყოფილი ძეგლი", "የባህል ቅርስ", "Œuvre Æther œæ —"),
]
FIELDS = [
    # An id this long is left out of the diagram, so the name alone sets its box's width.
    {"id": f"a-long-identifier-of-{n}", "name": name, "path": f"->P2->E55[{n}]"}
    for n, name in enumerate(NAMES)
]
FILES = {
    "docs/index.md": "# Home",
    "model_src/project.yml": "languages: [en, ar]",
    "model_src/models/site.yml": json.dumps({"name": "Monument", "class": "E27", "fields": FIELDS}),
    "model_src/models/place.yml": "name: {en: Place, ar: مكان}\nclass: E53\nfields:\n"
    "  - {id: F.1, name: {en: Name, ar: الاسم}, path: ->P1->E41->P190->rdf:literal}",
}
LANGUAGES = [{"locale": "en", "name": "English", "default": True}, {"locale": "ar", "name": "ع"}]
OVERFLOWING = """texts => texts.filter(text => {
  const [line, box] = [text.getBBox(), text.closest("g").querySelector("rect").getBBox()];
  return line.x < box.x + 1 || line.x + line.width > box.x + box.width - 1;
}).map(text => text.textContent)"""


@pytest.fixture(scope="module")
def address(served, tmp_path_factory):
    url, folder = served
    plugins = ["search", "refmodels", {"i18n": {"languages": LANGUAGES}}]
    project = write_project(tmp_path_factory.mktemp("languages"), FILES, plugins=plugins)
    run_build(project, site_dir=str(folder / "languages"), site_url=f"{url}languages/")
    return f"{url}languages/"


@pytest.fixture
def page(browser):
    with browser.new_page(viewport={"width": 1440, "height": 800}) as opened:
        yield opened


@pytest.mark.parametrize("folder", ["", "ar/"])
def test_a_diagrams_boxes_fit_their_text(page, address, folder):
    page.goto(f"{address}{folder}models/site/")
    texts = page.locator(".rm-chosen .rm-boxes text")
    assert texts.count() > len(NAMES)
    assert texts.evaluate_all(OVERFLOWING) == []


def test_an_arabic_page_mirrors_but_for_paths_ids_and_code(page, address):
    page.goto(f"{address}ar/models/place/")

    def lefts(selector):
        return [found.bounding_box()["x"] for found in page.locator(selector).all()]

    assert (cells := lefts("[id='F.1'] > *")) == sorted(cells, reverse=True)
    assert (steps := lefts("[id='F.1'] .rm-step")) == sorted(steps)
    for selector in (".rm-fields .rm-id", ".rm-code", ".rm-drawing"):
        expect(page.locator(selector).first).to_have_css("direction", "ltr")


def test_the_language_switch_stays_on_the_row(page, address):
    page.goto(f"{address}ar/models/place/#F.1")
    page.hover(".md-select")
    page.click("a[hreflang=en]")
    expect(page).to_have_url(f"{address}models/place/#F.1")


@pytest.mark.parametrize("folder", ["", "ar/"])
def test_search_stays_within_the_language(page, address, folder):
    """This model reads the same in both languages."""
    page.goto(f"{address}{folder}fields/")
    page.locator("[data-md-component=search-query]").press_sequentially("Monument")
    links = page.locator(".md-search-result__link")
    expect(links).to_have_count(1, timeout=8000)
    assert links.get_attribute("href").startswith(f"{address}{folder}models/site/")
