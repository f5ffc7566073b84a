"""Which things in the data are a model's records."""

from dataclasses import dataclass

from docs_build.catalog.entries import Catalog
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import ROOT, Pattern
from docs_build.rules.matches import Match
from docs_build.rules.nodes import testable
from docs_build.rules.parts import Part, parts_of


@dataclass(frozen=True)
class RecordRule:
    match: Match
    """The model's classes and differentiator. With no classes, any class will do."""
    parts: tuple[Part, ...]
    """The things that match, and that are checked as parts of other records instead."""
    properties: frozenset[Term]
    """Those that its paths start with. With `infer`, one stated backwards makes a record too."""


def record_rule(catalog: Catalog, pattern: Pattern) -> RecordRule:
    """For the pattern of a whole model."""
    key = "records", id(pattern)
    return catalog.worked_out.once(key, lambda: _record_rule(catalog, pattern), pattern)


def _record_rule(catalog: Catalog, pattern: Pattern) -> RecordRule:
    classes = tuple(testable(pattern.nodes[ROOT]))
    typed = [pattern.differentiator] if pattern.differentiator else []
    having = tuple((edge.property, Match(fixed=pattern.nodes[edge.target].fixed)) for edge in typed)
    parts = parts_of(catalog, classes, (route.field for route in pattern.routes.values()))
    properties = frozenset(edge.property for edge in pattern.leaving(ROOT))
    return RecordRule(Match(classes=classes, having=having), parts, properties)
