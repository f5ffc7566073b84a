"""The terms that SKOS statements give: all of them, or those of one scheme or collection."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress

from docs_build.ontology.documents import Statements
from docs_build.ontology.iris import DC, DCTERMS, OWL, RDF, RDFS, SKOS, safe_iri
from docs_build.sources.vocabularies.concepts import Concept, preferred
from docs_build.text import one_line

_XL = "http://www.w3.org/2008/05/skos-xl#"
_LABELS = (f"{SKOS}prefLabel", f"{_XL}prefLabel", f"{RDFS}label", f"{DCTERMS}title", f"{DC}title")
_NOTES = (f"{SKOS}definition", f"{SKOS}scopeNote", f"{RDFS}comment")
_PART_TYPES = {
    "scheme": {f"{SKOS}ConceptScheme"},
    "collection": {f"{SKOS}Collection", f"{SKOS}OrderedCollection"},
}
_SIGNS_OF_A_CONCEPT = {f"{SKOS}{name}" for name in ("inScheme", "topConceptOf", "broader")}


class Thesaurus:
    """Several files are read as one: Arches exports collections apart from their concepts."""

    def __init__(self, documents: Iterable[Statements]) -> None:
        self._about: dict[str, dict[str, list[str]]] = {}
        for statements in documents:
            for subject, about in statements.items():
                merged = self._about.setdefault(subject, {})
                for predicate, objects in about.items():
                    merged.setdefault(predicate, []).extend(objects)
        self._above = self._related(("broader",), "narrower")
        self._schemes = self._related(("inScheme", "topConceptOf"), "hasTopConcept")

    def parts(self, kind: str) -> dict[str, list[str]]:
        """The labels of each scheme or each collection, by its IRI."""
        nodes = [node for node in self._about if self._types(node) & _PART_TYPES[kind]]
        if kind == "scheme":
            nodes += [scheme for schemes in self._schemes.values() for scheme in schemes]
        return {n: [text for _, text in self._texts(n, _LABELS)] for n in dict.fromkeys(nodes)}

    def all_nodes(self) -> list[str]:
        """The concepts, or, in a file that has none, whatever has a label."""
        listed = [m for node in self.parts("collection") for m in self._direct_members(node)]
        stated = [
            node
            for node, about in self._about.items()
            if f"{SKOS}Concept" in self._types(node)
            or not _SIGNS_OF_A_CONCEPT.isdisjoint(about)
            or f"{SKOS}prefLabel" in about
        ]
        nodes = [*stated, *self._above, *self._schemes, *listed]
        nodes = nodes or [node for node in self._about if self._texts(node, _LABELS)]
        others = {f"{OWL}Ontology", f"{_XL}Label"}.union(*_PART_TYPES.values())
        return [node for node in dict.fromkeys(nodes) if not self._types(node) & others]

    def in_scheme(self, scheme: str) -> list[str]:
        """A concept that names no scheme is in those of the concept above it."""

        def is_in(node: str | None) -> bool:
            seen = set()
            while node and node not in self._schemes and node not in seen:
                seen.add(node)
                node = next(iter(self._above.get(node, ())), None)
            return scheme in self._schemes.get(node or "", ())

        return [node for node in self.all_nodes() if is_in(node)]

    def in_collection(self, collection: str) -> list[str]:
        """Members of members too: collections nest, and Arches gives concepts members."""
        found: dict[str, None] = {}
        waiting = [collection]
        while waiting:
            node = waiting.pop()
            if node not in found:
                found[node] = None
                waiting += reversed(self._direct_members(node))
        return [node for node in found if not self._types(node) & _PART_TYPES["collection"]]

    def concept(self, node: str) -> Concept:
        labels = self._texts(node, _LABELS)
        above = next(iter(self._above.get(node, ())), None)
        return Concept(
            safe_iri(node),
            preferred(labels),
            tuple(sorted(dict(reversed([pair for pair in labels if pair[0]])).items())),
            above and safe_iri(above),
            preferred(self._texts(node, _NOTES)) or "",
        )

    def _related(self, forward: tuple[str, ...], backward: str) -> dict[str, list[str]]:
        related: dict[str, list[str]] = {}
        for node in self._about:
            for target in (each for name in forward for each in self._nodes(node, SKOS + name)):
                related.setdefault(node, []).append(target)
            for source in self._nodes(node, SKOS + backward):
                related.setdefault(source, []).append(node)
        return related

    def _direct_members(self, node: str) -> list[str]:
        members, seen = [], set()
        cells = self._nodes(node, f"{SKOS}memberList")
        while cells and cells[0] not in seen:
            seen.add(cells[0])
            members += self._nodes(cells[0], f"{RDF}first")
            cells = self._nodes(cells[0], f"{RDF}rest")
        return members + self._nodes(node, f"{SKOS}member")

    def _types(self, node: str) -> set[str]:
        return set(self._objects(node, f"{RDF}type"))

    def _objects(self, node: str, predicate: str) -> list[str]:
        return self._about.get(node, {}).get(predicate, [])

    def _nodes(self, node: str, predicate: str) -> list[str]:
        return [each for each in self._objects(node, predicate) if not each.startswith('"')]

    def _texts(self, node: str, predicates: tuple[str, ...]) -> list[tuple[str, str]]:
        """Each language and text, of the first of the predicates that gives any."""
        found = (list(self._literals(node, predicate)) for predicate in predicates)
        return next(filter(None, found), [])

    def _literals(self, node: str, predicate: str) -> Iterator[tuple[str, str]]:
        for value in self._objects(node, predicate):
            # SKOS-XL keeps a label's text in a node of its own, and the Getty a note's.
            inner = self._objects(value, f"{_XL}literalForm") or self._objects(value, f"{RDF}value")
            for literal in (each for each in inner or [value] if each.startswith('"')):
                language, _, text = literal[1:].partition('"')
                if text := one_line(_unwrapped(text)):
                    yield language.lower(), text


def _unwrapped(text: str) -> str:
    """Arches exports each text as `{"id": "…", "value": "…"}`."""
    if text.startswith("{"):
        with suppress(ValueError, KeyError, RecursionError):
            return str(json.loads(text)["value"] or "")
    return text
