from mkdocs.commands.build import build
from mkdocs.config import load_config

from tests.sites import Site


def build_strictly(project):
    """In this process, which is quicker than the command. Any warning raises an error."""
    build(load_config(str(project / "mkdocs.yml"), strict=True))
    return Site(project / "site", [])
