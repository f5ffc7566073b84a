"""The export's changes, made in the project's files, step by step."""

from docs_build.catalog.names import Names
from docs_build.importers.record.snapshot import Values, many
from docs_build.importers.update.merging.attributes import merge_attributes
from docs_build.importers.update.merging.dropping import drop_entries
from docs_build.importers.update.merging.layout import Layout
from docs_build.importers.update.merging.merge import Merge
from docs_build.importers.update.merging.placing import place_rows
from docs_build.importers.update.merging.row_values import (
    follow_moved_definitions,
    merged_rows,
    note_splits,
)
from docs_build.importers.update.merging.vocabularies import merge_vocabularies
from docs_build.importers.update.project.sources import Listing
from docs_build.importers.update.values import Clash


def apply(merge: Merge) -> None:
    """The files are edited in memory. All that the fields say now is read before any is written."""
    files = merge_attributes(merge)
    layouts = {owner: Layout(owner, file, merge) for owner, file in files.items()}
    place_rows(merge, layouts, merged_rows(merge, files))
    follow_moved_definitions(merge)
    note_splits(merge)
    drop_entries(merge)
    _write_fields(merge)
    for layout in layouts.values():
        layout.finish()
    merge_vocabularies(merge)
    merge.fields.keep_references()


def _write_fields(merge: Merge) -> None:
    by_id: dict[str, dict[Listing, Values]] = {}
    for listing, values in merge.wanted.items():
        by_id.setdefault(listing.id, {})[listing] = values
    for id_, wanted in by_id.items():
        for listing in filter(merge.outside.__contains__, merge.sources.listings[id_]):
            wanted.setdefault(listing, merge.fields.values(listing))
        for listing, key in merge.fields.write(id_, wanted):
            ours = merge.fields.values(listing).get(key)
            merge.report(listing, [Clash(key, "", ours, wanted[listing].get(key))])


def newly_external(merge: Merge) -> list[str]:
    """The names that the export now expects, and that the project has nothing for."""
    known = Names((name, name, name) for name in merge.sources.catalog.settings.external)
    before = {name for row in merge.lineage.homes for name in many(row.values.get("expects"))}
    now = {name for row in merge.listings for name in many(row.values.get("expects"))}
    return sorted(n for n in now - before if not (merge.fields.names.has(n) or known.find(n)))
