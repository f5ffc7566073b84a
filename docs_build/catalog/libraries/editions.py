"""What to say when a library was written with other ontologies than this project has."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from docs_build.catalog.entries import Field, Library, Model
from docs_build.catalog.exported.editions import editions_in
from docs_build.catalog.libraries.rewriting import terms_in
from docs_build.findings import Finding, Location, Severity
from docs_build.ontology import Ontology
from docs_build.ontology.terms import UNDECLARED, Term
from docs_build.sources.wording import quoted
from docs_build.text import counted, first_few


def terms_used(entries: Iterable[object]) -> set[Term]:
    terms: set[Term] = set()
    for entry in entries:
        if isinstance(entry, Model):
            terms |= {*entry.classes, *terms_used(entry.fields if entry.kind != "model" else ())}
        elif isinstance(entry, Field):
            terms.update(term for path in entry.paths for term in terms_in(path))
    return terms


def edition_findings(
    library: Library, used: Iterable[Term], ontology: Ontology, where: Location
) -> Iterator[Finding]:
    """A warning where one of the `used` terms is not the same here, and otherwise a note."""
    theirs, ours = library.catalog.ontology, editions_in(ontology)
    changed: dict[str, list[Term]] = {}
    undeclared: dict[str, Term] = {}
    for term in sorted(used):
        here = ontology.term_at(term.iri, term.kind)
        if term.iri.startswith(UNDECLARED):
            prefix, colon, _ = term.written.partition(":")
            undeclared |= {prefix: term} if colon else {}
        elif here.iri != term.iri or (term.known and not here.known and term.prefix in ours):
            changed.setdefault(term.prefix, []).append(term)
    subject = f"the library {quoted(library.name)}"
    for prefix, term in undeclared.items():
        advice = 'ask its authors, and add it under "prefixes"'
        if library.editions:
            advice = "ask its authors to declare it, or override the path"
        message = (
            f"{subject} uses {term.written} and does not say what {prefix} stands for; {advice}"
        )
        yield where.finding("library-edition", message)
    in_paths = {term.prefix for term in terms_used(library.catalog.fields.values())}
    for prefix in sorted({*changed, *(in_paths & library.editions.keys())}):
        version, namespace = library.editions.get(prefix), theirs.prefixes.get(prefix)
        setting = f'write {prefix}: "{version}" under "ontologies"'
        ask = 'ask its authors for the file, and name it under "ontologies"'
        if prefix not in ours:
            if any(ontology.prefixes[each] == namespace for each in ours):
                continue
            problem = f"uses the ontology {prefix}, which this project lacks"
            advice = f"to have its terms checked and explained, {setting if version else ask}"
        elif library.editions and namespace != ontology.prefixes[prefix]:
            problem = f"has {prefix} in the namespace {namespace}, and this project in another"
            advice = f'to use the same, write {prefix}: {namespace} under "prefixes"'
        elif prefix in library.editions and version != ours[prefix]:
            named = [
                f"{prefix} {each}" if each else f"a {prefix} file of its own"
                for each in (version, ours[prefix])
            ]
            problem = f"is written for {named[0]}, and this project for {named[1]}"
            advice = f"to use the same, {setting if version else ask}"
        elif prefix in changed and library.editions:
            problem = f"spells terms of {prefix} otherwise than this project's edition"
            advice = 'to use the same, list them under "spellings"'
        elif prefix in changed:
            problem = f"is written for another edition of {prefix} than this project"
            advice = 'ask its authors which, and name that under "ontologies"'
        else:
            continue
        if terms := changed.get(prefix):
            some = first_few([term.long for term in terms], 3)
            problem += (
                f", which renames or lacks {counted(len(terms), 'borrowed term')} ({some}), "
                "so the two describe different data"
            )
        finding = where.finding("library-edition", f"{subject} {problem}; {advice}")
        yield finding if terms else replace(finding, severity=Severity.NOTE)
