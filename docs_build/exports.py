"""Choosing what to export, and writing it in a format."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.catalog.slugs import slug
from docs_build.catalog.translation import in_language
from docs_build.data import counts_csv, measure
from docs_build.data.counts.coverage import Coverage
from docs_build.findings import (
    RefmodelsError,
    UsageError,
    stop_on_errors,
)
from docs_build.formats.json import catalog_json
from docs_build.formats.registry import FORMATS
from docs_build.languages import closest, language_code, versions_of
from docs_build.loader import load_catalog
from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import OpenedField, make_pattern
from docs_build.pattern.selection import Selection, select_field, select_model

FORMAT_NAMES = (*FORMATS, "json", "counts")


def sound_catalog(
    source: Path, report: Callable[[str], None], language: str | None = None
) -> Catalog:
    """Raises SourceError if the sources have errors. Warnings go to `report`."""
    catalog = load_catalog(source)
    stop_on_errors(catalog.findings, report)
    if language is None:
        return catalog
    code, listed = language_code(language), catalog.settings.languages
    if code is None:
        raise UsageError(f'"{language}" is not a language code; write one such as fr or pt-BR')
    if listed and not closest(code, listed):
        raise UsageError(f"the project has no language {code}; choose from {', '.join(listed)}")
    return in_language(catalog, code)


def open_collections(
    catalog: Catalog,
    format_: str,
    model: str | None,
    collection: str | None,
    field: str | None,
    *,
    expand: bool,
    report: Callable[[str], None],
) -> Catalog:
    """The catalog with the opened fields that this export needs, for `choose` to choose from."""
    if not expand and "/" not in (field or ""):
        return catalog

    def is_wanted(id_: str) -> bool:
        if field is None or field.startswith(f"{id_}/"):
            return True
        return expand and f"{id_}/".startswith(f"{field}/")

    expander = Expander(catalog, is_wanted)
    owner = _chosen_owner(catalog, model, collection)
    everything = format_ == "json" and owner is None and field is None
    # A collection, or a field on its own, is counted within the models that use it.
    all_models = model is None and (format_ == "counts" or (owner is None and field is None))
    fields = catalog.fields
    if everything or (owner is None and field is not None):
        fields = {each.id: each for each in expander.fields(fields.values(), "the project")}
    opened = replace(
        catalog,
        fields=fields,
        models=tuple(expander.model(m) if all_models or m is owner else m for m in catalog.models),
        collections=tuple(
            expander.model(c) if everything or c is owner else c for c in catalog.collections
        ),
    )
    for reason in expander.unopened:
        report(reason)
    return opened


def choose(
    catalog: Catalog, model: str | None, collection: str | None, field: str | None
) -> Selection | None:
    """None stands for the whole catalog. A field comes with the fields opened inside it."""
    owner = _chosen_owner(catalog, model, collection)
    if field is None:
        return select_model(catalog, owner) if owner else None
    fields = {used.id: used for used in owner.fields} if owner else catalog.fields
    if field not in fields:
        subject = f"{owner.id} has" if owner else "there is"
        raise UsageError(f"{subject} no field {field}{_choices(field, fields)}")
    listed = [each for each in fields.values() if each.id == field or _is_inside(each, field)]
    if len(listed) == 1:
        if owner:
            return select_model(catalog, owner).field(listed[0])
        return select_field(catalog, listed[0])
    name = fields[field].name
    if owner:
        return select_model(catalog, owner).only(name, listed)
    return Selection(catalog, None, name, tuple(listed), make_pattern(listed, catalog.ontology))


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
    """Counts of the data as it is now, without the cache that builds use."""
    coverage = measure(catalog, Cache(None), report)
    stop_on_errors(coverage.findings, report)
    return coverage


def _counts(
    catalog: Catalog,
    chosen: Selection | None,
    selections: Sequence[Selection],
    report: Callable[[str], None],
) -> str:
    if catalog.settings.data is None or not catalog.settings.data.has_source:
        raise RefmodelsError(
            "counts need data: add `data:` with files or an endpoint to project.yml"
        )
    if chosen and not (chosen.model and chosen.model.kind == "model"):
        # Fields are counted within the models that use them.
        ids = {field.id for field in chosen.fields}
        selections = [
            select_model(catalog, model).only(model.name, [f for f in model.fields if f.id in ids])
            for model in catalog.models
        ]
    # The table has no faults or samples, and `open_collections` has opened all that it lists.
    data = replace(catalog.settings.data, report=False, samples=0, opens_collections=False)
    settings = replace(catalog.settings, data=data)
    coverage = fresh_coverage(replace(catalog, settings=settings), report)
    if not coverage.models:
        raise RefmodelsError("the data gave no counts")
    return counts_csv(selections, coverage)


def _is_inside(field: Field, id_: str) -> bool:
    return isinstance(field, OpenedField) and field.id.startswith(f"{id_}/")


def _chosen_owner(catalog: Catalog, model: str | None, collection: str | None) -> Model | None:
    if model is not None and collection is not None:
        raise UsageError("give a model or a collection, not both")
    if model is not None:
        return _owner("model", model, catalog.models)
    return None if collection is None else _owner("collection", collection, catalog.collections)


def _owner(kind: str, name: str, owners: Sequence[Model]) -> Model:
    for attribute in ("id", "stem", "name"):
        for owner in owners:
            if name in versions_of(getattr(owner, attribute)).values():
                return owner
    raise UsageError(f"there is no {kind} {name}{_choices(name, [owner.id for owner in owners])}")


def _choices(name: str, known: Iterable[str]) -> str:
    names = list(known)
    if nearest := get_close_matches(name, names, n=1):
        return f"; did you mean {nearest[0]}?"
    return f"; choose from {', '.join(names)}" if 0 < len(names) <= 20 else ""


def _stem(selection: Selection) -> str:
    if selection.model and not selection.is_field and selection.fields == selection.model.fields:
        return selection.model.stem
    return slug(selection.fields[0].id)
