import json
import re

import pytest
import rdflib
from rdflib.plugins.sparql import prepareQuery

from tests.crawl import crawl
from tests.projects import write_files
from tests.site.links.painting import PAINTING
from tests.sites import MODEL, PROJECT, blocks, build, manual, write_project

_PIECES, _TARGETS = manual("linking.md").partition("| Piece |")[2].split("| Target |")
PIECES = re.findall(r"(?m)^\| `(.*?)`", _PIECES)
TARGETS = re.findall(r"(?m)^\| `(.*?)`", _TARGETS.partition("\n## ")[0])
SITE_URL = "https://museum.example/repo/"


def rows(page):
    return [
        (
            row.xpath("string(.//*[contains(@class, 'rm-id')])"),
            row.xpath("string(.//*[@class='rm-title'])"),
        )
        for row in page.xpath(".//tr[.//*[contains(@class, 'rm-id')]]")
    ]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A page for each piece and each target that the manual lists, and one with every pair."""
    pages = {piece: f"@refmodels {piece} OGEEM.3/CAT.1" for piece in PIECES}
    pages |= {f"target{n}": f"@refmodels table {target}" for n, target in enumerate(TARGETS)}
    pages["all"] = "\n".join(f"@refmodels {p} {target}" for p in PIECES for target in TARGETS)
    pages["manual"] = next(b.text for b in blocks("linking.md") if b.language == "markdown")
    pages["among"] = (
        "Before\n@refmodels table LAF.11\nAfter\n\n!!! note\n    @refmodels table COL.1"
    )
    pages["code"] = "```\n@refmodels table LAF.11\n```\n\n    @refmodels table LAF.11\n"
    files = PROJECT | PAINTING | {f"docs/guides/{name}.md": text for name, text in pages.items()}
    folder = tmp_path_factory.mktemp("embeds")
    write_project(folder, files, site_url=SITE_URL, markdown_extensions=["admonition"])
    return build(folder, "--strict")


def test_each_target_gives_its_own_rows(site):
    number, rest = ("LAF.10", "File number"), [("LAF.11", "Type"), ("Shelf mark 2", "Shelf mark")]
    assert {t: rows(site.article(f"guides/target{n}/")) for n, t in enumerate(TARGETS)} == {
        "OGEEM.3": [number, *rest],
        "OGEEM.3/CAT.1": [number],
        "OGEEM.3/Names and Identifiers": [number],
        "OGEEM.3/LAF.10": [number],
        "painting/PNT.1/TS.1": [("PNT.1/TS.1", "Earliest date")],
        "LAF.10": [("LAF.10", "Identifier")],
    }
    assert rows(site.article("guides/manual/")) == [number]


@pytest.mark.parametrize("piece", ["diagram", "instances"])
def test_a_graph_shows_the_section_alone(site, piece):
    [drawing] = site.article(f"guides/{piece}/").xpath(".//svg[.//text]")
    assert "E42" in drawing.text_content() and "E55" not in drawing.text_content()


def test_the_examples_and_the_query_can_be_used_as_shown(site):
    turtle, jsonld, sparql = (
        site.article(f"guides/{piece}/").xpath("string(.//pre)")
        for piece in ("turtle", "jsonld", "sparql")
    )
    graph = rdflib.Graph().parse(data=turtle, format="turtle")
    [identifier] = json.loads(jsonld)["identified_by"]
    [answer] = graph.query(prepareQuery(sparql))
    assert rdflib.Literal(identifier["content"]) in answer


def test_tabs_hold_both_graphs_and_both_examples(site):
    labels = site.article("guides/tabs/").xpath(".//*[@role='tab']/text()")
    assert labels == ["Ontology graph", "Instance graph", "Turtle", "JSON-LD"]


def test_many_on_one_page_share_no_id_and_break_no_link(site):
    page = site.article("guides/all/")
    assert "@refmodels" not in page.text_content()
    ids = page.xpath("//@id")
    assert sorted(ids) == sorted(set(ids))
    assert crawl(site.folder, SITE_URL).broken == []


def test_it_works_among_text_and_stays_text_in_code(site):
    page = site.article("guides/among/")
    assert page.xpath("./p/text()") == ["Before", "After"]
    assert rows(page) == [("LAF.11", "Type"), ("LAF.10", "Identifier")]
    assert site.article("guides/code/").text_content().count("@refmodels table LAF.11") == 2


def test_a_guide_follows_its_model_and_warns_when_its_section_goes(tmp_path):
    guide = "@refmodels diagram OGEEM.3/CAT.1\n\n@refmodels table OGEEM.3/Kinds\n"
    project = write_project(tmp_path, PROJECT | {"docs/guide.md": guide})
    assert "File number" in build(project, "--strict").article("guide/").text_content()

    model = MODEL.replace("File number", "Accession").replace("Kinds", "Genres")
    site = build(write_files(project, {"model_src/models/digital-object.yml": model}))
    assert "Accession" in site.article("guide/").text_content()
    assert site.warnings == [
        "guide.md: @refmodels table OGEEM.3/Kinds: OGEEM.3 has no field or section Kinds; "
        "its sections: Names and Identifiers, Genres"
    ]


def test_each_wrong_directive_warns_with_the_name_of_the_page(tmp_path):
    wrong = ["@refmodels picture LAF.10", "@refmodels table", "@refmodels table NO.1"]
    files = PROJECT | {"docs/guide.md": "\n".join([*wrong, "@refmodels table LAF.11"])}
    site = build(write_project(tmp_path, files))
    assert [warning.split(": ")[:2] for warning in site.warnings] == [
        ["guide.md", w] for w in wrong
    ]
    assert rows(site.article("guide/")) == [("LAF.11", "Type")]


def test_an_unknown_target_gets_the_id_that_was_meant(tmp_path):
    meant = {"laf.10": "LAF.10", "Digital Object/Kinds": "OGEEM.3", "OGEM.3": "OGEEM.3"}
    guide = "\n\n".join(f"@refmodels table {typed}" for typed in meant)
    site = build(write_project(tmp_path, PROJECT | {"docs/guide.md": guide}))
    assert [warning.partition("; ")[2] for warning in site.warnings] == [
        f"did you mean {id_}?" for id_ in meant.values()
    ]
