"""Which model refers to which."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from docs_build.catalog.entries import Catalog, Expectation, Field, Model
from docs_build.formats.diagrams.graphs import class_lines, family_of
from docs_build.formats.diagrams.shapes import ELSEWHERE, Arrow, Box, Caption, Diagram, wrap
from docs_build.ontology import Ontology
from docs_build.pattern.heads import heads
from docs_build.phrases import Phrases
from docs_build.site.wording import alphabetical, by_name
from docs_build.value_types import ValueType

_NAME_WIDTH = 24


@dataclass(frozen=True)
class Relations:
    ontology: Ontology
    models: Sequence[Model]
    """By name."""
    targets: Sequence[Expectation]
    """The models that are referred to: the project's own by name, then those of others."""
    fields: Mapping[str, Mapping[Expectation, Sequence[Field]]]
    """By `Model.key` and then by target: the model's fields that refer to it."""

    def referring_to(self, key: str) -> list[Model]:
        target = next((target for target in self.targets if target.key == key), None)
        return [model for model in self.models if target in self.fields[model.key]]


def references(catalog: Catalog, model: Model) -> dict[Expectation, list[Field]]:
    """The models that its fields refer to, themselves or through the collections inside them."""
    found: dict[Expectation, list[Field]] = {}
    for field in model.fields:
        reached, opened = [field], set()
        for each in reached:
            for head in heads(catalog, each):
                if head not in opened:
                    opened.add(head)
                    reached += head.fields
        for expected in {one: None for each in reached for one in _expected_models(each)}:
            found.setdefault(expected, []).append(field)
    return dict(sorted(found.items(), key=lambda item: _order(item[0])))


def find_relations(catalog: Catalog) -> Relations:
    fields = {model.key: references(catalog, model) for model in catalog.models}
    targets = {target: None for of_model in fields.values() for target in of_model}
    models = by_name(catalog.models)
    return Relations(catalog.ontology, models, sorted(targets, key=_order), fields)


def relations_diagram(relations: Relations, phrases: Phrases) -> Diagram:
    """For download. An arrow runs from a model to each model that it refers to."""
    elsewhere = [target.name for target in relations.targets if target.key is None]
    keys = [*(model.key for model in relations.models), *elsewhere]
    number = {key: index for index, key in enumerate(keys)}
    boxes = [
        Box(
            Caption(wrap(model.name, _NAME_WIDTH)),
            family_of(model.classes),
            (Caption(class_lines(model.classes, relations.ontology)),) if model.classes else (),
        )
        for model in relations.models
    ]
    boxes += [Box(Caption(wrap(name, _NAME_WIDTH)), ELSEWHERE) for name in elsewhere]
    arrows = [
        Arrow(number[model.key], number[target.key or target.name])
        for model in relations.models
        for target in relations.fields[model.key]
    ]
    return Diagram(
        phrases.gettext("Which model refers to which"),
        phrases.gettext(
            "An arrow runs from a model to each model that its fields expect. "
            "The table of models lists the same in text."
        ),
        tuple(boxes),
        tuple(arrows),
        phrases,
    )


def _expected_models(field: Field) -> list[Expectation]:
    return [
        expected
        for expected in field.expects
        if (expected.key or "").startswith("models/")
        or (expected.key is None and field.type is ValueType.MODEL)
    ]


def _order(target: Expectation) -> tuple[bool, str]:
    return target.key is None, alphabetical(target.name)
