"""SPARQL constraints, for the two things that SHACL Core cannot say."""

from collections.abc import Sequence

from docs_build.formats.notation import Names, quoted
from docs_build.formats.shacl.shapes import SUBCLASS_OF, Shapes
from docs_build.formats.sparql.matches import Group, Reading
from docs_build.formats.sparql.syntax import declarations
from docs_build.rules.fields import RuleStep
from docs_build.rules.inference import infers


def pointed_at() -> str:
    """The statement that some triple has the node as its object."""
    return _constraint("SELECT $this WHERE { FILTER NOT EXISTS { ?subject ?property $this } }")


def at_most(shapes: Shapes, steps: Sequence[RuleStep], most: int) -> str:
    """A shape that counts different values, however they are spread over the nodes of a path."""
    ontology = shapes.catalog.ontology
    names = Names(ontology)
    # As in the other shapes, a subclass that the data itself declares counts too.
    reading = Reading(infers(shapes.catalog), has_class=f"a/{names(SUBCLASS_OF)}*")
    group, source = Group(ontology, names, reading), "$this"
    for step in steps:
        # Each node is tested by a filter. Otherwise pySHACL would start at all things of a class.
        target, tests = group.variable("node"), group.nested()
        group.link(source, step.property, target, step.siblings)
        tests.require(target, step.match)
        group.test(tests, passes=True)
        source = target
    select = [
        *declarations(names),
        "SELECT $this WHERE {",
        *map(str.strip, group.lines),
        f"}} GROUP BY $this HAVING (COUNT(DISTINCT {source}) > {most})",
    ]
    return shapes.named(f"at-most-{most}", [_constraint(" ".join(select))])


def _constraint(select: str) -> str:
    return f"sh:sparql [ sh:select {quoted(select)} ]"
