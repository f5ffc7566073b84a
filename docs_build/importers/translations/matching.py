"""Which of the project's fields each row of a translated file is."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from docs_build.catalog.entries import Catalog, Field
from docs_build.importers.drafts import paths_of
from docs_build.languages import original
from docs_build.paths import read_path
from docs_build.paths.steps import Path
from docs_build.sources.values import normal_id
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark, excerpt, worded
from docs_build.text import first_few, without_accents

_MOST_NAMED = 4


def matched_ids(
    rows: Sequence[FieldRow], project: Catalog, remarks: list[Remark]
) -> dict[int, str]:
    """A field's id by the number of its row. The rows that are left out go to `remarks`."""
    ids = {
        n: id_ for n, row in enumerate(rows) if (id_ := _typed_id(row, project)) in project.fields
    }
    taken = set(ids.values())
    by_steps: dict[Hashable, list[Field]] = {}
    for field in project.fields.values():
        if field.paths and field.id not in taken:
            by_steps.setdefault(_steps(field.paths[0]), []).append(field)
    paths = {n: _paths(row, project) for n, row in enumerate(rows) if n not in ids}
    candidates = {
        n: _likeliest(rows[n], own, by_steps.get(_steps(own[0]), [])) if own else []
        for n, own in paths.items()
    }
    ids |= _one_to_one(candidates)
    ids |= _one_to_one(_by_section(candidates, rows, ids, project))
    certain = set(ids)
    ids |= _one_to_one(
        {n: _by_similar_labels(paths[n], left) for n, left in _still_unmatched(candidates, ids)}
    )
    ids |= _one_to_one(dict(_still_unmatched(candidates, ids)))
    for n, fields in candidates.items():
        if n in ids and n not in certain:
            message = worded(
                '{} is "{}", the likeliest of the fields with its path', _row_name(rows[n]), ids[n]
            )
            remarks.append(Remark(rows[n].location, "assumed", message))
        elif n not in ids:
            remarks.append(Remark(rows[n].location, "skipped", _why_unmatched(rows[n], fields)))
    return ids


def _typed_id(row: FieldRow, project: Catalog) -> str:
    """An opened field's row, such as `J.3/M.2`, holds the texts of its collection's field."""
    parts = normal_id(str(row.values.get("id", ""))).split("/")
    endings = ("/".join(parts[start:]) for start in range(len(parts)))
    return next((id_ for id_ in endings if id_ in project.fields), "")


def _paths(row: FieldRow, project: Catalog) -> list[Path]:
    paths = [read_path(text, project.ontology)[0] for text in paths_of(row)]
    return [path for path in paths if path] if paths and paths[0] else []


def _steps(path: Path) -> Hashable:
    """Without node ids and fixed values, which a translation may word in its own language."""
    return tuple((step.property, frozenset(step.node.classes)) for step in path.steps)


def _likeliest(row: FieldRow, paths: Sequence[Path], fields: Sequence[Field]) -> list[Field]:
    """Of the fields that take the same steps, those that agree with the row in the most."""
    fields = [field for field in fields if not _contradicts(paths, field.paths)]
    likenesses: tuple[Callable[[Field], bool], ...] = (
        lambda field: field.paths[0].root == paths[0].root,
        lambda field: _shape(field.paths) == _shape(paths),
        lambda field: field.paths[0].end.datatype == paths[0].end.datatype,
        lambda field: _labels(field.paths) == _labels(paths),
        lambda field: _node_ids(field.paths) == _node_ids(paths) != [],
        lambda field: field.system_name == row.values.get("system_name"),
    )
    for is_alike in likenesses:
        fields = list(filter(is_alike, fields)) or fields
    return fields


def _shape(paths: Iterable[Path]) -> Counter[Hashable]:
    """The steps of all the paths, with the places of their fixed values and those values' IRIs."""
    return Counter(
        (_steps(path), tuple(s.node.fixed and (s.node.fixed.iri or "") for s in path.steps))
        for path in paths
    )


def _labels(paths: Iterable[Path]) -> set[str]:
    fixed = (step.node.fixed for path in paths for step in path.steps)
    return {value.label for value in fixed if value and value.label}


def _node_ids(paths: Sequence[Path]) -> list[str]:
    """Without those such as `event-2`, which an import numbers in the order of its page."""
    ids = (step.node.id for step in paths[0].steps)
    return [id_ for id_ in ids if id_ and not re.fullmatch(r"[a-z-]+(-\d+)?", id_)]


def _still_unmatched(
    candidates: Mapping[int, Sequence[Field]], ids: Mapping[int, str]
) -> list[tuple[int, list[Field]]]:
    """The rows that are not matched yet, each with the fields that it may still be."""
    taken = set(ids.values())
    return [
        (n, [field for field in fields if field.id not in taken])
        for n, fields in candidates.items()
        if n not in ids
    ]


def _by_similar_labels(paths: Sequence[Path], fields: Sequence[Field]) -> list[Field]:
    """Those whose fixed values share most words with the row's: `Biographie` and `Biography`."""

    def stems(some: Iterable[Path]) -> set[str]:
        letters = without_accents(" ".join(_labels(some)))
        return {word[:5] for word in re.findall(r"\w{4,}", letters)}

    shared = [len(stems(paths) & stems(field.paths)) for field in fields]
    return [field for field, n in zip(fields, shared, strict=True) if n and n == max(shared)]


def _contradicts(ones: Iterable[Path], others: Iterable[Path]) -> bool:
    """Whether both have fixed values with IRIs, and none in common."""
    first, second = (
        {s.node.fixed.iri for path in paths for s in path.steps if s.node.fixed} - {None}
        for paths in (ones, others)
    )
    return bool(first and second) and first.isdisjoint(second)


def _one_to_one(candidates: Mapping[int, Sequence[Field]]) -> dict[int, str]:
    """The rows that fit one field, where no other row fits that field alone."""
    single = {n: fields[0].id for n, fields in candidates.items() if len(fields) == 1}
    counts = Counter(single.values())
    return {n: id_ for n, id_ in single.items() if counts[id_] == 1}


def _by_section(
    candidates: Mapping[int, Sequence[Field]],
    rows: Sequence[FieldRow],
    ids: Mapping[int, str],
    project: Catalog,
) -> dict[int, list[Field]]:
    """Rows that are matched show which section is which, and that narrows down the others."""
    homes: dict[str, set[tuple[str, str]]] = {}
    for model in project.models:
        for section in model.sections:
            for field in section.fields:
                homes.setdefault(field.id, set()).add((model.key, original(section.name)))
    same: dict[str, set[tuple[str, str]]] = {}
    for n, id_ in ids.items():
        same.setdefault(rows[n].section, set()).update(homes.get(id_, ()))
    return {
        n: [f for f in fields if homes.get(f.id, set()) & same.get(rows[n].section, set())]
        for n, fields in _still_unmatched(candidates, ids)
        if rows[n].section
    }


def _row_name(row: FieldRow) -> str:
    return excerpt(str(row.values.get("name") or row.values.get("id") or "a row"))


def _why_unmatched(row: FieldRow, fields: Sequence[Field]) -> str:
    what = _row_name(row)
    if not fields:
        return worded("{} has neither the id nor the path of a field of the project", what)
    ids = first_few([field.id for field in fields], _MOST_NAMED)
    return worded('{} needs an id, as several rows or fields have its path: "{}"', what, ids)
