"""Vocabularies as the files of a source folder."""

from collections.abc import Iterable, Iterator, Mapping

import pyoxigraph as ox

from docs_build.catalog.entries import Catalog
from docs_build.catalog.slugs import slug
from docs_build.editing.yaml_text import Tree, yaml_text
from docs_build.importers.drafts import DraftVocabulary, Value
from docs_build.importers.repairs import page_numbering
from docs_build.languages import versions_of
from docs_build.ontology import Ontology
from docs_build.ontology.iris import RDF, SKOS
from docs_build.paths import format_fixed_value
from docs_build.sources.vocabularies.concepts import Concept
from docs_build.tables.fields.naming import hyphenated


def vocabulary_files(
    drafts: Mapping[str, DraftVocabulary], project: Catalog
) -> tuple[dict[str, str], dict[str, str]]:
    """What fields call each vocabulary, by the key that it has in `drafts`; and the new files."""
    present = {(each.name, each.iris): each.stem for each in project.vocabularies}
    stems = page_numbering(path.stem for path in (project.folder / "vocabularies").rglob("*"))
    references: dict[str, str] = {}
    files: dict[str, str] = {}
    for key, draft in sorted(drafts.items(), key=lambda item: (item[1].name, item[0])):
        content = draft.name, frozenset(term.iri for term in draft.terms)
        if content not in present:
            present[content] = stems.unused(slug(hyphenated(draft.name)))
            files |= _files(draft, present[content], project.ontology)
        references[key] = present[content]
    return references, files


def vocabulary_source(draft: DraftVocabulary, ontology: Ontology) -> tuple[dict[str, Value], str]:
    """Its keys, and its SKOS file if it needs one for a hierarchy, notes or several languages."""
    values: dict[str, Value] = {"name": draft.name, "open": "true" if draft.is_open else ""}
    if any(term.broader or term.description or term.labels[1:] for term in draft.terms):
        return values, as_turtle(triple for term in draft.terms for triple in _triples(term))
    return values | {"terms": tuple(format_fixed_value(t, ontology) for t in draft.terms)}, ""


def as_turtle(triples: Iterable[ox.Triple]) -> str:
    turtle = ox.serialize(triples, format=ox.RdfFormat.TURTLE, prefixes={"skos": SKOS})
    return (turtle or b"").decode()


def _files(draft: DraftVocabulary, stem: str, ontology: Ontology) -> dict[str, str]:
    values, turtle = vocabulary_source(draft, ontology)
    tree: dict[str, Tree] = {"name": draft.name, **({"open": True} if draft.is_open else {})}
    tree |= {"file": f"{stem}.ttl"} if turtle else {"terms": values["terms"]}
    skos = {f"vocabularies/{stem}.ttl": turtle} if turtle else {}
    return {f"vocabularies/{stem}.yml": yaml_text(tree), **skos}


def _triples(term: Concept) -> Iterator[ox.Triple]:
    def triple(name: str, value: ox.NamedNode | ox.Literal) -> ox.Triple:
        return ox.Triple(ox.NamedNode(term.iri), ox.NamedNode(name), value)

    yield triple(f"{RDF}type", ox.NamedNode(f"{SKOS}Concept"))
    for language, label in term.labels or [("", term.label or "")]:
        if label:
            yield triple(f"{SKOS}prefLabel", _literal(label, language))
    if term.broader:
        yield triple(f"{SKOS}broader", ox.NamedNode(term.broader))
    notes = versions_of(term.description)
    for language, note in notes.items():
        yield triple(f"{SKOS}definition", _literal(note, language if len(notes) > 1 else ""))


def _literal(text: str, language: str) -> ox.Literal:
    try:
        return ox.Literal(text, language=language.replace("_", "-") or None)
    except ValueError:
        return ox.Literal(text)
