"""Drafts as a snapshot."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from docs_build.catalog.names import Names
from docs_build.importers.drafts import Draft, DraftVocabulary, sections_of
from docs_build.importers.folding.fold import Origins
from docs_build.importers.record.concepts import concepts_of, read_turtle
from docs_build.importers.record.snapshot import (
    METADATA,
    Chain,
    Owner,
    Row,
    Section,
    Snapshot,
    Values,
    Vocabulary,
    plain_values,
)
from docs_build.importers.writing.shared_fields import definition, entity_of, uses_by_id
from docs_build.importers.writing.vocabularies import vocabulary_source
from docs_build.languages import changed
from docs_build.ontology import Ontology
from docs_build.tables.fields.rows import FieldRow
from docs_build.value_types import ValueType

Unfolded = dict[Owner, dict[Chain, FieldRow]]
"""For each model, the row of the export behind each of its opened fields."""


def snapshot_of(
    drafts: Sequence[Draft],
    named: Mapping[str, Draft],
    origins: Sequence[Origins],
    vocabularies: Mapping[str, Sequence[DraftVocabulary]],
    ontology: Ontology,
) -> tuple[Snapshot, Unfolded]:
    """`named` has the same drafts with their files and final ids. `vocabularies` are by stem."""
    shared = _shared_values(list(named.values()), ontology)
    made = [_owner(file, draft, shared) for file, draft in named.items()]
    _name_sources([owner for owner, _ in made if owner.file])
    snapshot = Snapshot(
        [owner for owner, _ in made],
        [_vocabulary(stem, alike, ontology) for stem, alike in vocabularies.items()],
    )
    _resolve_references(snapshot, list(named.values()))
    rows = {
        owner: {str(a.values["id"]): b for a, b in reversed([*zip(draft.rows, own, strict=True)])}
        for draft, (owner, own) in zip(drafts, made, strict=True)
    }
    unfolded: Unfolded = {}
    for owner, given in zip(snapshot.owners, origins, strict=False):
        unfolded[owner] = dict(_opened(owner, given, rows))
        for chain, origin in unfolded[owner].items():
            if chain[1:]:
                owner.inside[chain] = origin.source_id
    return snapshot, unfolded


def _shared_values(drafts: Sequence[Draft], ontology: Ontology) -> dict[str, Values]:
    """What a row that leaves a key empty takes from the other rows with its id."""
    entities = {id(draft): entity_of(draft) for draft in drafts}
    return {
        id_: dict(definition(found, entities, ontology))
        if any(draft is not found[0][0] for draft, _ in found)
        else dict(found[0][1].values)
        for id_, found in uses_by_id(drafts).items()
    }


def _owner(file: str, draft: Draft, shared: Mapping[str, Values]) -> tuple[Owner, list[Row]]:
    """With its rows in the draft's order."""
    entity, rows = entity_of(draft), {}
    for row in draft.rows:
        values = shared[str(row.values["id"])] | dict(row.values)
        if isinstance(text := values.get("description"), str):
            values["description"] = changed(text, lambda each: each.replace("{entity}", entity))
        source_id = "" if draft.is_folded else row.source_id
        rows[id(row)] = Row(str(values.pop("id")), plain_values(values), source_id)
    places = sections_of(draft.rows)
    is_untitled = list(places) == [("", "")] and not draft.prose.get(("", ""))
    sections = [Section({}, list(rows.values()))]
    if draft.kind == "model" and not is_untitled:
        sections = [
            Section(
                _section_values(category, name, draft.prose.get((category, name), "")),
                [rows[id(row)] for row in listed],
                draft.section_source_ids.get((category, name), ""),
            )
            for (category, name), listed in places.items()
        ]
    metadata = {METADATA + name[:200]: text for name, text in draft.metadata.items()}
    values = plain_values({"name": draft.name, **draft.attributes, **metadata})
    source = "" if draft.is_folded else draft.location.file
    owner = Owner(draft.kind, PurePosixPath(file).stem, values, sections, draft.source_id, source)
    return owner, [rows[id(row)] for row in draft.rows]


def _name_sources(owners: Sequence[Owner]) -> None:
    """By the file's name, and its folder's only where that is needed, as for `place/index.md`."""
    paths = {owner.file: PurePosixPath(owner.file) for owner in owners}
    counts = Counter(path.name for path in paths.values())
    for owner in owners:
        path = paths[owner.file]
        owner.file = "/".join(path.parts[-2:]) if counts[path.name] > 1 else path.name


def _section_values(category: str, name: str, description: str) -> Values:
    title = name or ("" if category else "Fields")
    return plain_values({"category": category, "name": title, "description": description})


def _vocabulary(stem: str, alike: Sequence[DraftVocabulary], ontology: Ontology) -> Vocabulary:
    values, turtle = vocabulary_source(alike[0], ontology)
    source_ids = tuple(sorted(each.source_id for each in alike if each.source_id))
    return Vocabulary(stem, plain_values(values), source_ids, concepts_of(read_turtle(turtle)))


def _resolve_references(snapshot: Snapshot, drafts: Sequence[Draft]) -> None:
    names = Names(
        (str(draft.attributes.get("id") or owner.stem), owner.name, owner)
        for draft, owner in zip(drafts, snapshot.owners, strict=True)
    )
    stems = {each.stem: each.key for each in snapshot.vocabularies}

    def key_of(key: str, name: str, values: Values) -> str:
        if key == "vocabulary":
            return stems.get(name, name)
        kind = "collection" if values.get("type") == ValueType.COLLECTION else "model"
        found = sorted(names.find(name), key=lambda owner: owner.kind != kind)
        return found[0].key if found else name

    snapshot.change_references(key_of)


def _opened(
    model: Owner, origins: Origins, rows: Mapping[Owner, Mapping[str, Row]]
) -> Iterator[tuple[Chain, FieldRow]]:
    """Follows each chain of ids, and tells the rows on the way which collection they open."""
    owners = {owner.key: owner for owner in rows}
    for ids, origin in origins.items():
        chain = [rows[model][ids[0]]]
        for id_ in ids[1:]:
            collection = chain[-1].opens = owners[str(chain[-1].values["expects"])]
            chain.append(rows[collection][id_])
        yield tuple(chain), origin
