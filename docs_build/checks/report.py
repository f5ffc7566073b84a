"""What is left to say after `ignore` and `checks`, and which rows it marks."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from docs_build.catalog.entries import Catalog
from docs_build.checks.borrowed import mendable
from docs_build.checks.edition_advice import edition_advice
from docs_build.checks.grouping import grouped
from docs_build.checks.ignores import Ignores
from docs_build.checks.runner import RowFinding, run_checks, with_rows, worded
from docs_build.findings import DEFAULT_SEVERITY, Finding, Severity
from docs_build.sources.memory import Memory
from docs_build.sources.project import Project


def check_catalog(
    catalog: Catalog,
    found: Iterable[Finding],
    project: Project,
    memory: Memory,
    is_wanted: Callable[[Finding], bool] = lambda finding: True,
) -> Catalog:
    """Fill in the findings and `marks`, from `found` and from every check of the paths."""
    ignores = Ignores(catalog)
    every = mendable([*with_rows(catalog, found), *run_checks(catalog, memory)], catalog)
    standing = [kept for each in every if (kept := _after_ignores(each, ignores))]
    standing = [each for each in (*standing, *ignores.unused()) if is_wanted(each.finding)]
    standing = list(_with_severities(standing, catalog))
    advice = edition_advice(catalog, [each.finding for each in standing], project, memory)
    standing += _with_severities(map(RowFinding, filter(is_wanted, advice)), catalog)
    marks: dict[tuple[str | None, str], dict[Finding, None]] = {}
    for each in standing:
        finding = worded(each)
        for rows in each.rows:
            for row in rows.fields:
                marks.setdefault((rows.model.key if rows.model else None, row.id), {})[finding] = (
                    None
                )
    sheets = list(dict.fromkeys(each.finding.sheet for each in standing))
    standing.sort(
        key=lambda each: (each.finding.file, sheets.index(each.finding.sheet), each.finding.line)
    )
    return replace(
        catalog,
        findings=tuple(dict.fromkeys(map(worded, standing))),
        grouped_findings=grouped(standing),
        marks={row: tuple(held) for row, held in marks.items()},
    )


def _after_ignores(found: RowFinding, ignores: Ignores) -> RowFinding | None:
    if not found.rows or _is_fatal(found.finding):
        return found
    left = [rows for rows in found.rows if not ignores.accept(rows, found.finding.code)]
    # When every model ignores a fault, the field's definition need not ignore it too.
    if not left or (any(r.model for r in found.rows) and not any(r.model for r in left)):
        return None
    return replace(found, rows=left)


def _with_severities(found: Iterable[RowFinding], catalog: Catalog) -> Iterator[RowFinding]:
    """Without those that `checks` switches off."""
    for each in found:
        finding = each.finding
        if _is_fatal(finding) or finding.code not in catalog.settings.checks:
            yield each
        elif severity := catalog.settings.checks[finding.code]:
            yield replace(each, finding=replace(finding, severity=severity))


def _is_fatal(finding: Finding) -> bool:
    """These mean that part of the sources was not read, which no setting can make up for."""
    return DEFAULT_SEVERITY[finding.code] is Severity.ERROR
