"""The rows of one Markdown table, however they are broken, and the lines that end it."""

import re

from docs_build.findings import Location
from docs_build.tables.fields.columns import is_path
from docs_build.tables.fields.path_order import continues
from docs_build.tables.grid import Grid, Line, Remark, repair, worded

RULE = re.compile(r"[\s|:]*-[\s|:-]*")
HEADING = re.compile(r"(#{1,6})(?!#)\s*(\S.*)")
CATEGORY = re.compile(r"\[[A-Z]+\.\d+\] \S[^|]*")
FENCE = re.compile(r"(`{3,})[^`]*|(~{3,}).*")
IMAGE = re.compile(r"(\[?!\[[^\]]*\]\([^)]*\)(\]\([^)]*\))?(\{[^}]*\})?\s*|<img\b[^>]*>\s*)+")


def pipe_table(lines: list[str], start: int, name: str, remarks: list[Remark]) -> tuple[Grid, int]:
    separator = "|" if "|" in lines[start] else "\t"
    is_boxed = lines[start].lstrip().startswith("|")
    head = _split(lines[start], separator, is_boxed)
    rows, index = [Line(start + 1, tuple(head))], start + 1
    while (index := _next_row(lines, index, separator, len(head))) < len(lines):
        line, here = lines[index], Location(name, index + 1)
        if separator not in line or HEADING.fullmatch(line.strip()) or _is_header(lines, index):
            break
        index += 1
        if RULE.fullmatch(line):
            continue
        cells = _split(line, separator, is_boxed)
        while separator == "|" and index < len(lines):
            rest = _split(lines[index], separator, is_boxed)
            if not _runs_on(lines[index - 1], lines[index], len(cells), rest, len(head)):
                break
            # A break next to a pipe falls between two cells.
            if lines[index - 1].rstrip().endswith("|") or lines[index].lstrip().startswith("|"):
                cells += rest
            else:
                cells[-1:] = [_joined(cells[-1].rstrip(), rest[0].lstrip()), *rest[1:]]
            index += 1
        if index > here.line:
            remarks.append(repair(here, worded("the row runs on to line {}", index)))
        elif is_boxed and lines[start].rstrip().endswith("|") and not line.rstrip().endswith("|"):
            remarks.append(repair(here, 'the row lacks its last "|"'))
        if any(cell.strip() for cell in cells):
            rows.append(Line(here.line, tuple(cells)))
    return Grid(name, tuple(rows), separator=separator, is_markdown=True), index


def _next_row(lines: list[str], index: int, separator: str, width: int) -> int:
    """Step over empty lines, where more rows of fields follow them."""
    after = next((n for n in range(index, len(lines)) if lines[n].strip()), None)
    if after is None or separator not in lines[after]:
        return index
    line = lines[after]
    is_full_row = line.startswith("|") and len(_split(line, "|", is_boxed=True)) == width
    return after if is_full_row or is_path(line) else index


def _is_header(lines: list[str], index: int) -> bool:
    below = lines[index + 1] if index + 1 < len(lines) else ""
    is_ruled = "|" in below and bool(RULE.fullmatch(below)) and "--" in below
    return is_ruled and not is_path(lines[index]) and not RULE.fullmatch(lines[index])


def _split(line: str, separator: str, is_boxed: bool) -> list[str]:
    if separator == "\t":
        return line.split("\t")
    text = line.strip()
    text = text.removeprefix("|") if is_boxed or line.startswith("|") else text
    cells = [cell.replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", text)]
    return cells[:-1] if len(cells) > 1 and not cells[-1] else cells


def _runs_on(above: str, line: str, count: int, rest: list[str], width: int) -> bool:
    text = line.strip()
    if not text or any(p.fullmatch(text) for p in (HEADING, CATEGORY, FENCE, IMAGE, RULE)):
        return False
    is_open = not above.rstrip().endswith("|")
    if not is_open or text.startswith("|"):
        lacks_path = is_path(text) and not is_path(above)
        return lacks_path and count + len(rest) <= width and (is_open or not text.startswith("|"))
    if "|" not in text:
        return count < width or (is_path(text) and is_path(above))
    return count + len(rest) - 1 <= width


def _joined(before: str, after: str) -> str:
    if not is_path(before) and not before.endswith(("->", "→")):
        return f"{before} {after}"
    return before + after if continues(before.strip(), after) else f"{before}\n{after}"
