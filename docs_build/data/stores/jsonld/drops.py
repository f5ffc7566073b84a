"""What reading JSON-LD drops without a word: keys, ids and values.

The parser is asked to keep everything. Whatever it then gives that is not sound RDF is what it
would have dropped.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from docs_build.data.stores.files import BASE
from docs_build.data.stores.jsonld.contexts import UNDEFINED, Document
from docs_build.data.unchecked import Cause, Unchecked
from docs_build.rules.nodes import OF_A_MENTION, TYPE

_KEYWORDS = """base container context default direction embed explicit graph id import included
index json language list nest none omitDefault prefix preserve propagate protected requireAll
reverse set type value version vocab"""
_KNOWN = frozenset(f"@{keyword}" for keyword in _KEYWORDS.split())
# The Linked Art API puts links for browsing under this key, and says that they are not data.
_NOT_DATA = "_links"


def is_sound(quad: Quad) -> bool:
    return _is_sound(quad.subject) and _is_sound(quad.predicate) and _is_sound(quad.object)


def without_leftovers(everything: Sequence[Quad], kept: list[Quad]) -> list[Quad]:
    """Oxigraph keeps the classes under a dropped key, and the names and mentions under a bad id.

    With nothing that points at them, they would pass for records. A thing with an IRI and more
    than a class and a label stays.
    """
    cut_off = (q.object for q in everything if not all(map(_is_sound, (q.subject, q.predicate))))
    below = _reached(cut_off, everything, set())
    lost = {
        _without_blank_names(quad)
        for quad in everything
        if quad.subject in below and _is_sound(quad.predicate)
    }
    if not lost:
        return kept
    staying = {
        quad.subject
        for quad in kept
        if _without_blank_names(quad) not in lost
        or (_iri(quad.subject) and quad.predicate.value not in OF_A_MENTION)
    }
    staying = _reached(staying, kept, set())
    return [quad for quad in kept if quad.subject in staying]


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
        elif _iri(value) == base and "" in document.ids:
            yield Unchecked(Cause.TEXT_FOR_REFERENCE, prop, subject=_iri(subject))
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
    dropped = (quad.object for quad in everything if not _is_sound(quad.predicate))
    return _reached(dropped, everything, {quad.subject for quad in kept})


def _reached(starts: Iterable[Any], quads: Sequence[Quad], avoided: set[Any]) -> set[Any]:
    below: dict[Any, list[Any]] = {}
    for quad in quads:
        below.setdefault(quad.subject, []).append(quad.object)
    waiting, found = [*starts], set()
    while waiting:
        if (node := waiting.pop()) not in found and node not in avoided:
            found.add(node)
            waiting += below.get(node, ())
    return found


def _without_blank_names(quad: Quad) -> tuple[str, ...]:
    """Each reading of a record names its blank nodes anew."""
    return tuple("" if isinstance(term, BlankNode) else _as_typed(term) for term in quad.triple)


def _is_text(value: Any, prop: str, document: Document) -> bool:
    """`"made_of": ["oak"]` is read as the address `oak`, next to the file."""
    if prop == TYPE or not _iri(value).startswith(BASE):
        return False
    text = _as_typed(value)
    if text in document.ids:
        return False
    # "terms/tin" may be meant as an address, but "n/a" is none in a record whose ids are all whole.
    return " " in text or not {"/", "#"} & {*text} or document.has_only_whole_ids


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
    if not isinstance(term, NamedNode):
        return str(term)
    return term.value.removeprefix(UNDEFINED).removeprefix(BASE)
