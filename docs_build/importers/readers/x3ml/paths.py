"""The nodes of one model, and its paths as text."""

import re
from dataclasses import dataclass, field
from itertools import count
from typing import TypeAlias

from docs_build.importers.drafts import GAP
from docs_build.importers.readers.attributes import quoted_label
from docs_build.importers.readers.x3ml.generators import IRI, Policy
from docs_build.importers.readers.x3ml.target_side import Entity
from docs_build.ontology import Ontology
from docs_build.ontology.facts import code_of
from docs_build.ontology.iris import is_local_name, split_iri
from docs_build.ontology.terms import Kind
from docs_build.paths import format_written
from docs_build.paths.steps import WrittenStep
from docs_build.rules.literals import BY_PROPERTY
from docs_build.tables.fields.naming import hyphenated

TargetPath: TypeAlias = tuple[tuple[str, Entity, "TargetNode"], ...]
"""Each step's property, the entity as that link writes it, and the node that it is."""


@dataclass(eq=False)
class TargetNode:
    entity: Entity
    """The first one that stands for it."""
    name: str
    """What its id is made from, if it needs one and has no variable."""
    path: TargetPath = ()
    is_shared: bool = False
    entities: list[Entity] = field(default_factory=list)
    """All that stand for it."""
    domains: list[Entity] = field(default_factory=list)
    """Those of the mappings that go on from it."""
    further_types: list[str] = field(default_factory=list)
    """Classes that only the mappings which go on from it give."""


@dataclass
class TargetNodes:
    """Finds the node that an entity stands for, among those that the model has so far."""

    _by_key: dict[object, list[TargetNode]] = field(default_factory=dict)

    def find(
        self, entity: Entity, scope: "Scope", *, is_conditional: bool = False
    ) -> TargetNode | None:
        """Under conditions, one variable often has classes or values that exclude each other."""
        for key in self._keys(entity, scope):
            for node in self._by_key.get(key, ()):
                fits = node.entity.shares_a_class(entity) and (
                    key[0] == "identity" or entity.constants == node.entity.constants
                )
                if key[0] != "identity" and (fits or not is_conditional):
                    return node
                own = entity.identity
                if fits and own and any(own.matches(each.identity) for each in node.entities):
                    return node
        return None

    def add(self, entity: Entity, scope: "Scope", node: TargetNode) -> None:
        node.entities.append(entity)
        for key in self._keys(entity, scope):
            if node not in (known := self._by_key.setdefault(key, [])):
                known.append(node)

    def _keys(self, entity: Entity, scope: "Scope") -> list[tuple[object, ...]]:
        keys: list[tuple[object, ...]] = [
            ("global", entity.global_variable),
            ("variable", scope.variables, entity.variable),
            ("identity", scope.identities, entity.identity and entity.identity.call),
        ]
        return [key for key in keys if key[-1]]


@dataclass(frozen=True)
class Scope:
    """Where variables and generated IRIs hold.

    A variable holds in its own mapping. A mapping that is read under two links, as one for persons
    is under both maker and owner, has other nodes the second time.
    """

    variables: object = None
    identities: object = None


@dataclass
class Printer:
    ontology: Ontology
    policy: Policy
    _ids: dict[TargetNode, str] = field(default_factory=dict)
    _taken: set[str] = field(default_factory=set)

    def path(self, path: TargetPath, field_id: str, number: int) -> str:
        """`number` is its place among its field's paths, from 1."""
        steps = []
        for name, entity, node in path:
            # Our own export marks where one path writes a shared node in a way of its own.
            pattern = rf"In path {number} of {re.escape(field_id)}: (.+)"
            own = [mark[1] for each in (entity, *node.domains) for mark in each.marks(pattern)]
            end = (own[0], None) if own else self._node(name, entity, node)
            steps.append(WrittenStep(self.term(name) or GAP, *end))
        return format_written(steps)

    def term(self, text: str) -> str:
        iri = text.strip("<>")
        if not re.match(IRI, iri):
            return iri
        compact = self.ontology.compact(iri)
        own = (
            f"{prefix}:{iri.removeprefix(namespace)}"
            for prefix, namespace in self.policy.namespaces.items()
            if iri.startswith(namespace) and is_local_name(iri.removeprefix(namespace))
            if prefix not in self.ontology.prefixes
        )
        return min(own, key=len, default=compact) if compact.startswith("<") else compact

    def classes(self, types: tuple[str, ...]) -> str:
        terms = ("E1" if self.is_property(each) else self.term(each) for each in types)
        return "/".join(dict.fromkeys(terms))

    def is_property(self, text: str) -> bool:
        return self.ontology.term(self.term(text), Kind.CLASS).kind is Kind.PROPERTY

    def needs_string(self, property_: str, entity: Entity) -> bool:
        """Whether the mapping writes plain text where the path alone would ask for a datatype."""
        if not (entity.is_literal and entity.has_source and self.policy.is_plain(entity.element)):
            return False
        is_typed = any(
            re.search(r"(?i)(xsd?:|XMLSchema#)(?!string)|\wLiteral", t) for t in entity.types
        )
        return is_typed or code_of(split_iri(property_)[1]) in BY_PROPERTY

    def fixed_value(self, entity: Entity) -> str:
        """`aat:300404670 "preferred terms"`, if the entity is the same in every record."""
        iri, label = self.policy.fixed_value(entity.element)
        return " ".join(filter(None, [self.term(iri), quoted_label(label) if label else ""]))

    def inverse(self, text: str) -> str:
        """The inverse of a property, under the file's own prefix. Empty if there is none."""
        prefix, _, name = text.partition(":")
        namespace = self.policy.namespaces.get(prefix)
        term = self.ontology.term(f"<{namespace}{name}>" if namespace else text, Kind.PROPERTY)
        inverse = self.ontology.inverse(term)
        if inverse is None:
            return ""
        return f"{prefix}:{inverse.name}" if namespace else inverse.long

    def _node(self, property_: str, entity: Entity, node: TargetNode) -> tuple[str, str]:
        """Its classes with any fixed value, and its id."""
        if not entity.types:
            return GAP, ""
        own = [self.ontology.term(each, Kind.CLASS) for each in entity.types]
        further = (
            each
            for each in node.further_types
            if not any(self.ontology.is_a(t, self.ontology.term(each, Kind.CLASS)) for t in own)
        )
        text = self.classes((*entity.types, *further))
        if entity.marks("Any literal") or self.needs_string(property_, entity):
            text = "rdf:literal"
        marked = entity.marks(r"Node \[(.*)\]")
        id_, fixed = marked[0][1] if marked else self._id(node), self.fixed_value(entity)
        return text + (f"{{{fixed}}}" if fixed else ""), id_

    def _id(self, node: TargetNode) -> str:
        if node not in self._ids:
            stem = node.entity.global_variable or node.entity.variable
            if not (stem or node.is_shared):
                return ""
            stem = stem or hyphenated(node.name).replace("-", "_")
            wanted = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
            self._ids[node] = next(id_ for id_ in wanted if id_ not in self._taken)
            self._taken.add(self._ids[node])
        return self._ids[node]
