"""A JSON-LD context, read once, for choosing the keys that say a triple and nothing else.

A term whose definition goes beyond what is read here is never chosen, which is always safe:
its property is then written with a prefix.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from docs_build.ontology.definitions import cromulent_data

LINKED_ART = "https://linked.art/ns/v1/linked-art.json"
_PREFIX_ENDS = tuple(":/?#[]@")

_UNDERSTOOD = {"@id", "@type", "@container", "@context", "@language", "@protected", "@prefix"}


@dataclass(frozen=True, eq=False)
class Definition:
    iri: str
    usable: bool = True
    datatype: str | None = None
    """What a bare string under this key is taken for: a datatype, `@id` or `@vocab`."""
    language: str | bool | None = False
    """False where the context's default applies."""
    is_set: bool = False
    is_prefix: bool = False
    scoped: Any = None


class Context:
    """The terms in force at one place in a document."""

    def __init__(self, parent: "Context | None" = None, local: Any = None) -> None:
        self.terms: dict[str, Definition] = dict(parent.terms) if parent else {}
        self.language: str | None = parent.language if parent else None
        self._vocab: str = parent._vocab if parent else ""
        self._scopes: dict[Definition, Context] = {}
        for part in _parts(local):
            self.language = part.get("@language", self.language)
            self._vocab = str(part.get("@vocab", self._vocab) or "")
            for name, entry in part.items():
                if not name.startswith("@"):
                    self.terms[name] = self._define(name, entry, part)

    def within(self, definition: Definition | None) -> "Context":
        """This context with the terms that a class or property brings along."""
        if definition is None or not definition.scoped:
            return self
        if definition not in self._scopes:
            self._scopes[definition] = Context(self, definition.scoped)
        return self._scopes[definition]

    @cached_property
    def names(self) -> Mapping[str, str]:
        """The term for an IRI or a keyword."""
        return {d.iri: name for name, d in reversed(self.terms.items()) if d.usable}

    @cached_property
    def prefixes(self) -> Mapping[str, str]:
        """The prefix for a namespace."""
        return {d.iri: name for name, d in reversed(self.terms.items()) if d.is_prefix}

    @cached_property
    def reserved(self) -> frozenset[str]:
        """Every name that is defined here or in a scope below, so cannot be a new prefix."""
        return frozenset(self.terms).union(*(_names_in(d.scoped) for d in self.terms.values()))

    def _define(self, name: str, entry: Any, part: Mapping[str, Any]) -> Definition:
        if isinstance(entry, str):
            iri = self._expand(entry, part, (name,))
            return Definition(iri, is_prefix=iri.endswith(_PREFIX_ENDS) and ":" not in name)
        if not isinstance(entry, Mapping) or not isinstance(entry.get("@id", name), str):
            return Definition("", usable=False)
        container = entry.get("@container")
        datatype = entry.get("@type")
        return Definition(
            self._expand(entry.get("@id", name), part, (name,)),
            usable=_UNDERSTOOD.issuperset(entry)
            and container in (None, "@set", ["@set"])
            and datatype != "@json"
            and _is_plain(entry.get("@context", {})),
            datatype=self._expand(datatype, part, ()) if isinstance(datatype, str) else None,
            language=entry.get("@language", False),
            is_set=container is not None,
            is_prefix=entry.get("@prefix") is True,
            scoped=entry.get("@context"),
        )

    def _expand(self, text: str, part: Mapping[str, Any], seen: tuple[str, ...]) -> str:
        head, colon, rest = text.partition(":")
        if text.startswith("@") or rest.startswith("//"):
            return text
        if head in part and head not in seen:
            entry = part[head]
            target = entry.get("@id", head) if isinstance(entry, Mapping) else entry
            return self._expand(str(target), part, (*seen, head)) + rest
        if head in self.terms and head not in part:
            return self.terms[head].iri + rest
        return text if colon else self._vocab + text


@cache
def linked_art() -> Context:
    return Context(local=json.loads(cromulent_data("linked-art.json"))["@context"])


@cache
def key_order() -> Mapping[str, int]:
    """Where Linked Art puts each key. The others stand at 10,000."""
    return dict(json.loads(cromulent_data("key_order.json")))


def _parts(local: Any) -> list[Mapping[str, Any]]:
    parts = local if isinstance(local, list) else [local]
    return [part for part in parts if isinstance(part, Mapping)]


def _is_plain(local: Any) -> bool:
    return all(
        isinstance(part, Mapping) and "@import" not in part and "@propagate" not in part
        for part in (local if isinstance(local, list) else [local])
    )


def _names_in(local: Any) -> Iterator[str]:
    for part in _parts(local):
        for name, entry in part.items():
            yield name
            if isinstance(entry, Mapping):
                yield from _names_in(entry.get("@context"))
