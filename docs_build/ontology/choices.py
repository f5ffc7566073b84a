"""From what `project.yml` chooses to the ontologies that are loaded."""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from docs_build.findings import Finding, Location, SourceError
from docs_build.ontology.editions import (
    ALIASES,
    EDITIONS,
    PUBLISHED_NAMESPACES,
    Edition,
    editions_of,
)
from docs_build.ontology.facts import Fact, read_index
from docs_build.ontology.iris import AAT, is_absolute, is_prefix, safe_iri
from docs_build.ontology.lexicon import Lexicon
from docs_build.ontology.merger import merge
from docs_build.ontology.namespaces import Namespaces
from docs_build.ontology.reasoner import Ontology
from docs_build.ontology.respelling import respelled, respellings
from docs_build.ontology.terms import OntologyHeader

if TYPE_CHECKING:
    from docs_build.ontology.own import OwnOntology

_FIXED = ("rdf", "rdfs", "xsd")
"""Every RDF tool relies on these namespaces."""
_OTHER_GEO = "http://www.w3.org/2003/01/geo/wgs84_pos#"
"""Also customarily `geo`: declaring it does not mean that GeoSPARQL has moved."""


def load_ontology(
    choices: Mapping[str, tuple[str, Location]],
    prefixes: Mapping[str, str],
    folder: Path,
    spellings: Iterable[tuple[str, Location]] = (),
) -> tuple[Ontology, list[Finding]]:
    """The defaults, with the versions and files in `choices` added or put in their place.

    The same settings and files give the same object, which remembers the paths read with it.
    """
    declared = _declared(prefixes)
    loaded: dict[str, Edition | OwnOntology] = {}
    findings: list[Finding] = []
    files: list[Path] = []
    chosen = {_canonical(key): choice for key, choice in choices.items()}
    for prefix, (value, where) in chosen.items():
        try:
            if edition := _edition(prefix, value, where, folder):
                loaded[prefix] = edition
                continue
            # Only projects with their own ontology pay for importing an RDF parser.
            from docs_build.ontology.own import read_own

            name = value.replace("\\", "/")
            files.append(folder / name)
            loaded[prefix] = read_own(prefix, name, folder, declared.get(prefix))
        except SourceError as error:
            findings += error.findings
    join = partial(_joined, tuple(loaded.items()), tuple(declared.items()), tuple(files))
    ontology = join(())
    renamed = respellings(spellings, ontology, findings)
    ontology = join(renamed) if renamed else ontology
    ontology.renew_searches()
    return ontology, findings


@lru_cache(maxsize=32)
def _joined(
    chosen: tuple[tuple[str, "Edition | OwnOntology"], ...],
    declared: tuple[tuple[str, str], ...],
    files: tuple[Path, ...],
    renamed: tuple[tuple[str, str], ...],
) -> Ontology:
    every = {e.header.prefix: e for e in EDITIONS if e.default} | dict(chosen)
    editions = {prefix: each for prefix, each in every.items() if isinstance(each, Edition)}
    owns = {prefix: each for prefix, each in chosen if not isinstance(each, Edition)}
    loaded = {prefix: edition.header for prefix, edition in editions.items()}
    loaded |= {prefix: own.header for prefix, own in owns.items()}
    namespaces, headers = _assign_prefixes(loaded, dict(declared), owns)
    stated = {p: read_index(edition) for p, edition in editions.items() if p in headers}
    stated |= _own_facts(owns, namespaces)
    # A code without a prefix is the CRM's, then a chosen ontology's, then a default's.
    order = dict.fromkeys(p for p in ("crm", *dict(chosen), *stated) if p in stated)
    facts = merge([(prefix, stated[prefix]) for prefix in order], namespaces.prefixes)
    facts = respelled(facts, dict(renamed)) if renamed else facts
    lexicon = Lexicon(facts, namespaces, frozenset(headers))
    return Ontology(lexicon, headers.values(), files, _fingerprint(facts, namespaces, headers))


def _canonical(prefix: str) -> str:
    lower = ALIASES.get(prefix.lower(), prefix.lower())
    return lower if editions_of(lower) else prefix


def _declared(prefixes: Mapping[str, str]) -> dict[str, str]:
    """An alias such as `sci` moves its ontology too, unless that has a namespace of its own."""
    return {
        prefix if ALIASES.get(prefix) in prefixes else ALIASES.get(prefix, prefix): safe_iri(iri)
        for prefix, iri in prefixes.items()
        if is_prefix(prefix) and is_absolute(iri) and prefix not in _FIXED
    }


def _edition(prefix: str, value: str, where: Location, folder: Path) -> Edition | None:
    """The bundled version that `value` names, or None if it names a file."""
    versions = editions_of(prefix)
    if value in versions:
        return versions[value]
    offered = " or ".join(f'"{version}"' for version in versions)
    if not is_prefix(prefix):
        message = f"`{prefix}` cannot be a prefix; use letters and digits, starting with a letter"
    elif prefix in _FIXED:
        message = f"{prefix} cannot be replaced; remove this line"
    elif "://" in value:
        message = (
            f"ontologies are never downloaded; save {value} in the source folder and name that file"
        )
    elif os.path.isfile(folder / value.replace("\\", "/")):  # noqa: PTH113 (Path's can raise)
        return None
    elif not re.fullmatch(r"v?[\d.]*", value):
        message = (
            f"the ontology file {value} does not exist; its name starts from the source folder"
        )
        raise SourceError(where.finding("bad-file", message))
    elif versions:
        message = f"{prefix} {value} is not bundled; choose {offered}, or name a file of your own"
    else:
        bundled = ", ".join(dict.fromkeys(edition.header.prefix for edition in EDITIONS))
        message = f"{prefix} is not bundled; name its file, or choose from {bundled}"
    raise SourceError(where.finding("bad-value", message))


def _assign_prefixes(
    loaded: Mapping[str, OntologyHeader],
    declared: Mapping[str, str],
    owns: Mapping[str, "OwnOntology"],
) -> tuple[Namespaces, dict[str, OntologyHeader]]:
    """Give each namespace one prefix. Any other prefix for it becomes an alias."""
    wanted = {prefix: each.namespace for prefix, each in loaded.items()} | {"aat": AAT}
    moved = {prefix: iri for prefix, iri in declared.items() if wanted.get(prefix) != iri}
    claims = [*(item for item in wanted.items() if item[0] not in moved), *moved.items()]
    for own in owns.values():
        claims += [
            (prefix, safe_iri(iri))
            for prefix, iri in sorted(own.document.prefixes.items())
            if is_prefix(prefix)
            and not editions_of(_canonical(prefix))
            # A file written for another version of a bundled ontology means the loaded one.
            and PUBLISHED_NAMESPACES.get(iri) not in loaded
        ]
    owners: dict[str, str] = {}
    written_as: dict[str, str] = {}
    for prefix, iri in claims:
        if prefix not in written_as:
            written_as[prefix] = owners.setdefault(iri, prefix)
    prefixes = {prefix: iri for iri, prefix in owners.items()}
    headers = {
        prefix: replace(header, namespace=prefixes[prefix])
        for prefix, header in loaded.items()
        if prefix in prefixes and (prefixes[prefix] != _OTHER_GEO or prefix in owns)
    }
    return Namespaces(prefixes, ALIASES | written_as), headers


def _own_facts(owns: Mapping[str, "OwnOntology"], namespaces: Namespaces) -> dict[str, list[Fact]]:
    if not owns:
        return {}
    from docs_build.ontology.own import own_facts

    as_in_files = Namespaces(
        {namespaces.aliases[p]: own.header.namespace for p, own in owns.items()}
    )
    return {prefix: own_facts(own, namespaces, as_in_files) for prefix, own in owns.items()}


def _fingerprint(
    facts: Mapping[str, Fact], namespaces: Namespaces, headers: Mapping[str, OntologyHeader]
) -> str:
    rows = [tuple(vars(fact).values()) for fact in facts.values()]
    return hashlib.sha256(json.dumps([rows, repr(namespaces), repr(headers)]).encode()).hexdigest()
