"""What an ontology says about one term, and the index files that hold it."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from string import ascii_lowercase

from docs_build.ontology.editions import GENERAL, Edition
from docs_build.ontology.terms import Kind

INDEX = Path(__file__).with_name("index")
ANY_CLASS = "owl:Thing"
"""Read as E1, unless an inverse or a parent property says more."""
LITERAL = "rdfs:Literal"

DOUBLE_CODE = r"E33[_\ -]E?41"
"""The spellings of E33_E41, the one class with two codes."""
SWAPPED_CODE = re.compile(r"(?i)(?:[\w.-]+:)?E41[_ -]E?33[_ -]Linguistic[_ -]Appellation")
"""That class with its codes in the wrong order."""

_CODE = re.compile(
    rf"(?:({DOUBLE_CODE})|[A-Z]{{1,5}}\d{{1,6}}(?:\.\d{{1,3}})?[A-Z]{{0,2}})(?=[_ -]|$)", re.I
)
_LISTS = ("parents", "domain", "range")


@dataclass(frozen=True)
class Fact:
    """Terms are named by keys: `prefix:name`, or `:IRI` outside every ontology's namespace.

    Keys hold no namespace, so that one can move and a version can replace another.
    """

    key: str
    kind: Kind
    parents: tuple[str, ...] = ()
    domain: tuple[str, ...] = ()
    range: tuple[str, ...] = ()
    inverse: str = ""
    deprecated: str = ""
    """What a finding says after the term's name: `was removed in CRM 7; use E74 Group`."""
    note: str = ""
    labels: tuple[tuple[str, str], ...] = ()
    """Each language with its label. Those of the bundled ontologies are in `labels.py`."""


def code_of(name: str) -> str:
    """`P67i` for `P67i_is_referred_to_by`, or nothing."""
    match = _CODE.match(name)
    return "" if not match else "E33_E41" if match[1] else match[0]


def after_code(name: str) -> str:
    """`_is_referred_to_by` for `P67i_is_referred_to_by`; all of a name that has no code."""
    match = _CODE.match(name)
    return name[match.end() :] if match else name


def bare_name(name: str) -> str:
    """`has_type` for `P2_has_type` or `P2 has type`. A code alone stays, as does `md5_sum`."""
    while code_of(name).rstrip(ascii_lowercase).isupper() and (rest := after_code(name)[1:]):
        name = rest
    return name


def code_key(key: str) -> str:
    """`crm:p67i`, which every spelling of that term shares, or nothing."""
    prefix, _, name = key.partition(":")
    code = code_of(name) if prefix and prefix not in GENERAL else ""
    return code and f"{prefix}:{code.lower()}"


def read_index(edition: Edition) -> list[Fact]:
    terms = json.loads((INDEX / f"{edition.stem}.json").read_bytes())["terms"]
    return [
        Fact(
            key,
            Kind(term["kind"]),
            tuple(term.get("parents", ())),
            tuple(term.get("domain", ())),
            tuple(term.get("range", ())),
            term.get("inverse", ""),
            term.get("deprecated", ""),
        )
        for key, term in terms.items()
    ]


def index_text(edition: Edition, facts: Iterable[Fact]) -> str:
    """JSON with a term on each line, so that a change reads well in a diff."""
    header = edition.header
    credit = {
        "title": header.title,
        "version": header.version,
        "publisher": header.publisher,
        "licence": edition.licence or "not stated",
    }
    lines = []
    for fact in sorted(facts, key=lambda fact: fact.key):
        names = ("kind", *_LISTS, "inverse", "deprecated")
        term = {name: value for name in names if (value := getattr(fact, name))}
        lines.append(f"{json.dumps(fact.key)}:{json.dumps(term, separators=(',', ':'))}")
    body = ",\n".join(lines)
    return f'{{"source":{json.dumps(credit)},\n"terms":{{\n{body}\n}}}}\n'
