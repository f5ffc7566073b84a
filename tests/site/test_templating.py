import pytest

from docs_build.site.templating import Templates
from tests.projects import write_files
from tests.sites import PROJECT, build, parse, write_project

EXTENDS = '{% extends "default/collection.md" %}\n'


def warnings(folder, text):
    return Templates(write_files(folder / "refmodels", {"collection.md": text}), {}).check()


def test_a_misspelt_block_is_warned_of(tmp_path):
    assert warnings(tmp_path, EXTENDS + "{% block fotter %}Ask us.{% endblock %}") == [
        "refmodels/collection.md:2 in custom_dir: the template that it extends "
        "has no block fotter; did you mean footer?"
    ]


@pytest.mark.parametrize(
    "text",
    [
        EXTENDS + "{% block footer %}{% endblock %}{% block table %}{% endblock %}",
        EXTENDS + "{% block footer %}{% block mine %}{% endblock %}{% endblock %}",
        EXTENDS + "{% block mine %}{% endblock %}{% block footer %}{{ self.mine() }}{% endblock %}",
        "{% block mine %}A page that extends nothing.{% endblock %}",
    ],
)
def test_a_block_that_is_shown_is_not(tmp_path, text):
    assert warnings(tmp_path, text) == []


def test_every_kind_of_call_works_and_sees_the_globals(tmp_path):
    files = {
        "macros.html": "{% macro around() %}<{{ shared }}{{ caller() }}>{% endmacro %}",
        "base.html": "{% block body %}{{ shared }}{% endblock %}",
        "own.html": '{% extends "base.html" %}{% block body %}'
        '{% from "macros.html" import around %}{% call around() %}{{ super() }}{% endcall %}'
        "{% for n in [[1], 2] recursive %}{{ loop(n) if n is iterable else n }}{% endfor %}"
        '{{ dict(**{"class": own})["class"] }}{{ range(*[3, 4]) | first }}{% endblock %}',
    }
    templates = Templates(write_files(tmp_path, files), {"shared": "&", "own": "global"})
    assert templates.render("own.html", {"own": "local"}) == "<&amp;&amp;>12local3"


def test_a_template_may_show_one_part_twice_beside_different_ones(tmp_path):
    page = """\
{% set a, b = part("heading", text="A", id="a"), part("heading", text="B", id="b") %}
{{ a }}

{{ b }}

Text

{{ a }}

{{ part("heading", text="C", id="c") }}
"""
    files = {**PROJECT, "overrides/refmodels/fields.md": page}
    theme = {"name": "mkdocs", "custom_dir": "overrides"}
    site = build(write_project(tmp_path, files, theme=theme))
    headings = parse(site.folder / "fields/index.html").xpath("//*[@role='main']//h2")
    assert [heading.text for heading in headings] == ["A", "B", "A", "C"]
