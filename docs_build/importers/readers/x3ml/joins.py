"""Which mappings describe an entity that a link leads to.

X3ML never says so outright. Two entities are one thing where they get the same IRI: by a variable,
by a generator with the same arguments, or by coming from the same element of the source.
"""

from enum import IntEnum

from docs_build.importers.readers.x3ml.target_side import Entity, Link, Mapping


class Evidence(IntEnum):
    """Why a mapping may go on from an entity, the strongest first."""

    TEMPLATE = 0
    SAME_THING = 1
    SAME_IRI_OTHER_CLASS = 2
    SAME_ELEMENT_OTHER_IRI = 3


def find_joins(mappings: list[Mapping]) -> dict[Entity, dict[Mapping, Evidence]]:
    """For each entity on a link, the mappings that go on from it. Only the best evidence counts."""
    joins: dict[Entity, dict[Mapping, Evidence]] = {}
    for mapping in mappings:
        found = {
            entity: evidence
            for other in mappings
            if other is not mapping
            for link in other.links
            for _, entity in link.hops
            if (evidence := _evidence(link, entity, mapping)) is not None
        }
        best = min(found.values(), default=None)
        for entity, evidence in found.items():
            if evidence is best:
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


def _evidence(link: Link, entity: Entity, mapping: Mapping) -> Evidence | None:
    domain, is_end = mapping.domain, entity is link.hops[-1][1]
    if is_end and link.template and link.template == mapping.template:
        return Evidence.TEMPLATE
    if is_same_thing(entity, domain, is_end=is_end):
        return Evidence.SAME_THING
    if domain.identity and domain.identity.matches(entity.identity):
        return Evidence.SAME_IRI_OTHER_CLASS
    if is_end and entity.shares_a_class(domain) and entity.selection.may_be(domain.selection):
        return Evidence.SAME_ELEMENT_OTHER_IRI
    return None
