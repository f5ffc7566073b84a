"""What a hand-written page asks of the plugin, and no other host will do."""

import re
from collections.abc import Iterator, Mapping

from docs_build.site.addresses import Linker
from docs_build.site.links.ids import Target

_NOTATION = re.compile(
    r"(?ms)^[ \t]*(?P<fence>`{3,}|~{3,}).*?^[ \t]*(?P=fence)"
    r"|(?P<marks>`+)[^\n]*?(?P=marks)"
    r"|^ {0,3}(?P<embed>@refmodels)\b"
    r"|\[(?P<text>[^\[\]\n]+)\]\[(?P<id>[^\[\]\n]*)\]"
)


def leftovers(path: str, page: str, targets: Mapping[str, Target]) -> Iterator[str]:
    """A warning for each embed and link by id, outside code."""
    link = Linker("markdown").on(path)
    for found in _NOTATION.finditer(page):
        name = found["id"] or (found["text"] or "").strip("`")
        if found["embed"]:
            message = "@refmodels needs the plugin; link to the page, or show a file in downloads"
        elif (target := targets.get(name)) and f"[{name}]:" not in page:
            address = link(target.page, target.anchor)
            message = f"{found[0]} needs the plugin; write [{found['text']}]({address})"
        else:
            continue
        line = page.count("\n", 0, found.start()) + 1
        yield f"{path}:{line}: warning: {message}"
