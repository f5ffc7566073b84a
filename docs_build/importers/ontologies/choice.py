"""The settings under which imported terms mean what they meant where they came from."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.checks.editions import (
    OntologySettings,
    choose_editions,
    count_faults,
)
from docs_build.findings import Location
from docs_build.importers.drafts import Draft, paths_of
from docs_build.importers.ontologies.copies import originals
from docs_build.importers.ontologies.files import OntologyFile, ontology_files
from docs_build.importers.writing.prefixes import with_iris
from docs_build.importers.writing.project_file import read_settings
from docs_build.ontology import Ontology
from docs_build.ontology.editions import ALIASES, EDITIONS, GENERAL, editions_of
from docs_build.ontology.facts import code_of
from docs_build.ontology.iris import split_iri
from docs_build.ontology.namespaces import home_of
from docs_build.ontology.terms import Kind, Term
from docs_build.paths import read_path
from docs_build.tables.fields.naming import Numbering
from docs_build.tables.grid import Remark

_DEFAULTS = {e.header.prefix: e.header.version for e in EDITIONS if e.default}


@dataclass(frozen=True)
class Choice:
    """What an import adds to `project.yml`."""

    added: OntologySettings
    files: Mapping[str, Path] = field(default_factory=dict)
    """The ontology files to copy, by their names in the source folder."""
    originals: Mapping[str, Path] = field(default_factory=dict)
    """In an update, the package's version of each file that the project has a copy of."""

    def ontology(self, project: Catalog, prefixes: Mapping[str, str]) -> Ontology:
        """What the project would have with this choice, and with these further prefixes."""
        if self.added == OntologySettings() and not (prefixes or self.originals):
            return project.ontology
        own, values = OntologySettings.of(read_settings(project)), self.added.ontologies
        return OntologySettings(
            _read_from({**self.files, **self.originals}, {**own.ontologies, **values}),
            {**own.prefixes, **self.added.prefixes, **prefixes},
            own.spellings + self.added.spellings,
        ).load(project.folder)

    def remarks(self, location: Location) -> Iterator[Remark]:
        said = [
            f"{editions_of(prefix)[value].header.title} {value}"
            for prefix, value in self.added.ontologies.items()
            if value not in self.files
        ]
        said += [f"{prefix}: as {each}" for prefix, each in self.added.prefixes.items()]
        said += [f"the spelling {spelling}" for spelling in self.added.spellings]
        if said:
            message = f"the terms call for {', '.join(said)}; project.yml now says so"
            yield Remark(location, "assumed", message)
        for name, path in self.files.items():
            message = f"the models need this ontology, so it is copied to {name}"
            yield Remark(Location(path.as_posix()), "read", message)


def choose_ontologies(
    drafts: Sequence[Draft],
    paths: Sequence[Path],
    project: Catalog,
    remarks: list[Remark],
    *,
    is_update: bool = False,
) -> Choice:
    """`paths` are the ontology files that came with the drafts, the base one first.

    An ontology that the project has set or used stays as it is, but for a copy in an update.
    """
    fixed = _in_use(project, OntologySettings.of(read_settings(project)))
    exact: Counter[str] = Counter()
    for draft in drafts:
        exact.update(_exact_paths(draft))
    if exact:
        copied = originals(paths, fixed.ontologies, project.folder) if is_update else {}
        files = _new_files([p for p in paths if p not in copied.values()], project, fixed, remarks)
        fixed = replace(fixed, ontologies=_read_from(copied, fixed.ontologies))
        return replace(_for_iris(exact, files, fixed, project), originals=copied)
    typed = [p for d in drafts if not (d.iri_paths or d.prefixes) for p in _typed_paths(d)]
    return Choice(_for_typed_prefixes(typed, fixed, project.folder))


def _read_from(files: Mapping[str, Path], ontologies: Mapping[str, str]) -> dict[str, str]:
    """The setting, with each of these names replaced by where its file now lies."""
    return {p: str(files[v].absolute()) if v in files else v for p, v in ontologies.items()}


def _for_typed_prefixes(
    paths: Sequence[str], fixed: OntologySettings, folder: Path
) -> OntologySettings:
    """A code such as E40 fits an old edition too, so only a typed prefix says what is meant."""
    typed = {ALIASES.get(p, p) for p in re.findall(r"(\w+):\w", " ".join(paths))} - {"crm"}
    if not typed - GENERAL & {edition.header.prefix for edition in EDITIONS}:
        return OntologySettings()
    others = {prefix: version for prefix, version in _DEFAULTS.items() if prefix not in typed}
    given = replace(fixed, ontologies={**others, **fixed.ontologies})
    added = _beyond(choose_editions(paths, given, folder), fixed)
    return OntologySettings(
        {p: v for p, v in added.ontologies.items() if p in typed}, added.prefixes
    )


def _for_iris(
    paths: Collection[str], files: Sequence[OntologyFile], fixed: OntologySettings, project: Catalog
) -> Choice:
    """Bundled editions where they serve, and otherwise the files that came with the models."""
    given = replace(fixed, ontologies={**fixed.ontologies, **_editions_like(files, paths)})
    if not files:
        given = replace(given, prefixes={**_copied_namespaces(paths, project), **fixed.prefixes})
    chosen = choose_editions(paths, given, project.folder)
    places = {file.prefix: str(file.path.absolute()) for file in files}
    if needed := _needed(places, paths, chosen, project.folder):
        given = replace(given, ontologies={**given.ontologies, **needed})
        chosen = choose_editions(paths, given, project.folder)
    stems = Numbering(path.stem for path in (project.folder / "ontologies").glob("*"))
    copied = [file for file in files if file.prefix in needed]
    names = {f.prefix: f"ontologies/{stems.unused(f.path.stem)}{f.path.suffix}" for f in copied}
    added = _beyond(replace(chosen, ontologies={**chosen.ontologies, **names}), fixed)
    return Choice(added, {names[file.prefix]: file.path for file in copied})


def _new_files(
    paths: Sequence[Path], project: Catalog, fixed: OntologySettings, remarks: list[Remark]
) -> list[OntologyFile]:
    """Those that the project has no copy of, and no other edition of."""
    present = {path.read_bytes() for path in project.ontology.files if path.is_file()}
    new = [path for path in paths if not (present and path.read_bytes() in present)]
    found = ontology_files(new, [*fixed.ontologies, *fixed.prefixes], remarks)
    return [file for file in found if file.prefix not in fixed.ontologies]


def _editions_like(files: Sequence[OntologyFile], paths: Collection[str]) -> dict[str, str]:
    """For each file of an ontology that the paths use, the bundled edition that is most like it."""
    used = {term.prefix for term in _terms(paths, choose_editions(paths).load())} if files else ()
    return {f.prefix: f.nearest_version for f in files if f.nearest_version and f.prefix in used}


def _copied_namespaces(paths: Iterable[str], project: Catalog) -> dict[str, str]:
    """By prefix, a namespace that no one publishes, but whose terms are mostly that ontology's.

    `http://purl.org/NET/cidoc-crm/core#` is such a copy of the CRM.
    """
    ontology, names = project.ontology, dict[str, set[str]]()
    for iri in re.findall(r"<([^<>]*)>", " ".join(paths)):
        namespace, name = split_iri(iri)
        names.setdefault(namespace, set()).add(name)
    homes, copies = set(map(home_of, names)), dict[str, str]()
    for namespace in sorted(names, key=lambda each: (-len(names[each]), each)):
        if home_of(namespace) or namespace in ontology.prefixes.values():
            continue
        terms = ((name, ontology.term(name, Kind.CLASS)) for name in names[namespace])
        alike = Counter(
            t.prefix for name, t in terms if code_of(name) and t.known and t.name == name
        )
        for prefix, count in alike.items():
            if 2 * count > len(names[namespace]) and prefix not in homes:
                copies.setdefault(prefix, namespace)
    return copies


def _beyond(chosen: OntologySettings, fixed: OntologySettings) -> OntologySettings:
    """What `project.yml` must say, since neither the project nor the defaults do."""
    editions = {p: v for p, v in chosen.ontologies.items() if v != _DEFAULTS.get(p)}
    spellings = (each for each in chosen.spellings if each not in fixed.spellings)
    return OntologySettings(
        {prefix: each for prefix, each in editions.items() if prefix not in fixed.ontologies},
        {prefix: each for prefix, each in chosen.prefixes.items() if prefix not in fixed.prefixes},
        tuple(each for each in spellings if each.partition(":")[0] not in fixed.ontologies),
    )


def _in_use(project: Catalog, own: OntologySettings) -> OntologySettings:
    """The project's settings, with the editions and namespaces that it uses by default."""
    terms = [t for each in project.fields.values() for path in each.paths for t in path.terms]
    terms += [term for model in project.owners for term in model.classes]
    headers = [h for h in project.ontology.headers(terms) if h.prefix not in GENERAL]
    return replace(
        own,
        ontologies={header.prefix: header.version for header in headers} | dict(own.ontologies),
        prefixes={header.prefix: header.namespace for header in headers} | dict(own.prefixes),
    )


def _typed_paths(draft: Draft) -> list[str]:
    return [path for row in draft.rows for path in paths_of(row)]


def _exact_paths(draft: Draft) -> Collection[str]:
    """The paths of a file that says which namespace each of its terms is in."""
    if draft.iri_paths or not draft.prefixes:
        return draft.iri_paths
    root = str(draft.attributes.get("class", ""))
    rooted = (root + path if path.startswith("->") else path for path in _typed_paths(draft))
    return [with_iris(path, draft.prefixes) for path in rooted]


def _needed(
    files: Mapping[str, str], paths: Collection[str], bundled: OntologySettings, folder: Path
) -> dict[str, str]:
    """The files without which a path that all of them together allow would have a fault."""

    def faulty(chosen: Mapping[str, str]) -> set[str]:
        ontology = replace(bundled, ontologies={**bundled.ontologies, **chosen}).load(folder)
        return {path for path in paths if not _is_sound(path, ontology)}

    without_files = faulty({}) if files else set()
    if not without_files or without_files <= (true_faults := faulty(files)):
        return {}
    needed = dict(files)
    for prefix in files:
        fewer = {other: name for other, name in needed.items() if other != prefix}
        if faulty(fewer) <= true_faults:
            needed = fewer
    # A package that lacks some of its files can be worse off with the rest than with none.
    return needed if len(faulty(needed)) < len(without_files) else {}


def _is_sound(text: str, ontology: Ontology) -> bool:
    """A term of no loaded ontology draws no warning, but is better known and checked."""
    path = read_path(text, ontology)[0]
    is_known = path is not None and all(term.known for term in (*path.root, *path.terms))
    return is_known and not count_faults(text, ontology)


def _terms(texts: Iterable[str], ontology: Ontology) -> Iterator[Term]:
    for path in (read_path(text, ontology)[0] for text in texts):
        yield from (*path.root, *path.terms) if path else ()
