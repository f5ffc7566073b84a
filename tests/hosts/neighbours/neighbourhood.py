"""A small site beside other plugins, and what must hold of it whichever they are."""

import json

from tests.crawl import crawl
from tests.projects import run_mkdocs
from tests.sites import PROJECT, Site, parse, write_project

GUIDE = "# Guide\n\n[LAF.10][] and [the row][OGEEM.3/LAF.11].\n\n@refmodels tabs OGEEM.3/Kinds\n"
FILES = {**PROJECT, "docs/guide.md": GUIDE}
MENUS = [
    {"Models": ["All models", "Digital Object"]},
    {"Collections": ["All collections", "Identifiers"]},
    {"Fields": ["Field index", "Term index"]},
]
SITE_URL = "https://museum.example/"
STRICT = {"validation": {"omitted_files": "warn", "anchors": "warn"}}


def write_site(folder, neighbours, ours_first, files=None, options=None, **settings):
    ours = {"refmodels": options or {}}
    plugins = [ours, "search", *neighbours] if ours_first else ["search", *neighbours, ours]
    settings = {"site_url": SITE_URL, **STRICT, **settings}
    return write_project(folder, {**FILES, **(files or {})}, plugins=plugins, **settings)


def strict_build(project):
    result = run_mkdocs(project, "build", "--strict")
    assert result.returncode == 0, result.stderr
    return Site(project / "site", [])


def page_file(site, path):
    """The built file of `models/index` or `guide`, in either style of URL."""
    flat = site.folder / f"{path}.html"
    return flat if flat.is_file() else site.folder / path / "index.html"


def menu(site, path="index"):
    """Material's navigation, as `nav` would list its titles."""

    def entries(items):
        for item in items:
            title = " ".join(
                item.xpath("(.//*[@class='md-ellipsis'])[1]")[0].text_content().split()
            )
            children = item.xpath("nav[not(contains(@class, 'secondary'))]/ul/li")
            yield {title: list(entries(children))} if children else title

    page = parse(page_file(site, path))
    return list(entries(page.xpath("//nav[contains(@class, 'md-nav--primary')]/ul/li")))


def assert_sound(site, under="", language=""):
    """The pages have their content, and every link leads to a file that holds something."""
    model = parse(page_file(site, f"{language}{under}models/digital-object"))
    assert "File number" in model.get_element_by_id("LAF.10").text_content()
    assert model.xpath("//*[contains(@class, 'rm-viewport')]//svg")
    guide = parse(page_file(site, f"{language}guide")).find(".//article")
    assert guide.xpath(".//svg") and "@refmodels" not in guide.text_content()
    assert guide.xpath(".//p/a")[0].get("href").replace("../", "") in (
        f"{under}fields/LAF.10/",
        f"{under}fields/LAF.10.html",
    )
    assert crawl(site.folder, SITE_URL).broken == []
    catalog = json.loads((site.folder / language / "catalog.json").read_text(encoding="utf-8"))
    assert all((site.folder / language / field["url"]).exists() for field in catalog["fields"])
    assert (site.folder / language / "objects.inv").stat().st_size
