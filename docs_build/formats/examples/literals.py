"""A literal to show for a field."""

import logging
import re
from collections.abc import Iterator
from itertools import chain, count

from rdflib import Literal, URIRef

from docs_build.catalog.entries import Field
from docs_build.formats.examples.dates import in_precision
from docs_build.formats.examples.patterns import fits, matching_texts
from docs_build.ontology.datatypes import XSD, is_well_formed, xsd_types
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Node
from docs_build.rules.literals import (
    BY_PROPERTY,
    DATES,
    GEOJSON,
    INTEGERS,
    LANG_STRING,
    NUMBERS,
    STRING,
    TEXT_TYPES,
    WKT,
    datatypes,
)
from docs_build.value_types import ValueType

_POINT = "POINT(8.5417 47.3769)"
_DAY = "1954-06-15"


# The samples keep their order: a begin before its end, a value between its limits.
_SAMPLE_OF_PROPERTY = {
    "P82a": "1951-01-01T00:00:00Z",
    "P81a": "1952-12-31T23:59:59Z",
    "P81b": "1956-01-01T00:00:00Z",
    "P82b": "1957-12-31T23:59:59Z",
    "P81": f"{_DAY}T12:00:00Z",
    "P82": f"{_DAY}T12:00:00Z",
    "P90a": "40.5",
    "P90": "42.5",
    "P90b": "44.5",
    "P57": "3",
    "P168": _POINT,
    "P171": "POLYGON((8 47, 9 47, 9 48, 8 48, 8 47))",
    "P172": _POINT,
}
_SAMPLES = {
    GEOJSON: '{"type": "Point", "coordinates": [8.5417, 47.3769]}',
    WKT: _POINT,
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
_WHOLE = INTEGERS + xsd_types("short byte unsignedLong unsignedInt unsignedShort unsignedByte")
_DATE_LENGTHS = dict(
    zip(xsd_types("dateTime dateTimeStamp date gYearMonth gYear"), (20, 20, 10, 7, 4), strict=True)
)


def example_literal(node: Node, prop: Term, field: Field | None, text: str | None) -> Literal:
    """`text` under the first datatype that it suits. Where none does, a made-up value."""
    kind = field.type if field else None
    allowed = (datatypes(node.datatype, prop, kind) if node.datatype else ()) or TEXT_TYPES
    sample = _sample(allowed[0], prop) or (field.name if field else prop.label)
    if allowed == NUMBERS and field and kind is not ValueType.DECIMAL:
        allowed = (f"{XSD}integer", *allowed)
    suited = (_suited(each, allowed, prop) for each in _texts(text, sample, field, node))
    for literal in suited:
        if literal is not None and (node.fixed or fits(field, literal)):
            return literal
    return Literal(text or sample)


def _texts(given: str | None, sample: str, field: Field | None, node: Node) -> Iterator[str]:
    """What to try, the best first. A fixed value gives way to nothing."""
    if given is not None:
        yield given
    if not node.fixed:
        yield sample
        yield from matching_texts(field.pattern) if field and field.pattern else ()


def all_literals(node: Node, prop: Term, field: Field) -> Iterator[Literal]:
    """Values for a field that needs several. Its pattern may allow only a few."""
    first = example_literal(node, prop, field, field.example)
    if not field.pattern:
        return variations(first)
    return chain(
        [first], (example_literal(node, prop, field, t) for t in matching_texts(field.pattern))
    )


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
    if allowed == xsd_types("boolean") and text.lower() in ("true", "false"):
        text = text.lower()  # Excel writes TRUE
    for datatype in allowed:
        if datatype == STRING:
            return Literal(text)
        if (literal := _typed(text, datatype)) is not None:
            return literal
    if allowed[0] in _DATE_LENGTHS and any(is_well_formed(text, each) for each in DATES):
        return _typed(in_precision(text, allowed[0], is_end=is_end(prop.name)), allowed[0])
    return None


def is_end(property_name: str) -> bool:
    """Whether a year under this property stands for its last moment."""
    return property_name.startswith(("P82b", "P81a"))


def _sample(datatype: str, prop: Term) -> str | None:
    usual, sample = BY_PROPERTY.get(prop.short), _SAMPLE_OF_PROPERTY.get(prop.short, "")
    if datatype in _DATE_LENGTHS:
        moment = sample if usual == DATES else f"{_DAY}T12:00:00Z"
        return moment[: _DATE_LENGTHS[datatype]]
    if datatype in NUMBERS or datatype in _WHOLE:
        number = sample if usual in (NUMBERS, INTEGERS) else "42.5"
        return number.partition(".")[0] if datatype in _WHOLE else number
    return _SAMPLES.get(datatype) or (sample if datatype == STRING else None)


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
    return None if literal.ill_typed and datatype not in DATES else literal
