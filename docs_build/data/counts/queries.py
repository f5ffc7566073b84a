"""The queries behind counts and samples.

They hold no name, id or description, so that editing those leaves their answers in the cache.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from docs_build.data.counts.coverage import Count
from docs_build.data.stores.results import SAFE_IRI, WRONG_ANSWER, NoAnswer, Row, read_numbers
from docs_build.formats.notation import Names
from docs_build.formats.sparql.graph_pattern import GraphPatterns
from docs_build.formats.sparql.matches import Reading
from docs_build.formats.sparql.syntax import declarations, union, with_binding
from docs_build.ontology.terms import Kind
from docs_build.pattern.selection import Selection
from docs_build.rules.fields import RuleStep
from docs_build.rules.inference import Form
from docs_build.rules.nodes import LABELS

MAX_ROWS = 5000
LABEL_COLUMNS = ("_label1", "_label2", "_label3", "_label4", "_label5")
"""Best first: a label, a preferred label, its own text, a name, an identifier."""

_TOTAL = "SELECT (COUNT(DISTINCT ?subject) AS ?subjects)"


@dataclass(frozen=True)
class Details:
    """A query for some subjects' values. `?field` is a field's place in the list asked for."""

    query: str
    columns: Mapping[str, tuple[str, ...]]
    """By field id, the variable or constant of each node on the way to its value."""


def record_count(selection: Selection, reading: Reading) -> str:
    patterns = GraphPatterns(selection, reading)
    return _query(patterns.names, _TOTAL, patterns.records())


def mention_count(selection: Selection, reading: Reading) -> str:
    patterns = GraphPatterns(selection, reading)
    return _query(patterns.names, _TOTAL, patterns.mentions())


def stating_count(
    selection: Selection, before: RuleStep | None, form: Form, step: RuleStep, reading: Reading
) -> str:
    """How many things state the step in this form, such as by a subproperty."""
    patterns = GraphPatterns(selection, reading)
    return _query(patterns.names, _TOTAL, patterns.stating(before, form, step))


def read_total(rows: list[Row]) -> int:
    return read_numbers(rows, "subjects")[0]


def field_count(selection: Selection, field_id: str, reading: Reading) -> str:
    patterns = GraphPatterns(selection, reading)
    head = "SELECT (COUNT(DISTINCT ?subject) AS ?subjects) (COUNT(*) AS ?values)"
    lines = patterns.record_values(field_id).lines
    return _query(patterns.names, head, ["SELECT DISTINCT ?subject ?value WHERE {", *lines, "}"])


def read_count(rows: list[Row]) -> Count:
    count = Count(*read_numbers(rows, "subjects", "values"))
    if count.subjects > count.values or (count.values and not count.subjects):
        raise NoAnswer(WRONG_ANSWER)
    return count


def value_properties(selection: Selection, field_id: str, reading: Reading) -> str:
    """The properties that the field's values have."""
    # Joined to a subquery, `?value ?property ?next` makes Oxigraph hold every statement in memory.
    patterns = GraphPatterns(selection, replace(reading, scans=False))
    lines = ["?value ?property ?next .", *patterns.record_values(field_id).lines]
    return _query(patterns.names, "SELECT DISTINCT ?property", lines)


def read_properties(rows: list[Row]) -> frozenset[str]:
    if any("property" not in row for row in rows):
        raise NoAnswer(WRONG_ANSWER)
    return frozenset(row["property"].text for row in rows)


def first_subjects(
    selection: Selection, field_ids: Sequence[str], reading: Reading, limit: int
) -> str:
    """The first IRIs of the records that fill any of these fields; without fields, of all."""
    patterns = GraphPatterns(selection, reading)
    branches = [patterns.record_values(id_).lines for id_ in field_ids]
    branches = branches or [patterns.records()]
    return _first(patterns.names, [*union(branches), "FILTER isIRI(?subject)"], limit)


def first_among(
    selection: Selection, field_id: str, reading: Reading, limit: int, records: Sequence[str]
) -> str:
    """The first of these records that fill the field."""
    patterns = GraphPatterns(selection, replace(reading, scans=False))
    listed = f"VALUES ?subject {{ {' '.join(f'<{iri}>' for iri in records)} }}"
    return _first(patterns.names, [listed, *patterns.values(field_id).lines], limit)


def _first(names: Names, lines: Sequence[str], limit: int) -> str:
    body = ["{ SELECT DISTINCT ?subject WHERE {", *lines, "} }"]
    return _query(names, "SELECT ?subject", body, f"ORDER BY STR(?subject) LIMIT {limit}")


def read_subjects(rows: list[Row]) -> list[str]:
    if any("subject" not in row or row["subject"].kind != "uri" for row in rows):
        raise NoAnswer(WRONG_ANSWER)
    return [row["subject"].text for row in rows if SAFE_IRI.fullmatch(row["subject"].text)]


def details(
    selection: Selection, field_ids: Sequence[str], reading: Reading, iri: str | None
) -> Details:
    """Of one subject or, since no query can name one, of all those that are blank nodes.

    The rows with no `?field` give the subject's own labels.
    """
    patterns = GraphPatterns(selection, reading)
    names, subject = patterns.names, f"<{iri}>" if iri else "?subject"
    blank = [] if iri else ["FILTER isBlank(?subject)"]
    branches = [with_binding([] if iri else [*patterns.records(), *blank], subject, "?value")]
    columns = {}
    for place, id_ in enumerate(field_ids):
        found = patterns.values(id_, subject) if iri else patterns.record_values(id_)
        branches.append(with_binding([*found.lines, *blank], str(place), "?field"))
        columns[id_] = tuple(found.terms)
    variables = ["?subject"] * (not iri) + ["?field"] * bool(field_ids) + ["?value"]
    variables += [term for terms in columns.values() for term in terms if term.startswith("?")]
    variables += [f"?{name}" for name in LABEL_COLUMNS]
    head = f"SELECT DISTINCT {' '.join(dict.fromkeys(variables))}"
    body = [*union(branches), "OPTIONAL {", *union(_labels(selection, names)), "}"]
    # Virtuoso refuses to order by a variable that nothing binds.
    by_field = 'ORDER BY (BOUND(?field)) (IF(isBlank(?value), "", STR(?value))) ?field '
    order = by_field if iri and field_ids else ""
    return Details(_query(names, head, body, f"{order}LIMIT {MAX_ROWS}"), columns)


def read_details(rows: list[Row]) -> list[Row]:
    if any("value" not in row for row in rows):
        raise NoAnswer(WRONG_ANSWER)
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


def _query(names: Names, head: str, body: Iterable[str], tail: str = "") -> str:
    return "\n".join([*declarations(names), f"{head} WHERE {{", *body, "}", tail])
