"""The plain Markdown export of the example models, built without the plugin."""

import json
import re
import shutil
from functools import cache

import pytest
import sphobjinv
from playwright.sync_api import expect

from docs_build.site.markdown.folder import MANIFEST
from tests.crawl import crawl
from tests.hosts.builders import SITE_URL, articles, build_plain_export
from tests.projects import REPOSITORY, write_files
from tests.servers import serving
from tests.sites import block, parse, run

SETUPS = ["Zensical", "MkDocs with Material"]
TABS = ["Ontology graph", "Instance graph", "Turtle", "JSON-LD"]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """Set up, exported and built as the manual says."""
    folder = tmp_path_factory.mktemp("zensical")
    shutil.copytree(REPOSITORY / "model_src", folder / "model_src")
    config = block("hosts.md", "mkdocs.yml, for plain Markdown")
    write_files(folder, {"mkdocs.yml": f"{config}site_url: {SITE_URL}\n"})
    build_plain_export(folder)
    return folder


@pytest.fixture(scope="module", params=SETUPS)
def site(request, project, tmp_path_factory):
    if request.param == "Zensical":
        return project / "site"
    folder = tmp_path_factory.mktemp("other")
    shutil.copytree(project / "docs", folder / "docs")
    shutil.copy(project / "mkdocs.yml", folder)
    run(folder, "mkdocs", "build", "--strict")
    return folder / "site"


def test_every_link_anchor_image_and_download_works(site, project):
    found = crawl(site, SITE_URL)
    # Zensical's own "not found" page has a link to content that it lacks.
    assert [link for link in found.broken if not link.startswith("404.html")] == []
    docs = project / "docs"
    downloads = {path.relative_to(docs).as_posix() for path in docs.glob("downloads/**/*.*")}
    assert len(downloads) > 500
    assert downloads <= found.reached
    assert all((site / name).read_bytes() == (docs / name).read_bytes() for name in downloads)
    assert not (site / MANIFEST).exists()


def test_no_markdown_is_left_showing(site):
    leftovers = re.compile(
        r'=== "|```|\]\(|\{ ?(#|style|download)|\| ---|\*\*|&#\d+;|\[[EP]\d+i?\]'
    )
    for name, article in articles(site).items():
        text = " ".join(article.xpath(".//text()[not(ancestor::code)]"))
        assert not leftovers.search(text), name


def test_each_section_has_its_rows_and_tabs(site, project, examples):
    for model in examples.models:
        page = parse(site / model.key / "index.html")
        for field in model.fields:
            [row] = page.xpath("//tr[td/a[@id=$id]]", id=field.id)
            assert field.name in row[0].text_content()
        sets = page.find_class("tabbed-set")
        assert len(sets) == len(model.sections) + 1
        assert all([label.text for label in tabs.iter("label")] == TABS for tabs in sets)
        ontology, _, turtle, _ = sets[-1].find_class("tabbed-block")
        assert ontology.find(".//img").get("src").endswith(f"/{model.stem}-ontology.svg")
        download = project / "docs/downloads" / model.key / f"{model.stem}.ttl"
        assert turtle.find(".//code").text_content() == download.read_text(encoding="utf-8")


def test_other_sites_and_programs_find_the_same_addresses(site, examples):
    ids = cache(lambda page: {"", *parse(site / page / "index.html").xpath("//@id")})
    inventory = sphobjinv.Inventory(zlib=(site / "objects.inv").read_bytes())
    addresses = {entry.name: entry.uri_expanded for entry in inventory.objects}
    assert addresses["SRDM.5/LAF.10"] == "models/place/#LAF.10"
    for page, _, anchor in (address.partition("#") for address in addresses.values()):
        assert anchor in ids(page)
    catalog = json.loads((site / "catalog.json").read_bytes())
    assert {field["url"] for field in catalog["fields"]} == {
        f"fields/{id_}/" for id_ in examples.fields
    }


@pytest.mark.parametrize("width", [390, 1280])
def test_a_reader_can_switch_tabs_read_a_wide_diagram_and_download(browser, project, width):
    with serving(project / "site") as url, browser.new_context() as context:
        context.route(lambda asked: not asked.startswith(url), lambda route: route.abort())
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(f"{url}models/physical-information-carrier/")
        assert page.evaluate("document.documentElement.scrollWidth") <= width

        tabs = page.locator(".tabbed-set").last
        picture = tabs.get_by_alt_text("Ontology graph")
        assert 0.79 < picture.evaluate("image => image.width / image.naturalWidth") <= 1

        tabs.locator("label", has_text="Turtle").click()
        expect(picture).to_be_hidden()
        with page.expect_download() as started:
            tabs.get_by_role("link", name="Download Turtle").click()
        assert started.value.suggested_filename == "physical-information-carrier.ttl"
