"""The records in a JSON export, which often wraps them: `{"objects": [{"@context": …}]}`.

JSON-LD drops whatever stands under a key that no context defines, so they are lifted out first.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any

from docs_build.data.stores.jsonld.contexts import LINKED_ART, linked_art_context
from docs_build.data.stores.jsonld.pieces import MAX_DEPTH, Part

_PAGE_OF_RESULTS = re.compile(
    r"https?://(?:linked\.art/ns/v1/search\.json|www\.w3\.org/ns/activitystreams(?:\.jsonld)?)"
)
_KEYWORDS = frozenset(["@context", "@id", "@type", "@graph"])

_Object = dict[str, Any]


def records_in(document: Any, leave: Callable[[Any], None]) -> list[_Object]:
    """`leave` gets what stands where a record would, and is none. Raises RecursionError."""
    return _listed([document], leave, 0)


def has_context(item: Any, depth: int = 0) -> bool:
    is_here = isinstance(item, dict) and "@context" in item
    return is_here or any(has_context(part, depth + 1) for part in _parts(item, depth))


def id_of(record: _Object) -> str:
    id_ = record.get("@id", record.get("id"))
    return id_ if isinstance(id_, str) and not id_.startswith("_:") else ""


def _records(item: Any, leave: Callable[[Any], None], depth: int) -> list[_Object]:
    if isinstance(item, list):
        return _listed(_parts(item, depth), leave, depth + 1)
    if not isinstance(item, dict):
        return []
    if not _KEYWORDS.isdisjoint(item) and not _is_page(item):
        _leave_texts(item.get("@graph"), leave)
        return [item, *_listed(_taken_out(item, leave), leave, depth + 1)]
    if _is_linked_art(item) and not has_context(item, depth):
        return [item]
    if "id" in item and not (_is_pointer(item) or _is_collection(item) or has_context(item, depth)):
        leave(item)
        leave = _ignore
    parts = _parts(item, depth)
    objects = [part for part in parts if isinstance(part, dict)]
    if sum("@context" in each or _is_linked_art(each) for each in objects) > 1:
        # Records under their numbers are a list in all but form.
        return _listed([part for part in parts if isinstance(part, dict | list)], leave, depth + 1)
    return [each for part in parts for each in _records(part, leave, depth + 1)]


def _listed(items: list[Any], leave: Callable[[Any], None], depth: int) -> list[_Object]:
    """An object in a list is meant as a record, or holds some. So is a text among records."""
    records = []
    for item in items:
        inside: list[Any] = []
        found = _records(item, inside.append, depth)
        is_object = isinstance(item, dict) and not isinstance(item, Part)
        if is_object and not found and not _is_pointer(item) and not _is_page(item):
            inside = [item]
        for each in inside:
            leave(each)
        records += found
    if records:
        _leave_texts(items, leave)
    return records


def _leave_texts(items: Any, leave: Callable[[Any], None]) -> None:
    """Such as a record that was encoded twice, or a server's "Not found"."""
    for item in items if isinstance(items, list) else ():
        if isinstance(item, str) and item.strip():
            leave(item)


def _ignore(item: Any) -> None:
    """For the parts of something that has been left out as a whole."""


def _taken_out(item: _Object, leave: Callable[[Any], None]) -> list[_Object]:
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
        may_hold_records = (contexts and not is_record) or has_context(item[key])
        if may_hold_records and any(_nodes(item[key], _ignore, 0)):
            _leave_texts(item[key], leave)
            records += _nodes(item.pop(key), leave, 0)
    for record in records:
        if _contexts(record) != contexts:
            record["@context"] = [*contexts, *_contexts(record)]
    return records


def _nodes(item: Any, leave: Callable[[Any], None], depth: int) -> Iterator[_Object]:
    if isinstance(item, dict) and ("type" in item or not _KEYWORDS.isdisjoint(item)):
        yield item
        return
    if isinstance(item, dict) and "id" in item and not has_context(item, depth):
        leave(item)
        leave = _ignore
    for part in _parts(item, depth):
        inside: list[Any] = []
        found = [*_nodes(part, inside.append, depth + 1)]
        is_listed = isinstance(item, list) and type(part) is dict
        for each in [part] if is_listed and not found else inside:
            leave(each)
        yield from found


def _contexts(item: _Object) -> list[Any]:
    context = item.get("@context") or []
    return context if isinstance(context, list) else [context]


def _is_page(item: _Object) -> bool:
    return any(isinstance(c, str) and _PAGE_OF_RESULTS.fullmatch(c) for c in _contexts(item))


def _is_collection(item: _Object) -> bool:
    """A page of results says which collection of pages it is part of."""
    return str(item.get("type")).startswith("OrderedCollection")


def _is_linked_art(item: _Object) -> bool:
    kind = item.get("type")
    return isinstance(kind, str) and kind in linked_art_context() and not _is_pointer(item)


def _is_pointer(item: _Object) -> bool:
    """An id and a type alone only point at a record."""
    return item.keys() <= {"id", "type"}


def _parts(item: Any, depth: int) -> list[Any]:
    if depth > MAX_DEPTH:
        raise RecursionError
    return [*item.values()] if isinstance(item, dict) else item if isinstance(item, list) else []
