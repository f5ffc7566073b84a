"""What a property may lead to at one step of a path. Anything else there is a `wrong-value`.

A property that leads to actors, places or physical things gives them all one role, so a group is a
wrong maker in a model whose makers are persons. After other properties, the class tells the role.
What the ontology allows there is only undocumented, such as an identifier where fields have names.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from docs_build.ontology import Ontology
from docs_build.ontology.datatypes import XSD
from docs_build.ontology.terms import Family, Kind, Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import Edge, Pattern
from docs_build.rules.literals import ANY_LITERAL, STRING, datatypes_at
from docs_build.rules.nodes import is_reference, testable

_OF_ONE_ROLE = (Family.ACTOR, Family.PLACE, Family.PHYSICAL)
_SIZES = ("Long", "Int", "Short", "Byte")
_INTEGERS = (
    *("integer", "nonNegativeInteger", "positiveInteger", "nonPositiveInteger", "negativeInteger"),
    *(size.lower() for size in _SIZES),
    *(f"unsigned{size}" for size in _SIZES),
)
# Stores rewrite these datatypes as one another (`xsd:int` comes back as `xsd:integer`).
_ALSO = {
    **dict.fromkeys((*_INTEGERS, "decimal"), _INTEGERS),
    **dict.fromkeys(("dateTime", "dateTimeStamp"), ("dateTime", "dateTimeStamp")),
}


@dataclass(frozen=True)
class Allowed:
    literal: bool
    """Whether a literal may stand here. It must be well-formed."""
    datatypes: tuple[str, ...]
    """The literal must have one of these. Empty when any will do."""
    resource: bool
    """Whether an IRI or a blank node may stand here. The rest is about those."""
    iris: tuple[str, ...]
    """Fixed values, which always pass."""
    needs_class: bool
    """False where the model has an E1 here, and any resource passes."""
    classes: tuple[Term, ...]
    """A thing with classes must have one of these or a subclass. Empty when any will do."""
    concept: bool
    """Whether a `skos:Concept` passes as well."""
    untyped: bool
    """Whether an IRI with no class passes, as a thing that is described elsewhere."""
    continues: tuple[Term, ...]
    """The properties that paths go on with. An IRI that has one is described here."""


class AllowedValues:
    def __init__(self, pattern: Pattern, ontology: Ontology) -> None:
        self._pattern = pattern
        self._ontology = ontology
        self._classes: dict[Term, dict[Term, None]] = {}
        """For a property, the classes that it leads to anywhere in the pattern."""
        iris: dict[Term, set[str]] = {}
        for edge in pattern.edges:
            node = pattern.nodes[edge.target]
            self._classes.setdefault(edge.property, {}).update(dict.fromkeys(testable(node)))
            if node.fixed and node.fixed.iri and not node.datatype:
                iris.setdefault(edge.property, set()).add(node.fixed.iri)
        self._iris = {prop: tuple(sorted(fixed)) for prop, fixed in iris.items()}
        self._to_references = {
            edge.property
            for route in pattern.routes.values()
            for edge in route.edges
            if not pattern.nodes[edge.target].datatype and is_reference(pattern, route, edge)
        }
        by_properties: dict[tuple[Term, ...], dict[Term, None]] = {}
        self._parallel: dict[Edge, dict[Term, None]] = {}
        """For an edge, all the classes that the same properties lead to from the root."""
        for path in (path for route in pattern.routes.values() for path in route.paths):
            for number, edge in enumerate(path, 1):
                classes = by_properties.setdefault(tuple(e.property for e in path[:number]), {})
                classes.update(dict.fromkeys(pattern.nodes[edge.target].classes))
                self._parallel.setdefault(edge, classes)

    def __call__(self, edges: Sequence[Edge]) -> Allowed:
        """`edges` are those that one statement could stand for. They have the same property."""
        pattern, prop = self._pattern, edges[0].property
        datatypes = [datatypes_at(pattern, e) for e in edges if pattern.nodes[e.target].datatype]
        resources = [edge.target for edge in edges if not pattern.nodes[edge.target].datatype]
        in_range = [term for term in self._ontology.range(prop) if term.kind is Kind.CLASS]
        classes = [*in_range, *self._classes[prop]]
        if in_range and all(term.family in _OF_ONE_ROLE for term in in_range):
            here = (self._parallel.get(edge, pattern.nodes[edge.target].classes) for edge in edges)
            classes = [term for terms in here for term in terms]
        takes_any_class = len(testable(Node(tuple(in_range)))) < len(in_range)
        return Allowed(
            literal=bool(datatypes),
            datatypes=_with_equivalents(datatypes) if all(datatypes) else (),
            resource=bool(resources),
            iris=self._iris.get(prop, ()),
            needs_class=all(testable(pattern.nodes[key]) for key in resources),
            classes=() if takes_any_class else tuple(dict.fromkeys(classes)),
            concept=any(term.family is Family.TYPE for term in classes),
            untyped=prop in self._to_references,
            continues=tuple(sorted({e.property for k in resources for e in pattern.leaving(k)})),
        )


def _with_equivalents(datatypes: Sequence[Sequence[str]]) -> tuple[str, ...]:
    stated = [iri for each in datatypes for iri in each]
    others = [XSD + name for iri in stated for name in _ALSO.get(iri.removeprefix(XSD), ())]
    # Some exports write every text as `"…"^^rdfs:Literal`, which says no more than a plain text.
    others += [ANY_LITERAL] * (STRING in stated)
    return tuple(dict.fromkeys(stated + others))
