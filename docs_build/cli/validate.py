"""`refmodels validate`."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.cli.annotations import annotation
from docs_build.cli.messages import report
from docs_build.cli.source_folder import SOURCE_HELP, source_folder
from docs_build.data.stores.files import FROM_SOURCE_FOLDER, find_files
from docs_build.data.stores.opening import open_store
from docs_build.data.validation import output
from docs_build.data.validation.faults import grouped
from docs_build.data.validation.run import validate
from docs_build.data.validation.validator import Result
from docs_build.exports import choose, sound_catalog
from docs_build.findings import Finding, Location, Severity, UsageError
from docs_build.settings import DataSettings
from docs_build.text import counted, is_web_address

_WRITERS = {"text": output.as_text, "json": output.as_json, "csv": output.as_csv}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SRC", nargs="?", type=Path, help=SOURCE_HELP)
    parser.add_argument(
        "--data",
        metavar="FILE",
        nargs="+",
        action="extend",
        help="data files or folders, or an endpoint's address, in place of the project's data",
    )
    parser.add_argument("--model", metavar="ID", help="check only this model's records")
    parser.add_argument(
        "--format",
        choices=[*_WRITERS, "github"],
        default="text",
        help="a summary by field (text, the default), every fault (json, csv), "
        "or annotations for GitHub Actions",
    )
    parser.add_argument(
        "--strict", action="store_true", help="fail on undocumented paths and on warnings too"
    )


def run(args: argparse.Namespace) -> int:
    source = source_folder(args.source)
    # The sources' own warnings are the business of `check`.
    catalog = sound_catalog(source, lambda warning: None)
    models = catalog.models
    if args.model is not None:
        chosen = choose(catalog, args.model, None, None)
        models = (chosen.model,) if chosen and chosen.model else ()
    if not models:
        raise UsageError("there are no models to check the data against")
    settings = _data(catalog, args.data)
    store = open_store(settings, Path() if args.data else catalog.folder, report)
    results, warnings = validate(catalog, settings, store, models, report)
    if args.format == "github":
        sys.stdout.writelines(f"{annotation(found, source)}\n" for found in _findings(results))
    else:
        sys.stdout.write(_WRITERS[args.format](results))
    sys.stdout.flush()
    for warning in warnings:
        report(str(warning))
    report(_summary(results))
    is_unchecked = any(result.failure for result in results)
    # Data that no model recognises must not pass for data with no faults.
    is_unmatched = bool(warnings) and not any(result.records for result in results)
    has_notes = bool(warnings) or any(result.undocumented for result in results)
    has_faults = any(result.faults for result in results)
    return int(has_faults or is_unchecked or is_unmatched or (args.strict and has_notes))


def _data(catalog: Catalog, given: Sequence[str] | None) -> DataSettings:
    """With `--data`, the project's other settings still hold, such as `infer`."""
    settings = catalog.settings.data
    if not given:
        if settings is None:
            raise UsageError("there is no data to check; give --data, or add data to project.yml")
        return settings
    settings = settings or DataSettings(Location("project.yml"))
    if any(map(is_web_address, given)):
        if len(given) > 1:
            raise UsageError("--data takes files, or the address of one endpoint")
        return replace(settings, files=(), endpoint=given[0])
    settings = replace(settings, files=tuple(given), endpoint=None)
    for missing in find_files(settings, Path())[1]:
        raise UsageError(missing.message.removesuffix(FROM_SOURCE_FOLDER))
    return settings


def _findings(results: Sequence[Result]) -> Iterator[Finding]:
    """Each field's faults at its line in the model, since data has no lines once it is read."""
    for result in results:
        model = result.model
        if result.failure:
            message = output.unchecked_message(result)
            yield _finding("data-unavailable", Severity.ERROR, model.location, message)
        for group in grouped(result.faults):
            message = "\n".join(output.fault_summary(group))
            yield _finding(group[0].code, Severity.ERROR, group[0].fields[0].location, message)
        for found in result.undocumented:
            message = output.undocumented_message(found)
            yield _finding("undocumented", Severity.NOTE, model.location, message)


def _finding(code: str, severity: Severity, at: Location, message: str) -> Finding:
    return Finding(code, severity, at.file, at.line, None, None, message)


def _summary(results: Sequence[Result]) -> str:
    """A record that belongs to several models counts once."""
    records = len({record for result in results for record in result.has_faults})
    faults = sum(len(result.faults) for result in results)
    paths = sum(len(result.undocumented) for result in results)
    unchecked = sum(bool(result.failure) and not result.records for result in results)
    skipped = sum(result.unchecked for result in results)
    found = []
    if faults:
        faulty = len({record for each in results for record, has in each.has_faults.items() if has})
        found.append(f"{counted(faults, 'fault')} in {counted(faulty, 'record')}")
    if paths:
        found.append(counted(paths, "undocumented path"))
    if unchecked or skipped:
        lost = {"model": unchecked, "more record": skipped}
        names = " and ".join(counted(size, noun) for noun, size in lost.items() if size)
        found.append(f"{names} could not be checked")
    elif not records:
        return "Found no records to check."
    elif not faults:
        found.insert(0, "no faults")
    return f"Checked {counted(records, 'record')}: {', '.join(found)}."
