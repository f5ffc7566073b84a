"""The records in a JSON export, which often wraps them: `{"objects": [{"@context": …}]}`.

JSON-LD drops whatever stands under a key that no context defines, so they are lifted out first.
"""

import json
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from docs_build.formats.examples.context import cromulent_data

LINKED_ART = re.compile(r"https?://linked\.art/ns/v1/linked-art\.json")
MAX_DEPTH = 200

_PAGE_OF_RESULTS = re.compile(
    r"https?://(?:linked\.art/ns/v1/search\.json|www\.w3\.org/ns/activitystreams(?:\.jsonld)?)"
)
_KEYWORDS = frozenset(["@context", "@id", "@type", "@graph"])
_NOT_SPACE = re.compile(r"\S")

_Object = dict[str, Any]


@cache
def linked_art_context() -> Mapping[str, Any]:
    return dict(cromulent_data("linked-art.json")["@context"])


def read_records(text: str) -> Any:
    """One JSON-LD document. Raises JSONDecodeError, and RecursionError past `MAX_DEPTH`."""
    documents = [*_documents(text)] or [json.loads(text)]
    records = [*_records(documents, 0)]
    # Some exports state the context in their first record only.
    context = next((each["@context"] for each in records if "@context" in each), None)
    for record in records if context else ():
        record.setdefault("@context", context)
    return records or (documents if documents[1:] else documents[0])


def _documents(text: str) -> Iterator[Any]:
    """Several where the file has one on each line."""
    decoder, place = json.JSONDecoder(), 0
    while start := _NOT_SPACE.search(text, place):
        document, place = decoder.raw_decode(text, start.start())
        yield document


def _records(item: Any, depth: int) -> Iterator[_Object]:
    if isinstance(item, dict) and not _KEYWORDS.isdisjoint(item) and not _is_page(item):
        inside = _taken_out(item)
        yield item
        yield from _records(inside, depth + 1)
    elif _is_linked_art(item) and not _has_context(item, depth):
        yield item
    else:
        for part in _parts(item, depth):
            yield from _records(part, depth + 1)


def _taken_out(item: _Object) -> list[_Object]:
    """The records under keys that the item's context lacks: `{"@context": …, "objects": […]}`."""
    contexts = _contexts(item)
    terms = {term for part in contexts if isinstance(part, dict) for term in part}
    if any(isinstance(part, str) and LINKED_ART.fullmatch(part) for part in contexts):
        terms |= linked_art_context().keys()
    if "@vocab" in terms or "@import" in terms:
        return []
    # Inside a record, only a context of its own shows that an object is a further record.
    is_record = "@type" in item or (isinstance(item.get("type"), str) and item["type"] in terms)
    records: list[_Object] = []
    for key in [key for key in item if key not in terms and key[:1] != "@" and ":" not in key]:
        if (contexts and not is_record) or _has_context(item[key], 0):
            records += _nodes(item.pop(key), 0)
    for record in records:
        if _contexts(record) != contexts:
            record["@context"] = [*contexts, *_contexts(record)]
    return records


def _nodes(item: Any, depth: int) -> Iterator[_Object]:
    if isinstance(item, dict) and ("type" in item or not _KEYWORDS.isdisjoint(item)):
        yield item
    else:
        for part in _parts(item, depth):
            yield from _nodes(part, depth + 1)


def _contexts(item: _Object) -> list[Any]:
    context = item.get("@context") or []
    return context if isinstance(context, list) else [context]


def _is_page(item: _Object) -> bool:
    return any(isinstance(c, str) and _PAGE_OF_RESULTS.fullmatch(c) for c in _contexts(item))


def _is_linked_art(item: Any) -> bool:
    """An id and a type alone only point at a record."""
    if not isinstance(item, dict) or not isinstance(item.get("type"), str):
        return False
    return item["type"] in linked_art_context() and not item.keys() <= {"id", "type"}


def _has_context(item: Any, depth: int) -> bool:
    is_here = isinstance(item, dict) and "@context" in item
    return is_here or any(_has_context(part, depth + 1) for part in _parts(item, depth))


def _parts(item: Any, depth: int) -> list[Any]:
    if depth > MAX_DEPTH:
        raise RecursionError
    return [*item.values()] if isinstance(item, dict) else item if isinstance(item, list) else []
