"""A page with its tables, tabs and descriptions written out as Markdown."""

import re
from collections.abc import Callable, Container

from markupsafe import Markup

from docs_build.ontology.terms import Term
from docs_build.site.addresses import Linker
from docs_build.site.downloads.renderer import Bundle, Order
from docs_build.site.escaping import markdown_text
from docs_build.site.links.ids import Link
from docs_build.site.markdown import markup as plain_markup
from docs_build.site.markdown.from_html import as_blocks, as_cell
from docs_build.site.markdown.markup import code, destination, hyperlink, without_gaps
from docs_build.site.pages import Page
from docs_build.site.publication import Publication

_MARKUP = ("code", "code_block", "head", "hyperlink", "indented", "joined", "lines", "row")
_PLAIN_TERM = re.compile(r"(?a)([a-z]+:)?[^\W_]+([._-][^\W_]+)*")
_SVG_WIDTH = re.compile(r'<svg [^>]*?\bwidth="(\d+)')
# Below this share of its size, a diagram's text is too small to read, and it scrolls instead.
_SMALLEST_SCALE = 0.8


class PlainPage:
    """Writes one page, and gathers the files that it links to."""

    def __init__(
        self,
        publication: Publication,
        page: Page,
        site_pages: Container[str],
        warn: Callable[[str], None],
    ) -> None:
        self.files: dict[str, str] = {}
        self._publication = publication
        self._page = page
        self._link = Linker("markdown").on(page.path)
        self._site_pages = site_pages
        self._warn = warn
        self._anchors: set[str] = set()
        self._definitions: dict[str, str] = {}

    def markdown(self) -> str:
        context = {"part": self._part, "prose": self._prose, "link": self._link}
        text = self._publication.templates.render(
            self._page.template, {**self._page.context, **context}
        )
        return without_gaps("\n".join([text, "", *sorted(self._definitions.values())]))

    def _part(self, name: str, **context: object) -> Markup:
        context.update(
            {function: getattr(plain_markup, function) for function in _MARKUP},
            link=self._link,
            prose_cell=lambda text: as_cell(self._html(text)),
            bundle=self._bundle,
            download=self._download,
            smallest_width=self._smallest_width,
            anchor=self._anchor,
            term_link=self._term_link,
        )
        return Markup(self._publication.templates.render(f"parts/{name}.md", context).strip())

    def _prose(self, text: str) -> Markup:
        return as_blocks(self._html(text))

    def _html(self, text: str) -> str:
        return self._publication.prose.render(text, self._resolve, self._locate)

    def _resolve(self, name: str) -> Link | None:
        found = self._publication.resolve(name, self._link)
        if found is None:
            self._warn(self._publication.unknown(name))
        return found

    def _locate(self, path: str) -> str:
        if path.endswith(".md") and path not in self._site_pages:
            self._warn(f"a description links to {path}, which is not a page of this site")
        return self._link(path)

    def _bundle(self, order: Order) -> Bundle:
        bundle = self._publication.bundles.get(order)
        self.files.update(bundle.files)
        return bundle

    def _download(self, path: str, content: str) -> str:
        self.files[path] = content
        return path

    def _smallest_width(self, path: str) -> int:
        found = _SVG_WIDTH.search(self.files[path])
        return round(int(found[1]) * _SMALLEST_SCALE) if found else 0

    def _anchor(self, name: str) -> Markup:
        """A field that a model lists twice has its anchor where it first stands."""
        is_new = name not in self._anchors
        self._anchors.add(name)
        return Markup('<a id="{}"></a>').format(name) if is_new else Markup()

    def _term_link(self, term: Term, long: bool = False) -> Markup:
        """`[P1]`, defined at the foot of the page, so that a path can be read in the source."""
        ontology = self._publication.catalog.ontology
        text, url = term.long if long else term.short, ontology.url(term)
        is_plain = _PLAIN_TERM.fullmatch(text)
        title = ": ".join(filter(None, [term.label, ontology.note(term)]))
        if not url:
            shown = Markup(text) if is_plain else code(text)
            return Markup('<abbr title="{}">{}</abbr>').format(markdown_text(title), shown)
        definition = f"[{text}]: {destination(url, title)}"
        # Markdown does not tell `[skos:Note]` from `[skos:note]`.
        if is_plain and self._definitions.setdefault(text.lower(), definition) == definition:
            return Markup(f"[{text}]")
        return hyperlink(code(text), url, title)
