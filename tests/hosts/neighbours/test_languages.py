"""mkdocs-static-i18n."""

import pytest

from tests.hosts.neighbours.neighbourhood import (
    GUIDE,
    MENUS,
    assert_sound,
    menu,
    page_file,
    strict_build,
)
from tests.sites import parse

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
