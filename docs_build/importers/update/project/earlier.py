"""The earlier version of the export, under the names that the project now has for its entries."""

from collections.abc import Collection, Iterator, Sequence

from docs_build.catalog.entries import Model
from docs_build.importers.record.files import Record
from docs_build.importers.record.snapshot import Owner, Row, Section, many
from docs_build.importers.update.matching.vocabularies import iris_of
from docs_build.importers.update.pairing import Pairing, by_votes
from docs_build.importers.update.project.field_edits import FieldEditor
from docs_build.importers.update.project.sources import OwnerFile, Sources
from docs_build.importers.update.project.yaml_values import values_in
from docs_build.paths.parser import steps_of
from docs_build.value_types import ValueType


def follow_the_project(records: Sequence[Record], sources: Sources, fields: FieldEditor) -> None:
    """Give the records the file names and ids that the team has changed since."""
    known = {each.key for r in records for each in r.snapshot.entries}
    ids = {row.id for record in records for row in record.snapshot.rows}
    files = [file for key, file in sources.owners.items() if key not in known]
    for record in records:
        snapshot = record.snapshot
        lost = [o for o in snapshot.owners if not (o.is_dropped or o.key in sources.owners)]
        found = by_votes({(o, f): n for o in lost for f in files if (n := _likeness(o, f))})
        files = [file for file in files if file not in found.values()]
        snapshot.rename({owner: file.key.partition("/")[2] for owner, file in found.items()})
        _follow_vocabularies(record, known, sources)
        snapshot.change_references(fields.names.key)
        for owner in (each for each in snapshot.owners if each.key in sources.owners):
            _follow_ids(owner, ids, sources, fields)


def _likeness(owner: Owner, file: OwnerFile) -> float:
    """A file that was renamed still has the model's name, or most of its fields."""
    if not file.key.startswith(f"{owner.kind}s/"):
        return 0
    ids, listed = {row.id for row in owner.rows}, {listing.id for listing in file.listings}
    share = len(ids & listed) / max(len(ids | listed), 1)
    has_name = values_in(file.file.root).get("name") == owner.name
    return share + has_name if share > 0.5 or (has_name and (share or not listed)) else 0


def _follow_vocabularies(record: Record, known: Collection[str], sources: Sources) -> None:
    free = [each for each in sources.catalog.vocabularies if each.key not in known]
    for lost in record.snapshot.vocabularies:
        if not (lost.is_dropped or lost.key in sources.vocabularies):
            iris = iris_of(lost, sources.catalog.ontology)
            alike = [each for each in free if each.name == lost.name or each.iris == iris]
            record.snapshot.rename({lost: alike[0].stem} if len(alike) == 1 else {})


def _follow_ids(owner: Owner, recorded: set[str], sources: Sources, fields: FieldEditor) -> None:
    """A field whose id is gone from the project is known by its path or its name."""
    lost = [row for row in owner.rows if not fields.is_defined(row.id)]
    listings = sources.owners[owner.key].listings if lost else []
    pairing = Pairing(lost, [Row(x.id, fields.values(x)) for x in listings if x.id not in recorded])

    def path(row: Row) -> tuple[object, ...]:
        return steps_of(many(row.values.get("path")), sources.catalog.ontology)

    pairing.by(lambda row: (path(row), row.values.get("name")))
    pairing.by(path)
    pairing.by(lambda row: row.values.get("name"))
    for renamed, row in pairing.earlier.items():
        owner.dropped.append(Row(row.id, {}))
        row.id = renamed.id


def unrecorded_owners(
    records: Sequence[Record], sources: Sources, fields: FieldEditor
) -> list[Owner]:
    """The models and collections that no record has, as they are. An earlier release may have
    imported them.
    """
    catalog = sources.catalog
    known = {owner.key for record in records for owner in record.snapshot.owners}
    owners: dict[str, Owner] = {}
    rows: list[tuple[Row, str | None]] = []
    for model in (*catalog.collections, *catalog.models):
        if model.key in sources.owners and model.key not in known:
            file = sources.owners[model.key]
            sections = list(_sections(model, file, sources, fields))
            owner = Owner(model.kind, model.stem, values_in(file.file.root), sections)
            owners[model.key] = owner
            listed = (field for section in model.sections for field in section.fields)
            for row, field in zip(owner.rows, listed, strict=True):
                if field.type is ValueType.COLLECTION and len(field.expects) == 1:
                    rows.append((row, field.expects[0].key))
    for row, key in rows:
        row.opens = owners.get(key) if key and key.startswith("collections/") else None
    return list(owners.values())


def _sections(
    model: Model, file: OwnerFile, sources: Sources, fields: FieldEditor
) -> Iterator[Section]:
    nodes = file.sections()
    for number, section in enumerate(model.sections):
        rows = []
        for field in section.fields:
            found = file.find(field.id)
            values = fields.values(found[0]) if found else fields.defined_values(field.id)
            rows.append(Row(field.id, values))
        has_node = number < len(nodes)
        yield Section(sources.section_values(nodes[number], file) if has_node else {}, rows)
