"""The earlier releases that `project.yml` lists."""

from functools import partial

from docs_build.catalog.entries import Catalog, Release
from docs_build.catalog.exported.files import CatalogError, read_catalog_bytes
from docs_build.catalog.exported.reader import read_exported, stems_of
from docs_build.sources.files import Reading, shown
from docs_build.sources.project import Project
from docs_build.sources.wording import quoted


def read_releases(project: Project, catalog: Catalog, reading: Reading) -> list[Release]:
    """A release whose file is unchanged is the same object as in the last load."""
    releases: list[Release] = []
    for name, file, location in reversed(project.releases):
        reading.inputs.append(reading.folder / file)
        try:
            if "://" in file:
                raise CatalogError(file, "nothing is downloaded, so save it in the source folder")
            data = read_catalog_bytes(reading.folder / file, shown(file))
            # A catalog that does not name its models' pages is taken to have the next one's.
            later = [catalog, *(each.catalog for each in releases)] * (b'"stem":' not in data)
            stems = tuple(dict.fromkeys(stem for each in later for stem in stems_of(each)))
            read = partial(_release, name, data, shown(file), catalog, stems)
            key = ("release", name, file, data, catalog.ontology, stems)
            releases.append(reading.memory.get(key, read))
        except CatalogError as error:
            message = f"the release {quoted(name)}: {error}"
            reading.findings.append(location.finding("bad-file", message))
    return releases[::-1]


def _release(
    name: str, data: bytes, file: str, project: Catalog, stems: tuple[tuple[str, str, str], ...]
) -> Release:
    return Release(name, read_exported(data, file, project.ontology, stems).catalog)
