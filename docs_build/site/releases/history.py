"""The changes from each release to the next, and since the last.

Nothing is compared until a page asks, and two releases are compared once while a preview runs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

from docs_build.catalog.entries import Catalog, Field, Model, Release
from docs_build.catalog.slugs import slug
from docs_build.changes.change import Aspect, Change
from docs_build.changes.comparison import Comparison

_UNMARKED = (
    *(Aspect.REMOVED, Aspect.UNLISTED),
    *(Aspect.SECTION, Aspect.GROUP, Aspect.EXAMPLE, Aspect.SYSTEM_NAME),
)


@dataclass(frozen=True, eq=False)
class Period:
    since: str
    """The name of the release that it starts from."""
    release: str | None
    """The name of the one that it ends with. None for what is not released yet."""
    anchor: str
    comparison: Comparison

    @cached_property
    def by_field(self) -> dict[str, list[Change]]:
        found: dict[str, list[Change]] = {}
        for change in self.comparison.changes:
            if change.subject == "field":
                found.setdefault(change.entry.id, []).append(change)
            if change.subject == "field" and change.aspect is Aspect.ID:
                found.setdefault(str(change.old), []).append(change)
        return found

    @cached_property
    def old_ids(self) -> dict[str, str]:
        return {new: old for old, new in self.comparison.pairs.new_ids.items()}


@dataclass(frozen=True)
class Mark:
    is_new: bool
    since: str


class History:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._marks: dict[tuple[Period, str], dict[str, Mark]] = {}

    @cached_property
    def periods(self) -> list[Period]:
        """The newest first."""
        releases, found = self._catalog.releases, []
        for old, new in pairwise(releases):
            compare = partial(Comparison, old.catalog, new.catalog)
            comparison = new.catalog.worked_out.once("changes", compare, source=old.catalog)
            found.append(Period(old.name, new.name, self.anchor(new), comparison))
        if releases:
            comparison = Comparison(releases[-1].catalog, self._catalog)
            found.append(Period(releases[-1].name, None, "unreleased", comparison))
        return found[::-1]

    def anchor(self, release: Release) -> str:
        """The id of its heading. Markdown would read underscores there as emphasis."""
        names = [slug(each.name).replace("_", "-") for each in self._catalog.releases]
        place = self._catalog.releases.index(release)
        number = f"--{place}" if names[place] in names[:place] else ""
        return f"release-{names[place]}{number}"

    def of_field(self, id_: str) -> Iterator[tuple[Period, list[Change]]]:
        """The newest first, and under its earlier ids too."""
        for period in self.periods:
            if changes := period.by_field.get(id_):
                yield period, changes
            id_ = period.old_ids.get(id_, id_)

    def is_in_first_release(self, id_: str) -> bool:
        for period in self.periods:
            id_ = period.old_ids.get(id_, id_)
        return id_ in self._catalog.releases[0].catalog.fields

    def mark(self, model: Model | None, row: Field) -> Mark | None:
        """Directly after a release, rows show what that release brought."""
        if model is None or not self.periods:
            return None
        mark = self._marks_in(self.periods[0], model).get(row.id)
        if mark is None and len(self.periods) > 1 and self._is_just_released:
            return self._marks_in(self.periods[1], model).get(row.id)
        return mark

    @cached_property
    def _is_just_released(self) -> bool:
        period = self.periods[0]
        return not any(self._marks_in(period, owner) for owner in self._catalog.owners)

    def _marks_in(self, period: Period, model: Model) -> dict[str, Mark]:
        if (period, model.key) not in self._marks:
            self._marks[period, model.key] = dict(_marks(period, model))
        return self._marks[period, model.key]


def _marks(period: Period, model: Model) -> Iterator[tuple[str, Mark]]:
    new, changed = Mark(True, period.since), Mark(False, period.since)
    rows = period.comparison.rows.get(model.key)
    if rows is None:
        yield from ((row.id, new) for row in model.fields)
        return
    yield from ((row.id, changed) for old, row in rows.pairing.kept if old.id != row.id)
    for each in rows.direct:
        if each.difference.aspect not in _UNMARKED:
            yield each.row.id, changed if each.old else new
