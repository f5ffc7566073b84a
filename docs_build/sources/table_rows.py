"""`table:`, whose rows are read like entries typed in YAML."""

from docs_build.findings import Location, SourceError
from docs_build.languages import PLAIN, Text, changed, versions_of, with_first
from docs_build.reading.decoding import read_bytes
from docs_build.sources.files import Reading, has_error
from docs_build.sources.keys import Record
from docs_build.sources.nodes import Items, Pairs, Parsed, Scalar, without_controls
from docs_build.sources.values import Faults, normal_id
from docs_build.tables.fields.rows import FieldRow


def table_rows(record: Record, faults: Faults, reading: Reading) -> list[tuple[FieldRow, Pairs]]:
    """The rows of the table that a model, collection or section names, if it names one."""
    if "table" not in record.values:
        if "sheet" in record.values and "table" not in record.places:
            faults.add(record.places["sheet"], '"sheet" needs "table", to name the workbook')
        return []
    name = reading.find(record.values["table"], record.places["table"])
    if name is None:
        reading.has_unread_file = True
        return []

    # Imported here, because workbook readers are slow to load and most projects need none.
    from docs_build.tables.source import read_field_table

    def is_field_id(text: str) -> bool:
        reading.lone_cells.add(normal_id(text))
        return normal_id(text) in reading.lone_ids

    try:
        data = read_bytes(reading.input(name), name)
        table = read_field_table(
            data, name, record.values.get("sheet"), reading.languages, is_field_id
        )
    except SourceError as error:
        reading.findings += error.findings
        reading.has_unread_file = True
        return []
    reading.findings += table.findings
    if has_error(table.findings):
        reading.note_unread("", "\n".join(map(str, table.findings)))
    first = next(iter(reading.languages), PLAIN)
    return [(_cleaned(row, first), _as_pairs(row, first)) for row in table.rows]


def _cleaned(row: FieldRow, first: str) -> FieldRow:
    def clean(text: str) -> str:
        return " ".join(without_controls(text).split())

    section = with_first(changed(row.section, clean), first, first)
    return FieldRow(row.location, row.values, clean(row.category), section)


def _as_pairs(row: FieldRow, first: str) -> Pairs:
    here = row.location
    return Pairs(
        here, tuple((Scalar(here, k), _node(v, here, first)) for k, v in row.values.items())
    )


def _node(value: str | tuple[str, ...], here: Location, first: str) -> Parsed:
    if isinstance(value, Text):
        versions = versions_of(value, first).items()
        return Pairs(here, tuple((Scalar(here, k), _node(v, here, first)) for k, v in versions))
    if isinstance(value, str):
        return Scalar(here, without_controls(value))
    return Items(here, tuple(_node(item, here, first) for item in value))
