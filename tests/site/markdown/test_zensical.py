"""The export for Zensical and the Markdown extension, without Zensical itself."""

import json
import shutil

import pytest
from markdown import Markdown

from docs_build.cli import main
from docs_build.findings import RefmodelsError
from docs_build.site.links.inventory import Entry, write_inventory
from tests.projects import write_files
from tests.sites import block

MODEL = "name: Place\nclass: E53\nfields:\n  - {id: F.1, name: Kind, path: P2->E55}\n"
CONFIG = f"site_name: Places\n{block('hosts.md', 'mkdocs.yml')}"
GUIDE = "See [F.1][].\n\n@refmodels turtle place\n"


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write_files(tmp_path, {"model_src/models/place.yml": MODEL, "mkdocs.yml": CONFIG})


@pytest.fixture
def export(project, capsys):
    """Write these files, run the command, and return its warnings."""

    def run(files=(), *options, status=0):
        write_files(project, dict(files))
        assert main(["export", "--format", "zensical", "-o", "docs", *options]) == status
        return [line for line in capsys.readouterr().err.splitlines() if "wrote" not in line]

    return run


def text(path):
    return path.read_text(encoding="utf-8")


def test_it_writes_what_the_users_own_pages_link_to(export, project):
    fenced = "```\n@refmodels diagram place\n```\n\n[F.2][] and [1][2]"
    [warning] = export({"docs/guide.md": GUIDE + fenced})
    assert warning.startswith("guide.md: warning: no field, collection or model has the id F.2")
    assert [path.name for path in project.glob("docs/downloads/embedded/*/*")] == ["place.ttl"]
    assert export({"docs/guide.md": "Nothing"}) == []
    assert not (project / "docs/downloads/embedded").exists()


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("  - refmodels\n", "", "add refmodels to markdown_extensions"),
        ("  - attr_list\n", "", "add attr_list to markdown_extensions"),
        (
            "  - refmodels\n",
            "  - refmodels: {source: other}\n",
            "set the option source to model_src",
        ),
        ("not_in_nav", "copyright", "the menu will list every field"),
        (
            "extra_javascript:\n  - assets/refmodels/refmodels.js",
            "theme: {features: [navigation.instant]}",
            "extra_javascript",
        ),
    ],
)
def test_it_names_a_setting_that_the_site_needs(export, old, new, advice):
    [warning] = export(
        {"mkdocs.yml": CONFIG.replace(old, new), "docs/guide.md": GUIDE}, "model_src"
    )
    assert warning.startswith("mkdocs.yml: warning: ")
    assert advice in warning


def test_it_says_when_zensical_may_hold_old_models_in_the_users_pages(export):
    assert export({"docs/guide.md": GUIDE}) == export() == []
    [said] = export({"model_src/models/place.yml": MODEL.replace("Kind", "Genre")})
    assert said.endswith("zensical build --clean")


def test_a_page_loads_the_assets_only_if_the_site_does_not(export, project):
    export()
    assert "refmodels.css" not in text(project / "docs/models/place.md")
    export({"mkdocs.yml": "site_name: Places"})
    assert text(project / "docs/models/place.md").count("../assets/refmodels/refmodels.") == 2


def test_addresses_follow_the_sites_settings(export, project):
    config = "[project]\nuse_directory_urls = false\n[project.plugins.refmodels]\npages_dir = 'ref'"
    export({"zensical.toml": config})
    [field] = json.loads(text(project / "docs/catalog.json"))["fields"]
    assert field["url"] == "ref/fields/F.1.html"
    assert main(["export", "--format", "markdown", "-o", "docs"]) == 0
    assert (project / "docs/ref/fields/F.1.md").exists()
    assert not (project / "docs/assets").exists()


def test_wrong_calls_are_refused(export):
    assert "is the whole site" in export((), "--model", "place", status=2)[0]
    assert "only with --format zensical" in export((), "--format", "csv", "--watch", status=2)[0]


def test_watching_follows_each_change_and_outlasts_an_error(export, project, monkeypatch):
    page = project / "docs/fields/F.1.md"

    def user():
        """Acts at each pause, and sees at the next what the export made of it."""
        yield
        assert "Kind" in text(page)
        write_files(project, {"model_src/models/place.yml": MODEL.replace("name: Kind", "nmae: K")})
        yield
        assert "Kind" in text(page)
        write_files(project, {"model_src/models/place.yml": MODEL.replace("Kind", "Genre")})
        yield
        assert "Genre" in text(page)
        write_files(project, {"docs/guide.md": GUIDE})
        yield
        assert any(project.glob("docs/downloads/embedded/*/place.ttl"))
        write_files(project, {"mkdocs.yml": f"{CONFIG}plugins: [refmodels: {{pages_dir: r}}]"})
        yield
        assert not page.exists()
        yield
        raise KeyboardInterrupt

    steps = user()
    monkeypatch.setattr("time.sleep", lambda seconds: next(steps))
    said = export((), "--watch", status=130)
    assert said.count("Watching for changes. Stop with Ctrl+C.") == 5
    assert any(line.startswith("models/place.yml:4: error: ") for line in said)


def test_the_extension_follows_the_sources_and_outlasts_an_error(project, capsys):
    def html():
        return Markdown(extensions=["refmodels"]).convert("[F.1][]")

    assert html() == '<p><a href="fields/F.1.md" title="Kind">F.1</a></p>'
    model = write_files(project, {"model_src/models/place.yml": MODEL.replace("Kind", "Genre")})
    assert 'title="Genre"' in html()
    write_files(model, {"model_src/models/place.yml": "name: ["})
    assert 'title="Genre"' in html()
    assert "models/place.yml:1: error: " in capsys.readouterr().err


def test_the_extension_takes_the_plugins_options(project):
    (project / "model_src").rename(project / "ours")
    options = {"refmodels": {"source": "ours", "pages_dir": "ref"}}
    html = Markdown(extensions=["refmodels"], extension_configs=options).convert(GUIDE)
    assert 'href="ref/fields/F.1.md"' in html
    assert 'href="ref/downloads/embedded/' in html
    with pytest.raises(RefmodelsError, match="no option sorce"):
        Markdown(extensions=["refmodels"], extension_configs={"refmodels": {"sorce": "ours"}})


def test_a_site_with_no_models_can_link_to_anothers(export, project):
    shutil.rmtree(project / "model_src")
    far = write_inventory([Entry("FAR.1", "field", "far/", "Far")], "Far")
    inventories = "[{url: far.inv, base_url: 'https://far.example/'}]"
    config = f"plugins: [refmodels: {{inventories: {inventories}}}]"
    assert export({"mkdocs.yml": config, "far.inv": far}) == []
    assert list(project.glob("docs/**/*.md")) == []
    assert "https://far.example/far/" in Markdown(extensions=["refmodels"]).convert("[FAR.1][]")
