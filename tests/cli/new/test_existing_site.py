import json
import re

import pytest

from docs_build.cli import main
from tests.cli.new.builds import build_strictly
from tests.projects import write_files


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def new(tmp_path, capsys):
    """Run the command among these files, and return what it says."""

    def run(files):
        assert main(["new", str(write_files(tmp_path, files))]) == 0
        return capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    "marked",  # what the command inserts stands between « and »
    [
        "site_name: A # ours\n«\nplugins:\n  - search\n  - refmodels\n»",
        "site_name: A«\n\nplugins:\n  - search\n  - refmodels\n»",
        "plugins: # none yet\n«  - search\n  - refmodels\n»nav: []\n",
        "plugins:\n- search # first\n«- refmodels\n»\n# The menu\nnav: []\n",
        "plugins:\n    - a:\n        b: |\n          c\n«    - refmodels\n»nav: []\n",
        "plugins:\n  - a:\n«  - refmodels\n»\nnav: []\n",
        "plugins:\n  - a:\n      b: !ENV [B,\n        c]\n«  - refmodels\n»",
        "\ufeffsite_name: Musée\r\nplugins:\r\n  - search\r\n«  - refmodels\r\n»nav: []\r\n",
        "plugins:\n  search:\n    lang: de\n«  refmodels: {}\n»x: !!python/name:a.b\n",
        "plugins: [search«, refmodels», ] # ours\n",
        "plugins: [«refmodels»]\n",
        "plugins: {search: {}«, refmodels: {}»}\n",
        "INHERIT: mapping.yml\n«\nplugins:\n  refmodels: {}\n»",
        "plugins: [refmodels]\n",
    ],
)
def test_the_plugin_is_added_and_every_other_byte_stays(tmp_path, new, marked):
    before = re.sub("(?s)«.*?»", "", marked).encode()
    new({"mkdocs.yml": before, "mapping.yml": "plugins: {search: {}}"})
    assert (tmp_path / "mkdocs.yml").read_bytes() == re.sub("[«»]", "", marked).encode()


@pytest.mark.parametrize(
    ("config", "place"),
    [
        (b"INHERIT: list.yml\n", "mkdocs.yml, or in the file that it inherits them from"),
        (b"extra:\n  ours: &ours\n    - search\nplugins: *ours\n", "mkdocs.yml"),
    ],
)
def test_where_an_edit_is_not_safe_it_prints_the_lines(tmp_path, new, config, place):
    said = new({"mkdocs.yml": config, "list.yml": "plugins: [search]"})
    assert f"Add this to the plugins in {place}, and keep" in said
    assert "\n    plugins:\n      - refmodels\n" in said
    assert (tmp_path / "mkdocs.yml").read_bytes() == config


def test_a_site_keeps_its_pages_theme_search_and_workflow(tmp_path, new):
    mine = {
        "pages/index.md": b"# Ours",
        "pages/fields.md": b"# Our playing fields",
        "requirements.txt": b"mkdocs",
        ".github/workflows/deploy.yml": b"run: mkdocs gh-deploy",
    }
    said = new({"mkdocs.yml": "site_name: A\ndocs_dir: pages\ntheme: readthedocs\n", **mine})
    assert contents(tmp_path).items() > mine.items()
    added = contents(tmp_path).keys() - {"mkdocs.yml", *mine}
    assert {name.partition("/")[0] for name in added} == {"model_src", "schemas", ".vscode"}
    assert "install this package (see requirements.txt)" in said
    assert "- run: refmodels check --strict --format github" in said

    site = contents(build_strictly(tmp_path).folder)
    assert b"Our playing fields" in site["fields/index.html"]
    assert b"Inventory number" in site["reference/models/object/index.html"]
    assert b"Inventory number" in site["search/search_index.json"]


def test_the_sample_and_the_hints_follow_the_source_setting(tmp_path, new):
    said = new({"properdocs.yml": "plugins: [{refmodels: {source: our/models}}]"})
    assert "properdocs serve" in said
    model = tmp_path / "our/models/models/object.yml"
    assert (model.parent / re.search(r"schema=(\S+)", model.read_text("utf-8"))[1]).is_file()
    hints = json.loads((tmp_path / ".vscode/settings.json").read_bytes())["yaml.schemas"]
    assert hints["./schemas/project.json"] == "our/models/project.yml"


def test_a_second_run_changes_nothing(starter, capsys):
    (starter / "model_src/models/object.yml").unlink()
    before = contents(starter)
    assert main(["new", str(starter)]) == 0
    assert "add" not in capsys.readouterr().err.lower()
    assert contents(starter) == before


def test_a_zensical_site_is_told_to_export(tmp_path, new):
    config = b"[project]\nsite_name = 'A'\n"
    assert 'refmodels export --format zensical -o "docs"' in new({"zensical.toml": config})
    assert (tmp_path / "zensical.toml").read_bytes() == config
    assert not (tmp_path / "mkdocs.yml").exists()


def test_settings_that_cannot_be_read_stop_it(tmp_path, capsys):
    assert main(["new", str(write_files(tmp_path, {"mkdocs.yml": "a: b: c"}))]) == 2
    assert "mkdocs.yml:1: " in capsys.readouterr().err
    assert list(contents(tmp_path)) == ["mkdocs.yml"]
