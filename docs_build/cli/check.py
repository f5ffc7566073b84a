"""`refmodels check`."""

import argparse
import json
import os
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.findings import Finding, Severity
from docs_build.loader import load_catalog
from docs_build.text import counted

_GITHUB_LEVELS = {Severity.NOTE: "notice", Severity.WARNING: "warning", Severity.ERROR: "error"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "source",
        metavar="SRC",
        nargs="?",
        type=Path,
        default=Path("model_src"),
        help="the source folder (default: model_src)",
    )
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")
    parser.add_argument(
        "--format",
        choices=["text", "json", "github"],
        default="text",
        help="lines of text (the default), a JSON list, or annotations for GitHub Actions",
    )


def run(args: argparse.Namespace) -> int:
    catalog = load_catalog(args.source)
    if args.format == "json":
        print(json.dumps([asdict(found) for found in catalog.findings], indent=2))
    else:
        for found in catalog.grouped_findings:
            print(_annotation(found, args.source) if args.format == "github" else found)
    sys.stdout.flush()
    print(
        _summary(catalog, catalog.findings if args.format == "json" else catalog.grouped_findings),
        file=sys.stderr,
    )
    failing = {Severity.ERROR, Severity.WARNING} if args.strict else {Severity.ERROR}
    return int(any(found.severity in failing for found in catalog.findings))


def _annotation(finding: Finding, folder: Path) -> str:
    try:
        file = Path(os.path.relpath(folder / finding.file))
    except ValueError:  # on another Windows drive
        file = folder / finding.file
    properties = {"file": file.as_posix(), "line": str(finding.line), "title": finding.code}
    listed = ",".join(
        f"{name}={_escaped(value).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in properties.items()
    )
    subject = f"{finding.field}: " if finding.field else ""
    return f"::{_GITHUB_LEVELS[finding.severity]} {listed}::{_escaped(subject + finding.message)}"


def _escaped(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


def _summary(catalog: Catalog, shown: Iterable[Finding]) -> str:
    sizes = {"model": catalog.models, "collection": catalog.collections, "field": catalog.fields}
    checked = ", ".join(counted(len(items), noun) for noun, items in sizes.items())
    counts = Counter(found.severity for found in shown)
    found = ", ".join(
        counted(counts[level], level) for level in reversed(Severity) if counts[level]
    )
    return f"Checked {checked}: {found or 'no findings'}."
