"""The texts of an Arches export. Each one that may be translated is read by `text`."""

import json
import re
from collections.abc import Iterator

from docs_build.languages import Text, changed, language_code
from docs_build.text import one_line

_PLACEHOLDERS = (
    "Represents a single node in a graph",
    "Represents a node and node type pairing",
)
"""What Arches writes into the descriptions of new nodes and cards."""


def text(value: object) -> str:
    """English if it is there, or else the first language, with the others as translations."""
    found = {language_code(code) or "": each for code, each in _translations(value)}
    if found.keys() <= {""}:
        return found.get("", "")
    return Text({code: found[code] for code in sorted(found, key=lambda c: not c.startswith("en"))})


def line(value: object) -> str:
    return changed(text(value), one_line)


def prose(value: object) -> str:
    return changed(text(value), _markdown)


def _markdown(typed: str) -> str:
    """Descriptions are often a form with most of it left empty, or HTML from an editor."""
    found = re.sub(r"(?i)</p>|<br\s*/?>", "\n\n", typed.replace("\r", ""))
    found = re.sub(r"(?i)</?(p|span|strong|em|b|i|div)(\s[^<>]*)?>", "", found)
    found = re.sub(r"(?m)^[*-] [\w ]+:[ \t]*$", "", found.replace("&nbsp;", " "))
    start, *parts = re.split(r"(?m)^#+ +(.*)$", found)
    filled = [
        (title, body.strip())
        for title, body in zip(parts[::2], parts[1::2], strict=True)
        if body.strip()
    ]
    texts = [
        start,
        *(
            body
            if n == 0 and not start.strip() and body[0] not in "*-"
            else f"**{title.strip()}**\n\n{body}"
            for n, (title, body) in enumerate(filled)
        ),
    ]
    found = re.sub(r"\n\s*\n", "\n\n", "\n\n".join(texts)).strip()
    return "" if found.rstrip(".") in _PLACEHOLDERS else found


def _translations(value: object) -> Iterator[tuple[str, str]]:
    """Each language code with its text. Before Arches 7, a text has no language."""
    if isinstance(value, str) and value.startswith('{"'):
        try:
            value = json.loads(value)
        except (ValueError, RecursionError):
            yield "", str(value)
            return
    if isinstance(value, str | int | float):
        yield "", str(value).strip()
    for code, each in value.items() if isinstance(value, dict) else ():
        found = each.get("value") if isinstance(each, dict) else each
        if isinstance(found, str) and found.strip():
            yield code, found.strip()
