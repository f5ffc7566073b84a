"""The manual's pages on paths, ontologies and findings show what the product does."""

import re
import shlex
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pytest
import yaml

from docs_build.cache import Cache
from docs_build.cli import main
from docs_build.data import measure
from docs_build.findings import DEFAULT_SEVERITY
from docs_build.loader import load_catalog
from docs_build.ontology.editions import EDITIONS
from docs_build.paths import format_path, read_path
from tests.ontology.defaults import default
from tests.projects import REPOSITORY, write_files

FIELD = {"fields/a.yml": "- {id: A, name: A, path: ->P3}"}


def page(name):
    return (REPOSITORY / "docs" / f"{name}.md").read_text(encoding="utf-8")


def parts(text, level):
    return dict(re.findall(rf"(?ms)^{level} (.*?)\n(.*?)(?=^##+ |\Z)", text))


def files_in(text):
    return dict(re.findall(r'(?ms)^```\w+ title="(.*?)"\n(.*?)^```', text))


ENTRIES = parts(Path(__file__).with_name("finding_examples.md").read_text("utf-8"), "###")


def test_every_code_has_an_entry_under_its_severity():
    groups = re.findall(r"(?ms)^## (Error|Warning|Note)s\n(.*?)(?=^## |\Z)", page("findings"))
    listed = {code: level.lower() for level, text in groups for code in parts(text, "###")}
    assert listed == DEFAULT_SEVERITY


@pytest.mark.parametrize("code", [c for c in DEFAULT_SEVERITY if not c.startswith("data-")])
def test_each_example_gives_its_finding_and_its_fix_gives_none(code, tmp_path):
    example, fix = ENTRIES[code].split("**Fix.**")
    shown = re.search(r"(?s)```text\n(.*?)```", example)[1].splitlines()
    findings = load_catalog(write_files(tmp_path / "before", files_in(example))).grouped_findings
    assert [str(finding) for finding in findings] == shown
    assert code in {finding.code for finding in findings}

    # The fix for a stray file moves it.
    kept = {name: text for name, text in files_in(example).items() if "/" in name}
    assert load_catalog(write_files(tmp_path / "after", kept | files_in(fix))).findings == ()


@pytest.fixture
def broken_endpoint(monkeypatch):
    """The address of a server that refuses every request."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as server:
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.parametrize(("part", "severity"), [(0, "warning"), (1, "note")])
def test_the_example_of_a_failing_endpoint(part, severity, broken_endpoint, catalog_of, tmp_path):
    text = ENTRIES["data-unavailable"].split("**Fix.**")[part]
    settings = files_in(text.replace("localhost:7878", broken_endpoint))
    model = {"models/m.yml": "{name: M, class: E22, sections: [{name: S, fields: [A]}]}"}
    coverage = measure(catalog_of(FIELD | model | settings), Cache(tmp_path / "cache"), print)
    assert [(f.code, f.severity) for f in coverage.findings] == [("data-unavailable", severity)]


def test_accepting_a_finding(catalog_of):
    catalog = catalog_of(files_in(parts(page("checking"), "##")["Accepting a finding"]))
    assert (list(catalog.fields), catalog.findings) == (["A.1"], ())


def test_the_pre_commit_hook_fails_on_a_warning(tmp_path, monkeypatch):
    config = yaml.safe_load(re.search(r"(?s)```yaml\n(repos:.*?)```", page("checking"))[1])
    _, *arguments = shlex.split(config["repos"][0]["hooks"][0]["entry"])
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path / "model_src", FIELD)
    assert main(arguments) == 0
    write_files(tmp_path / "model_src", {"fields/a.yml": "- {id: A, name: A, path: ->P52->E40}"})
    assert main(arguments) == 1


def test_each_spelling_means_what_the_page_says():
    rows = [
        (title, *row)
        for title, text in parts(page("path-notation"), "##").items()
        for row in re.findall(r"(?m)^\|[^|]*\| `(.*?)` \| `(.*?)` \|$", text)
    ]
    assert len(rows) == len(re.findall(r"(?m)^\|.*`", page("path-notation"))) > 0
    for title, written, meant in rows:
        path, problems = read_path(written, default())
        assert format_path(path, default(), long=False) == meant
        assert [p.code for p in problems] == (["path-repaired"] if title == "Slips" else [])


def test_the_drawn_paths_have_no_findings(catalog_of):
    blocks = re.findall(r"(?s)```path\n(.*?)```", page("paths"))
    fields = [{"id": f"F{n}", "name": "F", "path": block} for n, block in enumerate(blocks)]
    assert blocks and catalog_of({"fields/a.yml": yaml.safe_dump(fields)}).findings == ()


def test_the_guides_fields_share_the_node_that_it_draws(catalog_of):
    catalog = catalog_of(files_in(page("paths")))
    typed = ["\n".join(field.typed_paths) for field in catalog.fields.values()]
    drawn = "".join(re.findall(r"(?s)```path\n(.*?)```", page("paths")))
    assert (catalog.findings, len(typed)) == ((), 3)
    assert [paths for paths in typed if paths not in drawn] == []


def test_the_table_of_ontologies_lists_every_bundled_version():
    rows = re.findall(r"(?m)^\| `(\w+)` \|[^|]*\|([\d. ]*)\|([\d., ]*)\|", page("ontologies"))
    listed = {
        (prefix, version, column == 0)
        for prefix, *columns in rows
        for column, versions in enumerate(columns)
        for version in re.findall(r"[\d.]+", versions)
    }
    assert listed == {(e.header.prefix, e.header.version, e.default) for e in EDITIONS}


@pytest.mark.parametrize(
    ("title", "prefix", "namespace"),
    [
        ("Choosing versions", "crmdig", "http://www.cidoc-crm.org/extensions/crmdig/"),
        ("Prefixes", "crmsci", "http://www.cidoc-crm.org/cidoc-crm/CRMsci/"),
        ("Other spellings", "crm", "http://erlangen-crm.org/170309/"),
        ("Your own ontology", "mus", "https://museum.example/terms/"),
    ],
)
def test_the_settings_for_ontologies(title, prefix, namespace, catalog_of):
    catalog = catalog_of(FIELD | files_in(parts(page("ontologies"), "##")[title]))
    assert (catalog.findings, catalog.ontology.prefixes[prefix]) == ((), namespace)
