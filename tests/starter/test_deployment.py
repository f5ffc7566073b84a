import re

import pytest
import yaml

from tests.crawl import crawl
from tests.projects import write_files
from tests.sites import (
    PROJECT,
    block,
    blocks,
    build,
    commit_all,
    parse,
    run,
    write_project,
)

ADDRESSES = yaml.safe_load(block("publishing.md", "mkdocs.yml"))
EDIT = f"{ADDRESSES['repo_url']}/edit/main"


def edit_links(site, *urls):
    return [site.article(url).xpath(".//a[@rel='edit']/@href") for url in urls]


@pytest.mark.slow
def test_gh_deploy_pushes_a_whole_site(tmp_path):
    project = write_project(tmp_path / "project", **ADDRESSES)
    commit_all(project)
    run(tmp_path, "git", "init", "--bare", "remote.git")
    run(project, "git", "remote", "add", "origin", tmp_path / "remote.git")

    [command] = [found.text for found in blocks("publishing.md") if "gh-deploy" in found.text]
    run(project, "bash", "-e", "-c", command)

    run(tmp_path, "git", "clone", "--branch", "gh-pages", "remote.git", "published")
    published = tmp_path / "published"
    found = crawl(published, ADDRESSES["site_url"])
    assert found.broken == []
    assert {"fields/LAF.10/index.html", "models/digital-object/index.html"} < found.reached
    assert all((published / name).exists() for name in (".nojekyll", "objects.inv", "catalog.json"))
    assert run(project, "git", "status", "--porcelain").stdout == "?? site/\n"


@pytest.mark.slow
@pytest.mark.parametrize("use_directory_urls", [True, False])
def test_the_example_site_has_no_broken_link_or_anchor(example_site, use_directory_urls):
    site = example_site(use_directory_urls)
    found = crawl(site, "https://example.org/repo/")
    assert found.broken == []
    pages = {path.relative_to(site).as_posix() for path in site.rglob("*.html")}
    assert pages - found.reached <= {"404.html"}
    assert found.from_diagrams > 500


@pytest.mark.parametrize("use_directory_urls", [True, False])
def test_awkward_names_and_deep_pages_link_rightly(tmp_path, use_directory_urls):
    ids = ["Größe 1", "a/b", "50% #1?", "index", "名前"]
    fields = [{"id": id_, "name": "A", "path": f"P2->E55[n{n}]"} for n, id_ in enumerate(ids)]
    model = {"name": "M", "class": "E22", "description": "[a/b][] [Home](index.md)"}
    links = " ".join(f"[{id_}][] [M/{id_}][]" for id_ in ids)
    files = {
        "model_src/models/Œuvre d'art #1.yml": yaml.dump({"id": "M", **model, "fields": fields}),
        "docs/a b/c/README.md": f"{links}\n\n@refmodels table M\n\n@refmodels tabs M\n",
    }
    settings = {**ADDRESSES, "use_directory_urls": use_directory_urls}
    site = build(write_project(tmp_path, PROJECT | files, **settings), "--strict")
    assert crawl(site.folder, ADDRESSES["site_url"]).broken == []


def test_the_crawl_finds_what_is_broken(tmp_path):
    page = """<a href="/b.html">out of the sub-path</a> <a href="B.html">case</a>
        <svg><a xlink:href="b.html#gone"></a></svg> <a href="b.html#here">good</a>
        <script src="https://elsewhere.example/x.js"></script>"""
    drawing = '<svg xmlns="http://www.w3.org/2000/svg"><a href="gone/"/></svg>'
    write_files(tmp_path, {"index.html": page, "b.html": '<p id="here">', "c.svg": drawing})
    found = crawl(tmp_path, "https://example.org/repo/")
    assert found.broken == [
        "c.svg -> https://example.org/repo/gone/",
        "index.html -> https://example.org/b.html",
        "index.html -> https://example.org/repo/B.html",
        "index.html -> https://example.org/repo/b.html#gone",
    ]
    assert found.loaded_elsewhere == {"https://elsewhere.example/x.js"}


def test_an_edit_link_opens_the_file_that_defines_the_page(tmp_path):
    files = PROJECT | {
        "model_src/models/old ones/Café #1.yml": "name: Café\nclass: E53\nfields: []"
    }
    site = build(write_project(tmp_path, files, **ADDRESSES))
    expected = {
        "": [f"{EDIT}/docs/index.md"],
        "models/digital-object/": [f"{EDIT}/model_src/models/digital-object.yml"],
        "models/Café-1/": [f"{EDIT}/model_src/models/old%20ones/Caf%C3%A9%20%231.yml"],
        "collections/identifier/": [f"{EDIT}/model_src/collections/identifier.yml"],
        "fields/LAF.10/": [f"{EDIT}/model_src/fields/library.yml"],
        "fields/Shelf-mark-2/": [f"{EDIT}/model_src/models/digital-object.yml"],
        "models/": [],
        "fields/": [],
    }
    assert edit_links(site, *expected) == list(expected.values())


@pytest.mark.parametrize(
    "setting",
    [{"edit_uri": "edit/main/web/pages/"}, {"edit_uri_template": "edit/main/web/pages/{path}"}],
)
def test_edit_links_follow_the_folders_that_are_configured(tmp_path, setting):
    sources = {name.replace("model_src", "../data/src"): text for name, text in PROJECT.items()}
    settings = {"docs_dir": "pages", "plugins": [{"refmodels": {"source": "../data/src"}}]}
    files = sources | {"pages/index.md": "# Home"}
    project = tmp_path / "web"
    write_project(project, files, repo_url=ADDRESSES["repo_url"], **settings, **setting)
    assert edit_links(build(project), "fields/LAF.10/") == [[f"{EDIT}/data/src/fields/library.yml"]]


def test_the_starter_shows_edit_links_once_its_addresses_are_filled_in(starter):
    config = starter / "mkdocs.yml"
    text = config.read_text(encoding="utf-8")
    text = re.sub(r"!ENV \w+ # ", "", text).replace("REPOSITORY", "our-models")
    config.write_text(text, encoding="utf-8")
    site = build(starter, "--strict")
    assert edit_links(site, "fields/NAME.1/") == [[f"{EDIT}/model_src/collections/name.yml"]]
    assert ADDRESSES["repo_url"] in parse(site.folder / "index.html").xpath("//header//a/@href")
