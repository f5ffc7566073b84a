"""One awkward project, built by the plugin and by Zensical, shows the same in both."""

import json
from urllib.parse import unquote, urljoin

import pytest
import yaml

from tests.crawl import crawl
from tests.hosts.builders import SITE_URL, articles, follow_manual, words
from tests.projects import write_files
from tests.sites import block, build, parse, write_project

ODD = '<b id="bad">a|b</b> {{ 7*7 }} { #bad } `c` *d* [e](f) & "g" \\ :smile: 1/2 --8<-- "x"'
TEXT = f"""See [N][] and [the guide](guide.md), not [this](javascript:alert(1)).

- {ODD.partition(" `")[0]}
- Second

--8<-- "mkdocs.yml"

```
--8<-- "mkdocs.yml"
{{{{ 7*7 }}}}
```"""
NAME = "->P1->E33_E41[n]->P190->rdf:literal"
FIELDS = [
    {"id": "N", "name": "Label", "path": NAME, "system_name": "label_text", "min": 1, "max": 3},
    {"id": "Shelf mark/ä", "name": ODD, "description": TEXT, "path": "->P1->E42->P190"}
    | {"example": f'{ODD}\n```\n--8<-- "mkdocs.yml"\n=== "Tab"', "deprecated": "Use [N][]."},
    {"id": "K", "name": "Kind", "path": ["->P2->E55[k|1]", '->P2->E55[k|1]->P2->E55{aat:1 "a|b"}']},
    {
        "id": "W",
        "name": "Maker",
        "path": "->P14->E39",
        "type": "Model",
        "expects": ["Thing", "Far"],
    },
    {"id": "X", "name": "Unreadable", "path": "->->|`", "deprecated": True},
    {"id": "Y", "name": "Pathless"},
    {"id": "Z", "name": "Unused", "path": "->R64i->F52"},
]
MODEL = {
    "id": "M.1",
    "name": "Thing",
    "class": "E19",
    "description": TEXT,
    "version": "1.10",
    "authors": [ODD],
    "uri": "https://example.org/a_(b)|c",
    "source": "A *book*",
    "metadata": {ODD: ODD},
    "sections": [
        {"category": "C.1", "description": TEXT, "fields": [{"collection": "Names"}, "K"]},
        {"name": ODD, "fields": ["Shelf mark/ä", "W", "X", "Y", {"id": "K", "group": ODD}]},
        {"name": "Empty", "fields": []},
    ],
}
OTHER = {"name": ODD, "class": "E22", "differentiator": 'aat:2 "odd things"'}
PROJECT = {"categories": {"C.1": "Naming"}, "external": {"Far": "https://far.example/"}}
DATA = f"""
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
<https://x.example/jug> a crm:E19_Physical_Object ; crm:P1_is_identified_by
  [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content {json.dumps(ODD)} ],
  [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content "Cruche" ] .
"""
SOURCES = {
    "project.yml": PROJECT | {"data": {"files": ["things.ttl"], "label": "Invented"}},
    "fields/all.yml": FIELDS,
    "collections/names.yml": {"name": "Names", "description": TEXT, "fields": ["N"]},
    "models/thing.yml": MODEL,
    "models/other.yml": OTHER | {"fields": [{"id": "N", "name": "Title", "path": "->P3"}]},
}
FILES = {
    **{f"model_src/{name}": yaml.safe_dump(source) for name, source in SOURCES.items()},
    "model_src/things.ttl": DATA,
    "docs/guide.md": "# Guide\n",
}
# Controls, pictures, and the form of a term that is hidden at first.
NOT_CARRIED = (
    ".//*[contains(@class, 'rm-scripted') or contains(@class, 'rm-icon') or self::figcaption"
    " or local-name()='svg' or @class='rm-long' or @class='rm-short']"
)


@pytest.fixture(scope="module")
def with_plugin(tmp_path_factory):
    pages = articles(build(write_project(tmp_path_factory.mktemp("plugin"), FILES)).folder)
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
        config = f"{block('hosts.md', 'mkdocs.yml')}  - pymdownx.snippets\nplugins: [macros]\n"
    files = {**FILES, "mkdocs.yml": f"{config}site_url: {SITE_URL}\n"}
    return follow_manual(
        write_files(tmp_path_factory.mktemp("plain"), files), "Build with Zensical"
    )


def links(name, article):
    return {unquote(urljoin(SITE_URL + name, href)) for href in article.xpath(".//a/@href")}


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
