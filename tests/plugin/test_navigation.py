import pytest

from docs_build.plugin.menus import Menu, expanded_nav

INDEX, A, B = "models/index.md", "models/a.md", "models/b.md"
ALL = [INDEX, A, B]


@pytest.mark.parametrize(
    ("nav", "expected"),
    [
        (["index.md"], ["index.md"]),
        (["models/", "index.md"], [{"Models": ALL}, "index.md"]),
        ([{"Ours": "models/"}], [{"Ours": ALL}]),
        ([{"Ours": ["models"]}], [{"Ours": ALL}]),
        ([{"Ours": INDEX}], [{"Ours": ALL}]),
        ([{"Data": ["x.md", {"Ours": "models/"}]}], [{"Data": ["x.md", {"Ours": ALL}]}]),
        ([B, {"Rest": "models/"}], [B, {"Rest": [INDEX, A]}]),
        ([{"One": A}], [{"One": A}]),
    ],
)
def test_pages_go_where_nav_puts_them(nav, expected):
    assert expanded_nav(nav, [Menu("Models", "models", ALL)], None) == expected


def test_without_nav_the_menus_follow_the_users_pages(build):
    site = build(
        {
            "docs/index.md": "# Home",
            "docs/zoo.md": "# Zoo",
            "docs/models/guide.md": "# Guide",
            "model_src/models/a.yml": "name: Place\nclass: E53",
            "model_src/models/b.yml": """
                name: Book
                class: E22
                sections: [{name: S, fields: [{id: F.1, name: Type, path: P2->E55}]}]
            """,
        }
    )
    links = ".md-nav--primary a.md-nav__link"
    own, fields = ["Home", "Zoo"], ["Field index", "Term index"]
    assert site.texts("", links) == [*own, "All models", "Book", "Place", "Guide", *fields]


def test_a_field_page_links_to_the_overview_and_not_to_each_model(build):
    model = (
        "name: Book\nclass: E22\nsections: [{name: S, fields: [{id: F, name: T, path: P2->E55}]}]"
    )
    site = build({"model_src/models/book.yml": model})
    links = site.page("fields/F").select(".md-nav--primary a.md-nav__link")
    hrefs = ["../..", "../../models/", "../", "../../term-index/"]
    assert [link["href"] for link in links] == hrefs
    assert site.texts("fields/F", ".md-nav__item--active > label") == ["Fields"]
    assert site.texts("models/book", ".md-nav__item--active > label")[0] == "Models"
