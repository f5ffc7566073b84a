"""`refmodels diff`."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from docs_build.catalog.entries import Catalog
from docs_build.changes import output, wording
from docs_build.changes.change import Aspect, Change, Impact
from docs_build.changes.comparison import Comparison
from docs_build.changes.sides import read_sides
from docs_build.cli.annotations import annotation
from docs_build.cli.messages import report
from docs_build.cli.source_folder import source_folder
from docs_build.findings import Finding, Location, RefmodelsError, Severity

_WRITERS = {"text": output.as_text, "json": output.as_json, "markdown": output.as_markdown}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = "a source folder, a Git revision such as main, or a catalog.json as a file or a URL"
    parser.add_argument("old", metavar="OLD", help=f"the earlier version: {kinds}")
    parser.add_argument(
        "new",
        metavar="NEW",
        nargs="?",
        help="the later version, in any of those forms; default: your source folder",
    )
    parser.add_argument(
        "--format",
        choices=[*_WRITERS, "github"],
        default="text",
        help="text (the default), JSON, Markdown, or annotations for GitHub Actions",
    )
    parser.add_argument("--strict", action="store_true", help="fail if any change is breaking")
    parser.add_argument(
        "--no-data",
        action="store_true",
        help="do not count the records in your data that each change affects",
    )


def run(args: argparse.Namespace) -> int:
    source = source_folder(None)
    with TemporaryDirectory(prefix="refmodels-", ignore_cleanup_errors=True) as scratch:
        old, new = read_sides(args.old, args.new or str(source), source, Path(scratch), report)
        comparison = Comparison(old, new)
        changes = comparison.changes if args.no_data else _with_records(comparison)
        folder = source if new.folder.is_relative_to(scratch) else new.folder
    if args.format == "github":
        for change in changes:
            print(annotation(_finding(change, new, args.strict), folder))
        print(wording.summary(changes))
    else:
        sys.stdout.write(_WRITERS[args.format](changes))
    return int(args.strict and any(change.impact is Impact.BREAKING for change in changes))


def _with_records(comparison: Comparison) -> Sequence[Change]:
    """Data that cannot be read costs only the numbers."""
    pairs, changes = comparison.pairs, comparison.changes
    catalog = pairs.new if pairs.new.settings.data else pairs.old
    settings = catalog.settings.data
    if not (settings and settings.has_source) or all(
        change.impact is Impact.WORDING for change in changes
    ):
        return changes
    # Importing the stores is slow.
    from docs_build.changes.records import with_records
    from docs_build.data.progress import Progress
    from docs_build.data.stores.opening import open_store
    from docs_build.data.stores.results import NoAnswer

    try:
        store = open_store(settings, catalog.folder, report)
        try:
            return with_records(changes, pairs, store, Progress(report))
        except NoAnswer as failure:
            raise RefmodelsError(f"{store.name} {failure}") from None
    except RefmodelsError as error:
        report(f"The records that changes touch were not counted: {error}")
        return changes


def _finding(change: Change, new: Catalog, is_strict: bool) -> Finding:
    """What is gone has no line, so its note goes on the file that listed it."""
    place = change.entry.location or Location("project.yml")
    if change.aspect in (Aspect.REMOVED, Aspect.UNLISTED):
        keys = {owner.key for owner in change.owners}
        kept = (each.location for each in (*new.collections, *new.models) if each.key in keys)
        place = next(kept, Location("project.yml"))
    elif change.aspect is Aspect.PATH:
        place = getattr(change.entry, "path_location", place)
    severity = Severity.NOTE
    if change.impact is Impact.BREAKING:
        severity = Severity.ERROR if is_strict else Severity.WARNING
    paths = (f"{label}: {path}" for label, path in output.changed_paths(change))
    message = "\n".join([wording.message(change), *paths])
    return Finding(f"{change.impact} change", severity, place.file, place.line, None, None, message)
