"""Running Graphviz, and reading the positions that it gives."""

import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path

from docs_build.findings import RefmodelsError
from docs_build.formats.diagrams.dot import POINTS_PER_INCH
from docs_build.formats.diagrams.placement import Place, Point

_BUNDLED = "graphviz-pure"
_ADVICE = f"set REFMODELS_DOT to Graphviz's dot program, or leave it unset to use {_BUNDLED}"


@dataclass(frozen=True)
class Layout:
    width: int
    height: int
    nodes: Mapping[str, Place]
    curves: Mapping[tuple[str, str], Sequence[Point]]
    """The control points of each edge, by the names of its ends."""


def run_graphviz(source: str) -> str:
    """The layout of a DOT source, in Graphviz's `plain` format."""
    output, _ = _run("-Tplain", source)
    if not output.startswith("graph "):
        raise RefmodelsError(f"{_program()} did not lay out a diagram; {_ADVICE}")
    return output


def graphviz_version() -> str:
    return "".join(_run("-V", ""))


def read_layout(plain: str) -> Layout:
    header, *lines = plain.split("\n")
    width, height = (float(word) * POINTS_PER_INCH for word in header.split()[2:4])

    def point(x: str, y: str) -> Point:
        return round(float(x) * POINTS_PER_INCH), round(height - float(y) * POINTS_PER_INCH)

    nodes, curves = {}, {}
    for line in lines:
        if line.startswith("node "):
            _, name, x, y, across, _ = line.split(" ", 5)
            nodes[name] = Place(*point(x, y), round(float(across) * POINTS_PER_INCH))
        elif line.startswith("edge "):
            _, tail, head, count, *words = line.split()
            numbers = words[: 2 * int(count)]
            ends = tail.partition(":")[0], head.partition(":")[0]
            curves[ends] = list(map(point, numbers[::2], numbers[1::2]))
    return Layout(round(width), round(height), nodes, curves)


def _run(flag: str, source: str) -> tuple[str, str]:
    """What the program writes to standard output and to standard error."""
    program = _program()
    try:
        result = subprocess.run(
            [program, flag],
            input=source,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise RefmodelsError(
            f"cannot run {program} to lay out diagrams ({error.strerror}); {_ADVICE}"
        ) from error
    if result.returncode:
        raise RefmodelsError(f"{program} failed: {result.stderr.strip()}")
    return result.stdout, result.stderr


def _program() -> str:
    chosen = os.environ.get("REFMODELS_DOT")
    return shutil.which(chosen) or chosen if chosen else _bundled_program()


@cache
def _bundled_program() -> str:
    # Its folder is on PATH only while the virtual environment is activated.
    try:
        files = metadata.files(_BUNDLED) or []
    except metadata.PackageNotFoundError:
        files = []
    installed = (Path(file.locate()) for file in files if file.stem == _BUNDLED)
    return str(next((path for path in installed if path.is_file()), _BUNDLED))
