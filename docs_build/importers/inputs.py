"""Reading the files and packages that an import is given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.findings import Finding, Location, SourceError
from docs_build.importers.drafts import Draft, DraftVocabulary, Input, sections_of
from docs_build.importers.ontologies.choice import Choice, choose_ontologies
from docs_build.importers.readers.arches.package import Package
from docs_build.importers.readers.arches.vocabularies import read_vocabularies
from docs_build.importers.readers.registry import read_drafts
from docs_build.importers.writing.vocabularies import vocabulary_files
from docs_build.reading.decoding import read_bytes
from docs_build.tables.grid import Remark
from docs_build.text import counted


@dataclass(frozen=True)
class Inputs:
    drafts: list[Draft]
    choice: Choice
    vocabulary_files: Mapping[str, str] = field(default_factory=dict)


def read_inputs(
    given: Sequence[Path | Package], project: Catalog, model_name: str | None, remarks: list[Remark]
) -> Inputs:
    """Raises SourceError, with the faults of every file that cannot be read."""
    packages = [each for each in given if isinstance(each, Package)]
    late: list[Remark] = []
    vocabularies: dict[str, DraftVocabulary] = {}
    for package in packages:
        vocabularies |= read_vocabularies(package.reference_data(), late)
    references, files = vocabulary_files(vocabularies, project)

    readings: list[tuple[Input, str, list[Draft]]] = []
    errors: list[Finding] = []
    for each in given:
        for path in each.graphs(late) if isinstance(each, Package) else [each]:
            name, known = path.as_posix(), references if isinstance(each, Package) else None
            try:
                data = read_bytes(path, name)
                source = Input(path, name, data, project.ontology, [], model_name, known)
                readings.append((source, *read_drafts(source)))
            except SourceError as error:
                errors += error.findings

    first = [] if errors else [draft for _, _, read in readings for draft in read]
    own_files = [path for package in packages for path in package.ontologies(late)]
    choice = choose_ontologies(first, own_files, project, late)
    ontology, drafts = choice.ontology(project, {}), []
    for source, kind, read in readings:
        if ontology is not project.ontology and any(draft.iri_paths for draft in read):
            source = replace(source, ontology=ontology, remarks=[])
            _, read = read_drafts(source)
        drafts += read
        remarks += [Remark(draft.location, "read", _summary(kind, draft)) for draft in read]
        if not read and not source.remarks:
            source.tell(1, "skipped", "the file lists no fields")
        remarks += source.remarks
    if errors:
        raise SourceError(*errors)
    if vocabularies:
        count = len({references[key] for key in vocabularies})
        message = f"{count:,} {'vocabulary' if count == 1 else 'vocabularies'}"
        remarks.append(Remark(next(iter(vocabularies.values())).location, "read", message))
    whole = Location(packages[0].folder.as_posix()) if packages else None
    remarks += [*late, *(choice.remarks(whole or drafts[0].location) if drafts else ())]
    return Inputs(drafts, choice, files)


def _summary(kind: str, draft: Draft) -> str:
    sections = len(sections_of(draft.rows))
    size = counted(len(draft.rows), "field")
    size += f" in {sections} sections" if sections > 1 and draft.kind == "model" else ""
    return f"{draft.name} ({'collection' if draft.kind == 'collection' else kind}), {size}"
