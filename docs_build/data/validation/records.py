"""Which things in the data are records, and of which models."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from heapq import merge
from itertools import groupby, islice, repeat
from operator import itemgetter

from docs_build.catalog.entries import Catalog, Model
from docs_build.data import queries
from docs_build.data.stores.graph import Graph, Resource
from docs_build.data.stores.scratch import ScratchSet
from docs_build.data.validation.conditions import Conditions
from docs_build.pattern.selection import select_model
from docs_build.rules.nodes import TYPE
from docs_build.rules.records import record_rule

_AT_ONCE = 2000


@dataclass(frozen=True, eq=False)
class _Kind:
    model: Model
    matches: Callable[[Resource], bool]
    classes: frozenset[str]
    """A thing needs one of these, at the least."""


class Records:
    """A model's records are looked for when they are first needed."""

    def __init__(
        self,
        catalog: Catalog,
        graph: Graph,
        conditions: Conditions,
        progress: Callable[[str], None],
    ) -> None:
        self._catalog = catalog
        self._graph = graph
        self._progress = progress
        self._found: dict[int, tuple[Model, ScratchSet]] = {}
        self._kinds = []
        for model in catalog.models:
            match = record_rule(catalog, select_model(catalog, model).pattern).match
            if match.classes:
                below = frozenset(c.iri for c in catalog.ontology.subclasses(match.classes[0]))
                self._kinds.append(_Kind(model, conditions.match(match), below))
        self._any_class = frozenset(iri for kind in self._kinds for iri in kind.classes)
        self._by_classes = lru_cache(1024)(self._kinds_with)

    def of(self, model: Model) -> ScratchSet:
        """Raises NoAnswer."""
        if id(model) not in self._found:
            self._progress(f"Finding the records of {model.name}")
            found = ScratchSet()
            found.update(self._graph.find(queries.records(select_model(self._catalog, model))))
            self._found[id(model)] = model, found
        return self._found[id(model)][1]

    def each_once(self, models: Sequence[Model]) -> Iterator[tuple[Resource, list[Model]]]:
        """In order, each with those of the models that it belongs to. The narrowest is first."""
        ordered = sorted(models, key=self._breadth)
        pairs = merge(*(zip(self.of(m), repeat(place)) for place, m in enumerate(ordered)))
        records = (
            (node, [ordered[place] for _, place in same])
            for node, same in groupby(pairs, key=itemgetter(0))
        )
        while some := [*islice(records, _AT_ONCE)]:
            self._graph.expect([node for node, _ in some])
            yield from some

    def models_by_class(self, node: Resource) -> list[Model]:
        """Those whose class it has, whether or not it has their differentiator."""
        return [kind.model for kind in self._kinds_of(node)]

    def models_matching(self, node: Resource) -> list[Model]:
        """Those whose class and differentiator it has. It may yet be a mention, or a part."""
        return [kind.model for kind in self._kinds_of(node) if kind.matches(node)]

    def is_record(self, node: Resource) -> bool:
        classes = self._graph.describe(node).get(TYPE, ())
        if self._any_class.isdisjoint(classes):
            return False
        kinds = self._kinds_of(node)
        return any(k.matches(node) and node in self.of(k.model) for k in kinds)

    def _kinds_of(self, node: Resource) -> list[_Kind]:
        return self._by_classes(tuple(self._graph.describe(node).get(TYPE, ())))

    def _kinds_with(self, classes: tuple[object, ...]) -> list[_Kind]:
        return [kind for kind in self._kinds if not kind.classes.isdisjoint(classes)]

    def _breadth(self, model: Model) -> tuple[int, bool]:
        below = (len(self._catalog.ontology.subclasses(term)) for term in model.classes)
        return min(below, default=0), not model.differentiator
