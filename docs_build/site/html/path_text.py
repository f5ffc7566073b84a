"""Paths and their terms as plain text: in words, in codes, and for a filter to match."""

import re
from collections.abc import Iterable

from docs_build.catalog.entries import Catalog, Field
from docs_build.formats.diagrams.graphs import datatype_name
from docs_build.languages import language_of
from docs_build.ontology.facts import bare_name
from docs_build.ontology.terms import Kind, Term
from docs_build.site.usage import Use

_CAMEL_HUMP = re.compile(r"(?<=[a-z])[A-Z](?=[a-z])")


def term_in_words(catalog: Catalog, term: Term) -> str:
    """`is identified by` for P1, `Identifier` for E42, `exact match` for skos:exactMatch."""
    label = catalog.ontology.label(term)
    name = term.name if label == term.label else label.replace(" ", "_")
    words = bare_name(name).replace("_", " ")
    if term.kind is Kind.PROPERTY:
        words = _CAMEL_HUMP.sub(lambda hump: f" {hump[0].lower()}", words)
    return _CAMEL_HUMP.sub(r" \g<0>", words).strip() or term.written


def term_name(catalog: Catalog, term: Term) -> str:
    """`E42 Identifiant` where its publisher has the page's language, or else `E42_Identifier`."""
    label = catalog.ontology.label(term)
    return term.written if language_of(label).partition("-")[0] in ("", "en") else label


def path_in_codes(catalog: Catalog, field: Field) -> str:
    """The path to the value, by its short terms alone."""
    parts = []
    for step in field.paths[0].steps if field.paths else ():
        classes = "/".join(term.short for term in step.node.classes)
        parts += [step.property.short, classes or datatype_name(step.node, catalog.ontology)]
    return " → ".join(parts)


def filter_words(field: Field, uses: Iterable[Use]) -> str:
    """What the field index finds a field by, as it is defined and as any model has it."""
    forms = [field, *(use.fields[0] for use in uses)]
    words = [word for form in forms for word in (form.name, form.type or "")]
    for paths in {form.typed_paths: form.paths for form in forms}.values():
        words += [f"{term.short} {term.long}" for path in paths for term in path.terms]
    return " ".join(dict.fromkeys([field.id, *words]))
