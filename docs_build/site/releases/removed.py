"""What an earlier release had and the project no longer has, so that links to it keep working."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.changes.change import Entry
from docs_build.site.addresses import page_of
from docs_build.site.releases.history import History
from docs_build.site.releases.successors import Successors


@dataclass(frozen=True)
class Removed:
    entry: Entry
    """As the last release to have it had it."""
    release: int
    """That release's place in `Catalog.releases`."""
    owner: Model | None = None
    """For a row, its model or collection in that release."""

    @property
    def kind(self) -> str:
        if isinstance(self.entry, Field):
            return "row" if self.owner else "field"
        return self.entry.kind if isinstance(self.entry, Model) else "vocabulary"


def entry_page(entry: Entry) -> str:
    return page_of(entry) if isinstance(entry, Field | Model) else f"{entry.key}.md"


def removed_pages(catalog: Catalog) -> dict[str, Removed]:
    """By the path of each page that only an earlier release had."""
    # Two files whose names differ only in letter case are one file on Windows and macOS.
    taken = (
        {entry_page(each).casefold() for each in _entries(catalog)} if catalog.releases else set()
    )
    found = {}
    for number, released in _newest_first(catalog):
        for entry in _entries(released):
            if (path := entry_page(entry)).casefold() not in taken:
                taken.add(path.casefold())
                found[path] = Removed(entry, number)
    return found


def _entries(catalog: Catalog) -> Iterator[Entry]:
    yield from catalog.fields.values()
    yield from catalog.owners
    yield from catalog.vocabularies


def _newest_first(catalog: Catalog) -> list[tuple[int, Catalog]]:
    return [(number, release.catalog) for number, release in enumerate(catalog.releases)][::-1]


class Removals:
    def __init__(self, catalog: Catalog, history: History) -> None:
        self._catalog = catalog
        self._successors = Successors(catalog, history)

    def page(self, entry: Entry) -> str:
        """The path of the page that an entry of any release has now."""
        return self._paths[entry_page(entry).casefold()]

    def ids(self) -> Iterator[Removed]:
        """Each field, model, collection and row whose id is gone."""
        owners = self._catalog.owners
        seen = {*self._catalog.fields, *(owner.id for owner in owners)}
        rows = {(o.id, row.id) for o in owners if self._catalog.releases for row in o.fields}
        for number, released in _newest_first(self._catalog):
            owners = released.owners
            entries: tuple[Field | Model, ...] = (*released.fields.values(), *owners)
            for entry in entries:
                if entry.id not in seen:
                    seen.add(entry.id)
                    yield Removed(entry, number)
            for owner in owners:
                for row in (row for row in owner.fields if (owner.id, row.id) not in rows):
                    rows.add((owner.id, row.id))
                    yield Removed(row, number, owner)

    def rows(self, model: Model) -> list[Removed]:
        """Those that this model's page once had, and has no more. The model may be gone too."""
        current = self._owners.get(model.key)
        found: dict[str, Removed] = {}
        listed = {row.id for row in current.fields} if current else set()
        for number, released in _newest_first(self._catalog):
            for owner in released.owners:
                for row in owner.fields if owner.key.casefold() == model.key.casefold() else ():
                    if row.id not in listed:
                        found.setdefault(row.id, Removed(row, number, owner))
        return list(found.values())

    def former_ids(self, entry: Field | Model) -> list[Removed]:
        """The removed ids that lead to this page, since it has the address that they had."""
        return self._by_page.get(page_of(entry), [])

    def replacements(self, removed: Removed) -> Sequence[Entry]:
        """For a row, they are rows of `successor_of_owner`."""
        if isinstance(removed.entry, Field):
            return self._successors.of_field(removed.entry, removed.release, removed.owner)
        return [*filter(None, [self._successors.same(removed.entry, removed.release)])]

    def successor_of_owner(self, row: Removed) -> Entry | None:
        return self._successors.same(row.owner, row.release) if row.owner else None

    @cached_property
    def _owners(self) -> dict[str, Model]:
        return {each.key: each for each in self._catalog.owners}

    @cached_property
    def _paths(self) -> dict[str, str]:
        paths = [*map(entry_page, _entries(self._catalog)), *removed_pages(self._catalog)]
        return {path.casefold(): path for path in paths}

    @cached_property
    def _by_page(self) -> dict[str, list[Removed]]:
        found: dict[str, list[Removed]] = {}
        for each in (each for each in self.ids() if not each.owner):
            found.setdefault(self.page(each.entry), []).append(each)
        return found
