"""The page's script, with the project's data in it, and its stylesheet."""

from docs_build.catalog.entries import Catalog
from docs_build.site.addresses import Linker


def path_builder_files(catalog: Catalog, link: Linker) -> dict[str, str]:
    return {}
