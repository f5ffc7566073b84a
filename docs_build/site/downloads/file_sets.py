"""Which diagrams, examples and downloads each page has."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from docs_build.catalog.entries import Catalog, Field, Model, Section
from docs_build.catalog.slugs import slug
from docs_build.formats.registry import FORMATS
from docs_build.pattern.selection import Selection, select_field, select_instances, select_model
from docs_build.site.addresses import DOWNLOADS, section_anchors
from docs_build.site.downloads.renderer import FileSet
from docs_build.site.usage import Use
from docs_build.site.wording import section_name

TABS = ("ontology", "instances", "turtle", "jsonld")
_FIELD_VIEWS = ("ontology", "turtle", "jsonld", "sparql")


@dataclass(frozen=True)
class SectionFiles:
    section: Section
    anchor: str
    file_set: FileSet | None
    """None when no field of it has a readable path."""


@dataclass(frozen=True)
class ModelFiles:
    sections: Sequence[SectionFiles]
    model: FileSet
    """The diagrams and examples of the whole model."""
    downloads: FileSet
    """The exports, which the page links to and does not show."""

    @property
    def all(self) -> list[FileSet]:
        of_sections = (section.file_set for section in self.sections if section.file_set)
        return list(dict.fromkeys([*of_sections, self.model, self.downloads]))


def model_files(catalog: Catalog, model: Model) -> ModelFiles:
    stem = f"{DOWNLOADS}/{model.key}/{model.stem}"
    select = partial(select_model, catalog, model)
    of_model = FileSet(stem, TABS, model, select)

    def of_section(anchor: str, section: Section) -> FileSet | None:
        def select_section() -> Selection:
            name = section_name(catalog.settings.phrases, section)
            return select().only(f"{model.name}: {name}", section.fields)

        if not any(field.paths for field in section.fields):
            return None
        if model.kind == "collection":
            return of_model
        return FileSet(f"{stem}-{anchor}", TABS, model, select_section)

    sections = [
        SectionFiles(section, anchor, of_section(anchor, section))
        for anchor, section in section_anchors(model)
    ]
    root = select_instances(catalog, model)
    exports = tuple(name for name, kind in FORMATS.items() if kind.purpose and kind.suits(root))
    return ModelFiles(sections, of_model, FileSet(stem, exports, model, select))


def field_files(catalog: Catalog, field: Field, uses: Sequence[Use]) -> FileSet | None:
    if not field.paths:
        return None
    users = tuple(
        use.owner
        for use in uses
        if use.owner.kind == "model" and use.owner.classes and use.fields[0].paths == field.paths
    )
    stem = f"{DOWNLOADS}/fields/{slug(field.id)}"
    select = partial(select_field, catalog, field, users)
    return FileSet(stem, _FIELD_VIEWS, field, select, users, is_published=False)


def field_examples(catalog: Catalog, field: Field, uses: Sequence[Use]) -> dict[str, FileSet]:
    """By `Model.key`: the field's example as each model has it.

    There is none for a field that one model uses unchanged, as `field_files` has that example.
    """
    in_models = [use for use in uses if use.owner.kind == "model" and use.fields[0].paths]
    if len(in_models) == 1 and _example_facts(in_models[0].fields[0]) == _example_facts(field):
        return {}

    def example(model: Model, used: Field) -> FileSet:
        def select() -> Selection:
            return select_model(catalog, model).field(used)

        stem = f"{DOWNLOADS}/fields/{slug(field.id)}-in-{model.stem}"
        return FileSet(stem, ("turtle",), model, select, is_published=False)

    return {use.owner.key: example(use.owner, use.fields[0]) for use in in_models}


def _example_facts(field: Field) -> tuple[object, ...]:
    return field.name, field.typed_paths, field.example, field.vocabulary, field.min, field.max
