"""The plugin's options in `mkdocs.yml`."""

from typing import Any

from mkdocs.config import config_options as option
from mkdocs.config.base import Config

from docs_build.site.project import DEFAULT_CACHE_DIR
from docs_build.site_config import DEFAULT_SOURCE


class Options(Config):
    """MkDocs itself provides `enabled`, to every plugin that does not declare it."""

    source = option.Type(str, default=DEFAULT_SOURCE)
    """The folder of model sources, relative to `mkdocs.yml`."""

    pages_dir = option.Type(str, default="")
    """The folder of the site that the generated pages stand under. The default is its top."""

    language = option.Optional(option.Type[Any]((str, bool)))
    """The pages' language, such as `fr`. The default is the theme's. YAML reads `no` as false."""

    inventories = option.ListOfItems(option.Type[Any]((str, dict)), default=[])
    """Other sites' `objects.inv`, whose ids can then be linked like this site's own."""

    path_builder = option.Type(bool, default=False)
    """Whether the site has the page `path-builder/`, which helps to write a field's path."""

    cache_dir = option.Type(str, default=DEFAULT_CACHE_DIR)
    """Where diagrams, examples and counts are kept between builds, relative to `mkdocs.yml`."""
