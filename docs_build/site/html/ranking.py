"""Boosts that put a page first when its own id or name is searched for.

Material's search takes each word as a prefix and ignores the length of a title. So `LAF.1` ties
with `LAF.10`, and "Name" with "Name Type", unless the longer is boosted a little less. Only a
little, or "Name" would win the search for "Name Type" too. A rare word scores more than a common
one, which is why a field's title has a colon after its id: that word is on no other page.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from docs_build.catalog.entries import Catalog
from docs_build.site.addresses import page_of

_HIGHEST = 4.0
_MARGIN = 1.02
_ROUNDS = 4
"""Ids and names can ask for opposite orders, so this need not settle. Ids have the last word."""

Words = tuple[str, ...]


@dataclass(frozen=True)
class _Contest:
    winners: set[str]
    rivals: Mapping[str, float]
    """The other pages that the search finds, each with how far it must stay behind."""


def search_boosts(catalog: Catalog) -> dict[str, float]:
    """By the path of each field's, model's and collection's page."""
    titles: dict[str, Words] = {}
    ids: dict[Words, set[str]] = defaultdict(set)
    names: dict[Words, set[str]] = defaultdict(set)
    for field in catalog.fields.values():
        page = page_of(field)
        titles[page] = _words(f"{field.id}: {field.name}")
        ids[_words(field.id)].add(page)
        names[_words(field.name)].add(page)
    for model in catalog.owners:
        titles[page_of(model)] = _words(model.name)
        names.setdefault(_words(model.name), {page_of(model)})

    contests = list(_contests(titles, names, ids))
    boosts = dict.fromkeys(titles, _HIGHEST)
    for contest in contests * _ROUNDS:
        ceiling = max(boosts[page] for page in contest.winners)
        for page, margin in contest.rivals.items():
            boosts[page] = min(boosts[page], ceiling / margin)
    return {page: round(max(boost, 0.01), 4) for page, boost in boosts.items()}


def _contests(
    titles: Mapping[str, Words], names: Mapping[Words, set[str]], ids: Mapping[Words, set[str]]
) -> Iterator[_Contest]:
    index = sorted((word, page) for page, title in titles.items() for word in title)

    @cache
    def found_by(prefix: str) -> set[str]:
        start, end = bisect_left(index, (prefix,)), bisect_left(index, (prefix + "\U0010ffff",))
        return {page for _, page in index[start:end]}

    for searches in (names, ids):
        for words in sorted(filter(None, searches), key=lambda words: len("".join(words))):
            rivals = {}
            for page in set.intersection(*sorted(map(found_by, words), key=len)) - searches[words]:
                # "Participant" may be so rare that it scores double in a search for "Part".
                longer = sum(word not in titles[page] for word in words) if searches is names else 0
                rivals[page] = _MARGIN + longer / len(words)
            if rivals:
                yield _Contest(searches[words], rivals)


def _words(text: str) -> Words:
    return tuple(re.findall(r"[^\s-]+", text.lower()))
