"""Running the manual's own commands, and reading what the builders make."""

import re
import shlex

from tests.sites import block, parse, run

SITE_URL = "https://museum.example/repo/"


def follow_manual(project, title):
    for line in block("hosts.md", title).splitlines():
        run(project, *shlex.split(line))
    return project / "site"


def build_plain_export(project):
    follow_manual(project, "Export plain Markdown")
    run(project, "zensical", "build", "--strict")
    return project / "site"


def articles(site):
    """The content of each page, by the page's file."""
    paths = sorted(site.rglob("index.html"))
    return {path.relative_to(site).as_posix(): parse(path).find(".//article") for path in paths}


def words(article):
    return set(re.findall(r"[^\W_]+", " ".join(article.itertext())))
