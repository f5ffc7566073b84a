"""The statements that count as a step of a path under `infer: true`."""

from typing import NamedTuple

from docs_build.catalog.entries import Catalog
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term


class Form(NamedTuple):
    """One way in which data can state a step."""

    iri: str
    is_inverse: bool = False
    """Whether the statement runs from the step's end to its start."""


def infers(catalog: Catalog) -> bool:
    return bool(catalog.settings.data and catalog.settings.data.infer)


def forms(
    ontology: Ontology, prop: Term, infer: bool, siblings: frozenset[Term] = frozenset()
) -> tuple[Form, ...]:
    """The property itself first; with `infer`, then its subproperties and all their inverses.

    `siblings` are the other properties of the same node. Where that has a field for P14 and one
    for P11, a P14 statement is only the first one's.
    """
    if not infer:
        return (Form(prop.iri),)

    def without_narrower_siblings() -> tuple[Form, ...]:
        own = _all_forms(ontology, prop)
        narrower = [forms(ontology, each, True) for each in siblings if Form(each.iri) in own]
        taken = {form for theirs in narrower if own[0] not in theirs for form in theirs}
        return tuple(form for form in own if form not in taken)

    return ontology.worked_out.once(("forms", prop, siblings), without_narrower_siblings)


def _all_forms(ontology: Ontology, prop: Term) -> tuple[Form, ...]:
    inverse = ontology.inverse(prop)
    forward = {*ontology.subproperties(prop)}
    backward = {*ontology.subproperties(inverse)} if inverse else set()
    # Some ontologies state the hierarchy for only one direction of a property.
    forward |= {other for term in backward if (other := ontology.inverse(term))}
    backward |= {other for term in forward if (other := ontology.inverse(term))}
    found = [Form(term.iri) for term in (prop, *sorted(forward))]
    found += [Form(term.iri, is_inverse=True) for term in sorted(backward)]
    return tuple(dict.fromkeys(found))
