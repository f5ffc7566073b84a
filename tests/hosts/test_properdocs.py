"""The plugin under ProperDocs, with nothing changed but the command."""

import re

from tests.projects import REPOSITORY, write_files
from tests.servers import previewing
from tests.sites import FIELDS, block, run, write_project


def contents(site):
    """Without the builder's name, and without the sitemap's archive, which holds a time."""
    paths = (path for path in site.rglob("*") if path.is_file() and path.suffix != ".gz")
    generator = rb'<meta name="generator"[^>]*>'
    return {path.relative_to(site): re.sub(generator, b"", path.read_bytes()) for path in paths}


def test_it_builds_this_repositorys_site_as_mkdocs_does(example_site, tmp_path):
    command = block("hosts.md", "Build with ProperDocs").split()
    run(REPOSITORY, *command, "-d", tmp_path, SITE_URL="https://example.org/repo/")
    assert "ProperDocs" in (tmp_path / "models/place/index.html").read_text(encoding="utf-8")
    built, expected = contents(tmp_path), contents(example_site())
    assert built.keys() == expected.keys()
    assert [name for name in built if built[name] != expected[name]] == []


def test_its_preview_recovers_from_a_broken_source(tmp_path):
    with previewing(write_project(tmp_path / "project"), host="properdocs") as preview:
        assert "ProperDocs" in preview.get("fields/LAF.11/")
        fields = preview.folder / "model_src/fields"
        write_files(fields, {"library.yml": FIELDS.replace("name: Type", "nmae: Type")})
        preview.prints("fields/library.yml:5: error: ")
        preview.prints("last good site")
        assert "Identifier" in preview.get("fields/LAF.10/")

        write_files(fields, {"library.yml": FIELDS.replace("name: Type", "name: Genre")})
        preview.shows("fields/LAF.11/", "Genre")
