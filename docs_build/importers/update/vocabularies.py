"""Vocabularies in an update: which is which, and the merge of their terms."""

import posixpath

from docs_build.catalog.entries import Catalog
from docs_build.editing.yaml_file import YamlFile
from docs_build.importers.record.snapshot import Values, Vocabulary, many, one_or_many
from docs_build.importers.update.field_edits import FieldEditor
from docs_build.importers.update.lineage import Lineage
from docs_build.importers.update.pairing import Pairing
from docs_build.importers.update.report import Notes
from docs_build.importers.update.skos_file import SkosFile
from docs_build.importers.update.sources import Sources
from docs_build.importers.update.values import Merger
from docs_build.importers.update.yaml_values import has_own_comment, put, start_file, values_in
from docs_build.importers.writing.identities import file_stems
from docs_build.keys.table import VOCABULARY
from docs_build.languages import same_in_every_language
from docs_build.ontology import Ontology
from docs_build.paths import read_fixed_value


def iris_of(vocabulary: Vocabulary, ontology: Ontology) -> set[str]:
    terms = (read_fixed_value(text, ontology)[0] for text in many(vocabulary.values.get("terms")))
    return {*vocabulary.concepts, *(term.iri for term in terms if term and term.iri)}


def match_vocabularies(lineage: Lineage, project: Catalog, ontology: Ontology) -> None:
    """Give the new vocabularies their earlier selves and their stems."""
    new, olds = lineage.new.vocabularies, list(lineage.scope.vocabularies)
    iris = {each: iris_of(each, ontology) for each in (*olds, *new)}
    # One that an import finds in the project is used as it is. Without a record, any may be ours.
    known, given = {old.stem for old in olds}, {each.stem for each in new}
    for each in project.vocabularies if new else ():
        if each.stem not in known and (each.stem in given or lineage.scope.unrecorded):
            olds.append(stand_in := Vocabulary(each.stem, {"name": each.name}))
            iris[stand_in] = set(each.iris)

    def likelihood(old: Vocabulary, now: Vocabulary) -> float:
        share = len(iris[old] & iris[now]) / max(len(iris[old] | iris[now]), 1)
        has_id = not set(old.source_ids).isdisjoint(now.source_ids)
        has_name = old.name == now.name and bool(share or not old.source_ids)
        is_likely = has_id or has_name or (share > 0.5 and not old.source_ids)
        return 4 * has_id + 2 * has_name + share + (old.stem == now.stem) / 1000 if is_likely else 0

    pairing = Pairing(olds, new)
    pairing.by_score(likelihood)
    lineage.vocabularies = pairing.earlier
    stems = file_stems(project, "vocabularies")
    stems.reserve([*known, *(path.stem for path in project.folder.glob("vocabularies/*"))])
    earlier = pairing.earlier
    lineage.new.rename({v: earlier[v].stem if v in earlier else stems.unused(v.stem) for v in new})


def merge_vocabularies(
    lineage: Lineage, sources: Sources, fields: FieldEditor, merger: Merger, notes: Notes
) -> None:
    """After the fields, which tell whether a dropped vocabulary is still used."""
    for new in lineage.new.vocabularies:
        old = lineage.vocabularies.get(new)
        if new.key in sources.vocabularies and old:
            _merge(old, new, old in lineage.scope.vocabularies, sources, merger, notes)
        elif new.key not in sources.catalog.origins and (
            old is None or old.is_dropped or new.key in fields.used_vocabularies()
        ):
            _write_new(new, sources)
    used = fields.used_vocabularies()
    for old in (v for v in lineage.scope.vocabularies if v not in lineage.vocabularies.values()):
        if not old.is_dropped and old.key in sources.vocabularies:
            _drop(old, old.key in used, sources, merger, notes)
        if old.key not in sources.vocabularies:
            old.values, old.concepts = {"name": old.values["name"]}, {}
        old.is_dropped = True
        lineage.new.vocabularies.append(old)


def _write_new(new: Vocabulary, sources: Sources) -> None:
    file = sources.new_file(f"{new.key}.yml")
    start_file(file, new.values | ({"file": f"{new.stem}.ttl"} if new.concepts else {}), VOCABULARY)
    if new.concepts:
        sources.other_files[f"{new.key}.ttl"] = SkosFile("", "").content(new.concepts)


def _skos_file(file: YamlFile, sources: Sources) -> SkosFile | None:
    """The Turtle file that the vocabulary names."""
    folder = sources.catalog.folder
    for typed in (name for name in many(values_in(file.root).get("file")) if name.endswith(".ttl")):
        for name in (posixpath.join(posixpath.dirname(file.name), typed), typed):
            if (folder / name).is_file():
                return SkosFile.read(folder / name, posixpath.normpath(name))
    return None


def _merge(
    old: Vocabulary,
    new: Vocabulary,
    is_recorded: bool,
    sources: Sources,
    merger: Merger,
    notes: Notes,
) -> None:
    file = sources.vocabularies[new.key]
    ours = values_in(file.root)
    wanted, clashes = merger.merged(old.values if is_recorded else {}, ours, new.values)
    notes.clashes(file.name, new.name, clashes)
    if old.concepts != new.concepts:
        wanted |= _merge_concepts(old, new, file, sources, merger, notes)
    for key in dict.fromkeys([*wanted, *ours]):
        if not same_in_every_language(ours.get(key) or None, wanted.get(key) or None):
            put(file, file.root, key, wanted.get(key), VOCABULARY, merger.first_language)
    known = next(each for each in sources.catalog.vocabularies if each.key == new.key)
    if not is_recorded and (own := known.iris - iris_of(new, merger.ontology)):
        notes.add(
            f"{file.name}: these terms are not in the export, and stay: {', '.join(sorted(own))}"
        )


def _merge_concepts(
    old: Vocabulary, new: Vocabulary, file: YamlFile, sources: Sources, merger: Merger, notes: Notes
) -> Values:
    """Returns the vocabulary's `file`, where it gains or loses one."""
    named = many(values_in(file.root).get("file"))
    skos = _skos_file(file, sources)
    if skos is None and old.concepts:
        notes.conflict(file.name, "the export has changed its terms, but its .ttl file is gone")
        return {}
    skos = skos or SkosFile("", f"{new.key}.ttl")
    concepts = dict(skos.concepts)
    for iri in dict.fromkeys([*new.concepts, *old.concepts]):
        base, theirs = old.concepts.get(iri, {}), new.concepts.get(iri, {})
        if base == theirs or (base and iri not in concepts):
            continue
        if not theirs and merger.is_edited(base, concepts[iri]):
            notes.conflict(
                skos.name,
                f"{iri}: the export has dropped it, but you have edited it, so it is kept",
            )
            continue
        concepts[iri], clashes = merger.merged(base, concepts.get(iri, {}), theirs)
        notes.clashes(skos.name, iri, clashes)
    concepts = {iri: values for iri, values in concepts.items() if values}
    if concepts != skos.concepts:
        sources.other_files[skos.name] = skos.content(concepts) if concepts else None
    own = posixpath.basename(skos.name)
    if not concepts:
        return {"file": one_or_many(name for name in named if not name.endswith(own))}
    return {} if skos.concepts else {"file": one_or_many([*named, own])}


def _drop(old: Vocabulary, is_used: bool, sources: Sources, merger: Merger, notes: Notes) -> None:
    file = sources.vocabularies[old.key]
    skos = _skos_file(file, sources)
    ours = {key: value for key, value in values_in(file.root).items() if key != "file"}
    is_edited = merger.is_edited(old.values, ours) or has_own_comment(file)
    if is_edited or is_used or (skos.concepts if skos else {}) != old.concepts:
        reason = "fields use it" if is_used else "you have edited it"
        notes.conflict(
            file.name, f"{old.name}: the export has dropped it, but {reason}, so it is kept"
        )
        return
    sources.delete(sources.vocabularies.pop(old.key))
    if skos:
        sources.other_files[skos.name] = None
