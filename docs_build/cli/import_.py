"""`refmodels import`."""

import argparse
import glob
import json
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from docs_build.changes.output import as_text
from docs_build.cli.source_folder import SOURCE_HELP, source_folder
from docs_build.data.stores.files import media_type
from docs_build.findings import RefmodelsError, Severity, UsageError
from docs_build.importers.drafting import Export, Options
from docs_build.importers.libraries.incoming import is_catalog
from docs_build.importers.libraries.report import update_lines
from docs_build.importers.libraries.update import import_library
from docs_build.importers.pipeline import Outcome
from docs_build.importers.readers.arches.package import Package, find_package
from docs_build.importers.readers.registry import SUFFIXES
from docs_build.importers.report import report_lines
from docs_build.importers.translations.pipeline import import_translation
from docs_build.importers.update.plan import Update
from docs_build.importers.update.run import Mode, import_export
from docs_build.importers.writing.unfinished import undo_unfinished
from docs_build.site_config import DEFAULT_SOURCE, site_configs
from docs_build.tables.grid import Remark
from docs_build.text import counted, is_web_address

_MOST_FILES_NAMED = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help="a Markdown or HTML page, a CSV, TSV, XLSX, XLS or ODS table, an X3ML mapping, "
        "a WissKI pathbuilder, an Arches model or package, data files (with --class), "
        "or a folder of these; or another project's catalog.json, as a file or a URL",
    )
    parser.add_argument(
        "--out",
        metavar="SRC",
        help=f"{SOURCE_HELP}. It is made if it is missing",
    )
    parser.add_argument(
        "--class",
        dest="root",
        metavar="CLASS",
        help="the model's root class, such as E21; for data files, the class of the records",
    )
    parser.add_argument(
        "--name",
        help="the name of the model or library. With it, several tables become one model",
    )
    parser.add_argument("--home", metavar="URL", help="the address of a library's site, to link to")
    parser.add_argument(
        "--language",
        metavar="CODE",
        help="read the files as a translation of your fields into this language, such as fr",
    )
    parser.add_argument(
        "--fold",
        action=argparse.BooleanOptionalAction,
        help="turn branches that repeat into collections; default: only for an Arches package",
    )
    parser.add_argument(
        "--update",
        action="store_true",
        help="take in what has changed since these models were imported, and keep your own edits",
    )
    parser.add_argument(
        "--diff",
        action="store_true",
        help="with --update, report what would change and write nothing",
    )
    parser.add_argument(
        "--verbose",
        action="store_true",
        help="print every line of the report, even where many are alike",
    )


def run(args: argparse.Namespace) -> int:
    urls = [typed for typed in args.files if is_web_address(typed)]
    found = (each for typed in args.files if typed not in urls for each in _files(typed))
    given = {(each if isinstance(each, Path) else each.folder).resolve(): each for each in found}
    if args.name is not None and not args.name.strip():
        raise UsageError("--name is empty")
    if args.diff and not args.update:
        raise UsageError("--diff shows what --update would change; give both")
    if not args.diff and (undone := undo_unfinished(source_folder(args.out))):
        print(f"The last import was cut short; {counted(len(undone), 'file')} put back first.\n")
    catalogs = [each for each in given.values() if isinstance(each, Path) and is_catalog(each)]
    if urls or (catalogs and len(catalogs) == len(given)):
        return _import_libraries([*urls, *catalogs], len(given) - len(catalogs), args)
    if args.home is not None:
        raise UsageError("--home is for a library, and none of these files is a catalog.json")
    remarks: list[Remark] = []
    folder, options = source_folder(args.out), Options(args.root, args.name, args.fold)
    files = list(given.values())
    if args.language is not None and options != Options():
        raise UsageError("--language only adds texts, so --class, --name and --fold do not apply")
    if args.language is not None and args.update:
        raise UsageError("--language always takes the newer texts, so --update does not apply")
    mode = Mode.PREVIEW if args.diff else Mode.UPDATE if args.update else Mode.IMPORT
    export = Export(files, is_whole=all(Path(typed).is_dir() for typed in args.files))
    try:
        if args.language is not None:
            summary = ["", *import_translation(files, folder, args.language, remarks).lines(folder)]
        elif isinstance(result := import_export(export, folder, options, mode, remarks), Update):
            summary = _update_summary(result, folder, mode)
            remarks = remarks if args.verbose else []
        else:
            summary = ["", *_summary(result, folder, mode)]
    finally:
        for line in report_lines(remarks, grouped=not args.verbose):
            print(line)
    print(*summary, sep="\n")
    return 0


def _import_libraries(catalogs: list[str | Path], others: int, args: argparse.Namespace) -> int:
    if others or len(catalogs) > 1:
        raise UsageError("a catalog.json becomes a library; import each by itself")
    if args.root is not None or args.fold is not None:
        raise UsageError("a library is taken as it is, so --class and --fold do not apply")
    if args.language is not None:
        raise UsageError("a library brings its own translations, so --language does not apply")
    if args.diff:
        raise UsageError("to see what a newer library would change, use refmodels diff")
    update = import_library(catalogs[0], source_folder(args.out), args.name, args.home)
    print(*update_lines(update), sep="\n")
    return 0


def _files(typed: str) -> list[Path | Package]:
    paths = [Path(typed)] if os.path.lexists(typed) else _expanded(typed)
    if not paths:
        raise UsageError(f"there is no file {typed}")
    files: list[Path | Package] = []
    for path in paths:
        if not path.is_dir():
            files.append(path)
            continue
        if package := find_package(path):
            files.append(package)
            continue
        inside = [p for p in sorted(path.iterdir()) if p.suffix.casefold() in SUFFIXES]
        # RDF beside a folder's models is most likely their examples.
        inside = inside or [p for p in sorted(path.iterdir()) if media_type(p.name)]
        files += [p for p in inside if p.is_file() and not p.name.startswith(".")]
    # Excel keeps a file of this name beside a workbook that is open.
    return [each for each in files if not (isinstance(each, Path) and each.name.startswith("~$"))]


def _expanded(typed: str) -> list[Path]:
    """Windows leaves `*` and `~` to the program, and has no pattern in `Models [old]`."""
    pattern = os.path.expanduser(typed)  # noqa: PTH111
    for each in (pattern.replace("[", "[[]"), pattern):
        if names := glob.glob(each, recursive=True):  # noqa: PTH207
            return [Path(name) for name in sorted(names)]
    return []


def _update_summary(update: Update, folder: Path, mode: Mode) -> list[str]:
    lines = [*update.notes.lines(), *([as_text(update.changes)] if update.changes else [])]
    files = {**update.files, **update.records}
    if not (update.files or lines or (files and mode is Mode.UPDATE)):
        return [f"{folder} has all of this already; nothing was written."]
    if mode is Mode.IMPORT:
        first, *others = update.earlier
        models = (folder / first).as_posix() + (f" and {len(others):,} more" if others else "")
        return [
            *lines,
            f"This was imported before, as {models}, so nothing was written.",
            "To take in the changes and keep your own edits, add --update.",
            *([] if others else ["If it is another model, give it a name of its own with --name."]),
        ]
    if mode is Mode.PREVIEW:
        return [
            *lines,
            f"--update would change {counted(len(files), 'file')}; nothing was written.",
        ]
    lines += _written([name for name, content in files.items() if content is not None], folder)
    lines += (f"Deleted {(folder / name).as_posix()}" for name in files if files[name] is None)
    return lines if files else [*lines, "Nothing was written."]


def _summary(outcome: Outcome, folder: Path, mode: Mode) -> list[str]:
    if mode is Mode.PREVIEW:
        files = counted(len(outcome.written), "new file")
        return [f"None of this was imported before, so it would make {files}; nothing was written."]
    lines = ["None of this was imported before, so it is added."] if mode is Mode.UPDATE else []
    lines += _written(outcome.written, folder)
    lines += [f"Added to {(folder / outcome.changed).as_posix()}"] if outcome.changed else []
    if outcome.external:
        lines.append(f'Expected but not seen, so under "external": {", ".join(outcome.external)}')
    shown = f'"{folder}"' if " " in str(folder) else str(folder)
    warnings = sum(finding.severity == Severity.WARNING for finding in outcome.findings)
    lines.append("")
    if outcome.saving:
        lines.append(
            "Branches repeat in these models. Imported afresh with --fold, they would be "
            "collections, and there would be {1:,} fields in place of {0:,}.".format(
                *outcome.saving
            )
        )
    if warnings:
        lines.append(
            f"To see {counted(warnings, 'warning')} about the models: refmodels check {shown}"
        )
    return [*lines, *_next_step(folder)]


def _written(names: Sequence[str], folder: Path) -> Iterator[str]:
    by_folder: dict[str, list[str]] = {}
    for name in names:
        by_folder.setdefault(name.rpartition("/")[0], []).append(name)
    for inner, files in by_folder.items():
        if len(files) > _MOST_FILES_NAMED:
            yield f"Wrote {counted(len(files), 'file')} in {(folder / inner).as_posix()}"
        else:
            yield from (f"Wrote {(folder / name).as_posix()}" for name in files)


def _next_step(folder: Path) -> list[str]:
    absolute = Path(os.path.abspath(folder))  # noqa: PTH100
    commands = ["mkdocs serve --open"]
    if absolute == Path(os.path.abspath(source_folder(None))):  # noqa: PTH100
        home, where = Path(), ""
    else:
        home, name = absolute.parent, absolute.name
        where = (
            "" if home == Path.cwd() else f" in {folder.parent if folder.name == name else home}"
        )
        if name != DEFAULT_SOURCE:
            setting = f"source: {json.dumps(name, ensure_ascii=False)}"
            commands.insert(0, f"(in mkdocs.yml, the refmodels plugin needs {setting})")
    if not _has_plugin(home):
        commands.insert(0, "refmodels new .")
    return [f"To see the site, run this{where}:", *(f"    {command}" for command in commands)]


def _has_plugin(home: Path) -> bool:
    try:
        return any("refmodels" in config.entries("plugins") for config in site_configs(home))
    except RefmodelsError:
        return False
