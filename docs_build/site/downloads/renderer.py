"""The diagrams, examples and downloads of a selection: made once, and kept between builds."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from docs_build.cache import Cache, digest
from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.formats.diagrams.graphs import instance_graph, ontology_graph
from docs_build.formats.diagrams.layout import graphviz_version, run_graphviz
from docs_build.formats.diagrams.svg import draw_for_page
from docs_build.formats.registry import FORMATS
from docs_build.pattern.heads import expected_collections
from docs_build.pattern.selection import Selection
from docs_build.phrases import translatable
from docs_build.site.addresses import under
from docs_build.site.downloads import fingerprints

DIAGRAMS = {"ontology": translatable("Ontology graph"), "instances": translatable("Instance graph")}


def label_of(name: str) -> str:
    return DIAGRAMS.get(name) or FORMATS[name].label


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
    is_published: bool = True
    """False for what a page only shows. Files for each field would double a build's time."""
    select_for_query: Callable[[], Selection] | None = None
    """A Collection field's query is for its own values, whatever its example opens."""
    finish: Callable[[str, str], str] | None = None
    """Gives a file's final text, from its format's name and what that format wrote."""

    def path(self, name: str) -> str:
        return f"{self.stem}-{name}.svg" if name in DIAGRAMS else self.stem + FORMATS[name].suffix


class View(NamedTuple):
    """One file, and how a page shows it."""

    name: str
    label: str
    file: str
    """Its path in the site."""
    content: str
    svg: str = ""
    """A diagram as it stands in a page, but for its links. Empty for code."""
    families: Sequence[str] = ()
    """The colours in a diagram."""


class Renderer:
    def __init__(self, catalog: Catalog, cache: Cache, pages_dir: str = "") -> None:
        self._catalog = catalog
        self._cache = cache
        self._graphviz = graphviz_version()
        self._fingerprint = digest(self._graphviz, fingerprints.of_catalog(catalog))
        self._pages_dir = pages_dir
        # A model's fingerprint is asked for by each of its sections and fields.
        self._of_model: dict[str, str] = {}

    def render(self, file_set: FileSet) -> list[View]:
        return self.render_together([file_set])[file_set]

    def render_together(self, file_sets: Sequence[FileSet]) -> dict[FileSet, list[View]]:
        """They share one cache entry: storing a small example costs half as much as making it."""
        key = self.key(file_sets)
        if stored := self._cache.get(key):
            made = [[View(*values) for values in views] for views in json.loads(stored)]
        else:
            made = self._make(key, file_sets)
        return {
            file_set: [view._replace(file=under(self._pages_dir, view.file)) for view in views]
            for file_set, views in zip(file_sets, made, strict=True)
        }

    def prepare(self, file_sets: Sequence[FileSet]) -> None:
        """Put them in the cache for `render_together`, unless they are there."""
        if not self._cache.has(key := self.key(file_sets)):
            self._make(key, file_sets)

    def layout(self, source: str) -> str:
        """A DOT source holds only sizes, so diagrams of the same shape are laid out once."""
        key = digest(self._graphviz, source)
        if not (layout := self._cache.get(key)):
            layout = run_graphviz(source).encode()
            self._cache.put(key, layout)
        return layout.decode()

    def _make(self, key: str, file_sets: Sequence[FileSet]) -> list[list[View]]:
        made = [_render(file_set, self.layout) for file_set in file_sets]
        self._cache.put(key, json.dumps(made).encode())
        return made

    def key(self, file_sets: Sequence[FileSet]) -> str:
        return digest(self._fingerprint, *(part for one in file_sets for part in self._facts(one)))

    def _facts(self, file_set: FileSet) -> list[str]:
        entry = file_set.entry
        if isinstance(entry, Field):
            inside = map(self._model_facts, expected_collections(self._catalog, entry))
            source = "".join([fingerprints.of_field(self._catalog, entry, file_set.users), *inside])
        else:
            source = self._model_facts(entry)
        return [source, file_set.stem, *file_set.names]

    def _model_facts(self, model: Model) -> str:
        if model.key not in self._of_model:
            self._of_model[model.key] = fingerprints.of_model(self._catalog, model)
        return self._of_model[model.key]


def _render(file_set: FileSet, lay_out: Callable[[str], str]) -> list[View]:
    selection = file_set.select()
    drawings = {}
    if not DIAGRAMS.keys().isdisjoint(file_set.names):
        twins = [ontology_graph(selection)]
        if "instances" in file_set.names:
            twins.append(instance_graph(selection, twins[0]))
        drawings = dict(zip(DIAGRAMS, draw_for_page(twins, lay_out), strict=False))
    views = []
    for name in file_set.names:
        path = file_set.path(name)
        if drawn := drawings.get(name):
            shown = drawn.inline, drawn.families
            views.append(View(name, label_of(name), path, drawn.standalone, *shown))
        else:
            select = file_set.select_for_query if name == "sparql" else None
            text = FORMATS[name].write(select() if select else selection)
            text = file_set.finish(name, text) if file_set.finish else text
            views.append(View(name, label_of(name), path, text))
    return views
