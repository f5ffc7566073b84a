"""Users' text means in the export what it means with the plugin, whatever extensions are on."""

import re
from functools import cache
from urllib.parse import unquote

import lxml.html
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from markdown import Markdown
from zensical.config import DEFAULT_MARKDOWN_EXTENSIONS

from docs_build.site.html.prose import Prose
from docs_build.site.links.ids import Link
from docs_build.site.markdown.plain.from_html import as_cell, as_markdown
from docs_build.site.markdown.plain.html_tree import parse_html
from docs_build.site.markdown.plain.markup import code, code_block, indented, row, without_gaps
from docs_build.site.markdown.zensical.raw_html import raw_description, raw_part

PIECES = [
    *"`*_{}[]()<>&|#~^$@\"'\\!:;=+-./ é",
    *["a", "b c", "1", "\n", "\n\n", "\n    ", "\n- ", "\n1. ", "\n> ", "\n# ", "\n```\n", "**"],
    *["<b>", "</div>", "<!--", "&amp;", "{{ x }}", "{% x %}", "{ #x .y }", "{++a++}", "#!py "],
    *['\n--8<-- "x"\n', "!!! note", '=== "a"', ":smile:", "++a++", "==a==", "[^1]", "[TOC]"],
    *[
        "(c)",
        "c/o",
        "\t",
        "1/2",
        "-->",
        "www.a.example",
        "http://a.example/",
        "a@b.example",
        "[ ] ",
        "*[a]: b",
    ],
    *["[F.1][]", "[a](b.md)", "[a](javascript:x)", "![a](b.png 'c')", "<http://a.example/(b)>"],
]
texts = st.lists(st.sampled_from(PIECES), max_size=10).map("".join)
HEAD = "| One | Two |\n| --- | --- |"
_LAYOUT = {"p", "br", "span", "div", "sup"}


@cache
def host():
    settings = {**DEFAULT_MARKDOWN_EXTENSIONS, "toc": {}, "tables": {}}
    settings |= {"pymdownx.snippets": {"check_paths": True}, "pymdownx.critic": {}}
    settings["pymdownx.highlight"] = {"use_pygments": False}
    return Markdown(extensions=list(settings), extension_configs=settings)


def shown(markdown):
    assert not re.search(r"\{[{%#]", markdown), "a template engine would act on this"
    return lxml.html.fragment_fromstring(host().reset().convert(str(markdown)), "div")


PROSE = Prose()


def described(text):
    def resolve(name):
        return Link("F.1.md", "Kind") if name == "F.1" else None

    return PROSE.render(text, resolve, str)


def meaning(root):
    """The letters that a reader sees, and the elements around them."""
    elements = [
        (
            element.tag,
            unquote(element.get("href") or element.get("src") or ""),
            "".join(element.get("title", "").split()),
            "".join(element.text_content().split()),
        )
        for element in root.iterdescendants("*")
        if element.tag not in _LAYOUT
    ]
    return "".join(root.text_content().split()), elements


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("Plain *words*, **bold** and `code`.", "Plain *words*, **bold** and `code`."),
        ("See [F.1][].", 'See [F.1](F.1.md "Kind").'),
        ("- one\n- two\n\nThen:\n\n1. three", "- one\n- two\n\nThen:\n\n1. three"),
        ("> Quoted\n\n# Heading", "> Quoted\n\n#### Heading"),
        ("a | b\n--|--:\n1 | 2", "| a | b |\n| --- | --: |\n| 1 | 2 |"),
        ("````turtle\n```\n````", "````turtle\n```\n````"),
        ("```mermaid\ngraph\n```", "```\ngraph\n```"),
        ("1954. A good year", "1954&#46; A good year"),
        ("<b>{{ x }}", "&#60;b&#62;&#123;&#123; x &#125;&#125;"),
        ("[Go](javascript:x)", "Go (javascript&#58;x)"),
    ],
)
def test_a_description_stays_readable(typed, written):
    assert as_markdown(parse_html(described(typed))) == written


@settings(max_examples=150)
@given(texts)
@example("- a\n\n    b\n\n    - c\n        1. d\n\n> e\n>\n>     f")
@example("Look![a](b.md) un*believ*able ***both*** `a|b`")
def test_a_description_means_the_same(text):
    html = described(text)
    assert meaning(shown(as_markdown(parse_html(html)))) == meaning(
        lxml.html.fragment_fromstring(html, "div")
    )


@settings(max_examples=150)
@given(texts)
@example("a\n\n- b | c\n\n```\nd | e\n\nf\n```\n\ng | h\n--|--\ni | j")
def test_a_description_stays_in_its_cell(text):
    html = described(text)
    table = shown(f"{HEAD}\n{row(as_cell(parse_html(html)), 'end')}")
    cell, last = table.xpath("table/tbody/tr/td")
    assert last.text == "end"
    assert meaning(cell) == meaning(lxml.html.fragment_fromstring(html, "div"))


@settings(max_examples=150)
@given(texts)
def test_a_value_stays_text(text):
    plain, coded = shown(f"{HEAD}\n{row(text, code(text))}").xpath("//td")
    assert meaning(plain) == ("".join(text.split()), [])
    assert [(element.tag, element.text_content()) for element in coded] == [("code", text)]


@settings(max_examples=150)
@given(texts)
@example("a\n\n\n\nb\u2028```")
def test_an_example_stays_in_its_tab(text):
    typed = f"start\n{text}\nend"
    page = shown(without_gaps(f'=== "Turtle"\n\n{indented(code_block(typed))}\n\n\n\nAfter'))
    [block] = page.xpath("//*[@class='tabbed-block']")
    assert [line.rstrip() for line in block.text_content().strip().split("\n")] == [
        line.rstrip() for line in typed.split("\n")
    ]
    assert page[-1].text == "After"


@settings(max_examples=150)
@given(texts)
@example('```\n--8<-- "x"\n{{ a }}\n\n~~~\n```')
def test_html_for_zensical_passes_through_markdown_unchanged(text):
    html = described(text)
    expected = meaning(lxml.html.fragment_fromstring(html, "div"))
    assert meaning(shown(raw_part(html))) == expected
    assert meaning(shown(raw_description(html))) == expected
    assert meaning(shown(f'!!! note ""\n\n    {raw_description(html)}'))[0] == expected[0]
