"""One made-up record that follows a model, or the part of it that a selection is about."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from rdflib import URIRef

from docs_build.catalog.entries import Catalog
from docs_build.formats.examples.limits import Limits
from docs_build.formats.examples.nodes import NodeValues, node_values
from docs_build.formats.examples.resources import LABEL, Resource, Resources, Statement, Value
from docs_build.ontology.iris import safe_iri
from docs_build.pattern.graph import OpenedField, Pattern
from docs_build.pattern.heads import heads
from docs_build.pattern.selection import Selection, model_pattern
from docs_build.rules.fields import field_rules
from docs_build.rules.unopened import outermost, unopened_pattern


@dataclass(frozen=True)
class _Example:
    """A value for each node of the pattern, and the changes that the fields' limits call for."""

    nodes: NodeValues
    added: Sequence[tuple[str, Statement]] = ()
    removed: Sequence[Statement] = ()


def example_value(selection: Selection, key: str) -> Value:
    return _example(selection).nodes.values[key]


def example_values(selection: Selection) -> Mapping[str, Value]:
    """The IRI or literal of each node of the pattern, by its key."""
    values = _example(selection).nodes.values
    return {key: values[key] for key in selection.pattern.nodes}


def example_labels(selection: Selection) -> Mapping[str, str]:
    """The label of each node that has one, by its key. Every concept and reference does."""
    labels = _example(selection).nodes.labels
    return {key: str(labels[key]) for key in selection.pattern.nodes if key in labels}


def example_resources(selection: Selection) -> Resources:
    example = _example(selection)
    resources = _resources(selection.pattern, example.nodes)
    if not (example.added or example.removed):
        return resources
    ids = {outermost(field).id for field in selection.fields}
    for id_, statement in example.added:
        if id_ in ids:
            resources.add(*statement)
    for statement in example.removed:
        resources.remove(*statement)
    return resources.connected()


def base_uri(catalog: Catalog) -> str:
    """Where made-up IRIs start."""
    return safe_iri(catalog.settings.base_uri)


def _resources(pattern: Pattern, nodes: NodeValues) -> Resources:
    iris = {key: iri for key in pattern.nodes if isinstance(iri := nodes.values[key], URIRef)}
    resources = Resources({iri: Resource() for iri in iris.values()})
    for key, iri in iris.items():
        resources[iri].add_classes(term.iri for term in pattern.nodes[key].classes)
        if key in nodes.labels:
            resources.link(iri, LABEL, nodes.labels[key])
    for edge in pattern.edges:
        resources.link(iris[edge.source], edge.property.iri, nodes.values[edge.target])
    return resources


def _example(selection: Selection) -> _Example:
    """A section shows the same values as its whole model, whose example is made only once."""
    pattern = model_pattern(selection)
    # A site has several patterns of one model, with more or fewer of its collections opened.
    key = "example", selection.model and id(pattern), selection.with_essentials
    return selection.catalog.worked_out.once(
        key, lambda: _make_example(selection, pattern), pattern
    )


def _make_example(selection: Selection, pattern: Pattern) -> _Example:
    catalog, model, base = selection.catalog, selection.model, base_uri(selection.catalog)
    users = [model] if model else selection.users
    name = users[0].name if users else selection.name
    nodes = node_values(pattern, catalog, base, model.stem if model else "subject", name)
    example = _Example(nodes)
    fields = [route.field for route in pattern.routes.values()]
    iris = [value for value in nodes.values.values() if isinstance(value, URIRef)]
    # One value for each field, on nodes that differ, is within any other limits.
    if len(set(iris)) == len(iris) and not any(
        (field.min or 0) > 1 or field.max == 0 or heads(catalog, field) for field in fields
    ):
        return example
    with_essentials = selection.with_essentials or any(isinstance(f, OpenedField) for f in fields)
    limits = Limits(_resources(pattern, nodes), catalog, base, with_essentials)
    limits.apply(field_rules(catalog, unopened_pattern(selection)).values())
    return replace(example, added=limits.added, removed=limits.removed)
