"""The part of a catalog that one diagram, example or export is about."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.pattern.graph import Pattern, make_pattern


@dataclass(frozen=True)
class Selection:
    catalog: Catalog
    model: Model | None
    """The model or collection; None for a field on its own."""
    name: str
    fields: tuple[Field, ...]
    """Includes those with no readable path, which the pattern leaves out."""
    pattern: Pattern
    is_field: bool = False
    """One field asked for as such, unlike a model or section that happens to have only one."""
    users: tuple[Model, ...] = ()
    """For a field on its own, the models that use it. Its query finds their instances."""
    with_essentials: bool = False
    """Whether its example gives a name its text and a time-span a date, from their collections."""

    def only(self, name: str, fields: Iterable[Field]) -> "Selection":
        """A section or a group of this selection."""
        chosen = {field.id: field for field in fields}
        pattern = self.pattern.only(chosen)
        return replace(self, name=name, fields=tuple(chosen.values()), pattern=pattern)

    def field(self, field: Field) -> "Selection":
        """One field, as this model uses it."""
        return replace(self.only(field.name, [field]), is_field=True)


def select_model(catalog: Catalog, model: Model) -> Selection:
    """A model's pattern is made once, for its counts, its diagrams and its fields' examples."""
    pattern = catalog.worked_out.once(
        ("pattern", id(model)),
        lambda: make_pattern(model.fields, catalog.ontology, model.classes, model.differentiator),
        source=model,
    )
    return Selection(catalog, model, model.name, model.fields, pattern)


def select_field(catalog: Catalog, field: Field, users: tuple[Model, ...] = ()) -> Selection:
    """With `users`, the pattern is about an instance of the first."""
    classes, differentiator = (users[0].classes, users[0].differentiator) if users else ((), None)
    pattern = make_pattern([field], catalog.ontology, classes, differentiator)
    return Selection(catalog, None, field.name, (field,), pattern, is_field=True, users=users)


def select_instances(catalog: Catalog, model: Model) -> Selection:
    """The model's class and differentiator, without its fields."""
    bare, pattern = catalog.worked_out.once(
        ("instances", model.key),
        lambda: (
            replace(model, sections=()),
            make_pattern((), catalog.ontology, model.classes, model.differentiator),
        ),
        source=model,
    )
    return Selection(catalog, bare, model.name, (), pattern)


def model_pattern(selection: Selection) -> Pattern:
    """The pattern of the selection's whole model: one object for all its sections and fields."""
    model = selection.model
    return select_model(selection.catalog, model).pattern if model else selection.pattern
