"""The parts of queries that say which things are a model's records."""

from collections.abc import Iterable

from docs_build.catalog.entries import Catalog
from docs_build.data.stores.graph import Subjects
from docs_build.formats.notation import Names
from docs_build.formats.sparql.graph_pattern import Inferred, declarations, graph_pattern
from docs_build.ontology.terms import Kind
from docs_build.pattern.selection import Selection
from docs_build.rules.fields import infers
from docs_build.rules.inference import forms
from docs_build.rules.records import OF_A_MENTION, InnerNode


def prefix_names(selection: Selection) -> Names:
    return Names(selection.catalog.ontology.prefixes)


def inferred_type(catalog: Catalog) -> Inferred:
    """How a differentiator may be stated, which is all that finding records depends on."""
    has_type = catalog.ontology.term("P2", Kind.PROPERTY)
    return {has_type: forms(catalog.ontology, has_type, True)} if infers(catalog) else {}


def instance_lines(
    selection: Selection, field_id: str | None, names: Names, inferred: Inferred
) -> list[str]:
    """Bind `?subject` to records and mentions, and `?value` to the field's values."""
    lines = graph_pattern(selection, field_id, names, inferred=inferred).lines
    # Everything that has a class is an E1.
    is_typed = bool(lines) and lines[0].startswith("?subject a ")
    return [*lines] if is_typed else ["?subject a ?subject_class .", *lines]


def record_lines(
    selection: Selection, field_id: str | None, names: Names, inferred: Inferred
) -> list[str]:
    """As `instance_lines`, without the mentions."""
    lines = instance_lines(selection, field_id, names, inferred)
    pattern = selection.pattern
    edges = [pattern.differentiator] if pattern.differentiator else []
    edges += [path[0] for path in pattern.routes[field_id].paths] if field_id else []
    if any(e.property.iri not in OF_A_MENTION and e.property not in inferred for e in edges):
        return lines  # a thing that has this property is no mention
    return [*lines, _unless_only("?_link", OF_A_MENTION, names)]


def records(
    selection: Selection, inferred: Inferred, inner_nodes: Iterable[InnerNode] = ()
) -> Subjects:
    """The model's records, apart from those that are only nodes of other records."""
    names = prefix_names(selection)
    lines = record_lines(selection, None, names, inferred)
    lines += [_unless_only(names(n.incoming), sorted(n.outgoing), names) for n in inner_nodes]
    return Subjects(tuple(declarations(names)), tuple(lines))


def _unless_only(incoming: str, outgoing: Iterable[str], names: Names) -> str:
    """Leave out a subject that `incoming` points at, and that has no property but `outgoing`."""
    listed = ", ".join(map(names, outgoing))
    more = f"?subject ?_property ?_object . FILTER (?_property NOT IN ({listed}))"
    return f"FILTER (EXISTS {{ {more} }} || NOT EXISTS {{ ?_source {incoming} ?subject }})"
