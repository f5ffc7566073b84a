"""Names for the collections, and short ids for their fields and nodes."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from docs_build.importers.drafts import as_title
from docs_build.importers.folding.branches import Branch
from docs_build.importers.folding.repeats import Repeat
from docs_build.ontology.facts import after_code
from docs_build.tables.fields.naming import Numbering, handle

_LONGEST_KEY = 36
_LONGEST_NAME = 60


def word(branch: Branch) -> str:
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
    return _shared_words([str(m.row.values["name"]) for m in branch.members]) or _class_name(branch)


def common_word(branches: Sequence[Branch]) -> str:
    """What most of them are called, or else what their names share, or else their class."""
    words = [word(branch) for branch in branches]
    commonest, count = Counter(words).most_common(1)[0]
    if 2 * count > len(words):
        return commonest
    return _shared_words(words, from_end=True) or _class_name(branches[0])


def name_collections(repeats: Sequence[Repeat], taken: Iterable[str]) -> None:
    """The variant that is used most is `Name`. Others are `Person Name` or `Name with Part`."""
    names = {handle(name).replace("-", "") for name in taken}
    firsts: dict[str, Repeat] = {}
    for repeat in sorted(repeats, key=lambda each: -len(each.places)):
        if not repeat.head.above:
            repeat.name = repeat.family = repeat.head.draft.name
            continue
        repeat.family = common_word(repeat.places)[:_LONGEST_NAME].strip()
        options = _names(repeat, firsts.setdefault(repeat.family, repeat))
        repeat.name = next(n for n in options if handle(n).replace("-", "") not in names)
        names.add(handle(repeat.name).replace("-", ""))


def short_keys(head: Branch, branches: Sequence[Branch]) -> dict[Branch, str]:
    """For each, its own name after as few of the names above it as tell it from the others."""
    depth = len(head.above) + 1
    words = {b: [handle(word(each)) for each in (*b.above[depth:], b)] for b in branches}
    endings = Counter(tuple(each[n:]) for each in words.values() for n in range(len(each)))
    numbering, keys = Numbering(()), {}
    for branch in sorted(branches, key=lambda each: len(each.above)):
        chain = words[branch]
        # One word, such as `type`, says too little of a node that is not at the top.
        lengths = range(1 if "-" in chain[-1] else 2, len(chain))
        # `type-metatype` would mislead where there are several nodes called `type`.
        plain = (n for n in lengths if max(endings[*chain[-n:]], endings[*chain[-n:-1]]) == 1)
        length = next(plain, len(chain))
        key = next((key for key in _shortened(chain[-length:]) if len(key) <= _LONGEST_KEY), "")
        keys[branch] = numbering.unused(key or chain[-1][: _LONGEST_KEY + 1].rsplit("-", 1)[0])
    return keys


def _shortened(chain: list[str]) -> Iterator[str]:
    """Ever shorter: `birth-data-assignment-type`, then `birth-da-type`, `bir-da-type`, `type`."""
    chain = list(chain)
    yield _joined(chain)
    for at in sorted(range(len(chain) - 1), key=lambda n: ("-" not in chain[n], n == 0)):
        words = chain[at].split("-")
        chain[at] = "".join(each[:1] for each in words) if words[1:] else words[0][:3]
        yield _joined(chain)
    yield from (_joined(chain[start:]) for start in range(1, len(chain)))


def _names(repeat: Repeat, first: Repeat) -> Iterator[str]:
    """From the plainest on, without end. `first` is the variant that is used most."""
    family = repeat.family
    given = {as_title(place.given.name) if place.given else "" for place in repeat.places}
    if len(given) == 1 and 0 < len(own := given.pop()) <= _LONGEST_KEY:
        yield own
    yield family
    chains = [[word(each) for each in place.above] for place in repeat.places]
    # Of the model, the branch at its top, the parent's parent and the parent.
    choices = ((-1,), (0,), (1,), (-2, -1), (0, -1), (1, -1), (0, 1), (0, 1, -1), (1, -2, -1))
    contexts = [
        Counter(_context(chain, positions) for chain in chains).most_common()
        for positions in choices
    ]
    true_of_all = [found[0][0] for found in contexts if len(found) == 1]
    names = [_joined([context, family], " ") for context in true_of_all]
    names += [f"{family} {each}" for each in _differences(repeat.head, first.head, family)]
    names += [f"{family} (as in {context})" for found in contexts for context, _ in found]
    yield from (name for name in names if len(name) <= _LONGEST_NAME)
    number = 1
    while True:
        number += 1
        yield f"{family} {number}"


def _differences(head: Branch, other: Branch, family: str) -> Iterator[str]:
    """`with Part`, where one or two fields set a variant apart."""
    own, others = (
        [word(child).removeprefix(f"{family} ") for child in each.children.values()]
        for each in (head, other)
    )
    more, fewer = [w for w in own if w not in others], [w for w in others if w not in own]
    if 0 < len(more) <= 2:
        yield f"with {' and '.join(more)}"
    if 0 < len(fewer) <= 2:
        yield f"without {' or '.join(fewer)}"


def _context(chain: Sequence[str], positions: Sequence[int]) -> str:
    places = sorted({max(min(n, len(chain) - 1), -len(chain)) % len(chain) for n in positions})
    return _joined([chain[place] for place in places], " ")


def _joined(names: Sequence[str], space: str = "-") -> str:
    """Without saying twice the words that one name ends and the next starts with."""
    words: list[str] = []
    for new in (name.split(space) for name in names):
        shared = next((n for n in range(len(new), 0, -1) if words[-n:] == new[:n]), 0)
        words += new[shared:]
    return space.join(words)


def _groups(branch: Branch) -> set[object]:
    return {member.row.values.get("group") for member in branch.members}


def _shared_words(names: Sequence[str], *, from_end: bool = False) -> str:
    order = -1 if from_end else 1
    shared = os.path.commonprefix([name.split()[::order] for name in names])  # noqa: RUF071
    return " ".join(shared[::order]).strip(" -–:/(),")


def _class_name(branch: Branch) -> str:
    classes = branch.node.classes or (branch.node.datatype,)
    name = after_code(classes[0].name) if classes[0] else ""
    return as_title(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)) or "Part"
