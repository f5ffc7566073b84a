"""A source folder in, a checked catalog out."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from docs_build.catalog.definitions import distinct_outlines, find_definitions
from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Catalog, Library
from docs_build.catalog.libraries.borrowing import borrow
from docs_build.catalog.libraries.reading import adopted_prefixes, read_libraries
from docs_build.catalog.references import References
from docs_build.catalog.releases import read_releases
from docs_build.catalog.resolver import Resolver
from docs_build.catalog.vocabularies import Vocabularies
from docs_build.checks import check_catalog
from docs_build.checks.released_ids import reused_ids
from docs_build.checks.translations import untranslated
from docs_build.findings import Finding, Location, Severity, SourceError
from docs_build.ontology import Ontology, load_ontology
from docs_build.sources.files import IMPORT_JOURNAL, Reading, has_error
from docs_build.sources.folder import report_misplaced, source_files
from docs_build.sources.memory import Memory
from docs_build.sources.outlines import read_fields, read_outlines
from docs_build.sources.project import Project, read_project


def load_catalog(folder: Path) -> Catalog:
    """Every fault in the sources is in the catalog's `findings`, errors too.

    Raises UsageError when there is no such folder.
    """
    return Loader(folder).load()


def load_unchecked(folder: Path) -> Catalog:
    """For sources that are known to load. The catalog has no findings."""
    return _read_catalog(Reading(folder, Memory()), with_checks=False)


class Loader:
    """Loads one folder again and again, and repeats only the work that an edit has outdated."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._memory = Memory()

    def load(self) -> Catalog:
        """What `load_catalog` gives. A field that no edit touched is the same object as before."""
        self._memory.start_load()
        reading = Reading(self.folder, self._memory)
        try:
            return _read_catalog(reading)
        except SourceError as error:
            # Reading had to stop: the format is a newer one, or the faults have no end.
            nothing = replace(empty_catalog(), folder=self.folder, inputs=tuple(reading.inputs))
            found = dict.fromkeys([*reading.findings, *error.findings])
            return check_catalog(nothing, found, Project(), Memory())


def _ontology(project: Project, folder: Path) -> tuple[Ontology, list[Finding]]:
    return load_ontology(project.ontologies, project.prefixes, folder, project.spellings)


def _with_libraries(project: Project, reading: Reading) -> tuple[Project, tuple[Library, ...]]:
    """The project gains the prefixes that only its libraries declare."""
    if not project.libraries:
        return project, ()
    ontology = _ontology(project, reading.folder)[0]
    libraries = tuple(read_libraries(project, ontology, reading))
    prefixes = {**adopted_prefixes(libraries, ontology), **project.prefixes}
    return replace(project, prefixes=prefixes), libraries


def _read_catalog(reading: Reading, with_checks: bool = True) -> Catalog:
    folder, found = reading.folder, reading.findings
    names = source_files(reading)
    project = read_project(names["project"], reading)
    project, libraries = _with_libraries(project, reading)
    ontology, ontology_findings = _ontology(project, folder)
    found += ontology_findings

    lists = [reading.remembered(name, partial(read_fields, name)) for name in names["fields"]]
    shared = [record for records in lists for record in records]
    known_ids = [record.values["id"] for record in shared]
    known_ids += (id_ for library in libraries for id_ in library.catalog.fields)
    outlines = read_outlines(names, known_ids, reading)
    records = [*shared, *(record for outline in outlines for record in outline.field_records)]
    vocabularies = Vocabularies(names["vocabularies"], records, reading, ontology)
    report_misplaced(reading, names["other"])
    if (folder / IMPORT_JOURNAL).exists():
        message = "an import was cut short; run it again, and it first undoes what it had written"
        found.append(Location(IMPORT_JOURNAL).finding("bad-file", message))
    if not found and not reading.inputs:
        message = "the source folder has no .yml files in models/, collections/ or fields/"
        found.append(Location("models").finding("bad-file", message))

    borrowed = borrow(libraries, project, shared, outlines, vocabularies.named, ontology, reading)
    vocabularies.include(borrowed.vocabularies, borrowed.offered.get("vocabulary", ()))
    categories = {**project.settings.categories, **borrowed.categories}
    settings = replace(project.settings, categories=categories)
    definitions = find_definitions([*borrowed.fields, *shared], outlines, reading)
    distinct = distinct_outlines(outlines, found)
    references = References(
        distinct,
        vocabularies,
        settings,
        reading,
        borrowed.collections,
        borrowed.models,
        borrowed.offered,
    )
    resolver = Resolver(definitions, references, ontology, found, reading.memory)
    models = {outline: resolver.model(outline) for outline in (*outlines, *borrowed.collections)}
    distinct += borrowed.collections
    catalog = Catalog(
        folder,
        settings,
        ontology,
        {id_: resolver.field(id_) for id_ in definitions},
        tuple(models[outline] for outline in distinct if outline.kind == "model"),
        tuple(models[outline] for outline in distinct if outline.kind == "collection"),
        inputs=tuple(dict.fromkeys([*reading.inputs, *ontology.files])),
        vocabularies=tuple(vocabularies.named),
        libraries=libraries,
        origins=borrowed.origins,
    )
    found += untranslated(catalog)
    if project.releases:
        releases = tuple(read_releases(project, catalog, reading))
        inputs = tuple(dict.fromkeys([*catalog.inputs, *reading.inputs]))
        catalog = replace(catalog, releases=releases, inputs=inputs)
        found += reused_ids(catalog)
    if not with_checks:
        return catalog
    if not has_error(found):
        return check_catalog(catalog, dict.fromkeys(found), project, reading.memory)
    errors = {(f.code, f.field) for f in found if f.severity == Severity.ERROR}
    has_all_terms = project.has_all_terms and not has_error(ontology_findings)

    def stands_alone(finding: Finding) -> bool:
        """False for a finding that may only follow from an error, and go when that is mended."""
        match finding.code:
            case "unknown-term" | "other-edition":
                return has_all_terms
            case "missing-path":
                is_faulty = ("bad-value", finding.field) in errors
                return not (is_faulty or reading.may_define(finding.field or ""))
            case "field-redefined":
                return ("duplicate-id", finding.field) not in errors
        return finding.code != "unused-ignore"

    return check_catalog(catalog, dict.fromkeys(found), project, reading.memory, stands_alone)
