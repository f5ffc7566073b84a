"""An example as Turtle."""

from collections.abc import Iterable

from rdflib import Literal

from docs_build.formats.examples.record import Value, example_resources
from docs_build.formats.notation import Names, quoted
from docs_build.pattern.selection import Selection


def turtle(selection: Selection) -> str:
    """The root first, then every other resource in the order of the fields."""
    names = Names(selection.catalog.ontology.prefixes)
    blocks = []
    for subject, resource in example_resources(selection).items():
        lines = [f"a {', '.join(map(names, resource.classes))}"] if resource.classes else []
        for prop, values in resource.properties.items():
            lines.append(f"{names(prop)} {_objects(values, names)}")
        if lines:
            blocks.append(f"{names(subject)} " + " ;\n    ".join(lines) + " .\n")
    return "\n".join(filter(None, [names.declarations(), *blocks]))


def _objects(values: Iterable[Value], names: Names) -> str:
    return ",\n        ".join(
        _literal(value, names) if isinstance(value, Literal) else names(value) for value in values
    )


def _literal(value: Literal, names: Names) -> str:
    # rdflib's serializer would rewrite numbers (`3` as `3.0`), and an example stays as typed.
    if value.language:
        return f"{quoted(value)}@{value.language}"
    return f"{quoted(value)}^^{names(value.datatype)}" if value.datatype else quoted(value)
