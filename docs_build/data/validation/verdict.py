"""Whether a run of `refmodels validate` passes, and its last lines."""

from collections import Counter

from docs_build.data.validation.accounting.wording import sums
from docs_build.data.validation.run import Run
from docs_build.findings import Severity
from docs_build.text import counted


def fails(run: Run, *, strict: bool) -> bool:
    report = run.report
    severities = {*_faults(run), *(severity for severity, _ in run.unchecked)}
    if any(result.undocumented for result in report.results):
        severities.add(run.severity("undocumented") or Severity.NOTE)
    if run.unapplied:
        severities.add(run.severity("unchecked") or Severity.NOTE)
    if Severity.ERROR in severities or any(result.failure for result in report.results):
        return True
    # Data that no model recognises must not pass for data with no faults.
    if not report.records:
        return strict or bool(run.unmatched)
    return strict and bool(severities or run.unmatched)


def summary_lines(run: Run) -> list[str]:
    account = run.report.account
    return [*(sums(account) if account else ()), _summary(run)]


def _summary(run: Run) -> str:
    """It says "no faults" only when everything was checked."""
    report, faults = run.report, _faults(run)
    found = [counted(faults[s], s) for s in (Severity.WARNING, Severity.NOTE) if faults[s]]
    if paths := sum(len(result.undocumented) for result in report.results):
        found.append(counted(paths, "undocumented path"))
    lacking = _lacking(run)
    if errors := faults[Severity.ERROR]:
        found.insert(0, f"{counted(errors, 'fault')} in {counted(report.faulty, 'record')}")
    elif not lacking and not report.records:
        return "Found no records to check."
    elif not lacking:
        found.insert(0, "no faults")
    return f"Checked {counted(report.records, 'record')}: {', '.join(found + lacking)}."


def _lacking(run: Run) -> list[str]:
    results, lacking = run.report.results, []
    lost = {
        "model": sum(bool(result.failure) and not result.records for result in results),
        "more record": sum(result.unchecked for result in results),
    }
    if names := " and ".join(counted(size, noun) for noun, size in lost.items() if size):
        lacking.append(f"{names} could not be checked")
    if notes := len(run.unchecked):
        lacking.append(f"some data unchecked ({counted(notes, 'cause')})")
    if run.unapplied:
        lacking.append(f"{counted(len(run.unapplied), 'rule')} unchecked")
    return lacking


def _faults(run: Run) -> Counter[Severity]:
    found = Counter[Severity]()
    for group in (group for result in run.report.results for group in result.own_groups):
        found[group.kind.severity] += group.count
    return found
