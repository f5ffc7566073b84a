"""Keeping the node ids that an import made up. The team's own fields may share those nodes."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from docs_build.catalog.entries import Catalog
from docs_build.importers.record.snapshot import Owner, Row, many, one_or_many
from docs_build.importers.update.matching.lineage import Lineage
from docs_build.importers.update.pairing import by_votes
from docs_build.ontology import Ontology
from docs_build.paths import read_path
from docs_build.paths.escapes import escaped_id, unescaped
from docs_build.paths.steps import Step
from docs_build.tables.fields.naming import Numbering

_NODE_ID = re.compile(r"""\{(?:"(?:\\.|[^"\\])*"|[^}"])*\}|\[((?:\\.|[^\]\\])*)\]""")
"""A node id, or a fixed value, whose label may have brackets."""


def keep_node_ids(
    owner: Owner, lineage: Lineage, project: Catalog, ontology: Ontology, *, may_be_typed: bool
) -> None:
    """A change to an id that someone typed is meant, unless only a number after it has changed."""
    origin = lineage.origin(owner)
    if origin is None:
        return
    votes: Counter[tuple[str, str]] = Counter()
    for row in owner.rows:
        if (old := lineage.rows.get(row)) and lineage.homes[old] is origin:
            votes.update(_same_nodes(row, old, ontology))
    if may_be_typed:
        votes = Counter({pair: n for pair, n in votes.items() if len(set(map(_stem, pair))) == 1})
    # Where the votes are even, an id that both versions have is the same node.
    ids = by_votes({(new, old): 2 * count + (new == old) for (new, old), count in votes.items()})
    own = [step.node.id for row in owner.rows for path in _paths(row, ontology) for step in path]
    models = (each for each in project.owners if each.key == origin.key)
    paths = (path for model in models for field in model.fields for path in field.paths)
    taken = {step.node.id for path in paths for step in path.steps if not may_be_typed}
    taken |= set(ids.values())
    free = Numbering(filter(None, [*taken, *own]), key=str)
    for id_ in dict.fromkeys(own):
        if id_ and id_ not in ids and id_ in taken:
            ids[id_] = free.unused(id_)

    def renamed(found: re.Match[str]) -> str:
        id_ = unescaped(found[1] or "")
        return f"[{escaped_id(ids[id_])}]" if ids.get(id_, id_) != id_ else found[0]

    for row in (each for each in owner.rows if "path" in each.values):
        row.values["path"] = one_or_many(_NODE_ID.sub(renamed, p) for p in many(row.values["path"]))


def _stem(node_id: str) -> str:
    return re.sub(r"(?<=\D)-\d+$", "", node_id)


def _paths(row: Row, ontology: Ontology) -> list[tuple[Step, ...]]:
    read = (read_path(text, ontology)[0] for text in many(row.values.get("path")))
    return [path.steps for path in read if path]


def _same_nodes(new: Row, old: Row, ontology: Ontology) -> Iterator[tuple[str, str]]:
    """The nodes along two versions of a path that are reached by the same property or class."""
    for steps, old_steps in zip(_paths(new, ontology), _paths(old, ontology), strict=False):
        pairs = list(zip(steps, old_steps, strict=False))
        if len(steps) != len(old_steps):
            start = list(takewhile(_is_alike, pairs))
            ends = zip(steps[len(start) :][::-1], old_steps[len(start) :][::-1], strict=False)
            pairs = [*start, *takewhile(_is_alike, ends)]
        for one, other in filter(_is_alike, pairs):
            if one.node.id and other.node.id:
                yield one.node.id, other.node.id


def _is_alike(steps: tuple[Step, Step]) -> bool:
    one, other = steps
    return one.property == other.property or one.node.classes == other.node.classes
