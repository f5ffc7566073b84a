"""Every check run on every model and field, each fault with all the rows that it holds for."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.checks import fit, nodes, notation, values
from docs_build.checks.scope import Fault, Scope, in_words
from docs_build.findings import Finding
from docs_build.sources.memory import Memory

_Check = Callable[[Scope], Iterable[Fault]]

PATH_CHECKS: tuple[_Check, ...] = (
    notation.missing_paths,
    notation.spellings,
    fit.written_roots,
    fit.domains_and_ranges,
    nodes.node_conflicts,
    nodes.indistinguishable_fields,
)
"""These may look only at the ontology, the root classes, and the fields' ids and paths."""
OTHER_CHECKS: tuple[_Check, ...] = (values.value_types, values.expected_classes)


@dataclass(frozen=True)
class Rows:
    """The row or rows that a fault holds for, in one model or (None) as they are defined."""

    model: Model | None
    fields: tuple[Field, ...]


@dataclass
class RowFinding:
    finding: Finding
    """Without `advice`, and not yet naming its models."""
    advice: str = ""
    of_model: bool = False
    is_reversed: bool = False
    rows: list[Rows] = field(default_factory=list)


def run_checks(catalog: Catalog, memory: Memory) -> list[RowFinding]:
    models = (*catalog.collections, *catalog.models)
    targets = {model.key: model for model in models}
    owners = {model.location.file: model.id for model in models}
    found: dict[Finding, RowFinding] = {}

    def check(scope: Scope, *, in_use: bool = False) -> None:
        others = (fault for each in OTHER_CHECKS for fault in each(scope))
        for fault in (*_path_faults(scope, memory), *others):
            where = fault.location or fault.field.path_location
            finding = where.finding(
                fault.code, fault.message, field=fault.field.id, model=owners.get(where.file)
            )
            # Outside a model, a shared node lacks the classes that other fields give it.
            if in_use and fault.code in ("domain", "range") and finding not in found:
                continue
            # A fault that several of a field's paths repeat is reported at the first of them.
            if finding not in found:
                line = where.line + (fault.field.path_offsets[fault.path] if fault.path else 0)
                placed = replace(finding, line=line, cause=fault.cause)
                found[finding] = RowFinding(placed, fault.advice, fault.of_model, fault.is_reversed)
            rows = (fault.field, fault.other) if fault.other else (fault.field,)
            found[finding].rows.append(Rows(scope.model, rows))

    for model in models:
        check(Scope(catalog, model, model.fields, targets))
    faulty = {finding.field for finding in found}
    uses = {(row.id, row.path_location): row for model in models for row in model.fields}
    for each in catalog.fields.values():
        row = uses.get((each.id, each.path_location))
        # A definition needs no check of its own where a row that equals it had no fault.
        if not row or each.id in faulty or (row.type, row.expects) != (each.type, each.expects):
            check(Scope(catalog, None, (each,), targets), in_use=bool(row))
    return list(found.values())


def _path_faults(scope: Scope, memory: Memory) -> list[Fault]:
    paths = tuple((each.id, each.typed_paths) for each in scope.fields)
    key = ("path faults", scope.ontology, scope.classes, paths, scope.catalog.settings.languages)
    faults = memory.get(key, lambda: [fault for check in PATH_CHECKS for fault in check(scope)])
    # Those of an earlier load hold that load's fields, whose lines may have moved since.
    by_id = {each.id: each for each in scope.fields} if faults else {}
    return [
        replace(fault, field=by_id[fault.field.id], other=fault.other and by_id[fault.other.id])
        for fault in faults
    ]


def with_rows(catalog: Catalog, found: Iterable[Finding]) -> Iterator[RowFinding]:
    """The findings of reading the sources, each with the rows that it holds for."""
    uses: dict[str, list[tuple[Model, Field]]] = {}
    for model in (*catalog.collections, *catalog.models):
        for row in model.fields:
            uses.setdefault(row.id, []).append((model, row))
    for finding in found:
        definition = catalog.fields.get(finding.field or "")
        rows = [
            Rows(model, (row,))
            for model, row in uses.get(finding.field or "", ())
            if _holds(finding, model, row, definition)
        ]
        if definition and definition.location.file == finding.file:
            rows.append(Rows(None, (definition,)))
        yield RowFinding(finding, rows=rows)


def _holds(finding: Finding, model: Model, row: Field, definition: Field | None) -> bool:
    if finding.code == "expects-unknown" and all(each.key or each.url for each in row.expects):
        return False
    if finding.file in (model.location.file, row.location.file, row.path_location.file):
        return True
    inherited = definition is not None and definition.location.file == finding.file
    return finding.model == model.id or inherited


def worded(found: RowFinding) -> Finding:
    """The finding in full, naming the models where they matter and the file does not show it."""
    finding, message = found.finding, found.finding.message
    models = list({rows.model.key: rows.model for rows in found.rows if rows.model}.values())
    if found.of_model and models:
        finding = replace(finding, model=models[0].id)
        if len(models) > 1 or models[0].location.file != finding.file:
            message += f" (in {in_words([model.name for model in models])})"
    return replace(finding, message=f"{message}; {found.advice}" if found.advice else message)
