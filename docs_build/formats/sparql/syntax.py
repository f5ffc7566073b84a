"""Pieces of SPARQL text."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from textwrap import wrap

from docs_build.formats.notation import Names, quoted
from docs_build.ontology.facts import bare_name
from docs_build.ontology.terms import Term

_WIDTH = 84


def declarations(names: Names) -> list[str]:
    """The PREFIX lines for the names made so far."""
    return [f"PREFIX {prefix}: <{iri}>" for prefix, iri in sorted(names.used.items())]


def string(text: str) -> str:
    """A SPARQL string. Some engines expand `\\u0022` before they parse, and others after."""

    def unambiguous(escape: re.Match[str]) -> str:
        if escape[1]:
            return f"\\\\\\U{ord(escape[1]):08X}"
        return f"\\U0000{escape[2]}" if escape[2] else escape[0]

    return re.sub(r"\\\\([uU])?|\\u(\w{4})", unambiguous, quoted(text))


def union(branches: Sequence[Sequence[str]]) -> list[str]:
    lines = ["{"]
    for branch in branches:
        lines += [*indented(branch), "} UNION {"]
    return [*lines[:-1], "}"]


def with_binding(lines: Sequence[str], value: str, variable: str) -> list[str]:
    """Virtuoso refuses a branch of a UNION that has a FILTER and a BIND side by side."""
    group = ["{", *indented(lines), "}"] if lines else []
    return [*group, f"BIND ({value} AS {variable})"]


def indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


# The same lists of classes recur in every query. Keeping them saves 3% of a build's CPU time.
@lru_cache(maxsize=1024)
def listed(start: str, items: tuple[str, ...], separator: str, end: str) -> str:
    """On several lines where it is long. Items that may hold a space are never wrapped."""
    text = separator.join(items)
    if len(start + text + end) <= _WIDTH or '"' in text:
        return start + text + end
    lines = wrap(text, _WIDTH - 2, break_long_words=False, break_on_hyphens=False)
    return "\n".join([start.rstrip(), *indented(lines), end.lstrip()])


def noun(classes: Sequence[Term]) -> str:
    """`linguistic_object` for E33."""
    name = bare_name(classes[0].name) if classes else ""
    return "_".join(re.findall("[a-z0-9]+", name.lower())) or "node"
