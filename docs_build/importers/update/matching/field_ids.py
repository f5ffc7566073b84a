"""Field ids for the new version. A field keeps its id, and no id ever passes to another field."""

from collections.abc import Iterator

from docs_build.catalog.entries import Catalog
from docs_build.importers.record.snapshot import Owner, Row, many, one_or_many
from docs_build.importers.repairs import page_numbering
from docs_build.importers.update.matching.folds import OWN_PATH_MARK
from docs_build.importers.update.matching.lineage import Lineage
from docs_build.importers.update.matching.opened_fields import Opener
from docs_build.importers.update.report import Notes
from docs_build.ontology import Ontology
from docs_build.paths.parser import steps_of


def keep_field_ids(lineage: Lineage, project: Catalog, ontology: Ontology, notes: Notes) -> None:
    """The rows come with the ids that a first import would give them."""
    _FieldIds(lineage, project, ontology, notes).give()


class _FieldIds:
    def __init__(
        self, lineage: Lineage, project: Catalog, ontology: Ontology, notes: Notes
    ) -> None:
        self._lineage, self._project, self._notes = lineage, project, notes
        self._ontology, self._opener = ontology, Opener(ontology)
        self._owners = {row: owner for owner in lineage.new.owners for row in owner.rows}
        self._ids: dict[Row, str] = {}
        self._holders: dict[tuple[Owner, str], str] = {}
        """For each id that a model has been given, the first-import id of the rows that have it."""
        every = [*lineage.scope.owners, *lineage.scope.outside]
        self._outside: dict[str, list[Row]] = {}
        for row in (row for owner in lineage.scope.outside for row in owner.rows):
            self._outside.setdefault(row.id, []).append(row)
        self._retired: dict[str, list[Row]] = {}
        for row in (*(row for owner in every for row in owner.dropped), *self._released()):
            self._retired.setdefault(row.id, []).append(row)
        recorded = [row.id for owner in every for row in owner.rows]
        self._free = page_numbering([*project.fields, *self._retired, *recorded])

    def give(self) -> None:
        claims: dict[str, list[Row]] = {}
        for row, old in self._lineage.rows.items():
            claims.setdefault(old.id, []).append(row)
        for id_, rows in claims.items():
            for row in self._keepers(id_, rows):
                self._offer(row, id_)
        siblings = {self._sibling_key(row): id_ for row, id_ in reversed(self._ids.items())}
        for row in (each for each in self._owners if each not in self._ids):
            known = (siblings.get(self._sibling_key(row)), self._returning(row), self._shared(row))
            if not any(id_ and self._offer(row, id_) for id_ in known):
                self._offer(row, self._unused(row))
            siblings.setdefault(self._sibling_key(row), self._ids[row])
        by_id: dict[str, list[Row]] = {}
        for row, id_ in self._ids.items():
            row.id = id_
            self._resume(row)
            by_id.setdefault(id_, []).append(row)
        for id_, rows in by_id.items():
            self._mark_own_paths(id_, [row for row in rows if not row.has_typed_id])

    def _keepers(self, id_: str, rows: list[Row]) -> list[Row]:
        """Of the rows that come from one field, those that keep its id.

        A row that stays in its model, its collection or a variant of that does, whatever its path.
        One that has left, and whose path now differs from the others', is published anew anyway.
        """
        by_path: dict[object, list[Row]] = {}
        for row in rows:
            by_path.setdefault(self._path(row), []).append(row)
        unchanged = [r for r in rows if self._path(r) == self._path(self._lineage.rows[r])]
        keepers = unchanged or ([] if id_ in self._outside else max(by_path.values(), key=len))
        # The export itself may give one id to several paths, and a model then overrides it.
        given = {row.id for row in keepers}
        lineage = self._lineage
        return [
            row
            for row in rows
            if row.id in given
            or (row.has_typed_id and row.id == id_)
            or lineage.homes[lineage.rows[row]] is lineage.origin(self._owners[row])
        ]

    def _mark_own_paths(self, id_: str, rows: list[Row]) -> None:
        """A path that overrides the definition's only so that the id stays is no slip."""
        olds = {row: self._lineage.rows[row] for row in rows if row in self._lineage.rows}
        unchanged = [old for row, old in olds.items() if self._path(row) == self._path(old)]
        settled = unchanged + self._outside.get(id_, [])
        usual = {
            self._path(x) for x in settled if OWN_PATH_MARK not in many(x.values.get("ignore"))
        }
        paths = {self._path(row) for row in (*olds, *settled)}
        if not usual and len(paths) == 1 and len(unchanged) < len(olds):
            return  # They all agree, and so the definition follows.
        for row in (each for each in rows if self._path(each) in paths - usual):
            row.values["ignore"] = one_or_many([*many(row.values.get("ignore")), OWN_PATH_MARK])

    def _offer(self, row: Row, id_: str) -> bool:
        """Refused if another field of the same model has the id."""
        if self._holders.setdefault((self._owners[row], id_), row.id) != row.id:
            return False
        self._ids[row] = id_
        return True

    def _sibling_key(self, row: Row) -> object:
        """Equal for the rows that a first import would define once."""
        return row.id, row.has_typed_id or self._path(row)

    def _returning(self, row: Row) -> str | None:
        """The id that the field had before a version dropped it."""
        origin = self._lineage.origin(self._owners[row])
        for old in (origin.dropped if origin else []) + self._retired.get(row.id, []):
            if self._is_same_field(row, old):
                now = self._project.fields.get(old.id)
                if now is None or now.deprecated is not None or self._has_path(row, old.id):
                    return old.id
        return None

    def _is_same_field(self, row: Row, old: Row) -> bool:
        """An id that a person types may be typed again for something else. A node's id is not."""
        paths = (self._opener.steps(each.values.get("path"))[0] for each in (row, old))
        likeness = (len(set(paths)) == 1) + (row.values.get("name") == old.values.get("name"))
        if row.source_id and row.source_id == old.source_id and not row.source_id.isdigit():
            return likeness > 0 or not row.has_typed_id
        return likeness == 2 and not (row.has_typed_id and old.has_typed_id)

    def _shared(self, row: Row) -> str | None:
        """A typed id that the project has is that field, as in a first import."""
        known = self._project.fields.get(row.id)
        if not (known and row.has_typed_id) or known.deprecated is not None:
            return None
        is_shared = known.location.file.startswith("fields/") and not self._is_leaving(row.id)
        return row.id if is_shared or self._has_path(row, row.id) else None

    def _is_leaving(self, id_: str) -> bool:
        return any(old.id == id_ for old in self._lineage.homes) and id_ not in self._ids.values()

    def _has_path(self, row: Row, id_: str) -> bool:
        own = self._opener.steps(row.values.get("path"))[0]
        return not own or own == self._opener.steps(self._project.fields[id_].typed_paths)[0]

    def _unused(self, row: Row) -> str:
        id_ = self._free.unused(row.id)
        if id_ != row.id and row.has_typed_id:
            self._notes.add(
                f"{self._owners[row].name}: {row.id} is or was another field's id, "
                f'so "{row.values.get("name")}" has {id_}'
            )
        return id_

    def _resume(self, row: Row) -> None:
        """A field that was kept as deprecated goes on from there."""
        earlier = self._lineage.owners.get(self._owners[row])
        for old in earlier.dropped if earlier and row.id in self._project.fields else ():
            if old.id == row.id and "deprecated" in old.values:
                self._lineage.rows[row] = old

    def _path(self, row: Row) -> object:
        return steps_of(many(row.values.get("path")), self._ontology)

    def _released(self) -> Iterator[Row]:
        """Fields that a release has and the project lacks."""
        for release in self._project.releases:
            for id_, field in release.catalog.fields.items():
                if id_ not in self._project.fields:
                    yield Row(id_, {"name": field.name, "path": field.typed_paths}, id_)
