"""Which entry defines each id, and which ids clash."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from docs_build.catalog.slugs import slug
from docs_build.findings import Finding
from docs_build.keys.table import FIELD
from docs_build.sources.files import Reading
from docs_build.sources.keys import Record, missing
from docs_build.sources.outlines import Outline
from docs_build.sources.values import Faults
from docs_build.sources.wording import quoted


@dataclass(frozen=True)
class Definition:
    record: Record
    owner: str | None = None
    """The id of the model or collection that defines the field in place."""


def find_definitions(
    library: Iterable[Record], outlines: Sequence[Outline], reading: Reading
) -> Mapping[str, Definition]:
    """An entry in `fields/` defines its id. Failing that, the first entry with a path does,
    or else the first with a name, or else the first row of a table.
    """
    found = reading.findings
    definitions: dict[str, Definition] = {}
    for record in library:
        id_ = record.values["id"]
        first = definitions.setdefault(id_, Definition(record)).record
        if first is not record:
            message = f"this id is already defined at {first.location}"
            Faults(found, id_).add(record.location, message, "duplicate-id")

    in_place: dict[str, Definition] = {}
    for outline in outlines:
        for record in outline.field_records:
            id_ = record.values["id"]
            best = _completeness(in_place[id_].record) if id_ in in_place else (False, False, False)
            if id_ not in definitions and _completeness(record) > best:
                in_place[id_] = Definition(record, outline.id)
    definitions |= in_place

    by_url: dict[str, Record] = {}
    for id_, definition in definitions.items():
        record, faults = definition.record, Faults(found, id_, definition.owner)
        if "name" not in record.places and record.is_table_row:
            name = quoted(record.values.get("system_name") or id_)
            message = f"the row has no name; it is called {name}"
            found.append(record.location.finding("table-repaired", message))
        elif "name" not in record.places and not (
            definition.owner and reading.is_explained_by_error(id_)
        ):
            advice = "" if definition.owner is None else ", unless its id is defined elsewhere"
            faults.add(record.location, missing(FIELD, "name") + advice)
        first = by_url.setdefault(slug(id_).casefold(), record)
        if first is not record:
            message = (
                f"this id and {quoted(first.values['id'])} ({first.location}) would share the page "
                f"fields/{slug(first.values['id'])}/; change one of them"
            )
            faults.add(record.location, message, "duplicate-id")
    return definitions


def _completeness(record: Record) -> tuple[bool, bool, bool]:
    return "path" in record.places, "name" in record.places, record.is_table_row


def distinct_outlines(outlines: Iterable[Outline], found: list[Finding]) -> list[Outline]:
    """Without those that repeat another's page or id. A model may repeat a collection's."""
    kept = []
    by_url: dict[tuple[str, str], Outline] = {}
    by_id: dict[tuple[str, str], Outline] = {}
    for outline in outlines:
        faults, record = Faults(found, model=outline.id), outline.record
        same_page = by_url.setdefault((outline.kind, slug(outline.stem).casefold()), outline)
        same_id = by_id.setdefault((outline.kind, outline.id), outline)
        if same_page is not outline:
            message = (
                f"this file and {same_page.record.location.file} would share the page "
                f"{outline.kind}s/{slug(same_page.stem)}/; rename one of them"
            )
            faults.add(record.location, message, "duplicate-id")
        elif same_id is not outline:
            message = f"{same_id.record.location.file} already has the id {quoted(outline.id)}"
            faults.add(record.places.get("id", record.location), message, "duplicate-id")
        else:
            kept.append(outline)
    return kept
