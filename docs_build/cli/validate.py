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
from docs_build.data.validation.accounting import wording
from docs_build.data.validation.run import Run, validate
from docs_build.data.validation.verdict import fails, summary_lines
from docs_build.exports import choose, sound_catalog
from docs_build.findings import Finding, Location, RefmodelsError, Severity, SourceError, UsageError
from docs_build.settings import DataSettings
from docs_build.text import is_web_address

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
        "--infer",
        action="store_true",
        help="let a step match its inverse and its subproperties, as infer: true does",
    )
    parser.add_argument(
        "--strict",
        action="store_true",
        help="fail on warnings, on undocumented paths and on anything unchecked too",
    )


def run(args: argparse.Namespace) -> int:
    try:
        source = source_folder(args.source)
        done, broken = _validated(source, args)
    except (RefmodelsError, OSError) as error:
        if args.format == "json":
            sys.stdout.writelines(output.json_list(_entries_for(error)))
        raise
    if args.format == "github":
        sys.stdout.writelines(f"{annotation(found, source)}\n" for found in _findings(done))
    else:
        sys.stdout.writelines(_WRITERS[args.format](done))
    sys.stdout.flush()
    for line in (*map(str, broken), *map(str, done.unmatched), *summary_lines(done)):
        report(line)
    return int(fails(done, strict=args.strict))


def _validated(source: Path, args: argparse.Namespace) -> tuple[Run, Sequence[Finding]]:
    """With what is wrong with the files that could not be read."""
    # The sources' own warnings are the business of `check`.
    catalog = sound_catalog(source, lambda warning: None)
    settings = _data(catalog, args.data)
    if args.infer:
        settings = replace(settings, infer=True)
        catalog = replace(catalog, settings=replace(catalog.settings, data=settings))
    models = catalog.models
    if args.model is not None:
        chosen = choose(catalog, args.model, None, None)
        models = (chosen.model,) if chosen and chosen.model else ()
    if not models:
        raise UsageError("there are no models to check the data against")
    store = open_store(
        settings, Path() if args.data else catalog.folder, report, allows_broken=True
    )
    return validate(catalog, settings, store, models, report), store.broken


def _entries_for(error: Exception) -> list[output.Entry]:
    """A program that reads the JSON learns from it why nothing was checked."""
    if not isinstance(error, SourceError):
        return [output.nothing_checked(error)]
    return [
        output.entry(each.code, each.severity, str(each), model=each.model, field=each.field)
        for each in error.findings
    ]


def _data(catalog: Catalog, given: Sequence[str] | None) -> DataSettings:
    """With `--data`, the project's other settings still hold, such as `infer`."""
    settings = catalog.settings.data
    if not given:
        if settings is None or not settings.has_source:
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


def _findings(done: Run) -> Iterator[Finding]:
    """Each field's faults at its line in the model, since data has no lines once it is read."""
    catalog = done.catalog
    for result in done.report.results:
        at = result.model.location
        if result.failure:
            yield _finding("data-unavailable", Severity.ERROR, at, output.failure_message(result))
        for group in result.own_groups:
            kind, message = group.kind, "\n".join(output.fault_summary(group))
            yield _finding(kind.code, kind.severity, kind.fields[0].location, message)
        for found in result.undocumented:
            severity = done.severity("undocumented") or Severity.NOTE
            yield _finding("undocumented", severity, at, output.undocumented_message(found))
    yield from (rule.finding(catalog) for rule in done.unapplied)
    at = catalog.settings.data.location if catalog.settings.data else Location("project.yml")
    for severity, each in done.unchecked:
        yield _finding("unchecked", severity, at, wording.message(each, catalog.ontology))


def _finding(code: str, severity: Severity, at: Location, message: str) -> Finding:
    return Finding(code, severity, at.file, at.line, None, None, message)
