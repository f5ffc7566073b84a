"""The paths of a class's records: validation finds them, and finds what they uncover in turn."""

from dataclasses import dataclass, replace

from docs_build.catalog.empty import empty_catalog
from docs_build.catalog.entries import Field, Model, Section
from docs_build.data import queries
from docs_build.data.stores.embedded import EmbeddedStore
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.undocumented import Steps
from docs_build.data.validation.validator import Undocumented, Validator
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
        new = [each for each in validator.validate(model).undocumented if each.steps not in found]
        room = _MAX_FIELDS - len(found)
        found |= {each.steps: each for each in new[:room]}
        if not new or len(new) > room:
            break
    return Discovery(len(records), [*found.values()], validator.terms, is_complete=not new)


def _field(numbered: tuple[int, Steps]) -> Field:
    number, steps = numbered
    type_ = ValueType.STRING if steps[-1].node.datatype else ValueType.MODEL
    return Field(str(number), "", _NOWHERE, _NOWHERE, paths=(Path(steps),), type=type_)
