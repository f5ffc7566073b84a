"""XLSX, XLS and ODS workbooks."""

import datetime
import html
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from docs_build.findings import Location, SourceError
from docs_build.tables.grid import MAX_CELLS, Grid, Line, refusal

_Cell = tuple[int, int]

_MAX_UNPACKED = 100 * 1024 * 1024
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNCALCULATED = re.compile(rb'<c (r="\w+")[^<>]*><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(data: bytes, name: str, only: str | None = None) -> list[Grid]:
    """Every sheet, or the one that is called `only`."""
    from python_calamine import CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(_prepared(data, name)))
        grids = []
        for number, title in enumerate(_chosen(book.sheet_names, only, name), 1):
            sheet = book.get_sheet_by_name(title)
            rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
            lines = _lines(rows, sheet.merged_cell_ranges or ())
            grids.append(Grid(name, tuple(lines), title, number))
    except (SourceError, KeyboardInterrupt):
        raise
    # The reader is written in Rust, whose panics are not Exceptions.
    except BaseException as error:
        is_locked = "password" in str(error).lower()
        reason = "it has a password" if is_locked else "it is damaged, or another kind of file"
        message = f"this cannot be read as a workbook: {reason}; save it again as .xlsx or .csv"
        raise refusal(Location(name), message) from None
    return grids


def _lines(rows: list[list[str]], merges: Iterable[tuple[_Cell, _Cell]]) -> Iterator[Line]:
    filled = [index for index, row in enumerate(rows) if "".join(row).strip()]
    merged: dict[int, set[int]] = {}
    for (top, left), (bottom, _) in merges:
        for index, row in enumerate(rows[top + 1 : bottom + 1], top + 1):
            row[left : left + 1] = rows[top][left : left + 1]
            merged.setdefault(index, set()).add(left)
    return (Line(n + 1, tuple(rows[n]), frozenset(merged.get(n, ()))) for n in filled)


def _chosen(titles: list[str], only: str | None, name: str) -> list[str]:
    if only is None or only in titles:
        return titles if only is None else [only]
    if alike := [title for title in titles if title.casefold().split() == only.casefold().split()]:
        return alike[:1]
    listed = ", ".join(f'"{title}"' for title in titles)
    raise refusal(Location(name), f'there is no sheet "{only}"; the workbook has {listed}')


def _prepared(data: bytes, name: str) -> bytes:
    """The workbook, checked for size, with error values as text: the reader would drop them."""
    if not data.startswith(_ZIP):
        return data
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(result, "w") as target:
        parts = [p for p in source.infolist() if p.filename.endswith((".xml", ".rels", "mimetype"))]
        if sum(part.file_size for part in parts) > _MAX_UNPACKED:
            message = "the workbook unpacks to over 100 MB; save the fields in one of their own"
            raise refusal(Location(name), message, "too-large")
        for part in parts:
            with source.open(part) as file:
                content = file.read(part.file_size)
            if part.filename == "content.xml":
                for title, cells in _ods_areas(content).items():
                    if cells > MAX_CELLS:
                        raise _too_wide(name, title)
                content = content.replace(b' office:string-value=""', b"")
            elif b"sheetData" in content:
                if _xlsx_area(content) > MAX_CELLS:
                    raise _too_wide(name, _xlsx_title(source, part.filename))
                content = re.sub(rb'(<(?:\w+:)?c [^<>]*)\bt="e"', rb'\1t="str"', content)
                content = _UNCALCULATED.sub(rb'<c \1 t="str"><v>=\2</v></c>', content)
            target.writestr(part.filename, content)
    return result.getvalue()


def _too_wide(name: str, sheet: str) -> SourceError:
    """The reader sets memory aside for every cell up to the farthest one that is filled."""
    message = (
        f"the sheet spans over {MAX_CELLS:,} cells; "
        "delete whatever lies far below the table or far to its right"
    )
    return refusal(Grid(name, (), sheet).location, message, "too-large")


def _xlsx_title(book: zipfile.ZipFile, part: str) -> str:
    """What the sheet that is stored in this part is called."""
    links = re.findall(rb"<Relationship [^<>]*", book.read("xl/_rels/workbook.xml.rels"))
    file = PurePosixPath(part).name
    ids = [_attribute(tag, b"Id") for tag in links if _attribute(tag, b"Target").endswith(file)]
    sheets = re.findall(rb"<(?:\w+:)?sheet [^<>]*", book.read("xl/workbook.xml"))
    return next((_attribute(tag, b"name") for tag in sheets if _attribute(tag, b"id") in ids), "")


def _attribute(tag: bytes, name: bytes) -> str:
    found = re.search(rb"""[\s:]%b=(["'])(.*?)\1""" % name, tag)
    return html.unescape(found[2].decode("utf-8", "replace")) if found else ""


def _xlsx_area(content: bytes) -> int:
    height = width = 0
    filled = rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>"""
    for cell in re.finditer(filled, content):
        column = 0
        for letter in cell[1].upper()[:7]:
            column = column * 26 + letter - ord("A") + 1
        height, width = max(height, int(cell[2])), max(width, column)
    return height * width


def _ods_areas(content: bytes) -> dict[str, int]:
    areas: dict[str, int] = {}
    title, width, row, column = "", 0, 0, 0
    for tag in re.finditer(
        rb"<table:(table|table-row|(?:covered-)?table-cell)\b(?!-)[^<>]*", content
    ):
        repeated = re.search(rb"""-repeated=["'](\d+)""", tag[0])
        count = int(repeated[1]) if repeated else 1
        if tag[1] == b"table":
            title, width, row = _attribute(tag[0], b"name"), 0, 0
        elif tag[1] == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value" in tag[0]:
                width = max(width, column)
                areas[title] = max(areas.get(title, 0), row * width)
    return areas


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        return value.isoformat().removesuffix("T00:00:00")
    return re.sub(r"\r\n?", "\n", str(value))
