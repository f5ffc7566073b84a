"""CSV and TSV files and workbooks."""

import re

from docs_build.findings import Location
from docs_build.formats.csv import PAGE_DESCRIPTION, PAGE_TITLE, SECTION_DESCRIPTION
from docs_build.importers.drafts import Draft, Input, sections_of, with_typed_source_ids
from docs_build.importers.naming import as_title
from docs_build.importers.readers.attributes import Attributes, key_of
from docs_build.importers.readers.page_columns import PageTexts, first_text, without_page_columns
from docs_build.languages import changed
from docs_build.tables.fields.cells import read_links, unguarded, without_key
from docs_build.tables.fields.columns import Header
from docs_build.tables.fields.parser import field_rows, in_section
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Grid, Line, Remark, excerpt, worded
from docs_build.tables.readers.detection import read_sheets, tables_of_fields
from docs_build.text import one_line


def read_spreadsheet(source: Input) -> list[Draft] | None:
    grids = read_sheets(source.data, source.name, source.remarks)
    if grids is None:
        return None
    grids = [source.languages.with_plain_brackets(grid) for grid in grids]
    tables = tables_of_fields(grids, source.name)
    about = Attributes()
    for grid in grids:
        if grid.lines and all(grid is not table[0] for table in tables):
            _other_sheet(grid, about, source)
    # Sheets with sections of their own are models; other sheets are sections.
    are_models = all(header.columns.keys() & {"category", "section"} for _, header in tables)
    if len(tables) > 1 and are_models and not source.model_name:
        return [
            draft
            for table in tables
            for draft in _drafts([table], table[0].sheet, Attributes(), source)
        ]
    return _drafts(tables, source.path.stem, about, source)


def joined(drafts: list[Draft], name: str) -> Draft:
    """Several tables as one model. A table without sections of its own is one section."""
    words = [draft.name.split() for draft in drafts]
    # The files of one model tend to start alike: do_name.csv, do_rights.csv.
    while len(words) > 1 and all(
        w[1:] and w[0].casefold() == words[0][0].casefold() for w in words
    ):
        words = [each[1:] for each in words]
    rows: list[FieldRow] = []
    prose = {place: text for draft in drafts for place, text in draft.prose.items()}
    attributes = {k: v for draft in reversed(drafts) for k, v in draft.attributes.items() if v}
    for draft, each in zip(drafts, words, strict=True):
        title = as_title(" ".join(each)) if drafts[1:] else ""
        rows += in_section(list(draft.rows), title)
        if title and (text := draft.attributes.get("description")):
            place = (rows[-len(draft.rows)].category, rows[-len(draft.rows)].section)
            prose[place] = f"{text}\n\n{prose.get(place, '')}".strip()
            attributes.pop("description", None)
    metadata = {key: text for draft in drafts for key, text in draft.metadata.items()}
    draft = Draft(drafts[0].location, name, tuple(rows), "model", attributes, metadata, prose)
    return with_typed_source_ids(draft)


def _drafts(
    tables: list[tuple[Grid, Header]], stem: str, about: Attributes, source: Input
) -> list[Draft]:
    models: dict[str, list[FieldRow]] = {}
    texts: PageTexts = {}
    for grid, header in tables:
        for line in grid.lines[: header.index]:
            if not _is_attribute(line, about):
                message = worded("{} above the header", excerpt(" ".join(line.cells)))
                source.remarks.append(Remark(grid.at(line.number), "skipped", message))
        of_fields, their_header, found = without_page_columns(grid, header, source.languages)
        texts |= found
        rows = field_rows(of_fields, their_header, source.remarks, source.languages)
        for row in in_section(rows, grid.sheet if tables[1:] else ""):
            for model in read_links(row.model) or [""]:
                models.setdefault(model, []).append(row)
    # Airtable names a file after its table and its view.
    title = about.values.pop("name", "") or as_title(re.sub(r"(?i)-grid view.*", "", stem))
    start = Location(source.name) if tables[1:] else tables[0][0].location
    drafts = []
    for key, rows in models.items():
        name = without_key(key)
        own = {"id": key.removesuffix(f"_{name}")} if name != key else {}
        if description := first_text(texts, PAGE_DESCRIPTION, rows):
            own["description"] = description
        prose = {
            place: text
            for place, its_rows in sections_of(rows).items()
            if (text := first_text(texts, SECTION_DESCRIPTION, its_rows))
        }
        drafts.append(
            Draft(
                rows[0].location if key else start,
                changed(first_text(texts, PAGE_TITLE, rows), one_line) or name or str(title),
                tuple(rows),
                attributes=(about.values if len(models) == 1 else {}) | own,
                metadata=about.metadata,
                prose=prose,
                is_table=True,
            )
        )
    return drafts


def _other_sheet(grid: Grid, about: Attributes, source: Input) -> None:
    pairs = [_filled(line) for line in grid.lines]
    if all(len(cells) <= 2 for cells in pairs):
        rest = [line for line in grid.lines if not _is_attribute(line, about)]
    else:
        rest = list(grid.lines)
    if rest:
        what = "the sheet" if len(rest) == len(pairs) else "the rest of the sheet"
        message = worded(what + " {}, which has no column of paths", excerpt(grid.sheet))
        source.remark(rest[0].number, "skipped", message)


def _is_attribute(line: Line, about: Attributes) -> bool:
    cells = _filled(line)
    if len(cells) < 2 or not key_of(cells[0]):
        return False
    about.add(*cells)
    return True


def _filled(line: Line) -> list[str]:
    return [text for cell in line.cells if (text := unguarded(cell))]
