"""Which literals suit a field, and one to show."""

import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from rdflib import Literal, URIRef

from docs_build.catalog.entries import Field
from docs_build.formats.examples.dates import in_precision
from docs_build.ontology.datatypes import XSD, is_well_formed, xsd_types
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Node
from docs_build.value_types import ValueType

STRING = f"{XSD}string"
LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"
ANY_LITERAL = "http://www.w3.org/2000/01/rdf-schema#Literal"
_GEOJSON = "http://www.opengis.net/ont/geosparql#geoJSONLiteral"
_WKT = "http://www.opengis.net/ont/geosparql#wktLiteral"


TEXT_TYPES = (STRING, LANG_STRING)
_DATES = xsd_types("dateTime date gYearMonth gYear")
_INTEGERS = xsd_types("integer int long nonNegativeInteger positiveInteger")
_NUMBERS = xsd_types("decimal double float") + _INTEGERS
_BY_TYPE = {
    ValueType.INTEGER: _INTEGERS,
    ValueType.DECIMAL: _NUMBERS,
    ValueType.BOOLEAN: xsd_types("boolean"),
    ValueType.DATE: _DATES,
    ValueType.URI: xsd_types("anyURI string"),
    ValueType.GEOJSON: (_GEOJSON, _WKT, STRING),
}

_POINT = "POINT(8.5417 47.3769)"
_DAY = "1954-06-15"


@dataclass(frozen=True)
class _Custom:
    """What a CRM property holds when neither the path nor the type says more."""

    datatypes: tuple[str, ...]
    sample: str


# The samples keep their order: a begin before its end, a value between its limits.
_BY_PROPERTY = {
    "P82a": _Custom(_DATES, "1951-01-01T00:00:00Z"),
    "P81a": _Custom(_DATES, "1952-12-31T23:59:59Z"),
    "P81b": _Custom(_DATES, "1956-01-01T00:00:00Z"),
    "P82b": _Custom(_DATES, "1957-12-31T23:59:59Z"),
    "P81": _Custom(_DATES, f"{_DAY}T12:00:00Z"),
    "P82": _Custom(_DATES, f"{_DAY}T12:00:00Z"),
    "P90a": _Custom(_NUMBERS, "40.5"),
    "P90": _Custom(_NUMBERS, "42.5"),
    "P90b": _Custom(_NUMBERS, "44.5"),
    "P57": _Custom(_INTEGERS, "3"),
    "P168": _Custom((STRING, _WKT, _GEOJSON), _POINT),
    "P171": _Custom((STRING, _WKT, _GEOJSON), "POLYGON((8 47, 9 47, 9 48, 8 48, 8 47))"),
    "P172": _Custom((STRING, _WKT, _GEOJSON), _POINT),
}
_SAMPLES = {
    _GEOJSON: '{"type": "Point", "coordinates": [8.5417, 47.3769]}',
    _WKT: _POINT,
    **dict.fromkeys(xsd_types("negativeInteger nonPositiveInteger"), "-42"),
    **dict.fromkeys(xsd_types("duration dayTimeDuration"), "P3D"),
    f"{XSD}yearMonthDuration": "P3Y",
    f"{XSD}boolean": "true",
    f"{XSD}time": "12:00:00",
    f"{XSD}gMonth": "--06",
    f"{XSD}gMonthDay": "--06-15",
    f"{XSD}gDay": "---15",
    f"{XSD}language": "en",
    f"{XSD}anyURI": "https://example.org/page",
    f"{XSD}hexBinary": "CAFE",
    f"{XSD}base64Binary": "Q1JN",
    **dict.fromkeys(xsd_types("Name NCName NMTOKEN token normalizedString"), "example"),
}
_WHOLE = _INTEGERS + xsd_types("short byte unsignedLong unsignedInt unsignedShort unsignedByte")
_DATE_LENGTHS = dict(
    zip(xsd_types("dateTime dateTimeStamp date gYearMonth gYear"), (20, 20, 10, 7, 4), strict=True)
)


def datatypes(stated: Term, prop: Term, type_: ValueType | None) -> tuple[str, ...]:
    """The datatypes that a value may have, the usual one first. Empty when any will do."""
    if stated.iri == STRING:
        return TEXT_TYPES
    if stated.iri != ANY_LITERAL:
        return (stated.iri,)
    if type_ in _BY_TYPE:
        return _BY_TYPE[type_]
    custom = _BY_PROPERTY.get(prop.short)
    usual = custom.datatypes if custom else ()
    if type_ is ValueType.STRING:
        return tuple(dict.fromkeys(usual + TEXT_TYPES))
    return usual


def example_literal(node: Node, prop: Term, field: Field | None, text: str | None) -> Literal:
    """`text` under the first datatype that it suits. Where none does, a made-up value."""
    kind = field.type if field else None
    allowed = (datatypes(node.datatype, prop, kind) if node.datatype else ()) or TEXT_TYPES
    sample = _sample(allowed[0], prop) or (field.name if field else prop.label)
    if allowed == _NUMBERS and field and kind is not ValueType.DECIMAL:
        allowed = (f"{XSD}integer", *allowed)
    if text is not None and (literal := _suited(text, allowed, prop)) is not None:
        return literal
    literal = _suited(sample, allowed, prop)
    return Literal(text or sample) if literal is None or node.fixed else literal


def variations(first: Literal) -> Iterator[Literal]:
    """`first`, then other values of its datatype, for a field that needs several."""
    yield first
    datatype, misses = datatype_of(first), 0
    if datatype == f"{XSD}boolean":
        yield Literal(str(first) not in ("true", "1"))
        return
    for number in count(2):
        if datatype in TEXT_TYPES:
            yield Literal(f"{first} {number}", lang=first.language)
        elif (literal := _typed(_raised(first, number - 1), datatype)) is not None:
            misses = 0
            yield literal
        elif (misses := misses + 1) > 8:  # The next 29 February is eight years away at most.
            return


def datatype_of(literal: Literal) -> str:
    return str(literal.datatype or (LANG_STRING if literal.language else STRING))


def _raised(text: str, by: int) -> str:
    """The first digits are a year, an amount or a coordinate."""
    raised, found = re.subn(r"\d+", lambda n: str(int(n[0]) + by).zfill(len(n[0])), text, count=1)
    return raised if found else f"{text}{by + 1:02}"


def _suited(text: str, allowed: tuple[str, ...], prop: Term) -> Literal | None:
    if allowed == (LANG_STRING,):
        return Literal(text, lang="en")
    if allowed == _BY_TYPE[ValueType.BOOLEAN] and text.lower() in ("true", "false"):
        text = text.lower()  # Excel writes TRUE
    for datatype in allowed:
        if datatype == STRING:
            return Literal(text)
        if (literal := _typed(text, datatype)) is not None:
            return literal
    if allowed[0] in _DATE_LENGTHS and any(is_well_formed(text, each) for each in _DATES):
        return _typed(in_precision(text, allowed[0], is_end=is_end(prop.name)), allowed[0])
    return None


def is_end(property_name: str) -> bool:
    """Whether a year under this property stands for its last moment."""
    return property_name.startswith(("P82b", "P81a"))


def _sample(datatype: str, prop: Term) -> str | None:
    custom = _BY_PROPERTY.get(prop.short, _Custom((), ""))
    if datatype in _DATE_LENGTHS:
        moment = custom.sample if custom.datatypes == _DATES else f"{_DAY}T12:00:00Z"
        return moment[: _DATE_LENGTHS[datatype]]
    if datatype in _NUMBERS or datatype in _WHOLE:
        number = custom.sample if custom.datatypes in (_NUMBERS, _INTEGERS) else "42.5"
        return number.partition(".")[0] if datatype in _WHOLE else number
    return _SAMPLES.get(datatype) or (custom.sample if datatype == STRING else None)


def _typed(text: str, datatype: str) -> Literal | None:
    if not is_well_formed(text, datatype):
        return None
    # rdflib logs a traceback for whatever Python cannot hold, which includes every year BCE.
    logger = logging.getLogger("rdflib.term")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        literal = Literal(text, datatype=URIRef(datatype), normalize=False)
    finally:
        logger.disabled = was_disabled
    return None if literal.ill_typed and datatype not in _DATES else literal
