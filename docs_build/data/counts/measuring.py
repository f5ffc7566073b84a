"""When to ask the data again, and what to show when it does not answer."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from docs_build.cache import Cache, digest
from docs_build.catalog.entries import Catalog
from docs_build.data.counts.counter import survey
from docs_build.data.counts.coverage import Coverage
from docs_build.data.counts.query_cache import Answers, Progress
from docs_build.data.counts.snapshots import Snapshot, read_snapshot, write_snapshot
from docs_build.data.stores.files import find_files, fingerprint
from docs_build.data.stores.results import Ask
from docs_build.findings import Finding, SourceError
from docs_build.settings import DataSettings

REFRESH_VARIABLE = "REFMODELS_REFRESH"
KEEP_SECONDS = 24 * 60 * 60

_FORMAT = "data 3"
_PAUSE_FACTOR = 20
_MAX_PAUSE_SECONDS = 600


@dataclass
class _History:
    """What this process has been through with an endpoint, over the reloads of `mkdocs serve`."""

    refreshed: bool = False
    failure: str = ""
    paused_until: float = 0


_histories: dict[tuple[object, ...], _History] = {}


def measure(catalog: Catalog, cache: Cache, progress: Callable[[str], None]) -> Coverage:
    """Counts and samples for every model. Faults are in its findings, and never raised."""
    settings = catalog.settings.data
    if settings is None:
        return Coverage()
    # One entry whatever the data, so that turning samples off leaves none behind in another.
    key = digest(_FORMAT, catalog.folder.name)
    last = read_snapshot(cache, key)
    if settings.endpoint:
        coverage, answers = _from_endpoint(catalog, settings, last, cache, Progress(progress))
    else:
        coverage, answers = _from_files(catalog, settings, last, Progress(progress))
    answers = answers or Answers(last, None, Progress(progress))
    if (snapshot := answers.snapshot(has_samples=settings.samples > 0)) != last:
        write_snapshot(cache, key, snapshot)
    return replace(coverage, label=settings.label)


def _from_files(
    catalog: Catalog, settings: DataSettings, last: Snapshot, progress: Progress
) -> tuple[Coverage, Answers | None]:
    files, findings = find_files(settings, catalog.folder)
    inputs = tuple(file.path for file in files)
    # Counts from some of the files would pass for counts from all.
    if findings:
        return Coverage(findings=tuple(findings), inputs=inputs), None

    def connect() -> Ask:
        from docs_build.data.stores.embedded import load_store

        return load_store(files, progress)

    try:
        current = fingerprint(files)
        snapshot = last if last.fingerprint == current else Snapshot(fingerprint=current)
        answers = Answers(snapshot, connect, progress)
        models = survey(catalog, answers, settings.samples)
    except SourceError as error:
        return Coverage(findings=error.findings, inputs=inputs), None
    message = f"the embedded store {answers.failure}; some counts are missing"
    warnings = _unavailable(catalog, settings, message) if answers.failure else ()
    return Coverage(models, findings=warnings, inputs=inputs), answers


def _from_endpoint(
    catalog: Catalog, settings: DataSettings, last: Snapshot, cache: Cache, progress: Progress
) -> tuple[Coverage, Answers | None]:
    from docs_build.data.stores.endpoint import Endpoint

    try:
        endpoint = Endpoint(settings)
    except SourceError as error:
        return Coverage(findings=error.findings), None
    address = digest(settings.endpoint or "")
    last = last if last.fingerprint == address else Snapshot()
    history = _histories.setdefault((address, cache, settings.timeout), _History())
    now, started = time.time(), time.monotonic()
    refresh = os.environ.get(REFRESH_VARIABLE, "") not in ("", "0") and not history.refreshed
    is_due = refresh or not last.rows or not 0 <= now - last.time < KEEP_SECONDS
    snapshot = Snapshot(now, address) if is_due else last

    def connect() -> Ask:
        return endpoint.ask

    is_paused = started < history.paused_until
    answers = Answers(snapshot, None if is_paused else connect, progress)
    models = survey(catalog, answers, settings.samples)
    if answers.failure:
        # The longer the failure took, the more reloads go by without trying again.
        ended = time.monotonic()
        lost = ended - started
        pause = min(lost * _PAUSE_FACTOR, _MAX_PAUSE_SECONDS) if lost >= 1 else 0
        history.failure = str(answers.failure)
        history.paused_until = max(ended + pause, endpoint.not_before)
    if answers.is_complete:
        history.refreshed |= refresh
    elif is_due and last.rows:
        # Old and new answers would not add up, so a refresh counts only when it is whole.
        answers = Answers(last, None, progress)
        models = survey(catalog, answers, settings.samples)
        answers.is_complete = False

    date = datetime.fromtimestamp(answers.known.time, UTC).date().isoformat() if models else None
    if answers.is_complete:
        return Coverage(models, date=date), answers
    shown = f"the results it gave on {date}" if models else "no counts or samples"
    message = f"the endpoint {endpoint.name} {history.failure}; pages show {shown}"
    findings = _unavailable(catalog, settings, message)
    return Coverage(models, date=date, stale=bool(models), findings=findings), answers


def _unavailable(catalog: Catalog, settings: DataSettings, message: str) -> tuple[Finding, ...]:
    warning = settings.location.finding("data-unavailable", message)
    severity = catalog.settings.checks.get(warning.code, warning.severity)
    return (replace(warning, severity=severity),) if severity else ()
