"""ResearchSpace field definitions, in the YAML that SARI's generator compiles to TriG.

The generator pastes these values into TriG as they are, so text is escaped here for TriG.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docs_build.formats.examples.record import base_uri
from docs_build.formats.notation import escaped, iri_segment, left_out, quoted
from docs_build.formats.researchspace.deletion import Deletion
from docs_build.formats.researchspace.insertion import Insertion
from docs_build.formats.researchspace.literals import form_datatype
from docs_build.formats.researchspace.selects import Values, choices_of
from docs_build.formats.researchspace.steps import FormPath, FormPaths
from docs_build.ontology import Ontology
from docs_build.ontology.iris import CRM
from docs_build.ontology.terms import Kind, Term
from docs_build.pattern.graph import ROOT, OpenedField, Route
from docs_build.pattern.selection import Selection, model_pattern
from docs_build.rules.occurrences import is_to_one
from docs_build.text import one_line

# The generator would turn these into HTML entities, which a form then shows as such.
_ENTITIES = re.compile("[&<>'`\"]")


def researchspace(selection: Selection) -> str:
    model, complete = selection.model, replace(selection, pattern=model_pattern(selection))
    paths = FormPaths(complete)
    prefix = f"{base_uri(selection.catalog)}fields/{f'{model.key}/' if model else ''}"
    prefix = _ENTITIES.sub(lambda char: f"%{ord(char[0]):02X}", prefix)
    lines = [f"# Field definitions for {one_line(selection.name)}", f"prefix: {quoted(prefix)}", ""]
    lines.append("fields:" if selection.pattern.routes else "fields: []")
    anchors: dict[object, str] = {}
    for field in selection.fields:
        if field.id in selection.pattern.routes:
            path = paths.of(field.id)
            entry = [
                *_definition(complete, path.route),
                "queries:",
                *_queries(complete, path),
                *_choices(complete, path.route, anchors),
            ]
            lines += ["- " + "\n".join(entry).replace("\n", "\n  "), ""]
        else:
            lines += [f"# {left_out(field)}", ""]
    return "\n".join(lines).rstrip("\n") + "\n"


def _queries(selection: Selection, path: FormPath) -> Iterator[str]:
    """ResearchSpace saves nothing for a field that lacks an insert or a delete query."""
    yield _query("select:", Values(selection, path).lines())
    yield _query("insert:", Insertion(selection, path).lines())
    yield _query("delete:", Deletion(selection, path).lines())


def _choices(selection: Selection, route: Route, anchors: dict[object, str]) -> Iterator[str]:
    """Fields with the same choices share one query by a YAML anchor: it may list many terms."""
    if choices := choices_of(selection.pattern, route):
        if choices in anchors:
            yield f"- {choices.kind}: *{anchors[choices]}"
        else:
            anchors[choices] = f"choices_{len(anchors) + 1}"
            query = choices.query(selection.catalog.ontology)
            yield _query(f"{choices.kind}: &{anchors[choices]}", query)


def _query(start: str, lines: Sequence[str]) -> str:
    return "\n   ".join([f"- {start} |", *lines]).replace("\\", "\\\\")


def _definition(selection: Selection, route: Route) -> Iterator[str]:
    pattern, ontology = selection.pattern, selection.catalog.ontology
    field, end = route.field, pattern.nodes[route.value]
    yield f"id: {quoted(iri_segment(field.id))}"
    yield f"label: {_text(field.name)}"
    if field.description:
        yield f"description: {_text(field.description.strip())}"
    yield _class_line("domain", pattern.nodes[ROOT].classes, ontology)
    if end.datatype:
        if datatype := form_datatype(pattern, route):
            yield f"datatype: {datatype}"
    else:
        yield "datatype: xsd:anyURI"
        yield _class_line("range", end.classes, ontology)
    # A form counts values in the whole record, and an opened field's limits hold in one value of
    # each field around it.
    least, most, outer = field.min, field.max, field
    while isinstance(outer, OpenedField):
        outer = outer.outer
        least = least if outer.min else None
        edges = route.paths[0][: len(outer.paths[0].steps)]
        start = outer.depth if isinstance(outer, OpenedField) else 0
        times = 1 if all(is_to_one(edge.property) for edge in edges[start:]) else outer.max
        most = most and times and most * times
    if least is not None:
        yield f"minOccurs: {least}"
    if most is not None:
        yield f"maxOccurs: {most}"


def _text(text: str) -> str:
    pieces = (
        f"\\u{ord(piece):04X}" if _ENTITIES.fullmatch(piece) else escaped(piece)
        for piece in re.split(f"({_ENTITIES.pattern})", text)
    )
    return quoted("".join(pieces))


def _class_line(key: str, classes: tuple[Term, ...], ontology: Ontology) -> str:
    name = ontology.worked_out.once(("nearest", classes), lambda: _crm_class(classes, ontology))
    exact = "/".join(term.long for term in classes)
    return f"{key}: {name}" if name == exact else f"{key}: {name}  # for {exact}"


def _crm_class(classes: tuple[Term, ...], ontology: Ontology) -> str:
    """The nearest CRM class: the generator knows no other prefix, and mangles an IRI in full."""
    nearest = None
    for term in (*classes, *ontology.subclasses(ontology.term("E1", Kind.CLASS))):
        is_above = term.known and any(ontology.is_a(each, term) for each in classes)
        is_nearer = nearest is None or ontology.is_a(term, nearest)
        if is_above and is_nearer and term.iri == CRM + term.name:
            nearest = term
    return f"crm:{nearest.name}" if nearest else "rdfs:Resource"
