"""The rows of a grid, as fields."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from docs_build.languages import changed, joined
from docs_build.tables.fields import cells as c
from docs_build.tables.fields.alignment import aligned
from docs_build.tables.fields.columns import NEWER_COLUMNS, Header, headers, is_path
from docs_build.tables.fields.languages import ANY_LANGUAGES, Languages, joined_cells
from docs_build.tables.fields.links import with_links_read
from docs_build.tables.fields.path_order import parts
from docs_build.tables.fields.rows import FieldRow, Place
from docs_build.tables.fields.values import Report, row_values
from docs_build.tables.grid import Grid, Line, Remark, Verb, excerpt, worded
from docs_build.text import one_line
from docs_build.value_types import ValueType

_PLACES = {"category", "section", "model", "class"}
_CONTINUED = {"path", "description"}


@dataclass(frozen=True)
class _Row:
    number: int
    cells: dict[str, list[str]]
    place: Place


def field_rows(
    grid: Grid,
    header: Header,
    remarks: list[Remark],
    languages: Languages = ANY_LANGUAGES,
    is_field_id: Callable[[str], bool] = lambda text: False,
) -> list[FieldRow]:
    """Rows may still lack an id and a name; `with_ids_and_names` gives them those.

    `is_field_id` is asked about each row that would otherwise be the title of a section.
    """
    found = [replace(h, languages=languages.of_columns(h)) for h in headers(grid, header)]
    rows: list[_Row] = []
    place = ("", "")
    for each, end in zip(found, [*(h.index for h in found[1:]), None], strict=True):
        lines, here = grid.lines[each.index + 1 : end], grid.at(each.line.number)
        if each is not found[0]:
            remarks.append(Remark(here, "read", "a further header, for the rows below it"))
        _report_columns(each, lines, _reporter(grid, each.line.number, remarks, of_column=True))
        for line in lines:
            report = _reporter(grid, line.number, remarks)
            place = _add_line(line, grid, each, place, rows, report, is_field_id)
    owned = _model_column_names_owner(rows)
    return [_field(row, grid, remarks, owned=owned) for row in rows]


def _add_line(
    line: Line,
    grid: Grid,
    header: Header,
    place: Place,
    rows: list[_Row],
    report: Report,
    is_field_id: Callable[[str], bool],
) -> Place:
    """Add to `rows` what the line says. Gives the section that the next line is in."""
    if _same(line.cells, header.line.cells):
        report("skipped", "the header, repeated", None)
        return place
    is_merged = bool(rows) and _shares_identity(line, header)
    if is_merged:
        texts = ["" if column in line.merged else cell for column, cell in enumerate(line.cells)]
        line = Line(line.number, tuple(texts))
    cells = _cells(line, grid, header, report)
    place = _place(cells, header) or place
    own = {key: texts for key, texts in cells.items() if key not in _PLACES}
    telling = {key: texts for key, texts in own.items() if key not in NEWER_COLUMNS}
    is_title = _is_section_title(telling, header) and not is_field_id(own["id"][0])
    if is_title and line is not grid.lines[-1]:
        place = c.read_category(one_line(own["id"][0]))
        message = worded("{} is the title of a section", excerpt(own["id"][0]))
        report("assumed", message, "table-repaired")
    elif is_merged or (rows and _continues_row(telling, rows[-1].cells)):
        for key, (text, *_) in own.items():
            rows[-1].cells[key] = [joined([*rows[-1].cells.get(key, [])[:1], text], "\n")]
        report("repaired", worded("read as the rest of row {}", rows[-1].number), "table-repaired")
    elif own.keys() & {"id", "name", "system_name", "path"} and not is_title:
        rows.append(_Row(line.number, cells, place))
    elif telling or not _place(cells, header):
        text = excerpt(" ".join(line.cells))
        report("skipped", worded("the row {} describes no field", text), "unread-cell")
    return place


def _shares_identity(line: Line, header: Header) -> bool:
    """Whether all that the line has of its own, beside merged cells, is a path or a description."""
    own = (n for n, cell in enumerate(line.cells) if cell.strip() and n not in line.merged)
    is_named = any(header.meaning_at(column) in ("id", "name") for column in line.merged)
    return is_named and set(map(header.meaning_at, own)) <= {*_CONTINUED, *NEWER_COLUMNS, ""}


def _model_column_names_owner(rows: list[_Row]) -> bool:
    """A "Model" column with gaps, or among references alone, names what each field expects."""
    kinds = (c.read_type(row.cells.get("type", [""])[0]) for row in rows)
    are_references = all(kind is ValueType.MODEL and not names for kind, names in kinds)
    is_expected = are_references and not any("expects" in row.cells for row in rows)
    return all("model" in row.cells for row in rows) and not is_expected


def in_section(rows: list[FieldRow], title: str) -> list[FieldRow]:
    """Put the rows that name no section in this one."""
    category, section = c.read_category(title)
    return [
        row if row.category or row.section else replace(row, category=category, section=section)
        for row in rows
    ]


def _reporter(grid: Grid, number: int, remarks: list[Remark], *, of_column: bool = False) -> Report:
    def report(verb: Verb, message: str, code: str | None) -> None:
        remarks.append(Remark(grid.at(number), verb, message, code, of_column))

    return report


def _same(cells: Iterable[str], others: Iterable[str]) -> bool:
    return "".join(cells).casefold().split() == "".join(others).casefold().split()


def _report_columns(header: Header, lines: tuple[Line, ...], report: Report) -> None:
    headings = [one_line(c.plain(cell)) for cell in header.line.cells]
    for column, heading in enumerate(headings):
        meaning = header.meaning_at(column)
        is_used = any("".join(line.cells[column : column + 1]).strip() for line in lines)
        name = excerpt(heading) if heading else str(column + 1)
        if not meaning and (heading or is_used):
            cause = "the column {} is not read, as its heading is not known"
            message = worded(cause if is_used else f"{cause}; it is empty", name)
            report("skipped", message, "unread-column" if is_used else None)
        elif meaning not in ("", "expects", "more_paths") and header.rival(column) != column:
            first = excerpt(headings[header.rival(column)])
            message = worded("the column {} is read only where {} is empty", name, first)
            report("skipped", message, "unread-column" if is_used else None)


def _cells(line: Line, grid: Grid, header: Header, report: Report) -> dict[str, list[str]]:
    texts, slip = aligned(list(line.cells), header, grid.separator)
    if slip:
        report("repaired", slip, "table-repaired")
    if beyond := " ".join(texts[len(header.line.cells) :]).strip():
        report(
            "skipped", worded("{} stands beyond the last column", excerpt(beyond)), "unread-cell"
        )
    cells: dict[str, list[str]] = {}
    for meaning, columns in header.columns.items():
        filled = {}
        for column in columns:
            text = c.unguarded(texts[column])
            if grid.is_markdown and meaning == "pattern":
                text = c.as_code(text)
            elif grid.is_markdown:
                text = with_links_read(text) if meaning in ("path", "more_paths") else text
                is_prose = meaning == "description"
                text = re.sub(r"(?i)\s*<br\s*/?>\s*", "\n", text) if is_prose else c.plain(text)
            if c.is_error(text) and not texts[column].lstrip().startswith("'"):
                is_kept = meaning == "path"
                message = _about_error(text, header.line.cells[column])
                code = "unread-column" if meaning in NEWER_COLUMNS else "unread-cell"
                report("kept" if is_kept else "skipped", message, code)
                text = text if is_kept else ""
            if text.strip():
                filled[column] = text.strip()
        if filled and not header.languages.keys().isdisjoint(columns):
            cells[meaning] = [joined_cells(filled, header.languages)]
        elif filled:
            cells[meaning] = list(filled.values())
    return cells


def _about_error(text: str, heading: str) -> str:
    start = "the cell under {} holds {}"
    if text in ("#N/A", "#REF!", "#DIV/0!", "#NUM!"):
        cause = f"{start}, which a spreadsheet shows for a formula that failed"
    else:
        cause = (
            f"{start}: Excel or another spreadsheet took its text for a formula; "
            "retype it with an apostrophe in front, as in '->P1"
        )
    return worded(cause, excerpt(heading), text)


def _place(cells: dict[str, list[str]], header: Header) -> Place | None:
    """None for a row that stays in the section of the row above."""
    category, section = (
        changed(cells.get(key, [""])[0], one_line) for key in ("category", "section")
    )
    if section and "category" in header.columns:
        return (c.read_category(category)[0] or category)[:200].strip(), section
    title = category or section
    if not title:
        return None
    return c.read_category(title)[0], changed(title, lambda each: c.read_category(each)[1])


def _is_section_title(cells: dict[str, list[str]], header: Header) -> bool:
    """A row with only words in it, where an id should be."""
    if cells.keys() != {"id"} or "name" not in header.columns:
        return False
    text = cells["id"][0]
    return not re.search(r"[\d_]", text) or all(c.read_category(text)) or text.count(" ") > 1


def _continues_row(cells: dict[str, list[str]], above: dict[str, list[str]]) -> bool:
    if not cells or not cells.keys() <= _CONTINUED:
        return False
    if "path" not in cells or "path" not in above or not is_path(cells["path"][0]):
        return "path" not in cells or "path" not in above
    start, other = parts(cells["path"][0]), parts(above["path"][0])
    return "description" not in cells and start[:2] == other[:2]


def _field(row: _Row, grid: Grid, remarks: list[Remark], *, owned: bool) -> FieldRow:
    cells = dict(row.cells)
    if not owned and "model" in cells:
        cells["expects"] = cells.get("expects", []) + cells.pop("model")
    model, root = (one_line(cells.get(key, [""])[0]) for key in ("model", "class"))
    values = row_values(cells, _reporter(grid, row.number, remarks))
    return FieldRow(grid.at(row.number), values, *row.place, model, root)
