"""The results of `refmodels validate`, for people and for programs."""

import csv
import io
import json
from collections.abc import Iterator, Sequence

from docs_build.data.validation.faults import Fault, grouped
from docs_build.data.validation.validator import Result, Undocumented
from docs_build.formats.csv import text_cell
from docs_build.text import counted, one_line

MAX_RECORDS = 3
_COLUMNS = ("code", "severity", "model", "field", "subject", "value", "message", "path", "count")

_Entry = dict[str, str | int | None]


def as_text(results: Sequence[Result]) -> str:
    return "".join(f"{line}\n" for result in results for line in _lines(result))


def as_json(results: Sequence[Result]) -> str:
    return json.dumps([*_entries(results)], indent=2, ensure_ascii=False) + "\n"


def as_csv(results: Sequence[Result]) -> str:
    text = io.StringIO(newline="")
    writer = csv.writer(text)
    writer.writerow(_COLUMNS)
    for entry in _entries(results):
        cells = (entry.get(column) for column in _COLUMNS)
        writer.writerow(text_cell(cell) if isinstance(cell, str) else cell for cell in cells)
    return "\ufeff" + text.getvalue()


def fault_summary(group: Sequence[Fault]) -> list[str]:
    """A heading for the faults of one kind in one field, and a line for the first few."""
    first, records = group[0], len({fault.record for fault in group})
    field = f"{first.field_id} {first.field_name}"
    size = counted(records, "record")
    size = size if records == len(group) else f"{len(group):,} faults in {size}"
    lines = [f"{field}: expected {first.expected} ({size}) [{first.code}]"]
    lines += [f"{fault.record}: found {fault.found}" for fault in group[:MAX_RECORDS]]
    if more := len(group[MAX_RECORDS:]):
        lines.append(f"and {more:,} more")
    return [*map(one_line, lines)]


def undocumented_message(found: Undocumented) -> str:
    verb = "has" if found.records == 1 else "have"
    return f"{counted(found.records, 'record')} {verb} data that no field covers: {found.path}"


def unchecked_message(result: Result) -> str:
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
    yield one_line(f"{result.model.name}: {checked}")
    for group in grouped(result.faults):
        heading, *lines = fault_summary(group)
        yield from ("", f"  {heading}", *(f"    {line}" for line in lines))
    if result.undocumented:
        yield from (
            "",
            "  Paths that no field covers, and how many records have each [undocumented]",
        )
        width = len(f"{result.undocumented[0].records:,}")
        yield from (f"    {each.records:{width},}  {each.path}" for each in result.undocumented)
    if result.faults or result.undocumented:
        yield ""


def _entries(results: Sequence[Result]) -> Iterator[_Entry]:
    for result in results:
        about_model: _Entry = dict.fromkeys(_COLUMNS[:7]) | {"model": result.model.id}
        if result.failure:
            yield about_model | {
                "code": "data-unavailable",
                "severity": "error",
                "message": unchecked_message(result),
            }
        for fault in result.faults:
            yield {
                "code": fault.code,
                "severity": "error",
                "model": result.model.id,
                "field": fault.field_id,
                "subject": fault.record.iri,
                "value": fault.value,
                "message": fault.message,
            }
        for found in result.undocumented:
            yield about_model | {
                "code": "undocumented",
                "severity": "note",
                "message": undocumented_message(found),
                "path": found.path,
                "count": found.records,
            }
