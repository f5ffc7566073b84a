"""The faults of a run, kept on disk once they are many, and grouped by field."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from docs_build.catalog.entries import Field, Model
from docs_build.data.stores.scratch import scratch_database
from docs_build.data.validation.faults import Fault, Record
from docs_build.findings import Severity

_TABLE = """CREATE TABLE faults (
  kind INTEGER, model INTEGER, mistake INTEGER, distance INTEGER, is_repeat INTEGER DEFAULT 0,
  node TEXT, label TEXT, place TEXT, value TEXT, found TEXT
)"""
# Of the models that found one mistake, it stays with the one whose record is nearest to it.
_MARK_REPEATS = """UPDATE faults SET is_repeat = 1 WHERE rowid IN (
  SELECT row FROM (
    SELECT rowid AS row, model,
      FIRST_VALUE(model) OVER (PARTITION BY mistake ORDER BY distance, rowid) AS nearest
    FROM faults
  ) WHERE model != nearest
)"""
# Three dimensions of one record with the same wrong unit read alike, and are one entry.
_ENTRIES = """SELECT node, label, place, value, found, COUNT(*) FROM faults
WHERE kind = ? AND is_repeat = ? GROUP BY node, found, value
ORDER BY substr(node, 1, 2) = '_:',
  CASE substr(node, 1, 2) WHEN '_:' THEN label END, node, found"""
_SIZES = """SELECT kind, is_repeat, COUNT(*), COUNT(DISTINCT node) FROM (
  SELECT DISTINCT kind, is_repeat, node, found, value FROM faults
) GROUP BY kind, is_repeat"""


@dataclass(frozen=True)
class FaultKind:
    model: Model
    code: str
    severity: Severity
    fields: tuple[Field, ...]
    """The field, after any fields of type Collection that it is inside."""
    rule: str
    """What was expected, without the name of any field."""


@dataclass(frozen=True)
class FaultGroup:
    """The faults of one kind, in order of their records' IRIs."""

    kind: FaultKind
    count: int
    records: int
    is_repeat: bool
    """Whether another model found them too, and they are shown there."""
    _table: "FaultTable"
    _number: int

    def __iter__(self) -> Iterator[Fault]:
        kind = self.kind
        rows = self._table.database.execute(_ENTRIES, [self._number, self.is_repeat])
        for node, label, place, value, found, times in rows:
            record = Record(node, label, place)
            yield Fault(kind.code, kind.fields, record, value, found, kind.rule, times)


class FaultTable:
    def __init__(self) -> None:
        self.database = scratch_database()
        self.database.execute(_TABLE)
        self._numbers: dict[tuple[object, ...], int] = {}
        self._kinds: list[FaultKind] = []

    def add(
        self, model: Model, severity: Severity, fault: Fault, mistake: object, distance: int
    ) -> None:
        """`mistake` is equal where several models find the same one, `distance` steps away."""
        key = id(model), fault.code, fault.field_id, fault.rule
        if key not in self._numbers:
            self._numbers[key] = len(self._kinds)
            self._kinds.append(FaultKind(model, fault.code, severity, fault.fields, fault.rule))
        record = fault.record
        row = self._numbers[key], id(model), hash(mistake), distance
        self.database.execute(
            "INSERT INTO faults VALUES (?, ?, ?, ?, 0, ?, ?, ?, ?, ?)",
            (*row, record.node, record.label, record.place, fault.value, fault.found),
        )

    def groups(self) -> list[FaultGroup]:
        """Once all are added."""
        if len({id(kind.model) for kind in self._kinds}) > 1:
            self.database.execute(_MARK_REPEATS)
        self.database.execute("CREATE INDEX by_kind ON faults (kind, is_repeat)")
        return [
            FaultGroup(self._kinds[number], count, records, bool(is_repeat), self, number)
            for number, is_repeat, count, records in self.database.execute(_SIZES)
        ]

    def records_with(self, groups: Sequence[FaultGroup]) -> int:
        """How many different records have a fault of these groups."""
        wanted = ", ".join(str(2 * group._number + group.is_repeat) for group in groups)
        query = f"SELECT COUNT(DISTINCT node) FROM faults WHERE 2 * kind + is_repeat IN ({wanted})"
        return int(self.database.execute(query).fetchone()[0]) if groups else 0
