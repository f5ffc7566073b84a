"""What an earlier release had and the project no longer has, so that links to it keep working."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.changes.change import Entry
from docs_build.changes.pairs import Pairs
from docs_build.pattern.meaning import meaning
from docs_build.site.addresses import page_of
from docs_build.site.releases.history import History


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
    yield from (*catalog.models, *catalog.collections)
    yield from catalog.vocabularies


def _newest_first(catalog: Catalog) -> list[tuple[int, Catalog]]:
    return [(number, release.catalog) for number, release in enumerate(catalog.releases)][::-1]


class Removals:
    def __init__(self, catalog: Catalog, history: History) -> None:
        self._catalog = catalog
        self._history = history

    def page(self, entry: Entry) -> str:
        """The path of the page that an entry of any release has now."""
        return self._paths[entry_page(entry).casefold()]

    def ids(self) -> Iterator[Removed]:
        """Each field, model, collection and row whose id is gone."""
        owners = (*self._catalog.models, *self._catalog.collections)
        seen = {*self._catalog.fields, *(owner.id for owner in owners)}
        rows = {(o.id, row.id) for o in owners if self._catalog.releases for row in o.fields}
        for number, released in _newest_first(self._catalog):
            owners = (*released.models, *released.collections)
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
            for owner in (*released.models, *released.collections):
                for row in owner.fields if owner.key.casefold() == model.key.casefold() else ():
                    if row.id not in listed:
                        found.setdefault(row.id, Removed(row, number, owner))
        return list(found.values())

    def former_ids(self, entry: Field | Model) -> list[Removed]:
        """The removed ids that lead to this page, since it has the address that they had."""
        return self._by_page.get(page_of(entry), [])

    def successor(self, removed: Removed) -> Entry | None:
        """The same thing in the project as it is now, whatever its id and page have become."""
        entry: Entry | None = removed.entry
        for period in self._history.periods[::-1][removed.release :]:
            entry = entry and self._next(entry, period.comparison.pairs)
        return entry

    def replacements(self, removed: Removed) -> list[Entry]:
        """For a row, they are rows of the successor of its model."""
        old, successor = removed.entry, self.successor(removed)
        if not isinstance(old, Field):
            return [successor] if successor else []
        released = self._catalog.releases[removed.release].catalog
        owners = [removed.owner] if removed.owner else [*released.models, *released.collections]
        users = [each for each in owners if any(row.id == old.id for row in each.fields)]
        now = [self.successor(Removed(each, removed.release)) for each in users]
        nearby = {row.id: row for each in now if isinstance(each, Model) for row in each.fields}
        known = nearby if removed.owner else self._catalog.fields
        if successor and successor.id in known:
            return [known[successor.id]]
        reason = old.deprecated or ""
        named = [id_ for id_ in known if id_ in reason and _names(reason, id_)]
        path, ontology = meaning(old, released.ontology).text, self._catalog.ontology
        rows = (nearby if users else known).values()
        ids = (
            named
            or [row.id for row in rows if path and meaning(row, ontology).text == path]
            or [row.id for row in rows if row.name.casefold() == old.name.casefold()]
        )
        # Fields that stood beside it in the release were other fields, unless it names them.
        beside = {row.id for each in users if not named for row in each.fields}
        return [known[id_] for id_ in ids if id_ not in beside]

    def successor_of_owner(self, row: Removed) -> Entry | None:
        return self.successor(Removed(row.owner, row.release)) if row.owner else None

    def _next(self, entry: Entry, pairs: Pairs) -> Entry | None:
        if isinstance(entry, Field):
            return pairs.new.fields.get(pairs.new_ids.get(entry.id, ""))
        kept: list[tuple[Entry, Entry]] = [*pairs.owners.kept, *pairs.vocabularies.kept]
        return next((new for old, new in kept if old is entry), None)

    @cached_property
    def _owners(self) -> dict[str, Model]:
        return {each.key: each for each in (*self._catalog.models, *self._catalog.collections)}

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


def _names(text: str, id_: str) -> bool:
    """`Use LAF.10.` names LAF.10, and neither LAF.1 nor LAF."""
    return bool(re.search(rf"(?<![\w.-]){re.escape(id_)}(?![.-]?\w)", text))
