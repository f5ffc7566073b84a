"""Which texts each datatype allows."""

import re
from calendar import isleap
from decimal import Decimal
from math import inf

from docs_build.ontology.iris import GEO

XSD = "http://www.w3.org/2001/XMLSchema#"


def xsd_types(names: str) -> tuple[str, ...]:
    return tuple(XSD + name for name in names.split())


_BITS = {"Long": 64, "Int": 32, "Short": 16, "Byte": 8}
_BOUNDS: dict[str, tuple[float, float]] = {
    f"{XSD}integer": (-inf, inf),
    f"{XSD}positiveInteger": (1, inf),
    f"{XSD}nonNegativeInteger": (0, inf),
    f"{XSD}negativeInteger": (-inf, -1),
    f"{XSD}nonPositiveInteger": (-inf, 0),
    **{XSD + name.lower(): (-(2 ** (n - 1)), 2 ** (n - 1) - 1) for name, n in _BITS.items()},
    **{f"{XSD}unsigned{name}": (0, 2**n - 1) for name, n in _BITS.items()},
}

# Python reads more than XML Schema allows (`1_000`, `19540615`), so rdflib cannot judge these.
_YEAR = r"(?P<year>-?(?:[1-9]\d{4,8}|\d{4}))"
_MONTH = rf"{_YEAR}-(?P<month>0[1-9]|1[0-2])"
_DATE = rf"{_MONTH}-(?P<day>0[1-9]|[12]\d|3[01])"
_TIME = r"(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00)"
_ZONE = r"(?:Z|[+-](?:0\d|1[0-3]):[0-5]\d|[+-]14:00)"
_DECIMAL = r"[+-]?(?:\d+\.?\d*|\.\d+)"
_MONTHS = r"(?:\d+Y)?(?:\d+M)?"
_DAYS = r"(?:\d+D)?(?:T(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?"
_FORMS = {
    f"{XSD}duration": f"-?P(?=.){_MONTHS}{_DAYS}",
    f"{XSD}yearMonthDuration": f"-?P(?=.){_MONTHS}",
    f"{XSD}dayTimeDuration": f"-?P(?=.){_DAYS}",
    f"{XSD}dateTime": f"{_DATE}T{_TIME}{_ZONE}?",
    f"{XSD}dateTimeStamp": f"{_DATE}T{_TIME}{_ZONE}",
    f"{XSD}date": f"{_DATE}{_ZONE}?",
    f"{XSD}gYearMonth": f"{_MONTH}{_ZONE}?",
    f"{XSD}gYear": f"{_YEAR}{_ZONE}?",
    f"{XSD}gMonth": rf"--(?:0[1-9]|1[0-2]){_ZONE}?",
    f"{XSD}gMonthDay": rf"--(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01]){_ZONE}?",
    f"{XSD}gDay": rf"---(?:0[1-9]|[12]\d|3[01]){_ZONE}?",
    f"{XSD}time": f"{_TIME}{_ZONE}?",
    f"{XSD}boolean": "true|false|1|0",
    f"{XSD}decimal": _DECIMAL,
    f"{XSD}language": r"[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*",
    **dict.fromkeys(xsd_types("double float"), rf"{_DECIMAL}(?:[eE][+-]?\d+)?|-?INF|NaN"),
    **dict.fromkeys(_BOUNDS, r"[+-]?\d+"),
    **dict.fromkeys(xsd_types("anyURI Name NCName NMTOKEN"), r"\S+"),
    f"{XSD}token": r"\S+(?: \S+)*",
    f"{XSD}normalizedString": r"[^\t\n\r]*",
    f"{GEO}geoJSONLiteral": r'(?s)\s*\{.*"type".*\}\s*',
    f"{GEO}wktLiteral": r"(?s)\s*(?:<[^>]*>\s*)?[A-Za-z][A-Za-z ]*(?:\(.*\)|EMPTY)\s*",
}


def is_well_formed(text: str, datatype: str) -> bool:
    """Whether XML Schema allows this text for the datatype. Any text suits an unknown datatype."""
    form = re.fullmatch(_FORMS.get(datatype, "(?s).*"), text, re.ASCII)
    if form and datatype in _BOUNDS:
        low, high = _BOUNDS[datatype]
        return low <= Decimal(text) <= high
    if form and "day" in form.groupdict():
        return int(form["day"]) <= days_in(int(form["year"]), int(form["month"]))
    return form is not None


def days_in(year: int, month: int) -> int:
    return (31, 29 if isleap(year) else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)[month - 1]
