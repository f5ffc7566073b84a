"""What is left to say after `ignore` and `checks`, and which rows it marks."""

from collections.abc import Iterable
from dataclasses import replace

from docs_build.catalog.entries import Catalog
from docs_build.checks.ignores import Ignores
from docs_build.checks.runner import Case, checked_cases, found_cases, worded
from docs_build.findings import DEFAULT_SEVERITY, Finding, Severity


def check_catalog(catalog: Catalog, found: Iterable[Finding]) -> Catalog:
    """Fill in `findings` and `marks`, from `found` and from every check of the paths."""
    ignores = Ignores(catalog)
    cases = [*found_cases(catalog, found), *checked_cases(catalog)]
    standing = [kept for case in cases if (kept := _after_ignores(case, ignores))]
    findings: dict[Finding, None] = {}
    marks: dict[tuple[str | None, str], dict[Finding, None]] = {}
    for case in (*standing, *ignores.unused()):
        severity = _severity(case.finding, catalog)
        if severity is None:
            continue
        finding = replace(worded(case, case.places), severity=severity)
        findings[finding] = None
        for place in case.places:
            for row in place.fields:
                key = place.model.key if place.model else None
                marks.setdefault((key, row.id), {})[finding] = None
    return replace(
        catalog,
        findings=tuple(sorted(findings, key=lambda finding: (finding.file, finding.line))),
        marks={row: tuple(held) for row, held in marks.items()},
    )


def _after_ignores(case: Case, ignores: Ignores) -> Case | None:
    if not case.places or _is_fatal(case.finding):
        return case
    places = [place for place in case.places if not ignores.accept(place, case.finding.code)]
    # A fault that every model accepts is accepted, though the definition does not say so.
    if not places or (any(p.model for p in case.places) and not any(p.model for p in places)):
        return None
    return replace(case, places=places)


def _severity(finding: Finding, catalog: Catalog) -> Severity | None:
    if _is_fatal(finding):
        return finding.severity
    return catalog.settings.checks.get(finding.code, finding.severity)


def _is_fatal(finding: Finding) -> bool:
    """These mean that part of the sources was not read, which no setting can make up for."""
    return DEFAULT_SEVERITY[finding.code] is Severity.ERROR
