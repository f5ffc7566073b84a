"""From nothing, outside the checkout. These need the package index."""

import os
import shutil
import sys

import pytest

from tests.crawl import crawl
from tests.projects import write_files
from tests.servers import previewing
from tests.sites import Site, block, blocks, run, write_project
from tests.starter.workflows import SITE_URL, run_step

pytestmark = pytest.mark.install

ONE_FILE = {
    "docs/index.md": "# Home\n",
    "model_src/models/place.yml": block("sources.md", "models/place.yml"),
}
# Compiling every dependency would take longer than all the rest.
QUICKLY = {"PIP_COMPILE": "0"}


def commands_of(environment):
    return environment / ("Scripts" if os.name == "nt" else "bin")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_empty_environment_builds_a_one_file_project_with_no_dot(tmp_path, request, origin):
    if origin == "wheel":
        requirement = named = request.getfixturevalue("wheel").as_uri()
    else:
        repository = request.getfixturevalue("package_repository")
        requirement = f"git+{repository.as_uri()}"
        named = f"{requirement}@{run(repository, 'git', 'rev-parse', 'HEAD').stdout.strip()}"
    run(tmp_path, sys.executable, "-m", "venv", "environment")
    commands = commands_of(tmp_path / "environment")
    run(tmp_path, commands / "python", "-m", "pip", "install", requirement, **QUICKLY)
    assert shutil.which("dot", path=commands) is None

    project = write_project(tmp_path / "project", ONE_FILE)
    run(project, commands / "mkdocs", "build", "--strict", PATH=str(commands))
    page = Site(project / "site", []).article("models/place/")
    assert "Place name" in page.xpath("string(.//svg[.//text])")

    said = run(tmp_path, commands / "refmodels", "new", "started", PATH=str(commands)).stderr
    needs = (tmp_path / "started/requirements.txt").read_text(encoding="utf-8")
    assert needs.splitlines()[-1] == f"mkdocs-refmodels @ {named}"
    assert "open requirements.txt and fill it in" in said


def test_the_tutorial_leads_from_an_empty_folder_to_a_published_site(tmp_path, wheel):
    project, remote = tmp_path / "our-models", tmp_path / "remote.git"
    run(tmp_path, "git", "init", "--bare", "-b", "main", remote)
    first, _windows, *steps = blocks("tutorial.md")
    run(tmp_path, "bash", "-e", "-c", first.text)
    shutil.copy(wheel, project)
    commands = commands_of(project / ".venv")
    activated = {"PATH": f"{commands}{os.pathsep}{os.environ['PATH']}", **QUICKLY}

    printed = ""
    for step in steps:
        if step.text.startswith("mkdocs serve"):
            with previewing(project, *step.text.split()[2:], python=commands / "python") as preview:
                assert "Inventory number" in preview.get("models/object/")
        elif step.language == "sh":
            if step.title == "After each change":
                write_files(project, {"docs/later.md": "# Later"})
            text = step.text.replace("https://github.com/ACCOUNT/our-models.git", remote.as_uri())
            printed = run(project, "bash", "-e", "-c", text, **activated).stdout
        elif step.language == "text":
            assert printed.startswith(step.text)
        elif step.title.endswith(", last line"):
            path = project / step.title.removesuffix(", last line")
            lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
            path.write_text("".join([*lines[:-1], step.text]), encoding="utf-8")
        elif step.title.endswith(", at the end"):
            path = project / step.title.removesuffix(", at the end")
            path.write_text(path.read_text(encoding="utf-8") + step.text, encoding="utf-8")
        else:
            write_files(project, {step.title: step.text})

    # What GitHub then does with what it was sent.
    run(tmp_path, "git", "clone", remote, "runner")
    runner = tmp_path / "runner"
    assert not any((runner / name).exists() for name in (".venv", ".cache", "site"))
    run(runner, commands / "python", "-m", "pip", "uninstall", "--yes", "mkdocs-refmodels")
    for name in ("Install", "Check the models", "Build the site"):
        run_step(runner, name, **activated)
    site = Site(runner / "site", [])
    assert site.links("cataloguing/")[0] == ("PER.1", "../fields/PER.1/", "Birthplace")
    found = crawl(site.folder, SITE_URL)
    assert found.broken == []
    assert {"models/person/index.html", "later/index.html"} < found.reached
