"""The site as plain Markdown files, for a host that runs no plugins."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog
from docs_build.data.counts.coverage import Coverage
from docs_build.findings import UsageError
from docs_build.formats.json import catalog_json
from docs_build.site.addresses import HOME, Linker
from docs_build.site.links.inventory import Entry, write_inventory
from docs_build.site.markdown.folder import ExportFolder
from docs_build.site.markdown.page import PlainPage
from docs_build.site.markdown.unsupported import leftovers
from docs_build.site.pages import HOME_PAGE, Page, pages
from docs_build.site.publication import Publication
from docs_build.text import counted

# The style of URL that every host has unless it is told otherwise.
_URL = Linker("directory")
_PROJECT = "Reference data models"
_PAGES_BETWEEN_REPORTS = 500


def export_markdown(
    catalog: Catalog, coverage: Coverage, folder: Path, report: Callable[[str], None]
) -> None:
    """Write every page, diagram and download into `folder`, beside the user's own files."""
    if folder.resolve() == catalog.folder.resolve():
        raise UsageError(f"{folder} holds the model sources; give -o a folder such as docs")
    target = ExportFolder(folder)
    own = target.own_pages()
    listed = [*pages(catalog), HOME_PAGE]
    publication = Publication(catalog, coverage, Cache(None))
    files = _site_files(publication, listed, own, report)

    # A page that is just what would be written is ours, even if the manifest was lost.
    own = [path for path in own if not target.holds(path, files.get(path))]
    taken = {_address(path): path for path in own}
    if _address(HOME) in taken:
        del files[HOME]
    changes = target.replace(files)

    for page in listed:
        if page.path in files and (rival := taken.get(_address(page.path))):
            report(f"{rival}: warning: it has the same address as {page.path}; rename it")
    for path in own:
        with suppress(OSError):
            text = (folder / path).read_text(encoding="utf-8-sig", errors="replace")
            for warning in leftovers(path, text, publication.targets):
                report(warning)
    for path in changes.kept:
        report(f"kept {folder / path}, which was edited and is no longer part of the export")
    report(
        f"{folder}: wrote {counted(changes.written, 'file')}, removed {changes.removed:,}, "
        f"left {len(files) - changes.written:,} unchanged"
    )


def _site_files(
    publication: Publication, listed: list[Page], own: Iterable[str], report: Callable[[str], None]
) -> dict[str, bytes]:
    known = {*own, *(page.path for page in listed)}
    warned: set[str] = set()

    def warn(page: Page, message: str) -> None:
        line = f"{page.source or page.path}: warning: {message}"
        if line not in warned:
            warned.add(line)
            report(line)

    texts = {"catalog.json": catalog_json(publication.catalog, None, _URL)}
    for number, page in enumerate(listed, start=1):
        plain = PlainPage(publication, page, known, partial(warn, page))
        texts[page.path] = plain.markdown()
        texts.update(plain.files)
        if number % _PAGES_BETWEEN_REPORTS == 0:
            report(f"{number:,} of {len(listed):,} pages made")
    entries = [
        Entry(target.name, target.role, _URL(target.page, target.anchor), target.title)
        for target in publication.targets.values()
    ]
    files = {path: text.encode() for path, text in texts.items()}
    return {**files, "objects.inv": write_inventory(entries, _PROJECT, None)}


def _address(path: str) -> str:
    return _URL(re.sub(r"(?<![^/])index\.html$", "index.md", path)).casefold()
