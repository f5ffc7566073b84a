"""Arches' datatypes, and the paths that they give in the RDF that Arches exports.

Arches writes a node as a literal or as a resource by its datatype, whatever class it has.
"""

from collections.abc import Sequence

from docs_build.checks.fit import fits_domain, fits_range
from docs_build.importers.drafts import GAP
from docs_build.ontology import Ontology
from docs_build.ontology.datatypes import XSD
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import Node, WrittenStep
from docs_build.pattern.heads import may_be_one
from docs_build.text import one_line
from docs_build.value_types import ValueType

_DATATYPES: dict[str, tuple[ValueType, str | None]] = {
    "string": (ValueType.STRING, LITERAL),
    "non-localized-string": (ValueType.STRING, LITERAL),
    "domain-value": (ValueType.STRING, LITERAL),
    "number": (ValueType.DECIMAL, LITERAL),
    "boolean": (ValueType.BOOLEAN, "xsd:boolean"),
    "date": (ValueType.DATE, "xsd:dateTime"),
    "edtf": (ValueType.DATE, LITERAL),
    "geojson-feature-collection": (ValueType.GEOJSON, LITERAL),
    "annotation": (ValueType.GEOJSON, LITERAL),
    "url": (ValueType.URI, None),
    "file": (ValueType.URI, None),
    "concept": (ValueType.CONCEPT, None),
    "reference": (ValueType.CONCEPT, None),
    "language": (ValueType.CONCEPT, None),
    "resource-instance": (ValueType.MODEL, None),
}
"""The type of field, and the datatype of the literal if the value is one."""


def field_type(datatype: str) -> ValueType | None:
    return _DATATYPES.get(datatype.removesuffix("-list"), (None, None))[0]


def is_literal(datatype: str) -> bool:
    return _literal(datatype) is not None


def is_shared(datatype: str) -> bool:
    """Whether several records can have one value, so that what each says below it adds up."""
    return field_type(datatype) in (ValueType.CONCEPT, ValueType.MODEL) or datatype == "url"


def value_end(datatype: str, class_iri: str, ontology: Ontology) -> tuple[str, bool]:
    """What a value's path ends on, and whether that is a literal."""
    if literal := _literal(datatype):
        is_string = class_iri == f"{XSD}string" and field_type(datatype) is ValueType.STRING
        return "xsd:string" if is_string else literal, True
    if (
        field_type(datatype) is None
        and _node(written_class(class_iri, ontology), ontology).datatype
    ):
        return ontology.compact(class_iri), True
    return resource_class(class_iri, ontology), False


def resource_class(class_iri: str, ontology: Ontology) -> str:
    """E1, which says nothing, stands in for a class of literals such as E62 String."""
    written = written_class(class_iri, ontology)
    return "E1" if _node(written, ontology).datatype else written


def written_class(iri: str, ontology: Ontology) -> str:
    return written_term(iri, Kind.CLASS, ontology)


def written_term(iri: str, kind: Kind, ontology: Ontology) -> str:
    """A term's code, unless that would hide a spelling for `check` to report."""
    if "://" not in iri:
        return one_line(iri) or GAP
    term = ontology.term_at(iri, kind)
    return term.short if term.known and term.iri == iri else ontology.compact(iri)


def accepted_findings(
    root: str,
    declared: Sequence[WrittenStep],
    written: Sequence[WrittenStep],
    kind: ValueType | None,
    ontology: Ontology,
) -> tuple[str, ...]:
    """The codes of findings that come only from a datatype overruling a class, for `ignore`.

    The `declared` steps have each node's class in Arches, and the `written` ones are the path.
    """
    misfits = _misfits(root, written, ontology)
    in_arches_too = misfits & _misfits(root, declared, ontology)
    codes = {code for code, _ in misfits} - {code for code, _ in in_arches_too}
    concept = (ontology.term("E55", Kind.CLASS),)
    end = _node(written[-1].node, ontology).classes
    if kind is ValueType.CONCEPT and not may_be_one(end, concept, ontology):
        codes.add("value-type")
    return tuple(sorted(codes))


def _literal(datatype: str) -> str | None:
    return _DATATYPES.get(datatype.removesuffix("-list"), (None, None))[1]


def _node(written: str, ontology: Ontology) -> Node:
    """A class of literals, such as E62 String in Arches' ontologies, counts as a literal."""
    term = ontology.term(written, Kind.CLASS)
    term = ontology.term(written, Kind.DATATYPE) if term.known else term
    return Node(datatype=term) if term.kind is Kind.DATATYPE else Node((term,))


def _misfits(root: str, steps: Sequence[WrittenStep], ontology: Ontology) -> set[tuple[str, int]]:
    """Each finding's code, with the number of its step."""
    source: tuple[Term, ...] = _node(root, ontology).classes
    found = set()
    for number, step in enumerate(steps):
        property_, node = ontology.term(step.property, Kind.PROPERTY), _node(step.node, ontology)
        if not fits_domain(property_, source, ontology):
            found.add(("domain", number))
        if not fits_range(property_, node, ontology):
            found.add(("range", number))
        source = node.classes
    return found
