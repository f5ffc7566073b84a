"""The files that `refmodels new` writes, each by its path within the project's folder."""

import os
from pathlib import Path

from docs_build.findings import UsageError
from docs_build.keys.schemas import schema_files
from docs_build.site_config import DEFAULT_SOURCE

_PACKAGE = Path(__file__).parents[2]
_HOME = "docs/index.md"
_MODELS_LINK = "[models](models/index.md)"
_KINDS = ("models", "collections", "fields")


def project_files(folder: Path) -> dict[str, str]:
    """For a folder that is no site yet."""
    files = _all_files()
    # Someone who has models already, as after `refmodels import`, needs no sample among them.
    if present := _kinds_in(folder / DEFAULT_SOURCE):
        files = {name: text for name, text in files.items() if not _is_sample(name)}
        # An overview has a page only when there is something to list in it.
        overview = f"[{present[0]}]({present[0]}/index.md)"
        files[_HOME] = files[_HOME].partition("\n## ")[0].replace(_MODELS_LINK, overview)
    # MkDocs takes either for the home page, and warns when there are both.
    if (folder / "docs/README.md").exists():
        del files[_HOME]
    return files


def model_files(folder: Path, source: Path) -> dict[str, str]:
    """For a site that has its own pages, theme and way to publish: a sample, and editors' hints."""
    try:
        name = Path(os.path.relpath(source, folder)).as_posix()
        schemas = Path(os.path.relpath(folder / "schemas", source / "models")).as_posix()
    except ValueError:  # on another Windows drive
        name, schemas = source.as_posix(), (folder / "schemas").resolve().as_uri()
    wanted = ("schemas/", ".vscode/", *([] if _kinds_in(source) else [f"{DEFAULT_SOURCE}/"]))

    def moved(text: str) -> str:
        return text.replace("../../schemas", schemas).replace(f"{DEFAULT_SOURCE}/", f"{name}/")

    files = _all_files().items()
    return {moved(path): moved(text) for path, text in files if path.startswith(wanted)}


def create_files(folder: Path, files: dict[str, str]) -> list[str]:
    """Write those that are not there, and return their names."""
    for parent in sorted({parent for name in files for parent in (folder / name).parents}):
        if os.path.lexists(parent) and not parent.is_dir():
            raise UsageError(f"{parent} is a file where a folder is needed, so nothing was written")
    missing = [name for name in sorted(files) if not os.path.lexists(folder / name)]
    for name in missing:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("x", encoding="utf-8", newline="\n") as file:
            file.write(files[name])
    return missing


def _all_files() -> dict[str, str]:
    # Stored as `dot-gitignore` and the like, since Git and packaging tools act on the real names.
    files = {
        path.relative_to(_PACKAGE / "starter").as_posix().replace("dot-", "."): path
        for path in (_PACKAGE / "starter").rglob("[!.]*")
        if path.is_file()
    }
    schemas = {f"schemas/{name}": text for name, text in schema_files().items()}
    return {name: path.read_text(encoding="utf-8") for name, path in files.items()} | schemas


def _kinds_in(source: Path) -> list[str]:
    return [kind for kind in _KINDS if any(source.glob(f"{kind}/**/*.y*ml"))]


def _is_sample(name: str) -> bool:
    return name.startswith(f"{DEFAULT_SOURCE}/")
