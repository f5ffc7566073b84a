"""The terms of a vocabulary that were reworded."""

from collections.abc import Iterator
from dataclasses import replace

from docs_build.catalog.entries import Vocabulary
from docs_build.changes.languages import Languages, Rewording
from docs_build.changes.pairs import Pairs
from docs_build.paths import format_fixed_value
from docs_build.sources.vocabularies.concepts import Concept


def term_rewordings(old: Vocabulary, new: Vocabulary, pairs: Pairs) -> Iterator[Rewording]:
    """Each term that has another label, description or broader term, as it would be typed."""
    earlier = {} if old.digest == new.digest else {term.iri: term for term in old.terms}
    for term in (term for term in new.terms if term.iri in earlier):
        for language, was, now in _labels(earlier[term.iri], term, pairs.languages):
            before = format_fixed_value(replace(term, label=was or None), pairs.old.ontology)
            after = format_fixed_value(replace(term, label=now or None), pairs.new.ontology)
            if not language:
                yield Rewording("", before, after)
            # A release keeps only those of a thesaurus's languages that its project listed.
            elif pairs.languages.is_in_both(language):
                yield Rewording(language, was and before, after if now or not was else "")


def _labels(old: Concept, new: Concept, languages: Languages) -> list[Rewording]:
    """The term's old and new label, for each language in which something about it changed."""
    before, after = old.label or "", new.label or ""
    changed = [each.language for each in languages.rewordings(old.description, new.description)]
    if old.broader != new.broader:
        changed.append("")
    found = {code: Rewording(code, before, after) for code in changed}
    found |= {each.language: each for each in languages.rewordings(before, after)}
    return list(found.values())
