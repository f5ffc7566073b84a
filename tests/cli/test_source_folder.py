import subprocess
import sys
from pathlib import Path

import pytest

from docs_build.cli import main
from docs_build.cli.source_folder import source_folder
from tests.projects import write_files

LISTED = "plugins:\n  - search\n  - refmodels:\n      source: {}\n"
MODEL = "{name: Book, class: E22, fields: [{id: B.1, name: Kind, path: P2->E55}]}"
PYTHON_TAGS = """\
markdown_extensions:
  - pymdownx.emoji: {emoji_index: !!python/name:not.installed.twemoji }
  - toc: {slugify: !!python/object/apply:sys.exit {kwds: {case: lower}}}
  - pymdownx.snippets: {base_path: !relative $config_dir}
"""


@pytest.fixture(autouse=True)
def in_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MODELS", "from env")
    monkeypatch.delenv("UNSET", raising=False)


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, "model_src"),
        ({"mkdocs.yml": ""}, "model_src"),
        ({"mkdocs.yml": "plugins:"}, "model_src"),
        ({"mkdocs.yml": "plugins: [search, refmodels]"}, "model_src"),
        ({"mkdocs.yml": "plugins: [{other: {source: x}}, {refmodels: }]"}, "model_src"),
        ({"mkdocs.yml": LISTED.format("ref")}, "ref"),
        ({"mkdocs.yaml": LISTED.format("../ref")}, "../ref"),
        ({"properdocs.yml": LISTED.format("ref"), "mkdocs.yml": "site_name: A"}, "ref"),
        ({"mkdocs.yml": LISTED.format("modèles").encode("utf-8-sig")}, "modèles"),
        ({"mkdocs.yml": "plugins: {search: {}, refmodels: {source: ref}}"}, "ref"),
        ({"mkdocs.yml": PYTHON_TAGS + LISTED.format("ref")}, "ref"),
        ({"mkdocs.yml": LISTED.format("!ENV MODELS")}, "from env"),
        ({"mkdocs.yml": LISTED.format("!ENV [UNSET, MODELS, ref]")}, "from env"),
        ({"mkdocs.yml": LISTED.format("!ENV [UNSET, MODELS]")}, "MODELS"),
        ({"mkdocs.yml": LISTED.format("!ENV UNSET")}, "model_src"),
        ({"mkdocs.yml": "markdown_extensions: [{refmodels: {source: ref}}]"}, "ref"),
        ({"zensical.toml": "[project.markdown_extensions.refmodels]\nsource = 'ref'"}, "ref"),
        (
            {
                "mkdocs.yml": "INHERIT: shared/a.yml\nplugins: {refmodels: {cache_dir: c}}",
                "shared/a.yml": "INHERIT: b.yml",
                "shared/b.yml": "plugins: {refmodels: {source: ref}}",
            },
            "ref",
        ),
        (
            {"mkdocs.yml": "INHERIT: a.yml\nplugins: [refmodels]", "a.yml": LISTED.format("ref")},
            "model_src",
        ),
    ],
)
def test_the_source_is_the_one_that_the_builder_would_read(tmp_path, capsys, files, expected):
    write_files(tmp_path, files)
    assert source_folder(None) == Path(expected)
    assert source_folder("given") == Path("given")
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("config", "said"),
    [
        ("site_name: A\nplugins: a: b", "mkdocs.yml:2: mapping values are not allowed"),
        ("- a list", "mkdocs.yml: it holds no settings"),
        ("INHERIT: gone.yml", "gone.yml: No such file"),
        ("INHERIT: mkdocs.yml", "mkdocs.yml: INHERIT leads back"),
        (LISTED.format("[a, b]"), "mkdocs.yml: source must be text"),
        (b"site_name: \xe9", "mkdocs.yml: "),
    ],
)
def test_settings_that_cannot_be_read_are_named_and_stop_nothing(tmp_path, capsys, config, said):
    write_files(tmp_path, {"mkdocs.yml": config})
    assert source_folder(None) == Path("model_src")
    assert capsys.readouterr().err.startswith(f"refmodels: {said}")


def test_export_finds_the_source(tmp_path, capsys):
    write_files(tmp_path, {"mkdocs.yml": LISTED.format("ref"), "ref/models/book.yml": MODEL})
    assert main(["export", "--format", "csv"]) == 0
    assert "B.1" in capsys.readouterr().out


def test_finding_the_source_imports_no_builder(tmp_path):
    write_files(tmp_path, {"mkdocs.yml": PYTHON_TAGS + LISTED.format("ref")})
    code = (
        "import sys; from docs_build.cli.source_folder import source_folder; "
        "print(source_folder(None), {'mkdocs', 'markdown', 'jinja2'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "ref set()"
