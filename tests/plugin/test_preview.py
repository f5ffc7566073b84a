"""Against a real `mkdocs serve`."""

import re
import time

import pytest

from tests.projects import write_files
from tests.servers import previewing
from tests.sites import FIELDS, MODEL, PROJECT, write_project

pytestmark = pytest.mark.slow

PLACE = "name: Place\nclass: E53\nfields: [LAF.11]\n"
TABLE = "ID,Name,Path\nPE.1,{},->P98i->E67[birth]->P7->E53[place]\n"
ONTOLOGY = """\
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix mus: <https://museum.example/terms/> .
mus:{} a rdf:Property .
"""
TEMPLATE = '{% extends "default/model.md" %}{% block footer %}TEXT\n{% endblock %}'


@pytest.fixture
def project(tmp_path):
    theme = {"name": "material", "font": False, "custom_dir": "overrides"}
    (tmp_path / "project/overrides").mkdir(parents=True)
    return write_project(tmp_path / "project", theme=theme)


@pytest.fixture
def preview(project):
    with previewing(project) as running:
        yield running


def test_a_source_is_edited_added_renamed_and_removed(preview):
    models = preview.folder / "model_src/models"
    version = preview.version()
    write_files(models, {"digital-object.yml": MODEL.replace("File number", "Accession code")})
    preview.shows("models/digital-object/", "Accession code")
    assert int(preview.get(f"livereload/{version}/1")) > version, "the open page is told to reload"

    write_files(models, {"later/place.yml": PLACE})
    preview.shows("models/place/", "Place")

    (models / "later/place.yml").rename(models / "later/site.yml")
    preview.shows("models/site/", "Place")
    preview.lacks("models/place/")

    (models / "later/site.yml").unlink()
    preview.lacks("models/site/")
    preview.lacks("models/", "site/")


@pytest.mark.parametrize("table", ["person.csv", "../../sheets/person.csv"])
def test_a_table_is_added_edited_renamed_and_removed(preview, table):
    models = preview.folder / "model_src/models"
    write_files(models, {"person.yml": f"name: Person\nclass: E21\ntable: {table}\n"})
    preview.prints("models/person.yml:3: error")

    write_files(models, {table: TABLE.format("Birthplace")})
    preview.shows("models/person/", "Birthplace")

    write_files(models, {table: TABLE.format("Home town")})
    preview.shows("models/person/", "Home town")

    # As spreadsheet programs save: a new file takes the old one's name. The second time counts.
    for name in ("Native town", "Town of birth"):
        write_files(models, {f"{table}.tmp": TABLE.format(name)})
        (models / f"{table}.tmp").replace(models / table)
        preview.shows("models/person/", name)

    errors = preview.log.count("models/person.yml:3: error")
    (models / table).unlink()
    preview.until(lambda: preview.log.count("models/person.yml:3: error") > errors)


@pytest.mark.parametrize("name", ["local.ttl", "../ontologies/local.ttl"])
def test_an_ontology_is_edited_renamed_and_brought_back(project, name):
    source = project / "model_src"
    settings = (
        f"ontologies: {{local: {name}}}\nprefixes: {{mus: 'https://museum.example/terms/'}}\n"
    )
    files = {
        "project.yml": PROJECT["model_src/project.yml"] + settings,
        "fields/own.yml": "- {id: MY.1, name: Shelf, path: '->mus:shelf->rdf:literal'}",
        name: ONTOLOGY.format("shelf"),
    }
    write_files(source, files)
    with previewing(project) as preview:
        assert "unknown-term" not in preview.get("fields/MY.1/")
        write_files(source, {name: ONTOLOGY.format("cupboard")})
        preview.shows("fields/MY.1/", "mus:shelf is")
        preview.prints("[unknown-term]")

        (source / name).rename(source / f"{name}.old")
        preview.prints("[bad-file]")

        write_files(source, {name: ONTOLOGY.format("shelf")})
        preview.lacks("fields/MY.1/", "mus:shelf is")


def test_a_template_is_added_edited_renamed_and_removed(preview):
    templates, page = preview.folder / "overrides/refmodels", "models/digital-object/"
    write_files(templates, {"model.md": TEMPLATE.replace("TEXT", "First footer")})
    preview.shows(page, "First footer")

    write_files(templates, {"model.md": TEMPLATE.replace("TEXT", "Second footer")})
    preview.shows(page, "Second footer")

    (templates / "model.md").rename(templates / "model.txt")
    preview.lacks(page, "Second footer")

    (templates / "model.txt").rename(templates / "model.md")
    preview.shows(page, "Second footer")

    (templates / "model.md").unlink()
    preview.lacks(page, "Second footer")


def test_a_broken_source_leaves_the_last_good_site_until_the_next_good_save(preview):
    fields = preview.folder / "model_src/fields"
    paths = ["", "fields/LAF.10/", "catalog.json", "objects.inv"]
    good = [preview.get(path) for path in paths]
    assert all(good)

    write_files(fields, {"library.yml": FIELDS.replace("name: Type", "nmae: Type")})
    preview.prints("fields/library.yml:5: error: ")
    preview.prints("last good site")
    assert [text.partition("livereload(")[0] for text in map(preview.get, paths)] == [
        text.partition("livereload(")[0] for text in good
    ]

    write_files(fields, {"library.yml": FIELDS.replace("name: Type", "name: Genre")})
    preview.shows("fields/LAF.11/", "Genre")


@pytest.mark.parametrize("mistake", ["{% if %}", "{{ model.nmae }}"])
def test_a_broken_template_leaves_the_last_good_site_too(preview, mistake):
    templates, page = preview.folder / "overrides/refmodels", "models/digital-object/"
    write_files(templates, {"model.md": TEMPLATE.replace("TEXT", mistake)})
    preview.prints("model.md:1: ")
    preview.prints("last good site")
    assert "File number" in (preview.get(page) or "")

    write_files(templates, {"model.md": TEMPLATE.replace("TEXT", "Mended footer")})
    preview.shows(page, "Mended footer")


def test_the_source_folder_goes_and_comes_back(preview):
    source = preview.folder / "model_src"
    source.rename(preview.folder / "elsewhere")
    preview.prints("last good site")

    write_files(preview.folder / "elsewhere", {"models/place.yml": PLACE}).rename(source)
    preview.shows("models/place/", "Place")


def test_it_never_rebuilds_by_itself(preview):
    write_files(preview.folder, {"docs/index.md": "@refmodels tabs OGEEM.3/Kinds\n"})
    preview.shows("", "<svg")
    preview.shows("", "Shelf mark")
    # MkDocs looks for changes twice a second, so this is several chances to see its own output.
    time.sleep(2)
    assert preview.builds == 2


def test_it_serves_under_the_sub_path_of_site_url(tmp_path):
    project = write_project(tmp_path / "project", site_url="https://museum.example/repo/")
    with previewing(project) as preview:
        assert "Identifier" in preview.get("repo/fields/LAF.10/")


def test_only_the_pages_that_are_asked_for_are_made(tmp_path):
    hook = "def on_post_page(output, page, **_):\n    print('made', page.url, flush=True)\n"
    project = write_project(tmp_path / "project", {**PROJECT, "hook.py": hook}, hooks=["hook.py"])
    with previewing(project) as preview:
        write_files(project, {"model_src/fields/library.yml": FIELDS.replace("Type", "Genre")})
        for _ in range(2):
            assert "Genre" in preview.get("fields/LAF.11/")
        assert re.findall(r"(?m)^made (.+)", preview.log) == ["fields/LAF.11/"]


def test_a_plugin_that_gathers_from_every_page_gets_them_all(tmp_path):
    plugins = ["refmodels", {"llmstxt": {"sections": {"All": ["fields/*.md"]}}}]
    project = write_project(tmp_path / "project", plugins=plugins, site_url="https://a.example/")
    with previewing(project) as preview:
        write_files(project, {"model_src/fields/library.yml": FIELDS.replace("Type", "Genre")})
        assert "LAF.11: Genre" in preview.get("llms.txt")
        assert "making every page, as llmstxt may read them all" in preview.log


def test_without_live_reloading_every_page_is_there(project):
    with previewing(project, "--no-livereload") as preview:
        assert "File number" in preview.get("models/digital-object/")


def test_a_mistake_in_a_part_is_shown_in_place_of_its_page(preview):
    part = preview.folder / "overrides/refmodels/parts"
    write_files(part, {"table.html": "{{ model.nmae }}"})
    assert "table.html:1: " in preview.get("models/digital-object/")
    (part / "table.html").unlink()
    assert "File number" in preview.get("models/digital-object/")


OTHER_BUILDERS = {
    "function": """
        from mkdocs.commands import build

        original = build._build_page
        build._build_page = lambda page, settings, *rest, **named: original(
            page, settings, *rest, **named
        )
    """,
    "server": """
        from mkdocs.livereload import LiveReloadServer as Server

        original = Server.__init__
        Server.__init__ = lambda *given, **named: original(*given, **named)
    """,
}


@pytest.mark.parametrize("other", OTHER_BUILDERS)
def test_under_a_builder_with_other_private_members_every_page_is_made(tmp_path, other):
    files = {**PROJECT, "hook.py": OTHER_BUILDERS[other]}
    with previewing(write_project(tmp_path / "project", files, hooks=["hook.py"])) as preview:
        assert "this builder is unfamiliar" in preview.log
        edited = FIELDS.replace("name: Type", "name: Genre")
        write_files(preview.folder, {"model_src/fields/library.yml": edited})
        preview.shows("fields/LAF.11/", "Genre")


def test_a_dirty_preview_renews_a_post_and_its_excerpt(tmp_path):
    post = "---\ndate: 2024-03-01\n---\n# {}\n\n{}\n"
    files = {
        **PROJECT,
        "docs/blog/index.md": "# Blog\n",
        "docs/blog/posts/a.md": post.format("Kinds", "@refmodels table OGEEM.3/Kinds"),
        "docs/blog/posts/b.md": post.format("Other", "No models here."),
    }
    project = write_project(tmp_path / "project", files, plugins=["blog", "refmodels"])
    with previewing(project, "--dirty") as preview:
        edited = FIELDS.replace("name: Type", "name: Genre")
        write_files(preview.folder, {"model_src/fields/library.yml": edited})
        preview.shows("blog/2024/03/01/kinds/", "Genre")
        assert "Genre" in preview.get("blog/") and "No models here." in preview.get("blog/")


OTHER_SEARCH = """
    import inspect
    from material.plugins.search import plugin

    renamed = {"__name__": plugin.__name__, "__package__": plugin.__package__}
    exec(inspect.getsource(plugin).replace("%s", "another_name"), renamed)
    plugin.SearchIndex = renamed["SearchIndex"]

    def on_config(config):
        search, events = config.plugins["material/search"], config.plugins.events["page_context"]
        handler = renamed["SearchPlugin"].on_page_context.__get__(search)
        events[:] = [handler if each == search.on_page_context else each for each in events]
"""


@pytest.mark.parametrize("member", ["entries", "add_entry_from_context"])
def test_under_a_search_with_other_members_every_page_is_made_and_indexed(tmp_path, member):
    files = {**PROJECT, "hook.py": OTHER_SEARCH % member}
    with previewing(write_project(tmp_path / "project", files, hooks=["hook.py"])) as preview:
        assert "this search plugin is unfamiliar" in preview.log
        assert "fields/LAF.11/" in preview.get("search/search_index.json")


BILINGUAL = [{"locale": "en", "name": "English", "default": True}, {"locale": "fr", "name": "F"}]
HOOKS = {
    "": "def on_post_page(output, page, **_):\n    print('made', page.url, flush=True)\n",
    "hook.py may read them all": """
        def on_config(config):
            global language
            language = config.theme["language"]

        def on_post_page(output, **_):
            return output + f"Hook: {language}"
    """,
    "this i18n plugin is unfamiliar": """
        from mkdocs_static_i18n.reconfigure import ExtendedPlugin

        del ExtendedPlugin.reconfigure_search_duplicates
    """,
}


@pytest.mark.parametrize("reason", HOOKS)
def test_in_two_languages_pages_are_made_on_request_unless_that_is_unsafe(tmp_path, reason):
    plugins = ["refmodels", {"i18n": {"languages": BILINGUAL}}]
    files = {**PROJECT, "hook.py": HOOKS[reason]}
    project = write_project(tmp_path / "project", files, hooks=["hook.py"], plugins=plugins)
    with previewing(project) as preview:
        write_files(project, {"model_src/fields/library.yml": FIELDS.replace("Type", "Genre")})
        french, english = preview.get("fr/fields/LAF.11/"), preview.get("fields/LAF.11/")
        assert "Genre" in french and "Chemin" in french and "Hook: fr" not in english
        if reason:
            assert f"making every page, as {reason}" in preview.log
        else:
            made = re.findall(r"(?m)^made (.*(?:fields|models)/.*)", preview.log)
            assert made == ["fr/fields/LAF.11/", "fields/LAF.11/"]
