"""A page's HTML parts as Markdown: tabs for views, pictures for diagrams, and readable paths."""

import re
from collections.abc import Callable
from itertools import pairwise
from xml.etree.ElementTree import Element, SubElement

from markupsafe import Markup

from docs_build.phrases import Phrases
from docs_build.site.escaping import markdown_text
from docs_build.site.markdown.plain.from_html import TAB, WRITTEN, WRITTEN_BLOCK, as_markdown
from docs_build.site.markdown.plain.html_tree import classes, parse_html
from docs_build.site.markdown.plain.markup import destination

_PLAIN_TERM = re.compile(r"(?a)([a-z]+:)?[^\W_]+([._-][^\W_]+)*")
_SVG_WIDTH = re.compile(r'<svg [^>]*?\bwidth="(\d+)')
# Below this share of its size, a diagram's text is too small to read, and it scrolls instead.
_SMALLEST_SCALE = 0.8


class PartConverter:
    """For one page. `linked_file` gives the content of the download that a link leads to."""

    def __init__(self, linked_file: Callable[[str], str], phrases: Phrases) -> None:
        self._phrases = phrases
        self._linked_file = linked_file
        self._definitions: dict[str, str] = {}

    def convert(self, html: str) -> Markup:
        tree = parse_html(html)
        _move_examples_below_table(tree)
        for element in list(tree.iter()):
            names = classes(element)
            if "data-rm-view" in element.attrib:
                _make_tab(element)
            elif element.tag == "figure" or _only_offers_a_download(element):
                self._make_picture(element)
            elif element.tag == "dl":
                _make_table(element)
            elif element.tag == "a" and names & {"rm-class", "rm-property"}:
                self._make_reference(element)
            elif "rm-facts" in names:
                _add_typed_paths(element)
                self._add_head(element)
            elif names & {"rm", "rm-frame"}:
                _separate_links(element)
        return as_markdown(tree)

    @property
    def definitions(self) -> list[str]:
        """The lines that the foot of the page needs."""
        return sorted(self._definitions.values())

    def _add_head(self, facts: Element) -> None:
        """A Markdown table always has a header row."""
        if facts.tag == "table" and facts.find("thead") is None:
            facts.insert(0, Element("thead"))
            row = SubElement(facts[0], "tr")
            SubElement(row, "th").text = self._phrases.gettext("Attribute")
            SubElement(row, "th").text = self._phrases.gettext("Value")

    def _make_reference(self, link: Element) -> None:
        """`[P1]`, defined at the foot of the page, so that a path can be read in the source."""
        text = "".join(link.itertext())
        definition = f"[{text}]: {destination(link.get('href', ''), link.get('title', ''))}"
        # Markdown does not tell `[skos:Note]` from `[skos:note]`.
        if _PLAIN_TERM.fullmatch(text) and (
            self._definitions.setdefault(text.lower(), definition) == definition
        ):
            _replace(link, WRITTEN, f"[{text}]")

    def _make_picture(self, figure: Element) -> None:
        links = [link for link in figure.iter("a") if link.get("href", "").endswith(".svg")]
        if not links:
            return
        href, label = links[0].get("href", ""), "".join(links[-1].itertext())
        found = _SVG_WIDTH.search(self._linked_file(href))
        width = round(int(found[1]) * _SMALLEST_SCALE) if found else 0
        name = next(filter(None, (each.get("aria-label") for each in figure.iter())), label)
        picture = f"![{markdown_text(name.partition('. ')[0])}]({destination(href)})"
        lines = [
            f'[{markdown_text(label)}]({destination(href)}){{ download="" }}\n',
            f'[{picture}{{ style="min-width: {width}px" }}]({destination(href)})',
            '{ style="overflow-x: auto" }',
        ]
        _replace(figure, WRITTEN_BLOCK, "\n".join(lines))


def _only_offers_a_download(element: Element) -> bool:
    is_alone = len(element) == 1 and not f"{element.text or ''}{element[0].tail or ''}".strip()
    return element.tag == "p" and is_alone and "download" in element[0].attrib


def _replace(element: Element, tag: str, text: str) -> None:
    element.tag, element.text, element[:] = tag, text, []


def _move_examples_below_table(part: Element) -> None:
    """A cell cannot hold a block of code. Each is then headed by the name of its row."""
    for row in part.findall(".//tbody/tr[th]"):
        for cell in row:
            for example in cell.findall("details[summary]"):
                if example.find(".//pre") is not None:
                    name = "".join(row[0].itertext()).strip()
                    example[0].text = f"{name}: {example[0].text}"
                    cell.remove(example)
                    part.append(example)


def _make_tab(panel: Element) -> None:
    panel.tag = TAB
    for name in [child for child in panel if "rm-panel-name" in classes(child)]:
        panel.set("title", "".join(name.itertext()))
        panel.remove(name)


def _make_table(facts: Element) -> None:
    """A list of terms and values becomes one row under the terms."""
    rows = {"thead": list(facts.iter("dt")), "tbody": list(facts.iter("dd"))}
    _replace(facts, "table", "")
    for group, cells in rows.items():
        for cell in cells:
            cell.tag, cell.tail = "td", None
        SubElement(SubElement(facts, group), "tr").extend(cells)


def _add_typed_paths(facts: Element) -> None:
    """With no buttons to switch and copy, a field's own page shows both forms as they are typed."""
    for path in facts.iterfind(".//*[@data-short]"):
        for typed in filter(None, map(path.get, ("data-short", "data-long"))):
            SubElement(SubElement(path, "div"), "code").text = typed


def _separate_links(part: Element) -> None:
    """Links that only the stylesheet sets apart, as in the term index."""
    for parent in part.iter():
        for first, second in pairwise(parent):
            if first.tag == second.tag == "a" and not first.tail:
                first.tail = " · "
