"""A record's contexts, written out: the Linked Art context is at hand, and no other is fetched."""

import json
import math
import re
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import Any

from docs_build.data.stores.jsonld.pieces import MAX_DEPTH
from docs_build.ontology.definitions import cromulent_data

LINKED_ART = re.compile(r"https?://linked\.art/ns/v1/linked-art\.json")
_LINKED_ART_ADDRESS = "https://linked.art/ns/v1/linked-art.json"
UNDEFINED = "x-undefined-term:"
"""The namespace of the words that no context defines, in `Document.keeping_everything`."""


@cache
def linked_art_context() -> Mapping[str, Any]:
    return dict(json.loads(cromulent_data("linked-art.json"))["@context"])


class Document:
    """One record, as text for the parser."""

    def __init__(self, record: dict[str, Any]) -> None:
        """Raises ValueError for a context that would have to be fetched, and RecursionError."""
        self.words: set[str] = set()
        """Its keys, and those of its texts that are terms of Linked Art."""
        self.ids: set[str] = set()
        self._record = record
        self._holders: list[dict[str, Any]] = []
        self._collect(record, 0)
        # Oxigraph copies the context at each typed node, so the terms that go unused are left out.
        used = _pruned(linked_art_context(), self.words)
        self._contexts = [_resolved(holder["@context"], used) for holder in self._holders]

    @property
    def is_jsonld(self) -> bool:
        return not self.words.isdisjoint(["@context", "@id", "@type"])

    @cached_property
    def has_only_whole_ids(self) -> bool:
        """Whether it has ids, and none of them is relative to its file."""
        return bool(self.ids) and all(":" in id_ for id_ in self.ids)

    def as_written(self) -> str:
        return self._text(lambda context: context)

    def keeping_everything(self) -> str:
        """With a meaning for every key, so that the parser drops none."""
        graph, vocabulary = self._text(_ignoring_nothing), json.dumps({"@vocab": UNDEFINED})
        # A context's own vocabulary covers every key, and may be relative to the one before it.
        if any("@vocab" in part and part["@vocab"] is not None for part in self._outermost()):
            return graph
        return f'{{"@context": {vocabulary}, "@graph": [{graph}]}}'

    def _outermost(self) -> list[dict[str, Any]]:
        context = self._contexts[0] if "@context" in self._record else []
        parts = context if isinstance(context, list) else [context]
        return [part for part in parts if isinstance(part, dict)]

    def _text(self, changed: Callable[[Any], Any]) -> str:
        originals = [holder["@context"] for holder in self._holders]
        for holder, context in zip(self._holders, self._contexts, strict=True):
            holder["@context"] = changed(context)
        text = json.dumps(self._record)
        for holder, context in zip(self._holders, originals, strict=True):
            holder["@context"] = context
        return text

    def _collect(self, item: Any, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise RecursionError
        if isinstance(item, dict):
            self.words.update(item)
            self.ids.update(id_ for key in ("id", "@id") if isinstance(id_ := item.get(key), str))
            if "@context" in item:
                self._holders.append(item)
        elif isinstance(item, float) and not math.isfinite(item):
            raise ValueError(f"{json.dumps(item)} is no number in JSON; leave the key out")
        for part in item.values() if isinstance(item, dict) else item if type(item) is list else ():
            if not isinstance(part, str):
                self._collect(part, depth + 1)
            elif part in linked_art_context():
                self.words.add(part)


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
    if re.search(r"linked\.art/.*linked.?art", local, re.IGNORECASE):
        raise ValueError(f'"{local}" is not the Linked Art context; write "{_LINKED_ART_ADDRESS}"')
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


def _ignoring_nothing(context: Any) -> Any:
    """A context makes the parser drop a key by giving it `null`, and all keys by being `null`."""
    if context is None:
        return [None, {"@vocab": UNDEFINED}]
    if isinstance(context, list):
        parts = map(_ignoring_nothing, context)
        return [each for part in parts for each in (part if isinstance(part, list) else [part])]
    if not isinstance(context, dict):
        return context
    ignored = (name for name, entry in context.items() if entry is None or entry == {"@id": None})
    return context | {
        name: UNDEFINED + name.removeprefix("@vocab")
        for name in ignored
        if name == "@vocab" or name.isidentifier()
    }
