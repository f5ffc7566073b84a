"""The diagrams, examples and downloads of a selection: made once, and kept between builds."""

import io
import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from docs_build.cache import Cache, digest
from docs_build.catalog.entries import Field, Model
from docs_build.formats.diagrams.dot import frame
from docs_build.formats.diagrams.graphs import instance_graph, ontology_graph
from docs_build.formats.diagrams.layout import run_graphviz
from docs_build.formats.diagrams.svg import draw
from docs_build.formats.registry import FORMATS
from docs_build.pattern.selection import Selection
from docs_build.site.addresses import Linker
from docs_build.site.html.highlight import highlight

DIAGRAMS = {"ontology": "Ontology graph", "instances": "Instance graph"}
DERIVATIVES = tuple(name for name, format_ in FORMATS.items() if format_.purpose)


@dataclass(frozen=True)
class Order:
    """What a page needs of one selection."""

    stem: str
    """The path of its files, up to their suffix."""
    views: tuple[str, ...]
    """Names from `DIAGRAMS` and `FORMATS`, each shown as a tab."""
    derivatives: tuple[str, ...]
    """Names from `FORMATS`, offered for download alone."""
    fingerprint: str
    """Changes whenever the selection does."""
    select: Callable[[], Selection] = field(compare=False)

    def file(self, name: str) -> str:
        return f"{self.stem}-{name}.svg" if name in DIAGRAMS else self.stem + FORMATS[name].suffix


@dataclass(frozen=True)
class View:
    name: str
    label: str
    file: str
    html: str
    families: Sequence[str] | None = None
    """The colours in a diagram; None for code."""

    def linking_to(self, link: Linker, entry: Model | Field) -> str:
        """The diagram, for a page that does not have the rows which it links to."""
        if isinstance(entry, Field):
            return re.sub('xlink:href="#[^"]*', f'xlink:href="{link(entry)}', self.html)
        return self.html.replace('xlink:href="#', f'xlink:href="{link(entry)}#')


@dataclass(frozen=True)
class Bundle:
    views: Sequence[View]
    files: Mapping[str, str]


class Bundles:
    def __init__(self, cache: Cache, fingerprint: str) -> None:
        self._cache = cache
        self._fingerprint = fingerprint

    def get(self, order: Order) -> Bundle:
        key = self._key(order)
        if stored := self._cache.get(key):
            return _unpacked(stored)
        bundle = _make(order, self.layout)
        self._cache.put(key, _packed(bundle))
        return bundle

    def has(self, order: Order) -> bool:
        return self._cache.has(self._key(order))

    def layout(self, source: str) -> str:
        """A source holds only sizes, so a section that several models share is laid out once."""
        key = digest(self._fingerprint, source)
        if not (layout := self._cache.get(key)):
            layout = run_graphviz(source).encode()
            self._cache.put(key, layout)
        return layout.decode()

    def _key(self, order: Order) -> str:
        return digest(
            self._fingerprint, order.fingerprint, order.stem, *order.views, "", *order.derivatives
        )


def _make(order: Order, lay_out: Callable[[str], str]) -> Bundle:
    selection = order.select()
    drawings = {}
    if not DIAGRAMS.keys().isdisjoint(order.views):
        classes = ontology_graph(selection)
        twins = [classes, instance_graph(selection, classes)]
        drawings = dict(zip(DIAGRAMS, draw(twins, lay_out(frame(twins))), strict=True))
    views, files = [], {}
    for name in (*order.views, *order.derivatives):
        file = order.file(name)
        if drawing := drawings.get(name):
            files[file] = drawing.standalone
            views.append(View(name, DIAGRAMS[name], file, drawing.inline, drawing.families))
        else:
            files[file] = FORMATS[name].write(selection)
            if name in order.views:
                views.append(View(name, FORMATS[name].label, file, highlight(files[file], name)))
    return Bundle(views, files)


def _packed(bundle: Bundle) -> bytes:
    """A line of JSON, and then the long texts as they are, which JSON would be slow to escape."""
    texts = [text.encode() for text in (*(v.html for v in bundle.views), *bundle.files.values())]
    views = [(view.name, view.label, view.file, view.families) for view in bundle.views]
    outline = json.dumps([views, list(bundle.files), list(map(len, texts))])
    return b"".join([outline.encode(), b"\n", *texts])


def _unpacked(stored: bytes) -> Bundle:
    stream = io.BytesIO(stored)
    views, files, sizes = json.loads(stream.readline())
    texts = (stream.read(size).decode() for size in sizes)
    return Bundle(
        [View(name, label, file, next(texts), families) for name, label, file, families in views],
        dict(zip(files, texts, strict=True)),
    )
