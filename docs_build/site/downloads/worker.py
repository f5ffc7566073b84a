"""A second process that makes what the cache lacks while the build gets on with its pages.

The two share nothing but the cache. The build makes for itself whatever it does not find there,
so it gives the same site if the second process is slow, or fails.
"""

import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog
from docs_build.loader import load_catalog
from docs_build.site.downloads import fingerprints
from docs_build.site.downloads.renderer import Bundles
from docs_build.site.pages import Page, pages

# For fewer rows than this, starting Python again takes as long as it saves.
_WORTHWHILE_ROWS = 400
_PROBE = "probe"


@contextmanager
def head_start(catalog: Catalog, listed: Sequence[Page], cache: Cache) -> Iterator[None]:
    process = _started(catalog, listed, cache)
    try:
        yield
    finally:
        if process:
            process.kill()
            process.wait()


def _started(
    catalog: Catalog, listed: Sequence[Page], cache: Cache
) -> subprocess.Popen[bytes] | None:
    rows = sum(len(model.fields) for model in catalog.models)
    if rows < _WORTHWHILE_ROWS or (os.cpu_count() or 1) < 2:
        return None
    bundles = Bundles(cache, fingerprints.of_catalog(catalog))
    if all(bundles.has(page.orders[-1]) for page in listed if page.menu and page.orders):
        return None
    cache.put(_PROBE, b"writable")
    if not cache.has(_PROBE):
        return None
    # -P keeps the project's folder off the import path.
    command = [sys.executable, "-P", "-m", __name__, str(catalog.folder), str(cache.folder)]
    quiet = subprocess.DEVNULL
    try:
        return subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
    except OSError:
        return None


def _fill(source: Path, cache: Cache) -> None:
    catalog = load_catalog(source)
    bundles = Bundles(cache, fingerprints.of_catalog(catalog))
    listed = list(pages(catalog))[::-1]
    # The build comes to the models last, and from the other end, so the two never keep step.
    for page in sorted(listed, key=lambda page: page.menu is not None):
        for order in page.orders:
            if not bundles.has(order):
                bundles.get(order)


if __name__ == "__main__":
    _fill(Path(sys.argv[1]), Cache(Path(sys.argv[2])))
