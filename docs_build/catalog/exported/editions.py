"""The ontologies that a catalog's paths were written with."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from docs_build.findings import Location
from docs_build.ontology import Ontology, load_ontology
from docs_build.ontology.editions import editions_of
from docs_build.ontology.terms import Kind

_NOT_A_TERM = re.compile(r'\{(?:[^}"]++|"(?:\\.|[^"\\])*+")*+\}|\[(?:\\.|[^\]\\])*+\]|<[^<>]*+>')
_CODED_TERM = re.compile(r"(?<![\w.-])[A-Za-z][\w.-]*+:[A-Z]++\d(?:[\w.]|-(?!>))*+")


def editions_in(ontology: Ontology) -> dict[str, str | None]:
    """By prefix, the bundled version that is loaded, or None for a file of the project's own."""
    found: dict[str, str | None] = {}
    for prefix in ontology.prefixes:
        if header := ontology.header(prefix):
            edition = editions_of(prefix).get(header.version)
            is_bundled = edition and replace(edition.header, namespace=header.namespace) == header
            found[prefix] = header.version if is_bundled else None
    return found


def ontology_for(
    paths: Iterable[str],
    editions: Mapping[str, str | None],
    prefixes: Mapping[str, str],
    project: Ontology | None,
) -> Ontology:
    """One that reads each term of `paths` as it is written there, and corrects none.

    That is `project` where it fits, because it also knows the project's own ontology files,
    which a catalog does not hold. It stands in for the settings that an older catalog lacks.
    """
    terms = sorted({t for p in paths for t in _CODED_TERM.findall(_NOT_A_TERM.sub(" ", p))})
    if project and not prefixes:
        editions, prefixes = editions_in(project), project.prefixes
    if project and _fits(project, editions, prefixes) and not _respelled(terms, project):
        return project
    nowhere = Location("")
    bundled = {p: (v, nowhere) for p, v in editions.items() if v and v in editions_of(p)}
    ontology, _ = load_ontology(bundled, prefixes, Path())
    spellings = [(term, nowhere) for term in _respelled(terms, ontology)]
    return load_ontology(bundled, prefixes, Path(), spellings)[0] if spellings else ontology


def _fits(
    ontology: Ontology, editions: Mapping[str, str | None], prefixes: Mapping[str, str]
) -> bool:
    has_editions = editions.items() <= editions_in(ontology).items()
    return has_editions and prefixes.items() <= ontology.prefixes.items()


def _respelled(terms: Iterable[str], ontology: Ontology) -> list[str]:
    """Those that this edition has under another name, as 7.1.3 has `crm:E22_Man-Made_Object`."""
    return [text for text in terms if ontology.term(text, Kind.CLASS).long != text]
