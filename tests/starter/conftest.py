import shutil
import sys

import pytest

from tests.projects import REPOSITORY
from tests.sites import commit_all, run


@pytest.fixture(scope="session")
def package_repository(tmp_path_factory):
    """A Git repository of the package as it now is, committed or not."""
    folder = tmp_path_factory.mktemp("package")
    compiled = shutil.ignore_patterns("__pycache__")
    shutil.copytree(REPOSITORY / "docs_build", folder / "docs_build", ignore=compiled)
    for name in ("pyproject.toml", "README.md", ".gitignore", ".gitattributes"):
        shutil.copy(REPOSITORY / name, folder)
    commit_all(folder)
    return folder


@pytest.fixture(scope="session")
def wheel(package_repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(folder, sys.executable, "-m", "pip", "wheel", "--no-deps", package_repository)
    [made] = folder.glob("*.whl")
    return made
