"""Choosing what to export, and writing it in a format."""

from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog, Model
from docs_build.catalog.slugs import slug
from docs_build.data import counts_csv, measure
from docs_build.data.counts.coverage import Coverage
from docs_build.findings import Finding, RefmodelsError, Severity, SourceError, UsageError
from docs_build.formats.json import catalog_json
from docs_build.formats.registry import FORMATS
from docs_build.loader import load_catalog
from docs_build.pattern.selection import Selection, select_field, select_model

FORMAT_NAMES = (*FORMATS, "json", "counts")


def sound_catalog(source: Path, report: Callable[[str], None]) -> Catalog:
    catalog = load_catalog(source)
    _stop_on_errors(catalog.findings, report)
    return catalog


def choose(
    catalog: Catalog, model: str | None, collection: str | None, field: str | None
) -> Selection | None:
    """None stands for the whole catalog."""
    if model is not None and collection is not None:
        raise UsageError("give a model or a collection, not both")
    owner = None
    if model is not None:
        owner = _owner("model", model, catalog.models)
    elif collection is not None:
        owner = _owner("collection", collection, catalog.collections)
    if field is None:
        return select_model(catalog, owner) if owner else None
    fields = {used.id: used for used in owner.fields} if owner else catalog.fields
    if field not in fields:
        subject = f"{owner.id} has" if owner else "there is"
        raise UsageError(f"{subject} no field {field}{_choices(field, fields)}")
    if owner:
        return select_model(catalog, owner).field(fields[field])
    return select_field(catalog, fields[field])


def export_files(
    catalog: Catalog, format_: str, chosen: Selection | None, report: Callable[[str], None]
) -> dict[str, str]:
    """The content of each file, by its name. With no choice, most formats give one a model."""
    if format_ not in FORMAT_NAMES:
        raise UsageError(f"there is no format {format_}{_choices(format_, FORMAT_NAMES)}")
    if format_ == "json":
        return {"catalog.json": catalog_json(catalog, chosen)}
    selections = [chosen] if chosen else [select_model(catalog, m) for m in catalog.models]
    if not selections:
        raise UsageError("there are no models; choose a collection or a field")
    if format_ == "counts":
        return {"counts.csv": _counts(catalog, chosen, selections, report)}
    if chosen and chosen.is_field and not chosen.pattern.routes and format_ != "csv":
        raise RefmodelsError(f"{chosen.fields[0].id} has no readable path to make {format_} from")
    writer = FORMATS[format_]
    return {_stem(selection) + writer.suffix: writer.write(selection) for selection in selections}


def only_file(catalog: Catalog, files: dict[str, str], advice: str) -> str:
    if len(files) > 1:
        ids = ", ".join(model.id for model in catalog.models)
        raise UsageError(f"there are {len(files)} models ({ids}); {advice}")
    return next(iter(files.values()))


def fresh_coverage(catalog: Catalog, report: Callable[[str], None]) -> Coverage:
    """An export is a statement about the data as it is now, so it uses no cache."""
    coverage = measure(catalog, Cache(None), report)
    _stop_on_errors(coverage.findings, report)
    return coverage


def _stop_on_errors(findings: Iterable[Finding], report: Callable[[str], None]) -> None:
    shown = [finding for finding in findings if finding.severity is not Severity.NOTE]
    if any(finding.severity is Severity.ERROR for finding in shown):
        raise SourceError(*shown)
    for finding in shown:
        report(str(finding))


def _counts(
    catalog: Catalog,
    chosen: Selection | None,
    selections: Sequence[Selection],
    report: Callable[[str], None],
) -> str:
    if catalog.settings.data is None:
        raise RefmodelsError(
            "counts need data: add `data:` with files or an endpoint to project.yml"
        )
    if chosen and not (chosen.model and chosen.model.kind == "model"):
        # Fields are counted within the models that use them.
        ids = {field.id for field in chosen.fields}
        wholes = (select_model(catalog, model) for model in catalog.models)
        selections = [
            whole.only(whole.name, [field for field in whole.fields if field.id in ids])
            for whole in wholes
        ]
    coverage = fresh_coverage(catalog, report)
    if not coverage.models:
        raise RefmodelsError("the data gave no counts")
    return counts_csv(selections, coverage)


def _owner(kind: str, name: str, owners: Sequence[Model]) -> Model:
    for attribute in ("id", "stem", "name"):
        for owner in owners:
            if getattr(owner, attribute) == name:
                return owner
    raise UsageError(f"there is no {kind} {name}{_choices(name, [owner.id for owner in owners])}")


def _choices(name: str, known: Iterable[str]) -> str:
    names = list(known)
    if nearest := get_close_matches(name, names, n=1):
        return f"; did you mean {nearest[0]}?"
    return f"; choose from {', '.join(names)}" if 0 < len(names) <= 20 else ""


def _stem(selection: Selection) -> str:
    if selection.model and not selection.is_field:
        return selection.model.stem
    return slug(selection.fields[0].id)
