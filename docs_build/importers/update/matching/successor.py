"""The new version of an export, whose entries have the ids of their earlier selves."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.importers.drafting import Drafted
from docs_build.importers.drafts import Draft, with_optional_cards, with_plain_names
from docs_build.importers.folding.fold import Origins, fold
from docs_build.importers.record.of_drafts import Unfolded, snapshot_of
from docs_build.importers.record.snapshot import Chain, Owner, Row, Snapshot, chains, first_listings
from docs_build.importers.update.matching.field_ids import keep_field_ids
from docs_build.importers.update.matching.folds import Contents
from docs_build.importers.update.matching.lineage import Lineage, Scope
from docs_build.importers.update.matching.matches import Matches
from docs_build.importers.update.matching.node_ids import keep_node_ids
from docs_build.importers.update.matching.opened_fields import Opener
from docs_build.importers.update.matching.vocabularies import match_vocabularies
from docs_build.importers.update.pairing import by_votes
from docs_build.importers.update.references import References
from docs_build.importers.update.report import Notes
from docs_build.importers.writing.identities import file_stems, with_identities

_Steps = Sequence[tuple[Chain, Chain]]
"""Opened fields of the new version, each with its earlier self."""


def trace(
    drafted: Drafted, recognised: Mapping[int, Owner], scope: Scope, project: Catalog, notes: Notes
) -> Lineage:
    matches, ontology = Matches(drafted, recognised, scope, notes), drafted.ontology
    was_folded = scope.was_folded or matches.was_folded
    is_folded = was_folded if drafted.options.fold is None else drafted.options.fold
    drafts = matches.drafts(with_folds=was_folded)
    new, unfolded = _as_first_import(drafts, drafted, project, is_folded=is_folded)
    steps = list(matches.chains(unfolded))

    lineage = Lineage(scope, new, is_folded)
    lineage.owners = {new.owners[place]: old for place, old in recognised.items()}
    match_vocabularies(lineage, project, ontology)
    # Which collections are unchanged depends on the models that they expect, so those go first.
    # Meanwhile a slash, which no stem has, keeps the keys of the collections apart.
    made = [owner for owner in new.owners if not owner.file]
    new.rename({owner: f"/{owner.stem}" for owner in made})
    _name_files(new.owners[: len(drafts)], lineage, project)
    new.change_references(References.of(project).key)
    _trace_collections(lineage, steps, unfolded, Contents(Opener(ontology)))
    _name_files(made, lineage, project)
    _trace_rows(lineage, steps)
    typed = [o for o, draft in zip(new.owners, drafts, strict=False) if _is_typed(draft)]
    for owner in new.owners:
        keep_node_ids(owner, lineage, project, ontology, may_be_typed=owner in typed)
    keep_field_ids(lineage, project, ontology, notes)
    return lineage


def _as_first_import(
    drafts: list[Draft], drafted: Drafted, project: Catalog, *, is_folded: bool
) -> tuple[Snapshot, Unfolded]:
    """With the ids of an empty project, but with no name for a collection that this one has."""
    origins: list[Origins] = [
        {(str(row.values["id"]),): row for row in reversed(draft.rows)} for draft in drafts
    ]
    if is_folded:
        names = {each.name for each in project.owners}
        names = (names | set(project.settings.external)) - {draft.name for draft in drafts}
        folded = fold(drafts, drafted.ontology, sorted(names))
        drafts, origins = folded.drafts + folded.collections, folded.origins
    drafts = [with_optional_cards(with_plain_names(draft)) for draft in drafts]
    empty = replace(project, folder=Path(os.devnull), fields={}, models=(), collections=())
    named = with_identities(drafts, empty, drafted.ontology, [])
    return snapshot_of(drafts, named, origins, drafted.vocabularies, drafted.ontology)


def _name_files(owners: Sequence[Owner], lineage: Lineage, project: Catalog) -> None:
    """The file of its earlier self, or one that nothing has or has had."""
    named = [each for each in lineage.new.owners if each.file and each not in owners]
    stems = {kind: file_stems(project, f"{kind}s") for kind in ("model", "collection")}
    for other in (*lineage.scope.owners, *lineage.scope.outside, *named):
        stems[other.kind].reserve([other.stem])

    def stem(owner: Owner) -> str:
        old = lineage.owners.get(owner)
        return old.stem if old else stems[owner.kind].unused(owner.stem.removeprefix("/"))

    lineage.new.rename({owner: stem(owner) for owner in owners})


def _trace_collections(
    lineage: Lineage, steps: _Steps, unfolded: Unfolded, contents: Contents
) -> None:
    """Of the copies of a branch, those that have not changed keep their collection."""
    scope, votes = lineage.scope, Counter[tuple[Owner, Owner]]()
    for new, old in ((chain[-1].opens, earlier[-1].opens) for chain, earlier in steps):
        if new and old in scope.owners and not new.file:
            votes[new, old] += 1
    same = {(new, old) for new, old in votes if contents.of(new) == contents.of(old)}
    # An Arches branch has its own earlier self, and models that are not given need theirs as it is.
    free = {
        (new, old): count + votes.total() * ((new, old) in same)
        for (new, old), count in votes.items()
        if old not in lineage.owners.values()
        if (new, old) in same or old not in scope.needed_outside
    }
    kept = by_votes(free)
    lineage.owners |= kept
    for (new, old), _ in votes.most_common():
        if new not in kept:
            lineage.split_from.setdefault(new, old)

    now = Counter(chain[-1].opens for owner in unfolded for chain in unfolded[owner])
    models = [owner for owner in scope.owners if owner.file or owner.kind == "model"]
    before = Counter(chain[-1].opens for owner in models for chain in chains(owner))
    lineage.regrouped = set(lineage.split_from)
    for new, old in kept.items():
        new.values["name"] = old.values["name"]
        if old in scope.needed_outside or not now[new] == before[old] == votes[new, old]:
            lineage.regrouped.add(new)


def _trace_rows(lineage: Lineage, steps: _Steps) -> None:
    """A collection's row has an earlier self in each copy. That in its own origin counts most."""
    votes: dict[Row, Counter[Row]] = {}
    for chain, earlier in steps:
        if earlier[-1] in lineage.homes:
            votes.setdefault(chain[-1], Counter())[earlier[-1]] += 1
    for owner in lineage.new.owners:
        for row in (each for each in owner.rows if each in votes):
            olds = [old for old, _ in votes[row].most_common()]
            own = [old for old in olds if lineage.homes[old] is lineage.origin(owner)]
            lineage.rows[row] = (own or olds)[0]
        _trace_further_listings(owner, lineage)


def _trace_further_listings(owner: Owner, lineage: Lineage) -> None:
    """The second listing of a field comes from the second listing of its earlier self."""
    first, seen = first_listings(owner.rows), Counter[str]()
    for row in owner.rows:
        seen[row.id] += 1
        if row is not first[row.id] and (old := lineage.rows.get(first[row.id])):
            listings = [each for each in lineage.homes[old].rows if each.id == old.id]
            if seen[row.id] <= len(listings):
                lineage.rows[row] = listings[seen[row.id] - 1]


def _is_typed(draft: Draft) -> bool:
    """Whether it is a table or a page, and not the export of a tool."""
    return not (draft.node_source_ids or draft.iri_paths or draft.prefixes)
