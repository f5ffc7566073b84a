"""Digests of everything that a cached diagram, example or download depends on."""

from collections.abc import Sequence
from dataclasses import replace

from docs_build.cache import digest
from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.code_digest import code_digest
from docs_build.findings import VALIDATION_SEVERITY, Severity
from docs_build.pattern.heads import with_collections
from docs_build.rules.inference import infers
from docs_build.rules.unopened import matching_digest, parts_digest

# A line number shows in no output, and `paths` follows from `typed_paths` and the ontology.
_IRRELEVANT = frozenset({"location", "path_location", "paths", "sections", "fields"})


def of_catalog(catalog: Catalog) -> str:
    """What any selection may depend on, beyond its own model and fields."""
    return digest(
        code_digest(),
        catalog.ontology.fingerprint,
        repr(replace(catalog.settings, data=None, checks=_of_validation(catalog))),
        repr(infers(catalog)),
        *(
            repr((owner.key, owner.id, owner.name, owner.classes, owner.differentiator))
            for owner in catalog.owners
        ),
    )


def of_model(catalog: Catalog, model: Model) -> str:
    """With the collections inside its fields, to any depth, which its shapes look into."""
    parts = [parts_digest(catalog, model)]
    for owner in with_collections(catalog, model):
        parts.append(_describe(owner))
        for section in owner.sections:
            parts += [_describe(section), *map(_describe, section.fields)]
    return digest(*parts)


def of_field(catalog: Catalog, field: Field, users: Sequence[Model]) -> str:
    """Its query leaves out what the narrower fields of its models take."""
    return digest(_describe(field), *(matching_digest(catalog, model) for model in users))


def _of_validation(catalog: Catalog) -> dict[str, Severity | None]:
    """Of the project's `checks`, only these change the shapes."""
    return {
        code: level
        for code, level in catalog.settings.checks.items()
        if code in VALIDATION_SEVERITY
    }


def _describe(entry: object) -> str:
    return repr([item for item in vars(entry).items() if item[0] not in _IRRELEVANT])
