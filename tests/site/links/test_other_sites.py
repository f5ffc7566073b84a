"""The manual's examples of linking from elsewhere, against a site served on loopback."""

import sys

import pytest
import yaml
from sphinx.util.inventory import InventoryFile
from sphobjinv import Inventory

from tests.projects import write_files
from tests.servers import serving
from tests.sites import block, build, parse, run, write_project

IN_THE_MANUAL = "https://museum.example/"
GUIDE = {"docs/index.md": "[LAF.10][] [OGEEM.3/LAF.10][]"}


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """A server's folder, with the site under `our-models/`."""
    folder = tmp_path_factory.mktemp("published")
    build(write_project(folder / "project"), "--strict", "--site-dir", str(folder / "our-models"))
    return folder


def example(title, host=IN_THE_MANUAL):
    return block("linking.md", title).replace(IN_THE_MANUAL, host)


def expected_links(host):
    row = f"{host}our-models/models/digital-object/#LAF.10"
    return [
        ("LAF.10", f"{host}our-models/fields/LAF.10/", "Identifier"),
        ("OGEEM.3/LAF.10", row, "Digital Object: File number"),
    ]


@pytest.mark.slow
def test_the_inventory_lists_every_field_model_and_collection(example_site, examples):
    listed = Inventory(example_site() / "objects.inv").objects
    ours = {(entry.role, entry.name): entry.uri for entry in listed if entry.domain == "refmodels"}
    assert {key for key in ours if key[0] != "row"} == {
        *(("field", id_) for id_ in examples.fields),
        *(("model", model.id) for model in examples.models),
        *(("collection", collection.id) for collection in examples.collections),
    }
    assert all((example_site() / uri.partition("#")[0]).is_dir() for uri in ours.values())


@pytest.mark.slow
def test_sphinx_links_with_intersphinx_alone(published, tmp_path):
    with serving(published) as host:
        page = example("index.rst") + ":ref:`Shelf-mark-2` :any:`COL.1`\n"
        write_files(tmp_path, {"conf.py": example("conf.py", host), "index.rst": page})
        run(tmp_path, sys.executable, "-m", "sphinx", "-W", "-n", ".", "out")
    links = parse(tmp_path / "out/index.html").find_class("reference external")
    assert [(link.text_content(), link.get("href")) for link in links] == [
        ("Identifier", f"{host}our-models/fields/LAF.10/"),
        ("this row", f"{host}our-models/models/digital-object/#LAF.10"),
        ("Shelf mark", f"{host}our-models/fields/Shelf-mark-2/"),
        ("Identifiers", f"{host}our-models/collections/identifier/"),
    ]


def test_another_mkdocs_site_links_and_falls_back_on_its_last_copy(published, tmp_path):
    with serving(published) as host:
        write_project(tmp_path, GUIDE, **yaml.safe_load(example("mkdocs.yml", host)))
        assert build(tmp_path, "--strict").links("") == expected_links(host)
    site = build(tmp_path)
    assert site.links("") == expected_links(host)
    [warning] = site.warnings
    assert warning.startswith(f"The inventory {host}our-models/objects.inv cannot be read: ")
    assert warning.endswith("Using the last copy.")
    own = InventoryFile.loads((site.folder / "objects.inv").read_bytes(), uri="")
    assert own.data == {}, "another site's ids are not offered as this one's"


def test_a_committed_copy_needs_no_server(published, tmp_path):
    copy = {"inventories/museum.inv": (published / "our-models/objects.inv").read_bytes()}
    write_project(tmp_path, GUIDE | copy, **yaml.safe_load(example("mkdocs.yml, with a copy")))
    assert build(tmp_path, "--strict").links("") == expected_links(IN_THE_MANUAL)


def test_mkdocstrings_links_without_this_plugin(published, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    with serving(published) as host:
        settings = yaml.safe_load(example("mkdocs.yml, with mkdocstrings", host))
        links = build(write_project(tmp_path, GUIDE, **settings), "--strict").links("")
    assert [link[:2] for link in links] == [link[:2] for link in expected_links(host)]


def test_a_program_reads_the_catalog(published, tmp_path):
    with serving(published) as host:
        printed = run(tmp_path, sys.executable, "-c", example("fields.py", host)).stdout
    assert printed.splitlines() == [
        f"LAF.10 Identifier {host}our-models/fields/LAF.10/",
        f"LAF.11 Type {host}our-models/fields/LAF.11/",
        f"Shelf mark 2 Shelf mark {host}our-models/fields/Shelf-mark-2/",
    ]
