"""ResearchSpace field definitions, in the YAML that SARI's generator compiles to TriG.

The generator pastes these values into TriG as they are, so text is escaped here for TriG.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from docs_build.catalog.entries import Field
from docs_build.formats.examples.literals import XSD, datatypes
from docs_build.formats.examples.record import base_uri, iri_segment
from docs_build.formats.notation import escaped, left_out, quoted
from docs_build.formats.sparql.form_queries import form_queries
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Kind, Term
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import Selection, model_pattern
from docs_build.text import one_line

_CRM = "http://www.cidoc-crm.org/cidoc-crm/"
# The generator would turn these into HTML entities, which a form then shows as such.
_ENTITIES = re.compile("[&<>'`\"]")


def researchspace(selection: Selection) -> str:
    whole, model = model_pattern(selection), selection.model
    uses = Counter(key for r in whole.routes.values() for key in {e.target for e in r.edges})
    shared = {key for key, count in uses.items() if count > 1}
    prefix = f"{base_uri(selection.catalog)}fields/{f'{model.key}/' if model else ''}"
    prefix = _ENTITIES.sub(lambda char: f"%{ord(char[0]):02X}", prefix)
    lines = [f"# Field definitions for {one_line(selection.name)}", f"prefix: {quoted(prefix)}", ""]
    lines.append("fields:" if selection.pattern.routes else "fields: []")
    for field in selection.fields:
        if field.id in selection.pattern.routes:
            entry = _definition(selection, field, form_queries(selection, field, shared))
            lines += ["  - " + "\n".join(entry).replace("\n", "\n    "), ""]
        else:
            lines += [f"  # {left_out(field)}", ""]
    return "\n".join(lines).rstrip("\n") + "\n"


def _definition(
    selection: Selection, field: Field, queries: Mapping[str, Sequence[str]]
) -> Iterator[str]:
    pattern, ontology = selection.pattern, selection.catalog.ontology
    last = pattern.routes[field.id].paths[0][-1]
    end = pattern.nodes[last.target]
    yield f"id: {quoted(iri_segment(field.id))}"
    yield f"label: {_text(field.name)}"
    if field.description:
        yield f"description: {_text(field.description.strip())}"
    yield _class_line("domain", pattern.nodes[ROOT].classes, ontology)
    if end.datatype:
        usual = next(iter(datatypes(end.datatype, last.property, field.type)), "")
        name = usual.removeprefix(XSD)
        yield f"datatype: xsd:{name if name.isalnum() else 'string'}"
    else:
        yield "datatype: xsd:anyURI"
        yield _class_line("range", end.classes, ontology)
    if field.min is not None:
        yield f"minOccurs: {field.min}"
    if field.max is not None:
        yield f"maxOccurs: {field.max}"
    yield "queries:"
    for kind, query in queries.items():
        yield "\n      ".join([f"  - {kind}: |", *query]).replace("\\", "\\\\")


def _text(text: str) -> str:
    pieces = (
        f"\\u{ord(piece):04X}" if _ENTITIES.fullmatch(piece) else escaped(piece)
        for piece in re.split(f"({_ENTITIES.pattern})", text)
    )
    return quoted("".join(pieces))


def _class_line(key: str, classes: tuple[Term, ...], ontology: Ontology) -> str:
    name = _crm_class(classes, ontology)
    exact = "/".join(term.long for term in classes)
    return f"{key}: {name}" if name == exact else f"{key}: {name}  # for {exact}"


@lru_cache(maxsize=1024)
def _crm_class(classes: tuple[Term, ...], ontology: Ontology) -> str:
    """The nearest CRM class: the generator knows no other prefix, and mangles an IRI in full."""
    nearest = None
    for term in (*classes, *ontology.subclasses(ontology.term("E1", Kind.CLASS))):
        is_above = term.known and any(ontology.is_a(each, term) for each in classes)
        is_nearer = nearest is None or ontology.is_a(term, nearest)
        if is_above and is_nearer and term.iri == _CRM + term.name:
            nearest = term
    return f"crm:{nearest.name}" if nearest else "rdfs:Resource"
