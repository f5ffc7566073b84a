"""XML, as lists of indented lines."""

import re
from collections.abc import Iterable
from html import escape

from docs_build.text import one_line

Lines = list[str]

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def document(lines: Lines) -> str:
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + "\n".join(lines) + "\n"


def element(tag: str, content: Iterable[str], **attributes: str) -> Lines:
    """An attribute that is empty is left out."""
    given = "".join(f' {name}="{text(value)}"' for name, value in attributes.items() if value)
    return [f"<{tag}{given}>", *[f" {line}" for line in content], f"</{tag}>"]


def text(content: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", content)).replace("&#x27;", "'")


def comment(content: str) -> str:
    return f"<!-- {re.sub('-(?=-)', '- ', one_line(content))} -->"
