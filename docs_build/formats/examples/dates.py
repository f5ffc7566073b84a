"""Dates in their four precisions, such as `1503` where the path asks for a day or a moment."""

import re

from docs_build.ontology.datatypes import XSD, days_in

_PARTS = re.compile(r"(-?\d{4,})(?:-(\d\d)(?:-(\d\d)(?:T([\d:.]+))?)?)?(Z|[+-]\d\d:\d\d)?")
_PRECISIONS = {"gYear": 1, "gYearMonth": 2, "date": 3}
_YEAR = "-?[0-9]{4,}"
_MONTH = f"{_YEAR}-(0[1-9]|1[0-2])"
_DAY = f"{_MONTH}-(0[1-9]|[12][0-9]|3[01])"
_ZONE = "(Z|[+-][01][0-9]:[0-5][0-9])?"

DATE_FORMS = {
    f"{XSD}gYear": _YEAR + _ZONE,
    f"{XSD}gYearMonth": _MONTH + _ZONE,
    f"{XSD}date": _DAY + _ZONE,
    f"{XSD}dateTime": f"{_DAY}T[0-2][0-9]:[0-5][0-9]:[0-5][0-9]([.][0-9]+)?{_ZONE}",
}
"""In the regular expressions that SHACL has too."""


def in_precision(text: str, datatype: str, *, is_end: bool) -> str:
    """A well-formed date, cut short or filled up to its first moment, or with `is_end` its last."""
    parts = _PARTS.fullmatch(text)
    if not parts:
        return text
    year, month, day, time, zone = parts.groups()
    month = month or ("12" if is_end else "01")
    day = day or (str(days_in(int(year), int(month))) if is_end else "01")
    if precision := _PRECISIONS.get(datatype.removeprefix(XSD)):
        return "-".join([year, month, day][:precision])
    return f"{year}-{month}-{day}T{time or ('23:59:59' if is_end else '00:00:00')}{zone or 'Z'}"
