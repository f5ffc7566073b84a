"""The same sources give the same bytes, whatever else is the case."""

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from docs_build.cache import Cache
from docs_build.data.counts.coverage import Coverage
from docs_build.loader import load_catalog
from docs_build.site.downloads import second_process
from docs_build.site.downloads.renderer import Renderer
from docs_build.site.html.page import PageRenderer
from docs_build.site.pages import pages
from docs_build.site.publication import Publication
from tests.projects import REPOSITORY, run_mkdocs, write_files
from tests.site.conftest import CONFIG

FIXED_DAY = {"SOURCE_DATE_EPOCH": "1700000000"}
OWN = """
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    <https://own.example/Shelf> a rdfs:Class ;
        rdfs:subClassOf <http://www.cidoc-crm.org/cidoc-crm/E53_Place> .
"""
SMALL = {
    "model_src/project.yml": "base_uri: https://one.example/\nontologies: {own: own.ttl}\n",
    "model_src/own.ttl": OWN,
    "model_src/fields/all.yml": """
        - {id: F.1, name: Code, path: "P1->E42[1]->P190->rdf:literal", example: ABC, min: 1}
        - {id: F.2, name: Kind, path: "P1->E41[1]->P2->E55", description: Which sort.}
        - {id: F.3, name: Shelf, path: "P53->own:Shelf", expects: Other}
    """,
    "model_src/models/book.yml": """
        name: Book
        class: E22
        sections: [{name: A, fields: [F.1]}, {name: B, fields: [F.2, F.3]}]
    """,
    "model_src/models/other.yml": "name: Other\nclass: own:Shelf",
}


def contents(site):
    files = (file for file in sorted(site.rglob("*")) if file.is_file())
    return {file.relative_to(site).as_posix(): file.read_bytes() for file in files}


@pytest.mark.slow
def test_hash_seed_locale_folder_and_a_shared_cache_change_nothing(tmp_path):
    def built(name, cache, **env):
        folder = tmp_path / name
        shutil.copytree(REPOSITORY / "model_src", folder / "model_src", dirs_exist_ok=True)
        config = CONFIG.replace("refmodels", f"{{refmodels: {{cache_dir: ../{cache}}}}}")
        write_files(folder, {"mkdocs.yml": config, "docs/index.md": "[LAF.10][]"})
        result = run_mkdocs(folder, "build", "--strict", env=os.environ | env | FIXED_DAY)
        assert result.returncode == 0, result.stderr
        return contents(folder / "site")

    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    first = built("one", "alone", PYTHONHASHSEED="1", LC_ALL="C.UTF-8")
    with ThreadPoolExecutor() as together:
        second = together.submit(built, "two words", "shared", PYTHONHASHSEED="2", **ascii_only)
        third = together.submit(built, "drüben", "shared", PYTHONHASHSEED="3")
    warm = built("one", "shared", PYTHONHASHSEED="4")
    for other in (second.result(), third.result(), warm):
        assert [name for name in first | other if first.get(name) != other.get(name)] == []


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("project.yml", "one.example", "two.example"),
        ("project.yml", "base_uri", "jsonld_context: prefixes\nbase_uri"),
        ("own.ttl", "E53_Place", "E21_Person"),
        ("fields/all.yml", "E42[1]", "E35[1]"),
        ("fields/all.yml", "ABC", "XYZ"),
        ("fields/all.yml", "min: 1", "min: 2"),
        ("fields/all.yml", "Which sort", "What sort"),
        ("fields/all.yml", "name: Kind", "name: Sort"),
        ("models/book.yml", "name: Book", "name: Volume"),
        ("models/book.yml", "class: E22", "class: E19"),
        ("models/other.yml", "name: Other", "name: Other\ndifferentiator: aat:1"),
        ("models/other.yml", "name: Other", "name: Other\nsections: [{name: A, fields: [F.1]}]"),
    ],
)
def test_a_warm_build_after_an_edit_equals_a_cold_one(tmp_path, file, old, new):
    def rendered(files, cache):
        catalog = load_catalog(write_files(tmp_path, files) / "model_src")
        publication, texts = Publication(catalog, Coverage(), cache), {}
        for page in publication.pages:
            renderer = PageRenderer(publication, publication.linker("html"), (), pytest.fail)
            texts[page.path] = renderer.fill(renderer.markdown(page))
            texts.update(renderer.all_files(page))
        return texts

    cache = Cache(tmp_path / "cache")
    before = rendered(SMALL, cache)
    edited = {**SMALL, f"model_src/{file}": SMALL[f"model_src/{file}"].replace(old, new)}
    assert rendered(edited, cache) == rendered(edited, Cache(None)) != before


@pytest.fixture
def small_catalog(catalog_of, monkeypatch):
    monkeypatch.setattr(second_process, "_WORTHWHILE_ROWS", 0)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    return catalog_of({name.removeprefix("model_src/"): text for name, text in SMALL.items()})


def run_second_process(catalog, cache, monkeypatch):
    """Waits for it to end, and gives what it logged."""
    start, logged = subprocess.Popen, []

    def finished(*arguments, **options):
        process = start(*arguments, **options)
        process.wait()
        return process

    with monkeypatch.context() as patch:
        patch.setattr(subprocess, "Popen", finished)
        with second_process.second_process(catalog, cache, logged.append):
            pass
    return logged


def test_a_second_process_fills_an_empty_cache_for_the_build(small_catalog, tmp_path, monkeypatch):
    cache = Cache(tmp_path / "cache")
    listed = pages(small_catalog)

    def contents_from(cache):
        renderer = Renderer(small_catalog, cache)
        inline = [renderer.render_together(page.inline) for page in listed if page.inline]
        downloads = [renderer.render(one) for page in listed for one in page.downloads]
        views = [*(views for made in inline for views in made.values()), *downloads]
        return [view.content for each in views for view in each]

    expected = contents_from(Cache(None))
    assert run_second_process(small_catalog, cache, monkeypatch) == []
    monkeypatch.setattr("docs_build.site.downloads.renderer._render", None)
    assert contents_from(cache) == expected


def test_pages_are_built_in_the_order_that_the_second_process_works_in(build, monkeypatch):
    made, markdown = [], PageRenderer.markdown

    def noted(renderer, page):
        made.append((page.path, [one.path for one in renderer.publication.pages]))
        return markdown(renderer, page)

    monkeypatch.setattr(PageRenderer, "markdown", noted)
    build(SMALL)
    listed = made[0][1]
    assert [path for path, _ in made if path in listed] == listed


def test_a_failure_of_the_second_process_is_logged(small_catalog, tmp_path, monkeypatch):
    monkeypatch.setenv("REFMODELS_DOT", "no-such-program")
    [line] = run_second_process(small_catalog, Cache(tmp_path / "cache"), monkeypatch)
    assert line.startswith("the second process failed") and "no-such-program" in line


def test_a_warm_build_lays_nothing_out(build, monkeypatch):
    cold = contents(build(SMALL).folder)
    monkeypatch.setattr("docs_build.site.downloads.renderer.run_graphviz", None)
    assert contents(build(SMALL).folder) == cold


def test_a_damaged_or_unwritable_cache_only_costs_time(build, tmp_path):
    intact = contents(build(SMALL).folder)
    entries = list((tmp_path / ".cache").rglob("*.entry"))
    assert entries
    for number, entry in enumerate(entries):
        entry.write_bytes(entry.read_bytes()[: number * 20])
    assert contents(build(SMALL).folder) == intact
    # Permissions do not stop an administrator, but a file in the folder's place does.
    shutil.rmtree(tmp_path / ".cache")
    (tmp_path / ".cache").write_text("in the way")
    site = build(SMALL)
    assert (contents(site.folder), site.warnings) == (intact, [])


def test_the_cache_drops_what_was_used_longest_ago(tmp_path):
    cache = Cache(tmp_path)
    for key in "abc":
        cache.put(key, key.encode() * 1000)
    for age, entry in enumerate(sorted(tmp_path.glob("*.entry"))):
        os.utime(entry, (age, age))
    cache.get("a")
    cache.prune(max_bytes=2500)
    assert [cache.get(key) for key in "abc"] == [b"a" * 1000, None, b"c" * 1000]
