"""What a check is given, and what it gives back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.findings import Location
from docs_build.ontology import Ontology
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Node
from docs_build.pattern.graph import Pattern, make_pattern
from docs_build.text import enumerated


@dataclass(frozen=True)
class Scope:
    """The fields of one model or collection, or one field's definition on its own."""

    catalog: Catalog
    model: Model | None
    fields: tuple[Field, ...]
    targets: Mapping[str, Model]
    """Every model and collection, by key."""

    @property
    def ontology(self) -> Ontology:
        return self.catalog.ontology

    @property
    def classes(self) -> tuple[Term, ...]:
        return self.model.classes if self.model else ()

    @cached_property
    def pattern(self) -> Pattern:
        return make_pattern(self.fields, self.ontology, self.classes)


@dataclass(frozen=True)
class Fault:
    """Faults with the same field, location, code and message make one finding."""

    field: Field
    code: str
    message: str
    advice: str = ""
    """What to write instead. Unlike the message, it may differ between models."""
    location: Location | None = None
    """The field's path, unless given."""
    of_model: bool = False
    """Whether it comes from the model's class or its other fields, not from the field alone."""
    other: Field | None = None
    """A second field that the fault lies between. Either can `ignore` it."""
    path: int = 0
    """Which of the field's paths has it."""
    cause: str = ""
    """As a finding's."""
    is_reversed: bool = False
    """Whether the step's property points the wrong way, so that its inverse would fit."""


def either(terms: Iterable[Term]) -> str:
    return " or ".join("a literal" if term.long == LITERAL else term.label for term in terms)


def node_in_words(node: Node) -> str:
    return either([node.datatype]) if node.datatype else classes_in_words(node.classes)


def classes_in_words(terms: Iterable[Term]) -> str:
    return "/".join(term.label for term in terms)


def in_words(names: list[str]) -> str:
    """`A, B and C`, or `A, B, C and 96 more`."""
    if len(names) > 4:
        names = [*names[:3], f"{len(names) - 3:,} more"]
    return enumerated(names)
