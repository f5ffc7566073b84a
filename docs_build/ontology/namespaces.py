"""The prefixes in force, and the way between IRIs and keys."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property

from docs_build.ontology.editions import PUBLISHED_NAMESPACES, editions_of
from docs_build.ontology.iris import is_local_name, safe_iri, split_iri
from docs_build.ontology.terms import UNDECLARED

_ERLANGEN = re.compile(r"erlangen-crm\.org/(?:(efrbroo)/(?:\d+/)?|(?:current|\d+)/)")


@dataclass(frozen=True)
class Namespaces:
    prefixes: Mapping[str, str]
    """One prefix for each namespace."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """Further prefixes that are read, and the ones that are written for them."""

    def prefix(self, written: str) -> str | None:
        prefix = self.aliases.get(written, written)
        return prefix if prefix in self.prefixes else None

    def iri(self, key: str) -> str:
        prefix, _, name = key.partition(":")
        return safe_iri(self.prefixes[prefix] + name if prefix else name)

    def key(self, iri: str) -> str:
        for prefix, namespace in self._longest_first:
            if iri.startswith(namespace) and is_local_name(iri[len(namespace) :]):
                return f"{prefix}:{iri[len(namespace) :]}"
        return f":{iri}"

    def compact(self, iri: str) -> str:
        """As a path spells it: `aat:300404670`, or `<iri>`."""
        prefix, _, name = iri.removeprefix(UNDECLARED).partition(":")
        if iri.startswith(UNDECLARED) and is_local_name(name) and is_local_name(prefix):
            return f"{prefix}:{name}"
        key = self.key(safe_iri(iri))
        return f"<{key[1:]}>" if key.startswith(":") else key

    @cached_property
    def _longest_first(self) -> list[tuple[str, str]]:
        return sorted(self.prefixes.items(), key=lambda item: -len(item[1]))


def published_key(iri: str) -> str | None:
    """The key of an IRI in any namespace that a bundled ontology has had."""
    namespace, name = split_iri(iri)
    prefix = _published().get(_bare(namespace))
    return f"{prefix}:{name}" if prefix and is_local_name(name) else None


def home_of(namespace: str) -> str | None:
    """The bundled ontology whose terms a namespace holds, be it a copy such as Erlangen's."""
    if found := _ERLANGEN.fullmatch(_bare(namespace)):
        return "frbroo" if found[1] else "crm"
    # The extensions have been published under many addresses, each ending in their name.
    named = re.search(r"/(crm[a-z]+|frbroo|lrmoo)(?:\.rdfs)?[/#]$", _bare(namespace))
    return _published().get(_bare(namespace)) or (
        named[1] if named and editions_of(named[1]) else None
    )


@cache
def _published() -> dict[str, str]:
    return {_bare(namespace): prefix for namespace, prefix in PUBLISHED_NAMESPACES.items()}


def _bare(namespace: str) -> str:
    return re.sub(r"^https?://(www\.)?", "", namespace.lower())
