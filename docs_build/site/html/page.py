"""Making one page: Markdown with a marker for each part and description, and then their HTML.

Markdown would take many times longer to pass over tables and diagrams than they take to make,
and the site's own extensions must never act on the text of the sources. So the markers are filled
as soon as Markdown has run, before anything else reads the page.
"""

import re
from collections.abc import Callable, Container, Sequence
from functools import partial

from markupsafe import Markup

from docs_build.catalog.entries import Field, Model
from docs_build.findings import RefmodelsError
from docs_build.formats.diagrams.graphs import linked_collections, mark_of
from docs_build.formats.diagrams.svg import with_links
from docs_build.pattern.nesting import opened_fields, opened_model
from docs_build.site.addresses import Linker, anchor_of, under, with_page
from docs_build.site.downloads.renderer import FileSet, View
from docs_build.site.links.embeds import read_embed
from docs_build.site.links.ids import Link
from docs_build.site.pages import Page
from docs_build.site.publication import Publication
from docs_build.site.wording import marked_blocks

# In an admonition or a list, Markdown puts a paragraph around the marker.
MARKER = re.compile(r'(<p>)?<div data-refmodels="([0-9]+)">\s*</div>(?(1)</p>)')
PART_START, _PART_END = "<!--unindexed-->", "<!--/unindexed-->"
SEARCHED_PARTS = ("search_entries",)
"""Made for search. They are parts because a preview runs every model's template at each save."""


def marker(number: int) -> str:
    return f'<div data-refmodels="{number}"></div>'


def has_marker(html: str) -> bool:
    # The plain search is many times quicker on a finished page.
    return "data-refmodels" in html and MARKER.search(html) is not None


def without_parts(html: str) -> str:
    """A page's content as search should index it: its headings and descriptions."""
    before, *rest = html.split(PART_START)
    return "".join([before, *(piece.split(_PART_END, 1)[-1] for piece in rest)])


class PageRenderer:
    """Renders one generated page, or the pieces that one hand-written page embeds."""

    def __init__(
        self,
        publication: Publication,
        link: Linker,
        site_files: Container[str],
        warn: Callable[[str], None],
    ) -> None:
        """`link` makes the links in the HTML. `site_files` holds paths in the docs folder."""
        self.files: dict[str, str] = {}
        """The downloads that have been made on the way, by their paths in the site."""
        self.publication = publication
        self._link = link
        self._site_files = site_files
        self._warn = warn
        self._anchors: set[str] = set()
        self._marked: list[tuple[bool, Callable[[], str]]] = []
        self._expected: set[int] = set()
        self._inline: Sequence[FileSet] = ()
        self._inline_views: dict[FileSet, list[View]] = {}
        self._drawn_fields: dict[int, dict[str, Field]] = {}
        """For each entry that has a diagram on the page, its fields by their marks."""
        self._cells: dict[object, Markup] = {}
        """The cells of a collection's fields, which are the same wherever it opens."""

    def markdown(self, page: Page) -> str:
        """The page's Markdown, with markers for `fill`."""

        def part(name: str, **context: object) -> Markup:
            # Looked up now, so that a misspelt name is reported at its line of the template.
            self.publication.templates.find(f"parts/{name}.html")
            return self._marker(partial(self.part, name, **context), name not in SEARCHED_PARTS)

        def prose(text: str) -> Markup:
            return self._marker(partial(self.prose, text), is_part=False) if text else Markup()

        self._inline = page.inline
        link = self.publication.linker("markdown").on(page.path)
        context = {**page.context, "part": part, "prose": prose, "link": link}
        text = self.publication.templates.render(page.template, context)
        self._expected = {int(found[2]) for found in MARKER.finditer(text)}
        return text

    def fill(self, text: str, with_parts: bool = True) -> str:
        """The page's Markdown, or the HTML made of it, with each marker's content in its place."""
        missing = set(self._expected)

        def content(found: re.Match[str]) -> str:
            if (number := int(found[2])) not in self._expected:
                return found[0]
            missing.discard(number)
            is_part, render = self._marked[number]
            return render() if with_parts or not is_part else ""

        filled = MARKER.sub(content, text)
        if missing:
            raise RefmodelsError(
                "a table, diagram or description could not be filled in, as a plugin, a Markdown "
                'extension or a template removed or changed its <div data-refmodels="..."> marker'
            )
        return filled

    def part(self, name: str, **context: object) -> str:
        """The HTML of `parts/NAME.html`."""
        context.update(
            link=self._link,
            prose=self.prose,
            render=self._render,
            linked=self._linked,
            download=self._download,
            first_use=self._first_use,
            cells=self._cells,
        )
        html = self.publication.templates.render(f"parts/{name}.html", context)
        return html if name in SEARCHED_PARTS else f"{PART_START}{html}{_PART_END}"

    def prose(self, text: str) -> Markup:
        """The HTML of a description."""
        html = self.publication.prose.render(str(text), self.resolve, self._locate)
        return marked_blocks(html, text, self.publication.catalog.settings.phrases)

    def embed(self, directive: str) -> str | None:
        """The HTML for what follows `@refmodels`; None, with a warning, if that is faulty."""
        try:
            embed = read_embed(self.publication.catalog, directive)
        except RefmodelsError as error:
            self._warn(f"@refmodels {directive}: {error}")
            return None
        return self.part(embed.part, **embed.context)

    def resolve(self, name: str) -> Link | None:
        found = self.publication.resolve(name, self._link)
        if found is None and (warning := self.publication.unknown(name)):
            self._warn(warning)
        return found

    def all_files(self, page: Page) -> dict[str, str]:
        """`files`, with those of the page's downloads that no part has asked for."""
        for file_set in page.downloads:
            if (
                under(self.publication.pages_dir, file_set.path(file_set.names[0]))
                not in self.files
            ):
                self._render(file_set)
        return self.files

    def _marker(self, render: Callable[[], str], is_part: bool) -> Markup:
        self._marked.append((is_part, render))
        return Markup(marker(len(self._marked) - 1))

    def _locate(self, path: str) -> str:
        if path.endswith(".md") and path not in self._site_files:
            # A description need not know of `pages_dir`.
            if under(self.publication.pages_dir, path) in self._site_files:
                return self._link.generated(path)
            self._warn(f"a description links to {path}, which is not a page of this site")
        return self._link(path)

    def _render(self, file_set: FileSet, publish: bool = True) -> list[View]:
        renderer = self.publication.renderer
        if file_set in self._inline and not self._inline_views:
            self._inline_views = renderer.render_together(self._inline)
        views = self._inline_views.get(file_set) or renderer.render(file_set)
        if publish:
            self.files.update({view.file: view.content for view in views})
        return views

    def _linked(self, view: View, entry: Model | Field, is_own_page: bool) -> str:
        """A diagram whose nodes lead to collections, or else to the rows or the page of `entry`."""
        catalog = self.publication.catalog
        if id(entry) not in self._drawn_fields:
            if isinstance(entry, Model):
                listed = opened_model(catalog, entry).fields
            else:
                listed = opened_fields(catalog, entry)
            self._drawn_fields[id(entry)] = {mark_of(field): field for field in listed}
        fields = self._drawn_fields[id(entry)]

        def addresses(mark: str) -> list[str]:
            if collections := linked_collections(fields[mark]):
                return [self._link.generated(f"{one.key}.md") for one in collections]
            if isinstance(entry, Field):
                is_here = is_own_page and fields[mark].id == entry.id
                return [] if is_here else [self._link(with_page(catalog, fields[mark]))]
            row = anchor_of(fields[mark])
            return [f"#{row}" if is_own_page else self._link(entry, row)]

        return with_links(view.svg, addresses)

    def _download(self, path: str, content: str) -> str:
        """Publish a file at this path in `pages_dir`, and give the link to it."""
        self.files[under(self.publication.pages_dir, path)] = content
        return self._link.generated(path)

    def _first_use(self, anchor: str) -> bool:
        """A field that a model lists twice has its anchor where it first stands."""
        is_new = anchor not in self._anchors
        self._anchors.add(anchor)
        return is_new
