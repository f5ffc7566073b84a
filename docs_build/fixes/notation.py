"""The edits that mend a path or a class. Each is kept only if the text still means the same."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from typing import TypeAlias

from docs_build.editing.edits import Edit, edited, moved
from docs_build.ontology import Ontology
from docs_build.ontology.facts import code_of
from docs_build.ontology.terms import Kind, Problem, Term
from docs_build.paths import split_paths
from docs_build.paths.escapes import cleaned
from docs_build.paths.tokens import Token, Unreadable, tokens

FIXABLE = frozenset({"misspelled-term", "path-repaired"})

Read: TypeAlias = Callable[[str, Ontology], tuple[object, tuple[Problem, ...]]]
"""`read_path` or `read_classes`."""

_ARROWS = ("arrow", "slip")
_GLUE = re.compile(r"[-‐‑–_]+(?=(?:[\w.]+:)?[A-Za-z]{1,5}\d|(?:rdfs?|xsd):)")
"""Where an arrow may be meant inside a word: `P2_E55`."""


def mending_edits(text: str, codes: Collection[str], read: Read, ontology: Ontology) -> list[Edit]:
    """For the problems with those codes, in a text that may hold several paths."""
    edits: list[Edit] = []
    at = 0
    for typed in split_paths(text):
        plain = cleaned(typed)
        found = text.find(typed, at)
        end = found + len(typed) if found >= 0 else len(text)
        edits += moved(_edits(plain, codes, read, ontology), plain, text, max(found, at), end)
        at = end if found >= 0 else at
    return edits


def _edits(text: str, codes: Collection[str], read: Read, ontology: Ontology) -> list[Edit]:
    meaning, every = read(text, ontology)
    problems = [problem for problem in every if problem.code in codes]
    if not (meaning and problems):
        return []
    placed = list(_placed_tokens(text))
    kept: list[Edit] = []

    def keep(edit: Edit) -> bool:
        is_same = read(edited(text, [*kept, edit]), ontology)[0] == meaning
        kept.extend([edit] * is_same)
        return is_same

    repairs = any(problem.code == "path-repaired" for problem in problems)
    for edit in _repairs(placed, text) if repairs else ():
        keep(edit)
    for token, start, end in placed:
        if token.kind != "term":
            continue
        is_word = repairs and "://" not in token.text and not token.text.startswith("<")
        for glue in _GLUE.finditer(text, start + 1, end) if is_word else ():
            if keep(Edit(glue.start(), glue.end(), "->")):
                any(map(keep, _respellings(text, start, glue.start(), problems, ontology)))
                start = glue.end()
        any(map(keep, _respellings(text, start, end, problems, ontology)))
    return kept


def _placed_tokens(text: str) -> Iterator[tuple[Token, int, int]]:
    at = 0
    with suppress(Unreadable):
        for token in tokens(text):
            opening = {"open_id": "[", "id": "[", "open_fixed": "{", "fixed": "{"}.get(
                token.kind, ""
            )
            start = text.find(opening + token.text, at) + len(opening)
            at = start + len(token.text)
            yield token, start, at


def _repairs(placed: list[tuple[Token, int, int]], text: str) -> Iterator[Edit]:
    """Arrows and brackets."""
    last = max(
        (n for n, (t, _, _) in enumerate(placed) if t.kind not in (*_ARROWS, "joint")), default=0
    )
    before, before_end = "start", 0
    for number, (token, start, end) in enumerate(placed):
        if number > last or (token.kind in _ARROWS and before in _ARROWS):
            yield Edit(before_end + len(text[before_end:start].rstrip(" ")), end, "")
        elif token.kind == "slip":
            yield Edit(start, end, "->")
        elif token.kind == "term" and before not in ("start", "joint", *_ARROWS):
            yield Edit(before_end + len(text[before_end:start].rstrip(" ")), start, "->")
        elif token.kind in ("open_id", "open_fixed"):
            end = start + len(token.text.rstrip())
            yield Edit(end, end, "]" if token.kind == "open_id" else "}")
        before, before_end = token.kind, end


def _respellings(
    text: str, start: int, end: int, problems: list[Problem], ontology: Ontology
) -> Iterator[Edit]:
    """The sound spellings of a misspelled term, those most like the typed one first."""
    typed = text[start:end]
    for kind in Kind:
        term, own = ontology.read(typed, kind)
        own = tuple(p for p in own if any(each.message.endswith(p.message) for each in problems))
        if own and all(problem.is_certain for problem in own):
            for spelling in _spellings(typed, term):
                found, left = ontology.read(spelling, kind)
                if found == term and not any(problem.code in FIXABLE for problem in left):
                    yield Edit(start, end, spelling)


def _spellings(typed: str, term: Term) -> list[str]:
    if typed.startswith("<"):
        return [f"<{term.iri}>"]
    if "://" in typed:
        return [term.iri]
    written, _, name = typed.rpartition(":")
    code = code_of(term.name)
    if code and code_of(name) == name:
        name = code
    else:
        name = term.name.replace("_", " ") if code and " " in name else term.name
    return [f"{written}:{name}" if written else name, f"{term.prefix}:{name}", term.long]
