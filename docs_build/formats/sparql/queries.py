"""Queries that fetch a field's values, or those of all the fields of a model."""

import re
from collections.abc import Iterable, Sequence

from docs_build.formats.notation import Names, left_out
from docs_build.formats.sparql.graph_pattern import declarations, graph_pattern, string
from docs_build.pattern.selection import Selection, select_instances
from docs_build.rules.fields import infers
from docs_build.rules.inference import forms
from docs_build.text import one_line


def sparql(selection: Selection) -> str:
    """`?subject ?value` for a field; otherwise a row of `?subject ?field ?value` for each value."""
    names = Names(selection.catalog.ontology.prefixes)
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
        lines = _lines(selection, selection.fields[0].id, names, check_subject=False)
        body = [*_subjects(_instances_of_users(selection, names)), *lines]
    elif selection.is_field:
        body = _lines(selection, selection.fields[0].id, names)
    else:
        comments.insert(1, "One row for each value of each field.")
        body = _all_fields(selection, names)
    columns = "?subject ?value" if selection.is_field else "?subject ?field ?value"
    query = [*map(_comment, comments), *declarations(names), ""]
    query += [f"SELECT DISTINCT {columns} WHERE {{", *_indented(body), "}"]
    if not selection.is_field:
        query.append("ORDER BY ?subject ?field ?value")
    return "\n".join(query) + "\n"


def union(branches: Sequence[Sequence[str]]) -> list[str]:
    lines = ["{"]
    for branch in branches:
        lines += [*_indented(branch), "} UNION {"]
    return [*lines[:-1], "}"]


def with_binding(lines: Sequence[str], value: str, variable: str) -> list[str]:
    """Virtuoso refuses a branch of a UNION that has a FILTER and a BIND side by side."""
    group = ["{", *_indented(lines), "}"] if lines else []
    return [*group, f"BIND ({value} AS {variable})"]


def _lines(
    selection: Selection, field_id: str | None, names: Names, *, check_subject: bool = True
) -> tuple[str, ...]:
    """With the project's `infer`, so that the query finds what the site has counted."""
    catalog = selection.catalog
    properties = {edge.property for edge in selection.pattern.edges} if infers(catalog) else ()
    inferred = {prop: forms(catalog.ontology, prop, True) for prop in properties}
    return graph_pattern(
        selection, field_id, names, check_subject=check_subject, inferred=inferred
    ).lines


def _all_fields(selection: Selection, names: Names) -> list[str]:
    branches = [
        (
            _comment(route.field.name),
            *with_binding(
                _lines(selection, id_, names, check_subject=False),
                string(id_),
                "?field",
            ),
        )
        for id_, route in selection.pattern.routes.items()
    ]
    return [*_subjects(_lines(selection, None, names)), *union(branches)]


def _instances_of_users(selection: Selection, names: Names) -> list[str]:
    alike: dict[tuple[str, ...], list[str]] = {}
    for model in selection.users:
        lines = _lines(select_instances(selection.catalog, model), None, names)
        alike.setdefault(lines, []).append(model.name)
    if () in alike:  # a model of E1, of which everything is an instance
        return []
    branches = [[_comment(", ".join(models)), *lines] for lines, models in alike.items()]
    return union(branches) if len(branches) > 1 else branches[0]


def _subjects(lines: Sequence[str]) -> list[str]:
    """A subquery, which keeps the differentiator's variables apart from those of the fields."""
    return ["{ SELECT DISTINCT ?subject WHERE {", *_indented(lines), "} }"] if lines else []


def _comment(text: str) -> str:
    # `\u000A` would end the comment in an engine that expands such escapes before it parses.
    return "# " + re.sub(r"\\(?=[uU])", r"\\ ", one_line(text))


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]
