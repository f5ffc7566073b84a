"""A Markdown page, or a web page saved as text, as blocks. It forgives what renderers forgive."""

import re
from bisect import bisect_right

from docs_build.findings import Location
from docs_build.tables.fields.cells import plain
from docs_build.tables.fields.columns import count_headings, is_path
from docs_build.tables.grid import Block, Figure, Grid, Heading, Line, Paragraph, Remark, repair
from docs_build.tables.readers.html import read_html
from docs_build.tables.readers.markdown_table import (
    CATEGORY,
    FENCE,
    HEADING,
    IMAGE,
    RULE,
    pipe_table,
)
from docs_build.text import one_line

# An arrow, as in `-->P2`, does not end a comment.
_COMMENT_END = re.compile(r"-->(?! ?(?:[A-Za-z]+\d|\w+:\w))")
_SITE_SETTINGS = {
    *("hide", "icon", "layout", "nav_order", "search", "sidebar_position", "template"),
    *("other_link", "permalink", "sidebar"),
}


def read_markdown(text: str, name: str, remarks: list[Remark]) -> list[Block]:
    # A table inside a quotation is still a table.
    lines = re.sub(r"(?m)^(?: *>)+ *(?=\|)", "", _without_comments(text, name, remarks)).split("\n")
    closers = [n for n, line in enumerate(lines) if re.fullmatch(r"```+|~~~+", line.strip())]
    blocks, index = _front_matter(lines, name)
    while index < len(lines):
        line, here = lines[index].strip(), Location(name, index + 1)
        below = lines[index + 1].strip() if index + 1 < len(lines) else ""
        end = index + 1
        if not line or RULE.fullmatch(line):
            pass
        elif fence := FENCE.fullmatch(line):
            later = closers[bisect_right(closers, index) :]
            closer = next((n for n in later if (fence[1] or fence[2]) in lines[n]), None)
            end = _fence_end(lines, here, closer, remarks)
            blocks.append(Figure(here))
        elif IMAGE.fullmatch(line):
            blocks.append(Figure(here))
        elif line.lower().startswith("<table"):
            end = _until(lines, index, r"(?i).*</table>.*") + 1
            blocks += read_html("\n" * index + "\n".join(lines[index:end]), name)
        elif line == "|" or (below == "|" and _is_first_key(lines, index)):
            grid, end = _cells_on_own_lines(lines, index, name)
            blocks.append(grid)
        elif _starts_table(lines[index], below):
            grid, end = pipe_table(lines, index, name, remarks)
            blocks.append(grid)
        elif heading := HEADING.fullmatch(line):
            blocks.append(Heading(here, len(heading[1]), _title(heading[2])))
        elif CATEGORY.fullmatch(line):
            blocks.append(Heading(here, 2, _title(line)))
        elif re.fullmatch(r"={3,}|-{3,}", below):
            blocks.append(Heading(here, 1 if "=" in below else 2, _title(line)))
            end += 1
        else:
            while end < len(lines) and not _starts_block(lines, end):
                end += 1
            blocks.append(Paragraph(here, "\n".join(each.rstrip() for each in lines[index:end])))
        index = end
    return blocks


def _until(lines: list[str], start: int, pattern: str) -> int:
    return next(
        (n for n in range(start, len(lines)) if re.fullmatch(pattern, lines[n])), len(lines)
    )


def _without_comments(text: str, name: str, remarks: list[Remark]) -> str:
    def emptied(comment: re.Match[str]) -> str:
        for offset, line in enumerate(comment[0].split("\n")):
            if "|" in line and is_path(line):
                here = Location(name, text.count("\n", 0, comment.start()) + offset + 1)
                remarks.append(Remark(here, "skipped", "a row that is commented out"))
        return "\n" * comment[0].count("\n")

    end = max((found.end() for found in _COMMENT_END.finditer(text)), default=0)
    return re.sub(rf"(?s)<!--.*?{_COMMENT_END.pattern}", emptied, text[:end]) + text[end:]


def _fence_end(lines: list[str], start: Location, end: int | None, remarks: list[Remark]) -> int:
    if end is None:
        remarks.append(repair(start, "this code block is never closed, so it is read as text"))
        return start.line
    for number, line in enumerate(lines[start.line : end], start.line + 1):
        if line.count("|") > 2 and is_path(line) and line.lstrip().startswith("|"):
            message = f"a row with a path, inside the code block that starts at line {start.line}"
            remarks.append(Remark(Location(start.file, number), "skipped", message, "unread-cell"))
    return end + 1


def _front_matter(lines: list[str], name: str) -> tuple[list[Block], int]:
    end = _until(lines, 1, r"(---|\.\.\.)\s*") if lines[0].strip() == "---" else len(lines)
    if end == len(lines):
        return [], 0
    if any(map(is_path, lines[1:end])):
        # These two lines are rules, with part of the page between them.
        return [], 0
    pairs = re.findall(r"(?m)^(\w[\w -]*):(.*(?:\n(?:[ \t-].*)?$)*)", "\n".join(lines[1:end]))
    rows = tuple(
        Line(2, (key, _front_matter_value(text)))
        for key, text in pairs
        if key not in _SITE_SETTINGS
    )
    return [Grid(name, rows)] if rows else [], end + 1


def _front_matter_value(text: str) -> str:
    """One value of the front matter, which is often not valid YAML. A list is joined up."""
    first, *rest = (line.strip() for line in text.split("\n"))
    if re.fullmatch(r"[|>][-+]?", first):
        return "\n".join(rest).strip()
    if not first and any(line.startswith("- ") for line in rest):
        return "; ".join(line.removeprefix("- ").strip("\"'") for line in rest if line)
    return re.sub(r"""^["'](.*)["']$""", r"\1", _unbracketed(one_line(text)))


def _unbracketed(text: str) -> str:
    return (
        re.sub(r"""(?<!\w)["']|["'](?!\w)""", "", text[1:-1])
        if re.fullmatch(r"\[[^\[\]]*\]", text)
        else text
    )


def _title(text: str) -> str:
    return one_line(plain(re.sub(r"\{[:#][^{}]*\}$", "", text.rstrip("# "))))


def _starts_block(lines: list[str], index: int) -> bool:
    line = lines[index].strip()
    below = lines[index + 1].strip() if index + 1 < len(lines) else ""
    patterns = (HEADING, CATEGORY, FENCE, IMAGE)
    return (
        not line
        or any(pattern.fullmatch(line) for pattern in patterns)
        or line.lower().startswith("<table")
        or "|" in (line, below)
        or _starts_table(lines[index], below)
    )


def _starts_table(line: str, below: str) -> bool:
    if "|" in line and (line.lstrip().startswith("|") or ("|" in below and RULE.fullmatch(below))):
        return True
    return count_headings(re.split(r"[|\t]", line)) > 2


def _is_first_key(lines: list[str], index: int) -> bool:
    """Where rows open with a pipe, as their rule shows, what precedes the first is not a cell."""
    is_boxed = any(line.startswith("|-") for line in lines[index : index + 8])
    return not is_boxed and not lines[index].startswith(("#", "|"))


def _cells_on_own_lines(lines: list[str], start: int, name: str) -> tuple[Grid, int]:
    """Attributes with each cell on lines of its own, as a web page saved as text has them."""
    rows, key, cell = [], "", list[str]()
    end = key_line = start + 1
    for index in range(start, len(lines)):
        line = lines[index].strip()
        if line != "|" and RULE.fullmatch(line):
            continue
        if line == "|":
            end = index + 1
            if key:
                rows.append(Line(key_line, (key, "\n".join(cell).strip())))
            key, key_line, cell = "" if key or not cell else cell[-1], index, []
        elif index > start and ("|" in line or HEADING.match(line) or CATEGORY.match(line)):
            break
        else:
            cell.append(line)
    return Grid(name, tuple(rows)), end
