"""A field that has a heading and a table of its own, with a key and a value in each row."""

import re
from dataclasses import replace

from docs_build.importers.drafts import Input
from docs_build.importers.readers.attributes import key_of
from docs_build.tables.fields.cells import as_code, plain, read_answer, read_pattern, read_type
from docs_build.tables.fields.columns import Header, is_path, meaning_of
from docs_build.tables.fields.parser import field_rows
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Grid, Line, Paragraph
from docs_build.text import one_line

_FURTHER_KEYS = {
    "description": re.compile(r"(?i)scope|portée?|umfang|ambito|alcance"),
    "path": re.compile(r"(?i)chemins? complets?( ?\(.*\))?"),
    "required": re.compile(r"(?i)pflicht(feld)?|obligatoire"),
    "repeatable": re.compile(r"(?i)wiederholbar|r[ée]p[ée]table"),
}
# The part of a specification that a field belongs to, as in CHIN's "Target Model View(s)".
_PART = re.compile(r"(?i)\b(views?|vues?|patterns?|patrons?|modules?)\b")
_NOTHING = ("", "-", "–", "—", "n/a", "s. o.", "s.o.")
_HEADER = re.compile(
    r"(?i)[^|]*\|(values?|valeur|wert|contents?|inhalt|details?|specification|information)|\|"
)
_PATH_KEY = re.compile(r"(?i)\b(mappings?|crm|cidoc|ontolog\w+|modell?ing)\b")
_BARE_ARROW = re.compile(r"(?<=\S) +(?:>|&gt;) +(?=(?:\w+:)?[A-Z]+\d|\w+:\w)")
_LIST_ITEM = re.compile(r"(?:[-*] +)?(?:\*\*|__)([^*]{1,40}?)(?:\*\*|__):? +(.+)")


def is_key_value_table(grid: Grid) -> bool:
    with_paths = [line for line in grid.lines if _has_path(line)]
    keyed = [line for line in with_paths if _meaning(line.cells[0]) in ("path", "more_paths")]
    if keyed:
        return 2 * len(keyed) >= len(with_paths)
    # A table of fields may have one that is called "Mapping", but it has a column of paths.
    is_pairs = all(len(line.cells) <= 2 for line in grid.lines)
    keyed = [line for line in with_paths if _PATH_KEY.search(line.cells[0])]
    return is_pairs and bool(keyed) and keyed == with_paths


def is_like(grid: Grid, tables: list[Grid]) -> bool:
    """Whether a table with no path has the keys of these, as that of an unmapped field does."""
    own, others = _keys(grid), {key for table in tables for key in _keys(table)}
    is_pairs = all(len(line.cells) <= 2 for line in grid.lines)
    is_model = any(key_of(key) == "class" for key in own - others)
    return is_pairs and not is_model and len(own & others) >= max(2, len(own) / 2)


def as_table(paragraph: Paragraph) -> Grid | None:
    """A list such as `- **Path:** E21 -> P1 -> E41`, which some pages have in place of a table."""
    items = [_LIST_ITEM.fullmatch(line.strip()) for line in paragraph.text.split("\n")]
    first = paragraph.location.line
    lines = tuple(Line(n, (item[1], item[2])) for n, item in enumerate(items, first) if item)
    grid = Grid(paragraph.location.file, lines, is_markdown=True)
    return grid if all(items) and is_key_value_table(grid) else None


def key_value_row(grid: Grid, heading: str, prose: list[str], source: Input) -> FieldRow | None:
    """Rows that are no key of a field are kept in its description, under their own keys."""
    cells: dict[str, str] = {}
    further, part = [], ""
    for line in grid.lines:
        key, value = line.cells[0].strip(), " | ".join(filter(str.strip, line.cells[1:])).strip()
        label, meaning = one_line(plain(key)).strip("*: "), _meaning(key)
        if _has_path(line) and not meaning and _PATH_KEY.search(label):
            meaning = "path"
        value = _BARE_ARROW.sub(" -> ", value) if meaning in ("path", "more_paths") else value
        if line is grid.lines[0] and _HEADER.fullmatch(f"{label}|{plain(value)}"):
            continue
        if not line.cells[1:]:
            further.append(key)
        elif plain(value).casefold() in _NOTHING:
            continue
        elif meaning == "path" and "path" in cells:
            cells["more_paths"] = f"{cells.get('more_paths', '')}\n{value}"
        elif meaning and meaning not in cells and _is_readable(meaning, value):
            cells[meaning] = value
        else:
            further.append(f"**{label}:** {value}" if label else value)
            part = part or (plain(value).split("\n")[0] if _PART.search(label) else "")
    cells.setdefault("name", re.sub(r"^\d+(\.\d+)+\.? +|^\d+\. +", "", heading))
    cells["description"] = "\n\n".join(filter(None, [*prose, cells.get("description"), *further]))
    keys = Line(grid.location.line, tuple(cells))
    values = Line(grid.location.line, tuple(cells.values()))
    header = Header(0, keys, {meaning: (column,) for column, meaning in enumerate(cells)})
    rows = field_rows(replace(grid, lines=(keys, values), separator=""), header, source.remarks)
    if not rows:
        return None
    row = rows[0]
    return row if row.section or row.category else replace(row, section=one_line(part)[:200])


def _is_readable(meaning: str, value: str) -> bool:
    """`Pattern | Birth` names a modelling pattern, and `Recommended | If known` is a remark."""
    if meaning == "pattern":
        return read_pattern(as_code(value)) is not None
    if meaning == "recommended":
        return read_answer(plain(value)) is not None
    return meaning != "type" or read_type(plain(value))[0] is not None


def _has_path(line: Line) -> bool:
    return any(is_path(_BARE_ARROW.sub(" -> ", plain(cell))) for cell in line.cells[1:2])


def _keys(grid: Grid) -> set[str]:
    return {one_line(plain(line.cells[0])).strip("*: ").casefold() for line in grid.lines} - {""}


def _meaning(key: str) -> str:
    label = one_line(plain(key)).strip("*: ")
    further = (meaning for meaning, keys in _FURTHER_KEYS.items() if keys.fullmatch(label))
    meaning = next(further, (meaning_of(label) or ("", 0))[0])
    return "" if meaning in ("model", "class") else meaning
