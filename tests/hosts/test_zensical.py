"""The full pages on Zensical, set up as the manual says and read in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from docs_build.site.links.inventory import Entry, write_inventory
from tests.crawl import crawl
from tests.hosts.builders import SITE_URL, follow_manual
from tests.projects import write_files
from tests.servers import serving
from tests.sites import FIELDS, PROJECT, block, parse, run

GUIDE = """\
# Guide

Use [LAF.11][], not [theirs][FAR.1]. See notes [1][2].

!!! note

    @refmodels table OGEEM.3/Kinds

@refmodels tabs OGEEM.3/Kinds
"""
FILES = PROJECT | {
    "docs/help/guide.md": GUIDE,
    "far.inv": write_inventory([Entry("FAR.1", "field", "fields/FAR.1/", "Far")], "Far"),
    "overrides/refmodels/field.md": block("customising.md", "overrides/refmodels/field.md"),
}
OPTIONS = """\
  - admonition
  - refmodels:
      pages_dir: reference
      inventories: [{url: far.inv, base_url: "https://far.example/"}]
"""
THEME = "theme: {name: material, custom_dir: overrides, font: false, features: [%s]}\n"
AS_IN_THE_MANUAL = block("hosts.md", "mkdocs.yml").replace("  - refmodels\n", OPTIONS)
CONFIGS = {
    "manual": THEME % "navigation.instant"
    + AS_IN_THE_MANUAL.replace("/fields", "/reference/fields"),
    "no assets listed": f"{THEME % ''}markdown_extensions:\n  - attr_list\n{OPTIONS}",
}


@pytest.fixture(scope="module", params=CONFIGS)
def site(request, tmp_path_factory):
    config = f"site_name: Museum\nsite_url: {SITE_URL}\n{CONFIGS[request.param]}"
    project = write_files(tmp_path_factory.mktemp("zensical"), FILES | {"mkdocs.yml": config})
    return follow_manual(project, "Build with Zensical")


@pytest.fixture
def visit(browser, site):
    with serving(site) as url, browser.new_context() as context:
        context.route(lambda asked: not asked.startswith(url), lambda route: route.abort())
        page = context.new_page()
        errors = []
        page.on("pageerror", lambda error: errors.append(error))

        def go(path):
            page.goto(url + path)
            return page

        yield go
        assert errors == []


def test_every_link_and_download_works(site):
    found = crawl(site, SITE_URL)
    # Zensical's own "not found" page has a link to content that it lacks.
    assert [link for link in found.broken if not link.startswith("404.html")] == []
    assert any(name.startswith("reference/downloads/embedded/") for name in found.reached)
    assert (site / "catalog.json").is_file()
    assert (site / "objects.inv").read_bytes() == (site.parent / "docs/objects.inv").read_bytes()


def test_ids_inventories_and_templates_apply(site):
    guide = parse(site / "help/guide/index.html").find(".//article")
    assert guide.xpath("p/a/@href") == [
        "../../reference/fields/LAF.11/",
        "https://far.example/fields/FAR.1/",
    ]
    assert "See notes [1][2]." in guide.text_content()
    assert "Shelf mark" in guide.find_class("admonition")[0].find(".//table").text_content()
    field = parse(site / "reference/fields/LAF.11/index.html")
    assert "Quote LAF.11 when you write" in field.text_content()


def test_search_has_the_pages_without_their_tables(site):
    index = (site / "search.json").read_text(encoding="utf-8")
    assert "reference/fields/LAF.11/" in index
    assert "Zoom" not in index
    assert "@prefix" not in index


@pytest.mark.parametrize("path", ["reference/models/digital-object/", "help/guide/"])
def test_a_row_lights_its_path_and_tabs_and_zoom_work(visit, path):
    page = visit(path)
    views = page.locator(".rm-views", has_text="Shelf mark").first
    page.get_by_role("row", name="Shelf mark").first.hover()
    expect(views.locator(".rm-chosen .rm-boxes > .rm-lit").last).to_contain_text("Shelf mark")

    drawing = views.locator(".rm-chosen .rm-drawing")
    before = drawing.bounding_box()["width"]
    views.get_by_role("button", name="Zoom in").first.click()
    assert drawing.bounding_box()["width"] > before * 1.1

    views.get_by_role("tab", name="Turtle").click()
    expect(views.get_by_role("tabpanel", name="Turtle")).to_contain_text("@prefix")
    expect(views.get_by_role("tabpanel", name="Ontology graph")).to_be_hidden()


def test_an_embedded_diagram_leads_to_its_row(visit):
    page = visit("help/guide/")
    page.locator(".rm-chosen .rm-drawing a", has_text="(LAF.11)").click()
    expect(page).to_have_url(re.compile("/reference/models/digital-object/#LAF.11$"))


def test_a_large_model_loads_its_diagrams_and_code_on_demand(browser, tmp_path):
    fields = [f"{{id: B.{n}, name: Note {n}, path: P3->rdf:literal}}" for n in range(160)]
    sections = [f"{{name: S{n}, fields: [{', '.join(fields[n::40])}]}}" for n in range(40)]
    files = {
        "mkdocs.yml": f"site_name: Museum\n{block('hosts.md', 'mkdocs.yml')}",
        "model_src/models/big.yml": f"{{name: Big, class: E22, sections: [{', '.join(sections)}]}}",
    }
    site = follow_manual(write_files(tmp_path, files), "Build with Zensical")
    assert parse(site / "models/big/index.html").find_class("rm-load")
    with serving(site) as url, browser.new_context() as context:
        context.route(lambda asked: not asked.startswith(url), lambda route: route.abort())
        page = context.new_page()
        page.goto(f"{url}models/big/#B.0")
        views = page.locator(".rm-views").first
        expect(views.locator(".rm-chosen .rm-boxes > .rm-lit").last).to_contain_text("Note 0")
        views.get_by_role("tab", name="Turtle").click()
        expect(views.get_by_role("tabpanel", name="Turtle")).to_contain_text("P3_has_note")


def test_a_second_build_shows_a_changed_source_in_the_users_own_page(tmp_path):
    config = f"site_name: Museum\n{CONFIGS['manual']}"
    follow_manual(write_files(tmp_path, FILES | {"mkdocs.yml": config}), "Build with Zensical")
    write_files(tmp_path, {"model_src/fields/library.yml": FIELDS.replace(": Type", ": Genre")})
    site = follow_manual(tmp_path, "Build with Zensical")
    assert "Genre" in parse(site / "help/guide/index.html").find(".//table").text_content()


def test_the_same_configuration_builds_with_the_plugin_too(tmp_path):
    config = f"site_name: Museum\n{block('hosts.md', 'mkdocs.yml')}plugins: [refmodels]\n"
    files = PROJECT | {
        "mkdocs.yml": config,
        "docs/a/b.md": "[LAF.11][]\n\n@refmodels turtle LAF.11",
    }
    run(write_files(tmp_path, files), "mkdocs", "build", "--strict")
    assert crawl(tmp_path / "site", "https://museum.example/").broken == []
    assert any(tmp_path.glob("site/downloads/embedded/*/LAF.11.ttl"))
