"""The query for a model's records."""

from docs_build.data.stores.graph import Subjects
from docs_build.formats.sparql.graph_pattern import GraphPatterns
from docs_build.formats.sparql.matches import Reading
from docs_build.formats.sparql.syntax import declarations
from docs_build.pattern.selection import Selection
from docs_build.rules.inference import infers


def records(selection: Selection, with_field: str | None = None) -> Subjects:
    """All of them, or those that have a value for the field."""
    patterns = GraphPatterns(selection, Reading(infers(selection.catalog)))
    lines = patterns.record_values(with_field).lines if with_field else patterns.records()
    return Subjects(tuple(declarations(patterns.names)), tuple(lines))
