"""`refmodels check`."""

import argparse
import json
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from difflib import unified_diff
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.cli.annotations import annotation, from_here
from docs_build.cli.source_folder import SOURCE_HELP, source_folder
from docs_build.findings import Finding, RefmodelsError, Severity, UsageError
from docs_build.fixes import FileFix, plan_fixes
from docs_build.loader import Loader
from docs_build.rules.unapplied import states_a_rule, unapplied_rules
from docs_build.sources.nodes import without_controls
from docs_build.text import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SRC", nargs="?", type=Path, help=SOURCE_HELP)
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")
    parser.add_argument(
        "--format",
        choices=["text", "json", "github"],
        default="text",
        help="lines of text (the default), a JSON list, or annotations for GitHub Actions",
    )
    parser.add_argument(
        "--fix",
        action="store_true",
        help="correct misspelled terms and mistyped paths in your files, where the fix is certain",
    )
    parser.add_argument(
        "--diff", action="store_true", help="show what --fix would change, and write nothing"
    )


def run(args: argparse.Namespace) -> int:
    if args.diff and args.format != "text":
        raise UsageError(f"--diff prints the edits, so it cannot go with --format {args.format}")
    loader = Loader(source_folder(args.source))
    catalog = loader.load()
    fixes = plan_fixes(catalog)
    is_written = True
    if args.fix and not args.diff:
        is_written = _write(fixes)
        catalog = loader.load()
        fixes = plan_fixes(catalog) if is_written else []

    shown = catalog.findings if args.format == "json" else catalog.grouped_findings
    shown += tuple(_unapplied(catalog))
    if args.diff:
        print("".join(line for fix in fixes for line in _diff(fix)), end="")
    elif args.format == "json":
        print(json.dumps([asdict(found) for found in shown], indent=2))
    else:
        for found in shown:
            print(annotation(found, loader.folder) if args.format == "github" else found)
    sys.stdout.flush()
    advice = f" refmodels check --fix can fix {_cleared(fixes)}." if fixes else ""
    print(_summary(catalog, shown) + advice, file=sys.stderr)
    failing = {Severity.ERROR, Severity.WARNING} if args.strict else {Severity.ERROR}
    return int(not is_written or any(found.severity in failing for found in shown))


def _unapplied(catalog: Catalog) -> Iterator[Finding]:
    """Working out every rule takes time, so builds leave this to the command."""
    # An unreadable path has its own finding, which says enough where no rule is lost with it.
    rules = unapplied_rules(catalog, catalog.models)
    return (rule.finding(catalog) for rule in rules if states_a_rule(rule.fields[-1]))


def _write(fixes: list[FileFix]) -> bool:
    """A file that cannot be written does not keep the others from it."""
    written = []
    for fix in fixes:
        try:
            fix.write()
            written.append(fix)
        except RefmodelsError as error:
            print(f"error: {error}", file=sys.stderr)
    done = f"Fixed {_cleared(written)} in {counted(len(written), 'file')}."
    print(done if written else "Nothing was fixed.", file=sys.stderr)
    return len(written) == len(fixes)


def _cleared(fixes: list[FileFix]) -> str:
    """Counted as the text output lists them: a fault that fields share is one finding."""
    findings = [finding for fix in fixes for finding in fix.findings]
    causes = {(found.code, found.message) if found.field else found for found in findings}
    places = f" ({counted(len(findings), 'place')})" if len(findings) > len(causes) else ""
    return counted(len(causes), "finding") + places


def _diff(fix: FileFix) -> Iterator[str]:
    before, after = (
        re.findall(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+", text) for text in (fix.before, fix.after)
    )
    name = from_here(fix.path).as_posix()
    for line in unified_diff(before, after, name, name):
        ending = "" if line.endswith(("\r", "\n")) else "\n\\ No newline at end of file"
        yield without_controls(line.rstrip("\r\n")) + ending + "\n"


def _summary(catalog: Catalog, shown: Iterable[Finding]) -> str:
    sizes = {"model": catalog.models, "collection": catalog.collections, "field": catalog.fields}
    checked = ", ".join(counted(len(items), noun) for noun, items in sizes.items())
    counts = Counter(found.severity for found in shown)
    found = ", ".join(
        counted(counts[level], level) for level in reversed(Severity) if counts[level]
    )
    return f"Checked {checked}: {found or 'no findings'}."
