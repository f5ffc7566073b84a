"""Recognising a model that an earlier version of the import made from the same file."""

from collections.abc import Iterator, Sequence

from docs_build.catalog.entries import Model
from docs_build.importers.drafts import Draft, paths_of
from docs_build.ontology import Ontology
from docs_build.paths import read_path
from docs_build.paths.steps import Path
from docs_build.tables.fields.naming import hyphenated
from docs_build.tables.fields.rows import FieldRow


def ends_on_node_class(model: Model, row: FieldRow, ontology: Ontology) -> bool:
    """Whether the model has an Arches node's path, but ends it on the node's class and id.

    The node's datatype, and not its class, now says whether the value is a literal.
    """
    return any(
        (path.end.datatype or kept.end.datatype)
        and kept.end.id
        and path.steps[:-1] == kept.steps[:-1]
        and path.steps[-1].property == kept.steps[-1].property
        for field in model.fields
        if field.id == row.values["id"]
        for kept in field.paths[:1]
        for path in _value_path(row, ontology)
    )


def mappings_named_otherwise(
    drafts: Sequence[Draft], models: Sequence[Model], ontology: Ontology
) -> dict[str, Model]:
    """By file, the model that has most of a mapping's paths, under other made-up ids."""
    found = {}
    for draft in drafts:
        for model in (each for each in models if each.name == draft.mapping_title):
            ids = {row.values["id"] for row in draft.rows}
            routes = {_properties(p) for row in draft.rows for p in _value_path(row, ontology)}
            shared = [f.id for f in model.fields if f.paths and _properties(f.paths[0]) in routes]
            made_up = {id_ for id_ in shared if id_.startswith(f"{hyphenated(model.name)}.")}
            if made_up - ids and 2 * len(shared) > len(model.fields):
                found[draft.location.file] = model
    return found


def _value_path(row: FieldRow, ontology: Ontology) -> Iterator[Path]:
    return filter(None, (read_path(text, ontology)[0] for text in paths_of(row)[:1]))


def _properties(path: Path) -> tuple[str, ...]:
    return tuple(step.property.iri for step in path.steps)
