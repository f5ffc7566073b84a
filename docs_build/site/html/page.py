"""A page whose Markdown holds only headings and markers, with its HTML put in afterwards.

Tables, diagrams and code would take Markdown many times longer to pass through than to make,
and this way they also stay out of the search index.
"""

import re
from collections.abc import Callable, Container
from functools import partial

from markupsafe import Markup

from docs_build.site.addresses import Linker
from docs_build.site.downloads.renderer import Bundle, Order
from docs_build.site.links.ids import Link
from docs_build.site.pages import Page
from docs_build.site.publication import Publication

_ADJACENT = re.compile(r"(?m)^<!--refmodels part [0-9]+-->(?:\n+<!--refmodels part [0-9]+-->)+")


class HtmlPage:
    """Fills one page, generated or hand-written, and gathers the files that it links to."""

    def __init__(
        self,
        publication: Publication,
        link: Linker,
        site_files: Container[str],
        warn: Callable[[str], None],
    ) -> None:
        self.files: dict[str, str] = {}
        self.publication = publication
        self._link = link
        self._site_files = site_files
        self._warn = warn
        self._anchors: set[str] = set()
        self._later: list[Callable[[], str]] = []

    def markdown(self, page: Page) -> str:
        def prose(text: str) -> Markup:
            return self._put_off("prose", partial(self._prose, str(text)))

        link = Linker("markdown").on(page.path)
        context = {**page.context, "part": self.part, "prose": prose, "link": link}
        text = self.publication.templates.render(page.template, context)
        # Markdown takes its time over each block, so parts that follow each other share a marker.
        return _ADJACENT.sub(lambda run: _marker("part", *re.findall("[0-9]+", run[0])), text)

    def part(self, name: str, **context: object) -> Markup:
        """A marker that stands for `parts/NAME.html`."""
        context.update(
            link=self._link,
            prose=self._prose,
            bundle=self._bundle,
            download=self._download,
            first_use=self._first_use,
        )
        templates = self.publication.templates
        template = templates.find(f"parts/{name}.html")
        return self._put_off("part", lambda: templates.render(template, context))

    def with_prose(self, html: str) -> str:
        """To call before the page is indexed, so that search finds descriptions."""
        return self._fill("prose", html)

    def with_parts(self, html: str) -> str:
        return self._fill("part", html)

    def _put_off(self, kind: str, make: Callable[[], str]) -> Markup:
        self._later.append(make)
        return Markup(_marker(kind, str(len(self._later) - 1)))

    def _fill(self, kind: str, html: str) -> str:
        def content(marker: re.Match[str]) -> str:
            numbers = [int(number) for number in marker[1].split()]
            if max(numbers) >= len(self._later):
                return marker[0]
            return "\n".join([self._later[number]() for number in numbers])

        return re.sub(f"<!--refmodels {kind}((?: [0-9]+)+)-->", content, html)

    def _prose(self, text: str) -> Markup:
        return self.publication.prose.render(text, self._resolve, self._locate)

    def _resolve(self, name: str) -> Link | None:
        found = self.publication.resolve(name, self._link)
        if found is None:
            self._warn(self.publication.unknown(name))
        return found

    def _locate(self, path: str) -> str:
        if path.endswith(".md") and path not in self._site_files:
            self._warn(f"a description links to {path}, which is not a page of this site")
        return self._link(path)

    def _bundle(self, order: Order, publish: bool = True) -> Bundle:
        bundle = self.publication.bundles.get(order)
        if publish:
            self.files.update(bundle.files)
        return bundle

    def _download(self, path: str, content: str) -> str:
        self.files[path] = content
        return self._link(path)

    def _first_use(self, anchor: str) -> bool:
        """A field that a model lists twice has its anchor where it first stands."""
        is_new = anchor not in self._anchors
        self._anchors.add(anchor)
        return is_new


def _marker(kind: str, *numbers: str) -> str:
    return f"<!--refmodels {kind} {' '.join(numbers)}-->"
