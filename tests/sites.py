"""A small project, and the means to build it and read its pages."""

import logging
import os
import re
import subprocess
import sys
from contextlib import chdir
from dataclasses import dataclass
from logging.handlers import BufferingHandler
from pathlib import Path

import lxml.html
import yaml
from mkdocs.commands.build import build as mkdocs_build
from mkdocs.config import load_config

from docs_build.site.templating import CompiledTemplates
from tests.projects import REPOSITORY, run_mkdocs, write_files

FIELDS = """\
- id: LAF.10
  name: Identifier
  path: ->P1->E42[8_1]->P190->rdf:literal
- id: LAF.11
  name: Type
  path: ->P2->E55[11_1]
"""
MODEL = """\
id: OGEEM.3
name: Digital Object
class: D1
sections:
  - category: CAT.1
    fields:
      - id: LAF.10
        name: File number
  - name: Kinds
    fields:
      - LAF.11
      - id: Shelf mark 2
        name: Shelf mark
        path: ->P1->E41[shelf]->P190->rdf:literal
"""
PROJECT = {
    "docs/index.md": "# Home\n",
    "model_src/project.yml": "categories: {CAT.1: Names and Identifiers}\n",
    "model_src/fields/library.yml": FIELDS,
    "model_src/collections/identifier.yml": "id: COL.1\nname: Identifiers\nfields: [LAF.10]\n",
    "model_src/models/digital-object.yml": MODEL,
}


def write_project(folder, files=PROJECT, **settings):
    """`settings` go into mkdocs.yml."""
    theme = {"name": "material", "font": False, "features": ["content.action.edit"]}
    config = {"site_name": "Museum", "theme": theme, "plugins": ["search", "refmodels"]}
    return write_files(folder, {"mkdocs.yml": yaml.safe_dump(config | settings), **files})


@dataclass(frozen=True)
class Site:
    folder: Path
    warnings: list[str]

    def article(self, url):
        name = url if url.endswith(".html") else f"{url}index.html"
        return parse(self.folder / name).find(".//article")

    def links(self, url, within="p"):
        """The text, address and tooltip of each link in the page's paragraphs."""
        found = self.article(url).xpath(f".//{within}//a")
        return [(a.text_content(), a.get("href"), a.get("title")) for a in found]


_COMPILED = CompiledTemplates()


def run_build(project, **settings):
    """`mkdocs build` in this process, with the theme compiled once for all tests."""
    with chdir(project):
        config = load_config(str(project / "mkdocs.yml"), **settings)
        _COMPILED.own_folder = Path(config.theme.custom_dir or project)
        new_environment = config.theme.get_env

        def environment_with_cache():
            environment = new_environment()
            environment.bytecode_cache = _COMPILED
            return environment

        config.theme.get_env = environment_with_cache
        config.plugins.on_startup(command="build", dirty=False)
        try:
            mkdocs_build(config)
        finally:
            config.plugins.on_shutdown()


def build(project, *options):
    if set(options) - {"--strict"}:
        result = run_mkdocs(project, "build", *options)
        assert result.returncode == 0, result.stderr
        return Site(project / "site", re.findall(r"(?m)^WARNING +- +(.*)", result.stderr))
    handler = BufferingHandler(capacity=10_000)
    handler.setLevel(logging.WARNING)
    logging.getLogger("mkdocs").addHandler(handler)
    try:
        run_build(project, strict=bool(options) or None)
    finally:
        logging.getLogger("mkdocs").removeHandler(handler)
    return Site(project / "site", [record.getMessage() for record in handler.buffer])


def parse(path):
    return lxml.html.document_fromstring(path.read_text(encoding="utf-8"))


def environment(**changes):
    """This Python's commands come first, and Git ignores the machine's own settings."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("GIT_") and name not in ("PYTHONPATH", "SITE_URL", "REPO_URL")
    }
    return {
        **inherited,
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "GIT_CONFIG_GLOBAL": os.devnull,
        "GIT_CONFIG_NOSYSTEM": "1",
        "PIP_DISABLE_PIP_VERSION_CHECK": "1",
        **changes,
    }


def run(folder, *command, status=0, **changes):
    result = subprocess.run(
        [str(word) for word in command],
        cwd=folder,
        env=environment(**changes),
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert result.returncode == status, result.stdout + result.stderr
    return result


def commit_all(folder):
    run(folder, "git", "init", "-b", "main")
    run(folder, "git", "config", "user.name", "Tests")
    run(folder, "git", "config", "user.email", "tests@example.org")
    run(folder, "git", "add", ".")
    run(folder, "git", "commit", "-m", "Start")


@dataclass(frozen=True)
class Block:
    language: str
    title: str
    text: str


def manual(page):
    return (REPOSITORY / "docs" / page).read_text(encoding="utf-8")


def blocks(page):
    """The fenced blocks of a page of the manual."""
    pattern = r'(?ms)^```(\w+)(?: title="([^"\n]*)")?\n(.*?)^```$'
    return [Block(*found) for found in re.findall(pattern, manual(page))]


def block(page, title):
    [text] = [found.text for found in blocks(page) if found.title == title]
    return text
