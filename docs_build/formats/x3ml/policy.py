"""The generators that a mapping uses beyond the engine's own `UUID` and `Literal`."""

from docs_build.formats.x3ml.markup import Lines, comment, document, element
from docs_build.pattern.graph import Pattern
from docs_build.pattern.selection import Selection, model_pattern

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
    for name in label_generators(model_pattern(selection)).values():
        generators += element("generator", ["<pattern>{text}</pattern>"], name=name)
    title = comment(f"The generators for the X3ML mapping of {selection.name}")
    return document([title, *element("generator_policy", generators)])


def label_generators(pattern: Pattern) -> dict[str, str]:
    """A generator's name for each fixed label.

    The engine runs a label generator once for an XML node and reuses the result, so two fixed
    labels under one generator would both get the text of the first.
    """
    fixed = (node.fixed for node in pattern.nodes.values() if not node.datatype)
    labels = dict.fromkeys(value.label for value in fixed if value and value.label)
    return {label: f"FixedLabel{number}" for number, label in enumerate(labels, 1)}
