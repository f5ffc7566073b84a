"""The `refmodels` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from docs_build.findings import RefmodelsError, SourceError, UsageError

# Only the command that runs is imported, which keeps `check` quick.
COMMANDS = {
    "new": ("new", "start a project, or add the plugin to an MkDocs site"),
    "check": ("check", "check the sources against the ontologies"),
    "validate": ("validate", "check data against the models"),
    "diff": ("diff", "say what changed between two versions of the models"),
    "export": ("export", "write a model as a diagram, an example, a query or a table"),
    "import": ("import_", "turn existing models or records into sources, or add a library"),
    "phrases": ("phrases", "write the pages' headings and labels to a file, for translation"),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Return 0 when done, 1 when the sources fell short, and 2 for a wrong call."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    _use_utf8()
    args = _parser(arguments[0] if arguments else "").parse_args(arguments)
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python flushes once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except SourceError as error:
        print(error, file=sys.stderr)
        return 1
    except RefmodelsError as error:
        print(f"refmodels: {error}", file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"refmodels: {place}{error.strerror or error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="refmodels", description="Check, export and import reference data models."
    )
    if chosen not in COMMANDS:
        from importlib.metadata import version

        parser.add_argument("--version", action="version", version=version("mkdocs-refmodels"))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, (_, summary) in COMMANDS.items():
        command = commands.add_parser(name, help=summary)
        if name == chosen:
            _define(name, command)
    return parser


def command_parser(name: str) -> argparse.ArgumentParser:
    """The parser of one command alone, from which the manual's reference is made."""
    parser = argparse.ArgumentParser(prog=f"refmodels {name}")
    _define(name, parser)
    return parser


def _define(name: str, parser: argparse.ArgumentParser) -> None:
    module, parser.description = COMMANDS[name]
    implementation = import_module(f"{__name__}.{module}")
    implementation.add_arguments(parser)
    parser.set_defaults(run=implementation.run)


def _use_utf8() -> None:
    # Windows would otherwise write redirected output in its legacy code page, with CRLF.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
