"""The terms of a vocabulary, wherever they are written."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from docs_build.languages import PLAIN, Text, changed, language_code, text_of
from docs_build.ontology import Ontology
from docs_build.paths import read_fixed_value
from docs_build.paths.steps import FixedValue
from docs_build.sources.nodes import Scalar
from docs_build.sources.values import Faults
from docs_build.sources.wording import quoted

_IRI = re.compile(r"<[A-Za-z][\w+.-]*+:[^<>]++>|[A-Za-z][\w+.-]*+:\S++")


@dataclass(frozen=True)
class Concept(FixedValue):
    """A fixed value that always has an IRI, and may lack a label."""

    iri: str = ""
    labels: tuple[tuple[str, str], ...] = ()
    """The preferred label in each language that the source names: `(("fr", "huile"),)`."""
    broader: str | None = None
    """The IRI of the term above it, if the same vocabulary has one. Never leads in a circle."""
    description: str = ""
    """Plain text."""


def looks_like_iri(text: str) -> bool:
    return bool(_IRI.fullmatch(text))


def starts_with_iri(text: str) -> bool:
    return bool(_IRI.match(text))


def preferred(texts: Sequence[tuple[str, str]]) -> str | None:
    """Of (language, text) pairs, the text with no language, or else the English, or else any.

    It has the others as its translations.
    """
    ranked = sorted(texts, key=lambda pair: (bool(pair[0]), pair[0].split("-")[0] != "en", pair[0]))
    versions: dict[str, str] = {}
    for language, text in ranked:
        # A label under a tag such as `@latin` is in no language that a project can list.
        if (code := language_code(language)) or not language:
            versions.setdefault(code or PLAIN, text)
    return text_of(versions) or next((text for _, text in ranked), None) or None


def listed_terms(items: Iterable[Scalar], ontology: Ontology, faults: Faults) -> list[Concept]:
    """Terms typed as fixed values are: `aat:300404670 "preferred terms"`."""

    def label_of(typed: str) -> str:
        return (read_fixed_value(typed, ontology)[0] or FixedValue()).label or ""

    terms = []
    for item in items:
        value, problems = read_fixed_value(item.text, ontology)
        if value and value.iri:
            label = changed(item.text, label_of) if isinstance(item.text, Text) else value.label
            labels = tuple(label.versions.items()) if isinstance(label, Text) else ()
            terms.append(Concept(value.iri, label or None, labels))
            for problem in problems:
                faults.add(item.location, problem.message, problem.code, problem.cause)
        else:
            advice = 'write an IRI and a label, such as aat:300404670 "preferred terms"'
            faults.add(item.location, f"{quoted(item.text)} is not a term; {advice}")
    return terms


def distinct(terms: Iterable[Concept]) -> tuple[Concept, ...]:
    """The first term of each IRI, with `broader` only where it leads to the top through them."""
    by_iri: dict[str, Concept] = {}
    for term in terms:
        first = by_iri.setdefault(term.iri, term)
        if first is not term and term.label and not first.label:
            by_iri[term.iri] = term
    settled: set[str] = set()
    for term in list(by_iri.values()):
        trail = {term.iri}
        while term.broader and term.iri not in settled:
            if term.broader in trail or term.broader not in by_iri:
                by_iri[term.iri] = replace(term, broader=None)
                break
            term = by_iri[term.broader]
            trail.add(term.iri)
        settled |= trail
    return tuple(by_iri.values())
