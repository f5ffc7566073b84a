"""Classes, properties and datatypes, as a path refers to them."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

UNDECLARED = "urn:undeclared:"
"""Starts the IRI of a term whose namespace nobody has given, so that output stays valid."""


class Kind(StrEnum):
    CLASS = "class"
    PROPERTY = "property"
    DATATYPE = "datatype"


class Family(StrEnum):
    """The branch of the CRM hierarchy that gives a class its customary colour."""

    TEMPORAL = "temporal"
    TIME_SPAN = "time-span"
    TYPE = "type"
    APPELLATION = "appellation"
    PLACE = "place"
    CONCEPTUAL = "conceptual"
    PHYSICAL = "physical"
    ACTOR = "actor"
    PROPERTY_CLASS = "property-class"
    OTHER = "other"


@dataclass(frozen=True, order=True)
class Term:
    """Two terms are equal when their IRIs are."""

    iri: str
    """Always fit to stand between angle brackets in Turtle and SPARQL."""
    kind: Kind = field(compare=False)
    prefix: str = field(compare=False)
    """`crm`; empty for an IRI outside every declared namespace."""
    name: str = field(compare=False)
    """The local name: `P1_is_identified_by`."""
    short: str = field(compare=False)
    """The shortest spelling that reads back as this term: `P1`, `la:Set`."""
    known: bool = field(default=True, compare=False)
    """Whether a loaded ontology defines it. Nothing is checked about a term that none does."""
    family: Family = field(default=Family.OTHER, compare=False)

    def __hash__(self) -> int:
        return hash(self.iri)

    @cached_property
    def long(self) -> str:
        """`crm:P1_is_identified_by`, or the IRI in angle brackets."""
        return f"{self.prefix}:{self.name}" if self.prefix else f"<{self.iri}>"

    @cached_property
    def written(self) -> str:
        """The long form for people to read: as `long`, but an undeclared term as it was typed."""
        return self.short if self.iri.startswith(UNDECLARED) else self.long

    @cached_property
    def label(self) -> str:
        """`P1 is identified by` for a term with a code, otherwise `la:member_of`."""
        has_code = self.known and ":" not in self.short
        return self.name.replace("_", " ") if has_code else self.written


@dataclass(frozen=True)
class OntologyHeader:
    """One loaded ontology, for a page to name and credit."""

    prefix: str
    title: str
    version: str
    namespace: str
    publisher: str = ""
    url: str = ""


@dataclass(frozen=True)
class Problem:
    """A finding that has no location yet."""

    code: str
    message: str
    is_certain: bool = True
    """False where the author may have meant something other than what was read."""
    may_be_translation: bool = False
    """True for a term's code with words that are not its English ones: `P43_heeft_afmeting`."""
    cause: str = ""
    """As a finding's."""
