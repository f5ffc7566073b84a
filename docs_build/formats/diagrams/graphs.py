"""The two diagrams of a pattern: its classes, and its example."""

import re
from collections import defaultdict

from docs_build.cache import digest
from docs_build.catalog.entries import Expectation, Field
from docs_build.catalog.slugs import slug
from docs_build.formats.diagrams.metrics import has_right_to_left
from docs_build.formats.diagrams.shapes import (
    LITERAL,
    Arrow,
    Box,
    Caption,
    Diagram,
    wrap,
)
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Term
from docs_build.paths import format_node
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Edge, OpenedField
from docs_build.pattern.selection import Selection
from docs_build.phrases import Phrases
from docs_build.text import one_line

_CLASS_WIDTH = 22
_CAPTION_WIDTH = 26
_PROPERTY_WIDTH = 18
_LONGEST_ID = 20
_LONGEST_MARK = 10
_LONGEST_IRI = 36
_UUID = re.compile(r"(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def ontology_graph(selection: Selection) -> Diagram:
    """Classes and properties. Each value node names its field."""
    pattern, ontology = selection.pattern, selection.catalog.ontology
    phrases = selection.catalog.settings.phrases
    marks: defaultdict[Edge | str, dict[str, None]] = defaultdict(dict)
    for route in pattern.routes.values():
        mark = mark_of(route.field)
        for edge in route.edges:
            marks[edge][mark] = marks[edge.source][mark] = marks[edge.target][mark] = None

    def box(key: str, node: Node) -> Box:
        fields = pattern.values.get(key, ())
        captions = [
            line for field in fields if field.name for line in _field_captions(field, phrases)
        ]
        if key == ROOT and selection.model:
            name = selection.model.name
            captions.append(
                Caption(wrap(name, _CLASS_WIDTH), language=phrases.other_language(name))
            )
        if node.fixed and node.fixed.label:
            captions.append(_quoted(node.fixed.label))
        if node.fixed and node.fixed.iri:
            captions.append(_caption(short_iri(node.fixed.iri, ontology)))
        lines = (
            (datatype_name(node, ontology),)
            if node.datatype
            else class_lines(node.classes, ontology)
        )
        language = phrases.other_language(ontology.label(node.classes[0])) if node.classes else ""
        return Box(
            Caption(lines, mark_of(fields[0]) if fields else "", language=language),
            LITERAL if node.datatype else family_of(node.classes),
            tuple(captions),
            one_line(format_node(node, ontology, long=True)),
            tuple(marks[key]),
        )

    number = {key: index for index, key in enumerate(pattern.nodes)}
    arrows = tuple(
        Arrow(
            number[edge.source],
            number[edge.target],
            wrap(label, _PROPERTY_WIDTH),
            tuple(marks[edge]),
            phrases.other_language(label),
        )
        for edge in pattern.edges
        for label in [ontology.label(edge.property)]
    )
    boxes = tuple(box(key, node) for key, node in pattern.nodes.items())
    title = phrases.gettext("Ontology graph of {name}", name=selection.name)
    summary = phrases.gettext(
        "The classes and properties on the way from {root} to {fields}.", **_subject(selection)
    )
    return Diagram(*_described(phrases, title, summary), boxes, arrows, phrases)


def instance_graph(selection: Selection, classes: Diagram) -> Diagram:
    """The ontology graph `classes`, with the example's values, labels and IRIs for captions."""
    # Late, as examples need rdflib, and a build that finds its diagrams made does not.
    from docs_build.formats.examples.record import base_uri, example_labels, example_values

    pattern, values = selection.pattern, example_values(selection)
    labels, base = example_labels(selection), base_uri(selection.catalog)

    def box(key: str, node: Node, twin: Box) -> Box:
        value = str(values[key])
        if node.datatype:
            captions = [_quoted(value)]
        elif value.startswith(base):
            captions = [_shortened(f"…/{value.removeprefix(base)}")]
        else:
            captions = [_caption(short_iri(value, selection.catalog.ontology))]
        if key in labels:
            captions.insert(0, _quoted(labels[key]))
        tooltip = one_line(" · ".join([*map(_title, pattern.values.get(key, ())), value]))
        return Box(twin.heading, twin.family, tuple(captions), tooltip, twin.marks)

    boxes = tuple(map(box, pattern.nodes, pattern.nodes.values(), classes.boxes))
    phrases = classes.phrases
    title = phrases.gettext("Instance graph of {name}", name=selection.name)
    summary = phrases.gettext(
        "The example values on the way from {root} to {fields}.", **_subject(selection)
    )
    return Diagram(*_described(phrases, title, summary), boxes, classes.arrows, phrases)


def mark_of(field: Field) -> str:
    """What ties a field's row to its path. Each box and arrow repeats it, so it must be short."""
    if isinstance(field, OpenedField):
        return digest(field.id)[:_LONGEST_MARK]
    name = slug(field.id)
    return name if len(name) <= _LONGEST_MARK else digest(name)[:_LONGEST_MARK]


def linked_collections(field: Field) -> list[Expectation]:
    """The collections that the field's node leads to, in place of the field's row."""
    return [one for one in field.expects if (one.key or "").startswith("collections/")]


def family_of(classes: tuple[Term, ...]) -> str:
    """The colour of a node: that of the first of its classes to have one."""
    return str(next((t.family for t in classes if t.family != Family.OTHER), Family.OTHER))


def class_lines(classes: tuple[Term, ...], ontology: Ontology) -> tuple[str, ...]:
    return tuple(line for term in classes for line in wrap(ontology.label(term), _CLASS_WIDTH))


def datatype_name(node: Node, ontology: Ontology) -> str:
    return format_node(Node(datatype=node.datatype), ontology, long=True)


def short_iri(iri: str, ontology: Ontology) -> str:
    """`aat:300404670`, or for a long IRI with no prefix its host and end: `example.org/…/oak`."""
    compact = ontology.compact(iri)
    parts = [part for part in re.split("[/#]", iri.partition("://")[2]) if part]
    if not compact.startswith("<") or len(compact) <= _LONGEST_IRI or len(parts) < 2:
        return compact
    host, *between, end = parts
    # The first digits of a UUID tell it from the others.
    end = f"{end[:8]}…" if _UUID.fullmatch(end) else end
    return "/".join([host.removeprefix("www."), *["…"] * bool(between), end])


def _title(field: Field) -> str:
    return f"{field.name} ({field.id})"


def _field_captions(field: Field, phrases: Phrases) -> list[Caption]:
    """The field's name, its id unless that is long, and the collections that it stands for."""
    parts = [field.name, f"({field.id})"] if len(field.id) <= _LONGEST_ID else [field.name]
    # Words that run both ways on one line, as in "Country / الدولة", wrap in a confusing order.
    if has_right_to_left(field.name):
        parts[:1] = field.name.split(" / ", 1)
    else:
        parts = [" ".join(parts)]
    lines = tuple(line for part in parts for line in wrap(part, _CAPTION_WIDTH))
    mark = mark_of(field)
    return [Caption(lines, mark, language=phrases.other_language(field.name))] + [
        Caption(wrap(f"» {name}", _CAPTION_WIDTH), mark, target, phrases.other_language(name))
        for target, name in enumerate(each.name for each in linked_collections(field))
    ]


def _caption(text: str) -> Caption:
    return Caption(wrap(text, _CAPTION_WIDTH))


def _shortened(iri: str) -> Caption:
    """One line. An example's IRI holds a node's id, which importers make very long."""
    return Caption((iri if len(iri) <= _CAPTION_WIDTH else f"{iri[: _CAPTION_WIDTH - 1]}…",))


def _quoted(text: str) -> Caption:
    return _caption(f"“{text}”")


def _subject(selection: Selection) -> dict[str, str]:
    """The placeholders of a diagram's text alternative."""
    ontology, phrases = selection.catalog.ontology, selection.catalog.settings.phrases
    root = "/".join(map(ontology.label, selection.pattern.nodes[ROOT].classes))
    count = len(selection.pattern.routes)
    return {"root": root, "fields": phrases.ngettext("{count} field", "{count} fields", count)}


def _described(phrases: Phrases, title: str, summary: str) -> tuple[str, str]:
    """A diagram's title and its text alternative."""
    rest = phrases.gettext("The paths of the fields and the Turtle example say the same in text.")
    return one_line(title), one_line(f"{summary} {rest}")
