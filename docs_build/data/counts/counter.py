"""Which questions each model asks, and what their answers add up to."""

from collections.abc import Mapping, Sequence

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.data.counts import queries as questions
from docs_build.data.counts.coverage import Count, ModelCoverage, SampleRow, SampleTable
from docs_build.data.counts.query_cache import Answers
from docs_build.data.counts.samples import row_order, sample_row
from docs_build.data.counts.summaries import from_summary, groups, summary_key, to_summary
from docs_build.data.stores.results import Row, Value
from docs_build.pattern.selection import Selection, select_model

_EMPTY = Count(0, 0)

_Group = tuple[str, ...]
"""The ids of the fields in one sample table. The instances themselves are the group of none."""


def survey(catalog: Catalog, answers: Answers, samples: int) -> dict[str, ModelCoverage]:
    found = {}
    for number, model in enumerate(catalog.models, 1):
        answers.topic = f"Counting {model.name} in the data ({number} of {len(catalog.models)})"
        key = summary_key(catalog, model, samples)
        if summary := answers.known.summaries.get(key):
            found[model.key], answers.summaries[key] = from_summary(summary, model), summary
        elif model.classes and (coverage := _model(catalog, model, answers, samples)):
            found[model.key] = coverage
            if answers.is_complete:
                answers.summaries[key] = to_summary(coverage)
    return found


def _model(catalog: Catalog, model: Model, answers: Answers, samples: int) -> ModelCoverage | None:
    selection = select_model(catalog, model)
    [total] = answers.get([questions.instance_count(selection)], questions.read_count)
    if total is None:
        return None
    no_tables = ((),) * len(model.sections)
    if not total.subjects:
        return ModelCoverage(0, (), dict.fromkeys(selection.pattern.routes, _EMPTY), no_tables)
    counts = _counts(selection, answers)
    if not samples:
        return ModelCoverage(total.subjects, (), counts, no_tables)

    sections = [groups(section) for section in model.sections]
    sizes = {(): total.subjects} | {
        group: most
        for section in sections
        for group in map(_ids, section.values())
        if all(id_ in counts for id_ in group)
        and (most := max(counts[id_].subjects for id_ in group))
    }
    rows = _sample_rows(selection, sizes, counts, answers, samples)
    tables = tuple(
        tuple(
            SampleTable(name, fields, found)
            for name, fields in section.items()
            if (found := rows.get(_ids(fields)))
        )
        for section in sections
    )
    return ModelCoverage(total.subjects, tuple(row.subject for row in rows[()]), counts, tables)


def _counts(selection: Selection, answers: Answers) -> dict[str, Count]:
    """A field that needs a property which the data never uses is empty without asking."""
    routes = selection.pattern.routes
    needs = {
        id_: [edge.property for path in route.paths for edge in path]
        for id_, route in routes.items()
    }
    terms = [*dict.fromkeys(term for needed in needs.values() for term in needed)]
    uses = answers.get([*map(questions.property_count, terms)], questions.read_count)
    unused = {term for term, count in zip(terms, uses, strict=True) if count == _EMPTY}
    asked = [id_ for id_ in routes if unused.isdisjoint(needs[id_])]
    queries = [questions.field_count(selection, id_) for id_ in asked]
    answered = dict(zip(asked, answers.get(queries, questions.read_count), strict=True))
    return {id_: count for id_ in routes if (count := answered.get(id_, _EMPTY)) is not None}


def _ids(fields: Sequence[Field]) -> _Group:
    return tuple(field.id for field in fields)


def _sample_rows(
    selection: Selection,
    sizes: Mapping[_Group, int],
    counts: Mapping[str, Count],
    answers: Answers,
    samples: int,
) -> dict[_Group, tuple[SampleRow, ...]]:
    """`sizes` says how many subjects each group has at least."""
    queries = [
        questions.first_subjects(selection, _leading(group, counts, sizes[()], samples), samples)
        for group in sizes
    ]
    wanted: list[tuple[_Group, str | None]] = []
    for group, iris in zip(sizes, answers.get(queries, questions.read_subjects), strict=True):
        wanted += [(group, iri) for iri in (iris or ())[:samples]]
        if iris is not None and len(iris) < min(samples, sizes[group]):
            wanted.append((group, None))
    asked = [
        questions.details(selection, [id_ for id_ in group if counts[id_].values], iri)
        for group, iri in wanted
    ]
    answered = answers.get([details.query for details in asked], questions.read_details)
    found: dict[_Group, list[SampleRow]] = {group: [] for group in sizes}
    for (group, iri), details, rows in zip(wanted, asked, answered, strict=True):
        subjects = [rows or []] if iri else _by_subject(rows or [])
        made = [row for part in subjects if (row := sample_row(selection, group, details, part))]
        filled = [row for row in made if not group or any(map(any, row.lines))]
        found[group] += sorted(filled, key=row_order)
    return {group: tuple(rows[:samples]) for group, rows in found.items()}


def _leading(group: _Group, counts: Mapping[str, Count], instances: int, samples: int) -> list[str]:
    """The fields to look for subjects in: the fullest alone, where it has enough."""
    if any(counts[id_].subjects == instances for id_ in group):
        return []  # the first instances will do, and they are asked for anyway
    filled = [id_ for id_ in group if counts[id_].subjects]
    enough = [id_ for id_ in filled if counts[id_].subjects >= samples]
    return [max(enough, key=lambda id_: counts[id_].subjects)] if enough else filled


def _by_subject(rows: list[Row]) -> list[list[Row]]:
    # Blank nodes have no order, so a list of them that was cut short differs from run to run.
    if len(rows) >= questions.MAX_ROWS:
        return []
    parts: dict[Value | None, list[Row]] = {}
    for row in rows:
        parts.setdefault(row.get("subject"), []).append(row)
    return list(parts.values())
