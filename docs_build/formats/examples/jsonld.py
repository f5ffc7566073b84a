"""An example as nested JSON-LD, with exactly the triples of its Turtle."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import count
from typing import Any

from rdflib import Literal, URIRef

from docs_build.formats.examples.context import (
    LINKED_ART,
    Context,
    Definition,
    key_order,
    linked_art,
)
from docs_build.formats.examples.record import example_resources
from docs_build.formats.examples.resources import LABEL, Resource
from docs_build.ontology.datatypes import XSD
from docs_build.ontology.iris import split_iri
from docs_build.pattern.selection import Selection

_UNLISTED = 10_000
_NATIVE = {f"{XSD}integer": r"0|-?[1-9][0-9]{0,14}", f"{XSD}boolean": "true|false"}


def jsonld(selection: Selection) -> str:
    resources = example_resources(selection)
    schemes = {iri.partition(":")[0] for iri in _iris(resources) if "://" not in iri}
    stated, context = _context(selection.catalog.settings.jsonld_context)
    if not schemes.isdisjoint(context.prefixes.values()):
        # `dc:1` is an IRI as it stands, and this context would read it as another.
        stated, context = None, Context()
    writer = _Writer(resources, selection.catalog.ontology.prefixes, context.reserved | schemes)
    body = writer.document(context)
    added = dict(sorted(writer.added.items()))
    if stated is None:
        stated = added
    elif added:
        stated = [stated, added]
    return json.dumps({"@context": stated, **body}, indent=2, ensure_ascii=False) + "\n"


def _context(setting: str | Mapping[str, object]) -> tuple[object, Context]:
    """What the document says under `@context`, and what that means."""
    if setting == "linked-art":
        return LINKED_ART, linked_art()
    if isinstance(setting, str):
        return None, Context()
    # Its terms must reach nested nodes too.
    own = {name: meaning for name, meaning in setting.items() if name != "@propagate"}
    return own, _own_context(json.dumps(own))


@lru_cache(maxsize=4)
def _own_context(text: str) -> Context:
    return Context(local=json.loads(text))


def _iris(resources: Mapping[URIRef, Resource]) -> list[str]:
    return [iri for key, r in resources.items() for iri in (key, *r.classes, *r.properties)]


class _Writer:
    """Describes each resource once, as near to the root as it occurs, and elsewhere names it."""

    def __init__(
        self,
        resources: Mapping[URIRef, Resource],
        prefixes: Mapping[str, str],
        reserved: frozenset[str],
    ) -> None:
        self.added: dict[str, str] = {}
        self._resources = resources
        self._prefixes = {namespace: name for name, namespace in reversed([*prefixes.items()])}
        self._reserved = reserved
        self._root = next(iter(resources))
        self._homes: dict[URIRef, tuple[URIRef, str] | None] = {self._root: None}
        queue = [self._root]
        for subject in queue:
            for prop, values in resources[subject].properties.items():
                for value in values:
                    if isinstance(value, URIRef) and value not in self._homes:
                        self._homes[value] = (subject, prop)
                        queue.append(value)

    def document(self, context: Context) -> dict[str, Any]:
        return self._node(self._root, context, in_full=True)

    def _node(self, iri: URIRef, outer: Context, *, in_full: bool) -> dict[str, Any]:
        resource = self._resources[iri]
        types = [self._name(class_, outer) for class_ in resource.classes]
        # A class's own terms hold for this node alone; a property's hold for all below it.
        inner = outer
        for name in sorted(types):
            inner = inner.within(outer.terms.get(name))
        members: dict[str, Any] = {}
        for prop, values in resource.properties.items():
            if in_full or (prop == LABEL and all(isinstance(v, Literal) for v in values)):
                key = self._name(prop, inner)
                term = inner.terms.get(key)
                written = [
                    self._literal(value, term, inner.within(term))
                    if isinstance(value, Literal)
                    else self._node(
                        value, outer.within(term), in_full=self._homes[value] == (iri, prop)
                    )
                    for value in values
                ]
                members[key] = written if len(written) > 1 or (term and term.is_set) else written[0]
        head: dict[str, Any] = {inner.names.get("@id", "@id"): str(iri)}
        if types:
            head[outer.names.get("@type", "@type")] = types if len(types) > 1 else types[0]
        order = key_order()
        return head | dict(sorted(members.items(), key=lambda m: order.get(m[0], _UNLISTED)))

    def _literal(self, value: Literal, term: Definition | None, context: Context) -> object:
        text, datatype = str(value), str(value.datatype or "")
        implied = term.datatype if term else None
        if value.language:
            return {"@value": text, "@language": value.language}
        if not datatype:
            language = context.language if not term or term.language is False else term.language
            return {"@value": text} if implied or language else text
        if datatype == implied:
            return text
        # A JSON number with a fraction would be read as xsd:double, so decimals stay text.
        if not implied and datatype in _NATIVE and re.fullmatch(_NATIVE[datatype], text):
            return json.loads(text)
        return {context.names.get("@type", "@type"): self._short(datatype, context), "@value": text}

    def _name(self, iri: str, context: Context) -> str:
        return context.names.get(iri) or self._short(iri, context)

    def _short(self, iri: str, context: Context) -> str:
        namespace, local = split_iri(iri)
        prefix = context.prefixes.get(namespace) or self._add_prefix(namespace)
        short = f"{prefix}:{local}"
        return short if prefix and short not in context.terms else iri

    def _add_prefix(self, namespace: str) -> str | None:
        wanted = self._prefixes.get(namespace)
        if not wanted or wanted == "_":
            return None
        candidates = (f"{wanted}{number}" if number > 1 else wanted for number in count(1))
        return next(
            name
            for name in candidates
            if name not in self._reserved and self.added.setdefault(name, namespace) == namespace
        )
