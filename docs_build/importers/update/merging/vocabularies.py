"""The merge of vocabularies, whose terms stand in their YAML or in a SKOS file."""

import posixpath

from docs_build.editing.yaml_file import YamlFile
from docs_build.importers.record.snapshot import Values, Vocabulary, many, one_or_many
from docs_build.importers.update.matching.vocabularies import iris_of
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.project.skos_file import SkosFile
from docs_build.importers.update.project.sources import Sources
from docs_build.importers.update.project.yaml_values import (
    has_own_comment,
    put_changes,
    start_file,
    values_in,
)
from docs_build.keys.table import VOCABULARY

_KEPT = "{}: the export has dropped it, but {}, so it is kept"


def merge_vocabularies(merge: Merge) -> None:
    """After the fields, which tell whether a dropped vocabulary is still used."""
    lineage, files = merge.lineage, merge.sources.vocabularies
    used = merge.fields.used_vocabularies()
    for new in lineage.new.vocabularies:
        old = lineage.vocabularies.get(new)
        if old and new.key in files:
            _merge(merge, old, new)
        elif new.key in merge.sources.catalog.origins:
            continue
        elif old is None or old.is_dropped or new.key in used:
            _write_new(new, merge.sources)
    for old in (v for v in lineage.scope.vocabularies if v not in lineage.vocabularies.values()):
        if not old.is_dropped and old.key in files:
            _drop(merge, old, is_used=old.key in used)
        if old.key not in files:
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


def _merge(merge: Merge, old: Vocabulary, new: Vocabulary) -> None:
    file = merge.sources.vocabularies[new.key]
    is_recorded = old in merge.lineage.scope.vocabularies
    base = old.values if is_recorded else {}
    wanted, clashes = merge.merger.merged(base, values_in(file.root), new.values)
    merge.notes.clashes(file.name, new.name, clashes)
    if old.concepts != new.concepts:
        wanted |= _merge_skos(merge, old, new, file)
    put_changes(file, file.root, wanted, VOCABULARY, merge.merger.first_language)
    known = next(each for each in merge.sources.catalog.vocabularies if each.key == new.key)
    if not is_recorded and (own := sorted(known.iris - iris_of(new, merge.merger.ontology))):
        merge.notes.add(f"{file.name}: terms that are not in the export stay: {', '.join(own)}")


def _merge_skos(merge: Merge, old: Vocabulary, new: Vocabulary, file: YamlFile) -> Values:
    """Returns the vocabulary's `file`, where it gains or loses one."""
    skos = _skos_file(file, merge.sources)
    if skos is None and old.concepts:
        merge.notes.conflict(file.name, "the export has changed its terms, but it has no .ttl file")
        return {}
    skos = skos or SkosFile("", posixpath.join(posixpath.dirname(file.name), f"{new.stem}.ttl"))
    concepts = _merged_concepts(merge, old, new, skos)
    if concepts != skos.concepts:
        merge.sources.other_files[skos.name] = skos.content(concepts) if concepts else None
    named, own = many(values_in(file.root).get("file")), posixpath.basename(skos.name)
    if not concepts:
        return {"file": one_or_many(name for name in named if not name.endswith(own))}
    return {} if skos.concepts else {"file": one_or_many([*named, own])}


def _merged_concepts(
    merge: Merge, old: Vocabulary, new: Vocabulary, skos: SkosFile
) -> dict[str, Values]:
    concepts = dict(skos.concepts)
    for iri in {**new.concepts, **old.concepts}:
        base, theirs = old.concepts.get(iri, {}), new.concepts.get(iri, {})
        if base == theirs or (base and iri not in concepts):
            continue
        if theirs or not merge.merger.is_edited(base, concepts[iri]):
            concepts[iri], clashes = merge.merger.merged(base, concepts.get(iri, {}), theirs)
            merge.notes.clashes(skos.name, iri, clashes)
        else:
            merge.notes.conflict(skos.name, _KEPT.format(iri, "you have edited it"))
    return {iri: values for iri, values in concepts.items() if values}


def _drop(merge: Merge, old: Vocabulary, *, is_used: bool) -> None:
    file = merge.sources.vocabularies[old.key]
    skos = _skos_file(file, merge.sources)
    ours = {key: value for key, value in values_in(file.root).items() if key != "file"}
    is_edited = merge.merger.is_edited(old.values, ours) or has_own_comment(file)
    if is_edited or is_used or (skos.concepts if skos else {}) != old.concepts:
        reason = "fields use it" if is_used else "you have edited it"
        merge.notes.conflict(file.name, _KEPT.format(old.name, reason))
        return
    merge.sources.delete(merge.sources.vocabularies.pop(old.key))
    if skos:
        merge.sources.other_files[skos.name] = None
