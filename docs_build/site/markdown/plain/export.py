"""`refmodels export --format markdown`."""

from collections.abc import Container
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog
from docs_build.catalog.translation import in_language
from docs_build.data.counts.coverage import Coverage
from docs_build.findings import RefmodelsError
from docs_build.site.addresses import UrlStyle, checked_pages_dir
from docs_build.site.markdown.config import config_of_export
from docs_build.site.markdown.plain.page import PlainPage
from docs_build.site.markdown.site_files import Report, write_site
from docs_build.site.markdown.unsupported import unsupported_notation
from docs_build.site.pages import Page
from docs_build.site.publication import Publication


def in_site_language(
    catalog: Catalog, language: str | None, folder: Path, report: Report
) -> Catalog:
    """In `language`, or else in that of the site which `folder` belongs to."""
    own_phrases = None
    # `export_markdown` warns of a configuration that cannot be read.
    with suppress(RefmodelsError):
        config = config_of_export(catalog.folder, folder)
        own_phrases, language = config.own_folder, language or config.language
    catalog = in_language(catalog, language, own_phrases)
    for warning in catalog.settings.phrases.warnings:
        report(f"warning: {warning}")
    return catalog


def export_markdown(catalog: Catalog, coverage: Coverage, folder: Path, report: Report) -> None:
    try:
        typed = config_of_export(catalog.folder, folder).text_option("pages_dir", "")
    except RefmodelsError as error:
        report(f"warning: {error}. Any pages_dir there is left out.")
        typed = ""
    pages_dir = checked_pages_dir(typed)
    # Each row that --expand adds gets a page, as every other row has.
    rows = (row for model in catalog.owners for row in model.fields)
    added = {row.id: row for row in rows if row.id not in catalog.fields}
    catalog = replace(catalog, fields={**catalog.fields, **added})
    publication = Publication(catalog, coverage, Cache(None), pages_dir=pages_dir)
    write_site(publication, _PlainWriter(publication, report), folder, report)


class _PlainWriter:
    # The style of URL that every builder has unless it is told otherwise.
    style: UrlStyle = "directory"
    site_name = "Reference data models"

    def __init__(self, publication: Publication, report: Report) -> None:
        self._publication = publication
        self._report = report

    def generated_page(
        self, page: Page, site_pages: Container[str], warn: Report
    ) -> dict[str, str]:
        plain = PlainPage(self._publication, page, site_pages, warn)
        return {page.path: plain.text, **plain.all_files(page)}

    def own_page(self, path: str, text: str, site_pages: Container[str]) -> dict[str, str]:
        for warning in unsupported_notation(path, text, self._publication):
            self._report(warning)
        return {}

    def assets(self) -> dict[str, str]:
        return {}
