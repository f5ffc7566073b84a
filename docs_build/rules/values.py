"""What a property may lead to at one step of a path. Anything else there is a `wrong-value`.

A property that leads to actors, places or physical things gives them all one role, so a group is a
wrong maker in a model whose makers are persons. After other properties, the class tells the role.
What the ontology allows there is only undocumented, such as an identifier where fields have names.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Kind, Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import Edge, Pattern
from docs_build.rules.literals import ANY_LITERAL, STRING
from docs_build.rules.matches import Matcher
from docs_build.rules.nodes import XSD, is_reference, testable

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
    def __init__(self, pattern: Pattern, ontology: Ontology, matcher: Matcher) -> None:
        self._pattern = pattern
        self._ontology = ontology
        self._matcher = matcher
        self._targets: dict[Term, dict[Node, None]] = {}
        self._outgoing: dict[str, list[Term]] = {}
        for edge in pattern.edges:
            self._targets.setdefault(edge.property, {})[pattern.nodes[edge.target]] = None
            self._outgoing.setdefault(edge.source, []).append(edge.property)
        self._to_references = {
            edge.property
            for route in pattern.routes.values()
            for edge in route.edges
            if not pattern.nodes[edge.target].datatype and is_reference(pattern, route, edge)
        }
        by_properties: dict[tuple[Term, ...], dict[Node, None]] = {}
        self._parallel: dict[Edge, dict[Node, None]] = {}
        """For an edge, all the nodes that the same properties lead to from the root."""
        for path in (path for route in pattern.routes.values() for path in route.paths):
            for number, edge in enumerate(path, 1):
                nodes = by_properties.setdefault(tuple(e.property for e in path[:number]), {})
                nodes[pattern.nodes[edge.target]] = None
                self._parallel.setdefault(edge, nodes)
        self._made: dict[frozenset[Edge], Allowed] = {}

    def __call__(self, edges: Sequence[Edge]) -> Allowed:
        """`edges` are those that one statement could stand for. They have the same property."""
        key = frozenset(edges)
        if key not in self._made:
            self._made[key] = self._allowed(edges)
        return self._made[key]

    def _allowed(self, edges: Sequence[Edge]) -> Allowed:
        prop, nodes = edges[0].property, self._pattern.nodes
        datatypes = [self._matcher.datatypes(e) for e in edges if nodes[e.target].datatype]
        resources = [edge.target for edge in edges if not nodes[edge.target].datatype]
        anywhere = [node for node in self._targets[prop] if not node.datatype]
        in_range = [term for term in self._ontology.range(prop) if term.kind is Kind.CLASS]
        classes = [*in_range, *(term for node in anywhere for term in testable(node))]
        if in_range and all(term.family in _OF_ONE_ROLE for term in in_range):
            here = (n for edge in edges for n in self._parallel.get(edge, [nodes[edge.target]]))
            classes = [term for node in here for term in node.classes]
        is_open = len(testable(Node(tuple(in_range)))) < len(in_range)
        continues = (term for key in resources for term in self._outgoing.get(key, ()))
        return Allowed(
            literal=bool(datatypes),
            datatypes=_with_equivalents(datatypes) if all(datatypes) else (),
            resource=bool(resources),
            iris=tuple(sorted({n.fixed.iri for n in anywhere if n.fixed and n.fixed.iri})),
            needs_class=all(testable(nodes[key]) for key in resources),
            classes=() if is_open else tuple(dict.fromkeys(classes)),
            concept=any(term.family is Family.TYPE for term in classes),
            untyped=prop in self._to_references,
            continues=tuple(sorted(set(continues))),
        )


def _with_equivalents(datatypes: Sequence[Sequence[str]]) -> tuple[str, ...]:
    stated = [iri for each in datatypes for iri in each]
    others = [XSD + name for iri in stated for name in _ALSO.get(iri.removeprefix(XSD), ())]
    # Some exports write every text as `"…"^^rdfs:Literal`, which says no more than a plain text.
    others += [ANY_LITERAL] * (STRING in stated)
    return tuple(dict.fromkeys(stated + others))
