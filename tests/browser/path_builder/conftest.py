"""Small sites that have the path builder, beside those of the other browser tests."""

import shutil
from functools import cache

import pytest

from tests.projects import REPOSITORY, write_files
from tests.sites import block, build, run, write_project

THEME = {
    "name": "material",
    "font": False,
    "features": ["navigation.instant"],
    "palette": [
        {"media": "(prefers-color-scheme: light)", "scheme": "default"},
        {"media": "(prefers-color-scheme: dark)", "scheme": "slate"},
    ],
}
MORE_SOURCES = {
    "project.yml": "languages: [en, ar]",
    "models/person.yml": block("tutorial.md", "model_src/models/person.yml"),
    "collections/span.yml": """\
        name: Span
        class: E52
        fields:
        - {id: SP.1, name: End, path: ->P82b->xsd:date}
        """,
    "models/odd.yml": """\
        name: Odd <b>one</b>
        class: E22
        fields:
          - id: a&b=c #1
            name: <img src=x onerror=alert(1)></script>
            path: ->P13i->E6[the \\[end\\]]->P7->E53
          - {id: ODD.1, name: Move, path: ->P25i->E9->P26->E53}
          - {id: ODD.2, name: Wrong, path: ->P52->E39->P7->E53, ignore: domain}
        """,
}


def write_sources(folder):
    shutil.copytree(REPOSITORY / "docs_build/starter/model_src", folder)
    return write_files(folder, MORE_SOURCES)


@pytest.fixture
def sources(tmp_path):
    """A copy of the small sites' sources, to paste into."""
    return write_sources(tmp_path / "model_src")


@pytest.fixture(scope="session")
def sites(sites, served, tmp_path_factory):
    """`small` is the starter with a few more files. `arabic` and `zensical` have `pages_dir`,
    and `arabic` has no directory URLs.
    """
    address, root = served

    @cache
    def site(name):
        if name not in ("small", "arabic", "zensical"):
            return sites(name)
        project, url = tmp_path_factory.mktemp(name), f"{address}{name}/"
        write_sources(project / "model_src")
        options = {"path_builder": True, "pages_dir": "" if name == "small" else "reference"}
        write_project(
            project,
            {"docs/index.md": "# Home\n"},
            site_url=url,
            use_directory_urls=name != "arabic",
            theme=THEME | {"language": "ar" if name == "arabic" else "en"},
            plugins=["search", {"refmodels": options}],
            extra_javascript=["assets/refmodels/refmodels.js"],
        )
        if name == "zensical":
            run(project, "refmodels", "export", "--format", "zensical", "-o", "docs")
            run(project, "zensical", "build", "--strict")
        else:
            build(project, "--strict")
        return url, shutil.move(project / "site", root / name)

    return site
