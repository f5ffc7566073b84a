"""Noting what the check of each record covers, and then going through all that is left.

The tables are SQLite's, so that they can outgrow memory. Nodes and statements are their hashes.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from docs_build.data.account import Account, Files, Statements, Things
from docs_build.data.stores.graph import INVERSE, Graph, Object, Resource, Store, is_blank
from docs_build.data.stores.results import Refused
from docs_build.data.stores.scratch import scratch_database
from docs_build.data.unchecked import Cause, Tally, Unchecked
from docs_build.data.validation.accounting.causes import Causes, NoNote, Reason, no_collection
from docs_build.data.validation.undocumented import Uncovered
from docs_build.data.validation.walk import Walk
from docs_build.rules.nodes import OF_A_MENTION, TYPE

MAX_TO_FETCH = 500_000
"""An endpoint with more statements left over than this is not asked for them."""

_AT_ONCE = 2000
_MENTION, _UNDOCUMENTED, _DOCUMENTED = range(3)
"""What a node is to a record. Of its roles in several records, the last of these holds."""
_OF_A_MENTION = frozenset(OF_A_MENTION)
_TABLES = """
-- The nodes that the checks of records settle, each with its role.
CREATE TABLE whole (id INTEGER PRIMARY KEY, statements INTEGER, role INTEGER);
-- The statements of those documented nodes that no field covers.
CREATE TABLE undocumented (id INTEGER PRIMARY KEY);
-- The statements of any other node that a field does cover.
CREATE TABLE covered (node INTEGER, id INTEGER, PRIMARY KEY (node, id)) WITHOUT ROWID;
-- What records and their parts point at, with the reason for leaving it if a field gives one.
CREATE TABLE targets (id INTEGER PRIMARY KEY, reason INTEGER);
-- Every other subject, and the statements of those that lead to a node.
CREATE TABLE rest (
  id INTEGER PRIMARY KEY, node TEXT, checked INTEGER, unchecked INTEGER,
  is_bare INTEGER, stands_alone INTEGER, reason INTEGER
);
CREATE TABLE links (source INTEGER, target INTEGER, PRIMARY KEY (source, target)) WITHOUT ROWID;
"""
_INSERTS = {
    "whole": "INTO whole VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET role = excluded.role "
    "WHERE excluded.role > role",
    "undocumented": "OR IGNORE INTO undocumented VALUES (?)",
    "covered": "OR IGNORE INTO covered VALUES (?, ?)",
    "targets": "INTO targets VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET reason = excluded.reason "
    "WHERE reason IS NULL",
    "rest": "OR REPLACE INTO rest VALUES (?, ?, ?, ?, ?, ?, ?)",
    "links": "OR IGNORE INTO links VALUES (?, ?)",
}
# One mistake is one entry: the names and events of an unchecked thing go with that thing.
_SETTLE = """
DELETE FROM rest WHERE id IN whole_ids;
DELETE FROM links WHERE source IN whole_ids OR source = target;
CREATE INDEX by_target ON links (target);
UPDATE rest SET stands_alone = 1, reason = (SELECT reason FROM targets WHERE id = rest.id)
  WHERE id IN (SELECT id FROM targets WHERE reason IS NOT NULL) AND NOT is_bare
  AND reason != {other_model};
UPDATE rest SET stands_alone = 1 WHERE id NOT IN (SELECT target FROM links);
UPDATE rest SET stands_alone = 1, reason = {mention}
  WHERE is_bare AND (id IN (SELECT id FROM targets) OR id IN (SELECT target FROM links));
CREATE TABLE inherited (id INTEGER PRIMARY KEY, reason INTEGER);
WITH RECURSIVE reached (id, reason) AS (
  SELECT id, reason FROM rest WHERE stands_alone
  UNION
  SELECT rest.id, reached.reason FROM reached
  JOIN links ON source = reached.id JOIN rest ON rest.id = target WHERE NOT stands_alone
)
INSERT INTO inherited SELECT id, MIN(reason) FROM reached GROUP BY id;
-- What is left points only at itself, in a circle.
UPDATE rest SET stands_alone = 1 WHERE id NOT IN (SELECT id FROM inherited);
UPDATE rest SET reason = (SELECT reason FROM inherited WHERE id = rest.id) WHERE NOT stands_alone;
""".replace("whole_ids", "(SELECT id FROM whole)")
_BY_REASON = """SELECT reason, COUNT(*), SUM(stands_alone), SUM(checked), SUM(unchecked),
  MIN(CASE WHEN stands_alone THEN (substr(node, 1, 2) = '_:') || node END)
FROM rest GROUP BY reason"""
_BY_ROLE = "SELECT role, COUNT(*), SUM(statements) FROM whole GROUP BY role"


class Ledger:
    def __init__(
        self, store: Store, graph: Graph, causes: Causes, progress: Callable[[str], None]
    ) -> None:
        self._store = store
        self._is_at_hand = bool(store.files_read)
        """Whether any node can be looked up at any time, and at little cost."""
        self._graph = graph
        self._causes = causes
        self._progress = progress
        self._database = scratch_database()
        self._database.executescript(_TABLES)
        self._rows: dict[str, list[tuple[object, ...]]] = {table: [] for table in _INSERTS}
        self._targets: set[Resource] = set()
        self._reasons: dict[Reason, int] = {each: place for place, each in enumerate(NoNote)}

    def add(
        self,
        record: Resource,
        walk: Walk,
        uncovered: Sequence[Uncovered],
        is_record: Callable[[Resource], bool],
    ) -> None:
        """A record that the walk only passes through has its own turn."""
        whole = {n: _DOCUMENTED for n in walk.entered if n == record or not is_record(n)}
        for each in uncovered:
            self._rows["undocumented"].append((hash(each.statement),))
            for node in each.nodes:
                whole.setdefault(node, _UNDOCUMENTED)
        targets = self._add_whole(whole) - whole.keys() - walk.entered.keys()
        for node, key, value in walk.covered:
            if key[0] == INVERSE:
                node, key, value = str(value), key[1:], node
                targets.add(value)
            if node not in whole:
                self._rows["covered"].append((hash(node), hash((key, value))))
        for node, rules in walk.unopened.items():
            self._rows["targets"].append((hash(node), self._number(no_collection(rules))))
        for node in walk.wrong:
            self._rows["targets"].append((hash(node), self._number(NoNote.BELOW_A_FAULT)))
        if self._is_at_hand:
            describe = self._graph.describe
            bare = [n for n in targets if describe(n).keys() <= _OF_A_MENTION]
            self._add_whole(dict.fromkeys(bare, _MENTION))
            targets.difference_update(bare)
        self._targets |= targets
        # An endpoint's blank nodes may be forgotten after their record.
        if not self._is_at_hand and (blanks := [*filter(is_blank, targets)]):
            self._write()
            self._add_rest(blanks)
        if len(self._rows["whole"]) > _AT_ONCE:
            self._write()

    def account(self, records: int, *, has_inferred: bool) -> Account:
        """Once every record is added. Raises NoAnswer."""
        self._write()
        total = self._graph.size()
        things, statements = Counter(records=records, parts=-records), Counter[str]()
        for role, nodes, size in self._database.execute(_BY_ROLE):
            things["mentions" if role == _MENTION else "parts"] += nodes
            statements[("of_mentions", "undocumented", "checked")[role]] += size
        [uncovered] = self._database.execute("SELECT COUNT(*) FROM undocumented").fetchone()
        statements.update(checked=-uncovered, undocumented=uncovered)
        left = total - statements.total()
        if left and (self._is_at_hand or left <= MAX_TO_FETCH):
            self._add_all_the_rest()
        tally = Tally()
        tally.extend(self._store.unread)
        self._add_up_the_rest(things, statements, tally)
        left = total - statements.total()
        if left > 0:
            cause = Cause.INFERRED if has_inferred else Cause.NOT_REACHED
            tally.add(Unchecked(cause, count=left, statements=left))
        # An endpoint's blank node that hangs on two things may have been counted for each.
        statements["unchecked" if left > 0 else "checked"] += left
        unread = sum(e.count for e in tally if e.cause in (Cause.BROKEN_FILE, Cause.SKIPPED_FILE))
        files = Files(self._store.files_read, unread)
        return Account(files, Things(**things), Statements(**statements), tuple(tally))

    def _add_whole(self, nodes: dict[Resource, int]) -> set[Resource]:
        """Gives all that they point at."""
        values: list[Object] = []
        rows, describe = self._rows["whole"], self._graph.describe
        for node, role in nodes.items():
            before, classes = len(values), 0
            for key, objects in describe(node).items():
                if key == TYPE:
                    classes = len(objects)
                elif key[0] != INVERSE:
                    values += objects
            if size := len(values) - before + classes:
                rows.append((hash(node), size, role))
        return {each for each in values if type(each) is str}

    def _add_all_the_rest(self) -> None:
        done = 0
        try:
            subjects = iter(self._graph.subjects())
            while some := [*islice(subjects, _AT_ONCE // 4)]:
                self._progress(f"Looking for what was not checked: {done:,} things")
                done += len(some)
                known = self._whole_among(some)
                if new := [node for node in dict.fromkeys(some) if hash(node) not in known]:
                    self._graph.expect(new)
                    self._add_rest(new)
                    self._write()
                    self._graph.release()
        except Refused:
            self._write()  # whatever is missing now shows in the sum

    def _add_rest(self, nodes: Iterable[Resource]) -> None:
        """With the blank nodes that hang on them."""
        waiting, seen = [*nodes], {*nodes}
        while waiting:
            node = waiting.pop()
            stated = [*self._statements(node)]
            if not stated:
                continue
            query = "SELECT id FROM covered WHERE node = ?"
            covered = {id_ for (id_,) in self._database.execute(query, [hash(node)])}
            left = [s for s in stated if hash(s) not in covered and not self._is_echo(node, *s)]
            is_bare = all(key in OF_A_MENTION for key, _ in left)
            reason, stands_alone = self._causes.reason(node, left, self._is_whole)
            sizes = len(stated) - len(left), len(left)
            row = hash(node), node, *sizes, is_bare, stands_alone, self._number(reason)
            self._rows["rest"].append(row)
            for key, value in stated:
                if isinstance(value, str) and key != TYPE:
                    self._rows["links"].append((hash(node), hash(value)))
                    if is_blank(value) and value not in seen and not self._is_whole(value):
                        seen.add(value)
                        waiting.append(value)

    def _add_up_the_rest(
        self, things: Counter[str], statements: Counter[str], tally: Tally
    ) -> None:
        numbers, reasons = self._reasons, [*self._reasons]
        self._database.executescript(
            _SETTLE.format(mention=numbers[NoNote.MENTION], other_model=numbers[NoNote.OTHER_MODEL])
        )
        for number, nodes, count, checked, left, first in self._database.execute(_BY_REASON):
            reason = reasons[number]
            kind_of_thing, kind_of_statement = _COLUMNS.get(reason, ("unchecked", "unchecked"))
            if kind_of_thing:
                things[kind_of_thing] += nodes
            statements["checked"] += checked
            statements[kind_of_statement] += left
            if not isinstance(reason, NoNote):
                found = self._causes.described(reason[0], reason[1], first[1:])
                tally.add(replace(found, count=count, statements=left))

    def _statements(self, node: Resource) -> Iterator[tuple[str, Object]]:
        for key, objects in self._graph.describe(node).items():
            if key[0] != INVERSE:
                yield from ((key, each) for each in objects)

    def _is_echo(self, node: Resource, key: str, value: Object) -> bool:
        """A maker who points back at a production that names her says nothing new."""
        if not isinstance(value, str) or not (inverse := self._causes.inverse(key)):
            return False
        return self._is_whole(value) and node in self._graph.describe(value).get(inverse, ())

    def _is_whole(self, node: Resource) -> bool:
        """Whether it is a record, or a part of one."""
        query = "SELECT 1 FROM whole WHERE id = ? AND role != ?"
        return any(self._database.execute(query, [hash(node), _MENTION]))

    def _whole_among(self, nodes: Sequence[Resource]) -> set[int]:
        query = f"SELECT id FROM whole WHERE id IN ({','.join('?' * len(nodes))})"
        return {id_ for (id_,) in self._database.execute(query, [*map(hash, nodes)])}

    def _number(self, reason: Reason) -> int:
        return self._reasons.setdefault(reason, len(self._reasons))

    def _write(self) -> None:
        self._rows["targets"] += [(hash(node), None) for node in self._targets]
        self._targets = set()
        for table, rows in self._rows.items():
            self._database.executemany(f"INSERT {_INSERTS[table]}", rows)
            rows.clear()


_COLUMNS: dict[Reason, tuple[str, str]] = {
    NoNote.BELOW_A_FAULT: ("parts", "checked"),
    NoNote.OTHER_MODEL: ("of_other_models", "of_other_models"),
    NoNote.MENTION: ("mentions", "of_mentions"),
    NoNote.ONLY_MENTIONS: ("", "of_mentions"),
}
"""Where the things of a reason count, and where their statements do."""
