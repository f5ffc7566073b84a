"""A table that stays the source of a model, read at every build."""

from collections.abc import Callable, Sequence
from pathlib import PurePosixPath

from docs_build.tables.fields.languages import Languages
from docs_build.tables.fields.naming import with_ids_and_names
from docs_build.tables.fields.parser import field_rows, in_section
from docs_build.tables.fields.rows import FieldRow, FieldTable
from docs_build.tables.grid import Block, Grid, Heading, Remark
from docs_build.tables.readers.detection import read_page, read_sheets, tables_of_fields


def read_field_table(
    data: bytes,
    name: str,
    sheet: str | None = None,
    languages: Sequence[str] = (),
    is_field_id: Callable[[str], bool] = lambda text: False,
) -> FieldTable:
    """Raises SourceError. `name` is what findings call the file; `languages` are the project's.

    Of several tables in one file, each is a section.
    """
    remarks: list[Remark] = []
    sheets = read_sheets(data, name, remarks, sheet)
    blocks: list[Block] = read_page(data, name, remarks) if sheets is None else [*sheets]
    listed = Languages(languages)
    if languages:
        blocks = [listed.with_plain_brackets(b) if isinstance(b, Grid) else b for b in blocks]
    titles, title = {}, ""
    for block in blocks:
        if isinstance(block, Heading):
            title = block.text
        elif isinstance(block, Grid):
            titles[id(block)] = block.sheet or title
    tables = tables_of_fields([block for block in blocks if isinstance(block, Grid)], name)
    tables = [table for table in tables if not table[1].is_translation] or tables
    rows: list[FieldRow] = []
    for grid, header in tables:
        found = field_rows(grid, header, remarks, listed, is_field_id)
        rows += in_section(found, titles[id(grid)] if tables[1:] else "")
    if len({row.model for row in rows}) > 1:
        message = "the table names several models, and the rows of all are read; import it instead"
        remarks.append(Remark(tables[0][0].location, "assumed", message, "unread-cell"))
    if not rows:
        message = "the table has a header, but no fields below it"
        remarks.append(Remark(tables[0][0].location, "skipped", message, "unread-cell"))
    rows = with_ids_and_names(
        rows, f"{PurePosixPath(name).stem} {sheet or ''}", remarks, may_override=True
    )
    findings = (
        remark.location.finding(remark.code, remark.message) for remark in remarks if remark.code
    )
    return FieldTable(tuple(rows), tuple(findings))
