"""Opening a field of type Collection by one step, to the fields of the collection."""

from dataclasses import fields as attributes
from dataclasses import replace
from itertools import combinations

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind
from docs_build.paths import format_path
from docs_build.paths.steps import Node, Path, Step
from docs_build.pattern.graph import ROOT, Edge, OpenedField, most_specific
from docs_build.pattern.heads import Head, heads, may_be_one


def open_field(catalog: Catalog, field: Field) -> tuple[OpenedField, ...]:
    """The fields directly inside `field`, or none. Each of them may be opened in its turn.

    To put them in one pattern with the field itself, use their `outer` in place of `field`:
    it has an id on every node, so that the opened fields can share those nodes.
    """
    found, ontology = heads(catalog, field), catalog.ontology
    if not found:
        return ()
    outer = _with_node_ids(field, ontology)
    end = outer.paths[0].end
    are_distinct = all(_are_distinct(a, b, ontology) for a, b in combinations(found, 2))
    opened: dict[str, OpenedField] = {}
    for head in found:
        prefix = outer.id if len(found) == 1 else f"{outer.id}/{head.collection.stem}"
        node = _laid_on(end, head.node, ontology) if are_distinct else end
        if are_distinct and len(found) > 1:
            node = replace(node, id=prefix)
        for inner in head.fields:
            paths = _paths(outer, inner, head, node, prefix) if inner.paths else ()
            if paths and are_distinct and head.key == ROOT and head.collection.differentiator:
                paths += (_differentiator_path(paths[0], outer, head, prefix, ontology),)
            each = _opened(outer, inner, head, paths, ontology)
            # Where data cannot show which collection a value follows, only what all ask for holds.
            if not are_distinct and not all(_requires(other, inner) for other in found):
                each = replace(each, min=None)
            opened.setdefault(each.id, each)
    return tuple(opened.values())


def _with_node_ids(field: Field, ontology: Ontology) -> Field:
    ids: dict[tuple[str | None, Step], str] = {}
    paths = []
    for path in field.paths:
        steps: list[Step] = []
        for step in path.steps:
            node = step.node
            if node.id is None and not node.datatype:
                place = (steps[-1].node.id if steps else None, step)
                node = replace(node, id=ids.setdefault(place, f"{field.id}:{len(ids) + 1}"))
            steps.append(Step(step.property, node))
        paths.append(replace(path, steps=tuple(steps)))
    if not ids:
        return field
    return replace(field, paths=tuple(paths), typed_paths=_typed(tuple(paths), ontology))


def _are_distinct(one: Head, other: Head, ontology: Ontology) -> bool:
    """Whether a value's class shows which of two collections it follows."""
    share_fields = {field.id for field in one.fields} & {field.id for field in other.fields}
    return not (share_fields or may_be_one(one.node.classes, other.node.classes, ontology))


def _requires(head: Head, field: Field) -> bool:
    return any(each.id == field.id and (each.min or 0) >= (field.min or 0) for each in head.fields)


def _laid_on(end: Node, head: Node, ontology: Ontology) -> Node:
    narrower = [a for a in head.classes if any(ontology.is_a(a, b) for b in end.classes)]
    classes = most_specific([*end.classes, *narrower], ontology)
    return replace(end, classes=classes, fixed=end.fixed or head.fixed)


def _paths(outer: Field, inner: Field, head: Head, node: Node, prefix: str) -> tuple[Path, ...]:
    """The inner field's paths from the head on, then the paths that give the outer its context."""
    main, end_id = outer.paths[0], outer.paths[0].end.id

    def on_head(path: Path) -> Path:
        steps = (Step(s.property, node) if s.node.id == end_id else s for s in path.steps)
        return replace(path, steps=tuple(steps))

    def below(step: Step, edge: Edge) -> Step:
        if edge.target == head.key:
            return Step(step.property, node)
        if step.node.id is None:
            return step
        return Step(step.property, replace(step.node, id=f"{prefix}/{step.node.id}"))

    start, paths = on_head(main).steps, []
    for path, edges in zip(inner.paths, head.pattern.routes[inner.id].paths, strict=True):
        keys = [ROOT, *(edge.target for edge in edges)]
        # A path that misses the head is about the thing that lists the collection.
        if head.key in keys:
            at = keys.index(head.key)
            rest = tuple(map(below, path.steps[at:], edges[at:]))
            paths.append(Path(start + rest, main.root))
    return (*paths, *map(on_head, outer.paths[1:]))


def _differentiator_path(
    path: Path, outer: Field, head: Head, prefix: str, ontology: Ontology
) -> Path:
    kind = Node(
        (ontology.term("E55", Kind.CLASS),),
        id=f"{prefix}:type",
        fixed=head.collection.differentiator,
    )
    start = path.steps[: len(outer.paths[0].steps)]
    return replace(path, steps=(*start, Step(ontology.term("P2", Kind.PROPERTY), kind)))


def _opened(
    outer: Field, inner: Field, head: Head, paths: tuple[Path, ...], ontology: Ontology
) -> OpenedField:
    values = {attribute.name: getattr(inner, attribute.name) for attribute in attributes(Field)}
    values["id"] = f"{outer.id}/{inner.id}"
    if paths:
        values |= {
            "paths": paths,
            "typed_paths": _typed(paths, ontology),
            "path_offsets": (0,) * len(paths),
        }
        if len(paths[0].steps) == len(outer.paths[0].steps):
            # The field's value is the head itself, of which there is always exactly one.
            values |= {"min": None, "max": None}
    if not inner.group:
        values |= {"group": head.collection.name, "collection": head.collection.key}
    if inner.deprecated is None:
        values["deprecated"] = outer.deprecated
    return OpenedField(**values, outer=outer, inner=inner)


def _typed(paths: tuple[Path, ...], ontology: Ontology) -> tuple[str, ...]:
    return tuple(format_path(path, ontology, long=False) for path in paths)
