"""Links by id to what a library has and this project does not use."""

from collections.abc import Iterator
from urllib.parse import quote

from docs_build.catalog.entries import Catalog
from docs_build.site.links.ids import targets
from docs_build.site.links.inventory import Entry


def library_entries(catalog: Catalog) -> dict[str, Entry]:
    """By id. Where two share one, the first is meant."""
    return {entry.name: entry for entry in reversed(list(_entries(catalog)))}


def _entries(catalog: Catalog) -> Iterator[Entry]:
    for library in catalog.libraries:
        for target in targets(library.catalog):
            key = f"fields/{target.name}" if target.role == "field" else target.page[: -len(".md")]
            if url := library.origins[key].url:
                url += f"#{quote(target.anchor)}" if target.anchor else ""
                yield Entry(target.name, target.role, url, target.title)
