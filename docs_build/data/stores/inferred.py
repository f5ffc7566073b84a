"""A store that reasons, as GraphDB and RDF4J do, without the statements that it has inferred.

No query can tell which statements were inferred. So one is left out where it follows from another
that is there, and that the models would rather have.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache, lru_cache

from docs_build.data.stores.graph import Description, Graph, Object, Resource, Store, Subjects
from docs_build.data.stores.results import Refused
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind
from docs_build.rules.nodes import TYPE

_SAME_AS = "http://www.w3.org/2002/07/owl#sameAs"
_RESOURCE = "http://www.w3.org/2000/01/rdf-schema#Resource"
_RECENT_NODES = 20_000


def has_inferred(store: Store, ontology: Ontology) -> bool:
    """Only a reasoner calls a thing both an entity and a persistent or temporal one."""
    top, *below = (ontology.term(code, Kind.CLASS).iri for code in ("E1", "E77", "E2"))
    either = " UNION ".join(f"{{ ?thing a <{top}> . ?thing a <{iri}> }}" for iri in below)
    try:
        return bool(store.ask(f"SELECT ?thing WHERE {{ {either} }} LIMIT 1"))
    except Refused:
        return False


class WithoutInferred:
    def __init__(self, graph: Graph, ontology: Ontology, used: Collection[str]) -> None:
        """`used` has the IRIs of the properties in the models' paths."""
        self._graph = graph
        self._ontology = ontology
        self._used = used
        self._premises = cache(self._find_premises)
        self.describe: Callable[..., Description] = lru_cache(_RECENT_NODES)(self._describe)

    def find(self, subjects: Subjects) -> Iterable[Resource]:
        return self._graph.find(subjects)

    def expect(self, nodes: Sequence[Resource]) -> None:
        self._graph.expect(nodes)

    def size(self) -> int:
        return self._graph.size()

    def subjects(self) -> Iterable[Resource]:
        return self._graph.subjects()

    def file_of(self, node: Resource) -> str:
        return self._graph.file_of(node)

    def owner_of(self, node: Resource) -> Resource | None:
        return self._graph.owner_of(node)

    def release(self) -> None:
        self._graph.release()

    def _describe(self, node: Resource) -> Description:
        stated = self._graph.describe(node)
        kept = {}
        for key, objects in stated.items():
            narrower, inverse = self._premises(key)
            implied: set[Object] = {each for iri in narrower for each in stated.get(iri, ())}
            implied.update([node] * (key == _SAME_AS), [_RESOURCE] * (key == TYPE))
            left = [each for each in objects if each not in implied]
            if inverse:
                left = [each for each in left if not self._states(each, inverse, node)]
            if left:
                kept[key] = left
        return kept

    def _states(self, subject: Object, key: str, value: Resource) -> bool:
        return isinstance(subject, str) and value in self._graph.describe(subject).get(key, ())

    def _find_premises(self, iri: str) -> tuple[list[str], str | None]:
        """The subproperties and the inverse that a statement of this property gives way to."""
        ontology, used = self._ontology, self._used
        prop = ontology.term_at(iri, Kind.PROPERTY)
        if prop.iri != iri:
            return [], None
        below = [each for each in ontology.subproperties(prop) if each != prop]
        # Two names for one property are each other's subproperty, and one of them has to stay.
        narrower = [each.iri for each in below if prop not in ontology.subproperties(each)]
        if iri in used:
            return [each for each in narrower if each in used], None
        inverse = ontology.inverse(prop)
        # Where the models have neither P67 nor P67i, P67 stays.
        gives_way = inverse and (inverse.iri in used or inverse.iri < iri)
        return narrower, inverse.iri if inverse and gives_way else None
