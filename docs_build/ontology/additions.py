"""Facts that paths need and that the publishers' RDFS files lack."""

from docs_build.ontology.facts import ANY_CLASS, LITERAL, Fact
from docs_build.ontology.terms import Kind

SUCCESSORS = {
    "E38": "E36_Visual_Item",
    "E40": "E74_Group",
    "E84": "E22_Human-Made_Object",
    **dict.fromkeys(
        ("E44", "E45", "E46", "E47", "E48", "E49", "E50", "E51", "E75", "E82"), "E41_Appellation"
    ),
}
"""The class that stands in for a removed one where an older extension refers to it."""

_NAMED = "P1 is identified by"
_NAMES = "P1i identifies"
REPLACEMENTS = {
    **{code: name.replace("_", " ") for code, name in SUCCESSORS.items()},
    "E47": "P168 place is defined by, with the coordinates as a literal",
    "E50": "P170i time is defined by, with the date as a literal",
    **dict.fromkeys(("P58", "P78", "P87", "P131", "P149"), _NAMED),
    **dict.fromkeys(("P58i", "P78i", "P87i", "P131i", "P149i"), _NAMES),
    **dict.fromkeys(("P83", "P84"), "P191 had duration"),
    **dict.fromkeys(("P83i", "P84i"), "P191i was duration of"),
    "P88": "P89i contains",
    "P88i": "P89 falls within",
    "P114": "P4 has time-span, giving both the same time-span",
    "P115": "P176i, P184 and P184i together",
    "P115i": "P176, P184 and P184i together",
    "P116": "P175, P175i and P185 together",
    "P116i": "P175, P175i and P185i together",
    "P117": "P176i and P185 together, or P10 falls within",
    "P117i": "P176 and P185i together, or P10i contains",
    "P118": "P176 and P185 together",
    "P118i": "P176i and P185i together",
    "P119": "P182 and P173i together",
    "P119i": "P182i and P173 together",
    "P120": "P183 ends before the start of",
    "P120i": "P183i starts after the end of",
    "P178": "P184i ends with or after the end of",
    "P181": "P90 has value",
}
"""What to write for a term that CRM 7 removed, after the CRM's own migration tables."""


def _property(key: str, domain: str, range_: str) -> Fact:
    return Fact(key, Kind.PROPERTY, domain=(domain,), range=(range_,))


REMOVED_ELSEWHERE = (
    _property("crm:P88_consists_of", "crm:E53", "crm:E53"),
    _property("crm:P88i_forms_part_of", "crm:E53", "crm:E53"),
    _property("crm:P178_ends_after_or_with", "crm:E2", "crm:E2"),
    _property("crm:P181_has_amount", "crm:E97", LITERAL),
)
"""Removed terms that are older or younger than CRM 6.2.1."""

_XSD = {
    "": """anyURI base64Binary boolean date dateTime decimal double duration float gDay gMonth
        gMonthDay gYear gYearMonth hexBinary string time""",
    "dateTime": "dateTimeStamp",
    "decimal": "integer",
    "duration": "dayTimeDuration yearMonthDuration",
    "integer": "long nonNegativeInteger nonPositiveInteger",
    "long": "int",
    "int": "short",
    "short": "byte",
    "nonNegativeInteger": "positiveInteger unsignedByte unsignedInt unsignedLong unsignedShort",
    "nonPositiveInteger": "negativeInteger",
    "string": "language Name NCName NMTOKEN normalizedString token",
}
"""Datatypes, by the one that they are derived from."""
_RDF_CLASSES = "Alt Bag List Property Seq Statement"
_RDF_PROPERTIES = "first object predicate rest subject type"
_RDF_DATATYPES = "HTML JSON PlainLiteral XMLLiteral langString"

ADDITIONS = {
    # The Linked Art context has these from a CRM later than 7.1.3.
    "la": (
        _property("crm:P199_represents_instance_of_type", "crm:E36", "crm:E55"),
        _property("crm:P199i_has_instance_represented_by", "crm:E55", "crm:E36"),
    ),
    "rdf": (
        Fact("rdf:value", Kind.PROPERTY, range=(LITERAL, ANY_CLASS)),
        *(Fact(f"rdf:{name}", Kind.CLASS) for name in _RDF_CLASSES.split()),
        *(Fact(f"rdf:{name}", Kind.PROPERTY) for name in _RDF_PROPERTIES.split()),
        *(Fact(f"rdf:{name}", Kind.DATATYPE) for name in _RDF_DATATYPES.split()),
    ),
    "xsd": tuple(
        Fact(f"xsd:{name}", Kind.DATATYPE, (f"xsd:{base}",) if base else ())
        for base, names in _XSD.items()
        for name in names.split()
    ),
}

WITHOUT_FILE = ("rdf", "xsd")

CUSTOMARY = {
    "rdf:literal": LITERAL,
    "rdfs:literal": LITERAL,
    "literal": LITERAL,
    "geo:geojson": "geo:geoJSONLiteral",
    "geo:wkt": "geo:wktLiteral",
    "geo:gml": "geo:gmlLiteral",
    "geo:kml": "geo:kmlLiteral",
}
"""How models spell some datatypes, in lower case."""

PRIMITIVES = frozenset({*(f"crm:e{number}" for number in (59, 60, 61, 62, 94, 95)), "crminf:i6"})
"""Classes in an ontology's text that are literals in RDF."""
