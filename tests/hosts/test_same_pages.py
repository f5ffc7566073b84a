"""One awkward project, built by the plugin and from each export, shows the same in all."""

from urllib.parse import unquote, urljoin

import pytest

from tests.crawl import crawl
from tests.hosts.awkward import FILES, ODD
from tests.hosts.builders import SITE_URL, articles, build_plain_export, follow_manual, words
from tests.projects import write_files
from tests.sites import block, build, parse, write_project

ACTIVE_EXTENSIONS = "".join(
    f"  - {name}\n"
    for name in ("attr_list", "md_in_html", "pymdownx.snippets", "pymdownx.critic", "smarty")
)
# Controls and pictures.
NOT_CARRIED = (
    ".//*[contains(@class, 'rm-scripted') or contains(@class, 'rm-icon') or @hidden"
    " or contains(@class, 'rm-screen')"
    " or local-name()='svg']"
)


@pytest.fixture(scope="module")
def plugin_site(tmp_path_factory):
    return build(write_project(tmp_path_factory.mktemp("plugin"), FILES)).folder


@pytest.fixture(scope="module")
def full_site(tmp_path_factory):
    config = block("hosts.md", "mkdocs.yml").replace("  - attr_list\n", ACTIVE_EXTENSIONS)
    files = {**FILES, "mkdocs.yml": f"{config}plugins: [macros]\nsite_name: Museum\n"}
    folder = write_files(tmp_path_factory.mktemp("full"), files)
    return follow_manual(folder, "Build with Zensical")


@pytest.fixture(scope="module")
def with_plugin(plugin_site):
    pages = articles(plugin_site)
    for article in pages.values():
        for element in article.xpath(NOT_CARRIED):
            element.drop_tree()
        for link in article.xpath(".//a[starts-with(@href, 'data:')]"):
            link.set("href", f"../../downloads/fields/{link.get('download')}")
    return pages


@pytest.fixture(scope="module", params=["the manual's extensions", "Zensical's own"])
def site(request, tmp_path_factory):
    config = "site_name: Models\n"
    if request.param == "the manual's extensions":
        config = block("hosts.md", "mkdocs.yml, for plain Markdown")
        config += "  - pymdownx.snippets\nplugins: [macros]\n"
    files = {**FILES, "mkdocs.yml": f"{config}site_url: {SITE_URL}\n"}
    return build_plain_export(write_files(tmp_path_factory.mktemp("plain"), files))


def links(name, article):
    return {unquote(urljoin(SITE_URL + name, href)) for href in article.xpath(".//a/@href")}


def outline(name, article):
    """Every part and description, element by element, with its text and where it links."""
    found = []
    for element in article.xpath(
        ".//*[ancestor-or-self::*[contains(concat(' ', @class, ' '), ' rm ')]] | .//pre"
    ):
        attributes = dict(element.attrib)
        for key in attributes.keys() & {"href", "xlink:href"}:
            attributes[key] = unquote(urljoin(SITE_URL + name, attributes[key]))
        found.append((element.tag, attributes, element.text_content().split()))
    return found


def test_zensical_shows_the_plugins_own_html(plugin_site, full_site):
    original, exported = articles(plugin_site), articles(full_site)
    assert exported.keys() == original.keys()
    assert len(outline("", original["models/thing/index.html"])) > 500
    for name, page in original.items():
        assert outline(name, exported[name]) == outline(name, page), name
        assert words(exported[name]) == words(page), name


def test_zensical_has_the_plugins_own_files(plugin_site, full_site):
    patterns = ("downloads/**/*.*", "assets/refmodels/*", "catalog.json")
    for path in (path for pattern in patterns for path in plugin_site.glob(pattern)):
        assert (full_site / path.relative_to(plugin_site)).read_bytes() == path.read_bytes(), path


def test_every_page_has_the_words_links_and_anchors_that_the_plugin_gives_it(with_plugin, site):
    exported = articles(site)
    assert exported.keys() == with_plugin.keys()
    for name, original in with_plugin.items():
        page = exported[name]
        assert words(original) - words(page) == set(), name
        assert links(name, original) - links(name, page) == set(), name
        assert set(original.xpath(".//@id")) - set(page.xpath(".//@id")) == set(), name
    assert [link for link in crawl(site, SITE_URL).broken if "404.html" not in link] == []


def test_users_text_stays_text(site):
    pages = articles(site)
    for name, page in pages.items():
        assert page.xpath("//*[@id='bad'] | //a[starts-with(@href, 'javascript')]") == [], name
        assert not {"49", "site"} & words(page), name
        for table in page.iter("table"):
            assert len({len(row) for row in table.xpath("*/tr")}) == 1, name
    other = parse(site / "models/other/index.html")
    assert other.find(".//h1").text == ODD
    assert other.findtext(".//title").startswith(f"{ODD} - ")
    cells = [cell.text_content() for cell in pages["models/thing/index.html"].iter("td")]
    assert cells.count(ODD) >= 4, "an author, a key, its value and a sample"


def test_an_example_with_a_fence_in_it_is_shown_whole(site):
    page = parse(site / "fields/Shelf-mark-ä/index.html")
    [tabs] = page.xpath("//*[contains(@class, 'tabbed-set')][.//label='Turtle']")
    for tab, suffix in zip(tabs.find_class("tabbed-block"), ("ttl", "jsonld", "rq"), strict=True):
        download = (site / f"downloads/fields/Shelf-mark-ä.{suffix}").read_text(encoding="utf-8")
        assert tab.find(".//code").text_content().strip() == download.strip()
