"""The diagram of which model refers to which."""

from dataclasses import replace

from docs_build.catalog.entries import Catalog
from docs_build.formats.diagrams.graphs import class_lines, family_of
from docs_build.formats.diagrams.shapes import ELSEWHERE, Arrow, Box, Caption, Diagram, wrap
from docs_build.site.addresses import Linker
from docs_build.value_types import ValueType

_NAME_WIDTH = 24


def relations(catalog: Catalog, link: Linker) -> Diagram:
    """An arrow runs from a model to each model that one of its fields expects."""
    models = {model.key: model for model in catalog.models}
    number = {key: index for index, key in enumerate(models)}
    elsewhere = {}
    pairs: dict[tuple[int, int], None] = {}
    for model in models.values():
        for field in model.fields:
            for expected in field.expects:
                if expected.key in models:
                    target = number[expected.key]
                elif expected.key is None and field.type is ValueType.MODEL:
                    elsewhere[expected.name] = expected
                    target = number.setdefault(f"external/{expected.name}", len(number))
                else:
                    continue
                pairs[number[model.key], target] = None

    marks = [{f"m{index}": None} for index in range(len(number))]
    for source, target in pairs:
        marks[source][f"m{target}"] = marks[target][f"m{source}"] = None
    boxes = [
        Box(
            Caption(wrap(model.name, _NAME_WIDTH), link(model)),
            family_of(model.classes),
            (Caption(class_lines(model.classes)),) if model.classes else (),
        )
        for model in models.values()
    ]
    boxes += [
        Box(Caption(wrap(name, _NAME_WIDTH), expected.url or ""), ELSEWHERE)
        for name, expected in elsewhere.items()
    ]
    return Diagram(
        "Which model refers to which",
        "An arrow runs from a model to each model that its fields expect. "
        "The table of models lists the same in text.",
        tuple(replace(box, marks=tuple(marks[index])) for index, box in enumerate(boxes)),
        tuple(Arrow(one, other, marks=(f"m{one}", f"m{other}")) for one, other in pairs),
    )
