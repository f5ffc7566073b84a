"""Plugins and extensions that read, copy or change pages."""

import json

from tests.hosts.neighbours.neighbourhood import assert_sound, page_file, strict_build, write_site
from tests.projects import run_mkdocs
from tests.sites import FIELDS, parse

POST = """\
---
date: 2024-03-01
categories: [News]
---
# A post

We use [LAF.10][].

@refmodels table OGEEM.3/Kinds

<!-- more -->

The rest.
"""
BLOG = {"docs/blog/index.md": "# Blog\n", "docs/blog/posts/one.md": POST}


def test_striphtml_and_llmstxt_get_the_real_content(site_with):
    llmstxt = {"full_output": "llms-full.txt", "sections": {"All": ["guide.md", "models/*.md"]}}
    site = site_with([{"llmstxt": llmstxt}], markdown_extensions=["pymdownx.striphtml"])
    assert_sound(site)
    copied = (site.folder / "llms-full.txt").read_text(encoding="utf-8")
    assert "File number" in copied and "data-refmodels" not in copied


def test_search_alone_is_spared_the_tables(site_with):
    hook = """
        def on_page_context(context, page, **_):
            if page.file.src_uri == "models/digital-object.md":
                assert "File number" in page.content
    """
    site = site_with([], {"hook.py": hook}, hooks=["hook.py"])
    index = json.loads((site.folder / "search/search_index.json").read_text(encoding="utf-8"))
    text = " ".join(entry["text"] for entry in index["docs"])
    assert "OGEEM.3" in text and "@prefix" not in text


def test_a_part_that_was_not_filled_in_is_an_error(project_with):
    hook = "def on_page_markdown(text, **_):\n    return text.partition('Kinds')[0]\n"
    result = run_mkdocs(project_with([], {"hook.py": hook}, hooks=["hook.py"]), "build")
    assert result.returncode == 1 and "Traceback" not in result.stderr
    assert "could not be filled in" in result.stderr


def test_links_follow_the_settings_that_offline_makes(site_with):
    site = site_with(["offline"], use_directory_urls=True)
    assert (site.folder / "models/digital-object.html").is_file()
    assert_sound(site)


def test_a_blogs_excerpts_have_links_and_embedded_pieces(site_with):
    site = site_with(["blog"], BLOG)
    assert_sound(site)
    for view in ("blog/index", "blog/archive/2024", "blog/category/news"):
        excerpt = parse(page_file(site, view)).find(".//article")
        assert excerpt.xpath(".//p/a[. = 'LAF.10']") and "Shelf mark" in excerpt.text_content()
        assert "@refmodels" not in excerpt.text_content()


def test_a_redirect_can_lead_to_a_generated_page(site_with):
    site = site_with([{"redirects": {"redirect_maps": {"old.md": "fields/LAF.10.md"}}}])
    assert "fields/LAF.10" in page_file(site, "old").read_text(encoding="utf-8")
    assert_sound(site)


def test_a_crowded_site(site_with):
    files = {
        **BLOG,
        "docs/.meta.yml": "tags: [Ours]\n",
        "docs/tags.md": "# Tags\n\n<!-- material/tags -->\n",
        "docs/reference/data/term-index/index.md": "# A draft at the address of ours\n",
        "make.py": "import mkdocs_gen_files as g\ng.open('made.md', 'w').write('[LAF.11][]')\n",
        "model_src/fields/library.yml": FIELDS + "  description: '{{ 6 * 7 }} {% oops'\n",
    }
    neighbours = [
        {"gen-files": {"scripts": ["make.py"]}},
        {"exclude": {"glob": ["*/term-index/*"]}},
        {"macros": {"on_error_fail": True}},
        *("meta", "tags", "blog", "glightbox", "autorefs"),
        {"privacy": {"assets_fetch": False, "assets": False}},
        {"minify": {"minify_html": True}},
    ]
    site = site_with(neighbours, files, options={"pages_dir": "reference/data"})
    assert_sound(site, under="reference/data/")
    field = parse(page_file(site, "reference/data/fields/LAF.11"))
    assert "{{ 6 * 7 }} {% oops" in field.text_content()
    assert parse(page_file(site, "made")).xpath("//article//a[. = 'LAF.11']")


def test_print_site_has_the_tables_and_diagrams(tmp_path):
    # It asks to be listed last.
    site = strict_build(write_site(tmp_path, ["print-site"], ours_first=True))
    printed = parse(page_file(site, "print_page"))
    assert "File number" in printed.text_content()
    assert printed.xpath("//*[contains(@class, 'rm-viewport')]//svg")


COPYING_HOOK = """
    from pathlib import Path

    def keep(page, config, way, text):
        path = Path(config.site_dir, "copies", way, page.file.src_uri)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def on_page_markdown(markdown, page, config, **_):
        keep(page, config, "event", markdown)
        return markdown + "\\n\\nAdded by a hook."

    def on_post_page(output, page, config):
        keep(page, config, "markdown", page.markdown)
        keep(page, config, "content_string", page.file.content_string)
        keep(page, config, "file", Path(page.file.abs_src_path).read_text(encoding="utf-8"))
"""


def test_every_way_to_copy_a_pages_markdown_gives_its_content(site_with):
    files = {
        "hook.py": COPYING_HOOK,
        "model_src/fields/library.yml": FIELDS + "  description: 'Use {{ 6 * 7 }} {% oops'\n",
    }
    site = site_with([{"macros": {"on_error_fail": True}}], files, hooks=["hook.py"])
    assert_sound(site)
    for way in ("event", "markdown", "content_string", "file"):
        for page, text in {
            "models/digital-object": "File number",
            "fields/index": "LAF.11",
        }.items():
            copy = (site.folder / "copies" / way / f"{page}.md").read_text(encoding="utf-8")
            assert text in copy and "data-refmodels" not in copy
    field = parse(page_file(site, "fields/LAF.11")).find(".//article").text_content()
    assert field.count("Use {{ 6 * 7 }} {% oops") == field.count("Added by a hook.") == 1


def test_every_file_can_be_found_on_disk(site_with):
    # mkdocs-autolinks-plugin and mkdocs-ezlinks-plugin fail on a file that has no path.
    hook = """
        from pathlib import Path

        def on_nav(nav, files, **_):
            assert all(Path(file.abs_src_path).read_bytes() for file in files)
    """
    assert_sound(site_with([], {"hook.py": hook}, hooks=["hook.py"]))


def test_a_page_that_a_plugin_converts_again_keeps_its_content(site_with):
    hook = """
        def on_env(env, config, files):
            for file in files.documentation_pages():
                file.page.read_source(config)
                file.page.render(config, files)
    """
    site = site_with([], {"hook.py": hook}, hooks=["hook.py"])
    assert_sound(site)
    assert "{ #" not in parse(page_file(site, "models/digital-object")).text_content()


def test_a_plugin_can_rewrite_a_pages_source(site_with):
    hook = """
        def on_files(files, **_):
            file = files.get_file_from_path("models/digital-object.md")
            file.content_string += "\\n\\nAdded by a hook."
    """
    site = site_with([], {"hook.py": hook}, hooks=["hook.py"])
    assert_sound(site)
    assert "Added by a hook." in parse(page_file(site, "models/digital-object")).text_content()


def test_the_themes_templates_get_a_pages_markdown(site_with):
    main = '{% extends "base.html" %}{% block footer %}<pre id="copy">{{ page.markdown | e }}</pre>'
    theme = {"name": "material", "font": False, "custom_dir": "overrides"}
    site = site_with([], {"overrides/main.html": main + "{% endblock %}"}, theme=theme)
    copy = parse(page_file(site, "models/digital-object")).get_element_by_id("copy").text
    assert "File number" in copy and "data-refmodels" not in copy
