"""The first half of an import or an update: files become drafts that fit the project."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.findings import RefmodelsError, UsageError
from docs_build.importers.drafts import Draft, DraftVocabulary
from docs_build.importers.inputs import Inputs, read_inputs
from docs_build.importers.languages import in_languages, project_languages
from docs_build.importers.packed_names import with_names_unpacked
from docs_build.importers.readers.arches.package import Package
from docs_build.importers.readers.spreadsheets import joined
from docs_build.importers.repairs import paths_by_id, repaired, with_known_vocabularies
from docs_build.importers.roots import check_option
from docs_build.importers.writing.prefixes import declare_prefixes
from docs_build.importers.writing.project_file import Additions
from docs_build.importers.writing.vocabularies import vocabulary_files
from docs_build.ontology import Ontology
from docs_build.tables.grid import Remark


@dataclass(frozen=True)
class Options:
    root: str | None = None
    """`--class`."""
    name: str | None = None
    fold: bool | None = None
    """None folds an Arches package, and otherwise only finds out whether folding would help."""


@dataclass(frozen=True)
class Export:
    """The files and packages that the command is given."""

    given: Sequence[Path | Package]
    is_whole: bool = False
    """Whether they are all that a folder or a package holds."""

    @property
    def has_package(self) -> bool:
        return any(isinstance(each, Package) for each in self.given)


@dataclass(frozen=True)
class Drafted:
    export: Export
    options: Options
    drafts: list[Draft]
    """Repaired, and not yet folded."""
    guessed_roots: frozenset[int]
    """The places in `drafts` of those whose file gives no class."""
    vocabularies: Mapping[str, Sequence[DraftVocabulary]]
    """By the stem that the drafts' rows call them. Those under one stem have the same terms."""
    vocabulary_files: Mapping[str, str]
    ontology: Ontology
    ontology_files: Mapping[str, bytes]
    """Those that the project lacks."""
    ontology_originals: Mapping[str, bytes]
    """In an update, the package's version of those that the project has."""
    languages: tuple[str, ...]
    settings: Additions
    """What the drafts' texts and terms need in `project.yml`."""
    remarks: list[Remark]


def draft_export(
    export: Export,
    project: Catalog,
    options: Options,
    known_names: Mapping[str, str],
    remarks: list[Remark],
    *,
    is_update: bool,
) -> Drafted:
    """`known_names` are the names of models imported before, by their source ids."""
    if options.root is not None:
        check_option(options.root, project.ontology)
    inputs = read_inputs(
        export.given, project, options.name, options.root, remarks, is_update=is_update
    )
    drafts, choice = _with_options(inputs.drafts, options.root, options.name), inputs.choice
    if not drafts:
        raise RefmodelsError("no fields were found; nothing was written")
    guessed = frozenset(n for n, draft in enumerate(drafts) if not draft.attributes.get("class"))
    languages = project_languages(drafts, project.settings.languages, remarks)
    drafts = in_languages(with_names_unpacked(drafts, languages, remarks), languages)
    prefixes: dict[str, str] = {}
    ontology = choice.ontology(project, prefixes)
    drafts = [declare_prefixes(draft, ontology, prefixes, remarks) for draft in drafts]
    ontology = choice.ontology(project, prefixes)
    aliases = _aliases(drafts, known_names)
    given = paths_by_id(drafts, project)
    drafts = [repaired(draft, aliases, ontology, remarks, given) for draft in drafts]
    vocabularies = in_languages(inputs.vocabularies, languages)
    stems, files = vocabulary_files(vocabularies, project)
    by_stem: dict[str, list[DraftVocabulary]] = {}
    for key, stem in stems.items():
        by_stem.setdefault(stem, []).append(vocabularies[key])
    return Drafted(
        export,
        options,
        [with_known_vocabularies(draft, project, files, ontology, remarks) for draft in drafts],
        guessed,
        by_stem,
        files,
        ontology,
        {name: path.read_bytes() for name, path in choice.files.items()},
        {name: path.read_bytes() for name, path in choice.originals.items()},
        languages,
        _settings(inputs, languages[len(project.settings.languages) :], prefixes),
        remarks,
    )


def additions(
    drafted: Drafted, categories: Mapping[str, str], external: Sequence[str]
) -> Additions:
    """All that `project.yml` gains, in the order of a new file."""
    order = ("languages", "categories", "ontologies", "prefixes", "spellings", "external", "data")
    every = {**drafted.settings, "categories": categories, "external": dict.fromkeys(external, "")}
    return {key: every[key] for key in order}


def _settings(inputs: Inputs, languages: Sequence[str], prefixes: Mapping[str, str]) -> Additions:
    added = inputs.choice.added
    return {
        "languages": dict.fromkeys(languages, ""),
        "ontologies": added.ontologies,
        "prefixes": {**added.prefixes, **prefixes},
        "spellings": dict.fromkeys(added.spellings, ""),
        "data": {"files": tuple(inputs.data_files)} if inputs.data_files else {},
    }


def _with_options(drafts: list[Draft], root: str | None, name: str | None) -> list[Draft]:
    tables = [draft for draft in drafts if draft.is_table]
    if name and tables:
        drafts = [joined(tables, name), *(draft for draft in drafts if not draft.is_table)]
    elif name and len(drafts) > 1:
        raise UsageError(f"--name names one model, and these files hold {len(drafts)}")
    elif name:
        drafts = [replace(d, name=name, mapping_title=d.mapping_title and name) for d in drafts]
    return [
        replace(draft, attributes={**draft.attributes, "class": root})
        if root
        and (len(drafts) == 1 or (draft.kind == "model" and not draft.attributes.get("class")))
        else draft
        for draft in drafts
    ]


def _aliases(drafts: Sequence[Draft], known_names: Mapping[str, str]) -> dict[str, str]:
    """A model's own name counts before what other files call it."""
    aliases: dict[str, str] = {}
    for draft in drafts:
        for key, alias in draft.aliases.items():
            aliases[key] = alias if alias == draft.name else aliases.get(key) or alias
    return {key: alias or known_names.get(key, "") for key, alias in aliases.items()}
