"""Colour for the Turtle, JSON-LD and SPARQL that this package writes.

The classes are those of Pygments, so that a theme's colours apply. Pygments itself reads whole
languages, and would take longer than all the rest of a page.
"""

import re
from functools import lru_cache
from html import escape

_STRING = r'"""(?s:.*?)"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"'
_NAME = r"[\w.-]*:(?:[\w%-]|\\.|\.(?=[\w%-]))*"
_RDF = {
    "s": _STRING,
    "nl": r"&lt;[^\s\"]*?&gt;",
    "c": r"#.*",
    "nv": r"\?\w+",
    "nf": rf"(?<![\w&])(?=[^\W\d]){_NAME}",
    "k": r"@prefix|\b(?:a|true|false|[A-Z]{2,}(?:_[A-Z]+)?)\b",
    "m": r"\b\d[\d.]*\b",
}
_JSON = {"nf": rf"(?:{_STRING})(?=:)", "s": _STRING, "k": "true|false|null", "m": r"-?\d[\d.]*"}
_TOKENS = {
    language: re.compile("|".join(f"(?P<{name}>{rule})" for name, rule in rules.items()))
    for language, rules in {"turtle": _RDF, "sparql": _RDF, "jsonld": _JSON}.items()
}


def highlight(code: str, language: str) -> str:
    # Most lines recur, and only a long string runs over several.
    pieces = [code] if '"""' in code else code.split("\n")
    return "\n".join([_highlighted(piece, language) for piece in pieces])


@lru_cache(maxsize=8192)
def _highlighted(code: str, language: str) -> str:
    return _TOKENS[language].sub(_span, escape(code, quote=False))


def _span(token: re.Match[str]) -> str:
    return f'<span class="{token.lastgroup}">{token[0]}</span>'
