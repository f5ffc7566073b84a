"""The paths of a class's records: validation finds them, and finds what they uncover in turn."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Field, Model, Section
from docs_build.data import queries
from docs_build.data.stores.embedded import EmbeddedStore
from docs_build.data.stores.graph import Graph, Object, Resource
from docs_build.data.stores.results import Value
from docs_build.data.validation.results import Undocumented
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.undocumented import Steps
from docs_build.data.validation.validator import Validator
from docs_build.findings import Location
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import Node, Path, Step
from docs_build.pattern.selection import select_model
from docs_build.rules.literals import ANY_LITERAL
from docs_build.rules.nodes import LABELS
from docs_build.value_types import ValueType

_MAX_ROUNDS = 6
_MAX_FIELDS = 2000
_NOWHERE = Location("")


@dataclass(frozen=True)
class Discovery:
    records: int
    paths: list[Undocumented]
    terms: DataTerms
    is_complete: bool
    misspelt: dict[str, Term]
    """By the data's IRI, each term that a path would be read as. No field can count these."""


def discover(store: EmbeddedStore, classes: tuple[Term, ...], ontology: Ontology) -> Discovery:
    graph = store.graph(frozenset())
    empty = Model("model", "draft", "draft", "Draft", _NOWHERE, (), classes)
    catalog = replace(empty_catalog(), ontology=ontology, models=(empty,))
    records = sorted(graph.find(queries.records(select_model(catalog, empty))))
    found: dict[Steps, Undocumented] = {}
    # Validation takes labels for granted, but a model should say that its records have one.
    for iri in LABELS:
        if labels := [each[0] for node in records if (each := graph.describe(node).get(iri))]:
            text = Node(datatype=ontology.term_at(ANY_LITERAL, Kind.DATATYPE))
            steps = (Step(ontology.term_at(iri, Kind.PROPERTY), text),)
            found[steps] = Undocumented(steps, "", labels[0], len(labels))
    validator = Validator(catalog, store, lambda message: None)
    for _ in range(_MAX_ROUNDS):
        model = replace(empty, sections=(Section("", tuple(map(_field, enumerate(found)))),))
        result, paths = validator.validate(model), [*found]
        faulted = dict.fromkeys(paths[int(fault.field_id)] for fault in result.errors())
        beside = (
            e for path in faulted for e in _beside(path, records, found, graph, validator.terms)
        )
        new = [each for each in (*result.undocumented, *beside) if each.steps not in found]
        room = _MAX_FIELDS - len(found)
        found |= {each.steps: each for each in new[:room]}
        if not new or len(new) > room:
            break
    misspelt = {iri: term for steps in found for iri, term in _misspelt(steps, ontology)}
    sound = [each for steps, each in found.items() if not any(_misspelt(steps, ontology))]
    return Discovery(len(records), sound, validator.terms, not new, misspelt)


def _beside(
    path: Steps, records: Iterable[Resource], known: Iterable[Steps], graph: Graph, terms: DataTerms
) -> Iterator[Undocumented]:
    """A path for each value that one of the path's properties has, and that no known step takes.

    Validation faults such a value, and does not call it undocumented. If a person's activity was
    carried out by a group and by that person, only the group is found at first.
    """
    ontology, nodes = terms.ontology, list(records)
    for depth, step in enumerate(path):
        ways = (each[depth] for each in known if each[:depth] == path[:depth] and each[depth:])
        ends = {way.node for way in ways if way.property == step.property}
        values = (v for node in nodes for v in graph.describe(node).get(step.property.iri, ()))
        kinds = {value: _kind(value, terms) for value in values}
        for value, kind in kinds.items():
            if not any(_takes(end, kind, ontology) for end in ends):
                ends.add(kind)
                yield Undocumented((*path[:depth], Step(step.property, kind)), "", value, 1)
        taken = (value for value, kind in kinds.items() if _takes(step.node, kind, ontology))
        nodes = [value for value in taken if isinstance(value, str)]


def _kind(value: Object, terms: DataTerms) -> Node:
    if isinstance(value, Value):
        return Node(datatype=terms.term(value.datatype or ANY_LITERAL, Kind.DATATYPE))
    return Node(terms.classes(value) or (terms.ontology.term("E1", Kind.CLASS),))


def _takes(end: Node, kind: Node, ontology: Ontology) -> bool:
    return end.datatype == kind.datatype and all(
        any(ontology.is_a(own, wanted) for own in kind.classes) for wanted in end.classes
    )


def _misspelt(steps: Steps, ontology: Ontology) -> Iterator[tuple[str, Term]]:
    for step in steps:
        for term in filter(None, (step.property, *step.node.classes, step.node.datatype)):
            if (meant := ontology.term_at(term.iri, term.kind)) != term:
                yield term.iri, meant


def _field(numbered: tuple[int, Steps]) -> Field:
    number, steps = numbered
    type_ = ValueType.STRING if steps[-1].node.datatype else ValueType.MODEL
    return Field(str(number), "", _NOWHERE, _NOWHERE, paths=(Path(steps),), type=type_)
