"""`refmodels export`."""

import argparse
import sys
from pathlib import Path

from docs_build.catalog.entries import Catalog
from docs_build.cli.messages import report
from docs_build.cli.source_folder import SOURCE_HELP, source_folder
from docs_build.exports import (
    FORMAT_NAMES,
    choose,
    export_files,
    fresh_coverage,
    only_file,
    open_collections,
    sound_catalog,
)
from docs_build.findings import UsageError
from docs_build.languages import language_code

_SITE_FORMATS = ("markdown", "zensical")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", nargs="?", metavar="SRC", help=SOURCE_HELP)
    formats = (*FORMAT_NAMES, *_SITE_FORMATS)
    parser.add_argument(
        "--format",
        required=True,
        choices=formats,
        metavar="FORMAT",
        help="one of " + ", ".join(formats),
    )
    parser.add_argument("--model", metavar="ID", help="only this model, by id or name")
    parser.add_argument("--collection", metavar="ID", help="only this collection, by id or name")
    parser.add_argument(
        "--field", metavar="ID", help="only this field; with --model, as that model uses it"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="PATH",
        help="the file to write, or a folder for one file per model; default: print the result",
    )
    parser.add_argument(
        "--expand", action="store_true", help="also list the fields inside each Collection field"
    )
    parser.add_argument(
        "--language",
        metavar="CODE",
        help="the language of names and descriptions, such as fr; "
        "default: the project's first, or for markdown and zensical the site's",
    )
    parser.add_argument(
        "--watch", action="store_true", help="with --format zensical: export again at every change"
    )


def run(args: argparse.Namespace) -> int:
    source = source_folder(args.source)
    if args.watch and args.format != "zensical":
        raise UsageError("--watch works only with --format zensical")
    if args.format in _SITE_FORMATS:
        _export_site(source, args)
        return 0

    catalog = _catalog(source, args)
    chosen = choose(catalog, args.model, args.collection, args.field)
    files = export_files(catalog, args.format, chosen, report)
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
        report(f"wrote {output / name}")
    return 0


def _catalog(source: Path, args: argparse.Namespace) -> Catalog:
    wanted = (args.format, args.model, args.collection, args.field)
    catalog = sound_catalog(source, report, args.language)
    return open_collections(catalog, *wanted, expand=args.expand, report=report)


def _export_site(source: Path, args: argparse.Namespace) -> None:
    # Imported here, so that the other formats need not wait for Markdown and the templates.
    from docs_build.site.markdown.config import config_of_export
    from docs_build.site.markdown.plain.export import export_markdown, in_site_language
    from docs_build.site.markdown.zensical.export import export_zensical
    from docs_build.site.markdown.zensical.project import ProjectReader
    from docs_build.site.markdown.zensical.watch import watch_zensical

    if args.model or args.collection or args.field or not args.output:
        raise UsageError(f"{args.format} is the whole site: give -o DIR, and no model or field")
    folder, language = Path(args.output), args.language
    if language and not language_code(language):
        raise UsageError(f'"{language}" is not a language code; write one such as fr or pt-BR')
    if args.format == "markdown":
        catalog = in_site_language(sound_catalog(source, report), language, folder, report)
        catalog = open_collections(
            catalog, "markdown", None, None, None, expand=args.expand, report=report
        )
        export_markdown(catalog, fresh_coverage(catalog, report), folder, report)
    elif args.watch:
        watch_zensical(source, folder, report, language)
    else:
        # --expand has nothing to add, as the rows of these pages open in place.
        project = ProjectReader(source, report, language=language).read(
            config_of_export(source, folder)
        )
        export_zensical(project, folder, report)
