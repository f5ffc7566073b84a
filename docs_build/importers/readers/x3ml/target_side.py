"""The target side of a file: its mappings and links, as chains of properties and entities."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import TypeAlias

from docs_build.importers.drafts import Input
from docs_build.importers.readers.x3ml.generators import Identity, identity
from docs_build.importers.readers.x3ml.source_side import (
    ElementNames,
    Selection,
    domain_selection,
    link_selection,
)
from docs_build.importers.readers.xml_tree import Element
from docs_build.text import one_line

Hop: TypeAlias = tuple[str, "Entity"]
"""A property, as the file spells it, and the entity that it leads to."""


@dataclass(frozen=True, eq=False)
class Entity:
    element: Element
    selection: Selection
    """The elements of the source that each give one such entity."""
    record: ElementNames

    @cached_property
    def types(self) -> tuple[str, ...]:
        texts = (one_line(each.text()) for each in self.element.find("type"))
        given = tuple(dict.fromkeys(filter(None, texts)))
        # The engine's Literal generator ignores the type, so teams leave it empty.
        return given or (("rdfs:Literal",) if self.generator[:1] == ["Literal"] else ())

    @cached_property
    def identity(self) -> Identity | None:
        return None if self.is_literal else identity(self.element, self.selection, self.record)

    @cached_property
    def is_literal(self) -> bool:
        return any(re.search(r"(?i)literal$|^xsd?:|XMLSchema#", each) for each in self.types)

    @cached_property
    def generator(self) -> list[str]:
        """Its instance generator's name and arguments, as they are written."""
        found = self.element.find("instance_generator")[:1]
        return [text for g in found for text in (g.get("name"), *(a.text() for a in g.children))]

    @property
    def has_source(self) -> bool:
        """Zellij and our own export leave the source side blank, so those write nothing."""
        return bool(self.selection.steps)

    @property
    def constants(self) -> list[str]:
        """The arguments of a generator that reads nothing from the source."""
        return [] if self.identity or self.is_literal else self.generator[1:]

    @cached_property
    def additionals(self) -> tuple[Hop, ...]:
        return tuple(
            hop
            for each in self.element.find("additional")
            for hop in _hops(each.find("relationship"), each.find("entity"), self)
        )

    @property
    def variable(self) -> str:
        return self.element.get("variable")

    @property
    def global_variable(self) -> str:
        return self.element.get("global_variable")

    def shares_a_class(self, other: "Entity") -> bool:
        return not set(self.types).isdisjoint(other.types)

    def marks(self, pattern: str) -> list[re.Match[str]]:
        """Our own export notes in an entity's description what X3ML has no place for."""
        lines = self.element.text("instance_info/description").splitlines()
        return [found for line in lines if (found := re.fullmatch(pattern, line.strip()))]


@dataclass(frozen=True, eq=False)
class Link:
    element: Element
    selection: Selection
    hops: tuple[Hop, ...]
    """Empty for a link whose target side is blank."""

    @property
    def template(self) -> str:
        return self.element.get("template")


@dataclass(frozen=True, eq=False)
class Mapping:
    element: Element
    domain: Entity
    links: tuple[Link, ...]

    @property
    def template(self) -> str:
        return "".join(each.get("template") for each in self.element.find("domain")[:1])


def read_mappings(root: Element, source: Input) -> list[Mapping]:
    elements = list(_switched_on(root.find("mappings/mapping"), source))
    mappings = []
    for element in elements:
        selection, record = domain_selection(element), domain_selection(elements[0]).steps
        entities = element.find("domain/target_node/entity") or [Element("entity", element.line)]
        domain = Entity(entities[0], selection, record)
        links = (_link(each, domain) for each in _switched_on(element.find("link"), source))
        mappings.append(Mapping(element, domain, tuple(links)))
    return mappings


def _switched_on(elements: list[Element], source: Input) -> Iterator[Element]:
    for element in elements:
        if element.get("skip").casefold() == "true":
            source.remark(element.line, "skipped", f'a {element.tag} that is marked skip="true"')
        else:
            yield element


def _link(element: Element, domain: Entity) -> Link:
    selection = link_selection(element, domain.selection)
    entities = element.find("path/target_relation/entity")
    entities += element.find("range/target_node/entity")[:1]
    properties = element.find("path/target_relation/relationship")
    hops = _hops(properties, entities, Entity(element, selection, domain.record))
    is_blank = not any(name or entity.element.text("type") for name, entity in hops)
    return Link(element, selection, () if is_blank else hops)


def _hops(properties: list[Element], entities: list[Element], owner: Entity) -> tuple[Hop, ...]:
    blank = Element("", owner.element.line)
    return tuple(
        (one_line(name.text()), Entity(element, owner.selection, owner.record))
        for name, element in zip_longest(properties, entities, fillvalue=blank)
    )
