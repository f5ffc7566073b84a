"""The source folder, for a command that was not given one."""

import sys
from pathlib import Path

from docs_build.findings import RefmodelsError
from docs_build.site_config import DEFAULT_SOURCE, site_configs

SOURCE_HELP = f"the source folder; default: the one that mkdocs.yml sets, or else {DEFAULT_SOURCE}"


def source_folder(given: str | Path | None) -> Path:
    """`given`, or else the `source` of the site in the current folder. It may not exist."""
    if given is not None:
        return Path(given)
    try:
        for config in site_configs(Path()):
            if "source" in config.options:
                return config.source
    except RefmodelsError as error:
        # A fault in the site's settings must not stop work on the models.
        print(f"refmodels: {error}. Taking the sources from {DEFAULT_SOURCE}.", file=sys.stderr)
    return Path(DEFAULT_SOURCE)
