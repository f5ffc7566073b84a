"""The answers to queries: each is asked once, and kept between builds."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from typing import TypeVar

from docs_build.cache import digest
from docs_build.data.counts.snapshots import Snapshot, Stored
from docs_build.data.stores.graph import Store
from docs_build.data.stores.results import NoAnswer, Refused, Row, Value

AT_ONCE = 4
_QUICK_SECONDS = 0.02

Result = TypeVar("Result")


class QueryCache:
    """Answers from `known`, or else from the data, which `connect` reaches only when needed."""

    def __init__(
        self, known: Snapshot, connect: Callable[[], Store] | None, progress: Callable[[str], None]
    ) -> None:
        self.known = known
        self.progress = progress
        self.used: dict[str, Stored] = {}
        self.summaries: dict[str, Stored] = {}
        self.failure: NoAnswer | None = None
        """Why no further query is sent."""
        self.refusals: list[Refused] = []
        """Of single queries, which cost only their own figures."""
        self.unanswered = 0
        self.topic = ""
        """What progress messages say is going on."""
        self.is_on_disk = False
        """Whether the data is in the embedded store, and too large for memory."""
        self._connect = connect
        self._store: Store | None = None

    @property
    def is_cut_off(self) -> bool:
        """Whether some query went unasked or unanswered because the data cannot be reached."""
        return self.unanswered > len(self.refusals)

    def get(
        self, queries: Sequence[str], read: Callable[[list[Row]], Result]
    ) -> list[Result | None]:
        """None where there is no answer. `read` raises NoAnswer for rows that make no sense."""
        keys = [digest(query) for query in queries]
        self.used.update((key, self.known.rows[key]) for key in keys if key in self.known.rows)
        new = {key: query for key, query in zip(keys, queries, strict=True) if key not in self.used}
        found = {key: read(_rows(self.used[key])) for key in keys if key not in new}
        if new and (store := self._reach()):
            found |= self._fetch(store, new, read)
        self.unanswered += sum(key not in found for key in new)
        return [found.get(key) for key in keys]

    def summary(self, key: str, make: Callable[[], Stored]) -> Stored:
        """What `make` works out from the data, or None. It is kept if no answer was missing."""
        before = self.unanswered
        summary = self.known.summaries.get(key)
        if summary is None:
            summary = make()
        if self.unanswered == before:
            self.summaries[key] = summary
        return summary

    def with_store(self, use: Callable[[Store], Result]) -> Result | None:
        """For queries whose rows must not be kept. None where one got no answer."""
        try:
            if store := self._reach():
                return use(store)
        except NoAnswer as failure:
            self._note(failure)
        self.unanswered += 1
        return None

    def note_incomplete(self, failure: NoAnswer) -> None:
        """What is being worked out from the store lacks a part, and so must not be kept."""
        self._note(failure)
        self.unanswered += 1

    def snapshot(self, *, has_samples: bool) -> Snapshot:
        """Unused answers stay, for an edit that is undone; but not as samples are turned off."""
        kept = {} if self.known.has_samples and not has_samples else self.known.rows
        rows = {**kept, **self.used}
        return replace(self.known, has_samples=has_samples, rows=rows, summaries=self.summaries)

    def _reach(self) -> Store | None:
        if self.failure or not self._connect:
            return None
        self._store = self._store or self._connect()
        return self._store

    def _note(self, failure: NoAnswer) -> None:
        if isinstance(failure, Refused):
            self.refusals.append(failure)
        else:
            self.failure = self.failure or failure

    def _fetch(
        self, store: Store, queries: Mapping[str, str], read: Callable[[list[Row]], Result]
    ) -> dict[str, Result]:
        found: dict[str, Result] = {}

        def fetch(key: str) -> None:
            if self.failure:
                return
            try:
                rows = store.ask(queries[key])
                found[key] = read(rows)
                self.used[key] = rows
            except NoAnswer as failure:
                self._note(failure)

        self.progress(self.topic)
        for done, _ in enumerate(_each(fetch, queries), 1):
            self.progress(f"{self.topic}: {done} of {len(queries)} queries")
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
