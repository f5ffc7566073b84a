"""The queries behind counts and samples.

They hold no name, id or description, so that editing those leaves their answers in the cache.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from docs_build.data.counts.coverage import Count
from docs_build.data.stores.results import NoAnswer, Row
from docs_build.formats.notation import Names
from docs_build.formats.sparql.graph_pattern import LABELS, declarations, graph_pattern
from docs_build.formats.sparql.queries import union
from docs_build.ontology.terms import Kind, Term
from docs_build.pattern.selection import Selection

MAX_ROWS = 5000
LABEL_COLUMNS = ("_label1", "_label2", "_label3", "_label4", "_label5")
"""Best first: a label, a preferred label, its own text, a name, an identifier."""

_WRONG = "gave an answer that does not fit the query"
_SAFE_IRI = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]*')


@dataclass(frozen=True)
class Details:
    """A query for some subjects' values. `?field` is a field's place in the list asked for."""

    query: str
    columns: Mapping[str, tuple[str, ...]]
    """By field id, the variable or constant of each node on the way to its value."""


def instance_count(selection: Selection) -> str:
    names = _names(selection)
    head = "SELECT (COUNT(DISTINCT ?subject) AS ?subjects) (COUNT(DISTINCT ?subject) AS ?values)"
    return _query(names, head, _instances(selection, None, names))


def field_count(selection: Selection, field_id: str) -> str:
    names = _names(selection)
    head = "SELECT (COUNT(DISTINCT ?subject) AS ?subjects) (COUNT(*) AS ?values)"
    lines = _instances(selection, field_id, names)
    return _query(names, head, ["SELECT DISTINCT ?subject ?value WHERE {", *lines, "}"])


def property_count(term: Term) -> str:
    """1 when anything in the data has this property, and otherwise 0."""
    head = "SELECT (COUNT(*) AS ?subjects) (COUNT(*) AS ?values)"
    return f"{head} WHERE {{ SELECT ?subject WHERE {{ ?subject <{term.iri}> ?value }} LIMIT 1 }}"


def read_count(rows: list[Row]) -> Count:
    texts = [row[name].text for row in rows for name in ("subjects", "values") if name in row]
    if len(rows) != 1 or not re.fullmatch("[0-9]{1,18} [0-9]{1,18}", " ".join(texts)):
        raise NoAnswer(_WRONG)
    count = Count(*map(int, texts))
    if count.subjects > count.values or (count.values and not count.subjects):
        raise NoAnswer(_WRONG)
    return count


def first_subjects(selection: Selection, field_ids: Sequence[str], limit: int) -> str:
    """The first IRIs of the instances that fill any of these fields; without fields, of all."""
    names = _names(selection)
    branches = [_instances(selection, id_, names) for id_ in field_ids]
    branches = branches or [_instances(selection, None, names)]
    lines = [*union(branches), "FILTER isIRI(?subject)"]
    body = ["{ SELECT DISTINCT ?subject WHERE {", *lines, "} }"]
    return _query(names, "SELECT ?subject", body, f"ORDER BY STR(?subject) LIMIT {limit}")


def read_subjects(rows: list[Row]) -> list[str]:
    if any("subject" not in row or row["subject"].kind != "uri" for row in rows):
        raise NoAnswer(_WRONG)
    # Some stores hold IRIs that no query can spell.
    return [row["subject"].text for row in rows if _SAFE_IRI.fullmatch(row["subject"].text)]


def details(selection: Selection, field_ids: Sequence[str], iri: str | None) -> Details:
    """Of one subject or, since no query can name one, of all those that are blank nodes.

    The rows with no `?field` give the subject's own labels.
    """
    names = _names(selection)
    subject = f"<{iri}>" if iri else "?subject"
    blank = [] if iri else ["FILTER isBlank(?subject)"]
    own = [] if iri else _instances(selection, None, names)
    branches = [[*own, *blank, f"BIND ({subject} AS ?value)"]]
    columns = {}
    for place, id_ in enumerate(field_ids):
        found = graph_pattern(selection, id_, names, subject=subject, check_subject=not iri)
        branches.append([*found.lines, *blank, f"BIND ({place} AS ?field)"])
        edges = selection.pattern.routes[id_].paths[0]
        columns[id_] = tuple(found.terms[edge.target] for edge in edges)
    variables = ["?subject"] * (not iri) + ["?field"] * bool(field_ids) + ["?value"]
    variables += [term for terms in columns.values() for term in terms if term.startswith("?")]
    variables += [f"?{name}" for name in LABEL_COLUMNS]
    head = f"SELECT DISTINCT {' '.join(dict.fromkeys(variables))}"
    body = [*union(branches), "OPTIONAL {", *union(_labels(selection, names)), "}"]
    order = 'ORDER BY (BOUND(?field)) (IF(isBlank(?value), "", STR(?value))) ?field ' if iri else ""
    return Details(_query(names, head, body, f"{order}LIMIT {MAX_ROWS}"), columns)


def read_details(rows: list[Row]) -> list[Row]:
    if any("value" not in row for row in rows):
        raise NoAnswer(_WRONG)
    return rows


def _labels(selection: Selection, names: Names) -> list[list[str]]:
    term = selection.catalog.ontology.term
    named, text = (names(term(code, Kind.PROPERTY).iri) for code in ("P1", "P190"))
    code = f"EXISTS {{ ?label a {names(term('E42', Kind.CLASS).iri)} }}"
    return [
        [f"?value {names(LABELS[0])} ?_label1 ."],
        [f"?value {names(LABELS[1])} ?_label2 ."],
        [f"?value {text} ?_label3 ."],
        [f"?value {named} ?label . ?label {text} ?_label4 . FILTER NOT {code}"],
        [f"?value {named} ?label . ?label {text} ?_label5 . FILTER {code}"],
    ]


def _instances(selection: Selection, field_id: str | None, names: Names) -> Sequence[str]:
    lines = graph_pattern(selection, field_id, names).lines
    # Everything that has a class is an E1.
    is_typed = bool(lines) and lines[0].startswith("?subject a ")
    return lines if is_typed else ("?subject a ?subject_class .", *lines)


def _names(selection: Selection) -> Names:
    return Names(selection.catalog.ontology.prefixes)


def _query(names: Names, head: str, body: Iterable[str], tail: str = "") -> str:
    return "\n".join([*declarations(names), f"{head} WHERE {{", *body, "}", tail])
