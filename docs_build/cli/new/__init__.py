"""`refmodels new`: start a project, or add models to a site that is there."""

import argparse
import re
import sys
from importlib.metadata import distribution
from pathlib import Path

from docs_build.cli.new.existing_site import join_site
from docs_build.cli.new.requirements import DISTRIBUTION, Requirements, requirements
from docs_build.cli.new.starter import create_files, project_files
from docs_build.findings import RefmodelsError, UsageError
from docs_build.site_config import main_config


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        help="the project's folder. If it holds a site already, the plugin is added to that site",
    )


def run(args: argparse.Namespace) -> int:
    folder: Path = args.folder
    installed = distribution(DISTRIBUTION)
    needs = requirements(installed.read_text("direct_url.json"), installed.version, folder)
    enter = [] if folder.resolve() == Path.cwd().resolve() else [f"cd {_quoted(folder)}"]
    try:
        config = main_config(folder)
    except RefmodelsError as error:
        raise UsageError(f"{error}. Nothing was written") from None
    lines = join_site(config, needs, enter) if config else _start_project(folder, needs, enter)
    print("\n".join(lines), file=sys.stderr)
    return 0


def _start_project(folder: Path, needs: Requirements, enter: list[str]) -> list[str]:
    files = project_files(folder) | {"requirements.txt": needs.text}
    kept = sorted(files.keys() - create_files(folder, files))
    lines = [f"Started a project in {folder.resolve()}"]
    lines += [f"Kept your {name} as it is." for name in kept]
    lines += ["", "To see it in your browser:", ""]
    lines += [f"    {command}" for command in (*enter, "mkdocs serve --open")]
    if "requirements.txt" in kept:
        lines += ["", "Before you publish, add this to requirements.txt:", "", needs.text.rstrip()]
    elif needs.problem:
        lines += ["", "Before you publish, open requirements.txt and fill it in as it says:"]
        lines.append(f"{needs.problem}.")
    return lines


def _quoted(folder: Path) -> str:
    return f'"{folder}"' if re.search(r"[^\w./\\:-]", str(folder)) else str(folder)
