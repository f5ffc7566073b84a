"""Which vocabulary of the last version each new one is."""

from docs_build.catalog.entries import Catalog
from docs_build.importers.record.snapshot import Vocabulary, many
from docs_build.importers.update.matching.lineage import Lineage
from docs_build.importers.update.pairing import Pairing
from docs_build.importers.writing.identities import file_stems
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
