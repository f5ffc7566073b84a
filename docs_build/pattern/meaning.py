"""What a field's paths say about data, whatever their spelling, node ids and order."""

from collections.abc import Iterable
from typing import NamedTuple

from docs_build.catalog.entries import Field
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import FixedValue
from docs_build.pattern.graph import Edge, make_pattern, most_specific


class StepMeaning(NamedTuple):
    property: str
    classes: tuple[Term, ...]
    datatype: str
    fixed: str
    node: int
    """The same number stands for the same node in all the paths of the field."""


class Meaning(NamedTuple):
    paths: tuple[tuple[StepMeaning, ...], ...]
    """The path to the value, and then the other paths in a fixed order."""
    text: str
    """Stands for `paths`, and is quicker to compare."""
    labels: tuple[str, ...]
    """The labels of fixed values that have an IRI, which data is not held to."""
    node_ids: tuple[str | None, ...]


def meaning(field: Field, ontology: Ontology) -> Meaning:
    """Paths that cannot be read mean their text."""
    key = "meaning", field.typed_paths
    return ontology.worked_out.once(key, lambda: _meaning(field, ontology))


def fixed_meaning(value: FixedValue | None) -> str:
    if value is None:
        return ""
    return f"<{value.iri}>" if value.iri else f'"{value.label}"'


def is_broader(classes: Iterable[Term], others: tuple[Term, ...], ontology: Ontology) -> bool:
    """Whether a thing with all of `others` has all of `classes` too."""
    return all(any(ontology.is_a(other, term) for other in others) for term in classes)


def _meaning(field: Field, ontology: Ontology) -> Meaning:
    if not field.paths:
        return Meaning((), "\n".join("".join(text.split()) for text in field.typed_paths), (), ())
    pattern = make_pattern([field], ontology, (ontology.term("E1", Kind.CLASS),))
    numbers: dict[str, int] = {}

    def step(edge: Edge) -> StepMeaning:
        node = pattern.nodes[edge.target]
        return StepMeaning(
            edge.property.iri,
            tuple(sorted(most_specific(node.classes, ontology))),
            node.datatype.iri if node.datatype else "",
            fixed_meaning(node.fixed),
            numbers.get(edge.target, -1),
        )

    def numbered(path: tuple[Edge, ...]) -> tuple[StepMeaning, ...]:
        for edge in path:
            numbers.setdefault(edge.target, len(numbers))
        return tuple(map(step, path))

    first, *others = pattern.routes[field.id].paths
    paths = [numbered(first)]
    paths += map(numbered, sorted(set(others), key=lambda path: tuple(map(step, path))))
    plain = [
        [(s.property, [term.iri for term in s.classes], s.datatype, s.fixed, s.node) for s in path]
        for path in paths
    ]
    fixed = (node.fixed for node in pattern.nodes.values())
    return Meaning(
        tuple(paths),
        repr(plain),
        tuple(sorted(value.label for value in fixed if value and value.iri and value.label)),
        tuple(each.node.id for path in field.paths for each in path.steps),
    )
