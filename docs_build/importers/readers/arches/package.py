"""The files of an Arches package."""

import json
from dataclasses import dataclass
from pathlib import Path

from docs_build.findings import Location, SourceError
from docs_build.importers.drafts import skipped
from docs_build.importers.readers.arches.texts import text
from docs_build.reading.decoding import read_text
from docs_build.tables.grid import Remark, worded

_LOADED_GRAPHS = ("resource_models", "branches")
_RDF_SUFFIXES = (".xml", ".rdf", ".rdfs", ".owl", ".ttl")


@dataclass(frozen=True)
class Package:
    folder: Path
    """The one that holds `graphs/`."""

    def graphs(self, remarks: list[Remark]) -> list[Path]:
        """Arches loads only two folders, so what lies in others is left out if those have files."""
        top = self.folder / "graphs"
        found = _files(top, (".json",))
        loaded = [p for name in _LOADED_GRAPHS for p in found if p.is_relative_to(top / name)]
        for path in (path for path in found if loaded and path not in loaded):
            message = "Arches loads no graph from this folder; to import the file, name it"
            remarks.append(Remark(Location(path.as_posix()), "skipped", message))
        return loaded or found

    def ontologies(self, remarks: list[Remark]) -> list[Path]:
        """Those that each `ontology_config.json` lists, its base first. Without one, all."""
        top = self.folder / "ontologies"
        configs = sorted(top.rglob("ontology_config.json"))
        if not configs:
            return sorted(_files(top, _RDF_SUFFIXES), key=lambda path: -path.stat().st_size)
        return [path for config in configs for path in _listed(config, remarks)]

    def reference_data(self) -> list[Path]:
        return _files(self.folder / "reference_data", _RDF_SUFFIXES)


def find_package(folder: Path) -> Package | None:
    """In the folder, in its `pkg/`, or in the one `pkg/` of the Arches project that it holds."""
    inner = list(folder.glob("*/pkg"))
    for each in (folder, folder / "pkg", *(inner if len(inner) == 1 else ())):
        if any(b'"nodeid"' in path.read_bytes() for path in _files(each / "graphs", (".json",))):
            return Package(each)
    return None


def _files(folder: Path, suffixes: tuple[str, ...]) -> list[Path]:
    found = (path for path in folder.rglob("*") if path.suffix.casefold() in suffixes)
    visible = (path for path in found if path.is_file() and not path.name.startswith("."))
    return sorted(visible, key=Path.as_posix)


def _listed(config: Path, remarks: list[Remark]) -> list[Path]:
    name = config.as_posix()
    try:
        content = json.loads(read_text(config, name))
        names = [text(each) for each in (content["base"], *content.get("extensions", ()))]
    except SourceError as error:
        remarks += skipped(error)
        return _files(config.parent, _RDF_SUFFIXES)
    except (ValueError, TypeError, KeyError, RecursionError):
        message = 'this is no JSON with a "base" and "extensions"; the files beside it are all read'
        remarks.append(Remark(Location(name), "skipped", message))
        return _files(config.parent, _RDF_SUFFIXES)
    # Only files in its own folder count, so that a package cannot have any other file copied.
    beside = {
        p.relative_to(config.parent).as_posix(): p for p in _files(config.parent, _RDF_SUFFIXES)
    }
    for missing in (each for each in names if each not in beside):
        message = worded('the ontology file "{}", which the package lacks', missing)
        remarks.append(Remark(Location(name), "skipped", message))
    return [beside[each] for each in dict.fromkeys(names) if each in beside]
