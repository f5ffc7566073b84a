"""Which of the names around a branch it goes by, and so the collection that it becomes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count

from docs_build.importers.folding.branches import Branch
from docs_build.importers.folding.repeats import Repeat
from docs_build.importers.naming import as_title, joined, shared_words, term_name
from docs_build.tables.fields.naming import hyphenated

_LONGEST_GIVEN_NAME = 36
_LONGEST_NAME = 60
_CONTEXTS = ((-1,), (0,), (1,), (-2, -1), (0, -1), (1, -1), (0, 1), (0, 1, -1), (1, -2, -1))
"""Which nodes above a branch may go into its name: 0 is the model, and -1 the branch's parent."""


def branch_name(branch: Branch) -> str:
    """What a node is called, apart from where it stands."""
    if not branch.above:
        return branch.draft.name
    if given := branch.given:
        return as_title(given.word)
    if names := [str(m.row.values["name"]) for m, number in branch.ends if number == 0]:
        return names[0]
    groups = {member.row.values.get("group") for member in branch.members}
    if len(groups) == 1 and None not in groups and groups != _groups(branch.above[-1]):
        return str(groups.pop())
    if re.fullmatch(r"[^\W\d_]{3}[^\d.]*", branch.node.id or ""):
        return as_title(branch.node.id or "")
    return shared_words([str(m.row.values["name"]) for m in branch.members]) or _class_name(branch)


def common_name(branches: Sequence[Branch]) -> str:
    """What most of them are called, or else what their names share, or else their class."""
    words = [branch_name(branch) for branch in branches]
    commonest, count = Counter(words).most_common(1)[0]
    if 2 * count > len(words):
        return commonest
    return shared_words(words, from_end=True) or _class_name(branches[0])


def most_used_first(repeats: Iterable[Repeat]) -> list[Repeat]:
    """The order in which they choose names and ids."""
    return sorted(
        repeats, key=lambda r: (-len(r.places), -r.head.height, min(p.place for p in r.places))
    )


def name_collections(repeats: Sequence[Repeat], taken: Iterable[str]) -> None:
    """The variant that is used most is `Name`. Others are `Person Name` or `Name with Part`."""
    names = set(map(_comparable, taken))
    commonest: dict[str, Repeat] = {}
    by_use = most_used_first(repeats)
    for repeat in by_use:
        if repeat.head.above:
            repeat.family = common_name(repeat.places)[:_LONGEST_NAME].strip()
            commonest.setdefault(repeat.family, repeat)
        else:
            repeat.name = repeat.family = repeat.head.draft.name

    def choose(repeat: Repeat, options: Iterable[str]) -> None:
        repeat.name = next((name for name in options if _comparable(name) not in names), "")
        names.add(_comparable(repeat.name))

    # Names that are true of every copy go first, so that no variant which half fits takes one.
    for repeat in (each for each in by_use if not each.name):
        choose(repeat, _exact_names(repeat, commonest[repeat.family]))
    for repeat in (each for each in by_use if not each.name):
        numbered = (f"{repeat.family} {number}" for number in count(2))
        mostly_true = (name for name, _ in _by_context(repeat))
        vague = (f"{each} {repeat.family}" for each in ("Shared", "Other"))
        choose(repeat, chain(mostly_true, vague, numbered))


def _comparable(name: str) -> str:
    return hyphenated(name).replace("-", "")


def _exact_names(repeat: Repeat, commonest: Repeat) -> list[str]:
    """The plainest first. `commonest` is the variant that is used most."""
    family = repeat.family
    given = {as_title(place.given.name) if place.given else "" for place in repeat.places}
    names = [name for name in given if len(given) == 1 and 0 < len(name) <= _LONGEST_GIVEN_NAME]
    names.append(family)
    names += [name for name, copies in _by_context(repeat) if copies == len(repeat.places)]
    names += [f"{family} {each}" for each in _differences(repeat.head, commonest.head, family)]
    for position in (-1, 0):
        around = sorted(
            {branch_name(place.above[position]) for place in repeat.places if place.above}
        )
        name = f"{' and '.join(around)} {family}"
        names += [name] if len(around) == 2 and len(name) <= _LONGEST_GIVEN_NAME else []
    return [name for name in names if len(name) <= _LONGEST_NAME]


def _by_context(repeat: Repeat) -> list[tuple[str, int]]:
    """Names such as `Birth Timespan`, each with how many copies stand there, the most first."""
    copies = sorted(repeat.places, key=lambda each: each.place)
    ancestors = [[branch_name(each) for each in copy.above] for copy in copies]
    found = [
        (name, count)
        for positions in _CONTEXTS
        for context, count in Counter(_context(each, positions) for each in ancestors).items()
        if len(name := joined([context, repeat.family], " ")) <= _LONGEST_NAME
    ]
    return sorted(found, key=lambda each: -each[1])


def _differences(head: Branch, other: Branch, family: str) -> Iterator[str]:
    """`with Part`, where one or two fields set a variant apart."""
    own, others = (
        sorted(branch_name(child).removeprefix(f"{family} ") for child in each.children.values())
        for each in (head, other)
    )
    more, fewer = [w for w in own if w not in others], [w for w in others if w not in own]
    if 0 < len(more) <= 2:
        yield f"with {' and '.join(more)}"
    if 0 < len(fewer) <= 2:
        yield f"without {' or '.join(fewer)}"


def _context(ancestors: Sequence[str], positions: Sequence[int]) -> str:
    depth = len(ancestors)
    places = sorted({max(min(n, depth - 1), -depth) % depth for n in positions})
    return joined([ancestors[place] for place in places], " ")


def _groups(branch: Branch) -> set[object]:
    return {member.row.values.get("group") for member in branch.members}


def _class_name(branch: Branch) -> str:
    term = (*branch.node.classes, branch.node.datatype)[0]
    return as_title(term_name(term)) if term else "Part"
