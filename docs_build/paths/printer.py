"""Paths as text that reads back the same."""

from collections.abc import Iterable

from docs_build.ontology import Ontology
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.terms import Term
from docs_build.paths.escapes import escaped_id, escaped_label
from docs_build.paths.steps import FixedValue, Node, Path, WrittenStep


def format_path(path: Path, ontology: Ontology, *, long: bool) -> str:
    parts = [_terms(path.root, long)]
    for step in path.steps:
        parts += [_terms((step.property,), long), format_node(step.node, ontology, long=long)]
    return "->".join(parts)


def format_written(steps: Iterable[WrittenStep], root: str = "") -> str:
    """Each term stays as the file spells it."""
    text = root
    for step in steps:
        node = step.node
        if step.id:
            classes, brace, fixed = node.partition("{")
            node = f"{classes.rstrip()}[{escaped_id(step.id)}]{brace}{fixed}"
        text += ("←" if step.is_backwards else "->") + step.property + (node and f"->{node}")
    return text


def format_node(node: Node, ontology: Ontology, *, long: bool) -> str:
    text = _terms((node.datatype,) if node.datatype else node.classes, long)
    if node.id is not None:
        text += f"[{escaped_id(node.id)}]"
    if node.fixed:
        text += f"{{{format_fixed_value(node.fixed, ontology)}}}"
    return text


def format_fixed_value(value: FixedValue, ontology: Ontology) -> str:
    """Without braces, as a differentiator is written."""
    parts = [ontology.compact(value.iri)] if value.iri else []
    if value.label:
        parts.append(f'"{escaped_label(value.label)}"')
    return " ".join(parts)


def _terms(terms: tuple[Term, ...], long: bool) -> str:
    return "/".join(
        [_CUSTOMARY.get(term.long) or (term.written if long else term.short) for term in terms]
    )


_CUSTOMARY = {
    LITERAL: "rdf:literal",
    "geo:geoJSONLiteral": "geo:geojson",
    "geo:wktLiteral": "geo:wkt",
}
