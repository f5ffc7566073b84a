"""The generators that a mapping uses beyond the engine's own `UUID` and `Literal`."""

from docs_build.formats.x3ml.markup import Lines, comment, document, element
from docs_build.pattern.selection import Selection

IRI_GENERATOR = "URIorUUID"
TYPED_GENERATOR = "TypedLiteral"
_CLASSES = {
    IRI_GENERATOR: "gr.forth.URIorUUID",
    TYPED_GENERATOR: "gr.forth.TypedLiteralGenerator",
}


def generator_policy(selection: Selection) -> str:
    generators: Lines = []
    for name, java_class in _CLASSES.items():
        custom = element("custom", ['<set-arg name="text"/>'], generatorClass=java_class)
        generators += element("generator", custom, name=name)
    title = comment(f"The generators for the X3ML mapping of {selection.name}")
    return document([title, *element("generator_policy", generators)])
