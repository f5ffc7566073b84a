"""Which diagrams, examples and downloads each page has."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from docs_build.catalog.entries import Catalog, Field, Model, Section
from docs_build.catalog.slugs import slug
from docs_build.formats.registry import FORMATS
from docs_build.pattern.nesting import opened_model, opens_collections
from docs_build.pattern.readable import (
    select_closed,
    select_definition,
    select_section,
    select_use,
    select_whole,
)
from docs_build.pattern.selection import Selection, select_field, select_instances, select_model
from docs_build.site.addresses import DOWNLOADS, section_anchors
from docs_build.site.downloads.incomplete import with_notice
from docs_build.site.downloads.renderer import FileSet
from docs_build.site.usage import Use
from docs_build.site.wording import section_name

TABS = ("ontology", "instances", "turtle", "jsonld")
_FIELD_VIEWS = ("ontology", "turtle", "jsonld", "sparql")
_EXPANDED = "expanded"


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
    expanded: FileSet | None
    """The examples and exports with collections opened. None where no collection opens."""

    @property
    def all(self) -> list[FileSet]:
        of_sections = (section.file_set for section in self.sections)
        listed = [*of_sections, self.model, self.downloads, self.expanded]
        return list(dict.fromkeys(filter(None, listed)))


def model_files(catalog: Catalog, model: Model) -> ModelFiles:
    folder = f"{DOWNLOADS}/{model.key}"
    stem = f"{folder}/{model.stem}"
    of_model = FileSet(stem, TABS, model, partial(select_whole, catalog, model))

    def of_section(number: int, anchor: str, section: Section) -> FileSet | None:
        def select() -> Selection:
            name = section_name(catalog.settings.phrases, section)
            return select_section(catalog, model, number, f"{model.name}: {name}")

        if not any(field.paths for field in section.fields):
            return None
        if model.kind == "collection":
            return of_model
        return FileSet(f"{stem}-{anchor}", TABS, model, select)

    sections = [
        SectionFiles(section, anchor, of_section(number, anchor, section))
        for number, (anchor, section) in enumerate(section_anchors(model))
    ]
    root = select_instances(catalog, model)
    exports = tuple(name for name, kind in FORMATS.items() if kind.purpose and kind.suits(root))
    downloads = FileSet(stem, exports, model, partial(select_closed, catalog, model))
    expanded = None
    if opens_collections(catalog, model):
        expanded = FileSet(
            f"{folder}/{'all-' * (model.stem.casefold() == _EXPANDED)}{_EXPANDED}",
            ("turtle", "jsonld", *exports),
            model,
            lambda: select_model(catalog, opened_model(catalog, model)),
            finish=partial(with_notice, catalog, model),
        )
    return ModelFiles(sections, of_model, downloads, expanded)


def field_files(catalog: Catalog, field: Field, uses: Sequence[Use]) -> FileSet | None:
    if not field.paths:
        return None
    users = tuple(
        use.owner
        for use in uses
        if use.owner.kind == "model" and use.owner.classes and use.fields[0].paths == field.paths
    )
    stem = f"{DOWNLOADS}/fields/{slug(field.id)}"
    select = partial(select_definition, catalog, field, users)
    for_query = partial(select_field, catalog, field, users) if field.expects else None
    return FileSet(stem, _FIELD_VIEWS, field, select, users, False, for_query)


def field_examples(catalog: Catalog, field: Field, uses: Sequence[Use]) -> dict[str, FileSet]:
    """By `Model.key`: the field's example as each model has it.

    There is none for a field that one model uses unchanged, as `field_files` has that example.
    """
    in_models = [use for use in uses if use.owner.kind == "model" and use.fields[0].paths]
    if len(in_models) == 1 and _example_facts(in_models[0].fields[0]) == _example_facts(field):
        return {}

    def example(model: Model, used: Field) -> FileSet:
        def select() -> Selection:
            return select_use(catalog, model, used)

        stem = f"{DOWNLOADS}/fields/{slug(field.id)}-in-{model.stem}"
        return FileSet(stem, ("turtle",), model, select, is_published=False)

    return {use.owner.key: example(use.owner, use.fields[0]) for use in in_models}


def _example_facts(field: Field) -> tuple[object, ...]:
    rules = field.vocabulary, field.min, field.max, field.pattern
    return field.name, field.typed_paths, field.example, *rules
