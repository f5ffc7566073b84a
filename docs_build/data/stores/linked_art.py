"""JSON-LD read with no network: the Linked Art context is at hand, and no other is fetched."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from pyoxigraph import Quad, RdfFormat, parse

from docs_build.data.stores.files import DataFile
from docs_build.formats.examples.context import cromulent_data

_ADDRESS = re.compile(r"https?://linked\.art/ns/v1/linked-art\.json")
_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[][{},]')
_MAX_DEPTH = 200
_KEYWORDS = frozenset(["@context", "@id", "@type", "@graph"])


def read_jsonld(data: bytes, file: DataFile, base: str) -> Iterator[Quad]:
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise file.fault("this line is not UTF-8; save the file as UTF-8", line) from None
    try:
        yield from _quads(text, base)
    except json.JSONDecodeError as error:
        raise file.fault(f"this is not valid JSON: {error.msg}", error.lineno) from None
    except RecursionError:
        raise file.fault(f"lists and keys are nested over {_MAX_DEPTH} deep") from None
    except (SyntaxError, ValueError) as error:
        reason = getattr(error, "msg", str(error))
        line = _line_of_fault(text, base, reason)
        raise file.fault(f"this cannot be read as JSON-LD: {reason[:300]}", line) from None


def _quads(text: str, base: str) -> Iterator[Quad]:
    document = _unwrapped(json.loads(text))
    words: set[str] = set()
    holders: list[dict[str, Any]] = []
    _collect(document, words, holders, 0)
    # Oxigraph copies the context at each typed node, so the terms that go unused are left out.
    context = _pruned(_context(), words)
    for holder in holders:
        holder["@context"] = _resolved(holder["@context"], context)
    if document and not holders and "@id" not in words and "@type" not in words:
        raise ValueError('it has no "@context"')
    source = json.dumps(document)
    return parse(source, RdfFormat.JSON_LD, base_iri=base, rename_blank_nodes=True)


def _unwrapped(document: Any) -> Any:
    """Exports often wrap their records: `{"objects": [{"1032": {"@context": …}}]}`.

    JSON-LD drops whatever stands under a key that no context defines, so this lifts them out.
    """
    records: list[Any] = []

    def lift(item: Any, depth: int) -> None:
        if depth > _MAX_DEPTH:
            raise RecursionError
        if isinstance(item, dict) and not _KEYWORDS.isdisjoint(item):
            records.extend(_under_unknown_keys(item) or [item])
        elif isinstance(item, dict | list):
            for part in item.values() if isinstance(item, dict) else item:
                lift(part, depth + 1)

    lift(document, 0)
    return records or document


def _under_unknown_keys(item: dict[str, Any]) -> list[Any]:
    """The records in a wrapper that has their context: `{"@context": …, "objects": […]}`."""
    context = item.get("@context")
    parts = context if isinstance(context, list) else [context]
    terms = {term for part in parts if isinstance(part, dict) for term in part}
    if any(isinstance(part, str) and _ADDRESS.fullmatch(part) for part in parts):
        terms |= _context().keys()
    if not context or "@vocab" in terms or "@import" in terms:
        return []
    # A record of a class that the context knows is no wrapper, whatever else it holds.
    if "@type" in item or (isinstance(item.get("type"), str) and item["type"] in terms):
        return []
    unknown = [v for k, v in item.items() if k not in terms and k[:1] != "@" and ":" not in k]
    records = [*_nodes(unknown, 0)]
    for record in records:
        own = record.get("@context", [])
        if own != context:
            record["@context"] = [*parts, *(own if isinstance(own, list) else [own])]
    return [item, *records] if records else []


def _nodes(item: Any, depth: int) -> Iterator[dict[str, Any]]:
    if depth > _MAX_DEPTH:
        raise RecursionError
    if isinstance(item, dict) and ("type" in item or not _KEYWORDS.isdisjoint(item)):
        yield item
    elif isinstance(item, dict | list):
        for part in item.values() if isinstance(item, dict) else item:
            yield from _nodes(part, depth + 1)


def _collect(item: Any, words: set[str], holders: list[dict[str, Any]], depth: int) -> None:
    """Collect what may be a term, and the objects that have a context."""
    if depth > _MAX_DEPTH:
        raise RecursionError
    if isinstance(item, dict):
        words.update(item)
        if "@context" in item:
            holders.append(item)
    for part in item.values() if isinstance(item, dict) else item if type(item) is list else ():
        if isinstance(part, str):
            if part in _context():
                words.add(part)
        else:
            _collect(part, words, holders, depth + 1)


def _resolved(local: Any, linked_art: dict[str, Any]) -> Any:
    if isinstance(local, list):
        return [_resolved(part, linked_art) for part in local]
    if isinstance(local, dict) and isinstance(local.get("@import"), str):
        own = {name: entry for name, entry in local.items() if name != "@import"}
        return _resolved(local["@import"], linked_art) | own
    if not isinstance(local, str):
        return local
    if _ADDRESS.fullmatch(local):
        return linked_art
    raise ValueError(f'contexts are never fetched, so put the content of "{local}" in the file')


def _pruned(context: Mapping[str, Any], words: set[str]) -> dict[str, Any]:
    kept = {}
    for name, entry in context.items():
        if not isinstance(entry, dict):
            kept[name] = entry
        elif name in words:
            kept[name] = {key: value for key, value in entry.items() if key != "@context"}
            if scoped := _pruned(entry.get("@context", {}), words):
                kept[name]["@context"] = scoped
    return kept


@cache
def _context() -> Mapping[str, Any]:
    return dict(cromulent_data("linked-art.json")["@context"])


def _line_of_fault(text: str, base: str, reason: str) -> int:
    """The parser gives no line, so find the shortest start of the text that has this fault."""
    cuts, closers = [], ""
    for token in _TOKEN.finditer(text):
        if token[0] in ("{", "["):
            closers = ("}" if token[0] == "{" else "]") + closers
        elif not token[0].startswith('"'):
            cuts.append((token.start(), closers))
            closers = closers if token[0] == "," else closers[1:]

    def has_fault(cut: tuple[int, str]) -> bool:
        try:
            for _ in _quads(text[: cut[0]] + cut[1], base):
                pass
        except (SyntaxError, ValueError) as error:
            return getattr(error, "msg", str(error)) == reason
        return False

    index = bisect_left(cuts, True, key=has_fault)
    return text[: cuts[index][0]].rstrip().count("\n") + 1 if index < len(cuts) else 1
