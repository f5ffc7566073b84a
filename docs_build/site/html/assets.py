"""The stylesheet and the script."""

from pathlib import Path

from docs_build.formats.diagrams.shapes import PALETTE

STYLESHEET = "assets/refmodels/refmodels.css"
SCRIPT = "assets/refmodels/refmodels.js"
_FOLDER = Path(__file__).parent.parent / "static"


def assets() -> dict[str, str]:
    colours = [f".rm-{name} {{ --rm-hue: {swatch.colour}; }}\n" for name, swatch in PALETTE.items()]
    return {STYLESHEET: "".join([*colours, _joined("*.css")]), SCRIPT: _joined("*.js")}


def _joined(pattern: str) -> str:
    files = sorted(_FOLDER.glob(pattern))
    return "\n".join(path.read_text(encoding="utf-8") for path in files)
