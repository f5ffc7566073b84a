"""An endpoint's data, fetched for many nodes at a time.

No query can name a blank node, so an IRI is fetched together with all the blank nodes that hang
on it. The queries use nothing but triple patterns, UNION and VALUES, which every server takes.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice

from docs_build.data.stores import probes
from docs_build.data.stores.blank_names import with_lasting_names
from docs_build.data.stores.graph import (
    BLANK,
    INVERSE,
    Description,
    Object,
    Resource,
    Subjects,
    is_blank,
)
from docs_build.data.stores.paging import Pager, Select
from docs_build.data.stores.results import (
    SAFE_IRI,
    WRONG_ANSWER,
    Ask,
    NoAnswer,
    Refused,
    Row,
    read_numbers,
)
from docs_build.formats.sparql.syntax import string, union

MAX_WAYS = 20
_MAX_BATCH = 400
_MAX_KEPT = 300_000
_RECORDS = ""
# A default graph that joins several graphs may give one statement several times.
_SIZE = "SELECT (COUNT(*) AS ?statements) WHERE { SELECT DISTINCT ?s ?p ?o WHERE { ?s ?p ?o } }"
_COLUMNS = "?subject ?blank ?property ?object"

_Way = tuple[bool, ...]
"""The steps from an IRI to a blank node: for each, whether it runs against its property."""
_Descriptions = dict[Resource, dict[str, list[Object]]]


class RemoteGraph:
    def __init__(self, ask: Ask, inverses: frozenset[str]) -> None:
        self._pager = Pager(ask)
        self._ask = ask
        self._wanted_inverses = inverses
        self._named: _Descriptions = {}
        self._blank: _Descriptions = {}
        self._of_blank_records: _Descriptions = {}
        self._blank_records: set[Resource] = set()
        self._met: dict[str, dict[Resource, None]] = {}
        """The IRIs that are not yet fetched, by the property that led to them."""
        self._led_by: dict[Resource, str] = {}
        self._refused: dict[Resource, Refused] = {}
        self._batch = 50
        self._ways: list[_Way] = [(), (False,)]
        """Those that queries follow. More are added as the data turns out to need them."""

    def find(self, subjects: Subjects) -> list[Resource]:
        return self._find_iris(subjects) + self._find_blank(subjects)

    def _find_iris(self, subjects: Subjects) -> list[Resource]:
        lines = [*subjects.lines, "FILTER isIRI(?subject)"]
        rows = self._pager.rows(Select(subjects.prefixes, "?subject", lines))
        if any("subject" not in row or row["subject"].kind != "uri" for row in rows):
            raise NoAnswer(WRONG_ANSWER)
        return sorted(row["subject"].text for row in rows)

    def _find_blank(self, subjects: Subjects) -> list[Resource]:
        blank = ["{ SELECT DISTINCT ?subject WHERE {", *subjects.lines]
        blank += ["FILTER isBlank(?subject)", "} }"]
        if self._pager.at_once(Select(subjects.prefixes, "?subject", blank)) == []:
            return []
        found = self._fetch(subjects.prefixes, blank, may_page=True) or []
        self._blank_records.update(found)
        # No query could ask for these again.
        for node in _ways_to(found, self._blank):
            if node in self._blank:
                self._of_blank_records[node] = self._blank[node]
        return found

    def expect(self, nodes: Sequence[Resource]) -> None:
        new = (n for n in nodes if not (is_blank(n) or n in self._named or n in self._refused))
        self._met[_RECORDS] = dict.fromkeys(new)
        self._led_by.update(dict.fromkeys(self._met[_RECORDS], _RECORDS))

    def size(self) -> int:
        return read_numbers(self._ask(_SIZE), "statements")[0]

    def subjects(self) -> list[Resource]:
        any_ = "?subject ?_property ?_object ."
        on_nothing = Subjects((), (any_, "FILTER NOT EXISTS { ?_source ?_link ?subject }"))
        return self._find_iris(Subjects((), (any_,))) + self._find_blank(on_nothing)

    def file_of(self, node: Resource) -> str:
        return ""

    def owner_of(self, node: Resource) -> Resource | None:
        """No query can ask what points at a blank node."""
        return None

    def describe(self, node: Resource) -> Description:
        if is_blank(node):
            if node not in self._blank:
                raise Refused("has blank nodes that are nested too deep to fetch; check an export")
            return self._blank[node]
        while node not in self._named:
            if node in self._refused:
                raise Refused(str(self._refused[node]))
            self._fetch_with_others(node)
        return self._named[node]

    def release(self) -> None:
        if len(self._named) + len(self._blank) - len(self._of_blank_records) > _MAX_KEPT:
            self._named, self._blank = {}, dict(self._of_blank_records)

    def _fetch_with_others(self, iri: Resource) -> None:
        """Where one record's maker is needed, the other records' makers soon will be."""
        alike = self._met.get(self._led_by.get(iri, _RECORDS), {})
        batch = [*dict.fromkeys([iri, *islice(alike, self._batch - 1)])]
        if SAFE_IRI.fullmatch(iri):
            listed = " ".join(f"<{each}>" for each in batch if SAFE_IRI.fullmatch(each))
            start = f"VALUES ?subject {{ {listed} }}"
            batch = [each for each in batch if SAFE_IRI.fullmatch(each)]
        else:
            batch, start = [iri], f"BIND (IRI({string(iri)}) AS ?subject)"
        try:
            is_fetched = self._fetch((), [start], may_page=len(batch) == 1) is not None
        except Refused as refusal:
            if len(batch) == 1:
                # Left waiting, it would get every later batch refused too.
                self._refused[iri] = refusal
                alike.pop(iri, None)
            is_fetched = False
        if not is_fetched:
            self._batch = max(len(batch) // 2, 1)
            return
        for each in batch:
            self._named.setdefault(each, {})
            self._met.get(self._led_by.pop(each, _RECORDS), {}).pop(each, None)

    def _fetch(
        self, prefixes: Sequence[str], start: Sequence[str], *, may_page: bool
    ) -> list[Resource] | None:
        """Describe what `start` binds to `?subject`, and list that. None for too many rows."""
        while True:
            columns = _COLUMNS + " ?source" * bool(self._inverses)
            select = Select(prefixes, columns, self._pattern(start))
            rows = self._pager.rows(select) if may_page else self._pager.at_once(select)
            if rows is None:
                return None
            subjects, found = self._read(rows)
            ways = _ways_to(subjects, found)
            further = sorted({*ways.values()} - {*self._ways})[: MAX_WAYS - len(self._ways)]
            if not further:
                break
            self._ways += further
        if len(rows) * 3 < self._pager.cap and len(subjects) * 2 > self._batch:
            self._batch = min(self._batch * 2, _MAX_BATCH)
        for node in (node for node, way in ways.items() if way in self._ways):
            (self._blank if is_blank(node) else self._named)[node] = found.get(node, {})
        for description in found.values():
            for key, objects in description.items():
                for each in objects:
                    if isinstance(each, str) and not is_blank(each):
                        self._meet(each, key)
        return subjects

    def _meet(self, iri: Resource, key: str) -> None:
        if iri not in self._named and iri not in self._led_by:
            self._led_by[iri] = key
            self._met.setdefault(key, {})[iri] = None

    def _pattern(self, start: Sequence[str]) -> list[str]:
        """A row is about `?blank`, or else `?subject`. It has a `?source` or an `?object`.

        Virtuoso refuses a UNION whose branches rename a variable with BIND.
        """
        branches = []
        for way in self._ways:
            nodes = ["?subject", *(f"?blank{number}" for number in range(1, len(way))), "?blank"]
            lines = [*start]
            for number, is_inverse in enumerate(way):
                node, prop, blank = nodes[number], f"?to{number}", nodes[number + 1]
                step = self._back(blank, prop, node) if is_inverse else f"{node} {prop} {blank} ."
                lines += [step, f"FILTER isBlank({blank})"]
            node = "?blank" if way else "?subject"
            branches.append([*lines, f"{node} ?property ?object ."])
            if self._inverses:
                branches.append([*lines, self._back("?source", "?property", node)])
        return union(branches)

    def _back(self, source: str, prop: str, node: str) -> str:
        return f"{source} {prop} {node} . FILTER ({prop} IN ({self._inverses}))"

    @cached_property
    def _inverses(self) -> str:
        """Those that the data uses, as a list for a query."""
        used = []
        for iris in probes.batches(sorted(self._wanted_inverses)):
            counts = probes.read_property_counts(self._ask(probes.property_counts(iris)))
            used += [f"<{iri}>" for place, iri in enumerate(iris) if counts.get(place) != 0]
        return ", ".join(used)

    def _read(self, rows: list[Row]) -> tuple[list[Resource], _Descriptions]:
        def term(row: Row, column: str) -> Object:
            value = row[column]
            if value.kind == "bnode":
                return BLANK + value.text
            return value.text if value.kind == "uri" else value

        subjects: dict[Resource, None] = {}
        found: dict[Resource, dict[str, dict[Object, None]]] = {}
        for row in rows:
            is_inverse = "source" in row
            if not {"subject", "property", "source" if is_inverse else "object"} <= row.keys():
                raise NoAnswer(WRONG_ANSWER)
            # Once it has sorted them, Virtuoso calls an IRI that came from VALUES a literal.
            subject = term(row, "subject")
            subjects[node := subject if isinstance(subject, str) else subject.text] = None
            node = str(term(row, "blank")) if "blank" in row else node
            key = INVERSE * is_inverse + row["property"].text
            other = term(row, "source" if is_inverse else "object")
            found.setdefault(node, {}).setdefault(key, {})[other] = None
        return with_lasting_names([*subjects], found, self._blank_records)


def _ways_to(subjects: Iterable[Resource], found: _Descriptions) -> dict[Resource, _Way]:
    """A shortest way to each subject, and to each blank node that hangs on one."""
    ways: dict[Resource, _Way] = dict.fromkeys(subjects, ())
    waiting = deque(ways)
    while waiting:
        node = waiting.popleft()
        for key, objects in found.get(node, {}).items():
            for each in objects:
                if isinstance(each, str) and is_blank(each) and each not in ways:
                    ways[each] = (*ways[node], key.startswith(INVERSE))
                    waiting.append(each)
    return ways
