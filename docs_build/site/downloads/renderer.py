"""The diagrams, examples and downloads of a selection: made once, and kept between builds."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from docs_build.cache import Cache, digest
from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.formats.diagrams.dot import frame
from docs_build.formats.diagrams.graphs import instance_graph, ontology_graph
from docs_build.formats.diagrams.layout import graphviz_version, run_graphviz
from docs_build.formats.diagrams.svg import draw
from docs_build.formats.registry import FORMATS
from docs_build.pattern.selection import Selection
from docs_build.site.addresses import Linker, under
from docs_build.site.downloads import fingerprints
from docs_build.site.html.highlight import highlight

DIAGRAMS = {"ontology": "Ontology graph", "instances": "Instance graph"}


@dataclass(frozen=True, eq=False)
class FileSet:
    """Files of one selection that are made, and cached, together."""

    stem: str
    """Their path in `pages_dir`, up to the suffix."""
    names: tuple[str, ...]
    """From `DIAGRAMS` and `FORMATS`."""
    entry: Model | Field
    """The files are made again when this entry or one of `users` changes."""
    select: Callable[[], Selection]
    users: Sequence[Model] = ()

    def path(self, name: str) -> str:
        return f"{self.stem}-{name}.svg" if name in DIAGRAMS else self.stem + FORMATS[name].suffix

    file = path

    @property
    def derivatives(self) -> tuple[str, ...]:
        return self.names


@dataclass(frozen=True)
class View:
    """One file, and how a page shows it."""

    name: str
    label: str
    file: str
    """Its path in the site."""
    content: str
    html: str
    families: Sequence[str] | None = None
    """The colours in a diagram; None for code."""

    def linking_to(self, link: Linker, entry: Model | Field) -> str:
        """The diagram, for a page that does not have the rows which it links to."""
        if isinstance(entry, Field):
            return re.sub('xlink:href="#[^"]*', f'xlink:href="{link(entry)}', self.html)
        return self.html.replace('xlink:href="#', f'xlink:href="{link(entry)}#')


class Renderer:
    def __init__(self, catalog: Catalog, cache: Cache, pages_dir: str = "") -> None:
        self._cache = cache
        self._graphviz = graphviz_version()
        self._fingerprint = digest(self._graphviz, fingerprints.of_catalog(catalog))
        self._pages_dir = pages_dir

    def render(self, file_set: FileSet) -> list[View]:
        key = self.key(file_set)
        if stored := self._cache.get(key):
            views = [View(*values) for values in json.loads(stored)]
        else:
            views = _render(file_set, self.layout)
            self._cache.put(key, json.dumps([[*vars(view).values()] for view in views]).encode())
        return [replace(view, file=under(self._pages_dir, view.file)) for view in views]

    def layout(self, source: str) -> str:
        """A DOT source holds only sizes, so diagrams of the same shape are laid out once."""
        key = digest(self._graphviz, source)
        if not (layout := self._cache.get(key)):
            layout = run_graphviz(source).encode()
            self._cache.put(key, layout)
        return layout.decode()

    def key(self, file_set: FileSet) -> str:
        entry = fingerprints.of_entry(file_set.entry, file_set.users)
        return digest(self._fingerprint, entry, file_set.stem, *file_set.names)


def _render(file_set: FileSet, lay_out: Callable[[str], str]) -> list[View]:
    selection = file_set.select()
    drawings = {}
    if not DIAGRAMS.keys().isdisjoint(file_set.names):
        classes = ontology_graph(selection)
        twins = [classes, instance_graph(selection, classes)]
        drawings = dict(zip(DIAGRAMS, draw(twins, lay_out(frame(twins))), strict=True))
    views = []
    for name in file_set.names:
        path = file_set.path(name)
        if drawn := drawings.get(name):
            label = DIAGRAMS[name]
            views.append(View(name, label, path, drawn.standalone, drawn.inline, drawn.families))
        else:
            text = FORMATS[name].write(selection)
            html = highlight(text, name) if name in ("turtle", "jsonld", "sparql") else ""
            views.append(View(name, FORMATS[name].label, path, text, html))
    return views
