"""The segments of a path, between its arrows, with slips read as they were meant."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from docs_build.ontology import Ontology
from docs_build.ontology.facts import SWAPPED_CODE, code_of
from docs_build.ontology.terms import Kind, Problem
from docs_build.paths.escapes import unescaped
from docs_build.paths.steps import FixedValue
from docs_build.paths.tokens import Token, Unreadable, tokens
from docs_build.paths.values import read_fixed_value
from docs_build.text import clipped

MAX_STEPS = 64
MAX_CLASSES = 16

_SEPARATOR = re.compile(
    r"(?<![_-])[_-]++(?=(?:[\w.]{1,20}:)?([A-Za-z]{1,5}\d++(?:\.\d++)?[A-Za-z]{0,2})(?![^\W_]))"
    r"|(?<!-)-++(?=(?:rdfs?|xsd):)"
)
_NUMBERED = re.compile(r"[:/]Q?\d++>?$")
"""How an entry of a thesaurus or an authority file ends."""
_DASHES = str.maketrans("‐‑–", "---")


@dataclass
class Segment:
    """What stands between two arrows: a property, or a node."""

    terms: list[str] = field(default_factory=list)
    id: str | None = None
    fixed: FixedValue | None = None

    def __str__(self) -> str:
        return clipped("/".join(self.terms))


class Segments:
    """Reads `text` into `segments`, noting each slip in `problems`. Raises Unreadable."""

    def __init__(self, text: str, ontology: Ontology, problems: list[Problem]) -> None:
        self.segments: list[Segment] = []
        self.starts_with_arrow = False
        self.words: dict[str, str] = {}
        """For each term that was cut out of a longer word, that word as it was typed."""
        self._ontology = ontology
        self._problems = problems
        self._last = "start"
        for token in self._split_terms(text):
            self._take(token)
            self._last = "arrow" if token.kind == "slip" else token.kind
        if self._last == "joint" or (self._last == "arrow" and self.segments):
            self._repaired("the path ends in a stray arrow or sign, which is left out")

    def _split_terms(self, text: str) -> Iterator[Token]:
        """`E6_E7` and `p16i_E7` are two terms each, but `E33_E41` is one."""
        for token in tokens(text):
            if (
                token.kind != "term"
                or token.text.isalnum()
                or token.text[0] == "<"
                or "://" in token.text
            ):
                yield token
                continue
            word, start = token.text.translate(_DASHES), 0
            for separator in self._separators(word):
                self.words[word[start : separator.start()]] = self.words[
                    word[separator.end() :]
                ] = token.text
                yield Token("term", word[start : separator.start()])
                yield Token("separator", separator[0])
                start = separator.end()
            yield Token("term", word[start:])

    def _separators(self, word: str) -> list[re.Match[str]]:
        if SWAPPED_CODE.fullmatch(word):
            return []
        separators = [
            separator
            for separator in _SEPARATOR.finditer(word)
            if separator.start()
            and (separator[1] is None or self._ontology.has_code(separator[1]))
            and not (
                word[: separator.start()][-3:].upper() == "E33"
                and (separator[1] or "").upper() == "E41"
            )
        ]
        if not separators or not self._ontology.read(word, Kind.CLASS)[1]:
            return []
        return (
            separators
            if self._ontology.term(word[: separators[0].start()], Kind.CLASS).known
            else []
        )

    def _take(self, token: Token) -> None:
        if token.kind in ("arrow", "slip"):
            self._arrow(token)
        elif token.kind == "term":
            self._term(token.text)
        elif self._last in ("start", "arrow", "joint"):
            what = {"joint": f"`{token.text}`", "id": "node id", "open_id": "node id"}
            raise Unreadable(f"a class is missing before the {what.get(token.kind, 'fixed value')}")
        elif token.kind in ("id", "open_id"):
            self._id(token)
        elif token.kind in ("fixed", "open_fixed", "label"):
            self._fixed(token)

    def _arrow(self, token: Token) -> None:
        self.starts_with_arrow |= self._last == "start"
        if token.kind == "slip":
            self._repaired(f"`{clipped(token.text, 10)}` is read as the arrow ->")
        if self._last == "arrow":
            self._repaired("two arrows in a row are read as one")

    def _term(self, text: str) -> None:
        if self._last == "joint" or (self._last == "separator" and self._both_classes(text)):
            self.segments[-1].terms.append(text)
            if len(self.segments[-1].terms) > MAX_CLASSES:
                raise Unreadable(f"a node has more than {MAX_CLASSES} classes", "too-large")
            return
        if self._last not in ("start", "arrow"):
            self._missing_arrow(text)
        self.segments.append(Segment([text]))
        if len(self.segments) > 2 * MAX_STEPS + 1:
            raise too_many_steps()

    def _both_classes(self, text: str) -> bool:
        terms = [
            self._ontology.term(each, Kind.CLASS) for each in (self.segments[-1].terms[-1], text)
        ]
        return all(term.kind is Kind.CLASS for term in terms)

    def _missing_arrow(self, text: str) -> None:
        before = self.segments[-1]
        shown, last = clipped(text), before.terms[-1]
        if ":" not in text and not self._ontology.has_code(code_of(text)):
            if last.isalpha() and not (before.id or before.fixed):
                advice = "start a name of several words with its code, as in P2 has type"
                raise Unreadable(f"`{before} {clipped(text, 30)}` is no term; {advice}")
            raise Unreadable(
                f"`{clipped(text, 30)}` after {before} is no part of a path; remove it"
            )
        if last.endswith(" or"):
            raise Unreadable(
                f"`{before} {shown}` offers a choice, which a path cannot; "
                "write a term that covers both, or make two fields"
            )
        if _NUMBERED.search(text) and self._ontology.term(last, Kind.CLASS).kind is Kind.CLASS:
            raise Unreadable(f"a fixed value goes in braces; write {before}{{{shown}}}")
        self._repaired(f"an arrow is missing between {before} and {shown}")

    def _id(self, token: Token) -> None:
        segment, id_ = self.segments[-1], unescaped(token.text.strip())
        if segment.id is not None:
            raise Unreadable(f"{segment} has two node ids; keep one")
        if token.kind == "open_id":
            self._repaired(f"`[{clipped(id_)}` is never closed; add `]`")
        segment.id = id_ or None

    def _fixed(self, token: Token) -> None:
        segment = self.segments[-1]
        value, problems = read_fixed_value(token.text, self._ontology)
        if value is None:
            raise Unreadable(problems[0].message)
        earlier = segment.fixed or FixedValue()
        if (earlier.iri and value.iri) or (earlier.label and value.label):
            raise Unreadable(f"{segment} has two fixed values; give each its own path")
        if token.kind == "open_fixed":
            self._repaired(f"`{{{clipped(token.text.strip())}` is never closed; add `}}`")
        self._problems += problems
        segment.fixed = FixedValue(earlier.iri or value.iri, earlier.label or value.label)

    def _repaired(self, message: str) -> None:
        self._problems.append(Problem("path-repaired", message))


def too_many_steps() -> Unreadable:
    return Unreadable(f"the path has more than {MAX_STEPS} steps", "too-large")
