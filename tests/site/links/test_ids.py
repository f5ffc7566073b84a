import json
import re

import pytest

from tests.projects import run_mkdocs, write_files
from tests.site.links.painting import PAINTING
from tests.sites import FIELDS, MODEL, PROJECT, build, manual, write_project

GUIDE = "guides/first/"
PLUGINS = [
    ["refmodels"],
    ["autorefs", "refmodels"],
    ["refmodels", "autorefs"],
    ["mkdocstrings", "refmodels"],
    ["refmodels", "mkdocstrings"],
]


def with_guide(text):
    return PROJECT | {"docs/guides/first.md": text}


@pytest.mark.parametrize("plugins", PLUGINS, ids="+".join)
def test_ids_link_and_an_unknown_one_warns_whatever_else_is_listed(tmp_path, plugins):
    from_manual = " ".join(re.findall(r"(?m)^\| `(\[.*?)` \|", manual("linking.md")))
    files = with_guide(f"{from_manual} [COL.1][] [`LAF.11`][] [Shelf mark 2][] [LAF.99][]")
    files |= PAINTING
    files["model_src/models/digital-object.yml"] = MODEL + "description: See [LAF.11][].\n"
    site = build(write_project(tmp_path, files, plugins=plugins))
    assert site.links(GUIDE) == [
        ("LAF.10", "../../fields/LAF.10/", "Identifier"),
        ("the number", "../../fields/LAF.10/", "Identifier"),
        ("OGEEM.3", "../../models/digital-object/", "Digital Object"),
        ("OGEEM.3/LAF.10", "../../models/digital-object/#LAF.10", "Digital Object: File number"),
        (
            "painting/PNT.1/TS.1",
            "../../models/painting/#PNT.1/TS.1",
            "Painting: Production date › Earliest date",
        ),
        ("COL.1", "../../collections/identifier/", "Identifiers"),
        ("LAF.11", "../../fields/LAF.11/", "Type"),
        ("Shelf mark 2", "../../fields/Shelf-mark-2/", "Shelf mark"),
    ]
    assert ("LAF.11", "../../fields/LAF.11/", "Type") in site.links("models/digital-object/")
    [row] = site.article("models/digital-object/").xpath(".//tr[@id='LAF.10']")
    assert "File number" in row.text_content()
    [warning] = site.warnings
    assert "guides/first.md" in warning and "LAF.99" in warning
    assert "[LAF.99][]" in site.article(GUIDE).text_content()


@pytest.mark.parametrize("order", [list, reversed])
def test_mkdocstrings_keeps_its_links_and_shares_the_inventory(tmp_path, order):
    from sphobjinv import Inventory

    files = with_guide("[loans.lend][] and [LAF.10][]") | {
        "docs/api.md": "::: loans.lend",
        "loans.py": 'def lend():\n    """Needs a [LAF.10][]."""\n',
    }
    plugins = list(order(["refmodels", "mkdocstrings"]))
    site = build(write_project(tmp_path, files, plugins=plugins), "--strict")
    assert [href for _, href, _ in site.links(GUIDE)] == [
        "../../api/#loans.lend",
        "../../fields/LAF.10/",
    ]
    assert site.links("api/") == [("LAF.10", "../fields/LAF.10/", "Identifier")]
    listed = Inventory(site.folder / "objects.inv").objects
    assert {(entry.name, entry.domain, entry.uri_expanded) for entry in listed} > {
        ("loans.lend", "py", "api/#loans.lend"),
        ("LAF.10", "refmodels", "fields/LAF.10/"),
    }


def test_ordinary_markdown_is_left_alone(tmp_path):
    guide = "[LAF.10][] `[LAF.11][]` [LAF.11] [1] [2]\n\n[LAF.10]: https://museum.example/own"
    site = build(write_project(tmp_path, with_guide(guide)), "--strict")
    assert site.links(GUIDE) == [("LAF.10", "https://museum.example/own", None)]


def test_an_unknown_id_in_a_description_stops_a_strict_build(tmp_path):
    files = PROJECT | {"model_src/fields/library.yml": FIELDS + "  description: See [LAF.1][].\n"}
    result = run_mkdocs(write_project(tmp_path, files), "build", "--strict")
    assert result.returncode == 1
    assert re.search(r"WARNING.*fields/LAF\.11\.md.*fields/library\.yml.* LAF\.1\b", result.stderr)


def test_a_field_keeps_its_url_when_renamed_moved_reordered_or_deprecated(tmp_path):
    def urls(site):
        catalog = json.loads((site.folder / "catalog.json").read_bytes())
        return {field["id"]: field["url"] for field in catalog["fields"]}

    before = urls(build(write_project(tmp_path / "before"), "--strict"))
    files = {
        "model_src/fields/retired.yml": """
            - {id: LAF.11, name: Genre, path: P2->E55, deprecated: "Use [LAF.10][] instead."}
        """,
        "model_src/models/file.yml": """
            name: File
            class: D1
            fields:
              - {id: Shelf mark 2, name: Location code, path: P1->E41->P190}
              - {id: LAF.10, name: Number, path: P1->E42->P190}
        """,
    }
    after = build(write_files(write_project(tmp_path / "after", {"docs/index.md": ""}), files))
    assert urls(after) == before
    assert before["LAF.11"] == "fields/LAF.11/"
    assert "Deprecated" in after.article("fields/LAF.11/").text_content()
    assert ("LAF.10", "../../fields/LAF.10/", "Number") in after.links("fields/LAF.11/")
