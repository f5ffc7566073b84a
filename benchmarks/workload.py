"""The same models, written as sources for this plugin and as a LinkML schema.

Each model has 10 sections of 8 fields, and there are 30 distinct fields for each model.
Each section draws its own choice from the fields that begin with one property.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from random import Random

import pyoxigraph as ox
import yaml

from docs_build.formats.examples.turtle import turtle
from docs_build.loader import load_catalog
from docs_build.pattern.selection import select_model

# The node that a section's fields share, and the way on from it to each field's value.
HEADS = [
    ("Identifier", "P1->E42"),
    ("Name", "P1->E33_E41"),
    ("Statement", "P67i->E33"),
    ("Production", "P108i->E12"),
    ("Dimension", "P43->E54"),
    ("Acquisition", "P24i->E8"),
    ("Custody", "P30i->E10"),
    ("Modification", "P31i->E11"),
    ("Use", "P16i->E7"),
    ("Assignment", "P140i->E13"),
]
TAILS = [
    ("Label", "rdfs:label->rdf:literal", "String"),
    ("Note", "P3->rdf:literal", "String"),
    ("Type", "P2->E55[#_2]", "Concept"),
    ("Metatype", "P2->E55[#_2]->P2->E55[#_3]", "Concept"),
    ("Title", "P1->E33_E41[#_4]->P190->rdf:literal", "String"),
    ("Depiction", "P62i->E22[#_5]", "Reference Model"),
    ("Assigner", "P141i->E13[#_6]->P14->E39[#_7]", "Reference Model"),
    ("Date", "P141i->E13[#_6]->P4->E52[#_8]->P82a->xsd:dateTime", "Date"),
]
_LOOK_ALIKE_ENDS = [
    ("Content", "P190->rdf:literal", "String"),
    ("Label", "rdfs:label->rdf:literal", "String"),
    ("Type", "P2->E55[#_2]", "Concept"),
    ("Language", "P72->E56[#_2]", "Concept"),
    ("Date", "P94i->E65[#_2]->P4->E52[#_3]->P82a->xsd:dateTime", "Date"),
]
FIELDS_PER_MODEL = 30


@dataclass(frozen=True)
class Edit:
    """A field to rename in a running preview."""

    file: str
    name: str
    page: str
    """The URL of a model that has the field."""


@dataclass(frozen=True)
class Field:
    id: str
    name: str
    description: str
    path: str
    type: str
    expects: str | None
    required: bool


@dataclass(frozen=True)
class Workload:
    models: int

    @property
    def groups(self) -> range:
        return range(self.models * FIELDS_PER_MODEL // len(TAILS))

    def fields(self, group: int) -> Iterator[Field]:
        head, start = HEADS[group % len(HEADS)]
        for number, (tail, rest, type_) in enumerate(TAILS):
            yield Field(
                f"F.{group * len(TAILS) + number}",
                f"{head} {group} {tail}",
                f"Records the {tail.lower()} of {head.lower()} {group}, as the *catalogue* of the "
                "institution gives it. Leave it empty when that is not known.",
                f"->{start}[#_1]->{rest}".replace("#", str(group)),
                type_,
                f"Model{group % self.models}" if tail == "Depiction" else None,
                tail == "Label",
            )

    @cached_property
    def sections(self) -> list[list[list[Field]]]:
        """For each model, the fields of each section. No two sections have the same ones."""
        chance = Random(self.models)
        models: list[list[list[Field]]] = [[] for _ in range(self.models)]
        for head in range(len(HEADS)):
            pool = [
                field for group in self.groups[head :: len(HEADS)] for field in self.fields(group)
            ]
            unused = chance.sample(pool, len(pool))
            for number, sections in enumerate(models):
                # Every field is dealt out once, and each section is then filled up by chance.
                own = unused[number :: self.models]
                others = [field for field in pool if field not in own]
                chosen = {*own, *chance.sample(others, len(TAILS) - len(own))}
                sections.append([field for field in pool if field in chosen])
        return models

    @property
    def edited(self) -> Edit:
        field = self.sections[0][0][0]
        group = int(field.id.removeprefix("F.")) // len(TAILS)
        return Edit(f"model_src/fields/group-{group}.yml", field.name, "models/model-0/")


class LookAlikes(Workload):
    """As in real packages, many fields look alike: all begin with one step and end in five ways."""

    def fields(self, group: int) -> Iterator[Field]:
        for number in range(group * len(TAILS), (group + 1) * len(TAILS)):
            end, rest, type_ = _LOOK_ALIKE_ENDS[number % len(_LOOK_ALIKE_ENDS)]
            path = f"->P67i->E33[#_1]->{rest}".replace("#", str(number))
            description = f"The {end.lower()} of statement {number}."
            yield Field(
                f"F.{number}", f"Statement {number} {end}", description, path, type_, None, False
            )


def write_refmodels(workload: Workload, folder: Path, *, data: bool) -> None:
    source = folder / "model_src"
    write_site(folder)
    for group in workload.groups:
        write_yaml(
            source / f"fields/group-{group}.yml", [*map(_definition, workload.fields(group))]
        )
    for group in workload.groups[:7]:
        ids = [field.id for field in workload.fields(group)]
        write_yaml(source / f"collections/c{group}.yml", {"name": f"Group {group}", "fields": ids})
    for model in range(workload.models):
        sections = [
            {
                "category": f"CAT.{number}",
                "description": f"What is known of its {HEADS[number][0].lower()}.",
                "fields": [field.id for field in fields],
            }
            for number, fields in enumerate(workload.sections[model])
        ]
        content = {
            "name": f"Model{model}",
            "class": "E22",
            "description": f"Objects of kind {model}.",
            "differentiator": f'aat:{300000000 + model} "kind {model}"',
            "sections": sections,
        }
        write_yaml(source / f"models/model-{model}.yml", content)
    project: dict[str, object] = {
        "categories": {f"CAT.{number}": name for number, (name, _) in enumerate(HEADS)}
    }
    write_yaml(source / "project.yml", project)
    if data:
        _write_data(source)
        write_yaml(source / "project.yml", {**project, "data": {"files": ["data.nt"]}})


def write_bilingual(workload: Workload, folder: Path) -> None:
    """The same models with French descriptions, and a site in both languages."""
    write_refmodels(workload, folder, data=True)
    languages = [{"locale": "en", "name": "en", "default": True}, {"locale": "fr", "name": "fr"}]
    _write_config(folder, ["search", "refmodels", {"i18n": {"languages": languages}}], [])
    with (folder / "model_src/project.yml").open("a", encoding="utf-8") as project:
        project.write("languages: [en, fr]\n")
    for file in (folder / "model_src/fields").iterdir():
        fields = yaml.safe_load(file.read_bytes())
        for field in fields:
            french = (
                f"Donne {field['name']}, selon le *catalogue* de l'institution, s'il est connu."
            )
            field["description"] = {"en": field["description"], "fr": french}
        write_yaml(file, fields)


def write_site(folder: Path) -> None:
    """All but the model sources."""
    _write_config(folder, ["search", "refmodels"], [])
    (folder / "docs").mkdir()
    (folder / "docs/index.md").write_text("# Models\n", encoding="utf-8")


def write_linkml(workload: Workload, folder: Path) -> None:
    fence = {"name": "mermaid", "class": "mermaid"}
    _write_config(
        folder, ["search"], ["tables", {"pymdownx.superfences": {"custom_fences": [fence]}}]
    )
    ranges = {"String": "string", "Date": "datetime"}
    slots = {
        _slot(field): {
            "title": field.name,
            "description": field.description,
            "range": field.expects or ranges.get(field.type, "uriorcurie"),
            "required": field.required,
            "multivalued": not field.required,
        }
        for group in workload.groups
        for field in workload.fields(group)
    }
    classes = {
        f"Model{model}": {
            "description": f"Objects of kind {model}.",
            "class_uri": "crm:E22_Human-Made_Object",
            "slots": [_slot(field) for fields in workload.sections[model] for field in fields],
        }
        for model in range(workload.models)
    }
    prefixes = {
        "linkml": "https://w3id.org/linkml/",
        "crm": "http://www.cidoc-crm.org/cidoc-crm/",
        "ex": "https://example.org/",
    }
    schema = {"id": "https://example.org/models", "name": "models", "imports": ["linkml:types"]}
    rest = {"prefixes": prefixes, "default_prefix": "ex", "classes": classes, "slots": slots}
    write_yaml(folder / "schema.yaml", {**schema, **rest})


def _definition(field: Field) -> dict[str, object]:
    given = {key: value for key, value in vars(field).items() if value and key != "required"}
    return {**given, "min": 1, "max": 1} if field.required else given


def _slot(field: Field) -> str:
    return field.id.lower().replace(".", "_")


def _write_data(source: Path) -> None:
    """One instance of each model, with a value for every second field."""
    catalog = load_catalog(source)
    base = catalog.settings.base_uri
    with (source / "data.nt").open("w", encoding="utf-8") as stream:
        for model in catalog.models:
            example = turtle(select_model(catalog, model).only("", model.fields[::2]))
            triples = ox.parse(example, format=ox.RdfFormat.TURTLE)
            text = "".join(f"{each.triple} .\n" for each in triples)
            stream.write(text.replace(base, f"{base}{model.stem}/"))


def _write_config(folder: Path, plugins: list[object], extensions: list[object]) -> None:
    site = {"site_name": "Benchmark", "theme": {"name": "material"}, "plugins": plugins}
    # With its 600 slot pages in the navigation, LinkML's site would be many times slower.
    write_yaml(
        folder / "mkdocs.yml", {**site, "nav": ["index.md"], "markdown_extensions": extensions}
    )


def write_yaml(path: Path, content: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(yaml.safe_dump(content, sort_keys=False, width=200), encoding="utf-8")
