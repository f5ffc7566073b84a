"""Digests of everything that a cached diagram, example or download depends on."""

from collections.abc import Sequence
from dataclasses import replace

from docs_build.cache import digest
from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.code_digest import code_digest

# A line number shows in no output, and `paths` follows from `typed_paths` and the ontology.
_IRRELEVANT = frozenset({"location", "path_location", "paths", "sections", "fields"})


def of_catalog(catalog: Catalog) -> str:
    """What any selection may depend on, beyond its own model and fields."""
    return digest(
        code_digest(),
        catalog.ontology.fingerprint,
        repr(replace(catalog.settings, data=None, checks={})),
        *(
            repr((owner.key, owner.id, owner.name, owner.classes, owner.differentiator))
            for owner in (*catalog.models, *catalog.collections)
        ),
    )


def of_entry(entry: Model | Field, users: Sequence[Model] = ()) -> str:
    return _of_model(entry) if isinstance(entry, Model) else _of_field(entry, users)


def _of_model(model: Model) -> str:
    parts = [_describe(model)]
    for section in model.sections:
        parts += [_describe(section), *map(_describe, section.fields)]
    return digest(*parts)


def _of_field(field: Field, users: Sequence[Model]) -> str:
    return digest(_describe(field), *(model.key for model in users))


def _describe(entry: object) -> str:
    return repr([item for item in vars(entry).items() if item[0] not in _IRRELEVANT])
