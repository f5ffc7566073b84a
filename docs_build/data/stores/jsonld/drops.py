"""What reading JSON-LD drops without a word: keys, ids and values.

The parser is asked to keep everything. Whatever it then gives that is not sound RDF is what it
would have dropped.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from docs_build.data.stores.files import BASE
from docs_build.data.stores.jsonld.contexts import UNDEFINED, Document
from docs_build.data.unchecked import Cause, Unchecked
from docs_build.rules.nodes import TYPE

_KEYWORDS = """base container context default direction embed explicit graph id import included
index json language list nest none omitDefault prefix preserve propagate protected requireAll
reverse set type value version vocab"""
_KNOWN = frozenset(f"@{keyword}" for keyword in _KEYWORDS.split())
# The Linked Art API puts links for browsing under this key, and says that they are not data.
_NOT_DATA = "_links"


def is_sound(quad: Quad) -> bool:
    return _is_sound(quad.subject) and _is_sound(quad.predicate) and _is_sound(quad.object)


def without_leftovers(everything: Sequence[Quad], kept: list[Quad]) -> list[Quad]:
    """Of an object under a dropped key, Oxigraph keeps the class. That would make it a record."""
    dropped = {quad.object for quad in everything if not _is_sound(quad.predicate)}
    leftovers = {
        (_iri(quad.subject), _as_typed(quad.object))
        for quad in everything
        if quad.predicate.value == TYPE and quad.subject in dropped
    }
    in_use = {
        term
        for quad in kept
        if quad.predicate.value != TYPE
        for term in (quad.subject, quad.object)
    }
    return [
        quad
        for quad in kept
        if quad.subject in in_use or (_iri(quad.subject), _as_typed(quad.object)) not in leftovers
    ]


def drops(
    document: Document, everything: Sequence[Quad], kept: Sequence[Quad], base: str
) -> Iterator[Unchecked]:
    """Each once. What stands under a dropped key goes with that key."""
    for word in sorted(document.words - _KNOWN):
        if word[:1] == "@" and word[1:].isalpha():
            yield Unchecked(Cause.UNKNOWN_KEY, word)
    bad_ids = {id_: None for id_ in document.ids if id_[:1] == "@"}
    inside = set() if kept is everything else _under_dropped_keys(everything, kept)
    described = {quad.subject for quad in everything}
    keys: dict[tuple[str, Any], None] = {}
    for quad in everything:
        subject, prop, value = quad.subject, quad.predicate.value, quad.object
        if subject in inside:
            continue
        if kept is not everything and not _is_sound(subject):
            bad_ids[_as_typed(subject)] = None
        elif kept is not everything and not _is_sound(quad.predicate):
            keys[_as_typed(quad.predicate), subject if "@graph" in document.words else None] = None
        elif value not in described and _is_text(value, prop, document):
            text = "" if _iri(value) == base else _as_typed(value)
            yield Unchecked(Cause.TEXT_FOR_REFERENCE, prop, example=text, subject=_iri(subject))
        elif kept is everything or _is_kept(value):
            continue
        elif isinstance(value, Literal) or prop == TYPE:
            example = _as_typed(value)
            yield Unchecked(Cause.BAD_VALUE, prop, example=example, subject=_iri(subject))
        else:
            bad_ids[_as_typed(value)] = None
    yield from (Unchecked(Cause.BAD_ID, example=id_) for id_ in bad_ids)
    for key, holder in keys:
        if key != _NOT_DATA:
            yield Unchecked(Cause.UNKNOWN_KEY, key, subject=_iri(holder))


def _under_dropped_keys(everything: Sequence[Quad], kept: Sequence[Quad]) -> set[Any]:
    below: dict[Any, list[Any]] = {}
    for quad in everything:
        below.setdefault(quad.subject, []).append(quad.object)
    read = {quad.subject for quad in kept}
    waiting: list[Any] = [quad.object for quad in everything if not _is_sound(quad.predicate)]
    inside = set()
    while waiting:
        if (node := waiting.pop()) not in inside and node not in read:
            inside.add(node)
            waiting += below.get(node, ())
    return inside


def _is_text(value: Any, prop: str, document: Document) -> bool:
    """`"made_of": ["oak"]` is read as the address `oak`, next to the file."""
    if prop == TYPE or not _iri(value).startswith(BASE):
        return False
    text = _as_typed(value)
    return text not in document.ids and (" " in text or not {"/", "#"} & {*text})


def _is_kept(value: Any) -> bool:
    """A type that no context defines is read as an address next to the file."""
    if _iri(value).startswith(UNDEFINED):
        return _is_iri(BASE + _as_typed(value))
    if isinstance(value, Literal) and value.datatype.value.startswith(UNDEFINED):
        return True
    return _is_sound(value)


def _is_sound(term: Any) -> bool:
    if isinstance(term, NamedNode):
        return _is_iri(term.value)
    try:
        if isinstance(term, BlankNode):
            BlankNode(term.value)
        elif term.language:
            Literal("", language=term.language)
        else:
            return _is_iri(term.datatype.value)
    except ValueError:
        return False
    return True


@lru_cache(maxsize=4096)
def _is_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return not text.startswith(UNDEFINED)


def _iri(term: Any) -> str:
    return term.value if isinstance(term, NamedNode) else ""


def _as_typed(term: Any) -> str:
    return _iri(term).removeprefix(UNDEFINED).removeprefix(BASE) or str(term)
