"""Links by id and embedded pieces in the user's own pages, which stay text in the plain export."""

import re
from collections.abc import Iterator

from docs_build.site.publication import Publication

_NOTATION = re.compile(
    r"(?ms)^[ \t]*(?P<fence>`{3,}|~{3,}).*?^[ \t]*(?P=fence)"
    r"|(?P<marks>`+)[^\n]*?(?P=marks)"
    r"|^ {0,3}(?P<embed>@refmodels)\b"
    r"|\[(?P<text>[^\[\]\n]+)\]\[(?P<id>[^\[\]\n]*)\]"
)


def unsupported_notation(path: str, page: str, publication: Publication) -> Iterator[str]:
    """A warning for each embed and link by id, outside code."""
    link = publication.linker("markdown").on(path)
    for found in _NOTATION.finditer(page):
        name = found["id"] or (found["text"] or "").strip("`")
        if found["embed"]:
            message = "@refmodels needs the plugin; link to the page, or show a file in downloads"
        elif (target := publication.target(name)) and f"[{name}]:" not in page:
            address = link.generated(target.page, target.anchor)
            message = f"{found[0]} needs the plugin; write [{found['text']}]({address})"
        else:
            continue
        line = page.count("\n", 0, found.start()) + 1
        yield f"{path}:{line}: warning: {message}"
