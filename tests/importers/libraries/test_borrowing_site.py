"""The site of a project that builds on another."""

import json
import shutil

import pytest

from docs_build.cli import main
from tests.catalog.libraries.lending import HOME, poster, published
from tests.crawl import crawl
from tests.projects import write_files
from tests.sites import build, parse, write_project

POSTER = """\
name: Poster
class: E22
sections:
  - category: CAT.1
    fields:
      - collection: Name
      - {id: LAF.6, name: Title, min: 1}
      - {id: POS.1, name: Shown at, path: ->P55->E53, expects: SRDM.5}
"""
RECORD = "<https://example.org/1> a <http://www.cidoc-crm.org/cidoc-crm/E22_Human-Made_Object> ;\n"


def words(element):
    return " ".join(element.text_content().split())


def credit(site, url):
    box = site.article(url).find_class("rm-origin")[0]
    return words(box), box.xpath(".//a/@href")


@pytest.mark.slow
def test_a_second_project_builds_on_the_example_site_and_takes_an_update(
    example_site, tmp_path, monkeypatch, capsys
):
    home, catalog = "https://example.org/repo/", tmp_path / "catalog.json"
    shutil.copy(example_site() / "catalog.json", catalog)
    files = {"docs/index.md": "See [LAF.10][].", "model_src/models/poster.yml": POSTER}
    project = write_project(tmp_path / "posters", files, site_url="https://posters.example/")
    monkeypatch.chdir(project)
    assert main(["import", str(catalog)]) == 0

    site = build(project, "--strict")
    assert crawl(site.folder, "https://posters.example/").broken == []
    assert not (site.folder / "fields/LAF.10").exists()
    assert site.links("")[0][1] == f"{home}fields/LAF.10/"
    assert f"{home}models/place/" in site.article("models/poster/").xpath(".//a/@href")
    for page in ("fields/LAF.6/", "collections/name/", "vocabularies/name-types/"):
        assert credit(site, page)[1][:2] == [home, home + page]
        assert (example_site() / page / "index.html").is_file()
    rows = site.article("fields/LAF.6/").find_class("rm-overrides")[0].xpath("tbody/tr")
    assert [list(map(words, row)) for row in rows] == [
        ["Poster", "Name", "Name", "Title"],
        ["Poster", "How many", "Not given", "Required, at least 1"],
    ]

    label = (
        "<http://www.cidoc-crm.org/cidoc-crm/P55_has_current_location> <https://example.org/2> ."
    )
    write_files(tmp_path, {"data.ttl": RECORD + label})
    assert main(["validate", "--data", str(tmp_path / "data.ttl")]) == 1
    assert "LAF.6" in capsys.readouterr().out

    text = catalog.read_text(encoding="utf-8")
    text = text.replace('"Name Label"', '"Caption"').replace('"Identifier Type"', '"Kind"')
    catalog.write_text(text, encoding="utf-8")
    assert main(["import", str(catalog)]) == 0
    printed = capsys.readouterr().out
    assert 'LAF.4 Caption was called "Name Label"' in printed
    assert "1 change: 0 breaking, 0 compatible, 1 wording." in printed
    assert "Caption" in words(build(project, "--strict").article("models/poster/"))


def test_a_librarys_text_ids_and_addresses_do_no_harm(tmp_path):
    markup = "<script>alert(1)</script>{{ 7*7 }} \"'><img src=x onerror=alert(1)>"
    prose = (
        f"{markup} [a](javascript:alert(1)) ![b](https://tracker.example/p.png) [c](guide.md#x) "
        '[C.6][] [GONE.9][] {entity}[d](https://tracker.example/q.png)\n\n--8<-- "mkdocs.yml"'
    )
    text = published(tmp_path / "city", name=markup).replace('"C.1"', '"../../../out"')
    document = json.loads(text)
    document["external"] = {"Elsewhere": "javascript:alert(1)"}
    document["borrowed"] = {
        "fields/C.2": {"title": markup, "home": "data:text/html,x", "url": "javascript:alert(1)"}
    }
    collection, vocabulary = document["collections"][0], document["vocabularies"][0]
    rows = [*document["fields"][:2], *collection["sections"][0]["fields"]]
    for entry in (*rows, collection, vocabulary):
        entry |= {"name": markup, "description": prose, "description_template": prose}
        entry |= {"url": "javascript:alert(1)", "uri": "javascript:alert(1)", "entity": "!"}
        entry |= {"stem": "../../../index", "expects": ["Elsewhere"], "expected_pages": [""]}
    vocabulary["terms"][0] |= {"iri": "javascript:alert(1)", "label": markup}
    files = {
        "docs/index.md": "# Home",
        "model_src/project.yml": "libraries: {city: city.json}",
        "model_src/city.json": json.dumps(document),
        "model_src/models/poster.yml": poster("collection: COL.1")["models/poster.yml"],
    }
    project = write_project(tmp_path / "a" / "b" / "posters", files)
    site = build(project, "--strict")

    assert {path.name for path in tmp_path.iterdir()} == {"city", "a"}
    assert [path.name for path in project.parent.iterdir()] == ["posters"]
    found = crawl(site.folder, "https://posters.example/")
    assert (found.broken, found.loaded_elsewhere) == ([], set())
    for page in site.folder.rglob("*/index.html"):
        article = parse(page).find(".//article")
        assert not article.xpath(".//script[contains(., 'alert')] | .//img | .//*[@onerror]")
        assert not [
            url for url in article.xpath(".//@href") if "script:" in url or "text/html" in url
        ]
    said, links = credit(site, "fields/out/")
    assert (markup in said, links) == (True, [HOME, f"{HOME}fields/out/"])
    links = site.article("fields/out/").xpath(".//a/@href")
    assert {f"{HOME}guide/#x", f"{HOME}fields/C.6/"} <= set(links)
