"""A subject's values, laid out so that those of one name or event share a line.

Nothing here depends on the order of the rows or on what a store calls its blank nodes.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from docs_build.data.counts.coverage import Cell, Line, SampleRow
from docs_build.data.counts.queries import LABEL_COLUMNS, MAX_ROWS, Details
from docs_build.data.stores.results import Row, Value
from docs_build.languages import closest, language_code
from docs_build.ontology import Ontology
from docs_build.pattern.selection import Selection
from docs_build.phrases import translatable
from docs_build.text import one_line

MAX_LINES = 5
MAX_VALUES = 5
MAX_CHARACTERS = 200
NO_LABEL = translatable("(no label)")

_WEB_ADDRESS = re.compile(r"(?i)https?://(?:[^/?#]*@)?([^/?#:]*)")
# RFC 2606 keeps these hosts for made-up addresses, so a link to one leads nowhere.
_EXAMPLE_HOST = re.compile(r"(?i)(.*\.)?(example(\.(com|net|org))?|invalid)\.?")

_Cells = dict[int, list[Cell]]
"""One line's cells, by column."""


@dataclass
class _Found:
    """A resource or literal in the data, and what the fields found from it."""

    cells: _Cells = field(default_factory=dict)
    branches: dict[object, dict[Value | None, "_Found"]] = field(default_factory=dict)


def sample_row(
    selection: Selection, field_ids: Sequence[str], details: Details, rows: list[Row]
) -> SampleRow | None:
    """From all the rows about one subject."""
    cell_of = _cells(rows, selection.catalog.ontology)
    subject = next((row["value"] for row in rows if "field" not in row), None)
    if subject is None:
        return None
    root = _Found()
    for place, (id_, terms) in enumerate(details.columns.items()):
        column, edges = field_ids.index(id_), selection.pattern.routes[id_].paths[0]
        for row in rows:
            if "field" in row and row["field"].text == str(place):
                node = root
                for edge, term in zip(edges, terms, strict=True):
                    # Not the node's id: paths without ids still meet where the data does.
                    step = (edge.property, selection.pattern.nodes[edge.target].classes)
                    found = node.branches.setdefault(step, {})
                    node = found.setdefault(row.get(term.removeprefix("?")), _Found())
                node.cells[column] = [cell_of[row["value"]]]
    lines = _lines(root, repeat=False)
    shown = tuple(_line(line, len(field_ids)) for line in lines[:MAX_LINES])
    crowded = any(len(cells) > MAX_VALUES for line in lines for cells in line.values())
    return SampleRow(
        cell_of[subject], shown, crowded or len(lines) > MAX_LINES or len(rows) >= MAX_ROWS
    )


def row_order(row: SampleRow) -> tuple[object, ...]:
    lines = [[list(map(_cell_order, cells)) for cells in line] for line in row.lines]
    return _cell_order(row.subject), lines, row.more


def _lines(node: _Found, *, repeat: bool = True) -> list[_Cells]:
    """Branches stand side by side. With `repeat`, a name is said again beside its second type."""
    blocks = [[node.cells], *(_block(found.values()) for found in node.branches.values())]
    lines: list[_Cells] = [{} for _ in range(max(map(len, blocks)))]
    for block in blocks:
        parts = block * len(lines) if repeat and len(block) == 1 else block
        for line, part in zip(lines, parts, strict=False):
            line.update(part)
    return lines


def _block(nodes: Iterable[_Found]) -> list[_Cells]:
    each = sorted(map(_lines, nodes), key=lambda lines: list(map(_line_order, lines)))
    lines = [line for node_lines in each for line in node_lines]
    columns = {column for line in lines for column in line}
    if len(columns) > 1:
        return lines
    # With nothing to keep beside them, several values share a cell.
    cells = {cell for line in lines for column in line for cell in line[column]}
    return [{column: sorted(cells, key=_cell_order) for column in columns}]


def _line(cells: _Cells, width: int) -> Line:
    return tuple(tuple(cells.get(column, ())[:MAX_VALUES]) for column in range(width))


def _line_order(line: _Cells) -> list[tuple[int, list[tuple[str, ...]]]]:
    return [(column, list(map(_cell_order, line[column]))) for column in sorted(line)]


def _cell_order(cell: Cell) -> tuple[str, ...]:
    return cell.text.casefold(), cell.text, cell.iri or ""


def best_label(ranked: Iterable[tuple[int, Value]], language: str = "") -> str:
    """Of the lowest rank; in `language`, or else in English or in none, if there is one."""
    labels = [
        (rank, language_code(label.language) or label.language, label.text)
        for rank, label in ranked
        if label.kind == "literal" and label.text.strip()
    ]
    usable = []
    for rank, code, text in labels:
        wanted = language and closest(language, (tag for each, tag, _ in labels if each == rank))
        usable.append((rank, not code or code != wanted, not closest("en", [code or "en"]), text))
    return min(usable)[-1] if usable else ""


def resource_cell(iri: str | None, label: str, ontology: Ontology) -> Cell:
    if iri is None:
        return Cell(shortened(label) or NO_LABEL)
    text = label or ontology.compact(iri).removeprefix("<").removesuffix(">")
    return Cell(shortened(text), iri if _is_link(iri) else None)


def shortened(text: str, most: int = MAX_CHARACTERS) -> str:
    text = one_line(text)
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"


def _cells(rows: list[Row], ontology: Ontology) -> dict[Value, Cell]:
    labels: dict[Value, list[tuple[int, Value]]] = {}
    for row in rows:
        ranked = ((rank, row[name]) for rank, name in enumerate(LABEL_COLUMNS) if name in row)
        labels.setdefault(row["value"], []).extend(ranked)
    return {
        value: _cell(value, best_label(found, ontology.language), ontology)
        for value, found in labels.items()
    }


def _cell(value: Value, label: str, ontology: Ontology) -> Cell:
    if value.kind == "literal":
        return Cell(shortened(value.text))
    return resource_cell(value.text if value.kind == "uri" else None, label, ontology)


def _is_link(iri: str) -> bool:
    address = _WEB_ADDRESS.match(iri)
    return address is not None and iri.isprintable() and not _EXAMPLE_HOST.fullmatch(address[1])
