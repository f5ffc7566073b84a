"""Short ids for the fields and nodes of folded models: `person.birth-timespan`."""

from collections import Counter
from collections.abc import Iterator, Sequence

from docs_build.importers.folding.branches import Branch
from docs_build.importers.folding.naming import branch_name
from docs_build.importers.naming import joined
from docs_build.tables.fields.naming import Numbering, hyphenated

_LONGEST_PREFIX = 15
_LONGEST_KEY = 24
_FILLERS = ("of", "the", "and", "or")


class Prefixes:
    """What stands before the dot: the owner's name, cut to `prov-activity` or `dca` if long."""

    def __init__(self) -> None:
        self._numbering = Numbering(())
        self._by_name: dict[str, str] = {}

    def of(self, owner: str) -> str:
        name = hyphenated(owner)
        if name not in self._by_name:
            *first, last = _without_fillers(name).split("-")
            options = [name, "-".join([*(each[:4] for each in first), last])]
            fitting = (each for each in options if len(each) <= _LONGEST_PREFIX or not first)
            short = next(fitting, _initials(_without_fillers(name)))
            self._by_name[name] = self._numbering.unused(short)
        return self._by_name[name]


def short_keys(head: Branch, branches: Sequence[Branch], owner: str) -> dict[Branch, str]:
    """For each, its own name after as few of the names above it as tell it from the others.

    The name of `owner`, the model or collection, is left out, since the id starts with it.
    """
    depth, repeated = len(head.above) + 1, f"{hyphenated(owner)}-"
    chains = {
        branch: [
            hyphenated(branch_name(each)).removeprefix(repeated)
            for each in (*branch.above[depth:], branch)
        ]
        for branch in branches
    }
    endings = Counter(tuple(each[n:]) for each in chains.values() for n in range(len(each)))
    numbering, keys = Numbering(()), dict[Branch, str]()
    taken: set[str] = set()
    for branch in sorted(branches, key=lambda each: (len(each.above), each.place)):
        chain = chains[branch]
        # One word, such as `type`, says too little of a node that is not at the top.
        lengths = range(1 if "-" in chain[-1] else 2, len(chain))
        # `type-metatype` would mislead where there are several nodes called `type`.
        plain = (n for n in lengths if max(endings[*chain[-n:]], endings[*chain[-n:-1]]) == 1)
        options = _shortened(chain[-next(plain, len(chain)) :])
        fitting = [key for key in options if len(key) <= _LONGEST_KEY]
        unused = next((key for key in fitting if key not in taken), fitting[0])
        keys[branch] = numbering.unused(unused)
        taken.add(keys[branch])
    return keys


def _shortened(chain: list[str]) -> Iterator[str]:
    """Ever shorter: `birth-data-assignment-type`, `birth-da-type`, `bir-da-type`, `bda-type`."""
    yield joined(chain)
    *above, own = map(_without_fillers, chain)
    initials = _initials(joined(above))
    yield joined([*above, own])
    for at in sorted(range(len(above)), key=lambda n: ("-" not in above[n], n == 0)):
        above[at] = _initials(above[at]) if "-" in above[at] else above[at][:3]
        yield joined([*above, own])
    words = own.split("-")
    # A long name of its own loses its first words, as the last ones tell most names apart.
    for start in range(len(words)):
        yield "-".join(filter(None, [initials, *words[start:]]))
    yield words[-1][:_LONGEST_KEY]


def _without_fillers(name: str) -> str:
    return "-".join(each for each in name.split("-") if each not in _FILLERS) or name


def _initials(name: str) -> str:
    return "".join(each[:1] for each in name.split("-"))
