"""The new version of an export, whose entries have the ids of their earlier selves."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.importers.drafting import Drafted
from docs_build.importers.drafts import Draft, paths_of, with_plain_names, with_values
from docs_build.importers.folding.fold import Origins, fold
from docs_build.importers.record.of_drafts import Unfolded, snapshot_of
from docs_build.importers.record.snapshot import Chain, Owner, Row, Section, chains, first_listings
from docs_build.importers.update.field_ids import keep_field_ids
from docs_build.importers.update.folds import Contents, earlier_heads
from docs_build.importers.update.lineage import Lineage, Scope
from docs_build.importers.update.node_ids import keep_node_ids
from docs_build.importers.update.opened_fields import (
    OpenedField,
    Opener,
    match_fields,
    match_unrecorded,
)
from docs_build.importers.update.pairing import Pairing, by_votes
from docs_build.importers.update.references import References
from docs_build.importers.update.report import Notes
from docs_build.importers.update.vocabularies import match_vocabularies
from docs_build.importers.writing.identities import file_stems, with_identities


class Successor:
    def __init__(
        self,
        drafted: Drafted,
        recognised: Mapping[int, Owner],
        scope: Scope,
        project: Catalog,
        notes: Notes,
    ) -> None:
        self._drafted, self._recognised, self._scope = drafted, recognised, scope
        self._project, self._notes = project, notes
        self._opener = Opener(drafted.ontology)
        self._fields = [self._opener.of_draft(draft) for draft in drafted.drafts]
        """For each draft, by the ids of its rows."""
        self._earlier: dict[OpenedField, OpenedField] = {}
        self._match_fields()
        self._heads = [
            earlier_heads(drafted.drafts[place], self._matches(place), recognised[place])
            if place in recognised
            else {}
            for place in range(len(drafted.drafts))
        ]

    @property
    def was_folded(self) -> bool:
        return any(chain for heads in self._heads for chain in heads.values())

    def lineage(self, *, is_folded: bool, folds_anew: bool) -> Lineage:
        """`folds_anew` is for a project that is folded for the first time."""
        drafted, project = self._drafted, self._project
        drafts = list(map(self._with_vocabularies, drafted.drafts, self._fields))
        origins: list[Origins] = [
            {(str(row.values["id"]),): row for row in reversed(draft.rows)} for draft in drafts
        ]
        if is_folded:
            drafts = drafts if folds_anew else list(map(_with_folds, drafts, self._heads))
            names = {each.name for each in (*project.models, *project.collections)}
            names = (names | set(project.settings.external)) - {draft.name for draft in drafts}
            folded = fold(drafts, drafted.ontology, sorted(names))
            drafts, origins = folded.drafts + folded.collections, folded.origins
        drafts = [with_plain_names(draft) for draft in drafts]
        nothing = replace(project, folder=Path(os.devnull), fields={}, models=(), collections=())
        named = with_identities(drafts, nothing, drafted.ontology, [])
        new, unfolded = snapshot_of(drafts, named, origins, drafted.vocabularies, drafted.ontology)

        lineage = Lineage(self._scope, new)
        lineage.owners = {new.owners[place]: old for place, old in self._recognised.items()}
        match_vocabularies(lineage, project, drafted.ontology)
        self._name_files(lineage, unfolded)
        self._trace_rows(lineage, unfolded)
        for owner in new.owners:
            if not owner.file or _has_made_up_node_ids(drafts[new.owners.index(owner)]):
                keep_node_ids(owner, lineage, project, drafted.ontology)
        keep_field_ids(lineage, project, drafted.ontology, self._notes)
        return lineage

    def _match_fields(self) -> None:
        left: list[OpenedField] = []
        if any(row.opens for owner in self._scope.unrecorded for row in owner.rows):
            self._give_folded_ids()
        for place, owner in self._recognised.items():
            match = match_unrecorded if owner in self._scope.unrecorded else match_fields
            olds = self._opener.of_owner(owner)
            pairing = match(
                olds, self._without_returning(self._fields[place].values(), olds, owner)
            )
            self._earlier |= pairing.earlier
            left += pairing.old
            for tie in pairing.ties():
                self._notes.tie(owner, *tie)
        # A field that has moved to another model has its source id, and its name or its path.
        matched = set(self._recognised.values())
        gone = (owner for owner in self._scope.owners if owner.file and owner not in matched)
        left += (field for owner in gone for field in self._opener.of_owner(owner))
        new = (f for fields in self._fields for f in fields.values() if f not in self._earlier)
        moved = Pairing(left, new)
        moved.by(lambda f: f.source_id and (f.source_id, f.text("name")))
        moved.by(lambda f: f.source_id and (f.source_id, f.steps))
        self._earlier |= moved.earlier

    def _without_returning(
        self, fields: Iterable[OpenedField], olds: Iterable[OpenedField], owner: Owner
    ) -> list[OpenedField]:
        """A dropped field that comes back is not the one that has had its typed id meanwhile."""
        dropped = Owner(owner.kind, owner.stem, {}, [Section({}, owner.dropped)])
        gone = {(f.source_id, f.steps, f.text("name")) for f in self._opener.of_owner(dropped)}
        gone -= {(f.source_id, f.steps, f.text("name")) for f in olds}
        return [
            f for f in fields if not (f.is_typed and (f.source_id, f.steps, f.text("name")) in gone)
        ]

    def _give_folded_ids(self) -> None:
        """The chains of ids that an earlier release gave, where the export has not changed."""
        folded = fold(self._drafted.drafts, self._drafted.ontology)
        for fields, origins in zip(self._fields, folded.origins, strict=True):
            for ids, row in origins.items():
                if (id_ := str(row.values["id"])) in fields and not _is_made(
                    row.values, fields[id_]
                ):
                    fields[id_] = replace(fields[id_], ids=ids)

    def _matches(self, place: int) -> dict[OpenedField, OpenedField]:
        return {f: self._earlier[f] for f in self._fields[place].values() if f in self._earlier}

    def _with_vocabularies(self, draft: Draft, fields: Mapping[str, OpenedField]) -> Draft:
        """An Arches model without its package says nothing of vocabularies, so they stay."""
        if not draft.nodes or self._drafted.export.has_package:
            return draft
        olds = (self._earlier.get(fields[str(row.values["id"])]) for row in draft.rows)
        rows = (
            with_values(row, vocabulary=old.values.get("vocabulary", "")) if old else row
            for row, old in zip(draft.rows, olds, strict=True)
        )
        return replace(draft, rows=tuple(rows))

    def _steps_back(self, unfolded: Unfolded) -> Iterator[tuple[Chain, Chain]]:
        """Each opened field of the new version that has an earlier self, with that."""
        for owner, fields, heads in zip(unfolded, self._fields, self._heads, strict=True):
            for chain, row in unfolded[owner].items():
                field = fields.get(str(row.values["id"]))
                if field and not _is_made(row.values, field) and field in self._earlier:
                    yield chain, self._earlier[field].chain
                elif chain[-1].opens:
                    node_ids = self._opener.steps(paths_of(row))[1]
                    if old := heads.get(node_ids[-1]):
                        yield chain, old

    def _name_files(self, lineage: Lineage, unfolded: Unfolded) -> None:
        """Models first: which collections are unchanged depends on the models that they expect."""
        new, scope = lineage.new, self._scope
        taken = [*scope.owners, *scope.outside]
        stems = {kind: file_stems(self._project, f"{kind}s") for kind in ("model", "collection")}
        for kind, numbering in stems.items():
            numbering.reserve(owner.stem for owner in taken if owner.kind == kind)

        def stem(owner: Owner) -> str:
            old = lineage.owners.get(owner)
            return old.stem if old else stems[owner.kind].unused(owner.stem)

        made = [owner for owner in new.owners if not owner.file]
        wanted = {owner: owner.stem for owner in made}
        # No file has a stem with a slash, so these keys are apart from those of the models.
        apart = {owner: f"/{owner.stem}" for owner in made}
        new.rename({owner: apart.get(owner) or stem(owner) for owner in new.owners})
        new.change_references(References.of(self._project).key)
        self._trace_collections(lineage, unfolded)
        for owner in (each for each in made if each in lineage.owners):
            owner.values["name"] = lineage.owners[owner].values["name"]
        new.rename(
            {o: stem(o) if o in lineage.owners else stems[o.kind].unused(wanted[o]) for o in made}
        )

    def _trace_collections(self, lineage: Lineage, unfolded: Unfolded) -> None:
        """Of the copies of a branch, those that have not changed keep their collection."""
        votes: Counter[tuple[Owner, Owner]] = Counter()
        for chain, old_chain in self._steps_back(unfolded):
            new, old = chain[-1].opens, old_chain[-1].opens
            if new and old and not new.file:
                votes[new, old] += 1
        contents = Contents(self._opener)
        same = {pair for pair in votes if contents.of(pair[0]) == contents.of(pair[1])}
        # An Arches branch has its own earlier self, and models that are not given need theirs.
        held = {*lineage.owners.values()}
        needed = {c[-1].opens for owner in self._scope.outside for c in chains(owner)}
        likely = {
            pair: count + votes.total() * (pair in same)
            for pair, count in votes.items()
            if pair[1] not in held and (pair in same or pair[1] not in needed)
            if pair[1] in self._scope.owners
        }
        lineage.owners |= by_votes(likely)
        for (new, old), _ in votes.most_common():
            if new not in lineage.owners and old in self._scope.owners:
                lineage.split_from.setdefault(new, old)
        places = Counter(c[-1].opens for o in unfolded for c in unfolded[o])
        before = Counter(c[-1].opens for o in self._scope.owners if o.file for c in chains(o))
        lineage.regrouped = {
            new
            for new, old in lineage.owners.items()
            if not new.file and (old in needed or {places[new], before[old]} != {votes[new, old]})
        } | set(lineage.split_from)

    def _trace_rows(self, lineage: Lineage, unfolded: Unfolded) -> None:
        votes: dict[Row, Counter[Row]] = {}
        for chain, old_chain in self._steps_back(unfolded):
            votes.setdefault(chain[-1], Counter())[old_chain[-1]] += 1
        for owner in lineage.new.owners:
            origin = lineage.origin(owner)
            for row in (each for each in owner.rows if each in votes):
                olds = [old for old, _ in votes[row].most_common() if old in lineage.homes]
                own = [old for old in olds if lineage.homes[old] is origin]
                if olds:
                    lineage.rows[row] = (own or olds)[0]
            _trace_further_listings(owner, lineage)


def _is_made(values: Mapping[str, object], field: OpenedField) -> bool:
    """Whether folding made the row, which may by chance have the id of one of the export's."""
    return values is not field.values and values.get("path") != field.values.get("path")


def _with_folds(draft: Draft, heads: Mapping[str, Chain]) -> Draft:
    folds = {
        id_: chain[-1].opens.key if chain and chain[-1].opens else ""
        for id_, chain in heads.items()
    }
    return replace(draft, earlier_folds=folds)


def _has_made_up_node_ids(draft: Draft) -> bool:
    """Tables and pages have node ids that someone typed, and a change to those is meant."""
    return bool(draft.node_source_ids or draft.iri_paths or draft.prefixes)


def _trace_further_listings(owner: Owner, lineage: Lineage) -> None:
    """The second listing of a field comes from the second listing of its earlier self."""
    first, seen = first_listings(owner.rows), Counter[str]()
    for row in owner.rows:
        seen[row.id] += 1
        if row is not first[row.id] and (old := lineage.rows.get(first[row.id])):
            listings = [each for each in lineage.homes[old].rows if each.id == old.id]
            if seen[row.id] <= len(listings):
                lineage.rows[row] = listings[seen[row.id] - 1]
