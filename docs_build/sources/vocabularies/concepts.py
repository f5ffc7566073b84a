"""One term of a vocabulary."""

from dataclasses import dataclass

from docs_build.paths.steps import FixedValue


@dataclass(frozen=True)
class Concept(FixedValue):
    """A fixed value that always has an IRI, and may lack a label."""

    iri: str = ""
    labels: tuple[tuple[str, str], ...] = ()
    """The preferred label in each language that the source names: `(("fr", "huile"),)`."""
    broader: str | None = None
    """The IRI of the term above it, if the same vocabulary has one. Never leads in a circle."""
    description: str = ""
    """Plain text."""
