"""mkdocs-static-i18n."""

import json
import subprocess
import sys

import pytest

from tests.hosts.neighbours.neighbourhood import (
    GUIDE,
    MENUS,
    assert_sound,
    menu,
    page_file,
    strict_build,
)
from tests.sites import Site, parse

LANGUAGES = [
    {"locale": "en", "name": "English", "default": True},
    {"locale": "fr", "name": "Français", "nav_translations": {"Models": "Nos modèles"}},
]
NAMES = {"suffix": "docs/{page}.{language}.md", "folder": "docs/{language}/{page}.md"}


@pytest.mark.parametrize("structure", NAMES)
def test_every_languages_site_has_the_pages(project_with, structure):
    files = {
        NAMES[structure].format(page=page, language=language): text
        for page, text in {"index": "# Home\n", "guide": GUIDE}.items()
        for language in ("en", "fr")
    }
    # This id ends as the name of a page in Indonesian would.
    files["model_src/fields/more.yml"] = "- {id: person.id, name: Code, path: P1->E42}"
    settings = {"languages": LANGUAGES, "docs_structure": structure}
    settings["fallback_to_default"] = structure == "suffix"
    project = project_with([{"i18n": settings}], files)
    for name in ("index.md", "guide.md"):
        (project / "docs" / name).unlink()
    site = strict_build(project)

    assert_sound(site)
    assert_sound(site, language="fr/")
    assert menu(site) == ["Home", "Guide", *MENUS]
    assert menu(site, "fr/index") == [
        "Home",
        "Guide",
        {"Nos modèles": ["Tous les modèles", "Digital Object"]},
        {"Collections": ["Toutes les collections", "Identifiers"]},
        {"Champs": ["Index des champs", "Index des termes"]},
    ]
    assert "fr/fields/person.id" in (site.folder / "sitemap.xml").read_text(encoding="utf-8")

    file = page_file(site, "fr/fields/person.id")
    [english] = parse(file).xpath("//a[@hreflang = 'en']/@href")
    target = (file.parent / english).resolve()
    assert page_file(site, "fields/person.id") in (target, target / "index.html")
    model = page_file(site, "fr/models/digital-object")
    for address in parse(model).xpath("//article//a[starts-with(@href, '.')]/@href"):
        assert (model.parent / address).resolve().is_relative_to(site.folder / "fr")


@pytest.mark.parametrize("theme", ["material", "readthedocs"])
def test_no_link_but_the_switch_leaves_a_pages_language(project_with, theme):
    features = ["navigation.path", "navigation.tabs", "navigation.footer"]
    settings = {"name": theme, "font": False, "features": features}
    site = strict_build(project_with([{"i18n": {"languages": LANGUAGES}}], theme=settings))
    french = site.folder / "fr"
    for file in french.rglob("*.html"):
        for address in parse(file).xpath("//a[not(@hreflang)]/@href[starts-with(., '.')]"):
            assert (file.parent / address).resolve().is_relative_to(french), (file, address)
    home = json.loads((site.folder / "catalog.json").read_bytes())["site"]["url"]
    assert json.loads((french / "catalog.json").read_bytes())["site"]["url"] == f"{home}fr/"


# The plugin as a later version might be: the same options, and other names for its members.
RENAMED = """
    import inspect, sys
    import mkdocs_static_i18n.plugin

    for name in ("reconfigure", "suffix", "folder", "plugin"):
        module = sys.modules[f"mkdocs_static_i18n.{name}"]
        text = inspect.getsource(module)
        for member in ("current_language", "i18n_files_per_language", "reconfigure_search_dupl"):
            text = text.replace(member, f"new_{member}")
        exec(text, vars(module))

    from mkdocs.__main__ import cli
    cli(["build", "--strict"])
"""


def test_under_a_version_with_other_members_each_language_still_has_its_pages(project_with):
    project = project_with([{"i18n": {"languages": LANGUAGES}}], {"build.py": RENAMED})
    result = subprocess.run([sys.executable, "build.py"], cwd=project, capture_output=True)
    assert result.returncode == 0, result.stderr
    assert b"this i18n plugin is unfamiliar" in result.stderr
    site = Site(project / "site", [])
    for folder, word in {"": "Path", "fr/": "Chemin"}.items():
        assert word in parse(page_file(site, f"{folder}fields/LAF.10")).text_content()
