"""Links inside a path. A link on a term leads to its definition; any other is a fixed value."""

import re

from docs_build.paths.escapes import escaped_label
from docs_build.text import is_web_address, one_line

_TERM = re.compile(
    r"(?:[\w.-]+:)?[A-Za-z]{1,5}\d+(?:\.\d+)?[A-Za-z]{0,2}(?![^\W_])|[\w.-]+:[^\W\d]"
)
_TERM_IN_ADDRESS = re.compile(r"[/#]([A-Z]{1,4}\d+(?:\.\d+)?[a-z]{0,2}_[\w-]+)$")
_MARKDOWN_LINK = re.compile(r"(?<![A-Za-z0-9!])\[([^\[\]]*)\]\(([^()\s]*)\)")


def link_in_path(text: str, address: str) -> str:
    """`[marks](http://vocab.getty.edu/aat/300028702)` is `{aat:300028702 "marks"}`."""
    words = one_line(text).strip('*`"“” ')
    if not is_web_address(address) or _TERM.match(words) or re.search("[{}]|->|→", text):
        return text
    if term := _TERM_IN_ADDRESS.search(address):
        return term[1]
    if re.split("[/#]", address)[-1] == words and not words.isdigit():
        return text
    label = (
        f' "{escaped_label(words)}"'
        if words and not address.endswith(words.rpartition(":")[2])
        else ""
    )
    return f"{{{short_address(address)}{label}}}"


def with_links_read(markdown: str) -> str:
    def read(link: re.Match[str]) -> str:
        text = link_in_path(link[1], link[2])
        is_in_braces = markdown.count("{", 0, link.start()) > markdown.count("}", 0, link.start())
        return text.strip("{}") if is_in_braces else text

    return _MARKDOWN_LINK.sub(read, markdown)


def short_address(address: str) -> str:
    """As a path spells it. The Getty's page about a concept stands for the concept."""
    aat = re.fullmatch(r"https?://vocab\.getty\.edu/(?:page/)?aat/(\d+)", address)
    return f"aat:{aat[1]}" if aat else f"<{address}>"
