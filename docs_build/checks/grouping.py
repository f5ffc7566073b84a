"""Findings that have one cause, as one."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from docs_build.checks.runner import RowFinding, worded
from docs_build.checks.scope import in_words
from docs_build.findings import Finding
from docs_build.text import counted

_SHARED = frozenset(
    {
        *("path-syntax", "path-repaired", "unknown-term", "misspelled-term", "deprecated-term"),
        *("domain", "range", "node-conflict", "expects-unknown", "expects-class"),
        *("expects-ambiguous", "value-type", "indistinguishable"),
    }
)
"""The codes whose message names the faulty step or name, so that equal messages are one fault."""


def grouped(found: Sequence[RowFinding]) -> tuple[Finding, ...]:
    """The first finding of each cause, with the number of fields that share it."""
    causes: dict[Hashable, list[RowFinding]] = {}
    for each in _without_mirror_images(found):
        causes.setdefault(_cause(each), []).append(each)
    return tuple(map(_as_one, causes.values()))


def _without_mirror_images(found: Sequence[RowFinding]) -> Iterator[RowFinding]:
    """A property that points the wrong way has a `domain` and a `range` finding: keep the first."""

    def step(each: RowFinding) -> Hashable:
        finding = each.finding
        return finding.file, finding.line, finding.field, finding.severity, each.advice

    with_domain = {
        step(each) for each in found if each.is_reversed and each.finding.code == "domain"
    }
    return (each for each in found if each.finding.code != "range" or step(each) not in with_domain)


def _cause(found: RowFinding) -> Hashable:
    finding = found.finding
    if finding.cause:
        return finding.code, finding.cause
    if finding.code in _SHARED and finding.field:
        return finding.code, finding.message, found.advice
    return worded(found)


def _as_one(group: list[RowFinding]) -> Finding:
    finding = worded(replace(group[0], rows=[rows for each in group for rows in each.rows]))
    ids = list(dict.fromkeys(each.finding.field for each in group if each.finding.field))
    lines = {(each.finding.file, each.finding.sheet, each.finding.line) for each in group}
    files = {each.finding.file for each in group}
    where = f" in {counted(len(files), 'file')}" if len(files) > 1 else ""
    if len(ids) > 1:
        # Imported ids can be so long that they would bury the message.
        names = f": {in_words(ids)}" if len(in_words(ids)) <= 80 else ""
        shared = f"{counted(len(ids), 'field')}{where}{names}"
    elif len(lines) > 1:
        shared = counted(len(lines), "line") + where
    else:
        return finding
    return replace(finding, message=f"{finding.message} ({shared})")
