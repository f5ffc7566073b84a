"""All the rows of a query, from a server that may cut an answer short and not say so."""

from collections.abc import Sequence
from dataclasses import dataclass

from docs_build.data.stores.results import Ask, Refused, Row, read_numbers

PAGE_ROWS = 25_000


@dataclass(frozen=True)
class Select:
    prefixes: Sequence[str]
    columns: str
    """`?subject ?value`."""
    lines: Sequence[str]

    def query(self, start: str = "", end: str = "") -> str:
        select = f"{start}SELECT DISTINCT {self.columns} WHERE {{"
        return "\n".join([*self.prefixes, select, *self.lines, f"}} {end}"])

    def page(self, offset: int, limit: int) -> str:
        # Virtuoso sorts at most 10,000 rows for a LIMIT, unless the sorting is in a subquery.
        end = f"ORDER BY {self.columns} }} }} LIMIT {limit} OFFSET {offset}"
        return self.query(f"SELECT {self.columns} WHERE {{ {{ ", end)


class Pager:
    def __init__(self, ask: Ask) -> None:
        self.cap = PAGE_ROWS
        """The most rows in one answer, as far as is known."""
        self._ask = ask
        self._longest = 0

    def at_once(self, select: Select) -> list[Row] | None:
        """None where the rows do not fit in one answer."""
        rows = self._ask(select.query(end=f"LIMIT {PAGE_ROWS}"))
        # An answer that is shorter than an earlier one cannot have met the cap.
        if len(rows) < self._longest:
            return rows
        self._longest = len(rows)
        if len(rows) >= self._count(select):
            return rows
        self.cap = len(rows)
        return None

    def rows(self, select: Select) -> list[Row]:
        if (rows := self.at_once(select)) is not None:
            return rows
        total, rows = self._count(select), []
        while len(rows) < total and (page := self._ask(select.page(len(rows), PAGE_ROWS))):
            if not rows:
                first_page = page
            rows += page
        if len({frozenset(row.items()) for row in rows}) != total:
            raise Refused("gave pages of rows that do not add up to its own count of them")
        if rows and any(value.kind == "bnode" for row in rows for value in row.values()):
            self._check_labels(select, rows, len(first_page))
        return rows

    def _count(self, select: Select) -> int:
        rows = self._ask(select.query("SELECT (COUNT(*) AS ?rows) WHERE { { ", "} }"))
        return read_numbers(rows, "rows")[0]

    def _check_labels(self, select: Select, rows: list[Row], page_rows: int) -> None:
        """Some servers number the blank nodes anew in each answer, and then pages cannot be joined.

        A row that is asked for alone shows this, if its blank node was not the first in its page.
        """
        firsts: dict[tuple[int, str], int] = {}
        for index, row in enumerate(rows):
            for value in row.values():
                if value.kind == "bnode":
                    firsts.setdefault((index // page_rows, value.text), index)
        index = max(firsts.values(), key=lambda index: index % page_rows)
        if self._ask(select.page(index, 1)) != [rows[index]]:
            raise Refused(
                f"gives at most {self.cap:,} rows and renames blank nodes in each answer, so a "
                "larger record cannot be read; raise its limit on rows, or check an export"
            )
