"""JSON-LD read with no network: the Linked Art context is at hand, and no other is fetched."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from typing import Any

from pyoxigraph import Quad, RdfFormat, parse

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.unwrapping import (
    LINKED_ART,
    MAX_DEPTH,
    linked_art_context,
    read_records,
)

_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[][{},]')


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
        raise file.fault(f"lists and keys are nested over {MAX_DEPTH} deep") from None
    except (SyntaxError, ValueError) as error:
        reason = getattr(error, "msg", str(error))
        line = _line_of_fault(text, base, reason)
        raise file.fault(f"this cannot be read as JSON-LD: {reason[:300]}", line) from None


def _quads(text: str, base: str) -> Iterator[Quad]:
    document = read_records(text)
    words: set[str] = set()
    holders: list[dict[str, Any]] = []
    _collect(document, words, holders, 0)
    # Oxigraph copies the context at each typed node, so the terms that go unused are left out.
    context = _pruned(linked_art_context(), words)
    for holder in holders:
        holder["@context"] = _resolved(holder["@context"], context)
    if document and not holders and "@id" not in words and "@type" not in words:
        raise ValueError('it has no "@context"')
    source = json.dumps(document)
    return parse(source, RdfFormat.JSON_LD, base_iri=base, rename_blank_nodes=True)


def _collect(item: Any, words: set[str], holders: list[dict[str, Any]], depth: int) -> None:
    """Collect what may be a term, and the objects that have a context."""
    if depth > MAX_DEPTH:
        raise RecursionError
    if isinstance(item, dict):
        words.update(item)
        if "@context" in item:
            holders.append(item)
    for part in item.values() if isinstance(item, dict) else item if type(item) is list else ():
        if isinstance(part, str):
            if part in linked_art_context():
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
    if LINKED_ART.fullmatch(local):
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
