"""A package's concept collections and controlled lists, with the IRIs that its data has."""

import re
from collections.abc import Container, Iterable
from dataclasses import replace
from math import inf
from pathlib import Path

from docs_build.findings import Location, SourceError
from docs_build.importers.drafts import DraftVocabulary, skipped
from docs_build.importers.readers.arches.texts import text
from docs_build.ontology.documents import Statements, read_document
from docs_build.ontology.iris import AAT, CRM, DCTERMS, SKOS, safe_iri
from docs_build.sources.vocabularies.concepts import Concept, distinct
from docs_build.sources.vocabularies.skos import Thesaurus
from docs_build.tables.grid import Remark, excerpt, worded
from docs_build.text import counted, is_web_address

_IDENTIFIER = f"{DCTERMS}identifier"
_PREFERRED_SCHEMES = (AAT, CRM)
"""Arches exports a concept under an identifier in one of these, unless it is set up otherwise."""
_ARCHES_ID = re.compile(r"(?i)(.*/)([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})")
_TAG = re.compile(r'^"[^"]*"')
"""The language that starts a literal in `Statements`."""
_LOCAL = re.compile(r"https?://(localhost|127\.0\.0\.1)\b")


def read_vocabularies(paths: Iterable[Path], remarks: list[Remark]) -> dict[str, DraftVocabulary]:
    """By Arches id. One with no terms is left out."""
    files = _Files()
    for path in paths:
        try:
            files.add(path, read_document(path, path.as_posix()).statements)
        except SourceError as error:
            remarks += skipped(error)
    thesaurus = Thesaurus(files.documents)
    members = {node: thesaurus.in_collection(node) for node in thesaurus.parts("collection")}
    lists = [node for node in thesaurus.parts("scheme") if node in files.of_lists]
    members |= {node: thesaurus.in_scheme(node) for node in lists}
    found = {}
    for node, nodes in members.items():
        location = files.locations.get(node, Location("reference_data"))
        name = thesaurus.concept(node).label or "Terms"
        iris = {each: files.iri(each) for each in nodes}
        ordered = _in_order(thesaurus, files, nodes)
        terms = distinct(_term(thesaurus, files, each, iris) for each in ordered)
        is_open = not all(is_sure for _, is_sure in iris.values())
        if terms:
            found[_id(node)] = DraftVocabulary(location, name, terms, is_open, _id(node))
        else:
            remarks.append(Remark(location, "skipped", worded("{} has no terms", excerpt(name))))
        if bare := sum(not term.label for term in terms):
            cause = "the package has no labels for {1} of {0}; export their thesaurus too"
            remarks.append(
                Remark(location, "kept", worded(cause, excerpt(name), counted(bare, "term")))
            )
        if is_open:
            message = worded(
                "{} is open, since the package does not show which IRIs "
                "the data has for some of its terms",
                excerpt(name),
            )
            remarks.append(Remark(location, "assumed", message))
    return found


class _Files:
    """Joins the files by Arches id, since each may have been exported from another server."""

    def __init__(self) -> None:
        self.documents: list[Statements] = []
        self.locations: dict[str, Location] = {}
        self.of_lists: set[str] = set()
        """What the files of controlled lists describe. There, a list is a concept scheme."""
        self.holders: dict[str, list[str]] = {}
        """The concepts under which a collection puts a concept."""
        self.sort_orders: dict[str, int] = {}
        self._nodes: dict[str, str] = {}
        self._identifiers: dict[str, list[str]] = {}

    def add(self, path: Path, statements: Statements) -> None:
        document = {
            self._node(subject): {key: list(map(self._node, each)) for key, each in about.items()}
            for subject, about in statements.items()
        }
        self.documents.append(document)
        if "controlled_lists" in path.parts[-3:]:
            self.of_lists |= document.keys()
        for node, about in document.items():
            self.locations.setdefault(node, Location(path.as_posix()))
            values = (re.sub(_TAG, "", each) for each in about.get(_IDENTIFIER, ()))
            self._identifiers.setdefault(node, []).extend(map(_identifier, values))
            for value in (v for key in about if key.endswith("sortorder") for v in about[key]):
                if number := re.fullmatch(r"-?[0-9]{1,9}", _identifier(re.sub(_TAG, "", value))):
                    self.sort_orders[node] = int(number[0])
            for member in about.get(f"{SKOS}member", ()):
                self.holders.setdefault(member, []).append(node)

    def iri(self, node: str) -> tuple[str, bool]:
        """The IRI that Arches exports for a concept, and whether the package settles it."""
        given = sorted(each for each in self._identifiers.get(node, ()) if is_web_address(each))
        if preferred := [each for each in given if each.startswith(_PREFERRED_SCHEMES)]:
            return preferred[0], True
        public = [each for each in given if not _LOCAL.match(each)]
        if node in self.of_lists:
            return [*public, *given, node][0], bool(public)
        match = _ARCHES_ID.fullmatch(node)
        own = f"{match[1].removesuffix('concepts/')}concepts/{match[2]}" if match else node
        # A package that was made on a developer's machine does not know its server's address.
        return ([*public, own][0], False) if _LOCAL.match(own) else (own, node in self.locations)

    def _node(self, value: str) -> str:
        is_resource = not value.startswith('"') and _ARCHES_ID.fullmatch(value)
        return self._nodes.setdefault(_id(value), value) if is_resource else value


def _in_order(thesaurus: Thesaurus, files: _Files, nodes: list[str]) -> list[str]:
    """As Arches offers them. A `sortorder` counts among the terms that are under the same one."""
    if files.sort_orders.keys().isdisjoint(nodes):
        return nodes
    places = {node: (files.sort_orders.get(node, inf), n) for n, node in enumerate(nodes)}

    def outline_number(node: str) -> list[tuple[float, int]]:
        chain = [node]
        while (above := _above(thesaurus, files, chain[0], places)) and above not in chain:
            chain.insert(0, above)
        return [places[each] for each in chain]

    return sorted(nodes, key=outline_number)


def _above(thesaurus: Thesaurus, files: _Files, node: str, among: Container[str]) -> str | None:
    holders = (*files.holders.get(node, ()), thesaurus.concept(node).broader)
    return next((each for each in holders if each and each in among), None)


def _term(
    thesaurus: Thesaurus, files: _Files, node: str, iris: dict[str, tuple[str, bool]]
) -> Concept:
    concept = thesaurus.concept(node)
    above = _above(thesaurus, files, node, iris)
    return replace(
        concept, iri=safe_iri(iris[node][0]), broader=safe_iri(iris[above][0]) if above else None
    )


def _id(node: str) -> str:
    return node.rpartition("/")[2].lower()


def _identifier(value: str) -> str:
    """The Reference Data Manager wraps it as `{"id": "…", "value": "…"}`."""
    match = re.search(r'"value":\s*"([^"]*)"', value)
    return (match[1] if match else text(value)).strip()
