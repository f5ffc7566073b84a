"""The statements that count as a step of a path under `infer: true`."""

from functools import lru_cache
from typing import NamedTuple

from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term


class Form(NamedTuple):
    """One way in which data can state a step."""

    iri: str
    is_inverse: bool = False
    """Whether the statement runs from the step's end to its start."""


@lru_cache(maxsize=4096)
def forms(ontology: Ontology, prop: Term, infer: bool) -> tuple[Form, ...]:
    """The property itself first; with `infer`, then its subproperties and all their inverses."""
    if not infer:
        return (Form(prop.iri),)
    inverse = ontology.inverse(prop)
    forward = {*ontology.subproperties(prop)}
    backward = {*ontology.subproperties(inverse)} if inverse else set()
    # Some ontologies state the hierarchy for only one direction of a property.
    forward |= {other for term in backward if (other := ontology.inverse(term))}
    backward |= {other for term in forward if (other := ontology.inverse(term))}
    found = [Form(term.iri) for term in (prop, *sorted(forward))]
    found += [Form(term.iri, is_inverse=True) for term in sorted(backward)]
    return tuple(dict.fromkeys(found))
