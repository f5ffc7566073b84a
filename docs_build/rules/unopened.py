"""A model as its sources give it, whether or not its collections have been opened."""

from docs_build.cache import digest
from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, OpenedField, Pattern, make_pattern
from docs_build.pattern.heads import with_collections
from docs_build.pattern.selection import Selection, model_pattern, select_model
from docs_build.rules.nodes import testable
from docs_build.rules.parts import in_any_model


def unopened_pattern(selection: Selection) -> Pattern:
    """The pattern that the rules are read from. They reach collections through their fields."""
    catalog, model = selection.catalog, selection.model
    if model and not model.sections:  # as `select_instances` gives it
        selection = select_model(catalog, _listed(catalog, model))
    pattern = model_pattern(selection)
    key = "unopened", id(pattern)
    return catalog.worked_out.once(key, lambda: _without_opened(selection, pattern), pattern)


def outermost(field: Field) -> Field:
    """The model's own field that an opened field is inside; any other field itself."""
    return outermost(field.outer) if isinstance(field, OpenedField) else field


def matching_digest(catalog: Catalog, model: Model) -> str:
    """Changes with all that decides which data is a field's own, and not with a name or a limit."""

    def facts(owner: Model) -> str:
        fields = [(f.id, f.typed_paths, f.type, [e.key for e in f.expects]) for f in owner.fields]
        return repr((owner.key, [t.iri for t in owner.classes], owner.differentiator, fields))

    owners = with_collections(catalog, model)
    return catalog.worked_out.once(
        ("matching", id(model)),
        lambda: digest(parts_digest(catalog, model), *map(facts, owners)),
        model,
    )


def parts_digest(catalog: Catalog, model: Model) -> str:
    """Changes with what other models' paths make of this one's records."""
    onward = in_any_model(catalog, tuple(testable(Node(model.classes))))
    return repr([[term.iri for term in (prop, *after)] for prop, after in onward.items()])


def _listed(catalog: Catalog, model: Model) -> Model:
    """The catalog's own model or collection, of which `model` may be a copy."""
    return next((m for m in catalog.owners if m.key == model.key), model)


def _without_opened(selection: Selection, pattern: Pattern) -> Pattern:
    catalog, model = selection.catalog, selection.model
    fields = [route.field for route in pattern.routes.values()]
    if not any(isinstance(field, OpenedField) for field in fields):
        return pattern
    if model and (listed := _listed(catalog, model)) is not model:
        return unopened_pattern(select_model(catalog, listed))
    # A field that was asked for by its chain of ids comes without those around it.
    own = {each.id: each for each in map(outermost, fields)}.values()
    typed = pattern.nodes[pattern.differentiator.target].fixed if pattern.differentiator else None
    return make_pattern(own, catalog.ontology, pattern.nodes[ROOT].classes, typed)
