"""Made-up texts that match a field's `pattern`."""

import re
import string
from collections.abc import Iterator
from itertools import cycle
from random import Random

from docs_build.catalog.entries import Field
from docs_build.keys.regex.syntax import Choice, Part, Repeat, parse

_TRIES = 300
_PLAINEST = (
    string.digits,
    string.ascii_lowercase,
    string.ascii_uppercase,
    string.punctuation + " ",
)


def fits(field: Field | None, text: str) -> bool:
    return not (field and field.pattern) or bool(re.fullmatch(field.pattern, text))


def matching_texts(pattern: str) -> Iterator[str]:
    """Different ones, and always the same. The first is the plainest, such as `1954.1`."""
    tree, seen = parse(pattern), {""}
    for number in range(_TRIES):
        text = _Writer(Random(number) if number else None).text(tree)
        if text not in seen and text.strip() and re.fullmatch(pattern, text):
            seen.add(text)
            yield text


class _Writer:
    def __init__(self, chance: Random | None) -> None:
        self._chance = chance
        self._places = cycle([1, 9, 5, 4])

    def text(self, part: Part) -> str:
        chance = self._chance
        if isinstance(part, Choice):
            branch = chance.choice(part.branches) if chance else part.branches[0]
            # A dot that is not repeated is mostly meant as one, as in a web address.
            return "".join("." if each == "." else self.text(each) for each in branch)
        if isinstance(part, Repeat):
            most = part.least + 3 if part.most is None else min(part.most, part.least + 3)
            times = chance.randint(part.least, most) if chance else min(max(part.least, 1), most)
            return "".join(self.text(part.part) for _ in range(times))
        options = _characters(part)
        if len(options) < 2:
            return options
        return chance.choice(options) if chance else options[next(self._places) % len(options)]


def _characters(one: str) -> str:
    """The plainest of those that `\\d`, `[A-Z]` or `é` match."""
    matches = re.compile(one).fullmatch
    found = ("".join(filter(matches, each)) for each in (*_PLAINEST, one + "\t\n"))
    return next(filter(None, found), "")
