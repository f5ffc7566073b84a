import json
import re
import zlib

import pytest

from docs_build.cli import main
from docs_build.formats.json import catalog_json
from docs_build.loader import Loader, load_catalog
from docs_build.site.releases.history import History
from tests.crawl import crawl
from tests.projects import write_files
from tests.sites import build, write_project

TITLE = {"id": "A.1", "name": "Title", "path": "->P1->E41[t]->P190->rdf:literal"}
MAKER = {"id": "A.2", "name": "Maker", "path": "->P108i->E12[p]->P14->E21"}
OWNER = {"id": "A.3", "name": "Owner <b>", "path": "->P52->E39", "description": "[x](gone.md)"}
NOTE = {"id": "A.4", "name": "Note", "path": "->P3->rdf:literal"}
SIZE = {"id": "A.5", "name": "Size", "path": "->P43->E54->P90->rdf:literal"}
KEEPER = {"id": "A.6", "name": "Keeper", "path": "->P50->E39"}
PART = {"id": "A.7", "name": "Part", "path": "->P46->E22"}
PLACE = {"id": "P.1", "name": "Place name", "path": "->P1->E41->P190->rdf:literal"}


def model(id_, class_, *fields):
    return json.dumps({"id": id_, "name": id_.title(), "class": class_, "fields": fields})


VERSIONS = {
    "1.0": {
        "models/object.yml": model("OBJ", "E22", TITLE, MAKER, OWNER, NOTE, PART),
        "models/place.yml": model("PLC", "E53", PLACE),
        "collections/old.yml": model("COL", "E22", "A.1"),
        "vocabularies/kinds.yml": "{name: Kinds, terms: [aat:1]}",
    },
    "2.0": {
        "models/object.yml": model(
            *("OBJ", "E22", TITLE | {"min": 1}, MAKER, KEEPER, PART),
            *(OWNER | {"deprecated": "Use A.6."}, NOTE | {"id": "B.4"}),
        ),
        "collections/old.yml": model("COL", "E22", "A.1"),
    },
    "now": {
        "models/object.yml": model(
            *("THING", "E22", TITLE | {"min": 1}, KEEPER, SIZE, NOTE | {"id": "C.4"}),
            MAKER | {"path": "->P108i->E12[p]->P14->E74"},
        ),
        "collections/new.yml": model("COL", "E22", "A.1"),
    },
}
RELEASES = 'releases: {"1.0": releases/1.0.json, "2.0": releases/2.0.json}'


def write_sources(folder, now="now"):
    source = write_files(folder / "model_src", VERSIONS[now] | {"project.yml": RELEASES})
    for name in ("1.0", "2.0"):
        released = load_catalog(write_files(folder / name, VERSIONS[name]))
        write_files(source, {f"releases/{name}.json": catalog_json(released).encode()})
    return source


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("releases")
    write_sources(folder)
    return write_project(folder, {"docs/index.md": "# Home\n\n[A.3][] [OBJ/A.3][] [PLC][]\n"})


@pytest.fixture(scope="module")
def site(project):
    return build(project)


def words(element):
    return " ".join(element.text_content().split())


def rows(article, heading):
    return list(map(words, article.xpath(f"//*[@id='{heading}']/following::table[1]/tbody/tr")))


def test_the_site_builds_without_a_warning_or_a_dead_link(site):
    assert site.warnings == []
    assert crawl(site.folder, "https://example.org/").broken == []


def test_changes_are_listed_by_release_the_newest_first(site):
    article = site.article("changes/")
    assert [words(h) for h in article.iter("h2")] == ["Since 2.0", "Release 2.0", "Release 1.0"]
    assert "Title A.1 It is now required.In: Obj, Col" in rows(article, "release-2.0-breaking")
    before, after = article.xpath("//*[@class='rm-versions']//*[@data-short]/@data-short")
    assert (before, after) == (MAKER["path"], "->P108i->E12[p]->P14->E74")


def test_rows_are_marked_against_the_last_release(site):
    found = site.article("models/object/").xpath("//tr[@data-rm-mark]")
    marks = {row.get("id"): row.xpath("string(.//a[contains(@class, 'rm-mild')])") for row in found}
    assert marks == {
        **{"A.1": "", "A.6": "", "A.5": "New since 2.0"},
        **{"C.4": "Changed since 2.0", "A.2": "Changed since 2.0"},
    }


def test_rows_opened_inside_a_field_are_marked_too(tmp_path):
    def sources(*inside):
        made = {"id": "M", "name": "Made", "path": "P108i->E12->P4->E52", "expects": "Span"}
        fields = [{"id": id_, "name": id_, "path": f"P4->E52[t]->{id_}"} for id_ in inside]
        span = json.dumps({"name": "Span", "fields": fields})
        return {"models/object.yml": model("OBJ", "E22", made), "collections/span.yml": span}

    released = catalog_json(load_catalog(write_files(tmp_path / "1.0", sources("P82a"))))
    releases = {"project.yml": 'releases: {"1.0": 1.0.json}', "1.0.json": released.encode()}
    write_files(tmp_path / "model_src", sources("P82a", "P82b") | releases)
    article = build(write_project(tmp_path, {"docs/index.md": "# Home"})).article("models/object/")
    names = article.find_class("rm-inner-fields")[0].xpath("tbody/tr/th")
    assert list(map(words, names)) == ["P82a P82a", "P82b P82b New since 1.0"]


def test_directly_after_a_release_rows_show_what_it_brought(tmp_path):
    catalog = load_catalog(write_sources(tmp_path, now="2.0"))
    history, [listing] = History(catalog), catalog.models
    marks = {row.id: history.mark(listing, row) for row in listing.fields}
    assert (marks["A.2"], marks["A.6"].is_new, marks["A.1"].since) == (None, True, "1.0")


def test_a_fields_history_follows_it_through_its_ids(site):
    assert rows(site.article("fields/C.4/"), "page-history") == [
        "Since 2.0 Breaking The id changed from B.4 to C.4.In: Thing",
        "2.0 Breaking The id changed from A.4 to B.4.In: Obj",
        "1.0The first release had this field.",
    ]


@pytest.mark.parametrize(
    ("url", "notice"),
    [
        ("fields/A.3/", "Removed after release 2.0. It is replaced by A.6 Keeper."),
        ("fields/A.4/", "Removed in release 2.0. It is replaced by C.4 Note."),
        ("fields/A.7/", "Removed after release 2.0. Nothing is named as its replacement."),
        ("models/place/", "Removed in release 2.0."),
        ("vocabularies/kinds/", "Removed in release 2.0."),
        ("collections/old/", "This page has moved to Col."),
        ("models/object/", "This page took over from the id OBJ. Removed after release 2.0."),
    ],
)
def test_what_was_released_keeps_its_page(site, url, notice):
    assert notice in words(site.article(url))


def test_a_link_to_a_removed_row_lands_on_a_note(site):
    [row] = site.article("models/object/").xpath("//tr[@id='A.3']")
    assert words(row) == (
        "Owner <b>A.3 It was last listed here in release 2.0. It is replaced by A.6 Keeper."
    )
    assert site.article("models/place/").xpath("//tr[@id='P.1']")


def test_removed_ids_stay_in_the_inventory_and_in_links(site):
    listed = zlib.decompress((site.folder / "objects.inv").read_bytes().split(b"\n", 4)[4]).decode()
    assert {
        "A.3 refmodels:field 1 fields/A.3/ Owner <b> (removed; replaced by A.6)",
        "OBJ refmodels:model 1 models/object/ Obj (removed; replaced by THING)",
        "OBJ/A.4 refmodels:row 1 models/object/#A.4 Obj: Note (removed; replaced by THING/C.4)",
        "PLC refmodels:model 1 models/place/ Plc (removed)",
    } <= set(listed.splitlines())
    links = [href for _, href, _ in site.links("")]
    assert links == ["fields/A.3/", "models/object/#A.3", "models/place/"]


@pytest.mark.parametrize("format_", ["markdown", "zensical"])
def test_the_exports_have_the_same_pages(project, format_, monkeypatch, tmp_path):
    monkeypatch.chdir(project)
    assert main(["export", "--format", format_, "-o", str(tmp_path / "out")]) == 0
    assert "It is now required." in (tmp_path / "out/changes.md").read_text(encoding="utf-8")
    assert "It is replaced by" in (tmp_path / "out/fields/A.3.md").read_text(encoding="utf-8")


def test_a_preview_reads_and_compares_releases_once(tmp_path):
    loader = Loader(write_sources(tmp_path))
    first = History(loader.load()).periods
    write_files(loader.folder, {"fields/more.yml": "- {id: M, name: More, path: P3}"})
    second = History(loader.load()).periods
    assert second[1].comparison is first[1].comparison
    assert "M" in second[0].by_field

    write_files(loader.folder, {"releases/1.0.json": "{"})
    [finding] = loader.load().findings
    assert str(finding).startswith('project.yml:1: error: the release "1.0": releases/1.0.json can')


def test_a_release_that_does_not_name_its_pages_has_those_of_the_next(tmp_path):
    source = write_sources(tmp_path)
    first = source / "releases/1.0.json"
    first.write_bytes(re.sub(rb',\s*"stem": ".*"', b"", first.read_bytes()))
    assert load_catalog(source).releases[0].catalog.models[0].key == "models/object"


def test_a_release_on_another_edition_and_with_hostile_text(tmp_path):
    text = '<img src=x> "{{ 1 }}" [a](b) \\ # *c*'
    odd = {"id": f"../{text}", "name": text, "description": text, "deprecated": text, "path": text}
    old = {
        "project.yml": "ontologies: {crm: 6.2.1}",
        "models/object.yml": model("OBJ", "E22", PART, odd),
        "models/odd.yml": json.dumps({"id": text, "name": text, "class": "E84", "fields": [odd]}),
    }
    released = catalog_json(load_catalog(write_files(tmp_path / "old", old)))
    now = {
        "docs/index.md": "# Home",
        "model_src/project.yml": json.dumps({"releases": {text: "old.json"}}),
        "model_src/old.json": released.replace('"stem": "odd"', '"stem": "../../odd"').encode(),
        "model_src/models/object.yml": model("OBJ", "E22", PART),
    }
    site = build(write_project(tmp_path / "now", now))
    assert site.warnings == crawl(site.folder, "https://example.org/").broken == []
    for url in ("changes/", "models/odd/", "models/object/"):
        article = site.article(url)
        assert text in words(article)
        assert not article.xpath(".//img | .//em[.='c'] | .//a[@href='b']")
    shown = site.article("changes/").xpath("//*[@class='rm-versions']//@data-long")
    assert ["Man-Made" in path for path in shown if "P46" in path][:2] == [True, False]
