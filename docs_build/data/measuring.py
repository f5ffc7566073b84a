"""When to ask the data again, and what to show when it does not answer."""

import os
import sqlite3
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial
from typing import TypeVar, cast

from docs_build.cache import Cache, digest
from docs_build.catalog.entries import Catalog
from docs_build.data.counts.coverage import Coverage
from docs_build.data.counts.query_cache import QueryCache
from docs_build.data.counts.snapshots import Snapshot, read_snapshot, write_snapshot
from docs_build.data.figures import data_findings, figures
from docs_build.data.progress import Progress
from docs_build.data.stores.files import find_files, fingerprint, skipped_files
from docs_build.data.stores.graph import Store
from docs_build.data.stores.scratch import no_room
from docs_build.findings import SourceError
from docs_build.settings import DataSettings

REFRESH_VARIABLE = "REFMODELS_REFRESH"
KEEP_SECONDS = 24 * 60 * 60

_FORMAT = "data 3"
_PAUSE_FACTOR = 20
_MAX_PAUSE_SECONDS = 600

_Store = TypeVar("_Store", bound=Store)


@dataclass
class _History:
    """What this process has been through with an endpoint, over the reloads of `mkdocs serve`."""

    refreshed: bool = False
    failure: str = ""
    paused_until: float = 0


_histories: dict[tuple[object, ...], _History] = {}


class LastStore:
    """Holds the data between the reloads of a preview, so that an edit reads none of it again."""

    def __init__(self) -> None:
        self._kept: dict[object, Store] = {}

    def get(self, state: object, make: Callable[[], _Store]) -> _Store:
        """`state` changes whenever the data may have."""
        if state not in self._kept:
            self.clear()
            self._kept[state] = make()
        return cast(_Store, self._kept[state])

    def clear(self) -> None:
        self._kept.clear()


def measure(
    catalog: Catalog, cache: Cache, progress: Callable[[str], None], kept: LastStore | None = None
) -> Coverage:
    """Counts, samples and reports for every model. Faults are in its findings, never raised."""
    settings = catalog.settings.data
    if settings is None or not settings.has_source:
        return Coverage()
    # One entry whatever the data, so that turning samples off leaves none behind in another.
    # Labels and faults are in the page's language, so each language has its own.
    key = digest(_FORMAT, catalog.folder.name, *filter(None, [catalog.settings.language]))
    last, kept, progress = read_snapshot(cache, key), kept or LastStore(), Progress(progress)
    if settings.endpoint:
        coverage, answers = _from_endpoint(catalog, settings, last, cache, kept, progress)
    else:
        coverage, answers = _from_files(catalog, settings, last, kept, progress)
    answers = answers or QueryCache(last, None, progress)
    if (snapshot := answers.snapshot(has_samples=settings.samples > 0)) != last:
        write_snapshot(cache, key, snapshot)
    return replace(coverage, label=settings.label)


def _from_files(
    catalog: Catalog,
    settings: DataSettings,
    last: Snapshot,
    kept: LastStore,
    progress: Callable[[str], None],
) -> tuple[Coverage, QueryCache | None]:
    files, findings = find_files(settings, catalog.folder)
    inputs = tuple(file.path for file in files)
    # Counts from some of the files would pass for counts from all.
    if findings:
        return Coverage(findings=tuple(findings), inputs=inputs), None

    skipped = skipped_files(settings, catalog.folder)

    def connect() -> Store:
        from docs_build.data.stores.embedded import EmbeddedStore

        return kept.get(current, lambda: EmbeddedStore(files, progress, skipped))

    try:
        current = digest(fingerprint(files), *(each.file for each in skipped))
        snapshot = last if last.fingerprint == current else Snapshot(fingerprint=current)
        answers = QueryCache(snapshot, connect, progress)
        is_on_disk = partial(answers.with_store, lambda store: store.is_on_disk)
        answers.is_on_disk = answers.summary("is on disk", is_on_disk)
        coverage = figures(catalog, settings, answers, "the embedded store")
    except SourceError as error:
        return Coverage(findings=error.findings, inputs=inputs), None
    except sqlite3.OperationalError as error:
        return Coverage(findings=no_room(error, settings.location).findings, inputs=inputs), None
    return replace(coverage, inputs=inputs), answers


def _from_endpoint(
    catalog: Catalog,
    settings: DataSettings,
    last: Snapshot,
    cache: Cache,
    kept: LastStore,
    progress: Callable[[str], None],
) -> tuple[Coverage, QueryCache | None]:
    from docs_build.data.stores.endpoint import Endpoint

    address = digest(settings.endpoint or "")
    last = last if last.fingerprint == address else Snapshot()
    history = _histories.setdefault((address, cache, settings.timeout), _History())
    now, started = time.time(), time.monotonic()
    refresh = os.environ.get(REFRESH_VARIABLE, "") not in ("", "0") and not history.refreshed
    is_due = refresh or not last.rows or not 0 <= now - last.time < KEEP_SECONDS
    snapshot = Snapshot(now, address) if is_due else last
    try:
        endpoint = kept.get((settings, snapshot.time), lambda: Endpoint(settings))
    except SourceError as error:
        return Coverage(findings=error.findings), None

    name = endpoint.name
    is_paused = started < history.paused_until
    answers = QueryCache(snapshot, None if is_paused else lambda: endpoint, progress)
    coverage = figures(catalog, settings, answers, name)
    if answers.failure:
        kept.clear()
        # The longer the failure took, the more reloads go by without trying again.
        ended = time.monotonic()
        lost = ended - started
        pause = min(lost * _PAUSE_FACTOR, _MAX_PAUSE_SECONDS) if lost >= 1 else 0
        history.failure = str(answers.failure)
        history.paused_until = max(ended + pause, endpoint.not_before)
    if not answers.is_cut_off:
        history.refreshed |= refresh
        return replace(coverage, date=_date(coverage, answers)), answers
    if is_due and last.rows:
        # Old and new answers would not add up, so a refresh counts only when it is whole.
        answers = QueryCache(last, None, progress)
        coverage = figures(catalog, settings, answers, name)
    date = _date(coverage, answers)
    shown = f"the results it gave on {date}" if date else "no counts or samples"
    message = f"{name} {history.failure}; pages show {shown}"
    findings = coverage.findings + data_findings(catalog, settings, "data-unavailable", [message])
    return replace(coverage, date=date, stale=bool(date), findings=findings), answers


def _date(coverage: Coverage, answers: QueryCache) -> str | None:
    day = datetime.fromtimestamp(answers.known.time, UTC).date()
    return day.isoformat() if coverage.models else None
