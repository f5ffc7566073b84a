"""`refmodels export`."""

import argparse
import sys
from pathlib import Path

from docs_build.cli.source_folder import SOURCE_HELP, source_folder
from docs_build.exports import (
    FORMAT_NAMES,
    choose,
    export_files,
    fresh_coverage,
    only_file,
    sound_catalog,
)
from docs_build.findings import UsageError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", nargs="?", metavar="SRC", help=SOURCE_HELP)
    formats = (*FORMAT_NAMES, "markdown")
    parser.add_argument(
        "--format", required=True, choices=formats, metavar="FORMAT", help=", ".join(formats)
    )
    parser.add_argument("--model", metavar="ID", help="only this model")
    parser.add_argument("--collection", metavar="ID", help="only this collection")
    parser.add_argument(
        "--field", metavar="ID", help="only this field, as --model uses it if given"
    )
    parser.add_argument(
        "-o", "--output", metavar="PATH", help="a file, or a folder; default: standard output"
    )


def run(args: argparse.Namespace) -> int:
    catalog = sound_catalog(source_folder(args.source), _report)
    chosen = choose(catalog, args.model, args.collection, args.field)

    if args.format == "markdown":
        if chosen or not args.output:
            raise UsageError("markdown is the whole site: give -o DIR, and no model or field")
        from docs_build.site.markdown.export import export_markdown

        export_markdown(catalog, fresh_coverage(catalog, _report), Path(args.output), _report)
        return 0

    files = export_files(catalog, args.format, chosen, _report)
    if args.output in (None, "-"):
        sys.stdout.write(only_file(catalog, files, "choose one with --model, or give -o DIR"))
        return 0
    output = Path(args.output)
    is_folder = output.is_dir() or args.output.endswith(("/", "\\"))
    if not is_folder and (output.suffix or len(files) == 1):
        content = only_file(catalog, files, "choose one with --model, or give -o a folder")
        output, files = output.parent, {output.name: content}
    output.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (output / name).write_bytes(content.encode())
        _report(f"wrote {output / name}")
    return 0


def _report(message: str) -> None:
    print(message, file=sys.stderr)
