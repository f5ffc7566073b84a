"""A source folder in, a checked catalog out."""

from dataclasses import replace
from pathlib import Path

from docs_build.catalog.definitions import distinct_outlines, find_definitions
from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Catalog
from docs_build.catalog.references import References
from docs_build.catalog.resolver import Resolver
from docs_build.catalog.vocabularies import Vocabularies
from docs_build.checks import check_catalog
from docs_build.findings import Finding, Location, Severity, SourceError
from docs_build.ontology import load_ontology
from docs_build.sources.files import Reading, has_error, report_strays, source_files
from docs_build.sources.outlines import read_fields, read_outline
from docs_build.sources.project import read_project


def load_catalog(folder: Path) -> Catalog:
    """Every fault in the sources is in the catalog's `findings`, errors too.

    Raises UsageError when there is no such folder.
    """
    reading = Reading(folder)
    try:
        return _read_catalog(reading)
    except SourceError as error:
        # Reading had to stop: the format is a newer one, or the faults have no end.
        nothing = replace(empty_catalog(), folder=folder, inputs=tuple(reading.inputs))
        found = dict.fromkeys([*reading.findings, *error.findings])
        return check_catalog(nothing, found)


def _read_catalog(reading: Reading) -> Catalog:
    folder, found = reading.folder, reading.findings
    names = source_files(reading)
    project = read_project(names["project"], reading)
    ontology, ontology_findings = load_ontology(
        project.ontologies, project.prefixes, folder, project.spellings
    )
    found += ontology_findings

    library = [record for name in names["fields"] for record in read_fields(name, reading)]
    read = [read_outline("collection", name, reading) for name in names["collections"]]
    read += [read_outline("model", name, reading) for name in names["models"]]
    outlines = [outline for outline in read if outline]
    records = [*library, *(record for outline in outlines for record in outline.field_records)]
    vocabularies = Vocabularies(names["vocabularies"], records, reading, ontology)
    report_strays(reading, names["other"])
    if not found and not reading.inputs:
        message = "the source folder has no .yml files in models/, collections/ or fields/"
        found.append(Location("models").finding("bad-file", message))

    definitions = find_definitions(library, outlines, reading)
    distinct = distinct_outlines(outlines, found)
    references = References(distinct, vocabularies, project.settings, reading)
    resolver = Resolver(definitions, references, ontology, found)
    models = {outline: resolver.model(outline) for outline in outlines}
    catalog = Catalog(
        folder,
        project.settings,
        ontology,
        {id_: resolver.field(id_) for id_ in definitions},
        tuple(models[outline] for outline in distinct if outline.kind == "model"),
        tuple(models[outline] for outline in distinct if outline.kind == "collection"),
        inputs=tuple(dict.fromkeys([*reading.inputs, *ontology.files])),
        vocabularies=tuple(vocabularies.named),
    )
    catalog = check_catalog(catalog, dict.fromkeys(found))
    has_all_terms = project.has_all_terms and not has_error(ontology_findings)
    return _without_echoes(catalog, reading, has_all_terms) if has_error(found) else catalog


def _without_echoes(catalog: Catalog, reading: Reading, has_all_terms: bool) -> Catalog:
    """Drop the findings that may only follow from an error, and go when it is mended."""
    errors = {(f.code, f.field) for f in reading.findings if f.severity == Severity.ERROR}

    def is_echo(finding: Finding) -> bool:
        match finding.code:
            case "unknown-term":
                return not has_all_terms
            case "missing-path":
                is_faulty = ("bad-value", finding.field) in errors
                return is_faulty or reading.may_define(finding.field or "")
            case "field-redefined":
                return ("duplicate-id", finding.field) in errors
        return finding.code == "unused-ignore"

    return replace(catalog, findings=tuple(f for f in catalog.findings if not is_echo(f)))
