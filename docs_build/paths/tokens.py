"""The text of a path, cut into arrows, terms, node ids and fixed values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from docs_build.ontology.facts import DOUBLE_CODE
from docs_build.ontology.iris import LETTER
from docs_build.ontology.terms import Problem
from docs_build.paths.escapes import cleaned
from docs_build.text import clipped

MAX_LENGTH = 20_000

_HEAD = r"(?:>|&gt;)"
_ARROW = rf"--?{_HEAD}|→|&rarr;|&\#8594;"
_SLIP = rf"[-‐-―−=]{{1,4}}\s*+{_HEAD}{{1,2}}|{_HEAD}-*+|[⟶⇒➔➜➝➞⇨]"
_ANY_ARROW = rf"(?:{_SLIP}|{_ARROW})"
# The accents and joiners of translated names, which Python does not count as word characters.
_MARK = r"[\u0300-\u036f\u1000-\u1dff\u200c\u200d\u3099\u309a]"
# As in `E13_Assignation_d'attribut`, and unlike the one that opens the label in `E55'title'`.
_APOSTROPHE = r"(?<=[^\W\d])['’](?![^'’>→{\[]{0,200}+['’](?!\w))"
# Some of the CRM's Greek and Russian labels offer two words, with a slash between.
_SLASH = r"(?<=[\u03ac-\u03ce\u0430-\u044f])/(?=[\u03ac-\u03ce\u0430-\u044f])"
_INNER_SIGN = rf"[.:%]|[-‐‑–]++|{_APOSTROPHE}|{_SLASH}"
_NAME = rf"{LETTER}(?:{LETTER}|{_MARK}|(?:{_INNER_SIGN})(?={LETTER}))*+"
_CODE = r"[A-Za-z]{1,5}\d++(?:\.\d++)?[A-Za-z]{0,2}"
_PLAIN_WORD = rf"(?!{_CODE}(?![^\W_])|[\w.-]++:){_NAME}"
# A code may go on as prose: `E22 Human-Made Object`, `P1 is identified by (identifies)`.
_PROSE = rf"(?:[\w.-]++:)?(?:{DOUBLE_CODE}|{_CODE})(?:\s++{_PLAIN_WORD})++"

QUOTED = (
    r'(?<!\\)"(?:[^"\\]|\\.)*+"'
    r'|(?<!\\)["“”„«](?:[^"“”„«»\\]|\\.)*+["“”»]'
    r"|(?<!\\)['‘’‚](?:[^'‘’‚\\]|\\.|(?<=\w)['’](?=\w))*+['‘’]"
)
_OPAQUE = rf"<[^\s<>{{}}]*+>|(?<![^\s{{,])(?:{QUOTED})|(?=[\"“])(?:{QUOTED})"
"""IRIs and labels, in which a brace or a quotation mark is only a character."""
_TOKEN = re.compile(
    rf"""(?P<arrow>(?:{_ARROW})(?!>))
    |(?P<slip>{_SLIP}|[-‐-―−]++)
    |(?P<term><[^<>]*+>|(?:[A-Za-z][\w+.]*+://|urn:)(?:(?!{_ANY_ARROW})[^\s\[{{"“,])++
        |{_PROSE}|{_NAME})(?:\s*+\([^\W\d][^()]*+\))?
    |(?P<joint>[/+,])
    |\[(?P<id>(?:[^\[\]\\]|\\.)*+)\]
    |\[(?P<open_id>(?:(?!{_ANY_ARROW})[^\[{{])*+)
    |\{{(?P<fixed>(?:{_OPAQUE}|[^{{}}])*+)\}}
    |\{{(?P<open_fixed>(?:{_OPAQUE}|(?!{_ARROW})[^{{}}\[])*+)
    |(?P<label>{QUOTED})""",
    re.VERBOSE | re.DOTALL,
)
_SPACE = re.compile(r"[\s`]*+")
_UNBROKEN = re.compile(r"[!-%'-;=-~]++")
"""Most paths: ASCII with no space, `<` or `&`."""
_BREAK = re.compile(
    r'(?<!\\)"(?:[^"\\\n]|\\.)*+"|(?P<break></?br\s*+/?>|&lt;br\s*+/?&gt;|[\n\r\v\x85\u2028\u2029])',
    re.I,
)


@dataclass(frozen=True)
class Token:
    kind: str
    """The name of its group in `_TOKEN`."""
    text: str


class Unreadable(Exception):
    """Ends the reading of a path."""

    def __init__(self, message: str, code: str = "path-syntax") -> None:
        super().__init__(message)
        self.problem = Problem(code, message)


def split_paths(text: str) -> list[str]:
    """Cut at line breaks and `<br>`. A line that ends in an arrow goes on in the next."""
    if _UNBROKEN.fullmatch(text):
        return [text]
    cuts = [match.span() for match in _BREAK.finditer(text) if match["break"]]
    starts, ends = [0, *(end for _, end in cuts)], [*(start for start, _ in cuts), len(text)]
    lines = (text[start:end].strip() for start, end in zip(starts, ends, strict=True))
    paths: list[list[str]] = []
    for line in (part for text_line in lines for part in _unfolded(text_line)):
        if not cleaned(line).strip():
            continue
        if paths and paths[-1][-1].endswith(("->", "→")) and not line.startswith(("-", "→")):
            paths[-1].append(line)
        else:
            paths.append([line])
    return ["".join(parts) for parts in paths]


def _unfolded(line: str) -> list[str]:
    """YAML joins the lines of a text with spaces, so a path that starts over is another path."""
    opening = line[: line.find("]") + 1]
    if "[" not in opening:
        return [line]
    first, *others = line.split(f" {opening}")
    return [first.rstrip(), *(opening + other.rstrip() for other in others)]


def tokens(text: str) -> Iterator[Token]:
    at = _after_space(text, 0)
    while at < len(text):
        match = _TOKEN.match(text, at)
        if match is None or match.lastgroup is None:
            raise Unreadable(_stray(text[at:]))
        yield Token(match.lastgroup, match[match.lastgroup])
        at = _after_space(text, match.end())


def _after_space(text: str, at: int) -> int:
    match = _SPACE.match(text, at)
    return match.end() if match else at


def _stray(rest: str) -> str:
    shown = clipped(rest, 30)
    if rest.startswith(("<-", "←")):
        return f"`{shown}` points backwards; use -> with the inverse property, such as P1i"
    if rest[0] in "\"'“‘„«":
        return f"the quotation mark in `{shown}` is never closed"
    if rest[0] in "]}":
        return f"the `{rest[0]}` in `{shown}` closes nothing"
    return f"`{shown}` cannot be read; a path looks like ->P1->E42[id]->P190->rdf:literal"
