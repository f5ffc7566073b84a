"""Which entry of the export's last version each entry of the new one comes from."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property

from docs_build.importers.record.snapshot import Owner, Row, Snapshot, Vocabulary, chains


@dataclass(frozen=True)
class Scope:
    """The entries of the last version that an update is about, and those that it leaves alone."""

    owners: list[Owner]
    vocabularies: list[Vocabulary]
    outside: list[Owner]
    """Of other imports, or of files that are not given this time."""
    unrecorded: Collection[Owner]
    """Those of `owners` that stand in for a record, since they have none."""
    was_folded: bool
    """As the records say."""

    @cached_property
    def needed_outside(self) -> set[Owner | None]:
        """The collections that the models which are left alone open."""
        return {chain[-1].opens for owner in self.outside for chain in chains(owner)}


@dataclass
class Lineage:
    scope: Scope
    new: Snapshot
    is_folded: bool
    owners: dict[Owner, Owner] = field(default_factory=dict)
    """The earlier self of each model and collection that has one."""
    split_from: dict[Owner, Owner] = field(default_factory=dict)
    """For a new collection whose copies of a branch have changed, the one that they had."""
    regrouped: set[Owner] = field(default_factory=set)
    """Collections that stand for other copies of a branch than their origin did."""
    rows: dict[Row, Row] = field(default_factory=dict)
    """Several new rows may come from one, as when a collection is split."""
    vocabularies: dict[Vocabulary, Vocabulary] = field(default_factory=dict)
    homes: dict[Row, Owner] = field(init=False)
    """The model or collection of each old row."""

    def __post_init__(self) -> None:
        self.homes = {row: o for o in self.scope.owners for row in (*o.rows, *o.dropped)}

    def origin(self, owner: Owner) -> Owner | None:
        return self.owners.get(owner) or self.split_from.get(owner)
