"""Questions put to the data, each only once."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from typing import TypeVar

from docs_build.cache import digest
from docs_build.data.counts.snapshots import Snapshot, Stored
from docs_build.data.stores.results import Ask, NoAnswer, Row, Value

AT_ONCE = 4
_QUICK_SECONDS = 0.02
_QUIET_SECONDS = 2

Result = TypeVar("Result")


class Progress:
    """Passes on the first message, and then one every few seconds."""

    def __init__(self, report: Callable[[str], None]) -> None:
        self._report = report
        self._next = 0.0

    def __call__(self, message: str) -> None:
        if time.monotonic() >= self._next:
            self._next = time.monotonic() + _QUIET_SECONDS
            self._report("".join(char if char.isprintable() else " " for char in message))


class Answers:
    """Answers from `known`, or else from the data, which `connect` reaches only when needed."""

    def __init__(
        self, known: Snapshot, connect: Callable[[], Ask] | None, progress: Progress
    ) -> None:
        self.known = known
        self.used: dict[str, Stored] = {}
        self.summaries: dict[str, Stored] = {}
        self.failure: NoAnswer | None = None
        self.is_complete = True
        self.topic = ""
        """What progress messages say is going on."""
        self._connect = connect
        self._ask: Ask | None = None
        self._progress = progress

    def get(
        self, queries: Sequence[str], read: Callable[[list[Row]], Result]
    ) -> list[Result | None]:
        """None where there is no answer. `read` raises NoAnswer for rows that make no sense."""
        keys = [digest(query) for query in queries]
        self.used.update((key, self.known.rows[key]) for key in keys if key in self.known.rows)
        new = {key: query for key, query in zip(keys, queries, strict=True) if key not in self.used}
        found = {key: read(_rows(self.used[key])) for key in keys if key not in new}
        if new and self._connect and not self.failure:
            self._ask = self._ask or self._connect()
            found |= self._fetch(self._ask, new, read)
        self.is_complete &= all(key in found for key in new)
        return [found.get(key) for key in keys]

    def snapshot(self, *, has_samples: bool) -> Snapshot:
        """Unused answers stay, for an edit that is undone; but not as samples are turned off."""
        kept = {} if self.known.has_samples and not has_samples else self.known.rows
        rows = {**kept, **self.used}
        return replace(self.known, has_samples=has_samples, rows=rows, summaries=self.summaries)

    def _fetch(
        self, ask: Ask, queries: Mapping[str, str], read: Callable[[list[Row]], Result]
    ) -> dict[str, Result]:
        found: dict[str, Result] = {}

        def fetch(key: str) -> None:
            if self.failure:
                return
            try:
                rows = ask(queries[key])
                found[key] = read(rows)
                self.used[key] = rows
            except NoAnswer as failure:
                self.failure = self.failure or failure

        self._progress(self.topic)
        for done, _ in enumerate(_each(fetch, queries), 1):
            self._progress(f"{self.topic}: {done} of {len(queries)} queries")
        return found


def _each(fetch: Callable[[str], None], keys: Iterable[str]) -> Iterator[None]:
    """Yields as each is done. Threads only pay once answers take a while."""
    waiting = iter(keys)
    for key in waiting:
        start = time.monotonic()
        fetch(key)
        yield
        if time.monotonic() - start > _QUICK_SECONDS:
            break
    pool = ThreadPoolExecutor(AT_ONCE)
    try:
        for job in as_completed([pool.submit(fetch, key) for key in waiting]):
            yield job.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _rows(stored: Stored) -> list[Row]:
    return [{name: Value(*value) for name, value in row.items()} for row in stored]
