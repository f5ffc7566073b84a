"""Queries that fetch a field's values, or those of all the fields of a model."""

import re
from collections.abc import Sequence

from docs_build.formats.notation import Names, left_out
from docs_build.formats.sparql.graph_pattern import GraphPatterns
from docs_build.formats.sparql.matches import Reading
from docs_build.formats.sparql.syntax import declarations, indented, string, union, with_binding
from docs_build.pattern.selection import Selection, select_model
from docs_build.rules.inference import infers
from docs_build.text import one_line


def sparql(selection: Selection) -> str:
    """`?subject ?value` for a field; otherwise a row of `?subject ?field ?value` for each value."""
    names = Names(selection.catalog.ontology)
    reading = Reading(infers(selection.catalog))
    routes, model = selection.pattern.routes, selection.model
    title = selection.name
    if selection.is_field:
        title = f"{title} ({selection.fields[0].id})"
    if model and model.name != title:
        title = f"{model.name}: {title}"
    comments = [title]
    comments += [left_out(field) for field in selection.fields if field.id not in routes]
    body: Sequence[str]
    if not routes:
        body = ["FILTER (false)"]
    elif selection.users:
        body = _in_its_models(selection, reading, names)
    elif selection.is_field:
        body = GraphPatterns(selection, reading, names).record_values(selection.fields[0].id).lines
    else:
        comments.insert(1, "One row for each value of each field.")
        body = _all_fields(selection, GraphPatterns(selection, reading, names))
    columns = "?subject ?value" if selection.is_field else "?subject ?field ?value"
    query = [*map(_comment, comments), *declarations(names), ""]
    query += [f"SELECT DISTINCT {columns} WHERE {{", *indented(body), "}"]
    if not selection.is_field:
        query.append("ORDER BY ?subject ?field ?value")
    return "\n".join(query) + "\n"


def _all_fields(selection: Selection, patterns: GraphPatterns) -> list[str]:
    branches = [
        (
            _comment(route.field.name),
            *with_binding(patterns.values(id_).lines, string(id_), "?field"),
        )
        for id_, route in selection.pattern.routes.items()
    ]
    return [*_subjects(patterns.records()), *union(branches)]


def _in_its_models(selection: Selection, reading: Reading, names: Names) -> list[str]:
    """A field has a branch of its own for a model in which narrower fields take other values."""
    id_ = selection.fields[0].id
    by_values: dict[tuple[str, ...], dict[tuple[str, ...], list[str]]] = {}
    for model in selection.users:
        patterns = GraphPatterns(select_model(selection.catalog, model), reading, names)
        by_records = by_values.setdefault(tuple(patterns.values(id_).lines), {})
        by_records.setdefault(tuple(patterns.records(id_)), []).append(model.name)
    branches = []
    for values, by_records in by_values.items():
        records = [[_comment(", ".join(models)), *lines] for lines, models in by_records.items()]
        branches.append([*_subjects(_any_branch(records)), *values])
    return _any_branch(branches)


def _any_branch(branches: Sequence[list[str]]) -> list[str]:
    return union(branches) if branches[1:] else branches[0]


def _subjects(lines: Sequence[str]) -> list[str]:
    """A group, and no subquery: after one, Virtuoso loses rows of a UNION with inverse steps."""
    return ["{", *indented(lines), "}"] if lines else []


def _comment(text: str) -> str:
    # `\u000A` would end the comment in an engine that expands such escapes before it parses.
    return "# " + re.sub(r"\\(?=[uU])", r"\\ ", one_line(text))
