"""Where each page and file stands, and how one page links to another.

The paths here, but for the home page's, are relative to `pages_dir`.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal
from urllib.parse import quote

from markupsafe import Markup

from docs_build.catalog.entries import Catalog, Field, Model, Section
from docs_build.catalog.slugs import slug
from docs_build.findings import RefmodelsError
from docs_build.languages import original
from docs_build.pattern.graph import OpenedField
from docs_build.pattern.nesting import Way
from docs_build.tables.fields.naming import Numbering

HOME = "index.md"
MODELS = "models/index.md"
COLLECTIONS = "collections/index.md"
FIELDS = "fields/index.md"
TERMS = "term-index.md"
PATH_BUILDER = "path-builder.md"
DOWNLOADS = "downloads"

UrlStyle = Literal["directory", "html", "markdown"]


def page_of(entry: Model | Field) -> str:
    return f"{entry.key}.md" if isinstance(entry, Model) else f"fields/{slug(entry.id)}.md"


def with_page(catalog: Catalog, field: Field) -> Field:
    """An opened field has the page of the collection's field, but its own under `--expand`."""
    if isinstance(field, OpenedField) and field.id not in catalog.fields:
        return field.inner
    return field


def row_anchor(*ids: str) -> str:
    """`LAF.10`, or for an opened field the chain of ids that leads to it: `J.3/M.2/S.1`."""
    return "/".join(map(slug, ids))


def anchor_of(row: Field | Way) -> str:
    if isinstance(row, OpenedField):
        return f"{anchor_of(row.outer)}/{slug(row.inner.id)}"
    return row_anchor(*(each.id for each in row.fields)) if isinstance(row, Way) else slug(row.id)


def section_anchors(model: Model) -> list[tuple[str, Section]]:
    """Each section with the id of its heading, which no row and no other section has."""
    taken = Numbering((slug(field.id).casefold() for field in model.fields), str)
    # Markdown would read underscores in the heading's id as emphasis.
    stems = (slug(original(each.name)).lower().replace("_", "-") for each in model.sections)
    anchors = (taken.unused(f"section-{stem}") for stem in stems)
    return list(zip(anchors, model.sections, strict=True))


@dataclass(frozen=True)
class Linker:
    """Makes links that are relative, so that they work under any sub-path and from a disk."""

    style: UrlStyle
    pages_dir: str = ""
    """The folder that the generated pages stand under, or nothing for the top of the site."""
    url_of: Callable[[str], str] | None = None
    """Gives a file's URL from the top of the site, in place of `style`, if the builder knows it."""
    root: str = ""
    """The way up from the linking page to the top of the site, such as `../../`."""

    def on(self, url: str) -> "Linker":
        """The linker for the page at this URL."""
        root = "../" * url.removeprefix("./").count("/")
        return Linker(self.style, self.pages_dir, self.url_of, root)

    def __call__(self, target: str | Model | Field, anchor: str = "") -> Markup:
        """A link to an entry's page, or to a file by its path in the docs folder.

        It is percent-encoded, and so safe as it is in both HTML and Markdown.
        """
        if not isinstance(target, str):
            return self.generated(page_of(target), anchor)
        url = self.root + (self.url_of(target) if self.url_of else url_in(self.style, target))
        return Markup(f"{url or './'}#{quote(anchor)}" if anchor else url or "./")

    def generated(self, path: str, anchor: str = "") -> Markup:
        """A link to a generated page or file, by its path in `pages_dir`."""
        return self(under(self.pages_dir, path), anchor)

    def row(self, model: Model, field: Field | Way) -> Markup:
        return self(model, anchor_of(field))


def under(folder: str, path: str) -> str:
    return f"{folder}/{path}" if folder else path


def checked_pages_dir(typed: str) -> str:
    """The option `pages_dir` as `a/b`, or nothing for the top of the site."""
    names = [name for name in re.split(r"[/\\]", typed.strip()) if name not in ("", ".")]
    if any(name.startswith(".") or re.search(r'[:*?"<>|#]', name) for name in names):
        raise RefmodelsError(f"pages_dir must be a folder in the site, such as reference: {typed}")
    return "/".join(names)


def url_in(style: UrlStyle, path: str) -> str:
    """The URL, from the top of the site, of the file at this path in the docs folder."""
    if style == "markdown" or not path.endswith(".md"):
        return quote(path)
    folder, slash, name = path.removesuffix(".md").rpartition("/")
    name = "index" if name == "README" else name
    if style == "html":
        return quote(f"{folder}{slash}{name}.html")
    return quote(f"{folder}{slash}" if name == "index" else f"{folder}{slash}{name}/")
