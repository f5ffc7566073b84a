"""A field's `example`, read as it was meant where only one meaning is possible."""

import re

from docs_build.catalog.entries import Vocabulary
from docs_build.catalog.implied_types import implied_type
from docs_build.ontology import Ontology
from docs_build.ontology.datatypes import XSD, is_well_formed
from docs_build.ontology.facts import LITERAL
from docs_build.paths import read_fixed_value
from docs_build.paths.steps import FixedValue, Path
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
_DATES = [XSD + name for name in ("dateTimeStamp", "dateTime", "date", "gYearMonth", "gYear")]
_BOOLEANS = {"true": "true", "yes": "true", "1": "1", "false": "false", "no": "false", "0": "0"}
_ADVICE = {
    ValueType.DATE: "is not a date; write one such as 1901-03-24, 1901-03 or 1901",
    ValueType.INTEGER: "is not a whole number; write digits alone, such as 42",
    ValueType.DECIMAL: "is not a number; write one such as 42.5, with no unit",
    ValueType.BOOLEAN: "is neither true nor false",
    ValueType.URI: "is not a URI, which has no spaces",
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
            meanings = [text]
    if datatype.iri == f"{XSD}date":
        # A spreadsheet gives every date a time.
        meanings = [meaning.removesuffix("T00:00:00") for meaning in meanings]
    fitting = [meaning for meaning in meanings if _fits(meaning, datatype.iri)]
    if len(fitting) == 1:
        return fitting[0], None
    if fitting:
        problem = f"is ambiguous; write {either(fitting)}"
    else:
        problem = f"is not a value of {datatype.written}" if meanings else _ADVICE[kind]
    return text, f"the example {quoted(text)} {problem}"


def outside_vocabulary(text: str, vocabulary: Vocabulary, ontology: Ontology) -> str | None:
    """What is wrong with an example that is none of a closed vocabulary's terms."""
    value, problems = read_fixed_value(text, ontology)
    value = value if value and not problems else FixedValue(label=text)
    label = (value.label or "").casefold()
    labels = (each for term in vocabulary.terms for _, each in (("", term.label), *term.labels))
    if vocabulary.open or value.iri in vocabulary.iris:
        return None
    if not value.iri and any(each and each.casefold() == label for each in labels):
        return None
    return f"the example {quoted(text)} is not in the vocabulary; write one of its terms"


def _fits(text: str, datatype: str) -> bool:
    """A date may be less exact than its datatype: a year is a fair example of a date."""
    allowed = _DATES[_DATES.index(datatype) :] if datatype in _DATES else [datatype]
    return any(is_well_formed(text, each) for each in allowed)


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
    date = f"{written}-{number:02}" + (f"-{int(day):02}" if day else "")
    return date if _fits(date, f"{XSD}date") else None


def _numbers(text: str, *, is_whole: bool) -> list[str]:
    """`12,5` and `1,234.5` have one meaning. As a decimal, `1,234` has two."""
    text = text.replace("\u2212", "-")
    as_in_xsd = r"[+-]?\d+" if is_whole else r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|-?INF|NaN"
    if re.fullmatch(as_in_xsd, text, re.ASCII):
        return [text]
    meanings: dict[str, None] = {}
    for point, separator in (".,", ",."):
        grouped = rf"[1-9]\d{{0,2}}(?:[{separator} '’\u00a0\u202f]\d{{3}})+"
        form = rf"([+-]?(?:\d+|{grouped}))(?:[{point}]({'00?' if is_whole else '[0-9]+'}))?"
        if found := re.fullmatch(form, text, re.ASCII):
            fraction = f".{found[2]}" if found[2] and not is_whole else ""
            meanings[re.sub(r"[^0-9+-]", "", found[1]) + fraction] = None
    return list(meanings)
