"""A second process that makes the files that the cache lacks, while the build makes its pages.

The two share nothing but the cache. The build makes for itself whatever it does not find there,
so it gives the same site if the second process is slow, or fails.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog
from docs_build.catalog.translation import in_language
from docs_build.loader import load_unchecked
from docs_build.site.downloads.renderer import DIAGRAMS, Renderer
from docs_build.site.pages import pages

# For fewer rows than this, starting Python again takes as long as it saves.
_WORTHWHILE_ROWS = 400
_PROBE = "probe"


@contextmanager
def second_process(
    catalog: Catalog, cache: Cache, log: Callable[[str], None], own_phrases: Path | None = None
) -> Iterator[None]:
    """Runs, if it would help, until the block ends. `log` is told if it failed.

    `own_phrases` is the folder that `in_language` was given.
    """
    if not _would_help(catalog, cache):
        yield
        return
    # -P keeps the project's folder off the import path.
    command = [sys.executable, "-P", "-m", __name__, str(catalog.folder), str(cache.folder)]
    command += [catalog.settings.phrases.language, *([str(own_phrases)] if own_phrases else [])]
    failure = ""
    with tempfile.TemporaryFile() as errors:
        quiet = subprocess.DEVNULL
        try:
            process = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=errors)
        except OSError as error:
            process, failure = None, str(error)
        try:
            yield
        finally:
            if process:
                if status := process.poll():
                    errors.seek(0)
                    lines = errors.read().decode(errors="replace").strip().splitlines()
                    failure = lines[-1] if lines else f"exit status {status}"
                process.kill()
                process.wait()
            if failure:
                log(f"the second process failed, so the build did its work too: {failure}")


def _would_help(catalog: Catalog, cache: Cache) -> bool:
    rows = sum(len(model.fields) for model in catalog.models)
    if rows < _WORTHWHILE_ROWS or (os.cpu_count() or 1) < 2:
        return False
    cache.put(_PROBE, b"writable")
    return cache.has(_PROBE)


def _fill(source: Path, cache: Cache, language: str, own_phrases: Path | None = None) -> None:
    catalog = in_language(load_unchecked(source), language, own_phrases)
    renderer = Renderer(catalog, cache)
    listed = pages(catalog)
    # In the order that the build asks for them. Exports, which no page shows, come last.
    downloads = [file_set for page in listed for file_set in page.downloads]
    downloads.sort(key=lambda file_set: DIAGRAMS.keys().isdisjoint(file_set.names))
    inline = [page.inline for page in listed if page.inline]
    for file_sets in [*inline, *([file_set] for file_set in downloads)]:
        renderer.prepare(file_sets)


if __name__ == "__main__":
    _fill(Path(sys.argv[1]), Cache(Path(sys.argv[2])), sys.argv[3], *map(Path, sys.argv[4:]))
