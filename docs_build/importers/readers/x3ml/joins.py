"""Which mappings describe an entity that a link leads to.

X3ML never says so outright. Two entities are one thing where they get the same IRI: by a variable,
by a generator with the same arguments, or by coming from the same element of the source.
"""

from enum import IntEnum

from docs_build.importers.readers.x3ml.target_side import Entity, Link, Mapping
from docs_build.ontology import Ontology
from docs_build.ontology.facts import code_of
from docs_build.ontology.iris import split_iri
from docs_build.ontology.terms import Kind


class Evidence(IntEnum):
    """Why a mapping may go on from an entity, the strongest first."""

    TEMPLATE = 0
    SAME_THING = 1
    SAME_IRI_OTHER_CLASS = 2
    SAME_ELEMENT_OTHER_IRI = 3
    SAME_ELEMENT_RELATED_CLASS = 4
    """A link leads to an E12 Production, and the mapping for that element says E7 Activity."""
    FOREIGN_KEY = 5
    """One generator makes the IRI from the key in one table, and from the id in another."""


def find_joins(
    mappings: list[Mapping], ontology: Ontology
) -> dict[Entity, dict[Mapping, Evidence]]:
    """For each entity on a link, the mappings that go on from it. Only the best evidence counts."""
    joins: dict[Entity, dict[Mapping, Evidence]] = {}
    for mapping in mappings:
        found = {
            entity: evidence
            for other in mappings
            if other is not mapping
            for link in other.links
            for _, entity in link.hops
            if (evidence := _evidence(link, entity, mapping, ontology)) is not None
        }
        best = min(found.values(), default=None)
        chosen = [(entity, evidence) for entity, evidence in found.items() if evidence is best]
        if best is Evidence.FOREIGN_KEY:
            # Tables point at each other so often that reading each under every key would not end.
            chosen = chosen[:1]
        for entity, evidence in chosen:
            joins.setdefault(entity, {})[mapping] = evidence
    return joins


def has_same_iri(entity: Entity, domain: Entity) -> bool:
    if domain.global_variable and domain.global_variable == entity.global_variable:
        return True
    if domain.identity and domain.identity.matches(entity.identity):
        return True
    one, other = entity.selection, domain.selection
    is_near = one.is_within(other) or other.is_within(one) or not (one.steps and other.steps)
    return bool(domain.variable) and domain.variable == entity.variable and is_near


def is_same_thing(entity: Entity, domain: Entity, *, is_end: bool) -> bool:
    """Only the end of a link stands for the element that the link selects."""
    if not entity.shares_a_class(domain):
        return False
    has_two_iris = entity.identity and domain.identity and entity.generator != domain.generator
    is_same_element = is_end and entity.selection.may_be(domain.selection)
    return has_same_iri(entity, domain) or (is_same_element and not has_two_iris)


def _evidence(link: Link, entity: Entity, mapping: Mapping, ontology: Ontology) -> Evidence | None:
    domain, is_end = mapping.domain, entity is link.hops[-1][1]
    if is_end and link.template and link.template == mapping.template:
        return Evidence.TEMPLATE
    if is_same_thing(entity, domain, is_end=is_end):
        return Evidence.SAME_THING
    if domain.identity and domain.identity.matches(entity.identity):
        return Evidence.SAME_IRI_OTHER_CLASS
    is_same_element = is_end and entity.selection.may_be(domain.selection)
    if is_same_element and entity.shares_a_class(domain):
        return Evidence.SAME_ELEMENT_OTHER_IRI
    if entity.identity and domain.identity:
        is_one_kind = entity.identity.constants == domain.identity.constants
        return Evidence.FOREIGN_KEY if is_one_kind and entity.shares_a_class(domain) else None
    if is_same_element and _have_related_classes(entity, domain, ontology):
        return Evidence.SAME_ELEMENT_RELATED_CLASS
    return None


def _have_related_classes(one: Entity, other: Entity, ontology: Ontology) -> bool:
    """Whether a class of one is a kind of a class of the other, whatever the file's prefixes."""
    ones, others = (
        [ontology.term(code_of(split_iri(name)[1]) or name, Kind.CLASS) for name in types]
        for types in (one.types, other.types)
    )
    return any(ontology.is_a(a, b) or ontology.is_a(b, a) for a in ones for b in others)
