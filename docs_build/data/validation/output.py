"""The results of `refmodels validate`, for people and for programs. Each comes a line at a time."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from itertools import islice

from docs_build.data.validation.accounting import wording
from docs_build.data.validation.fault_table import FaultGroup
from docs_build.data.validation.results import Result, Undocumented
from docs_build.data.validation.run import Run
from docs_build.findings import Severity
from docs_build.formats.csv import text_cell
from docs_build.rules.unapplied import Unapplied
from docs_build.text import counted, one_line

MAX_RECORDS = 3
_COLUMNS = ("code", "severity", "model", "field", "subject", "value", "message", "path", "count")
_NEEDS_INFER = " (--infer would check it)"

Entry = dict[str, str | int | None]


def as_text(run: Run) -> Iterator[str]:
    lines = [line for result in run.report.results for line in _lines(result)]
    if unchecked := [*_unchecked_lines(run)]:
        lines += [""] * bool(lines[-1]) + ["Not checked [unchecked]", *unchecked, ""]
    return (f"{line}\n" for line in lines)


def as_json(run: Run) -> Iterator[str]:
    return json_list(entries(run))


def as_csv(run: Run) -> Iterator[str]:
    yield "\ufeff" + _csv_line(_COLUMNS)
    for each in entries(run):
        cells = (each.get(column) for column in _COLUMNS)
        yield _csv_line(text_cell(cell) if isinstance(cell, str) else cell for cell in cells)


def json_list(items: Iterable[Entry]) -> Iterator[str]:
    start = "[\n"
    for item in items:
        yield start + "  " + json.dumps(item, indent=2, ensure_ascii=False).replace("\n", "\n  ")
        start = ",\n"
    yield "[]\n" if start == "[\n" else "\n]\n"


def entry(code: str, severity: Severity | None, message: str, **keys: str | int | None) -> Entry:
    given = {"code": code, "severity": str(severity), "message": message}
    return dict.fromkeys(_COLUMNS[:7]) | given | keys


def entries(run: Run) -> Iterator[Entry]:
    for result in run.report.results:
        model = result.model.id
        if result.failure:
            yield entry("data-unavailable", Severity.ERROR, failure_message(result), model=model)
        for group in result.own_groups:
            for fault in group:
                where = {"field": fault.field_id, "subject": fault.record.iri, "value": fault.value}
                yield entry(fault.code, group.kind.severity, fault.message, model=model, **where)
        for found in result.undocumented:
            text, severity = undocumented_message(found), run.severity("undocumented")
            yield entry(
                "undocumented", severity, text, model=model, path=found.path, count=found.records
            )
    for rule in run.unapplied:
        text = _unapplied_message(rule)
        where = {"model": rule.model.id, "field": rule.field_id}
        yield entry("unchecked", run.severity("unchecked"), text, **where, count=1 + rule.others)
    for severity, each in run.unchecked:
        text = wording.message(each, run.catalog.ontology)
        yield entry("unchecked", severity, text, subject=each.subject or None, count=each.count)
    # An empty list would pass for data with no faults.
    if not run.report.records and not run.unchecked:
        yield from (nothing_checked(finding.message) for finding in run.unmatched)


def nothing_checked(reason: object) -> Entry:
    return entry("unchecked", Severity.ERROR, f"nothing was checked: {reason}", count=1)


def fault_summary(group: FaultGroup) -> list[str]:
    """A heading for the faults of one kind in one field, and a line for the first few."""
    first, *_ = shown = [*islice(group, MAX_RECORDS)]
    field = f"{first.field_id} {first.field_name}"
    size = counted(group.records, "record")
    is_error = group.kind.severity is Severity.ERROR
    if group.count > group.records:
        size = f"{counted(group.count, 'fault' if is_error else group.kind.severity)} in {size}"
    start = "" if is_error else f"{group.kind.severity}: "
    lines = [f"{start}{field}: expected {first.expected} ({size}) [{first.code}]"]
    lines += [f"{fault.record}: found {fault.found_in_all}" for fault in shown]
    if more := group.count - len(shown):
        lines.append(f"and {more:,} more")
    return [*map(one_line, lines)]


def undocumented_message(found: Undocumented) -> str:
    verb = "has" if found.records == 1 else "have"
    start = f"{counted(found.records, 'record')} {verb} data that no field covers"
    return f"{start}{_NEEDS_INFER * found.needs_infer}: {found.path}"


def failure_message(result: Result) -> str:
    total = result.records + result.unchecked
    which = f"{result.unchecked:,} of the {total:,} records" if result.records else "the records"
    return f"{which} could not be checked, since {result.failure}"


def _lines(result: Result) -> Iterator[str]:
    faulty = f"{result.faulty:,} with faults" if result.faulty else "no faults"
    checked = f"{counted(result.records, 'record')}, {faulty}" if result.records else "no records"
    if result.failure and result.records:
        checked = f"{result.records:,} checked, {result.faulty:,} with faults; "
        checked += f"{result.unchecked:,} not checked, since {result.failure}"
    elif result.failure:
        checked = f"not checked, since {result.failure}"
    if repeats := sum(group.count for group in result.groups if group.is_repeat):
        checked += f" ({counted(repeats, 'finding')} shown under another model)"
    yield one_line(f"{result.model.name}: {checked}")
    for group in result.own_groups:
        heading, *lines = fault_summary(group)
        yield from ("", f"  {heading}", *(f"    {line}" for line in lines))
    if result.undocumented:
        yield ""
        yield "  Paths that no field covers, and how many records have each [undocumented]"
        width = len(f"{result.undocumented[0].records:,}")
        for each in result.undocumented:
            yield f"    {each.records:{width},}  {each.path}{_NEEDS_INFER * each.needs_infer}"
    if result.own_groups or result.undocumented:
        yield ""


def _unchecked_lines(run: Run) -> Iterator[str]:
    for rule in run.unapplied:
        yield from ("", f"  {_unapplied_message(rule)}")
    for _, each in run.unchecked:
        yield from ("", f"  {wording.heading(each, run.catalog.ontology)}")
        if example := one_line(wording.example(each)):
            yield f"    {example}" + f" and {each.count - 1:,} more" * (each.count > 1)


def _unapplied_message(rule: Unapplied) -> str:
    return one_line(f"{rule.field_id} {rule.fields[-1].name}, in {rule.models}: {rule.message}")


def _csv_line(cells: Iterable[object]) -> str:
    text = io.StringIO(newline="")
    csv.writer(text).writerow(cells)
    return text.getvalue()
