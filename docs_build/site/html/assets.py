"""The stylesheet and the script, each joined from the files in `static/`."""

from pathlib import Path

from docs_build.formats.diagrams.shapes import PALETTE

STYLESHEET = "assets/refmodels/refmodels.css"
SCRIPT = "assets/refmodels/refmodels.js"
_FOLDER = Path(__file__).parent.parent / "static"

# A later file's rules win.
_STYLES = (
    "base",
    "tables",
    "paths",
    "releases",
    "filters-and-folding",
    "matrix",
    "tabs-and-code",
    "diagrams",
    "right-to-left",
    "print",
    "other-themes",
    "high-contrast",
)
# Each prepares a page in this order. Whatever moves rows comes before `row-links` scrolls to one.
_SCRIPTS = (
    "shared",
    "path-forms",
    "folding",
    "filters",
    "collections",
    "tabs",
    "on-demand",
    "highlighting",
    "copying",
    "tooltips",
    "zoom",
    "lighting",
    "row-links",
    "language-switch",
)


def assets() -> dict[str, str]:
    colours = [f".rm-{name} {{ --rm-hue: {swatch.colour}; }}\n" for name, swatch in PALETTE.items()]
    return {
        STYLESHEET: "".join([*colours, _joined(_STYLES, ".css")]),
        SCRIPT: _joined(_SCRIPTS, ".js"),
    }


def search_worker() -> str:
    return _joined(("search-worker",), ".js")


def _joined(names: tuple[str, ...], suffix: str) -> str:
    return "\n".join((_FOLDER / f"{name}{suffix}").read_text(encoding="utf-8") for name in names)
