"""Who gives a literal its datatype: ResearchSpace's form, or the insert query.

A form converts each value to its field's datatype, which for `xsd:string` drops the language tag.
It takes `xsd:anyURI` to mean an IRI, and refuses every value of a datatype outside XSD. With no
datatype, it leaves values as they are and gives new ones as text.
"""

from docs_build.formats.notation import Names
from docs_build.ontology.datatypes import XSD
from docs_build.pattern.graph import Pattern, Route
from docs_build.rules.literals import TEXT_TYPES, datatypes
from docs_build.value_types import ValueType


def form_datatype(pattern: Pattern, route: Route) -> str | None:
    """The datatype for the definition of a field of literals, if it can safely have one."""
    usual = _datatypes(pattern, route)[0]
    name = usual.removeprefix(XSD)
    return f"xsd:{name}" if name.isalnum() and name not in ("string", "anyURI") else None


def added_datatype(pattern: Pattern, route: Route, names: Names) -> str | None:
    """A SPARQL expression for the datatype that the form's text still needs, if any."""
    usual, *others = _datatypes(pattern, route)
    if usual in TEXT_TYPES or form_datatype(pattern, route):
        return None
    if route.field.type is ValueType.GEOJSON and others:
        # Such a field takes GeoJSON first, and WKT second.
        return f'IF(CONTAINS(STR($value), "{{"), {names(usual)}, {names(others[0])})'
    return names(usual)


def _datatypes(pattern: Pattern, route: Route) -> tuple[str, ...]:
    stated, prop = pattern.nodes[route.value].datatype, route.paths[0][-1].property
    return (stated and datatypes(stated, prop, route.field.type)) or TEXT_TYPES
