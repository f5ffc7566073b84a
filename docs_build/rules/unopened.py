"""A model as its sources give it, whether or not `--expand` has opened its collections."""

from docs_build.catalog.entries import Field
from docs_build.pattern.graph import ROOT, OpenedField, Pattern, make_pattern
from docs_build.pattern.selection import Selection, model_pattern


def unopened_pattern(selection: Selection) -> Pattern:
    """The pattern that the rules are read from. They reach collections through their fields."""
    pattern = model_pattern(selection)
    fields = [route.field for route in pattern.routes.values()]
    own = [field for field in fields if not isinstance(field, OpenedField)]
    if len(own) == len(fields):
        return pattern
    # A field that was asked for by its chain of ids comes without those around it.
    own += {
        each.id: each for each in map(outermost, fields) if each.id not in pattern.routes
    }.values()
    typed = pattern.nodes[pattern.differentiator.target].fixed if pattern.differentiator else None
    return make_pattern(own, selection.catalog.ontology, pattern.nodes[ROOT].classes, typed)


def outermost(field: Field) -> Field:
    """The model's own field that an opened field is inside; any other field itself."""
    return outermost(field.outer) if isinstance(field, OpenedField) else field
