"""A field's `example`, read as it was meant where only one meaning is possible."""

import re
from calendar import isleap

from docs_build.catalog.implied_types import implied_type
from docs_build.ontology import Ontology
from docs_build.ontology.facts import LITERAL
from docs_build.paths.steps import Path
from docs_build.sources.wording import either, quoted
from docs_build.value_types import ValueType

_MONTH_NAMES = "january february march april may june july august september october november"
_MONTHS = [*_MONTH_NAMES.split(), "december"]
_TIME = r"(?:[T ] *(?P<hour>[01]?\d|2[0-3])(?P<minute>:[0-5]\d)(?P<second>:[0-5]\d(?:\.\d+)?)?)?"
_ZONE = r"(?P<zone>Z|[+-](?:0\d|1[0-4]):[0-5]\d)?"
_YEAR = r"(?P<year>\d{3,4})"
_NAME = r"(?P<month>[A-Za-z]{3,9})\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?"
_DATE_FORMS = (
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    r"(?P<year>-?\d{3,9})(?:[-/.](?P<month>\d\d?)(?:[-/.](?P<day>\d\d?))?)?",
    rf"(?P<day>\d\d?)[-/.] ?(?P<day_or_month>\d\d?)[-/.] ?{_YEAR}",
    rf"(?P<month>\d\d?)[-/.]{_YEAR}",
    rf"(?:{_DAY}[ -])?{_NAME},?[ -]{_YEAR}",
    rf"{_NAME} {_DAY},? {_YEAR}",
)
_BOOLEANS = {"true": "true", "yes": "true", "1": "1", "false": "false", "no": "false", "0": "0"}
_ADVICE = {
    ValueType.DATE: "is not a date; write one such as 1901-03-24, 1901-03 or 1901",
    ValueType.INTEGER: "is not a whole number; write digits alone, such as 42",
    ValueType.DECIMAL: "is not a number; write one such as 42.5, with no unit",
    ValueType.BOOLEAN: "is neither true nor false",
    ValueType.URI: "is not a URI, which has no spaces",
    ValueType.GEOJSON: "is not a geometry of the path's datatype; give a point in that syntax",
}
_GEOMETRIES = {
    "geo:geoJSONLiteral": r'(?s)\{.*"type".*\}',
    "geo:wktLiteral": r"(?s)(?:<[^>]*>\s*)?[A-Za-z][A-Za-z ]*(?:\(.*\)|EMPTY)",
}


def read_example(
    text: str, path: Path, given: ValueType | None, ontology: Ontology
) -> tuple[str, str | None]:
    """The example as XML Schema writes it, or else as it was typed, with what is wrong with it."""
    datatype = path.end.datatype
    if datatype is None:
        return text, None
    implied = implied_type(path, ontology, expects_collection=False)
    kind = (given or implied) if datatype.long == LITERAL else implied
    match kind:
        case ValueType.DATE:
            meanings = _dates(text)
        case ValueType.INTEGER | ValueType.DECIMAL:
            meanings = _numbers(text, is_whole=kind is ValueType.INTEGER)
        case ValueType.BOOLEAN:
            meanings = [_BOOLEANS[text.casefold()]] if text.casefold() in _BOOLEANS else []
        case ValueType.URI:
            meanings = [text] if re.fullmatch(r"\S+", text) else []
        case _:
            meanings = (
                [text] if re.fullmatch(_GEOMETRIES.get(datatype.long, "(?s).*"), text) else []
            )
    if len(meanings) == 1:
        return meanings[0], None
    problem = f"is ambiguous; write {either(meanings)}" if meanings else _ADVICE[kind]
    return text, f"the example {quoted(text)} {problem}"


def _dates(text: str) -> list[str]:
    """`04/05/1901` has two meanings, and `24.03.1901` one."""
    matches = (re.fullmatch(form + _TIME + _ZONE, text, re.ASCII) for form in _DATE_FORMS)
    parts = next((match.groupdict() for match in matches if match), None)
    if parts is None or (parts["hour"] and not parts.get("day")):
        return []
    orders = [(parts.get("month"), parts.get("day"))]
    if other := parts.get("day_or_month"):
        orders = [(other, parts["day"]), (parts["day"], other)]
    time = (
        f"T{parts['hour']:0>2}{parts['minute']}{parts['second'] or ':00'}" if parts["hour"] else ""
    )
    dates = dict.fromkeys(_date(parts["year"], month, day) for month, day in orders)
    return [date + time + (parts["zone"] or "") for date in dates if date]


def _date(year: str, month: str | None, day: str | None) -> str | None:
    written = f"{'-' * year.startswith('-')}{abs(int(year)):04}"
    if month is None:
        return written
    names = (n for n, name in enumerate(_MONTHS, 1) if name.startswith(month.casefold()))
    number = int(month) if month.isdigit() else next(names, 0)
    if not 1 <= number <= 12:
        return None
    if day is None:
        return f"{written}-{number:02}"
    last = (31, 28 + isleap(int(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)[number - 1]
    return f"{written}-{number:02}-{int(day):02}" if 1 <= int(day) <= last else None


def _numbers(text: str, *, is_whole: bool) -> list[str]:
    """`12,5` and `1,234.5` have one meaning. As a decimal, `1,234` has two."""
    text = text.replace("\u2212", "-")
    as_in_xsd = r"[+-]?\d+" if is_whole else r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|-?INF|NaN"
    if re.fullmatch(as_in_xsd, text, re.ASCII):
        return [text]
    meanings = {}
    for point, separator in (".,", ",."):
        grouped = rf"[1-9]\d{{0,2}}(?:[{separator} '’\u00a0\u202f]\d{{3}})+"
        form = rf"([+-]?(?:\d+|{grouped}))(?:[{point}]({'00?' if is_whole else '[0-9]+'}))?"
        if found := re.fullmatch(form, text, re.ASCII):
            fraction = f".{found[2]}" if found[2] and not is_whole else ""
            meanings[re.sub(r"[^0-9+-]", "", found[1]) + fraction] = None
    return list(meanings)
