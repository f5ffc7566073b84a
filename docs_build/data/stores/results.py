"""Answers to SELECT queries, in one form wherever they come from."""

import json
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple
from xml.etree import ElementTree

from docs_build.findings import SourceError
from docs_build.reading.xml_limits import guard_xml

STRING = "http://www.w3.org/2001/XMLSchema#string"
SAFE_IRI = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]*')
"""Some stores hold IRIs that no query can spell."""
WRONG_ANSWER = "gave an answer that does not fit the query"

_DATES = {STRING.replace("string", name) for name in ("dateTime", "date", "gYearMonth", "gYear")}
_RESULTS = "{http://www.w3.org/2005/sparql-results#}"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_NONSENSE = "answered with something other than SPARQL results"


class Value(NamedTuple):
    kind: str
    """`uri`, `bnode` or `literal`."""
    text: str
    language: str = ""
    datatype: str = ""
    """Empty for a text, with or without a language."""


STATEMENT = Value("literal", "(a statement)")
"""Stands for a quoted triple."""

Row = Mapping[str, Value]
Ask = Callable[[str], list[Row]]


class NoAnswer(Exception):
    """Completes the sentence "The endpoint …", and holds no credentials."""


class Refused(NoAnswer):
    """One query got no answer, though others may."""


def read_results(body: bytes) -> list[Row]:
    """SPARQL results in JSON or XML."""
    try:
        if body.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
            return _from_xml(body)
        bindings = json.loads(body)["results"]["bindings"]
        if not isinstance(bindings, list):
            raise NoAnswer(_NONSENSE)
        return [{name: _from_json(term) for name, term in row.items()} for row in bindings]
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        SourceError,
        ElementTree.ParseError,
    ):
        raise NoAnswer(_NONSENSE) from None


def read_numbers(rows: list[Row], *columns: str) -> list[int]:
    """The one row of a query that counts."""
    # A server that is set to give what it has when its time runs out may have no row yet.
    if not rows:
        raise Refused("gave no row for a count, as servers do that run out of time")
    texts = [row[name].text if name in row else "" for row in rows for name in columns]
    if len(rows) != 1 or not all(re.fullmatch("[0-9]{1,18}", text) for text in texts):
        raise NoAnswer(WRONG_ANSWER)
    return [int(text) for text in texts]


def _from_json(term: Mapping[str, Any]) -> Value:
    return _value(term["type"], term["value"], term.get("xml:lang", ""), term.get("datatype", ""))


def _from_xml(body: bytes) -> list[Row]:
    guard_xml(body, "answer")
    results = ElementTree.fromstring(body).find(f"{_RESULTS}results")
    if results is None:
        raise NoAnswer(_NONSENSE)
    return [{each.attrib["name"]: _from_element(each[0]) for each in row} for row in results]


def _from_element(term: ElementTree.Element) -> Value:
    kind = term.tag.removeprefix(_RESULTS)
    return _value(kind, term.text or "", term.get(_LANGUAGE, ""), term.get("datatype", ""))


def _value(kind: str, text: str, language: str, datatype: str) -> Value:
    if kind == "triple":
        return STATEMENT
    # JSON can spell half of a surrogate pair, which no page can hold.
    text = text.encode("utf-8", "replace").decode("utf-8")
    if kind in ("uri", "bnode"):
        return Value(kind, text)
    if text.startswith("-") and datatype in _DATES:
        # Virtuoso gives the year -0044 back as -044.
        text = re.sub(r"^-([0-9]{3})\b", r"-0\1", text)
    return Value(
        "literal", text, language.lower(), "" if language or datatype == STRING else datatype
    )
