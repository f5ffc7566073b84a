"""The project's copies of a package's ontology files, which follow the package in an update."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import Path, PurePosixPath

from docs_build.importers.ontologies.files import ontology_files


def originals(
    paths: Sequence[Path], ontologies: Mapping[str, str], folder: Path
) -> dict[str, Path]:
    """By the name of each copy, its file in the package. `ontologies` is the project's setting.

    That file has the copy's content, or else its name, or else it alone has its namespace.
    """
    copies = {
        name: folder / name
        for name in ontologies.values()
        if PurePosixPath(name).parent.name == "ontologies" and ".." not in name
        if paths and (folder / name).is_file()
    }
    found: dict[str, Path] = {}
    for key in (lambda path: digest(path.read_bytes()), _name_and_namespace, _namespace):
        left = [name for name in copies if name not in found]
        keys = {path: key(path) for path in paths if left and path not in found.values()}
        for name in left:
            own = key(copies[name])
            alike = [path for path, each in keys.items() if each == own]
            if own and len(alike) == 1 and alike[0] not in found.values():
                found[name] = alike[0]
    return found


def digest(content: bytes) -> str:
    """Whatever line ends a checkout has."""
    return sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def _name_and_namespace(path: Path) -> str:
    return (namespace := _namespace(path)) and f"{path.name} {namespace}"


def _namespace(path: Path) -> str:
    """With the suffix, which gives the format. A few terms beside a whole edition are not it."""
    files = ontology_files([path], (), [])
    return "".join(f"{f.namespace} {path.suffix} {f.nearest_version is None}" for f in files)
