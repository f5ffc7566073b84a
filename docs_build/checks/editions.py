"""Which bundled editions and namespaces fit a set of paths best."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from docs_build.checks.fit import fits_domain, fits_range
from docs_build.findings import Location
from docs_build.ontology import Ontology, load_ontology
from docs_build.ontology.editions import EDITIONS
from docs_build.ontology.facts import code_of
from docs_build.ontology.iris import is_local_name, split_iri
from docs_build.ontology.namespaces import home_of
from docs_build.ontology.terms import Kind
from docs_build.paths import read_path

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

    def load(self, folder: Path = Path()) -> Ontology:
        """`folder` is where the names of the user's own ontology files start."""
        here = Location("project.yml")
        choices = {prefix: (value, here) for prefix, value in self.ontologies.items()}
        spellings = [(text, here) for text in self.spellings]
        return load_ontology(choices, self.prefixes, folder, spellings)[0]


def choose_editions(
    paths: Iterable[str], given: OntologySettings | None = None, folder: Path = Path()
) -> OntologySettings:
    """`given`, with the editions, namespaces and spellings that the paths' terms call for.

    Each path starts with its root class, where that is known. What `given` sets is kept. Full IRIs
    are taken to be as the team's data has them, so a name that no edition has becomes a spelling.
    """
    given = given or OntologySettings()
    texts = list(dict.fromkeys(paths))
    iris = Counter(split_iri(iri) for text in texts for iri in _IRI.findall(text))
    used: dict[str, str] = {}
    for namespace, _ in Counter(namespace for namespace, _ in iris.elements()).most_common():
        if prefix := home_of(namespace):
            used.setdefault(prefix, namespace)
    settings = given
    for prefix, namespace in used.items():
        settings = _in_namespace(settings, prefix, namespace, given, folder)
    fixed = set(given.ontologies)
    while found := better_edition(Counter(texts), settings, folder, fixed, keeps_namespace=True):
        settings = found.settings
        fixed.add(found.prefix)
    return _with_spellings(settings, [iri for iri, _ in iris.most_common()], folder)


@dataclass(frozen=True)
class Improvement:
    prefix: str
    settings: OntologySettings
    cleared: int
    added: int


def better_edition(
    paths: Mapping[str, int],
    settings: OntologySettings,
    folder: Path,
    fixed: Iterable[str] = (),
    *,
    keeps_namespace: bool = False,
) -> Improvement | None:
    """The one change of edition that clears most faults. `paths` has how often each is used."""
    ontology = settings.load(folder)
    before = {text: _faults(text, ontology) for text in paths}
    faulty = [text for text in paths if before[text]]
    best, most = None, 0
    for prefix, other in _alternatives(faulty, settings, ontology, set(fixed), keeps_namespace):
        candidate = other.load(folder)
        # Reading every path again is slow, so the faulty ones are tried first.
        if sum(paths[t] * max(before[t] - _faults(t, candidate), 0) for t in faulty) <= most:
            continue
        changes = [paths[text] * (before[text] - _faults(text, candidate)) for text in paths]
        if sum(changes) > most:
            most, cleared = sum(changes), sum(change for change in changes if change > 0)
            best = Improvement(prefix, other, cleared, cleared - most)
    return best


def _alternatives(
    faulty: Sequence[str],
    settings: OntologySettings,
    ontology: Ontology,
    fixed: set[str],
    keeps_namespace: bool,
) -> Iterator[tuple[str, OntologySettings]]:
    """The other editions of the ontologies that the faulty paths use, the newest first."""
    paths = [read_path(text, ontology)[0] for text in faulty]
    terms = {term for path in paths if path for term in (*path.root, *path.terms)}
    prefixes = {term.prefix for term in terms}
    is_any_unknown = not all(paths) or not all(term.known for term in terms)
    for header in sorted((e.header for e in EDITIONS), key=lambda h: h.version, reverse=True):
        prefix, loaded = header.prefix, ontology.header(header.prefix)
        if prefix in fixed or not (prefix in prefixes or is_any_unknown):
            continue
        if loaded and loaded.version == header.version:
            continue
        moved = dict(settings.prefixes)
        if keeps_namespace and loaded and prefix in prefixes & _with_iris(faulty):
            moved[prefix] = loaded.namespace
        if moved.get(prefix) == header.namespace:
            del moved[prefix]
        ontologies = {**settings.ontologies, prefix: header.version}
        yield prefix, replace(settings, ontologies=ontologies, prefixes=moved)


def _with_iris(texts: Iterable[str]) -> set[str | None]:
    """The prefixes of the ontologies whose terms are written as full IRIs."""
    return {home_of(split_iri(iri)[0]) for text in texts for iri in _IRI.findall(text)}


def _faults(text: str, ontology: Ontology) -> int:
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
    settings: OntologySettings, iris: Sequence[tuple[str, str]], folder: Path
) -> OntologySettings:
    """The commonest spelling of each code, where that is not the edition's."""
    ontology = settings.load(folder)
    taken = {ontology.term(text, Kind.CLASS) for text in settings.spellings}
    spellings = []
    for namespace, name in iris:
        term = ontology.term_at(namespace + name, Kind.CLASS)
        is_same_code = term.known and code_of(name) == code_of(term.name) not in ("", name)
        if is_same_code and ontology.prefixes.get(term.prefix) == namespace and term not in taken:
            taken.add(term)
            if name != term.name and is_local_name(name):
                spellings.append(f"{term.prefix}:{name}")
    return replace(settings, spellings=(*settings.spellings, *sorted(spellings)))
