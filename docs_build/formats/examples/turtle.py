"""An example as Turtle.

rdflib's serializer would sort the root away from the top, and rewrite `3` as `3.0`. It only
quotes the literals here, as an example's statements are already grouped and in order.
"""

from collections.abc import Iterator

from rdflib import Literal

from docs_build.formats.examples.record import example_resources
from docs_build.formats.examples.resources import Resource
from docs_build.formats.notation import Names
from docs_build.pattern.selection import Selection
from docs_build.rules.nodes import TYPE


def turtle(selection: Selection) -> str:
    """The root first, then every other resource in the order of the fields."""
    names = Names(selection.catalog.ontology)
    paragraphs = [
        f"\n{names(str(iri))} " + " ;\n    ".join(_statements(resource, names)) + " .\n"
        for iri, resource in example_resources(selection).items()
        if resource.classes or resource.properties
    ]
    return "".join([names.declarations(), *paragraphs]).strip() + "\n"


def _statements(resource: Resource, names: Names) -> Iterator[str]:
    """Each property with its objects."""
    objects: dict[str, list[str]] = {TYPE: [*resource.classes]} if resource.classes else {}
    for prop, values in resource.properties.items():
        # A path's step may be `rdf:type`, and lead to one of the classes.
        stated = objects.setdefault(prop, [])
        stated += [v for v in values if type(v) is Literal or str(v) not in stated]
    for prop, stated in objects.items():
        verb = "a" if prop == TYPE else names(prop)
        yield f"{verb} " + ",\n        ".join([_object(each, names) for each in stated])


def _object(value: str, names: Names) -> str:
    if type(value) is not Literal:
        return names(str(value))
    if not value.datatype:
        return value.n3()
    return f"{Literal(str(value)).n3()}^^{names(str(value.datatype))}"
