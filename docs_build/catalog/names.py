"""Finding a model, a collection or a category by what a source calls it."""

from collections.abc import Iterable
from typing import Generic, TypeVar
from unicodedata import category

from docs_build.languages import versions_of
from docs_build.sources.values import normal_id

_Target = TypeVar("_Target")


class Names(Generic[_Target]):
    """Matches an id, then a name, then either with case, spaces and punctuation set aside,
    and last a name in another language.
    """

    def __init__(self, entries: Iterable[tuple[str, str, _Target]]) -> None:
        self.spellings: list[str] = []
        self._tiers: tuple[dict[str, list[_Target]], ...] = ({}, {}, {}, {}, {})
        for id_, name, target in entries:
            self.spellings += [id_, name]
            keys = (id_, normal_id(name), _loose(name), _loose(id_))
            for tier, key in zip(self._tiers, keys, strict=False):
                tier.setdefault(key, []).append(target)
            for key in set(map(_loose, versions_of(name).values())) - {_loose(name)}:
                self._tiers[-1].setdefault(key, []).append(target)

    def find(self, text: str, *, loosely: bool = True) -> list[_Target]:
        """The targets that match equally well."""
        exact, loose = normal_id(text), _loose(text)
        keys = (exact, exact, loose, loose, loose) if loosely else (exact, exact)
        return next((tier[k] for tier, k in zip(self._tiers, keys, strict=False) if k in tier), [])


def _loose(text: str) -> str:
    folded = normal_id(text).casefold()
    # Accents and the vowel signs of other scripts are not punctuation.
    return "".join(char for char in folded if category(char)[0] in "LMN") or folded
