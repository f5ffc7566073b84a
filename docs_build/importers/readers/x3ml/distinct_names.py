"""Telling apart the fields of one model that would have the same name."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from docs_build.importers.naming import term_words, words_of
from docs_build.importers.readers.x3ml.names import Name
from docs_build.importers.readers.x3ml.rows import Entry

_CODE = re.compile(r"`([^`]*)`")
_COMPARED = re.compile(r"""is `([^`]*)`|(?<!=)["']([^"'/=\]]*)["']""")
"""In a field's description, the values that its conditions look for."""


def distinct_names(entries: Sequence[Entry]) -> list[str]:
    """A made-up name that several links would have gets what differs beside it: "Notes (Birth)"."""
    names = [str(entry.row.values["name"]) for entry in entries]
    groups = Counter(name.words for name in {entry.within for entry in entries} if name)

    def group_words(alike: list[Entry]) -> list[str]:
        within = [entry.within or Name("") for entry in alike]
        return [(each.qualifier if groups[each.words] > 1 else "") or each.words for each in within]

    ways: tuple[Callable[[list[Entry]], list[str]], ...] = (
        group_words,
        _last_properties,
        _first_own_nodes,
        _negations,
        _compared_values,
        _numbers,
    )
    for qualifiers in ways:
        by_name: dict[str, list[int]] = {}
        for index, entry in enumerate(entries):
            if "id" not in entry.row.values:
                by_name.setdefault(names[index], []).append(index)
        for name, indexes in by_name.items():
            words = qualifiers([entries[index] for index in indexes])
            for index, word in zip(indexes, words, strict=True):
                is_new = word.isdigit() or word.casefold() not in name.casefold()
                if len(set(words)) > 1 and is_new:
                    names[index] = (
                        f"{name[:-1]}, {word})" if name[-1] == ")" else f"{name} ({word})"
                    )
    return names


def _last_properties(alike: list[Entry]) -> list[str]:
    return [term_words(entry.paths[0][-1][0]) if entry.paths else "" for entry in alike]


def _first_own_nodes(alike: list[Entry]) -> list[str]:
    """The names of the first nodes at which their paths differ."""
    ways = (
        [node.name for _, _, node in entry.paths[0][:-1]] if entry.paths else [] for entry in alike
    )
    differing = (list(names) for names in zip(*ways, strict=False) if len(set(names)) > 1)
    return next(differing, [""] * len(alike))


def _negations(alike: list[Entry]) -> list[str]:
    """X3ML has no `else`, so teams write a link twice, the second time under `not`."""
    texts = [_conditions(entry) for entry in alike]
    if len(texts) != 2 or len({frozenset(_CODE.findall(text)) for text in texts}) > 1:
        return [""] * len(alike)
    most = max(text.count("not (") for text in texts)
    return ["Otherwise" if text.count("not (") == most else "" for text in texts]


def _compared_values(alike: list[Entry]) -> list[str]:
    """For each, the first value in its conditions that not all of them have: a MARC tag, say."""
    values = [[a or b for a, b in _COMPARED.findall(_conditions(entry))] for entry in alike]
    shared = set.intersection(*map(set, values))
    own = [next((value for value in each if value not in shared), "") for each in values]
    is_telling = all(0 < len(value) <= 30 for value in own)
    return [words_of(value.strip(" .,;:")) if is_telling else "" for value in own]


def _numbers(alike: list[Entry]) -> list[str]:
    """By their paths and conditions, so that links can move without exchanging their ids."""

    def place(entry: Entry) -> tuple[object, ...]:
        steps = [(property_, entity.types) for path in entry.paths for property_, entity, _ in path]
        sources = [entity.selection.steps for path in entry.paths[:1] for _, entity, _ in path]
        return len(steps), steps, _conditions(entry), sources

    ranked = sorted(range(len(alike)), key=lambda n: place(alike[n]))
    return [str(ranked.index(n) + 1) if n != ranked[0] else "" for n in range(len(alike))]


def _conditions(entry: Entry) -> str:
    return str(entry.row.values.get("description", ""))
