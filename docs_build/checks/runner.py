"""Every check run on every scope, with a fault that several rows share gathered into one case."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.checks import fit, nodes, notation, values
from docs_build.checks.scope import Fault, Scope
from docs_build.findings import Finding

CHECKS: tuple[Callable[[Scope], Iterable[Fault]], ...] = (
    notation.missing_paths,
    notation.spellings,
    fit.written_roots,
    fit.domains_and_ranges,
    nodes.node_conflicts,
    nodes.twins,
    values.value_types,
    values.expected_classes,
)


@dataclass(frozen=True)
class Place:
    """The row or rows that a fault holds for, in one model or (None) as they are defined."""

    model: Model | None
    fields: tuple[Field, ...]


@dataclass
class Case:
    finding: Finding
    """Without `advice`, and not yet naming its models."""
    advice: str = ""
    of_model: bool = False
    places: list[Place] = field(default_factory=list)


def checked_cases(catalog: Catalog) -> list[Case]:
    models = (*catalog.collections, *catalog.models)
    targets = {model.key: model for model in models}
    owners = {model.location.file: model.id for model in models}
    scopes = [Scope(catalog, model, model.fields, targets) for model in models]
    scopes += [Scope(catalog, None, (each,), targets) for each in catalog.fields.values()]
    used = {(row.id, row.path_location) for model in models for row in model.fields}
    cases: dict[Finding, Case] = {}
    for scope in scopes:
        for fault in (fault for check in CHECKS for fault in check(scope)):
            where = fault.location or fault.field.path_location
            finding = where.finding(
                fault.code, fault.message, field=fault.field.id, model=owners.get(where.file)
            )
            # Alone, a field lacks the classes that its neighbours give its nodes.
            in_use = scope.model is None and (fault.field.id, where) in used
            if in_use and fault.code in ("domain", "range") and finding not in cases:
                continue
            # A fault that several of a field's paths repeat is reported at the first of them.
            if finding not in cases:
                line = where.line + (fault.field.path_offsets[fault.path] if fault.path else 0)
                cases[finding] = Case(replace(finding, line=line), fault.advice, fault.of_model)
            rows = (fault.field, fault.other) if fault.other else (fault.field,)
            cases[finding].places.append(Place(scope.model, rows))
    return list(cases.values())


def found_cases(catalog: Catalog, found: Iterable[Finding]) -> Iterator[Case]:
    """The findings of reading the sources, each with the rows that it holds for."""
    rows: dict[str, list[tuple[Model, Field]]] = {}
    for model in (*catalog.collections, *catalog.models):
        for row in model.fields:
            rows.setdefault(row.id, []).append((model, row))
    for finding in found:
        definition = catalog.fields.get(finding.field or "")
        places = [
            Place(model, (row,))
            for model, row in rows.get(finding.field or "", ())
            if _holds(finding, model, row, definition)
        ]
        if definition and definition.location.file == finding.file:
            places.append(Place(None, (definition,)))
        yield Case(finding, places=places)


def _holds(finding: Finding, model: Model, row: Field, definition: Field | None) -> bool:
    if finding.code == "expects-unknown" and all(each.key or each.url for each in row.expects):
        return False
    if finding.file in (model.location.file, row.location.file, row.path_location.file):
        return True
    inherited = definition is not None and definition.location.file == finding.file
    return finding.model == model.id or inherited


def worded(case: Case, places: Iterable[Place]) -> Finding:
    """The finding in full, naming the models where they matter and the file does not show it."""
    finding, message = case.finding, case.finding.message
    models = list({place.model.key: place.model for place in places if place.model}.values())
    if case.of_model and models:
        finding = replace(finding, model=models[0].id)
        if len(models) > 1 or models[0].location.file != finding.file:
            message += f" (in {_listed([model.name for model in models])})"
    return replace(finding, message=f"{message}; {case.advice}" if case.advice else message)


def _listed(names: list[str]) -> str:
    if len(names) > 4:
        names = [*names[:3], f"{len(names) - 3} more"]
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
