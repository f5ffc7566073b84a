"""Choosing the branches that become collections."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from docs_build.importers.folding.branches import Branch


@dataclass(eq=False)
class Repeat:
    """A collection that is to be made."""

    head: Branch
    """The copy whose rows the collection gets."""
    places: list[Branch]
    """Every copy in the unfolded models."""
    name: str = ""
    family: str = ""
    """What it is, which it shares with its variants: `Name`, for `Person Name` too."""


@dataclass
class Repeats:
    by_head: dict[Branch, Repeat] = field(default_factory=dict)
    _copies: dict[Branch, list[Branch]] = field(default_factory=dict)

    def copies(self, branch: Branch) -> list[Branch]:
        """The nodes of the unfolded models that this one now stands for, itself first."""
        return self._copies.setdefault(branch, [branch])

    @property
    def all(self) -> list[Repeat]:
        return list(dict.fromkeys(self.by_head.values()))


def find_repeats(roots: Iterable[Branch]) -> Repeats:
    """The largest branches go first, so what repeats only along with them gets no collection.

    A root that can fold is a collection already, and takes the branches that are like it.
    A branch with limits of its own gets a collection even if it stands only once.
    """
    alike: dict[int, list[Branch]] = {}
    for branch in (branch for root in roots for branch in root.walk() if branch.can_fold):
        alike.setdefault(branch.shape, []).append(branch)
    repeats, merged = Repeats(), set[Branch]()
    for branches in sorted(alike.values(), key=lambda each: -each[0].height):
        heads = [branch for branch in branches if not branch.above][:1]
        heads += [branch for branch in branches if branch.above and branch not in merged]
        for group in _groups(heads, repeats):
            _merge(group, repeats, merged)
    return repeats


def _groups(heads: list[Branch], repeats: Repeats) -> Iterator[list[Branch]]:
    """Branches of one shape make one collection. In an update, ids must stay as well.

    So the copies of each earlier collection stay together, even a last one, and a branch that was
    not folded stays so unless it now has limits of its own. New copies join the largest.
    """
    earlier: dict[Branch, str | None] = {}
    for head in heads:
        folds = (copy.earlier_fold for copy in repeats.copies(head))
        fold = next((each for each in folds if each is not None), None)
        if fold != "" or _has_own_limits([head], repeats):
            earlier[head] = fold or None
    sizes = Counter(filter(None, earlier.values()))
    largest = next((fold for fold, _ in sizes.most_common()), None)
    groups: dict[str | None, list[Branch]] = {}
    for head, fold in earlier.items():
        groups.setdefault(fold or largest, []).append(head)
    for fold, group in groups.items():
        if fold or group[1:] or _has_own_limits(group, repeats):
            yield group


def _has_own_limits(heads: list[Branch], repeats: Repeats) -> bool:
    return any(copy.has_own_limits for head in heads for copy in repeats.copies(head))


def _merge(heads: list[Branch], repeats: Repeats, merged: set[Branch]) -> None:
    """The first stands for the others from now on, and so does each node below it."""
    places = [copy for head in heads for copy in repeats.copies(head)]
    repeats.by_head |= dict.fromkeys(heads, Repeat(heads[0], places))
    kept = list(heads[0].walk())[1:]
    for other in heads[1:]:
        for one, copy in zip(kept, list(other.walk())[1:], strict=True):
            repeats.copies(one).extend(repeats.copies(copy))
            merged.add(copy)
