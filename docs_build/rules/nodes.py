"""How strictly data is held to the classes of a path. Queries and shapes share these rules."""

from collections.abc import Iterable

from docs_build.ontology import Ontology
from docs_build.ontology.iris import OWL, RDF, RDFS, SKOS
from docs_build.ontology.terms import Family, Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import Edge, Pattern, Route
from docs_build.value_types import ValueType

TYPE = f"{RDF}type"
LABELS = (f"{RDFS}label", f"{SKOS}prefLabel")
CONCEPT = f"{SKOS}Concept"
OF_A_MENTION = (TYPE, *LABELS)
"""A mention is a thing that something points at, and that has no properties but these."""
SAYING_NOTHING = (f"{OWL}NamedIndividual", f"{OWL}Thing")
"""Ontology editors give these classes to everything. A thing that has no other has no class."""

_RESOURCE = f"{RDFS}Resource"
_INDEPENDENT = (Family.TYPE, Family.ACTOR, Family.PLACE, Family.PHYSICAL)


def testable(node: Node) -> list[Term]:
    """Its classes, without those that everything has."""
    return [term for term in node.classes if term.short != "E1" and term.iri != _RESOURCE]


def kinds(ontology: Ontology, classes: Iterable[Term], *, or_concept: bool = False) -> list[str]:
    """The IRIs of the classes that pass for any of these: each, and then its subclasses."""
    iris = [kind.iri for term in classes for kind in (term, *ontology.subclasses(term))]
    return [*dict.fromkeys(iris + [CONCEPT] * or_concept)]


def is_independent(classes: Iterable[Term]) -> bool:
    """Whether records refer to such a thing, as to a person or a place, rather than hold it."""
    return any(
        term.family in _INDEPENDENT or term.short == "la:Set" or not term.known for term in classes
    )


def is_reference(pattern: Pattern, route: Route, edge: Edge) -> bool:
    """Whether the edge's target may be described elsewhere, and so lack a class here."""
    return not (
        any(step.source == edge.target for step in route.edges)
        or (edge.target == route.value and route.field.type is ValueType.COLLECTION)
        or any(term.family is Family.APPELLATION for term in pattern.nodes[edge.target].classes)
    )
