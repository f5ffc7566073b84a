"""The user's navigation stays theirs, with our menus added."""

import pytest

from tests.hosts.neighbours.neighbourhood import MENUS, assert_sound, menu
from tests.hosts.neighbours.test_content import BLOG

MODELS, COLLECTIONS, FIELDS = MENUS
BY_FOLDER = ["Home", "Guide", COLLECTIONS, FIELDS, MODELS]
RENAMED = {"Ours": MODELS["Models"]}
CASES = {
    "awesome-nav alone": ("awesome-nav", {}, BY_FOLDER),
    "awesome-nav's list": (
        "awesome-nav",
        {"docs/.nav.yml": "nav: [guide.md, index.md]"},
        ["Guide", "Home", *MENUS],
    ),
    "awesome-nav names ours": (
        "awesome-nav",
        {"docs/.nav.yml": "nav: [{Ours: models}, index.md, fields, guide.md]"},
        [RENAMED, "Home", FIELDS, "Guide", COLLECTIONS],
    ),
    "literate-nav alone": ("literate-nav", {}, ["Home", "Guide", *MENUS]),
    "literate-nav's list": (
        "literate-nav",
        {"docs/SUMMARY.md": "- [Guide](guide.md)\n- [Home](index.md)\n"},
        ["Guide", "Home", *MENUS],
    ),
    "literate-nav names ours": (
        "literate-nav",
        {"docs/SUMMARY.md": "- [Ours](models/)\n- [Fields](fields/)\n- *.md\n"},
        [RENAMED, FIELDS, "Home", "Guide", COLLECTIONS],
    ),
    "awesome-pages' list": (
        "awesome-pages",
        {"docs/.pages": "nav: [guide.md, fields, index.md]"},
        ["Guide", FIELDS, "Home", MODELS, COLLECTIONS],
    ),
}


@pytest.mark.parametrize(("plugin", "files", "expected"), CASES.values(), ids=CASES)
def test_with_a_plugin_that_makes_the_navigation(site_with, plugin, files, expected):
    # As a page, literate-nav's list has dead links to the folders that it names.
    site = site_with([plugin], files, exclude_docs="SUMMARY.md")
    assert menu(site) == expected
    assert_sound(site)


def test_a_blogs_posts_stay_out_of_the_menu(site_with):
    blog = {"Blog": ["Blog", {"Archive": ["2024"]}, {"Categories": ["News"]}]}
    assert menu(site_with(["blog"], BLOG)) == ["Home", "Guide", blog, *MENUS]


def test_section_index_makes_each_overview_its_menus_own_page(site_with):
    site = site_with(["section-index"], nav=["index.md", "guide.md"])
    assert menu(site)[2:] == [{title: rest} for one in MENUS for title, (_, *rest) in one.items()]
    assert menu(site, "fields/LAF.10")[2:] == ["Models", "Collections", {"Fields": ["Term index"]}]
    assert_sound(site)
