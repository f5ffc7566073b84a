"""What both Markdown exports write: every page with its downloads, and the files for programs."""

import re
from collections.abc import Callable, Container
from contextlib import suppress
from pathlib import Path
from typing import Protocol

from docs_build.findings import UsageError
from docs_build.site.addresses import HOME, UrlStyle, url_in
from docs_build.site.markdown.config import config_of_export
from docs_build.site.markdown.folder import ExportFolder
from docs_build.site.pages import HOME_PAGE, Page
from docs_build.site.publication import Publication
from docs_build.text import counted

Report = Callable[[str], None]

_PAGES_BETWEEN_REPORTS = 500


class PageWriter(Protocol):
    """How one export writes its pages. Each method gives files by their paths in the folder."""

    style: UrlStyle
    site_name: str

    def generated_page(
        self, page: Page, site_pages: Container[str], warn: Report
    ) -> dict[str, str]:
        """The page and its downloads."""

    def own_page(self, path: str, text: str, site_pages: Container[str]) -> dict[str, str]:
        """The files that a page of the user's needs."""

    def assets(self) -> dict[str, str]: ...


def write_site(
    publication: Publication, writer: PageWriter, folder: Path, report: Report
) -> set[str]:
    """Write the export into `folder`, beside the user's own files, and return its files' paths."""
    if folder.resolve() == publication.catalog.folder.resolve():
        raise UsageError(f"{folder} holds the model sources; give -o a folder such as docs")
    target = ExportFolder(folder)
    own = target.own_pages()
    pages = [*publication.pages, HOME_PAGE] if publication.pages else []
    site_pages = {*own, *(page.path for page in pages)}
    files = _generated_files(publication, writer, pages, site_pages, report)
    site = config_of_export(publication.catalog.folder, folder).settings
    name, url = (str(site.get(key) or "") for key in ("site_name", "site_url"))
    files["catalog.json"] = publication.catalog_json(writer.style, name, url or None).encode()

    # A page that is just what would be written is ours, even if the manifest was lost.
    own = [path for path in own if not target.holds(path, files.get(path))]
    taken = {_address(path): path for path in own}
    if _address(HOME) in taken:
        files.pop(HOME, None)
    for path in own:
        text = ""
        with suppress(OSError):
            text = (folder / path).read_text(encoding="utf-8-sig", errors="replace")
        files |= _encoded(writer.own_page(path, text, site_pages))
    changes = target.replace(files)

    for page in pages:
        if page.path in files and (rival := taken.get(_address(page.path))):
            report(f"{rival}: warning: it has the same address as {page.path}; rename it")
    for path in changes.kept:
        report(f"kept {folder / path}, which was edited and is no longer part of the export")
    report(
        f"{folder}: wrote {counted(changes.written, 'file')}, removed {changes.removed:,}, "
        f"left {len(files) - changes.written:,} unchanged"
    )
    return set(files)


def _generated_files(
    publication: Publication,
    writer: PageWriter,
    pages: list[Page],
    site_pages: Container[str],
    report: Report,
) -> dict[str, bytes]:
    files = _encoded(writer.assets())
    files["objects.inv"] = publication.inventory(writer.style, writer.site_name)
    warned: set[str] = set()
    for number, page in enumerate(pages, start=1):
        warnings: list[str] = []
        files |= _encoded(writer.generated_page(page, site_pages, warnings.append))
        # An overview only repeats the descriptions of the pages that have a source.
        for line in (f"{page.source}: warning: {text}" for text in warnings if page.source):
            if line not in warned:
                warned.add(line)
                report(line)
        if number % _PAGES_BETWEEN_REPORTS == 0:
            report(f"{number:,} of {len(pages):,} pages made")
    return files


def page_text(
    publication: Publication, page: Page, part: Callable[..., str], prose: Callable[[str], str]
) -> str:
    """The page's template, with what `part` and `prose` give written straight into it."""
    link = publication.linker("markdown").on(page.path)
    context = {**page.context, "part": part, "prose": prose, "link": link}
    return publication.templates.render(page.template, context)


def _encoded(texts: dict[str, str]) -> dict[str, bytes]:
    return {path: text.encode() for path, text in texts.items()}


def _address(path: str) -> str:
    return url_in("directory", re.sub(r"(?<![^/])index\.html$", "index.md", path)).casefold()
