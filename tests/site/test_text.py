"""Users' text stays text."""

import json
from xml.etree import ElementTree

import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st
from markdown import Markdown

from docs_build.site.escaping import markdown_text
from docs_build.site.html.prose import Prose
from docs_build.site.links.ids import Link
from docs_build.text import one_line

EXTENSIONS = [
    *("attr_list", "md_in_html", "tables", "footnotes", "abbr", "wikilinks"),
    *(f"pymdownx.{name}" for name in ("snippets", "emoji", "mark", "caret", "tilde", "keys")),
    *(f"pymdownx.{name}" for name in ("critic", "magiclink", "arithmatex", "smartsymbols")),
]
AWKWARD = [
    '<script>evil()</script><img src=x onerror="evil()">',
    "a | b \\ \"c\" 'd' &amp; </td></svg>]]>",
    "{{ evil }} {% raw %} {: onclick=evil } { #evil }",
    '--8<-- "mkdocs.yml"',
    "<!--refmodels part 0--> @refmodels table M",
    "x_ a_ y c/o",
    "名前 اسم 𓀀 Ελλάς",
]


@pytest.mark.parametrize("text", AWKWARD)
def test_every_value_of_a_source_stays_text(build, text):
    label = text.replace("\\", "").replace('"', "").replace("<br>", "")
    field = {"id": text, "name": text, "system_name": text, "description": f"x {text}"}
    field |= {"path": "->P1->E42->P190->rdf:literal", "example": text, "group": text}
    model = {"id": f"M{text}", "name": text, "class": "E22", "description": text, "uri": text}
    model |= {"authors": [text], "metadata": {text: text}, "source": text, "version": text}
    model |= {"differentiator": f'aat:1 "{label}"'}
    model["sections"] = [{"name": text, "description": text, "fields": [field]}]
    site = build(
        {"model_src/models/m.yml": json.dumps(model, ensure_ascii=False)},
        f"markdown_extensions: {EXTENSIONS}",
    )
    assert site.warnings == []
    assert site.texts("models/m", "h1") == [text]
    assert site.texts("models/m", ".rm-title") == [text]
    assert text in site.texts("models/m", "h2")
    assert text in site.texts("models/m", ".md-nav--primary a")
    assert site.page("models/m").title.string == f"{text} - Test"
    for file in site.folder.rglob("index.html"):
        page = BeautifulSoup(file.read_text(encoding="utf-8"), "html.parser")
        assert not page.select("article script, article img, [onerror], [onclick], #evil")
        assert not any("evil" in script.get_text() for script in page.select("script"))
        assert "site_name" not in page.get_text()
    drawings = list((site.folder / "downloads").rglob("*.svg"))
    assert len(drawings) == 4
    for file in drawings:
        assert text in "".join(ElementTree.parse(file).getroot().itertext())


# A raised "th" in "19th" changes no character, so it is left to the site.
ORDINALS = {"pymdownx.smartsymbols": {"ordinal_numbers": False}}
MARKDOWN = Markdown(extensions=EXTENSIONS, extension_configs=ORDINALS)
SYMBOLS = ["1/2", "c/o", "+/-", "=/=", "-->"]
PIECES = [
    *"\\`*_{}[]()<>#+-.!|:&=~^$@\"'/ \n1a",
    "http://a.b",
    "www.a.b",
    ":smile:",
    "(c)",
    *SYMBOLS,
]


@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=12).map("".join))
def test_escaped_text_reads_back_as_typed(text):
    page = BeautifulSoup(MARKDOWN.reset().convert(markdown_text(text)), "html.parser")
    assert [tag.name for tag in page.find_all()] in ([], ["p"])
    assert page.get_text() == one_line(text)


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("Plain & simple", "<p>Plain &amp; simple</p>"),
        ("*Marked* <b>up</b>", "<p><em>Marked</em> &lt;b&gt;up&lt;/b&gt;</p>"),
        ("See https://a.example.", '<p>See <a href="https://a.example">https://a.example</a>.</p>'),
        ("# Title", "<h4>Title</h4>"),
        ("[a](https://a.example/?b&c)", '<p><a href="https://a.example/?b&amp;c">a</a></p>'),
        ("[a](../guide.md#top)", '<p><a href="SITE/guide.md#top">a</a></p>'),
        ("[F.1][]", '<p><a href="../F.1/" title="Name">F.1</a></p>'),
        ("[`F.1`][]", '<p><a href="../F.1/" title="Name"><code>F.1</code></a></p>'),
        ("[1] [2] and [x][]", "<p>[1] [2] and [x][]</p>"),
        ("[a](javascript:go)", "<p><span>a</span> (javascript:go)</p>"),
        ("[a](JaVa&#9;Script&colon;go)", "<p><span>a</span> (JaVaScript:go)</p>"),
        ("[a](javascript\\:go)", "<p><span>a</span> (javascript\\:go)</p>"),
        ("![a](data:text/html,x)", "<p><span>a</span> (data:text/html,x)</p>"),
        ("[a][r]\n\n[r]: vbscript:go", "<p><span>a</span> (vbscript:go)</p>"),
        ("```{#id .class}\nx\n```", "<pre><code>x\n</code></pre>"),
        ("a\x00\x1b*b*", "<p>a<em>b</em></p>"),
    ],
)
def test_a_description_is_markdown_and_nothing_more(text, html):
    assert _render(text) == html


PROSE = Prose()
MARKUP = [*"[]()<>!*`\\\"' \n#&;:/", "javascript:", "](", "<a ", "&#106;", "```", "{", "F.1", "//["]


@given(st.lists(st.sampled_from(MARKUP), max_size=16).map("".join))
def test_no_description_yields_an_unsafe_tag_or_link(text):
    for tag in BeautifulSoup(_render(text), "html.parser").find_all():
        assert set(tag.attrs) <= {"href", "src", "alt", "title", "class", "start"}
        assert not (tag.get("href") or "").lower().startswith("javascript:")


def _render(text):
    return PROSE.render(text, {"F.1": Link("../F.1/", "Name")}.get, lambda path: f"SITE/{path}")
