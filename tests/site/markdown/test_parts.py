"""Any part's HTML becomes Markdown, with no template of its own."""

import pytest

from docs_build.phrases import ENGLISH
from docs_build.site.markdown.plain.parts import PartConverter


def converted(html):
    return PartConverter({"a.svg": '<svg class="rm" width="500">'}.get, ENGLISH).convert(html)


@pytest.mark.parametrize(
    ("html", "markdown"),
    [
        ('<h2 id="page-a">A &amp; b</h2>', "## A &#38; b { #page-a }"),
        ("<div>One<div>Two</div> <p>Three</p></div>", "One\n\nTwo\n\nThree"),
        ("<details><summary>More</summary>Text</details>", "**More**\n\nText"),
        (
            '<p>Kept<button>No</button><i hidden>no</i><b class="rm-screen">no<br><b>no</b></b>'
            "<svg><text>no</text></svg><input><noscript> too</noscript></p>",
            "Kept too",
        ),
        (
            '<p>A <span class="rm-quiet">b</span></p><p><span class="rm-quiet">c</span></p>',
            "A (b)\n\nc",
        ),
        (
            '<table class="rm-facts"><tbody><tr><th>Type</th><td>Text</td></tr></tbody></table>',
            "| Attribute | Value |\n| --- | --- |\n| Type | Text |",
        ),
        (
            "<table><thead><tr><th>A</th><th>B</th></tr></thead><tbody><tr><th>Book</th><td>x"
            "<details><summary>Example</summary><pre>a</pre></details></td></tr></tbody></table>",
            "| A | B |\n| --- | --- |\n| Book | x |\n\n**Book: Example**\n\n```\na\n```",
        ),
        ('<p><span class="rm-step">P2</span></p>', "→ P2"),
        ('<p><a href="a.ttl" download>Get</a></p>', '[Get](a.ttl){ download="" }'),
        (
            "<dl><div><dt>A</dt><dd>1</dd></div><div><dt>B</dt><dd>2</dd></div></dl>",
            "| A | B |\n| --- | --- |\n| 1 | 2 |",
        ),
        (
            "<table><caption>T</caption><thead><tr><th>A</th><th>B</th></tr></thead><tbody>"
            '<tr><th colspan="2">Group</th></tr>'
            '<tr id="F.1"><th rowspan="2">x</th><td><div>1</div><div>2</div></td></tr>'
            "<tr><td><p>3</p><p>4</p></td></tr></tbody></table>",
            "**T**\n\n| A | B |\n| --- | --- |\n| <strong>Group</strong> |  |\n"
            '| <a id="F.1"></a>x | 1<br>2 |\n|  | 3<br><br>4 |',
        ),
        (
            '<div data-rm-view="turtle"><p class="rm-panel-name">Turtle</p>'
            '<pre data-language="turtle">a &lt;b&gt;</pre></div>',
            '=== "Turtle"\n\n    ```turtle\n    a <b>\n    ```',
        ),
    ],
)
def test_html_in_markdown_out(html, markdown):
    assert converted(html) == markdown


@pytest.mark.parametrize("tag", ["figure", "p"])
def test_a_diagram_becomes_a_picture_that_stays_legible(tag):
    markdown = converted(f'<{tag}><a href="a.svg" download>Get</a><svg></svg></{tag}>')
    assert '(a.svg){ style="min-width: 400px" }' in markdown


def test_a_term_is_defined_once_at_the_foot_of_the_page():
    converter = PartConverter(str, ENGLISH)
    term = '<a class="rm-property" href="https://x.example/P2" title="has type">P2</a>'
    assert converter.convert(f"<p>{term} {term}</p>") == "[P2] [P2]"
    assert converter.definitions == ['[P2]: https://x.example/P2 "has type"']
