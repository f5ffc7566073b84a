"""Pieces of Markdown that show users' text as it was typed, whatever extensions are on."""

import re
from urllib.parse import quote

from markupsafe import Markup

from docs_build.site.escaping import markdown_text

# Snippets, macros and CriticMarkup act on a page before Markdown sees that this is code, and
# Markdown itself rewrites control characters.
_ACTIVE_IN_CODE = re.compile(r"-8<-|\{[{%#!]|\{(?:\+\+|--|~~|==|>>)|[\x00-\x09\x0b-\x1f]")
_ACTIVE_IN_SPAN = re.compile(r"[`|\n]|\\$|^(?:#!|:::|\s|$)|\s$")
# A host may draw or run other kinds of block.
_LANGUAGES = frozenset({"json", "sparql", "turtle", "xml", "yaml"})
_LANGUAGE_OF = {"jsonld": "json", "ttl": "turtle", "yml": "yaml"}
_FENCED_OR_GAP = re.compile(r"(?ms)(?P<fenced>^ *(?P<fence>`{3,})\w*$.*?^ *(?P=fence)$)|\n{3,}")


def code(text: str) -> Markup:
    if _ACTIVE_IN_CODE.search(text) or _ACTIVE_IN_SPAN.search(text):
        return Markup(f"<code>{_entities(text)}</code>")
    return Markup(f"`{text}`")


def code_block(text: str, language: str = "") -> Markup:
    text = text.rstrip("\n")
    if _ACTIVE_IN_CODE.search(text):
        return code_block_on_one_line(text)
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    language = _LANGUAGE_OF.get(language, language)
    return Markup(f"{fence}{language if language in _LANGUAGES else ''}\n{text}\n{fence}")


def code_block_on_one_line(text: str) -> Markup:
    lines = text.rstrip("\n")
    return Markup(f"<pre><code>{_entities(lines)}</code></pre>")


def destination(url: str, title: str = "") -> Markup:
    """What stands between the round brackets of a link."""
    address = re.sub(r"&(?=#?\w+;)", "&amp;", quote(url, safe="/:?#@!&+,;=%", errors="replace"))
    tip = re.sub("[()']", lambda found: _entities(found[0]), markdown_text(title))
    return Markup(f'{address} "{tip}"' if tip else address)


def row(*cells: object) -> Markup:
    texts = (markdown_text(cell).strip() for cell in cells)
    return Markup(f"| {' | '.join(texts)} |")


def indented(text: str, prefix: str = "    ") -> Markup:
    """Jinja's `indent` also breaks lines at characters that Markdown takes for text."""
    return Markup(
        "\n".join(prefix + line if line else prefix.rstrip() for line in str(text).split("\n"))
    )


def without_gaps(page: str) -> str:
    """The page without the runs of blank lines that empty blocks leave."""
    return _FENCED_OR_GAP.sub(lambda found: found["fenced"] or "\n\n", page).strip() + "\n"


def _entities(text: str) -> str:
    return re.sub(r"[^\w ]|_", lambda found: f"&#{ord(found[0])};", text)
