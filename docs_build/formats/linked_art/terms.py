"""Linked Art's keys and types as the terms of a project's ontology, in whichever edition."""

import re
from collections.abc import Iterable, Sequence

from docs_build.formats.examples.context import linked_art
from docs_build.formats.linked_art.api import ENDPOINTS, slots, type_of
from docs_build.ontology import Ontology
from docs_build.ontology.iris import split_iri
from docs_build.ontology.terms import Kind, Term
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import Selection
from docs_build.rules.nodes import testable


def keys_of(structure: str, ontology: Ontology) -> dict[str, str]:
    """The structure's key for each property that it allows, by the property's IRI."""
    key = "Linked Art keys", structure
    return ontology.worked_out.once(key, lambda: _keys(structure, ontology))


def _keys(structure: str, ontology: Ontology) -> dict[str, str]:
    context = linked_art()
    terms = context.within(context.terms[type_of(structure)]).terms
    return {_term(terms[key].iri, Kind.PROPERTY, ontology).iri: key for key in slots(structure)}


def has_endpoint(selection: Selection) -> bool:
    """Whether the API has records of the selection's class."""
    classes = testable(selection.pattern.nodes[ROOT])
    return bool(classes and fitting_structures(ENDPOINTS, classes, selection.catalog.ontology))


def fitting_structures(
    structures: Iterable[str], classes: Sequence[Term], ontology: Ontology
) -> list[str]:
    """The structures that a thing of these classes can be written as, the best first.

    First come those of its own class or a superclass, the nearest first. Then come those of a
    subclass, as `Person` is for an E39 Actor.
    """
    is_a = ontology.is_a
    terms = {each: _class_of(type_of(each), ontology) for each in structures}
    above = [each for each, term in terms.items() if any(is_a(own, term) for own in classes)]
    below = [each for each, term in terms.items() if all(is_a(term, own) for own in classes)]
    depths = {each: sum(is_a(terms[each], terms[other]) for other in above) for each in above}
    return [*sorted(above, key=lambda each: -depths[each]), *below]


def _class_of(name: str, ontology: Ontology) -> Term:
    iri = linked_art().terms[name].iri
    return ontology.worked_out.once(("Linked Art", iri), lambda: _term(iri, Kind.CLASS, ontology))


def _term(iri: str, kind: Kind, ontology: Ontology) -> Term:
    code = re.match(r"[A-Z]\d+[a-z]?(?:_E41)?(?=_)", split_iri(iri)[1])
    if code and ontology.has_code(code[0]):
        return ontology.term(code[0], kind)
    return ontology.term_at(iri, kind)
