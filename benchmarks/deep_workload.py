"""A project as an import from Arches leaves it: about 4,000 fields, with deep paths.

Each model's file defines its own fields, which are the leaves of a tree that is grown by chance.
"""

from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from random import Random

from workload import HEADS, Edit, write_site, write_yaml

MODELS, SECTIONS, FIELDS_PER_SECTION = 10, 20, 20
MAX_STEPS = 8
EDITED = Edit("model_src/models/model-0.yml", "Identifier 0.0 Label", "models/model-0/")

_VALUES = [
    ("Label", "rdfs:label->rdf:literal"),
    ("Note", "P3->rdf:literal"),
    ("Type", "P2->E55[#]"),
]
_FROM_ANY = [("Name", "P1->E33_E41"), ("Statement", "P67i->E33"), ("Assignment", "P141i->E13")]
_FROM_ACTIVITY = [("Actor", "P14->E39"), ("Time", "P4->E52"), ("Place", "P7->E53")]
_ACTIVITIES = ("E7", "E8", "E10", "E11", "E12", "E13")


def write_deep_project(folder: Path) -> None:
    write_site(folder)
    chance, nodes, ids = Random(0), count(1), count()
    for model in range(MODELS):
        sections = []
        for section in range(SECTIONS):
            head, step = HEADS[section % len(HEADS)]
            name = f"{head} {model}.{section}"
            leaves = _leaves(name, [f"{step}[{next(nodes)}]"], chance, nodes)
            fields = [
                {"id": f"F.{next(ids)}", "name": name, "description": f"The {name}.", "path": path}
                for name, path in islice(leaves, FIELDS_PER_SECTION)
            ]
            sections.append({"name": name, "fields": fields})
        content = {"name": f"Model{model}", "class": "E22", "sections": sections}
        write_yaml(folder / f"model_src/models/model-{model}.yml", content)


def _leaves(
    name: str, steps: list[str], chance: Random, nodes: Iterator[int]
) -> Iterator[tuple[str, str]]:
    """The name and path of each field below a node. A section's first node has no last one."""
    is_first = len(steps) == 1
    for value, step in _VALUES[:1] if is_first else chance.sample(_VALUES, chance.randint(1, 2)):
        yield f"{name} {value}", "->".join(["", *steps, step.replace("#", str(next(nodes)))])
    is_activity = steps[-1].partition("[")[0].endswith(_ACTIVITIES)
    for _ in count() if is_first else range(chance.randint(1, 2) * (len(steps) < MAX_STEPS - 1)):
        branch, step = chance.choice(_FROM_ANY + _FROM_ACTIVITY * is_activity)
        node = next(nodes)
        yield from _leaves(f"{branch} {node}", [*steps, f"{step}[{node}]"], chance, nodes)
