"""Node ids for fields that are documented one by one, and so never say where they meet."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from docs_build.importers.drafts import paths_of, with_values
from docs_build.importers.path_forms import written_steps
from docs_build.ontology import Ontology
from docs_build.ontology.facts import bare_name
from docs_build.ontology.terms import Term
from docs_build.paths import format_written, read_path
from docs_build.tables.fields.naming import Numbering, hyphenated
from docs_build.tables.fields.path_order import parts
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark


def with_node_ids(
    rows: list[FieldRow], headings: list[int], ontology: Ontology, remarks: list[Remark]
) -> list[FieldRow]:
    """Fields of one section meet where they take the same steps, with the same context.

    A birth's date and its place then belong to one birth. The values themselves stay apart.
    `headings` has, for each row, the line of the heading that it stands under.
    """
    paths = (read_path(text, ontology)[0] for row in rows for text in paths_of(row))
    if any(step.node.id for path in paths if path for step in path.steps):
        return rows
    places = [list(_places(row, line, ontology)) for row, line in zip(rows, headings, strict=True)]
    uses = Counter(key for found in places for key in {key for _, _, key, _ in found})
    numbering, ids = Numbering(()), dict[object, str]()
    result = []
    for row, found in zip(rows, places, strict=True):
        wanted: dict[int, dict[int, str]] = {}
        for number, index, key, term in (place for place in found if uses[place[2]] > 1):
            if key not in ids:
                ids[key] = numbering.unused(hyphenated(bare_name(term.name)))
            wanted.setdefault(number, {})[index] = ids[key]
        new = (_with_ids(text, wanted.get(n), ontology) for n, text in enumerate(paths_of(row)))
        result.append(with_values(row, path=tuple(new)))
    if ids:
        message = "the paths have no node ids; those of one section meet where they start alike"
        remarks.append(Remark(rows[0].location, "assumed", message))
    return result


def _with_ids(text: str, ids: Mapping[int, str] | None, ontology: Ontology) -> str:
    """`ids` are by the number of the step."""
    path = read_path(text, ontology)[0]
    if not (ids and path and (steps := written_steps(text, path))):
        return text
    root = parts(text)[0] if path.root else ""
    return format_written((replace(step, id=ids.get(n)) for n, step in enumerate(steps)), root)


def _places(
    row: FieldRow, heading: int, ontology: Ontology
) -> Iterator[tuple[int, int, object, Term]]:
    """Each node on the way to a value: its path, its step, what it is known by, and its class."""
    paths = [read_path(text, ontology)[0] for text in paths_of(row)]
    context = [path.steps for path in paths if path and path.end.fixed]
    ways = [path.steps[:-1] for path in paths if path and (path is paths[0] or not path.end.fixed)]
    for number, (text, path) in enumerate(zip(paths_of(row), paths, strict=True)):
        if path is None or not written_steps(text, path):
            continue
        for length in range(1, len(path.steps)):
            steps = path.steps[:length]
            if any(way[:length] == steps for way in ways):
                kinds = frozenset(each for each in context if each[:-1] == steps[: len(each) - 1])
                key = (heading, row.category, row.section, steps, kinds)
                yield number, length - 1, key, steps[-1].node.classes[0]
