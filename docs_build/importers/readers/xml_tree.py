"""XML elements that know their line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from docs_build.reading.decoding import decode
from docs_build.reading.xml_limits import guard_xml


@dataclass(eq=False)
class Element:
    tag: str
    line: int
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element"] = field(default_factory=list)
    chunks: list[str] = field(default_factory=list)
    comment: str = ""
    """The XML comment just before it."""

    def find(self, path: str) -> list["Element"]:
        found = [self]
        for tag in path.split("/"):
            found = [child for parent in found for child in parent.children if child.tag == tag]
        return found

    def text(self, path: str = "") -> str:
        found = self.find(path) if path else [self]
        return "".join(found[0].chunks).strip() if found else ""

    def get(self, attribute: str) -> str:
        return " ".join(self.attributes.get(attribute, "").split())

    def below(self, tag: str) -> Iterator["Element"]:
        for child in self.children:
            yield from [child] if child.tag == tag else child.below(tag)


def root_tag(data: bytes) -> str:
    """The first element's name without its prefix, if the file starts like XML."""
    start = data[:100_000].replace(b"\0", b"").decode("ascii", "ignore")
    prolog = r"<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>"
    found = re.match(rf"(?is)(?>\s*(?:{prolog}))*+\s*<(?:[\w.-]+:)?([\w.-]+)[\s/>]", start)
    return found[1] if found else ""


def parse_xml(data: bytes, name: str) -> Element:
    """Expat fetches nothing unless it is given a handler for external entities."""
    guard_xml(data, name)
    stack, comments = [Element("", 0)], [""]
    parser = expat.ParserCreate("utf-8")

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], parser.CurrentLineNumber, attributes)
        element.comment, comments[:] = comments[-1].strip(), [""]
        stack[-1].children.append(element)
        stack.append(element)

    def end(_tag: str) -> None:
        stack.pop()
        comments[:] = [""]

    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CommentHandler = comments.append
    parser.CharacterDataHandler = lambda chunk: stack[-1].chunks.append(chunk)
    parser.Parse(decode(data, name).encode(), True)
    return stack[0].children[0]
