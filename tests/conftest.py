import os
from functools import cache
from pathlib import Path

import pytest
import yaml
from hypothesis import HealthCheck, settings

from docs_build.cli import main
from tests.projects import REPOSITORY, run_mkdocs, write_files

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

SLOW_FOLDERS = {"browser", "hosts"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        folder = item.path.relative_to(REPOSITORY / "tests").parts[0]
        if folder in SLOW_FOLDERS or item.get_closest_marker("install"):
            item.add_marker("slow")


@pytest.fixture(scope="session")
def corpus():
    """The folder of published models, ontologies and schemas, which is not in this repository."""
    folder = os.environ.get("REFMODELS_CORPUS")
    if not folder:
        pytest.skip("REFMODELS_CORPUS is not set")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def examples():
    """The catalog of this repository's `model_src`."""
    from docs_build.loader import load_catalog

    return load_catalog(REPOSITORY / "model_src")


@pytest.fixture
def catalog_of(tmp_path):
    """Load a source folder given as `{file name: content}`."""
    from docs_build.loader import load_catalog

    return lambda files: load_catalog(write_files(tmp_path / "model_src", files))


@pytest.fixture(scope="session")
def example_site(tmp_path_factory):
    """The folder of this repository's site, built strictly for https://example.org/repo/."""

    @cache
    def build(use_directory_urls):
        site = tmp_path_factory.mktemp("example") / "site"
        urls = "--use-directory-urls" if use_directory_urls else "--no-directory-urls"
        env = {**os.environ, "SITE_URL": "https://example.org/repo/"}
        result = run_mkdocs(REPOSITORY, "build", "--strict", urls, "-d", str(site), env=env)
        assert result.returncode == 0, result.stderr
        return site

    return lambda use_directory_urls=True: build(use_directory_urls)


@pytest.fixture
def starter(tmp_path, capsys):
    """What `refmodels new` writes."""
    assert main(["new", str(tmp_path / "our models")]) == 0
    capsys.readouterr()
    return tmp_path / "our models"


@pytest.fixture(params=["C", "Python"])
def either_parser(request, monkeypatch):
    """Run a test with each of PyYAML's parsers."""
    if request.param == "Python":
        monkeypatch.delattr(yaml, "CBaseLoader", raising=False)
    elif not hasattr(yaml, "CBaseLoader"):
        pytest.skip("PyYAML was built without its C parser")
