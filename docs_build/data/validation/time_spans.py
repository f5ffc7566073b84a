"""Whether a time-span begins after it ends."""

import re
from datetime import datetime

from docs_build.data.stores.graph import Description
from docs_build.data.stores.results import Value
from docs_build.ontology import Ontology
from docs_build.ontology.datatypes import is_well_formed
from docs_build.ontology.terms import Kind
from docs_build.rules.literals import DATES

# The end of the begin (P81a) may follow the begin of the end (P81b), where nothing is certain.
_IN_ORDER = (("P82a", "P82b"), ("P82a", "P81b"), ("P81a", "P82b"))
_PARTS = re.compile(r"(-?\d+)(?:-(\d\d)(?!:)(?:-(\d\d)(?!:)(?:T(\d\d):(\d\d):(\d\d))?)?)?")


class TimeSpans:
    def __init__(self, ontology: Ontology) -> None:
        self._pairs = [
            [ontology.term(code, Kind.PROPERTY).iri for code in pair] for pair in _IN_ORDER
        ]

    def reversed_dates(self, span: Description) -> tuple[str, Value, Value] | None:
        """The property of its begin, that begin, and an end before it."""
        for begin_key, end_key in self._pairs:
            if begin_key in span and end_key in span:
                pairs = [(b, e) for b in _dates(span, begin_key) for e in _dates(span, end_key)]
                if pairs and all(_is_after(*pair) for pair in pairs):
                    return begin_key, *min(pairs)
        return None


def _dates(span: Description, key: str) -> list[Value]:
    literals = (each for each in span[key] if isinstance(each, Value))
    return [v for v in literals if v.datatype in DATES and is_well_formed(v.text, v.datatype)]


def _is_after(begin: Value, end: Value) -> bool:
    """At the precision that both have: March 1642 is not after 1642."""
    first, last = _parts(begin.text), _parts(end.text)
    shared = min(len(first), len(last))
    if shared == _PARTS.groups:
        try:
            return datetime.fromisoformat(begin.text) > datetime.fromisoformat(end.text)
        except (ValueError, TypeError):
            pass  # a year that Python cannot hold, or a time zone on only one of them
    return first[:shared] > last[:shared]


def _parts(text: str) -> list[int]:
    found = _PARTS.match(text)
    return [int(part) for part in found.groups() if part] if found else []
