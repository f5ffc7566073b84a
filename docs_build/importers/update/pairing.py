"""Which new entry is which old one, by ever weaker evidence, and never by a guess."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Generic, TypeVar

_Entry = TypeVar("_Entry")
_One = TypeVar("_One", bound=Hashable)
_Other = TypeVar("_Other", bound=Hashable)


class Pairing(Generic[_Entry]):
    def __init__(self, old: Iterable[_Entry], new: Iterable[_Entry]) -> None:
        self.old, self.new = dict.fromkeys(old), dict.fromkeys(new)
        """Those that have no partner yet."""
        self.earlier: dict[_Entry, _Entry] = {}
        """By the new entry."""
        self._ties: list[tuple[list[_Entry], list[_Entry]]] = []

    def by(
        self,
        key: Callable[[_Entry], Hashable],
        may_be_one: Callable[[_Entry, _Entry], bool] = lambda old, new: True,
        *,
        in_order: bool = False,
    ) -> None:
        """Pair entries that alone have their key. An empty key says nothing.

        `in_order` is for a key that leaves nothing to tell entries apart by.
        """
        alike: dict[Hashable, tuple[list[_Entry], list[_Entry]]] = {}
        for side, entries in enumerate((self.old, self.new) if self.old and self.new else ()):
            for entry in entries:
                if found := key(entry):
                    alike.setdefault(found, ([], []))[side].append(entry)
        for given_olds, given_news in alike.values():
            olds = [old for old in given_olds if any(may_be_one(old, new) for new in given_news)]
            news = [new for new in given_news if any(may_be_one(old, new) for old in olds)]
            if len(olds) == len(news) and (in_order or len(olds) == 1):
                for old, new in zip(olds, news, strict=True):
                    self.join(old, new)
            elif olds:
                self._ties.append((olds, news))

    def by_score(self, score: Callable[[_Entry, _Entry], float]) -> None:
        """Pair the likeliest first. A score of 0 rules a pair out, and equal ones are a tie."""
        ranks: dict[float, list[tuple[_Entry, _Entry]]] = {}
        for old in self.old:
            for new in self.new:
                if found := score(old, new):
                    ranks.setdefault(found, []).append((old, new))
        tied: set[_Entry] = set()
        for rank in sorted(ranks, reverse=True):
            free = [(a, b) for a, b in ranks[rank] if a in self.old and b in self.new]
            free = [pair for pair in free if tied.isdisjoint(pair)]
            counts = Counter(entry for pair in free for entry in pair)
            unsure = [(old, new) for old, new in free if counts[old] + counts[new] > 2]
            for old, new in (pair for pair in free if pair not in unsure):
                self.join(old, new)
            if unsure:
                olds, news = zip(*unsure, strict=True)
                self._ties.append((list(dict.fromkeys(olds)), list(dict.fromkeys(news))))
                tied.update(olds, news)

    def join(self, old: _Entry, new: _Entry) -> None:
        del self.old[old], self.new[new]
        self.earlier[new] = old

    def ties(self) -> list[tuple[list[_Entry], list[_Entry]]]:
        """Old and new entries that fit each other equally well, and that nothing else paired."""
        found, told = [], set[_Entry]()
        for tied_olds, tied_news in self._ties:
            olds = [each for each in tied_olds if each in self.old]
            news = [each for each in tied_news if each in self.new]
            if olds and news and not told.issuperset(olds):
                found.append((olds, news))
                told.update(olds, news)
        return found


def by_votes(votes: Mapping[tuple[_One, _Other], float]) -> dict[_One, _Other]:
    """One to one, the pairs with the most votes first."""
    chosen: dict[_One, _Other] = {}
    taken: set[_Other] = set()
    for one, other in sorted(votes, key=lambda pair: -votes[pair]):
        if one not in chosen and other not in taken:
            chosen[one] = other
            taken.add(other)
    return chosen
