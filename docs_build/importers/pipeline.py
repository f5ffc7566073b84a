"""An import, from the files that are named to the sources that are written."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Catalog
from docs_build.findings import Finding, RefmodelsError, Severity, UsageError
from docs_build.importers.drafts import Draft, with_plain_names
from docs_build.importers.folding.fold import Folded, fold
from docs_build.importers.inputs import read_inputs
from docs_build.importers.languages import in_languages, project_languages
from docs_build.importers.packed_names import with_names_unpacked
from docs_build.importers.readers.arches.package import Package
from docs_build.importers.readers.spreadsheets import joined
from docs_build.importers.repairs import repaired, with_known_vocabularies
from docs_build.importers.roots import check_option
from docs_build.importers.writing.identities import has_draft, with_identities
from docs_build.importers.writing.prefixes import declare_prefixes
from docs_build.importers.writing.project_file import Additions, settings_file
from docs_build.importers.writing.staging import trial_catalog, write_all
from docs_build.importers.writing.vocabularies import vocabulary_files
from docs_build.importers.writing.writer import Writer
from docs_build.loader import load_catalog
from docs_build.ontology import Ontology
from docs_build.tables.grid import Remark, worded

_LEAST_SAVING = 20
"""Folding is suggested where it saves this many fields, and a fifth of them all."""


@dataclass(frozen=True)
class Options:
    root: str | None = None
    """`--class`."""
    name: str | None = None
    fold: bool | None = None
    """None folds an Arches package, and otherwise only finds out whether folding would help."""


@dataclass(frozen=True)
class Outcome:
    written: tuple[str, ...] = ()
    changed: str | None = None
    """The project's own `project.yml`, if it got new entries."""
    external: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    saving: tuple[int, int] | None = None
    """Where `--fold` would help: how many fields are defined now, and how many would be."""


def import_files(
    given: Sequence[Path | Package], folder: Path, remarks: list[Remark], options: Options
) -> Outcome:
    """Raises RefmodelsError, and has then written nothing."""
    project = existing_project(folder)
    if options.root is not None:
        check_option(options.root, project.ontology)
    inputs = read_inputs(given, project, options.name, options.root, remarks)
    drafts, choice = _with_options(inputs.drafts, options.root, options.name), inputs.choice
    if not drafts:
        raise RefmodelsError("no fields were found; nothing was written")
    languages = project_languages(drafts, project.settings.languages, remarks)
    drafts = in_languages(with_names_unpacked(drafts, languages, remarks), languages)
    prefixes: dict[str, str] = {}
    ontology = choice.ontology(project, prefixes)
    drafts = [declare_prefixes(draft, ontology, prefixes, remarks) for draft in drafts]
    ontology = choice.ontology(project, prefixes)
    aliases = _aliases(drafts)
    drafts = [repaired(draft, aliases, ontology, remarks) for draft in drafts]
    files = vocabulary_files(in_languages(inputs.vocabularies, languages), project)[1]
    drafts = [with_known_vocabularies(d, project, files, ontology, remarks) for d in drafts]
    saving = None
    if options.fold or (options.fold is None and any(isinstance(each, Package) for each in given)):
        folded = _folded(drafts, project, ontology)
        drafts = folded.drafts + folded.collections
        nothing = "no branch repeats with the same fields and wording, so none is folded"
        remarks += folded.remarks or [Remark(drafts[0].location, "kept", nothing)]
    elif options.fold is None:
        saving = _saving(drafts, ontology)
    drafts = [with_plain_names(draft) for draft in drafts]
    remarks += _on_record_wide_minimums(drafts)
    new = with_identities(drafts, project, ontology, remarks)
    if not new:
        return Outcome()

    writer = Writer(new, project, ontology)
    texts = {**files, **writer.files()}
    sources = {name: path.read_bytes() for name, path in choice.files.items()}
    sources |= {name: text.encode() for name, text in texts.items()}
    external = writer.external()
    additions: Additions = {
        "languages": dict.fromkeys(languages[len(project.settings.languages) :], ""),
        "categories": writer.categories(),
        "ontologies": choice.added.ontologies,
        "prefixes": {**choice.added.prefixes, **prefixes},
        "spellings": dict.fromkeys(choice.added.spellings, ""),
        "external": external,
        "data": {"files": tuple(inputs.data_files)} if inputs.data_files else {},
    }
    settings = settings_file(project, additions)
    result = trial_catalog(project, settings | sources)
    if errors := [str(each) for each in result.findings if each.severity == Severity.ERROR]:
        why = "the project would not build, so nothing was written; put right what it has first"
        raise RefmodelsError("\n".join([f"{why}:", *errors]))
    changed = next((name for name in settings if (folder / name).exists()), None)
    write_all(folder, settings | sources, [changed] if changed else [])
    written = (name for name in settings | sources if name != changed)
    return Outcome(tuple(written), changed, tuple(external), result.grouped_findings, saving)


def existing_project(folder: Path) -> Catalog:
    """An empty one where the folder is still to be made."""
    if folder.is_dir():
        return load_catalog(folder)
    for path in (folder, *folder.parents):
        if os.path.lexists(path) and not path.is_dir():
            raise UsageError(f"--out takes a folder, and {path} is not one")
    return empty_catalog(folder)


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


def _aliases(drafts: Sequence[Draft]) -> dict[str, str]:
    """A model's own name counts before what other files call it."""
    aliases: dict[str, str] = {}
    for draft in drafts:
        for key, alias in draft.aliases.items():
            aliases[key] = alias if alias == draft.name else aliases.get(key) or alias
    return aliases


def _folded(drafts: Sequence[Draft], project: Catalog, ontology: Ontology) -> Folded:
    """Files that were imported before get the same collections. Others get names that are free."""
    folded, present = fold(drafts, ontology), (*project.models, *project.collections)
    is_repeated = all(any(has_draft(m, d, ontology) for m in present) for d in folded.collections)
    if is_repeated or not project.fields:
        return folded
    names = [*(each.name for each in present), *project.settings.external]
    return fold(drafts, ontology, names, project.fields)


def _on_record_wide_minimums(drafts: Sequence[Draft]) -> Iterator[Remark]:
    """Arches asks for a required node only once its card is filled in. A model cannot say so."""
    for draft in (each for each in drafts if each.nodes and each.kind == "model"):
        for row in (each for each in draft.rows if "min" in each.values):
            message = worded(
                "{} is required in its card, so every record needs it; "
                "remove its `min` if a record may lack that card",
                row.values["id"],
            )
            yield Remark(row.location, "assumed", message)


def _saving(drafts: Sequence[Draft], ontology: Ontology) -> tuple[int, int] | None:
    def defined(counted: Sequence[Draft]) -> int:
        return len({row.values["id"] for draft in counted for row in draft.rows})

    if (before := defined(drafts)) <= _LEAST_SAVING:
        return None
    folded = fold(drafts, ontology)
    after = defined(folded.drafts + folded.collections)
    return (before, after) if before - after >= max(_LEAST_SAVING, before / 5) else None
