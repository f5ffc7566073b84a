"""`refmodels export --format zensical`."""

import os
import re
from collections.abc import Container, Iterator
from contextlib import suppress
from pathlib import Path

from markdown import Markdown
from markupsafe import Markup

from docs_build.site.addresses import under
from docs_build.site.html.assets import SCRIPT, assets
from docs_build.site.html.page import SEARCHED_PARTS, PageRenderer
from docs_build.site.links.extension import RefmodelsExtension
from docs_build.site.markdown.site_files import Report, page_text, write_site
from docs_build.site.markdown.unsupported import unsupported_notation
from docs_build.site.markdown.zensical.project import Project
from docs_build.site.markdown.zensical.raw_html import (
    missing_assets,
    raw_description,
    raw_part,
    url_style,
    with_urls,
)
from docs_build.site.pages import Page
from docs_build.site_config import NAME

# Those that decide whether an indented or fenced `@refmodels` line is code.
_BLOCK_EXTENSIONS = (
    *("admonition", "def_list", "footnotes", "md_in_html"),
    *("pymdownx.details", "pymdownx.superfences", "pymdownx.tabbed"),
)


def export_zensical(project: Project, folder: Path, report: Report) -> set[str]:
    """Returns the paths of the export's files."""
    writer = _ZensicalWriter(project, report)
    before = _catalog_in(folder)
    written = write_site(project.publication, writer, folder, report)
    if writer.needs_extension and before not in (None, _catalog_in(folder)):
        report("The models changed. To renew them in your own pages: zensical build --clean")
    project.cache.prune()
    if project.config.path.exists():
        for advice in _missing_settings(project, folder, writer.needs_extension):
            report(f"{project.config.path}: warning: {advice}")
    return written


def _catalog_in(folder: Path) -> bytes | None:
    path = folder / "catalog.json"
    return path.read_bytes() if path.is_file() else None


class _ZensicalWriter:
    def __init__(self, project: Project, report: Report) -> None:
        self.style = url_style(project.config)
        self.site_name = str(project.config.settings.get("site_name", "Reference data models"))
        self.needs_extension = False
        """Whether a page of the user's has a link by id or an embedded piece."""
        self._config = project.config
        self._publication = project.publication
        self._report = report

    def generated_page(
        self, page: Page, site_pages: Container[str], warn: Report
    ) -> dict[str, str]:
        link = self._publication.linker("markdown").on(page.path)
        renderer = PageRenderer(self._publication, link, site_pages, warn)
        tags = [missing_assets(self._config, link)]

        def part(name: str, **context: object) -> Markup:
            if name in SEARCHED_PARTS:
                return raw_description(renderer.part(name, **context))
            html = with_urls(renderer.part(name, **context), "xlink:href", page.path, self.style)
            return raw_part((tags.pop() if tags else "") + html)

        def prose(text: str) -> Markup:
            return raw_description(renderer.prose(text))

        text = page_text(self._publication, page, part, prose)
        return {page.path: text.lstrip(), **renderer.all_files(page)}

    def own_page(self, path: str, text: str, site_pages: Container[str]) -> dict[str, str]:
        """The page is read as the extension will read it, for the downloads that it links to."""
        if not path.endswith(".md") or not ("@refmodels" in text or "][" in text):
            return {}
        self.needs_extension |= any(unsupported_notation(path, text, self._publication))
        warnings: list[str] = []
        link = self._publication.linker("markdown").on(path)
        renderer = PageRenderer(self._publication, link, site_pages, warnings.append)
        Markdown(extensions=[*_BLOCK_EXTENSIONS, RefmodelsExtension(lambda _: renderer)]).convert(
            text
        )
        for warning in dict.fromkeys(warnings):
            self._report(f"{path}: warning: {warning}")
        return renderer.files

    def assets(self) -> dict[str, str]:
        return assets()


def _missing_settings(project: Project, folder: Path, needs_extension: bool) -> Iterator[str]:
    """Zensical builds without these and says nothing, but the site is then wrong or slow."""
    config, settings = project.config, project.config.settings
    if config.docs_dir.resolve() in folder.resolve().parents:
        yield f"export to {config.docs_dir}, and set pages_dir to move the pages into a folder"
    has_menu = settings.keys() & {"nav", "not_in_nav"} or "-nav" in str(config.entries("plugins"))
    if project.publication.catalog.fields and not has_menu:
        fields = f"/{under(project.publication.pages_dir, 'fields')}"
        yield f'the menu will list every field; set not_in_nav to "{fields}/*\\n!{fields}/index.md"'
    if "navigation.instant" in str(settings.get("theme")) and SCRIPT not in str(settings):
        yield f"with navigation.instant, add {SCRIPT} to extra_javascript"
    extensions = config.entries("markdown_extensions")
    if "markdown_extensions" in settings and not re.search("attr_list|extra", str(extensions)):
        yield "add attr_list to markdown_extensions, which gives headings their anchors"
    if not needs_extension:
        return
    if NAME not in extensions:
        yield f"add {NAME} to markdown_extensions, or links by id and @refmodels will stay as text"
    source = project.publication.catalog.folder.resolve()
    name = source.as_posix()
    with suppress(ValueError):  # on another Windows drive
        name = Path(os.path.relpath(source, config.folder)).as_posix()
    if source != config.source.resolve():
        yield f"set the option source to {name}, or your own pages will show other models"
