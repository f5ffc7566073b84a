"""A vocabulary's terms, in the order of its page."""

from collections import defaultdict
from dataclasses import dataclass

from docs_build.catalog.entries import Vocabulary
from docs_build.sources.vocabularies.concepts import Concept


@dataclass(frozen=True)
class ListedTerm:
    term: Concept
    broader: Concept | None
    depth: int


def in_hierarchy(vocabulary: Vocabulary) -> list[ListedTerm]:
    """Each term followed by its narrower terms, and otherwise in the source's order."""
    narrower: defaultdict[str | None, list[Concept]] = defaultdict(list)
    for term in reversed(vocabulary.terms):
        narrower[term.broader].append(term)
    listed, waiting = [], [ListedTerm(term, None, 0) for term in narrower[None]]
    while waiting:
        listed.append(entry := waiting.pop())
        below = narrower.get(entry.term.iri, ())
        waiting += [ListedTerm(term, entry.term, entry.depth + 1) for term in below]
    return listed
