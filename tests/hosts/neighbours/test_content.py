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
    hook = "def on_page_markdown(text, **_):\n    return text.replace('<div', '<section')\n"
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
