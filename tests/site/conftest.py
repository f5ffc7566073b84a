import logging
from dataclasses import dataclass
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from tests.projects import write_files
from tests.sites import run_build

CONFIG = "site_name: Test\ntheme: {name: material}\nplugins: [search, refmodels]\n"


@dataclass
class Site:
    folder: Path
    warnings: list[str]

    def page(self, url):
        html = (self.folder / url / "index.html").read_text(encoding="utf-8")
        return BeautifulSoup(html, "html.parser")

    def texts(self, url, selector):
        return [" ".join(found.get_text().split()) for found in self.page(url).select(selector)]


@pytest.fixture
def build(tmp_path, caplog):
    """Build a project given as `{file name: content}`, with `settings` added to mkdocs.yml."""

    def run(files, settings=""):
        (tmp_path / "docs").mkdir(exist_ok=True)
        write_files(tmp_path, {"mkdocs.yml": CONFIG + settings, **files})
        caplog.clear()
        run_build(tmp_path)
        warnings = [r.getMessage() for r in caplog.records if r.levelno >= logging.WARNING]
        return Site(tmp_path / "site", warnings)

    return run
