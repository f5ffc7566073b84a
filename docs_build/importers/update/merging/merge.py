"""What the steps of a merge work on and hand to each other."""

from collections import Counter
from collections.abc import Collection, Iterable

from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import Owner, Row, Values, with_references
from docs_build.importers.update.matching.lineage import Lineage
from docs_build.importers.update.project.field_edits import FieldEditor
from docs_build.importers.update.project.sources import Listing, Sources
from docs_build.importers.update.report import Notes
from docs_build.importers.update.values import Clash, Merger, assumed_base
from docs_build.keys.key import Form


class Merge:
    def __init__(
        self, lineage: Lineage, sources: Sources, fields: FieldEditor, merger: Merger, notes: Notes
    ) -> None:
        self.lineage, self.sources, self.fields = lineage, sources, fields
        self.merger, self.notes = merger, notes
        self.old_listings = _listings_of(lineage.scope.owners, sources)
        """Where the rows of the last version stand. The team may have taken one out."""
        self.outside = set(_listings_of(lineage.scope.outside, sources).values())
        """The listings of other imports, which must go on saying what they say."""
        self.listings: dict[Row, Listing] = {}
        """Where the rows of the new version stand, once they are placed."""
        self.wanted: dict[Listing, Values] = {}
        """What listings are to say. The others follow their definitions."""
        self.categories: dict[str, str] = {}
        """Those that `project.yml` lacks."""
        new = lineage.new
        self._exported_keys = {key for row in new.rows for key in row.values}
        self._exported_keys |= {key for owner in new.owners for key in owner.values}

    def is_recorded(self, old: Owner | None) -> bool:
        return old not in self.lineage.scope.unrecorded

    def merged(
        self, old: Owner | None, base: Values, ours: Values, theirs: Values, form: Form
    ) -> tuple[Values, list[Clash]]:
        """For the model or collection `old`, or for one of its sections or fields."""
        file = self.sources.owners.get(old.key) if old else None
        merger = self.merger.for_entity(file.entity if file else "")
        if self.is_recorded(old):
            return merger.merged(base, ours, theirs)
        merged, clashes = merger.merged(assumed_base(ours, form, self._exported_keys), ours, theirs)
        own = [key for key in form.texts if key in ours and key not in theirs]
        return merged, [*clashes, *(Clash(key, "", ours[key], None) for key in own)]

    def note_translations(
        self, subject: str, ours: Values, theirs: Values, wanted: Values, form: Form
    ) -> None:
        """Where a text that the team has translated changes."""
        for key in (key for key in form.texts if key in ours and ours[key] != wanted.get(key)):
            exported = {self.merger.first_language, *self.merger.versions(theirs.get(key))}
            if codes := sorted(self.merger.versions(wanted.get(key)).keys() - exported):
                advice = f"check your translation into {', '.join(codes)}"
                self.notes.add(f"{subject}: its {key} has changed; {advice}")

    def report(self, listing: Listing, clashes: Iterable[Clash]) -> None:
        def named(key: str, value: Value | None) -> Value | None:
            return value and with_references({key: value}, self.fields.names.name)[key]

        shown = (Clash(key, code, named(key, a), named(key, b)) for key, code, a, b in clashes)
        self.notes.clashes(listing.file.name, listing.id, shown)


def _listings_of(owners: Collection[Owner], sources: Sources) -> dict[Row, Listing]:
    """Of rows with one id, the second has the second listing."""
    found = {}
    for owner in (each for each in owners if each.key in sources.owners):
        seen = Counter[str]()
        for row in (*owner.rows, *(each for each in owner.dropped if "deprecated" in each.values)):
            listings = sources.owners[owner.key].find(row.id)
            if seen[row.id] < len(listings):
                found[row] = listings[seen[row.id]]
            seen[row.id] += 1
    return found
