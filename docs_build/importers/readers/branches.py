"""Sections for a long model that has none, so that its diagrams stay readable."""

from dataclasses import replace

from docs_build.findings import Location
from docs_build.importers.drafts import paths_of, with_values
from docs_build.importers.naming import shared_words, term_words
from docs_build.tables.fields.path_order import parts
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark

_FITS_ONE_SECTION = 15


def sectioned(
    rows: list[FieldRow], location: Location, remarks: list[Remark]
) -> tuple[FieldRow, ...]:
    """Fields whose paths share their first node make a section. The rest make another."""
    if len(rows) <= _FITS_ONE_SECTION or any(row.category or row.section for row in rows):
        return tuple(rows)
    starts = [tuple(parts("".join(paths_of(row)[:1]))[:2]) for row in rows]
    names: dict[tuple[str, ...], list[str]] = {}
    for row, start in zip(rows, starts, strict=True):
        names.setdefault(start, []).append(str(row.values["name"]))
    # A field that ends at the node, and that the others are grouped under, names the section.
    groups = {row.values.get("group") for row in rows}
    heads = {
        start: str(row.values["name"])
        for row, start in zip(rows, starts, strict=True)
        if len(parts("".join(paths_of(row)[:1]))) == 2 and row.values["name"] in groups
    }
    titles = {
        start: heads.get(start) or _title(start[-1], found)
        for start, found in names.items()
        if found[1:] and "[" in start[-1]
    }
    if not titles:
        return tuple(rows)
    message = "the file has no sections; fields that start at the same node make one"
    remarks.append(Remark(location, "assumed", message))
    result = []
    for row, start in zip(rows, starts, strict=True):
        title, group = titles.get(start, "General"), row.values.get("group", "")
        result.append(
            replace(with_values(row, group="" if group == title else group), section=title)
        )
    return tuple(result)


def _title(node: str, names: list[str]) -> str:
    shared = shared_words(names)
    return shared if shared and "(" not in shared else term_words(node.partition("[")[0])
