"""A path whose terms have been looked up."""

from dataclasses import dataclass

from docs_build.ontology.terms import Term


@dataclass(frozen=True)
class FixedValue:
    """`{aat:300404670 "preferred terms"}`. At least one of the two parts is given."""

    iri: str | None = None
    label: str | None = None


@dataclass(frozen=True)
class Node:
    """What a property leads to: a resource with classes, or a literal with a datatype."""

    classes: tuple[Term, ...] = ()
    datatype: Term | None = None
    """Set for every literal. A literal of no particular datatype has `rdfs:Literal`."""
    id: str | None = None
    fixed: FixedValue | None = None


@dataclass(frozen=True)
class Step:
    property: Term
    node: Node


@dataclass(frozen=True)
class WrittenStep:
    """A step in the spelling of an imported file, which may be one that cannot be read."""

    property: str
    node: str
    """Its classes or datatype, and any fixed value. Empty where a last literal is left out."""
    id: str | None = None
    is_backwards: bool = False


@dataclass(frozen=True)
class Path:
    steps: tuple[Step, ...]
    root: tuple[Term, ...] = ()
    """The classes written before the first arrow, if any."""

    @property
    def end(self) -> Node:
        return self.steps[-1].node

    @property
    def terms(self) -> tuple[Term, ...]:
        """Its properties and classes, in order."""
        return tuple(term for step in self.steps for term in (step.property, *step.node.classes))
