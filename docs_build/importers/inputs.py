"""Reading the files and packages that an import is given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.findings import Finding, Location, SourceError
from docs_build.importers.drafts import Draft, DraftVocabulary, Input, sections_of
from docs_build.importers.languages import in_languages
from docs_build.importers.ontologies.choice import Choice, choose_ontologies
from docs_build.importers.readers.arches.package import Package
from docs_build.importers.readers.arches.vocabularies import read_vocabularies
from docs_build.importers.readers.data.records import Records, is_data
from docs_build.importers.readers.registry import read_drafts
from docs_build.importers.writing.vocabularies import vocabulary_files
from docs_build.ontology import Ontology
from docs_build.reading.decoding import read_bytes
from docs_build.tables.fields.languages import Languages
from docs_build.tables.grid import Remark
from docs_build.text import counted

_DATA_IS_NAMED = (
    'project.yml now names this data under "data", so the site shows its counts and '
    'a few records; for private data, add "samples: 0" there'
)


@dataclass(frozen=True)
class Inputs:
    drafts: list[Draft]
    choice: Choice
    vocabularies: Mapping[str, DraftVocabulary] = field(default_factory=dict)
    data_files: Sequence[str] = ()
    """The data that a model was drafted from, as `project.yml` would name it."""


def read_inputs(
    given: Sequence[Path | Package],
    project: Catalog,
    model_name: str | None,
    root: str | None,
    remarks: list[Remark],
    *,
    is_update: bool = False,
) -> Inputs:
    """Raises SourceError, with the faults of every file that cannot be read."""
    packages = [each for each in given if isinstance(each, Package)]
    # The report lists the models first, and then these remarks about the other files.
    late: list[Remark] = []
    vocabularies, references = _vocabularies(packages, project, late)
    data_paths = [p for p in given if isinstance(p, Path) and is_data(p, project.ontology)]
    records = Records(data_paths) if data_paths else None
    languages = Languages(project.settings.languages, takes_others=True)
    blank = Input(Path(), "", b"", project.ontology, [], model_name, languages)
    readings, errors = _read([p for p in given if p not in data_paths], blank, references, late)
    if errors:
        remarks += _remarks_of(readings)
        raise SourceError(*errors)

    terms = _drafts_of(readings) + ([records.terms()] if records and root else [])
    files = [path for package in packages for path in package.ontologies(late)]
    choice = choose_ontologies(terms, files, project, late, is_update=is_update)
    ontology = choice.ontology(project, {})
    readings = [reading.with_ontology(ontology) for reading in readings]
    remarks += _remarks_of(readings)
    with_prefixes = partial(choice.ontology, project)
    drafted = records.draft(root, model_name, with_prefixes, late) if records else []
    remarks += [Remark(draft.location, "read", _summary("data", draft)) for draft in drafted]
    data_files = _data_to_name(records, project, late) if records and drafted else []
    drafts = _drafts_of(readings) + drafted
    remarks += _on_vocabularies(vocabularies, references) + late
    if drafts:
        place = Location(packages[0].folder.as_posix()) if packages else drafts[0].location
        remarks += choice.remarks(place)
    return Inputs(drafts, choice, vocabularies, data_files)


def _vocabularies(
    packages: Sequence[Package], project: Catalog, remarks: list[Remark]
) -> tuple[dict[str, DraftVocabulary], dict[str, str]]:
    """By Arches id: each vocabulary, and what fields call it."""
    found: dict[str, DraftVocabulary] = {}
    for package in packages:
        found |= read_vocabularies(package.reference_data(), remarks)
    return found, vocabulary_files(in_languages(found, ()), project)[0]


def _on_vocabularies(
    vocabularies: Mapping[str, DraftVocabulary], references: Mapping[str, str]
) -> list[Remark]:
    message = counted(len(set(references.values())), "vocabulary")
    return [Remark(first.location, "read", message) for first in [*vocabularies.values()][:1]]


def _data_to_name(records: Records, project: Catalog, remarks: list[Remark]) -> list[str]:
    """A project that has data of its own keeps that."""
    if project.settings.data is not None:
        return []
    remarks.append(Remark(records.location, "assumed", _DATA_IS_NAMED))
    return records.patterns(project.folder)


def _drafts_of(readings: Sequence["_Reading"]) -> list[Draft]:
    return [draft for reading in readings for draft in reading.drafts]


def _remarks_of(readings: Sequence["_Reading"]) -> list[Remark]:
    return [remark for reading in readings for remark in reading.remarks()]


@dataclass(frozen=True)
class _Reading:
    source: Input
    format: str
    drafts: list[Draft]

    def with_ontology(self, ontology: Ontology) -> "_Reading":
        """Read again where the reader turned IRIs into codes, which depend on the ontology."""
        if ontology is self.source.ontology or not any(draft.iri_paths for draft in self.drafts):
            return self
        source = replace(self.source, ontology=ontology, remarks=[])
        return _Reading(source, *read_drafts(source))

    def remarks(self) -> list[Remark]:
        read = [Remark(d.location, "read", _summary(self.format, d)) for d in self.drafts]
        nothing = Remark(Location(self.source.name), "skipped", "the file lists no fields")
        return [*read, *self.source.remarks] or [nothing]


def _read(
    given: Sequence[Path | Package],
    blank: Input,
    vocabularies: Mapping[str, str],
    remarks: list[Remark],
) -> tuple[list[_Reading], list[Finding]]:
    """The files that can be read, and the errors of the others. `blank` has the options."""
    readings: list[_Reading] = []
    errors: list[Finding] = []
    for each in given:
        known = vocabularies if isinstance(each, Package) else None
        for path in each.graphs(remarks) if isinstance(each, Package) else [each]:
            source = replace(blank, path=path, name=path.as_posix(), remarks=[], vocabularies=known)
            try:
                source = replace(source, data=read_bytes(path, source.name))
                readings.append(_Reading(source, *read_drafts(source)))
            except SourceError as error:
                errors += error.findings
    return readings, errors


def _summary(kind: str, draft: Draft) -> str:
    sections = len(sections_of(draft.rows))
    size = counted(len(draft.rows), "field")
    size += f" in {sections} sections" if sections > 1 and draft.kind == "model" else ""
    return f"{draft.name} ({'collection' if draft.kind == 'collection' else kind}), {size}"
