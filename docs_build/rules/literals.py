"""Which datatypes a field's literal may have."""

from docs_build.ontology.datatypes import XSD, xsd_types
from docs_build.ontology.iris import GEO, RDF, RDFS
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import Edge, Pattern
from docs_build.value_types import ValueType

STRING = f"{XSD}string"
LANG_STRING = f"{RDF}langString"
ANY_LITERAL = f"{RDFS}Literal"
GEOJSON = f"{GEO}geoJSONLiteral"
WKT = f"{GEO}wktLiteral"

SPACES = " \t\r\n\xa0"
"""A text of nothing but these is blank, and no value. Engines differ on what `\\s` matches."""
NOT_BLANK = f"[^{SPACES}]"

TEXT_TYPES = (STRING, LANG_STRING)
DATES = xsd_types("dateTime date gYearMonth gYear")
INTEGERS = xsd_types("integer int long nonNegativeInteger positiveInteger")
NUMBERS = xsd_types("decimal double float") + INTEGERS
_BY_TYPE = {
    ValueType.INTEGER: INTEGERS,
    ValueType.DECIMAL: NUMBERS,
    ValueType.BOOLEAN: xsd_types("boolean"),
    ValueType.DATE: DATES,
    ValueType.URI: xsd_types("anyURI string"),
    ValueType.GEOJSON: (GEOJSON, WKT, STRING),
}
# What a CRM property holds when neither the path nor the type says more.
BY_PROPERTY = {
    **dict.fromkeys(("P81", "P81a", "P81b", "P82", "P82a", "P82b"), DATES),
    **dict.fromkeys(("P90", "P90a", "P90b"), NUMBERS),
    **dict.fromkeys(("P168", "P171", "P172"), (STRING, WKT, GEOJSON)),
    "P57": INTEGERS,
}


def datatypes_at(pattern: Pattern, edge: Edge) -> tuple[str, ...]:
    """Those of the literal that the edge leads to. Empty when any will do, and for a resource."""
    stated = pattern.nodes[edge.target].datatype
    field = next(iter(pattern.values.get(edge.target, ())), None)
    return datatypes(stated, edge.property, field.type if field else None) if stated else ()


def datatypes(stated: Term, prop: Term, type_: ValueType | None) -> tuple[str, ...]:
    """The datatypes that a value may have, the usual one first. Empty when any will do."""
    if stated.iri == STRING:
        return TEXT_TYPES
    if stated.iri != ANY_LITERAL:
        return (stated.iri,)
    if type_ in _BY_TYPE:
        return _BY_TYPE[type_]
    usual = BY_PROPERTY.get(prop.short, ())
    if type_ is ValueType.STRING:
        return tuple(dict.fromkeys(usual + TEXT_TYPES))
    return usual
