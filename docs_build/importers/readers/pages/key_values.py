"""A field that has a heading and a table of its own, with a key and a value in each row."""

import re
from dataclasses import replace

from docs_build.importers.drafts import Input
from docs_build.tables.fields.cells import plain, read_type
from docs_build.tables.fields.columns import Header, is_path, meaning_of
from docs_build.tables.fields.parser import field_rows
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Grid, Line
from docs_build.text import one_line

_SCOPE = re.compile(r"(?i)scope|portée?|umfang|ambito|alcance")
# The part of a specification that a field belongs to, as in CHIN's "Target Model View(s)".
_PART = re.compile(r"(?i)\b(views?|vues?|patterns?|patrons?|modules?)\b")
_NOTHING = ("", "-", "–", "—", "n/a", "s. o.", "s.o.")
_HEADER = re.compile(
    r"(?i)(key|attribute|property|item|field|clé|attribut)?\|(value|valeur|content)?"
)


def is_key_value_table(grid: Grid) -> bool:
    with_paths = [line for line in grid.lines if any(is_path(plain(c)) for c in line.cells[1:2])]
    keyed = [line for line in with_paths if _meaning(line.cells[0]) in ("path", "more_paths")]
    return bool(keyed) and 2 * len(keyed) >= len(with_paths)


def key_value_row(grid: Grid, heading: str, prose: list[str], source: Input) -> FieldRow | None:
    """Rows that are no key of a field are kept in its description, under their own keys."""
    cells: dict[str, str] = {}
    further, part = [], ""
    for line in grid.lines:
        key, value = line.cells[0].strip(), " | ".join(filter(str.strip, line.cells[1:])).strip()
        label, meaning = one_line(plain(key)).strip("*: "), _meaning(key)
        if line is grid.lines[0] and _HEADER.fullmatch(f"{label}|{plain(value)}"):
            continue
        if not line.cells[1:]:
            further.append(key)
        elif plain(value).casefold() in _NOTHING:
            continue
        elif meaning == "path" and "path" in cells:
            cells["more_paths"] = f"{cells.get('more_paths', '')}\n{value}"
        elif meaning and meaning not in cells and (meaning != "type" or read_type(plain(value))[0]):
            cells[meaning] = value
        else:
            further.append(f"**{label}:** {value}" if label else value)
            part = part or (plain(value).split("\n")[0] if _PART.search(label) else "")
    cells.setdefault("name", heading)
    cells["description"] = "\n\n".join(filter(None, [*prose, cells.get("description"), *further]))
    keys = Line(grid.location.line, tuple(cells))
    values = Line(grid.location.line, tuple(cells.values()))
    header = Header(0, keys, {meaning: (column,) for column, meaning in enumerate(cells)})
    rows = field_rows(replace(grid, lines=(keys, values), separator=""), header, source.remarks)
    if not rows:
        return None
    row = rows[0]
    return row if row.section or row.category else replace(row, section=one_line(part)[:200])


def _meaning(key: str) -> str:
    label = one_line(plain(key)).strip("*: ")
    if _SCOPE.fullmatch(label):
        return "description"
    meaning = (meaning_of(label) or ("", 0))[0]
    return "" if meaning in ("model", "class") else meaning
