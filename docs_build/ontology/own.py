"""An ontology that the user supplies as a file."""

from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from docs_build.findings import Location, SourceError
from docs_build.ontology.axioms import english, facts_of, kind_of
from docs_build.ontology.documents import Document, parse_document
from docs_build.ontology.facts import Fact
from docs_build.ontology.iris import DC, DCTERMS, OWL, RDF, RDFS, safe_iri, split_iri
from docs_build.ontology.namespaces import Namespaces, published_key
from docs_build.ontology.terms import OntologyHeader
from docs_build.reading.decoding import read_bytes
from docs_build.text import clipped


@dataclass(frozen=True, eq=False)
class OwnOntology:
    document: Document
    header: OntologyHeader
    """With the namespace that the file itself uses."""


def read_own(prefix: str, name: str, folder: Path, declared: str | None) -> OwnOntology:
    """`declared` is the prefix's namespace under `prefixes`, if any. Raises SourceError."""
    return _parsed(prefix, name, read_bytes(folder / name, name), declared)


@lru_cache(maxsize=32)
def _parsed(prefix: str, name: str, data: bytes, declared: str | None) -> OwnOntology:
    document = parse_document(data, name)
    terms = [iri for iri, about in document.statements.items() if kind_of(iri, about)]
    if not terms:
        message = "the file defines no class or property, so it is not an RDFS or OWL ontology"
        raise SourceError(Location(name).finding("bad-file", message))
    namespace = _namespace(prefix, terms, [declared, document.prefixes.get(prefix)])
    return OwnOntology(document, _header(prefix, namespace, document))


def own_facts(own: OwnOntology, namespaces: Namespaces, as_in_files: Namespaces) -> list[Fact]:
    """`as_in_files` has the namespaces as they were before `prefixes` moved any."""

    @cache
    def key_of(written: str) -> str:
        iri = safe_iri(written)
        keys = (namespaces.key(iri), as_in_files.key(iri), published_key(iri))
        return next((key for key in keys if key and not key.startswith(":")), f":{iri}")

    return facts_of(own.document.statements, key_of)


def _namespace(prefix: str, terms: list[str], named: list[str | None]) -> str:
    """The one that the project or the file gives the prefix, or else the one with most terms."""
    for namespace in named:
        if namespace and any(iri.startswith(namespace) for iri in terms):
            return safe_iri(namespace)

    def is_borrowed(iri: str) -> bool:
        key = published_key(iri)
        return iri.startswith(OWL) or bool(key and not key.startswith(f"{prefix}:"))

    counts = Counter(split_iri(iri)[0] for iri in [t for t in terms if not is_borrowed(t)] or terms)
    return safe_iri(min(counts, key=lambda namespace: (-counts[namespace], namespace)))


def _header(prefix: str, namespace: str, document: Document) -> OntologyHeader:
    headers = (
        about
        for about in document.statements.values()
        if f"{OWL}Ontology" in about.get(f"{RDF}type", ())
    )
    header = next(headers, {})

    def stated(*predicates: str) -> str:
        texts = (english(header.get(predicate, ())) for predicate in predicates)
        return clipped(" ".join(next(filter(None, texts), "").split()))

    title = stated(f"{DCTERMS}title", f"{DC}title", f"{RDFS}label") or prefix
    publisher = stated(
        *(f"{dc}{role}" for role in ("publisher", "creator") for dc in (DCTERMS, DC))
    )
    return OntologyHeader(prefix, title, stated(f"{OWL}versionInfo"), namespace, publisher)
