"""A collection's head: the node that is laid on the value of a field that expects it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Edge, OpenedField, Pattern, make_pattern
from docs_build.value_types import ValueType


@dataclass(frozen=True, eq=False)
class Head:
    collection: Model
    fields: tuple[Field, ...]
    pattern: Pattern
    """The pattern of the collection's fields."""
    key: str
    """The head's key in `pattern`."""

    @property
    def node(self) -> Node:
        return self.pattern.nodes[self.key]


def expected_collections(catalog: Catalog, field: Field) -> list[Model]:
    """The project's collections that a field of type Collection stands for."""
    if field.type is not ValueType.COLLECTION or not field.paths or field.paths[0].end.datatype:
        return []
    by_key = catalog.worked_out.once("collections", lambda: {c.key: c for c in catalog.collections})
    return [by_key[expected.key] for expected in field.expects if expected.key in by_key]


def with_collections(catalog: Catalog, model: Model) -> Iterator[Model]:
    """The model, and then every collection that it expects, at any depth."""
    waiting, seen = [model], {model.key}
    while waiting:
        yield (owner := waiting.pop())
        for field in owner.fields:
            for collection in expected_collections(catalog, field):
                if collection.key not in seen:
                    seen.add(collection.key)
                    waiting.append(collection)


def heads(catalog: Catalog, field: Field) -> list[Head]:
    """One for each collection that opens inside the field. One with no head does not open."""
    found = []
    for collection in expected_collections(catalog, field):
        end = field.paths[0].end.classes
        make = partial(head_of, collection, end, catalog.ontology)
        if head := catalog.worked_out.once(("head", collection.key, end), make):
            found.append(head)
    return found


def may_be_one(ones: tuple[Term, ...], others: tuple[Term, ...], ontology: Ontology) -> bool:
    """Whether one thing can have both sets of classes."""
    return any(ontology.may_be(a, b) or ontology.may_be(b, a) for a in ones for b in others)


def head_of(collection: Model, end: tuple[Term, ...], ontology: Ontology) -> Head | None:
    """The root of a collection with a class, or the first node that all its paths share.

    Where it has both, `end`, the classes of the field's value, tells which is meant.
    """
    fields = tuple(field for field in collection.fields if not isinstance(field, OpenedField))
    pattern, root = make_pattern(fields, ontology, collection.classes), collection.classes
    paths = [route.paths[0] for route in pattern.routes.values()]
    shared = [key for key in _on_every_path(paths) if not pattern.nodes[key].datatype]
    fitting = [key for key in shared if may_be_one(pattern.nodes[key].classes, end, ontology)]
    domains = [ontology.domain(path[0].property) for path in paths]
    starts_at_root = all(not each or may_be_one(root, each, ontology) for each in domains)
    keys = fitting or shared
    if root and (starts_at_root or not shared):
        keys = [k for k in fitting[:1] if _is_about(pattern.nodes[k], root, end, ontology)] or [
            ROOT
        ]
    return Head(collection, fields, pattern, keys[0]) if keys else None


def _on_every_path(paths: list[tuple[Edge, ...]]) -> list[str]:
    keys = [{edge.target for edge in path} for path in paths]
    return [e.target for path in paths[:1] for e in path if all(e.target in each for each in keys)]


def _is_about(
    shared: Node, root: tuple[Term, ...], end: tuple[Term, ...], ontology: Ontology
) -> bool:
    """A collection of class E1 whose paths all start `->P4->E52[span]` is about the time-span."""
    return not may_be_one(root, end, ontology) or (
        _is_narrower(end, root, ontology) and _is_narrower(shared.classes, root, ontology)
    )


def _is_narrower(ones: tuple[Term, ...], others: tuple[Term, ...], ontology: Ontology) -> bool:
    return any(a != b and ontology.is_a(a, b) for a in ones for b in others) and ones != others
