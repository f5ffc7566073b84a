"""`refmodels import`."""

import argparse
import glob
import json
import os
from pathlib import Path

from docs_build.findings import Severity, UsageError
from docs_build.importers.pipeline import Outcome, import_files
from docs_build.importers.readers.registry import SUFFIXES
from docs_build.tables.grid import Remark, SheetRow
from docs_build.text import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help="a Markdown or HTML page, a CSV, TSV, XLSX or ODS table, an X3ML mapping, "
        "an Arches model, or a folder of these",
    )
    parser.add_argument(
        "--out",
        metavar="SRC",
        type=Path,
        default=Path("model_src"),
        help="the source folder to make or add to (default: model_src)",
    )
    parser.add_argument("--class", dest="root", metavar="CLASS", help="the root class, such as E21")
    parser.add_argument("--name", help="the model's name; several tables then make one model")


def run(args: argparse.Namespace) -> int:
    paths = {path.resolve(): path for typed in args.files for path in _files(typed)}
    if args.name is not None and not args.name.strip():
        raise UsageError("--name is empty")
    remarks: list[Remark] = []
    try:
        outcome = import_files(list(paths.values()), args.out, remarks, args.root, args.name)
    finally:
        _print_report(remarks)
    print("", *_summary(outcome, args.out), sep="\n")
    return 0


def _files(typed: str) -> list[Path]:
    paths = [Path(typed)] if os.path.lexists(typed) else _expanded(typed)
    if not paths:
        raise UsageError(f"there is no file {typed}")
    files = []
    for path in paths:
        if not path.is_dir():
            files.append(path)
            continue
        inside = [p for p in sorted(path.iterdir()) if p.suffix.casefold() in SUFFIXES]
        files += [p for p in inside if p.is_file() and not p.name.startswith(".")]
    # Excel keeps a file of this name beside a workbook that is open.
    return [path for path in files if not path.name.startswith("~$")]


def _expanded(typed: str) -> list[Path]:
    """Windows leaves `*` and `~` to the program, and has no pattern in `Models [old]`."""
    pattern = os.path.expanduser(typed)  # noqa: PTH111
    for each in (pattern.replace("[", "[[]"), pattern):
        if names := glob.glob(each, recursive=True):  # noqa: PTH207
            return [Path(name) for name in sorted(names)]
    return []


def _print_report(remarks: list[Remark]) -> None:
    """By file, sheet and line. What every table of a page repeats is said once."""
    files: dict[str, dict[object, Remark]] = {remark.location.file: {} for remark in remarks}
    for remark in sorted(remarks, key=lambda r: (r.verb != "read", _sheet(r), r.location.line)):
        is_about_column = remark.message.startswith("the column")
        key = (_sheet(remark), remark.message) if is_about_column else str(remark)
        files[remark.location.file].setdefault(key, remark)
    for said in files.values():
        print(*said.values(), sep="\n")


def _sheet(remark: Remark) -> int:
    return remark.location.sheet_number if isinstance(remark.location, SheetRow) else 0


def _summary(outcome: Outcome, folder: Path) -> list[str]:
    if not outcome.written:
        return [f"{folder} has all of this already; nothing was written."]
    lines = [f"Wrote {(folder / name).as_posix()}" for name in outcome.written]
    lines += [f"Added to {(folder / outcome.changed).as_posix()}"] if outcome.changed else []
    if outcome.external:
        lines.append(f'Expected but not seen, so under "external": {", ".join(outcome.external)}')
    shown = f'"{folder}"' if " " in str(folder) else str(folder)
    warnings = sum(finding.severity == Severity.WARNING for finding in outcome.findings)
    lines.append("")
    if warnings:
        lines.append(
            f"To see {counted(warnings, 'warning')} about the models: refmodels check {shown}"
        )
    return [*lines, *_next_step(folder)]


def _next_step(folder: Path) -> list[str]:
    whole = Path(os.path.abspath(folder))  # noqa: PTH100
    home, name = whole.parent, whole.name
    where = "" if home == Path.cwd() else f" in {folder.parent if folder.name == name else home}"
    is_site = (home / "mkdocs.yml").exists() or (home / "mkdocs.yaml").exists()
    commands = ["mkdocs serve --open"] if is_site else ["refmodels new .", "mkdocs serve --open"]
    if name != "model_src":
        setting = f"source: {json.dumps(name, ensure_ascii=False)}"
        commands.insert(-1, f"(in mkdocs.yml, the refmodels plugin needs {setting})")
    return [f"To see the site, run this{where}:", *(f"    {command}" for command in commands)]
