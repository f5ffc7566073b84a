"""Which bundled editions and namespaces fit a set of paths best."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

from docs_build.checks.fit import fits_domain, fits_range
from docs_build.findings import Location
from docs_build.ontology import Ontology, load_ontology
from docs_build.ontology.editions import EDITIONS, editions_of
from docs_build.ontology.facts import code_of
from docs_build.ontology.iris import is_local_name, split_iri
from docs_build.ontology.namespaces import home_of
from docs_build.ontology.terms import Kind
from docs_build.paths import read_path
from docs_build.sources.project import Project

EDITION_CODES = frozenset(
    ("unknown-term", "misspelled-term", "deprecated-term", "domain", "range", "path-syntax")
)
"""The findings that another edition can clear."""

_IRI = re.compile(r"https?://(?:(?!->)[^\s<>\[\]{}\"])+")


@dataclass(frozen=True)
class OntologySettings:
    """The values of `ontologies`, `prefixes` and `spellings` in `project.yml`."""

    ontologies: Mapping[str, str] = field(default_factory=dict)
    prefixes: Mapping[str, str] = field(default_factory=dict)
    spellings: tuple[str, ...] = ()

    @classmethod
    def of(cls, project: Project) -> "OntologySettings":
        chosen = {prefix: value for prefix, (value, _) in project.ontologies.items()}
        return cls(chosen, project.prefixes, tuple(text for text, _ in project.spellings))

    def load(self, folder: Path = Path()) -> Ontology:
        """`folder` is where the names of the user's own ontology files start."""
        here = Location("project.yml")
        choices = {prefix: (value, here) for prefix, value in self.ontologies.items()}
        spellings = [(text, here) for text in self.spellings]
        return load_ontology(choices, self.prefixes, folder, spellings)[0]


def choose_editions(
    paths: Iterable[str],
    given: OntologySettings | None = None,
    folder: Path = Path(),
    *,
    changeable: Iterable[str] = (),
    least: int = 1,
) -> OntologySettings:
    """`given`, with the editions, namespaces and spellings that the paths' terms call for.

    Each path starts with its root class, where that is known. What `given` sets is kept, but for
    the editions of the `changeable` prefixes. Another edition must clear at `least` so many faults.
    Full IRIs are taken to be as the team's data has them, so a name that no edition has becomes a
    spelling.
    """
    settings = given = given or OntologySettings()
    uses = Counter(paths)
    iris: Counter[tuple[str, str]] = Counter()
    for text, count in uses.items():
        for iri in _IRI.findall(text):
            iris[split_iri(iri)] += count
    namespaces: dict[str, str] = {}
    for namespace, _ in _by_namespace(iris).most_common():
        if prefix := home_of(namespace):
            namespaces.setdefault(prefix, namespace)
    for prefix, namespace in namespaces.items():
        settings = _in_namespace(settings, prefix, namespace, given, folder)
    fixed = set(given.ontologies).difference(changeable)
    while found := _best_edition(uses, settings, folder, fixed, least):
        prefix, version = found
        settings = _with_edition(settings, prefix, version, uses, folder)
        fixed.add(prefix)
    return _with_spellings(settings, iris, folder)


def cleared_and_added(uses: Mapping[str, int], old: Ontology, new: Ontology) -> tuple[int, int]:
    """How many faults go, and how many come. `uses` has how often each path is used."""
    changes = [
        count * (count_faults(text, old) - count_faults(text, new)) for text, count in uses.items()
    ]
    return sum(each for each in changes if each > 0), -sum(each for each in changes if each < 0)


def _by_namespace(iris: Counter[tuple[str, str]]) -> Counter[str]:
    uses: Counter[str] = Counter()
    for (namespace, _), count in iris.items():
        uses[namespace] += count
    return uses


def _best_edition(
    uses: Mapping[str, int], settings: OntologySettings, folder: Path, fixed: set[str], least: int
) -> tuple[str, str] | None:
    """The prefix and version of the one change that clears most faults."""
    ontology = settings.load(folder)
    faulty = {text: count for text, count in uses.items() if count_faults(text, ontology)}
    best, most = None, least - 1
    for prefix, version in _other_editions(faulty, ontology):
        if prefix in fixed or sum(n * count_faults(t, ontology) for t, n in faulty.items()) <= most:
            continue
        other = _with_edition(settings, prefix, version, uses, folder).load(folder)
        # Reading every path again is slow, so the faulty ones are tried first.
        if cleared_and_added(faulty, ontology, other)[0] > most:
            cleared, added = cleared_and_added(uses, ontology, other)
            if cleared - added > most:
                best, most = (prefix, version), cleared - added
    return best


def _other_editions(faulty: Iterable[str], ontology: Ontology) -> Iterator[tuple[str, str]]:
    """Those of the ontologies that the faulty paths use, or may mean, the newest first."""
    paths = [read_path(text, ontology)[0] for text in faulty]
    terms = {term for path in paths if path for term in (*path.root, *path.terms)}
    prefixes = {term.prefix for term in terms}
    unknown_codes = any(code_of(t.short.rpartition(":")[2]) for t in terms if not t.known)
    for header in sorted((e.header for e in EDITIONS), key=lambda h: h.version, reverse=True):
        loaded = ontology.header(header.prefix)
        is_loaded = loaded and loaded.version == header.version
        if not is_loaded and (header.prefix in prefixes or unknown_codes):
            yield header.prefix, header.version


def _with_edition(
    settings: OntologySettings, prefix: str, version: str, paths: Iterable[str], folder: Path
) -> OntologySettings:
    """An ontology stays in its namespace if the paths write that out."""
    loaded, prefixes = settings.load(folder).header(prefix), dict(settings.prefixes)
    if loaded and any(loaded.namespace in text for text in paths):
        prefixes[prefix] = loaded.namespace
    if prefixes.get(prefix) == editions_of(prefix)[version].header.namespace:
        del prefixes[prefix]
    return replace(settings, ontologies={**settings.ontologies, prefix: version}, prefixes=prefixes)


@lru_cache(maxsize=65536)
def count_faults(text: str, ontology: Ontology) -> int:
    path, problems = read_path(text, ontology)
    count = sum(problem.code in EDITION_CODES for problem in problems)
    source = path.root if path else ()
    for step in path.steps if path else ():
        count += not fits_domain(step.property, source, ontology)
        count += not fits_range(step.property, step.node, ontology)
        source = step.node.classes
    return count


def _in_namespace(
    settings: OntologySettings, prefix: str, namespace: str, given: OntologySettings, folder: Path
) -> OntologySettings:
    """The newest edition published in the namespace, or else the loaded one moved there."""
    loaded = settings.load(folder).header(prefix)
    if (loaded and loaded.namespace == namespace) or prefix in given.prefixes:
        return settings
    headers = [edition.header for edition in EDITIONS if edition.header.prefix == prefix]
    there = [header for header in headers if header.namespace == namespace]
    ontologies, prefixes = dict(settings.ontologies), dict(settings.prefixes)
    if prefix not in ontologies and (there or not loaded):
        ontologies[prefix] = (there or headers)[-1].version
    if not there or prefix in given.ontologies:
        prefixes[prefix] = namespace
    return replace(settings, ontologies=ontologies, prefixes=prefixes)


def _with_spellings(
    settings: OntologySettings, iris: Counter[tuple[str, str]], folder: Path
) -> OntologySettings:
    """The commonest spelling of each code, where it is commoner than the edition's."""
    ontology = settings.load(folder)
    taken = {ontology.term(text, Kind.CLASS) for text in settings.spellings}
    spellings = []
    for namespace, name in sorted(iris, key=lambda iri: (-iris[iri], iri)):
        term = ontology.term_at(namespace + name, Kind.CLASS)
        is_same_code = term.known and code_of(name) == code_of(term.name) not in ("", name)
        if is_same_code and ontology.prefixes.get(term.prefix) == namespace and term not in taken:
            taken.add(term)
            if iris[namespace, name] > iris[namespace, term.name] and is_local_name(name):
                spellings.append(f"{term.prefix}:{name}")
    return replace(settings, spellings=(*settings.spellings, *sorted(spellings)))
