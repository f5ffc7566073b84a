"""Findings in a library's file, which the project that borrows from it cannot edit."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from docs_build.catalog.entries import Catalog
from docs_build.checks.runner import RowFinding, Rows
from docs_build.findings import Severity

_WITHOUT_PATH = ("path-syntax", "missing-path")
"""These leave a hole in the borrower's own queries and shapes, so they stay, as notes."""


def mendable(found: Iterable[RowFinding], catalog: Catalog) -> Iterator[RowFinding]:
    """Without the faults that a library has by itself, which its own `check` reports.

    A fault that comes from how a model here uses a borrowed field moves to that model's line.
    """
    files = {library.file for library in catalog.libraries}
    for each in found:
        if each.finding.file not in files or each.finding.severity is Severity.ERROR:
            yield each
            continue
        if each.finding.code in _WITHOUT_PATH:
            advice = 'queries leave it out until the library mends it, or you override its "path"'
            finding = replace(each.finding, severity=Severity.NOTE)
            yield replace(each, finding=finding, advice=advice)
            continue
        own = [r for r in each.rows if r.model and r.model.location.file not in files]
        if each.of_model and len(own) == len(each.rows):
            yield from (_at_row(each, rows) for rows in own)


def _at_row(found: RowFinding, rows: Rows) -> RowFinding:
    where = rows.fields[0].location
    finding = replace(found.finding, file=where.file, line=where.line)
    advice = (
        found.advice and f'the field is a library\'s, so override its "path" here: {found.advice}'
    )
    return replace(found, finding=finding, advice=advice, rows=[rows])
