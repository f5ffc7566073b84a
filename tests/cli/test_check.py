import json
import subprocess
import sys

import pytest

from docs_build.cli import main
from tests.projects import REPOSITORY, write_files

FIELD = "- id: A.1\n  name: Within\n  path: ->P89->E53\n"
WARNING = {"fields/a.yml": FIELD + "  expects: 100% Region\n"}
MESSAGE = (
    'expects "100% Region", which is no model or collection here; '
    'add it, or list it under "external" in project.yml'
)


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    def run(files, *arguments):
        write_files(tmp_path / "model_src", files)
        monkeypatch.chdir(tmp_path)
        return main(["check", *arguments]), *capsys.readouterr()

    return run


def test_sound_sources(check):
    summary = "Checked 0 models, 0 collections, 1 field: no findings.\n"
    assert check({"fields/a.yml": FIELD}) == (0, "", summary)


def test_text(check):
    assert check(WARNING) == (
        0,
        f"fields/a.yml:4: warning: A.1: {MESSAGE} [expects-unknown]\n",
        "Checked 0 models, 0 collections, 1 field: 1 warning.\n",
    )


def test_json(check):
    assert json.loads(check(WARNING, "--format", "json")[1]) == [
        {
            "code": "expects-unknown",
            "severity": "warning",
            "file": "fields/a.yml",
            "line": 4,
            "field": "A.1",
            "model": None,
            "message": MESSAGE,
        }
    ]


def test_github(check, tmp_path):
    files = {"fields/a,b.yml": WARNING["fields/a.yml"]}
    assert check(files, str(tmp_path / "model_src"), "--format", "github")[1] == (
        "::warning file=model_src/fields/a%2Cb.yml,line=4,title=expects-unknown"
        f"::A.1: {MESSAGE.replace('%', '%25')}\n"
    )


def test_a_line_break_cannot_start_a_github_command(check):
    output = check({"fields/a.yml": '- "one\\n::stop-commands::two"'}, "--format", "github")[1]
    assert len(output.splitlines()) == 1
    assert "one%0A::stop" in output


@pytest.mark.parametrize(
    ("level", "statuses"),
    [("off", [0, 0]), ("note", [0, 0]), ("warning", [0, 1]), ("error", [1, 1])],
)
def test_exit_status(check, level, statuses):
    files = WARNING | {"project.yml": f"checks: {{expects-unknown: {level}}}"}
    assert [check(files)[0], check(files, "--strict")[0]] == statuses


def test_a_missing_folder_is_a_wrong_call(check):
    assert check({}) == (
        2,
        "",
        "refmodels: the source folder model_src does not exist; "
        "name the folder that holds models/, or start one with: refmodels new DIR\n",
    )


def test_nothing_heavy_is_loaded():
    script = "import sys, docs_build.cli as cli; cli.main(['check']); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", script],
        cwd=REPOSITORY,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    loaded = set(run.stdout.split())
    assert "docs_build.loader" in loaded
    assert not loaded & {"mkdocs", "rdflib", "jinja2", "pyoxigraph", "python_calamine"}
